"""What ``analyze`` returns. pandas, NetworkX and matplotlib are imported only by the parts that need them."""

import json
import os
import warnings
from collections.abc import Sequence
from copy import deepcopy
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any, TypeVar, cast

import numpy as np

from . import hints
from .base.aliases import Floats, Json
from .base.changes import Change
from .base.notices import InputError, Notice
from .base.settings.merging import merged
from .checks.adequacy import adequacy
from .encoding.model import Model
from .exports.document import document
from .exports.repeat import chosen_settings
from .presentation.hidden import hidden_pairs, side_links
from .presentation.model_table import model_columns, model_rows, wanted_rows
from .presentation.scale_building import short_form, weak_items
from .presentation.scores import fitted_scores, new_scores, scale_scores, score_weights
from .presentation.summary import summary
from .presentation.tables import Grid, Tables, factor_names
from .reading import Source, is_partitioned
from .reading.table import Table
from .run.clusters import Cluster, columns_to_keep
from .run.firmness import certainty_of, cores_of
from .run.notices import notices_of_run
from .run.readings import readings_of
from .run.run import Run
from .run.saving import settings_to_save
from .tasks.given.findings import regrouping

if TYPE_CHECKING:
    import networkx as nx
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


_Hint = TypeVar("_Hint")


def _frame(grid: Grid) -> "pd.DataFrame":
    import pandas as pd

    index = pd.Index(grid.rows, name=grid.corner)
    return pd.DataFrame(grid.values, index, list(grid.columns), copy=True).infer_objects()


def _own_copy(value: Any) -> _Hint:  # type: ignore[type-var]
    """The caller may change it. Its type is the one that the member declares, which a test holds it to."""
    return cast(_Hint, deepcopy(value))


