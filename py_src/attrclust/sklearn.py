"""scikit-learn transformers: predictors for a model, a shortlist, and factor scores. Needs the ``sklearn`` extra."""

import warnings
from dataclasses import replace
from typing import Any, Self

import numpy as np
import pandas as pd
from sklearn.base import BaseEstimator, TransformerMixin
from sklearn.feature_selection import SelectorMixin
from sklearn.utils.validation import check_is_fitted, validate_data

from .base.aliases import Bools, Floats
from .base.notices import counted
from .base.settings import SettingsSource, load, unchecked
from .encoding.model import Model
from .library import analyze
from .presentation.model_table import distinct_names, model_rows
from .presentation.scores import new_scores, score_weights
from .reading.table import Table
from .result import Result
from .rules.arrange import read_table
from .run.saving import without_rows
from .tasks.model.rows import ModelRows, as_numbers

__all__ = ["ClusterFeatures", "FactorScores", "ShortlistSelector"]


class _Estimator(BaseEstimator):  # type: ignore[misc]
    """A DataFrame's columns are typed as by ``analyze``; an array's are all numeric.

    Each parameter is the setting of that name, where None leaves it to ``settings``. After fitting, ``result_`` is the
    ``Result``. A pickle or a copy holds no rows of data: its ``result_`` has all but the tables of rows.
    """

    settings: SettingsSource
    _default_method = "hierarchical"

    def fit(self, X: Any, y: Any = None) -> Self:  # noqa: N803
        """``y`` plays no part."""
        frame = self._frame(X, fitting=True)
        options = {key: value for key, value in self.get_params().items() if value is not None and key != "settings"}
        options.setdefault("method", unchecked(self.settings).get("method", self._default_method))
        told = load(self.settings)
        if not isinstance(X, pd.DataFrame):
            options["columns"] = {name: {"type": "numeric"} for name in frame.columns if name not in told.columns}
        if told.case_id is None and told.repeats is None:
            # Each row is a sample with a y of its own, so none are joined unasked.
            options["repeats"] = "rows"
        self.result_ = analyze(frame, self.settings, **options)
        self._names = list(frame.columns)
        return self

    def _new_rows(self, table: Any) -> tuple[pd.DataFrame, Model]:
        """The model takes each row on its own, also where the fit joined the rows of one case."""
        check_is_fitted(self)
        frame = self._frame(table, fitting=False).set_axis(self._names, axis=1).reset_index(drop=True)
        model = self.result_._run.model
        return frame, replace(model, reading=replace(model.reading, repeats="rows"))

    def _check_names(self, input_features: Any) -> None:
        check_is_fitted(self)
        if input_features is None:
            return
        if len(input_features) != self.n_features_in_:
            raise ValueError(f"input_features should have length equal to {self.n_features_in_}.")
        if list(input_features) != list(getattr(self, "feature_names_in_", input_features)):
            raise ValueError("input_features is not equal to feature_names_in_.")

    def _frame(self, table: Any, fitting: bool) -> pd.DataFrame:
        if isinstance(table, pd.DataFrame):
            validate_data(self, table, reset=fitting, skip_check_array=True)
            return table
        least = {"ensure_min_samples": 3, "ensure_min_features": 2} if fitting else {}
        values = validate_data(self, table, reset=fitting, ensure_all_finite="allow-nan", **least)
        return pd.DataFrame(values, columns=[f"x{i}" for i in range(values.shape[1])])

    def __getstate__(self) -> dict[str, Any]:
        state = dict(super().__getstate__())
        if "result_" in state:
            state["result_"] = Result(without_rows(self.result_._run))
        return state

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = True
        return tags


def _of_every_row(values: Floats, table: Table, frame: pd.DataFrame, cautions: list[str]) -> Floats:
    if table.rows < len(frame):
        passed_over = counted(len(frame) - table.rows, "row")
        cautions = [
            *cautions,
            f"No answers were read in {passed_over}, such as a survey's wordings. Their scores are 0.",
        ]
    for message in cautions:
        warnings.warn(message, stacklevel=3)
    of_every_row = np.zeros((len(frame), values.shape[1]))
    of_every_row[table.index] = values
    return of_every_row


