"""One finished analysis, as the result, the exports and the page all read it."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from weakref import WeakKeyDictionary

from ..base.aliases import Floats, Json
from ..base.notices import InputError, Notice, quoted
from ..base.settings import OPTIONS, Settings
from ..checks.groupings import change_in_words
from ..checks.key import compare_with_key
from ..checks.runner import Checks, Job, make_job
from ..checks.verdicts import CHANCE_LEVEL
from ..encoding.attributes import Attribute
from ..encoding.model import Model, fit_model
from ..encoding.sample import Sample
from ..methods.hierarchical.solution import Level
from ..methods.solution import Solution
from ..methods.space import Space
from ..rows.prepare import Prepared
from ..tasks.model.recipe import Recipe
from ..tasks.shortlist import Shortlist, shortlist
from ..tasks.shortlist.links import ColumnLinks, links_of_matrix, links_of_rows
from .causes import Trial
from .cautions import Cautions, cautions_of, with_cautions
from .clusters import Cluster, Describer, columns_to_keep
from .edits import unplaced_labels, unplaced_names
from .firmness import cores, judged
from .given import GivenScales
from .measure import noise_notices
from .scoring import Score, Scorer
from .scoring.answers import TableAnswers
from .source import About, SummedRows, TableRows

# The links may need a pass over the rows, and serve every run of the same correlations.
_links_by_space: WeakKeyDictionary[Space, dict[bool, ColumnLinks]] = WeakKeyDictionary()


@dataclass(frozen=True, eq=False)
class RowFigures:
    """What cannot be worked out again once the rows are gone."""

    clusters: dict[str, tuple[Cluster, ...]]
    shortlist: Shortlist
    fit: Json | None
    scores: list[Score]


@dataclass(frozen=True, eq=False)
class Run:
    asked: Settings
    settings: Settings
    """``asked`` with every column's type written down."""
    space: Space
    unedited: Solution
    """As the method gave it."""
    solution: Solution
    """After the user's moves."""
    findings: tuple[Notice, ...]
    about: About | None
    """None for a correlation matrix."""
    rows: TableRows | None = field(repr=False)
    checks: Checks | None = None
    kept_model: Model | None = None
    trials: tuple[Trial, ...] = ()
    """Part of the checks: what the remedies of warnings and of rival explanations would do."""
    given: GivenScales | None = None
    """If the clusters are these scales, and were not found."""
    comparison: Json | None = None
    summed: SummedRows | None = field(default=None, repr=False)
    kept_figures: RowFigures | None = None
    saved_recipe: Recipe | None = None
    """The table for a model, if it was fitted to other rows."""
    preview: bool = False
    """Enough for the page to draw, a moment before the whole run: without the scales' figures and notices of totals."""

    @cached_property
    def model(self) -> Model:
        if self.kept_model:
            return self.kept_model
        rows = self.need_rows("Scoring")
        return fit_model(rows.table, rows.prepared, rows.encoding, self.settings)

    def without_rows(self) -> "Run":
        figures = RowFigures(self._clusters, self.shortlist, self.fit, self.scores)
        return replace(self, rows=None, summed=None, kept_model=self.model, kept_figures=figures)

    @property
    def sample(self) -> Sample | None:
        """The encoded rows, or a random part of them."""
        if self.rows:
            return self.rows.encoding.sample
        return self.summed.sample if self.summed else None

    @property
    def attributes(self) -> list[Attribute]:
        return self.space.attributes

    @property
    def prepared(self) -> Prepared | None:
        source = self.rows or self.summed
        return source.prepared if source else None

    @cached_property
    def scorer(self) -> Scorer:
        columns = {column.name: column for column in self.prepared.columns} if self.prepared else {}
        return Scorer(self.settings, TableAnswers(columns, self.summed.drawn if self.summed else {}))

    @cached_property
    def scores(self) -> list[Score]:
        """How each scale is scored. A given scale in which fewer than two items vary has a score, and no cluster."""
        if self.kept_figures:
            return self.kept_figures.scores
        describer = self._describer()
        scores = [describer.score(cluster) for cluster in self.clusters() if cluster.scored]
        unseen = [scale for scale in self.given.scored if scale not in self.given.scales] if self.given else []
        return [*scores, *(self.scorer.score(scale.name, scale.items, scale.saved, keyed=True) for scale in unseen)]

    @property
    def method(self) -> str:
        """The one in whose terms the result is told. Given scales form a tree, whatever the setting."""
        return "hierarchical" if self.given else self.settings.method

    @cached_property
    def shortlist(self) -> Shortlist:
        if self.kept_figures:
            return self.kept_figures.shortlist
        if self.saved_recipe and self.saved_recipe.shortlist:
            return Shortlist.from_dict(self.saved_recipe.shortlist)
        return shortlist(self._links(), self.settings, self.column_names)

    def _links(self) -> ColumnLinks:
        if self.summed:
            return self.summed.links
        known = _links_by_space.setdefault(self.space, {})
        if self.settings.cross_validate not in known:
            if self.rows is None:
                links = links_of_matrix(self.space)
            else:
                links = links_of_rows(self.rows.prepared, self.rows.encoding.sample, self.space, self.settings)
            known[self.settings.cross_validate] = links
        return known[self.settings.cross_validate]

    @property
    def column_names(self) -> list[str]:
        """Of the whole table, the excluded columns too."""
        if self.about is None:
            return list(dict.fromkeys([*(a.column for a in self.attributes), *(self.settings.outcomes or ())]))
        return [column.name for column in self.about.columns]

    @cached_property
    def fit(self) -> Json | None:
        if self.kept_figures:
            return self.kept_figures.fit
        if self.given is None or not self.given.scales:
            return None
        # Few runs need it, and the page's start should not pay for it.
        from .given.fit import fit_of

        has_every_row = self.sample is not None and self.about is not None and len(self.sample) == self.about.used
        return fit_of(self.given, self.space, self.sample if has_every_row else None)

    @property
    def loadings(self) -> Floats:
        return self.solution.loadings

    @property
    def score_weights(self) -> Floats:
        """What turns the model's standardised attributes, covariates included, into factor scores."""
        weights = self.solution.weights
        return weights if self.space.residuals is None else self.space.residuals @ weights

    @property
    def factors(self) -> int:
        return int(self.loadings.shape[1])

    @property
    def notices(self) -> tuple[Notice, ...]:
        notices = list(self.findings)
        if self.checks and self.checks.certainty:
            # Clusters that resamples agree on have withstood more noise than such notices warn of.
            withstood = noise_notices(self.space) if self.clusters() and self.checks.certainty.clear else []
            notices = with_cautions(notices, self.cautions, self._titles(), withstood)
        if self.fit and self.fit["outcome"] not in ("fitted", "saturated"):
            notices.append(Notice("no-fit", self.fit["summary"], level="info"))
        notices += unplaced_labels(self.settings, self.attributes)
        if self.settings.names and self.settings.scales is None:
            notices += unplaced_names(self.settings, self.clusters())
        if unknown := (self.key() or {}).get("unknown"):
            message = f"The key names {quoted(unknown)}, which the analysis does not have. Check the spelling."
            notices.append(Notice("unknown-key-items", message))
        if self.checks:
            notices += self.checks.notices
        return tuple(notices)

    @cached_property
    def labels(self) -> dict[str, str]:
        """For each attribute whose file gives one, the wording behind its name."""
        asked = {column.name: column.question for column in self.about.columns} if self.about else {}
        return {
            a.name: question if a.level is None else f"{question}: {a.level}"
            for a in self.attributes
            if (question := asked.get(a.column)) and question != a.column
        }

    def rule(self, rule: str | None) -> str:
        return str(OPTIONS["rule"].check("rule", self.settings.rule if rule is None else rule))

    def clusters(self, rule: str | None = None) -> tuple[Cluster, ...]:
        return self._clusters[self.rule(rule)]

    @cached_property
    def _clusters(self) -> dict[str, tuple[Cluster, ...]]:
        if self.kept_figures:
            return self.kept_figures.clusters
        describer = self._describer()
        strict = describer.clusters("absolute")
        by_rule: list[Json] = [self.unedited.groups, self.solution.groups]
        if self.checks:
            by_rule.append(self.checks.clusters)
        alike = all(part["relative"] == part["absolute"] for part in by_rule)
        return {"absolute": strict, "relative": strict if alike else describer.clusters("relative")}

    def _describer(self) -> Describer:
        return Describer(
            self.space,
            self.labels,
            self.unedited,
            self.solution,
            self.checks,
            self.cautions.doubts,
            self.given,
            self.settings,
            self.sample,
            self.preview,
            self.scorer,
        )

    def column_groups(self, groups: Iterable[list[int]] | None = None) -> list[set[str]]:
        """The columns of these groups of attributes; by default of the method's, before the user's moves."""
        groups = self.unedited.groups["absolute"].values() if groups is None else groups
        return [{self.attributes[member].column for member in group} for group in groups]

    def _titles(self) -> dict[int, str]:
        """By factor, of the clusters as the method gave them."""
        titles = {cluster.factor - 1: cluster.title for cluster in self.clusters()}
        return {factor: titles.get(factor, f"F{factor + 1}") for factor in self.unedited.groups["absolute"]}

    @cached_property
    def cautions(self) -> Cautions:
        checked = self.checks.clusters["absolute"] if self.checks else {}
        to_explain = {
            factor: columns
            for factor, columns in zip(self.unedited.groups["absolute"], self.column_groups(), strict=True)
            if factor in checked and checked[factor].chance <= CHANCE_LEVEL and not checked[factor].recoding
        }
        return cautions_of(self.trials, to_explain, self.given is not None)

    @cached_property
    def cores(self) -> list[Json] | None:
        """Under the hierarchical method, once checked: the firm groups."""
        if not (self.checks and self.checks.certainty):
            return None
        return cores(self.checks.clusters["absolute"], self.solution.groups["absolute"], self.attributes)

    @property
    def certainty(self) -> Json | None:
        """Under the hierarchical method, once checked: how sure the grouping is, and how else it may be read."""
        if self.given or not (self.checks and self.checks.certainty and isinstance(self.unedited, Level)):
            return None
        certainty, tree = self.checks.certainty, self.unedited.tree
        shown = dict(zip(self._titles().values(), self.column_groups(), strict=True))
        clear, reason = judged(self.checks, self.clusters(), self.cautions, self.space.few_rows is not None)
        return {
            "agreement": certainty.agreement,
            "clear": clear,
            "reason": reason,
            "alternatives": list(certainty.alternatives),
            "changes": [
                change_in_words(shown, self.column_groups(tree.groups(level))) for level in certainty.alternatives
            ],
        }

    def key(self, rule: str | None = None) -> Json | None:
        """How the clusters compare with the setting ``key``."""
        if self.settings.key is None:
            return None
        homes = {m.attribute: cluster.factor for cluster in self.clusters(rule) for m in cluster.members}
        return compare_with_key(self.settings.key, self.attributes, homes)

    def unclustered(self, rule: str | None = None) -> list[str]:
        clustered = {member.attribute for cluster in self.clusters(rule) for member in cluster.members}
        return [attribute.name for attribute in self.attributes if attribute.name not in clustered]

    def keep(self, rule: str | None = None) -> list[str]:
        return columns_to_keep(self.clusters(rule), self.attributes)

    def need_rows(self, what: str) -> TableRows:
        if self.rows is None:
            why = (
                "this result keeps none. Use transform()"
                if self.about
                else "a correlation matrix has none. Use analyze()"
            )
            raise InputError("no-rows", f"{what} needs rows of data, and {why}.")
        return self.rows

    def job(self) -> Job:
        """What the checks need, small enough to hand to another worker."""
        rows = self.need_rows("Checking")
        sample = replace(rows.encoding.sample, persons=rows.persons)
        return make_job(sample, len(sample), self.space, self.unedited, self.settings)
