"""Forward selection of columns until all the others are predicted, then the removal of any that became needless."""

import math

import numpy as np

from ...base.aliases import Bools, Floats
from ...base.matrices import gram, product
from ...base.numerics import f_quantile
from .links import ColumnLinks
from .regression import DEPENDENT, FEWEST_DOF, Regression, predicted_shares

# Makes a singular matrix invertible. What it adds to a residual is far below any limit's precision.
_RIDGE = 1e-9
_RIDGE_SLACK = 1e-4
# Gains that agree to so many decimals are equal, and the earlier column wins.
_DECIMALS = 9
_FALSE_ALARMS = 0.05
# Exchanges cost a pruning for each dropped column, and save a column or two. That is worth it only on a short list.
_MOST_VARIABLES_EXCHANGED = 120
_EXCHANGE_ROUNDS = 2
# Weighing every column at every step costs the cube of their number. With more variables than this, a step weighs only
# the columns that were most promising when last weighed, and all are weighed again every so many steps.
_MOST_VARIABLES_WEIGHED = 600
_PROMISING = 32
_STEPS_BETWEEN_ALL = 100


def choose_predictors(links: ColumnLinks, insisted: Bools, limit: float) -> tuple[Regression, float]:
    """The regression, and the share from which a column is dropped.

    That is the limit, which every other column reaches, unless the rows are too few for so many predictors.
    """
    fixed = np.flatnonzero(insisted | _unpredictable(links, limit)).tolist()
    regression = Regression(links, fixed)
    best_start = _extend(regression, limit)
    if best_start is not None:
        regression = regression.of_columns(best_start)
        return regression, max(limit, _beyond_chance(regression))
    regression = _pruned(regression, len(fixed), limit)
    if len(links.owner) <= _MOST_VARIABLES_EXCHANGED:
        regression = _exchanged(regression, len(fixed), limit)
    return regression, limit


def _pruned(regression: Regression, fixed: int, limit: float) -> Regression:
    """Without the columns that became needless. The first ``fixed`` stay."""
    needless = _needless(regression, fixed, limit)
    if not needless:
        return regression
    pruned = regression.of_columns([column for column in regression.columns if column not in needless])
    # A variable that was dependent may count as a predictor now, which lowers every adjusted share a little.
    return pruned if _predicts_the_rest(pruned, limit) else regression


def _exchanged(regression: Regression, fixed: int, limit: float) -> Regression:
    """Lets each dropped column in, to see whether two can then go. An even exchange may open the way to that."""
    shortest = regression
    for column in [*range(len(regression.links.names))] * _EXCHANGE_ROUNDS:
        if column in regression.columns:
            continue
        trial = _pruned(regression.of_columns([*regression.columns, column]), fixed, limit)
        if len(trial.columns) <= len(regression.columns) and _predicts_the_rest(trial, limit):
            regression = trial
        if len(regression.columns) < len(shortest.columns):
            shortest = regression
    return shortest


def _predicts_the_rest(regression: Regression, limit: float) -> bool:
    return int(regression.predicted(limit).sum()) + len(regression.columns) == len(regression.links.names)


def _unpredictable(links: ColumnLinks, limit: float) -> Bools:
    """The columns that even all the others do not predict. Settling them at once spares most of the search."""
    unpredictable: Bools = np.bincount(links.owner, minlength=len(links.names)) == 0
    # With more variables than rows, the others fit nearly any column, and a large inverse is not worth its time.
    if 0 < len(links.owner) <= max(links.rows.max(initial=0), _MOST_VARIABLES_WEIGHED):
        precision = np.linalg.inv(links.correlation + _RIDGE * np.eye(len(links.owner)))
        for column, variables in enumerate(links.variables):
            if len(variables):
                block = precision[variables[0] : variables[-1] + 1, variables[0] : variables[-1] + 1]
                residual = 1 / block[0, 0] if len(variables) == 1 else np.linalg.inv(block).diagonal().max()
                unpredictable[column] = 1 - residual < limit - _RIDGE_SLACK
    return unpredictable


def _extend(regression: Regression, limit: float) -> list[int] | None:
    """Adds columns until the rest are predicted. If the rows run out first, gives the best of the early stages."""
    rows = regression.links.rows.max(initial=0)
    candidates = _Candidates(regression)
    best_start, most_predicted = list(regression.columns), 0
    while True:
        shortfalls = np.where(candidates.is_free, limit - regression.shares()[candidates.variables], 0)
        if not (shortfalls > 0).any():
            return None
        count = len(regression.predictors)
        if count <= rows / 2:
            predicted = int(regression.predicted(max(limit, _beyond_chance(regression))).sum())
            if predicted > most_predicted:
                best_start, most_predicted = list(regression.columns), predicted
        if rows - 1 - count <= FEWEST_DOF:
            return best_start
        regression.add(candidates.take_best(shortfalls, rows - 1 - count))


