"""The regression of every variable on a growing set of columns, from their correlations alone."""

from collections.abc import Iterable

import numpy as np

from ...base.aliases import Bools, Floats
from ...base.matrices import weighted_sum
from .links import ColumnLinks

DEPENDENT = 1e-7
"""A variable with less variance left than this follows from the predictors, as a column's last class does."""
FEWEST_DOF = 5
"""With fewer residual degrees of freedom, a high share may well be luck."""


def predicted_shares(residuals: Floats, rows: Floats, predictors: int, of_other_rows: bool) -> Floats:
    """Ezekiel's adjusted R squared, from the shares of variance that are left.

    ``of_other_rows`` gives what leaving one row out is expected to give (Stein, 1960), less one standard error.
    """
    dof = rows - 1 - predictors
    exact = (residuals < DEPENDENT) & (dof > 0)
    shares = 1 - residuals * (1 + predictors / np.maximum(dof, 1))
    if of_other_rows:
        shares = np.maximum(1 - (1 - shares) * (1 + (predictors + 1) / np.maximum(dof, 1)), 0)
        shares -= 2 * np.sqrt(shares) * (1 - shares) / np.sqrt(np.maximum(dof, 1))
    return np.where(exact, 1.0, np.where(dof >= FEWEST_DOF, np.clip(shares, 0, 1), 0.0))


class Regression:
    """A Cholesky factorisation that gains a row for each predictor, and passes over those that add nothing."""

    def __init__(self, links: ColumnLinks, columns: Iterable[int] = ()) -> None:
        self.links = links
        self.columns: list[int] = []
        self.predictors: list[int] = []
        """The variables of those columns, less the dependent ones."""
        self.residuals = np.ones(len(links.owner))
        """For each variable, the share of its variance that is left."""
        self._factor = np.empty_like(links.correlation)
        for column in columns:
            self.add(column)

    @property
    def factor(self) -> Floats:
        """Predictors x variables: the correlations with what each predictor adds to the earlier ones."""
        return self._factor[: len(self.predictors)]

    def add(self, column: int) -> None:
        self.columns.append(column)
        for variable in self.links.variables[column].tolist():
            if self.residuals[variable] > DEPENDENT:
                row = self.links.correlation[variable] - weighted_sum(self.factor[:, variable].copy(), self.factor)
                row /= np.sqrt(self.residuals[variable])
                self._factor[len(self.predictors)] = row
                self.predictors.append(variable)
                self.residuals -= row * row

    def of_columns(self, columns: list[int]) -> "Regression":
        """The regression on these columns. What it has in common with this one's start is not computed again."""
        other = Regression(self.links)
        for ours, theirs in zip(self.columns, columns, strict=False):
            if ours != theirs:
                break
            other.columns.append(ours)
        count = int(np.isin(self.links.owner[self.predictors], other.columns).sum())
        other.predictors, other._factor[:count] = self.predictors[:count], self._factor[:count]
        other.residuals -= np.einsum("ij,ij->j", other.factor, other.factor)
        for column in columns[len(other.columns) :]:
            other.add(column)
        return other

    def shares(self) -> Floats:
        return predicted_shares(self.residuals, self.links.rows, len(self.predictors), self.links.cross_validated)

    def column_shares(self) -> Floats:
        """Each column's least predicted variable; 0 for a column that has none."""
        least = np.full(len(self.links.names), np.inf)
        np.minimum.at(least, self.links.owner, self.shares())
        return np.where(np.isfinite(least), least, 0.0)

    def predicted(self, limit: float) -> Bools:
        """The columns that reach the limit without being predictors."""
        reached = self.column_shares() >= limit
        reached[self.columns] = False
        return reached

    def contributions(self, columns: list[int]) -> Floats:
        """Given columns x all columns: Pratt's parts of R squared, coefficient times correlation."""
        links, targets = self.links, np.flatnonzero(np.isin(self.links.owner, columns))
        coefficients = np.linalg.solve(self.factor[:, self.predictors], self.factor[:, targets])
        parts = coefficients * links.correlation[self.predictors][:, targets]
        by_column = np.zeros((len(columns), len(links.names)))
        places = np.searchsorted(columns, links.owner[targets])
        np.add.at(by_column, (places[None], links.owner[self.predictors][:, None]), parts)
        return by_column