class ClusterFeatures(TransformerMixin, _Estimator):  # type: ignore[misc]
    """The predictors of ``Result.model_table`` as numbers: a score for each cluster, and the columns in none.

    A nominal column becomes a 0/1 feature for each class but the commonest. A gap in a column that is given as it is
    counts as its mean in the fitted rows. The method is the hierarchical one, unless another is set.
    """

    def __init__(
        self,
        *,
        method: str | None = None,
        factors: int | None = None,
        must_keep: list[str] | None = None,
        represent: dict[str, str] | None = None,
        settings: SettingsSource = None,
    ) -> None:
        self.method = method
        self.factors = factors
        self.must_keep = must_keep
        self.represent = represent
        self.settings = settings

    def fit(self, X: Any, y: Any = None) -> Self:  # noqa: N803
        rows = model_rows(super().fit(X).result_._run)
        self._recipe, self._others = rows.recipe, as_numbers(rows)
        return self

    def transform(self, X: Any) -> Floats:  # noqa: N803
        frame, model = self._new_rows(X)
        rows = ModelRows(self._recipe, read_table(frame, model.reading), self.result_._run.settings)
        others = [np.nan_to_num(v.as_read(rows.columns[v.column]), nan=v.mean) for v in self._others]
        features = np.array([*rows.scores.values(), *others]).reshape(-1, rows.table.rows)
        return _of_every_row(features.T, rows.table, frame, rows.cautions())

    def get_feature_names_out(self, input_features: Any = None) -> Any:
        self._check_names(input_features)
        others = [v.column if v.level is None else f"{v.column}>{v.level}" for v in self._others]
        names = distinct_names([*others, *(score.name for score in self._recipe.scores)])
        return np.array([*names[len(others) :], *others], object)


class ShortlistSelector(SelectorMixin, _Estimator):  # type: ignore[misc]
    """Selects the columns of ``Result.shortlist``, from which the others are predicted. It never looks at ``y``."""

    def __init__(
        self, *, min_predicted: float | None = None, must_keep: list[str] | None = None, settings: SettingsSource = None
    ) -> None:
        self.min_predicted = min_predicted
        self.must_keep = must_keep
        self.settings = settings

    def _get_support_mask(self) -> Bools:
        check_is_fitted(self)
        run = self.result_._run
        # A column that was split or merged as it was read is no column of the result, and is kept whole.
        left_out = set(self.result_.columns.index).difference(run.shortlist.kept)
        return np.array([str(name).strip() not in left_out for name in self._names])


class FactorScores(TransformerMixin, _Estimator):  # type: ignore[misc]
    """Turns a table into its rotated factor scores, by the paper's method unless another is set.

    Under the hierarchical method, a column that is in no cluster adds to no score, and so is lost to a model. For a
    model's predictors, use ``ClusterFeatures`` or ``ShortlistSelector``.
    """

    _default_method = "paper"

    def __init__(
        self,
        *,
        method: str | None = None,
        nominal: str | None = None,
        rank: bool | None = None,
        min_variance: float | None = None,
        factors: int | None = None,
        settings: SettingsSource = None,
    ) -> None:
        self.method = method
        self.nominal = nominal
        self.rank = rank
        self.min_variance = min_variance
        self.factors = factors
        self.settings = settings

    def transform(self, X: Any) -> Floats:  # noqa: N803
        frame, model = self._new_rows(X)
        table, scores, cautions = new_scores(model, score_weights(self.result_._run), frame)
        return _of_every_row(scores, table, frame, cautions)

    def get_feature_names_out(self, input_features: Any = None) -> Any:
        self._check_names(input_features)
        return np.array(self.result_.loadings.columns, object)