class _Candidates:
    """The columns that a growing regression did not start with."""

    def __init__(self, regression: Regression) -> None:
        links, self._regression = regression.links, regression
        self.variables = np.flatnonzero(~np.isin(links.owner, regression.columns))
        self._columns, self._owner, self._widths = np.unique(
            links.owner[self.variables], return_inverse=True, return_counts=True
        )
        self._taken, self._gains = np.zeros(len(self._columns), bool), np.zeros(len(self._columns))
        # Of what the first ``_removed`` predictors leave of the variables.
        self._covariances, self._removed = links.correlation[np.ix_(self.variables, self.variables)], 0

    @property
    def is_free(self) -> Bools:
        """For each variable, whether its column is still to be had."""
        return ~self._taken[self._owner]

    def take_best(self, shortfalls: Floats, dof: float) -> int:
        weighed, recent = ~self._taken, self._regression.factor[self._removed :].take(self.variables, axis=1)
        if len(self.variables) <= _MOST_VARIABLES_WEIGHED or self._taken.sum() % _STEPS_BETWEEN_ALL == 0:
            self._covariances -= product(recent.T, recent)
            self._removed, recent = self._removed + len(recent), recent[:0]
        else:
            weighed &= self._gains >= np.sort(self._gains)[-_PROMISING:][0]
        covariances = self._covariances[weighed[self._owner]]
        if len(recent):
            covariances -= product(recent[:, weighed[self._owner]].T, recent)
        self._gains[weighed] = self._made_up(weighed, covariances, shortfalls, dof).round(_DECIMALS)
        best = int(np.where(weighed, self._gains, -np.inf).argmax())
        self._taken[best], self._gains[best] = True, -np.inf
        return int(self._columns[best])

    def _made_up(self, weighed: Bools, covariances: Floats, shortfalls: Floats, dof: float) -> Floats:
        """For each column that is weighed, how much of the shortfalls it would make up."""
        short, widths = np.flatnonzero(shortfalls > 0), self._widths[weighed]
        left, freedom = self._regression.residuals[self.variables], np.maximum(widths - 1, 1)[:, None]
        explained = covariances.take(short, axis=1) ** 2
        explained /= np.where(left > DEPENDENT, left, np.inf)[weighed[self._owner], None]
        if widths.max() > 1:
            # The classes of a column overlap: any one of them follows from the rest.
            explained = np.add.reduceat(explained, np.cumsum(widths) - widths) * (freedom / widths[:, None])
        explained -= left[short] * (freedom / dof)
        made_up = np.minimum(explained, shortfalls[short], out=explained)
        owner = self._owner[short]
        own = np.flatnonzero(weighed[owner])
        made_up[np.cumsum(weighed)[owner[own]] - 1, own] = shortfalls[short[own]]
        return np.asarray(np.einsum("ij,j->i", made_up, 1 / self._widths[owner]))


def _beyond_chance(regression: Regression) -> float:
    """The adjusted share that the luckiest pair of unrelated variables is unlikely to show with so many predictors."""
    count, rows = len(regression.predictors), float(regression.links.rows.max(initial=0))
    if not count or math.isinf(rows):
        return 0.0
    dof = round(rows) - 1 - count
    z = math.sqrt(2 * math.log(len(regression.residuals) ** 2 / _FALSE_ALARMS))
    # With fewer degrees of freedom, the quantile's approximation has no solution.
    if dof <= max(z * z / 4, FEWEST_DOF):
        return 1.0
    return 1 - (count + dof) / (count * f_quantile(z, count, dof) + dof)


def _needless(regression: Regression, fixed: int, limit: float) -> list[int]:
    """Those after the first ``fixed`` columns without which all are still predicted. The earliest are tried first."""
    links, candidates = regression.links, regression.columns[fixed:]
    predictors = np.array(regression.predictors, np.intp)
    chosen = np.flatnonzero(np.isin(links.owner[predictors], candidates))
    if not len(chosen):
        return []
    # The factor's last rows are the regression of what the fixed columns leave.
    inverse = np.linalg.inv(regression.factor[np.ix_(chosen, predictors[chosen])])
    precision, coefficients = gram(inverse), np.einsum("ij,jk->ik", inverse, regression.factor[chosen])
    residuals, count, owner = regression.residuals, len(predictors), links.owner[predictors[chosen]]
    dropped, needless = ~np.isin(links.owner, regression.columns), []
    for column in candidates:
        leaving = np.flatnonzero(owner == column)
        variance = np.linalg.inv(precision[np.ix_(leaving, leaving)])
        lost = variance @ coefficients[leaving]
        without = residuals + (lost * coefficients[leaving]).sum(axis=0)
        targets = dropped | (links.owner == column)
        shares = predicted_shares(without[targets], links.rows[targets], count - len(leaving), links.cross_validated)
        if (shares >= limit).all():
            coefficients = coefficients - precision[:, leaving] @ lost
            precision = precision - precision[:, leaving] @ variance @ precision[leaving]
            residuals, count, dropped = without, count - len(leaving), targets
            needless.append(column)
    return needless
