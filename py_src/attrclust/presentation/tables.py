"""Each of the paper's tables, labelled, for the result, the exports and the page alike."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from ..base.aliases import Floats
from ..base.notices import listing
from ..checks.reliability import Reliability
from ..run.clusters import Cluster, Member
from ..run.notices import notices_of_run
from ..run.run import Run
from .scale_figures import item_moments, latent_correlations, scale_correlations
from .scores import used_row_numbers
from .sentences import is_papers, remarks


@dataclass(frozen=True, eq=False)
class Grid:
    title: str
    corner: str
    rows: Sequence[str | int]
    columns: Sequence[str]
    values: NDArray[Any]
    """Numbers, or objects where a table mixes them with text."""
    kind: Literal["signed", "share", "plain"] = "plain"

    def column_parts(self, width: int) -> list[slice]:
        """The columns, as many at a time as a page holds. A table without rows has no part."""
        if not len(self.rows):
            return []
        return [slice(first, first + width) for first in range(0, len(self.columns), width)]


def factor_names(count: int) -> list[str]:
    return [f"F{number}" for number in range(1, count + 1)]


def _cells(rows: Sequence[Sequence[object]], heads: Sequence[str]) -> NDArray[Any]:
    """What is not known is left blank."""
    return np.array([["" if cell is None else cell for cell in row] for row in rows], object).reshape(-1, len(heads))


def _reliabilities(estimates: Reliability | None) -> list[float | None]:
    if estimates is None:
        return [None] * 6
    alpha_interval = estimates.alpha_interval or (None, None)
    return [estimates.alpha, *alpha_interval, estimates.omega, *(estimates.omega_interval or (None, None))]


class Tables:
    """A run's tables, with the attributes' full or short names."""

    def __init__(self, run: Run, short: bool = False) -> None:
        self.run = run
        self.spectrum = run.space.spectrum
        self.rotated = is_papers(run)
        self.names = [attribute.short if short else attribute.name for attribute in run.attributes]

    def _under(self, rule: str | None) -> str:
        return f", {self.run.rule(rule)} rule" if self.rotated else ""

    def _by_factor(self, title: str, values: Floats, kind: Literal["signed", "share"]) -> Grid:
        return Grid(title, "attribute", self.names, factor_names(values.shape[1]), values, kind)

    def encoded(self, most: int | None = None) -> Grid:
        rows = self.run.data.need_rows("The encoded table")
        values = np.hstack([block.spelled_out(slice(most)) for block in rows.encoding.sample.final().blocks])
        return Grid("Encoded table", "row", used_row_numbers(self.run)[:most].tolist(), self.names, values)

    def correlation(self) -> Grid:
        return Grid("Correlations", "attribute", self.names, self.names, self.run.space.correlation, "signed")

    def determination(self) -> Grid:
        return Grid("Determination", "attribute", self.names, self.names, self.run.space.correlation**2, "share")

    def eigenvalues(self) -> Grid:
        spectrum = self.spectrum
        values = np.column_stack([spectrum.values, spectrum.values.cumsum(), spectrum.scree, spectrum.average])
        columns = ["eigenvalue", "cumulative", "share", "cumulative share"]
        return Grid("Eigenvalues", "factor", factor_names(len(values)), columns, values)

    def eigenvectors(self) -> Grid:
        columns = [f"V{number}" for number in range(1, len(self.names) + 1)]
        return Grid("Eigenvectors", "attribute", self.names, columns, self.spectrum.vectors, "signed")

    def full_loadings(self) -> Grid:
        return self._by_factor("Full loadings", self.spectrum.loadings(), "signed")

    def full_variances(self) -> Grid:
        return self._by_factor("Full common variances", self.spectrum.loadings() ** 2, "share")

    def cumulative_variances(self) -> Grid:
        return self._by_factor("Cumulative common variances", self.spectrum.cumulative(), "share")

    def selection(self) -> Grid:
        least, weakest = self.spectrum.weakest
        columns = self.spectrum.scree, least, self.spectrum.average, [self.names[i] for i in weakest]
        values = np.array(columns, object).T
        heads = ["ScreePlt", "MinVar", "AverVar", "MinVarId"]
        return Grid("Choice of factors", "factors", range(1, len(values) + 1), heads, values, "share")

    def unrotated_loadings(self) -> Grid:
        return self._by_factor("Loadings before rotation", self.spectrum.loadings(self.run.factors), "signed")

    def unrotated_variances(self) -> Grid:
        return self._by_factor("Variances before rotation", self.spectrum.loadings(self.run.factors) ** 2, "share")

    def loadings(self) -> Grid:
        title = "Loadings after rotation" if self.rotated else "Correlations with each cluster's first component"
        return self._by_factor(title, self.run.loadings, "signed")

    def variances(self) -> Grid:
        title = "Variances after rotation" if self.rotated else "Variance shared with each cluster's first component"
        return self._by_factor(title, self.run.loadings**2, "share")

    def reduced(self, rule: str | None = None) -> Grid:
        """Only the attributes and factors that form clusters, and what all the kept factors reproduce."""
        clusters, variances = self.run.clusters(rule), self.run.loadings**2
        members = {member.attribute for cluster in clusters for member in cluster.members}
        rows = [i for i, attribute in enumerate(self.run.attributes) if attribute.name in members]
        values = np.column_stack([variances[:, [c.factor - 1 for c in clusters]], self.run.solution.reproduced])
        columns = [*(f"F{cluster.factor}" for cluster in clusters), "reproduced"]
        title = f"Reduced variances{self._under(rule)}"
        return Grid(title, "attribute", [self.names[i] for i in rows], columns, values[rows], "share")

    def factor_correlations(self) -> Grid:
        names = factor_names(self.run.factors)
        return Grid("Correlations of the components", "factor", names, names, self.run.solution.correlations, "signed")

    def clusters(self) -> Grid:
        members = [(cluster, member) for cluster in self.run.clusters() for member in cluster.members]
        always: dict[str, Callable[[Cluster, Member], object]] = {
            "attribute": lambda c, m: m.attribute,
            "variance": lambda c, m: m.variance,
            "loading": lambda c, m: m.loading,
            "high on the factor": lambda c, m: m.high,
            "chance": lambda c, m: c.chance,
            "stability": lambda c, m: c.stability,
            "attribute stays": lambda c, m: m.stability,
            "note": lambda c, m: c.caveat,
            "name": lambda c, m: c.name,
            "label": lambda c, m: m.label,
            "fit": lambda c, m: "; ".join(remarks(m, self.run)) or None,
        }
        cells = {head: [cell(*pair) for pair in members] for head, cell in always.items()}
        fixed = ["attribute", "variance", "loading", "high on the factor", "note"]
        if self.run.checks:
            fixed += ["chance", "stability", "attribute stays"]
        heads = [head for head in cells if head in fixed or any(cell is not None for cell in cells[head])]
        values = np.array([["" if cell is None else cell for cell in cells[head]] for head in heads], object).T
        return Grid(f"Clusters{self._under(None)}", "factor", [f"F{c.factor}" for c, _ in members], heads, values)

    def reliability(self) -> Grid:
        heads = ["name", "items", "alpha", "alpha low", "alpha high", "omega", "omega low", "omega high"]
        heads += ["score", "least answered"]
        rows = []
        for cluster in self.run.clusters():
            ends, kind = cluster.scale.ends, "sum" if cluster.scale.sum else "mean"
            score = f"{kind}, {ends[0]:g} to {ends[1]:g}" if ends else f"{kind} of standardised values"
            if not cluster.scored:
                score = "none"
            figures = _reliabilities(cluster.reliability)
            rows.append([cluster.title, len(cluster.members), *figures, score, cluster.scale.least])
        return Grid("Reliability, with 95% intervals", "factor", self._cluster_numbers(), heads, _cells(rows, heads))

    def item_statistics(self) -> Grid:
        heads = ["scale", "loading", "reversed", "item-rest correlation", "alpha without it"]
        heads += ["factor loading", "mean", "standard deviation"]
        attributes = {attribute.name: attribute for attribute in self.run.attributes}
        shifts = {score.title: score.shift for score in self.run.scores}
        rows = {}
        for cluster in self.run.clusters():
            for member in cluster.members:
                rows[member.attribute] = [
                    *(cluster.title, member.loading, "yes" if member.reversed else ""),
                    *(member.item_rest, member.alpha_without, member.factor_loading),
                    *item_moments(attributes[member.attribute], shifts.get(cluster.title, 0)),
                ]
        return Grid("Scales and factor loadings", "attribute", list(rows), heads, _cells(list(rows.values()), heads))

    def items(self) -> Grid:
        """The first columns of ``item_statistics``, as programs expect them in items.csv."""
        grid = self.item_statistics()
        part = slice(grid.columns.index("factor loading"))
        return replace(grid, title="Items", columns=grid.columns[part], values=grid.values[:, part])

    def score_correlations(self) -> Grid:
        names = self._cluster_numbers()
        return Grid("Score correlations", "factor", names, names, scale_correlations(self.run), "signed")

    def latent_correlations(self) -> Grid:
        names = self._cluster_numbers()
        return Grid("Latent correlations", "factor", names, names, latent_correlations(self.run), "signed")

    def _cluster_numbers(self) -> list[str]:
        return [f"F{cluster.factor}" for cluster in self.run.clusters()]

    def shortlist(self) -> Grid:
        shortlist, heads = self.run.shortlist, ["decision", "predicted share", "predicted by"]
        rows: dict[str, list[object]] = {name: ["kept", None, None] for name in shortlist.kept}
        rows |= {name: ["carried along", None, None] for name in shortlist.outcomes}
        for name, prediction in shortlist.dropped.items():
            rows[name] = ["dropped", prediction.share, listing(prediction.by)]
        return Grid("Shortlist", "column", list(rows), heads, _cells(list(rows.values()), heads), "share")

    def fit(self) -> Grid:
        fit = self.run.fit or {}
        figures = {name.upper(): fit.get(name) for name in ("cfi", "tli", "rmsea", "srmr")}
        figures |= {"chi-square": fit.get("chi_square"), "degrees of freedom": fit.get("df"), "p": fit.get("p")}
        if fit.get("ave"):
            figures |= {f"AVE of {name}": share for name, share in zip(fit["scales"], fit["ave"], strict=True)}
        for (first, name), (second, other) in combinations(enumerate(fit.get("scales", ())), 2):
            figures[f"HTMT of {name} and {other}"] = fit["htmt"][first][second]
        if fit.get("loadings"):
            figures |= dict(
                zip(("RMSEA, lower 90% limit", "RMSEA, upper 90% limit"), fit["rmsea_interval"], strict=True)
            )
            figures |= {f"loading of {name}": loading for name, loading in fit["loadings"].items()}
            figures |= {"modification index of {} and {}".format(*p["columns"]): p["index"] for p in fit["misfit"]}
        rows = {"in words": [fit.get("summary")]} | {name: [figure] for name, figure in figures.items()}
        title = "Fit of the given scales" if self.run.given else "Fit of the clusters"
        return Grid(title, "figure", list(rows), ["value"], _cells(list(rows.values()), ["value"]))

    def class_values(self) -> Grid:
        classes = [(name, item) for name, a in zip(self.names, self.run.attributes, strict=True) for item in a.classes]
        values = np.array([[item.name, item.rows, item.value] for _, item in classes], object).reshape(len(classes), 3)
        return Grid("Class values", "attribute", [name for name, _ in classes], ["class", "rows", "value"], values)

    def attributes(self) -> Grid:
        values = np.array([[a.short, a.column, a.coding] for a in self.run.attributes], object)
        return Grid("Attributes", "attribute", self.names, ["short", "column", "coding"], values)

    def columns(self) -> Grid:
        columns = self.run.data.about.columns if self.run.data.about else []
        values = np.array([[c.type, c.reason, c.missing] for c in columns], object).reshape(len(columns), 3)
        return Grid("Columns", "column", [column.name for column in columns], ["type", "reason", "missing"], values)

    def notices(self) -> Grid:
        values = np.array([[notice.message] for notice in notices_of_run(self.run)], object).reshape(-1, 1)
        return Grid("Notices", "code", [notice.code for notice in notices_of_run(self.run)], ["message"], values)

    def exported(self) -> dict[str, Callable[[], Grid]]:
        """Every table that holds no rows of data, by file name, the answer first."""
        makers: list[Callable[[], Grid]] = [self.clusters, self.reduced, self.variances, self.loadings]
        makers += [self.reliability, self.items, self.selection if self.rotated else self.factor_correlations]
        makers += [self.eigenvalues, self.columns, self.attributes, self.class_values, self.notices]
        makers += [self.correlation, self.determination]
        if self.rotated:
            makers += [self.eigenvectors, self.full_loadings, self.full_variances, self.cumulative_variances]
            makers += [self.unrotated_loadings, self.unrotated_variances]
        # Programs may take a workbook's sheets by their place, so later tables go last.
        makers += [self.item_statistics, self.score_correlations, self.latent_correlations, self.shortlist]
        if self.run.given or self.run.fit:
            makers.append(self.fit)
        return {maker.__name__.replace("_", "-"): maker for maker in makers}
