"""Factor scores as a scikit-learn transformer. Needs the ``sklearn`` extra."""

import warnings
from dataclasses import replace
from typing import Any, Self

import numpy as np
import pandas as pd
from sklearn.base import BaseEstimator, TransformerMixin
from sklearn.utils.validation import check_is_fitted, validate_data

from .base.aliases import Floats
from .base.notices import counted
from .base.settings import SettingsSource, load
from .library import analyze
from .result import Result
from .results.scores import new_scores

__all__ = ["FactorScores"]


class FactorScores(TransformerMixin, BaseEstimator):  # type: ignore[misc]
    """Turns a table into its rotated factor scores.

    A DataFrame's columns are typed as by ``analyze``; an array's are all numeric. Each parameter is the setting of that
    name, where None leaves it to ``settings``. After fitting, ``result_`` is the ``Result``. A pickle or a copy holds
    no rows of data: its ``result_`` has all but the tables of rows.
    """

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

    def fit(self, X: Any, y: Any = None) -> Self:  # noqa: N803
        frame = self._frame(X, fitting=True)
        options = {key: value for key, value in self.get_params().items() if value is not None and key != "settings"}
        told = load(self.settings)
        if not isinstance(X, pd.DataFrame):
            options["columns"] = {name: {"type": "numeric"} for name in frame.columns if name not in told.columns}
        if told.case_id is None and told.repeats is None:
            # Each row is a sample with a y of its own, so none are joined unasked.
            options["repeats"] = "rows"
        self.result_ = analyze(frame, self.settings, **options)
        self._names = list(frame.columns)
        return self

    def transform(self, X: Any) -> Floats:  # noqa: N803
        """One row of scores for each row given, also where the fit joined the rows of one case."""
        check_is_fitted(self)
        frame = self._frame(X, fitting=False).set_axis(self._names, axis=1).reset_index(drop=True)
        run = self.result_._run
        row_by_row = replace(run.model, reading=replace(run.model.reading, repeats="rows"))
        table, scores, cautions = new_scores(row_by_row, run.score_weights, frame)
        if table.rows < len(frame):
            passed_over = counted(len(frame) - table.rows, "row")
            cautions.append(f"No answers were read in {passed_over}, such as a survey's wordings. Their scores are 0.")
        for message in cautions:
            warnings.warn(message, stacklevel=2)
        of_every_row = np.zeros((len(frame), run.factors))
        of_every_row[table.index] = scores
        return of_every_row

    def get_feature_names_out(self, input_features: Any = None) -> Any:
        check_is_fitted(self)
        if input_features is not None and len(input_features) != self.n_features_in_:
            raise ValueError(f"input_features should have length equal to {self.n_features_in_}.")
        if input_features is not None and list(input_features) != list(
            getattr(self, "feature_names_in_", input_features)
        ):
            raise ValueError("input_features is not equal to feature_names_in_.")
        return np.array(self.result_.loadings.columns, object)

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
            state["result_"] = Result(self.result_._run.without_rows())
        return state

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = True
        return tags