class _Table:
    """A read-only attribute that is a fresh DataFrame of a table: by default, that of the same name."""

    def __init__(self, doc: str, table: str | None = None) -> None:
        self.__doc__ = doc
        self._table = table

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = self._table or name

    def __get__(self, result: "Result | None", owner: type) -> "pd.DataFrame":
        return self if result is None else _frame(getattr(Tables(result._run), self._name)())  # type: ignore[return-value]


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """A finished analysis. Shares are fractions. Wherever ``rule`` is None, the rule of the settings holds.

    It holds the table's rows, and so does its pickle. ``to_json`` gives what can be shared.
    """

    _run: Run
    _file: str | None = None

    columns = _Table("Every column of the table: its type, the reason for it, and its missing cells.")
    attributes = _Table("Each attribute's short name, column and coding.")
    class_values = _Table("The value given to each class of an ordinal, size-coded or optimally coded column.")
    correlation = _Table("Attributes x attributes.")
    determination = _Table("The squared correlations.")
    eigenvalues = _Table("Each factor's eigenvalue and share of the variance, alone and cumulated.")
    eigenvectors = _Table("Attributes x eigenvectors.")
    full_loadings = _Table("Attributes x all factors, unrotated.")
    full_variances = _Table("The squared full loadings: the common variances.")
    cumulative_variances = _Table("What the first 1, 2, ... factors reproduce of each attribute.")
    selection = _Table("ScreePlt, MinVar, AverVar and MinVarId for each number of factors.")
    unrotated_loadings = _Table("Attributes x kept factors, before rotation.")
    unrotated_variances = _Table("The squared unrotated loadings.")
    loadings = _Table("Attributes x kept factors, after rotation; or x each hierarchical cluster's first component.")
    variances = _Table("The squared rotated loadings, to which the rules are applied.")
    reliability = _Table("Each cluster's alpha and omega with their 95% intervals, and how it is scored as a scale.")
    items = _Table("Each member's factor loading, mean, deviation, and what it adds to its scale.", "item_statistics")
    score_correlations = _Table("Clusters x clusters: the correlations of their scale scores.")
    latent_correlations = _Table("Clusters x clusters: the correlations of their common factors, free of error.")
    factor_correlations = _Table("Factors x factors: the correlations of their scores. The paper's are uncorrelated.")

    @property
    def settings(self) -> Json:
        """The settings as resolved. Passing them to ``analyze`` repeats the run."""
        return settings_to_save(self._run).to_dict()

    @property
    def notices(self) -> tuple[Notice, ...]:
        """What was done to the data, and reasons to doubt the result: each has a code, a message and columns."""
        return notices_of_run(self._run)

    @property
    def changes(self) -> tuple[Change, ...]:
        """What was done to the data: each has a rule, columns, a number of cells, evidence, an origin and an undo."""
        return self._run.data.about.changes if self._run.data.about else ()

    @property
    def factors(self) -> int:
        """The number of factors kept."""
        return self._run.factors

    @property
    def levels(self) -> list[int]:
        """Under the hierarchical method, the counts that the setting ``factors`` may take. Else empty."""
        return list(self._run.solution.facts().get("levels", ()))

    @property
    def certainty(self) -> hints.Certainty | None:
        """How sure the grouping is: ``agreement``, ``clear``, and ``alternatives`` for the setting ``factors``.

        None unless the method is hierarchical and the result was checked.
        """
        return _own_copy(certainty_of(self._run))

    @property
    def cores(self) -> list[hints.Core] | None:
        """The firm groups: the ``columns`` of a ``factor`` that resamples keep together, and their ``stability``.

        None unless the method is hierarchical and the result was checked.
        """
        return _own_copy(cores_of(self._run))

    @property
    def hidden_links(self) -> list[hints.HiddenLink] | None:
        """Pairs of ``columns`` whose link of any shape has a ``strength`` over twice the correlation that is ``drawn``.

        The strongest first. None unless the method is hierarchical and the result was checked.
        """
        return _own_copy(hidden_pairs(self._run))

    @property
    def side_links(self) -> list[hints.SideLink]:
        """Each ``column`` that also goes with another cluster, with the ``text`` for the card of that ``factor``."""
        return _own_copy(side_links(self._run))

    @property
    def readings(self) -> list[hints.Reading]:
        """Up to six groupings that could be defended, each with its ``name``, its figures and its ``settings``.

        Given to ``analyze`` with the hierarchical method, those settings yield it. Empty under the paper's method.
        """
        readings = readings_of(self._run)
        own = {name: value for name, value in chosen_settings(self._run).items() if name not in ("method", "check")}
        rows = readings.rows if readings else []
        return _own_copy([{**row, "settings": merged(own, row["settings"])} for row in rows])

    @property
    def criteria(self) -> dict[str, int]:
        """The numbers of factors that the classical criteria would keep."""
        return self._run.space.spectrum.criteria()

    @property
    def adequacy(self) -> hints.Adequacy:
        """KMO and Bartlett's test. One that is undefined for this table is None, with a reason."""
        return _own_copy(adequacy(self._run.space.spectrum, self._run.space.rows))

    @property
    def encoded(self) -> "pd.DataFrame":
        """Rows used x attributes, as they were correlated."""
        return _frame(Tables(self._run).encoded()).set_axis(self._used_labels())

    @property
    def scores(self) -> "pd.DataFrame":
        """Rows used x factors. Without missing values, each factor has mean 0 and variance 1."""
        return _score_frame(fitted_scores(self._run), self._used_labels())

    @property
    def scale_scores(self) -> "pd.DataFrame":
        """Every row read x scored clusters: the items' mean or sum, reversed ones turned round; NaN if too few."""
        import pandas as pd

        table, titles = self._run.data.need_rows("Scoring").table, [score.title for score in self._run.scores]
        return pd.DataFrame(scale_scores(self._run), _row_labels(table), titles)

    @property
    def key(self) -> hints.Key | None:
        """How the clusters compare with the setting ``key``: the agreement, and the items that sit elsewhere."""
        return _own_copy(self._run.key())

    @property
    def shortlist(self) -> hints.Shortlist:
        """``kept``, the columns from which the others are predicted, and ``dropped``, each other's predicted share."""
        return _own_copy(self._run.shortlist.to_dict())

    @property
    def comparison(self) -> hints.Comparison | None:
        """With ``compare_by``: each group's clusters, the columns that ``moved``, and whether it ``differs``."""
        return _own_copy(self._run.comparison)

    @property
    def fit(self) -> hints.Fit | None:
        """The confirmatory model: ``cfi``, ``tli``, ``rmsea``, ``srmr``, ``loadings``, ``misfit`` and a ``summary``.

        None unless the scales are given, or one of the settings ``confirm`` and ``hold_back`` is on.
        """
        return _own_copy(self._run.fit)

    @property
    def weak_items(self) -> list[hints.WeakItem]:
        """Each ``attribute`` that harms its ``scale``, with the ``reasons``. The setting ``dropped`` takes it out."""
        return _own_copy(weak_items(self._run))

    def short_form(self, length: int, pinned: Sequence[str] = ()) -> dict[str, hints.ShortForm]:
        """For each scale by name: the ``items`` that best reproduce its score, the ``pinned`` ones among them.

        Each has its ``alpha``, its ``omega`` and its ``correlation`` with the long score. A shorter scale stays whole.
        """
        return _own_copy(short_form(self._run, length, [pinned] if isinstance(pinned, str) else pinned))

    @property
    def given(self) -> hints.Given | None:
        """For given scales: whether they were ``saved``, and the columns that this table would put ``elsewhere``."""
        return _own_copy(regrouping(self._run.given, self._run.space) if self._run.given else None)

    def clusters(self, rule: str | None = None) -> tuple[Cluster, ...]:
        """The clusters under the absolute or the relative rule."""
        return self._run.clusters(rule)

    @property
    def membership(self) -> "pd.Series[str]":
        """For each column that was analysed, its cluster's title, or a missing value. One-hot classes each have one."""
        import pandas as pd

        homes = {member.attribute: cluster.title for cluster in self.clusters() for member in cluster.members}
        names = pd.Index([attribute.name for attribute in self._run.attributes], name="attribute")
        return pd.Series([homes.get(name) for name in names], names, name="cluster")

    def reduced(self, rule: str | None = None) -> "pd.DataFrame":
        """``variances`` without the attributes and factors that form no cluster."""
        return _frame(Tables(self._run).reduced(rule))

    def keep(self, rule: str | None = None) -> list[str]:
        """Each cluster's representative, and whatever no cluster stands for. For a model, use ``model_table``."""
        return columns_to_keep(self._run.clusters(rule), self._run.attributes)

    def graph(self, rule: str | None = None) -> "nx.DiGraph[str]":
        """An edge from each cluster's factor to each of its attributes, with ``variance`` and ``loading``."""
        from .exports.network import network

        return network(self._run, rule)

    def transform(self, new_rows: Source) -> "pd.DataFrame":
        """Factor scores of new rows (a DataFrame or a path) under the fitted coding, each row on its own.

        A missing value counts as the attribute's mean. So does a class that was not seen, with a warning.
        A Dask DataFrame gives a lazy one.
        """
        score = partial(_scored, self._run.model, score_weights(self._run))
        if not is_partitioned(new_rows):
            return score(new_rows)
        from .pipeline.partitions.passes import lazy_frame

        frame = lazy_frame(new_rows)
        plan = self._run.model.reading.plan
        if plan and plan.person and plan.person in frame.columns:
            raise InputError(
                "bad-option",
                "The fitted table had several rows for each person, and these cannot be brought together across "
                "partitions. Pass a table in memory.",
            )
        return frame.map_partitions(score, meta=_score_frame(np.empty((0, self.factors)), frame._meta.index))  # type: ignore[no-any-return]

    def model_table(self, rows: "Source | None" = None) -> "pd.DataFrame":
        """Identifiers, outcomes, a score for each cluster, and the other predictors as they were read.

        Every row gets its scores: a gap counts as what the cluster's other columns predict. New ``rows``, a DataFrame
        or a path, are scored as the fit was. The settings ``represent``, ``must_keep`` and ``predictors`` choose.
        """
        import pandas as pd

        if rows is not None and is_partitioned(rows):
            raise InputError("bad-option", "model_table needs rows in memory. Call it on each partition.")
        made = model_rows(self._run, rows)
        for message in made.cautions():
            warnings.warn(message, stacklevel=2)
        frame = pd.DataFrame(dict(model_columns(made)), _row_labels(made.table))
        return frame.iloc[wanted_rows(self._run)] if rows is None else frame

    def plot(self, rule: str | None = None, ax: "Axes | None" = None, turned: bool = False) -> "Figure":
        """The tree and the correlations, or the cluster graph and the choice of factors. Needs matplotlib.

        With ``ax``, the first of those pictures is drawn there. ``turned`` shows reversed columns turned round.
        """
        from .exports.pictures.plot import plot

        return plot(self._run, rule, ax, turned)

    def export(self, folder: str | os.PathLike[str]) -> None:
        """Write every export into this folder. Those with "rows-of-data" in their name hold rows of the table."""
        from .exports.files import write_all

        for message in write_all(self._run, folder, self._file):
            warnings.warn(message, stacklevel=2)

    def to_json(self) -> str:
        """The result as strict JSON. It holds no rows of data."""
        return json.dumps(document(self._run), allow_nan=False)

    def __repr__(self) -> str:
        return summary(self._run)

    def _repr_html_(self) -> str:
        from .exports.report import notebook_view

        return notebook_view(self._run)

    def _used_labels(self) -> Any:
        rows = self._run.data.need_rows("This table")
        return _row_labels(rows.table)[rows.prepared.rows]


def _row_labels(table: Table) -> Any:
    """A DataFrame's own, or else each row's place under the file's header, from 0 as pandas counts."""
    return table.row_places() if table.index is None else table.index


def _score_frame(scores: Floats, index: Any) -> "pd.DataFrame":
    import pandas as pd

    return pd.DataFrame(scores, index, factor_names(scores.shape[1]))


def _scored(model: Model, weights: Floats, rows: Source) -> "pd.DataFrame":
    table, scores, cautions = new_scores(model, weights, rows)
    for message in cautions:
        warnings.warn(message, stacklevel=3)
    return _score_frame(scores, _row_labels(table))
