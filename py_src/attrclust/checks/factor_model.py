"""Fits a confirmatory factor model, L P L' + U, to a correlation matrix by maximum likelihood (Joreskog, 1969).

The factors have variance 1. As in lavaan, no estimate is bounded, and an item that is a scale by itself has no error.
"""

import math
from dataclasses import dataclass

import numpy as np

from ..base.aliases import Floats
from .common_factors import one_factor_loadings

_MOST_ROUNDS = 10
_STEPS_A_ROUND = 30
_MOST_HALVINGS = 30
# The search ends when no derivative of the discrepancy is larger.
_CONVERGED = 1e-6
# Armijo's rule: a step must gain this part of what its slope promises.
_SUFFICIENT = 1e-4
# Lets the search go on where the information is singular.
_RIDGE = 1e-6
# A parameter is not identified if the others hold all but this share of its information.
_UNIDENTIFIED = 1e-8
# A standardised loading beyond this is on its way to infinity, with an ever more negative unique variance.
_RUNAWAY = 10
# The start lies well inside the proper solutions, and off the saddle at loadings of 0.
_START_LOADINGS = (0.2, 0.9)
# In a long questionnaire, only so many pairs get their exact modification index: those with the highest lower bound.
_MOST_PAIRS = 500


@dataclass(frozen=True, eq=False)
class Estimates:
    loadings: Floats
    """Items x factors."""
    factor_correlations: Floats
    unique_variances: Floats
    implied: Floats
    discrepancy: float
    converged: bool
    identified: bool


@dataclass(frozen=True, eq=False)
class _Point:
    parameters: Floats
    discrepancy: float
    gradient: Floats


class FactorModel:
    """The parameters are the loadings, then the factors' correlations, then the unique variances.

    The derivative of the implied matrix by each is a b' + b a' (halved for a variance), where a and b are columns of
    [I, L, L P]. So the gradient and the information are picked out of small products of those columns.
    """

    def __init__(self, correlation: Floats, scales: list[list[int]]) -> None:
        self._observed, self._scales = correlation, scales
        items, factors = len(correlation), len(scales)
        self._item = np.array([item for scale in scales for item in scale])
        self._factor = np.repeat(np.arange(factors), [len(scale) for scale in scales])
        self._pairs = np.tril_indices(factors, -1)
        alone = [scale[0] for scale in scales if len(scale) == 1 and np.count_nonzero(self._item == scale[0]) == 1]
        self._with_error = np.setdiff1d(np.arange(items), alone)
        self._a = np.concatenate([self._item, items + self._pairs[0], self._with_error])
        self._b = np.concatenate([items + factors + self._factor, items + self._pairs[1], self._with_error])
        self._halves = np.where(self._a == self._b, 0.5, 1.0)
        self.dof = items * (items + 1) // 2 - len(self._a)

    def fit(self) -> Estimates:
        """By BFGS, whose curvature starts from Fisher's information, and is renewed from it each round."""
        point = self._evaluate(self._start())
        for _ in range(_MOST_ROUNDS):
            information = self._information(point.parameters)
            start, point = point, self._descend(point, np.linalg.inv(information + _RIDGE * np.eye(len(information))))
            runs_away = np.abs(self._matrices(point.parameters)[0]).max() > _RUNAWAY
            converged = bool(np.abs(point.gradient).max() < _CONVERGED and not runs_away)
            if converged or runs_away or point is start:
                break
        matrices = self._matrices(point.parameters)
        discrepancy = point.discrepancy - float(np.linalg.slogdet(self._observed)[1]) - len(self._observed)
        identified = converged and _is_regular(self._information(point.parameters))
        return Estimates(*matrices, _implied(*matrices), discrepancy, converged, identified)

    def gains(self, estimates: Estimates) -> dict[tuple[int, int], float]:
        """For pairs of items, how far the discrepancy would fall if their errors could correlate (Sorbom, 1989).

        Times the number of rows, that is the modification index. A pair that could not be freed is left out.
        """
        inverse = np.linalg.inv(estimates.implied)
        first, second = np.triu_indices(len(inverse), 1)
        slopes = 2 * (inverse - _product(_product(inverse, self._observed), inverse))[first, second]
        curvatures = 2 * (inverse[first, first] * inverse[second, second] + inverse[first, second] ** 2)
        likely = np.argsort(-(slopes**2) / curvatures, kind="stable")[:_MOST_PAIRS]
        first, second, slopes, curvatures = first[likely], second[likely], slopes[likely], curvatures[likely]
        products = _between_columns(inverse, estimates.loadings, estimates.factor_correlations)
        with_a, with_b = products[:, self._a], products[:, self._b]
        shared = 2 * self._halves * (with_a[first] * with_b[second] + with_b[first] * with_a[second])
        explained = _product(shared, np.linalg.inv(self._information_from(products)))
        own = curvatures - np.einsum("ij,ij->i", explained, shared)
        free = np.flatnonzero(own > _UNIDENTIFIED**0.5 * curvatures)
        return {(int(first[k]), int(second[k])): float(slopes[k] ** 2 / (2 * own[k])) for k in free}

    def _start(self) -> Floats:
        """Each scale's own factor, and the correlations of the scores that its loadings weight."""
        loadings = np.zeros((len(self._observed), len(self._scales)))
        for factor, scale in enumerate(self._scales):
            if len(scale) == 1:
                loadings[scale, factor] = 1
                continue
            block = self._observed[np.ix_(scale, scale)]
            signs = np.where(np.linalg.eigh(block)[1][:, -1] < 0, -1.0, 1.0)
            sizes = np.clip(one_factor_loadings(block * np.outer(signs, signs)), *_START_LOADINGS)
            loadings[scale, factor] = signs * sizes
        scores = loadings.T @ self._observed @ loadings
        between = scores / np.sqrt(np.outer(scores.diagonal(), scores.diagonal()))
        # Scales that share all their items would start on the edge of the positive definite matrices.
        between *= _START_LOADINGS[1]
        loadings /= np.count_nonzero(loadings, axis=1)[:, None]
        unique = np.maximum(1 - (loadings**2).sum(axis=1), 1 - _START_LOADINGS[1] ** 2)
        return np.concatenate([loadings[self._item, self._factor], between[self._pairs], unique[self._with_error]])

    def _descend(self, point: _Point, inverse: Floats) -> _Point:
        """One round. The steps and the changes of the gradient update ``inverse`` without being added into it."""
        history: list[tuple[Floats, Floats]] = []
        for _ in range(_STEPS_A_ROUND):
            if np.abs(point.gradient).max() < _CONVERGED:
                break
            better = self._line_search(point, -_times_inverse_curvature(point.gradient, inverse, history))
            if better is None:
                break
            step, change = better.parameters - point.parameters, better.gradient - point.gradient
            if step @ change > 0:
                history.append((step, change))
            point = better
        return point

    def _line_search(self, point: _Point, direction: Floats) -> _Point | None:
        slope, length = float(point.gradient @ direction), 1 / max(1.0, float(np.abs(direction).max()))
        for _ in range(_MOST_HALVINGS):
            trial = self._evaluate(point.parameters + length * direction)
            if trial.discrepancy <= point.discrepancy + _SUFFICIENT * length * slope:
                return trial
            length /= 2
        return None

    def _matrices(self, parameters: Floats) -> tuple[Floats, Floats, Floats]:
        loaded, paired, unique = np.split(parameters, np.cumsum([len(self._item), len(self._pairs[0])]))
        loadings, between = np.zeros((len(self._observed), len(self._scales))), np.eye(len(self._scales))
        variances = np.zeros(len(self._observed))
        loadings[self._item, self._factor] = loaded
        between[self._pairs] = between[self._pairs[::-1]] = paired
        variances[self._with_error] = unique
        return loadings, between, variances

    def _evaluate(self, parameters: Floats) -> _Point:
        """The discrepancy, less its constant terms, is infinite where the implied matrix is not positive definite."""
        loadings, between, unique = self._matrices(parameters)
        implied = _implied(loadings, between, unique)
        try:
            log_determinant = 2 * float(np.log(np.linalg.cholesky(implied).diagonal()).sum())
        except np.linalg.LinAlgError:
            return _Point(parameters, math.inf, parameters)
        inverse = np.linalg.inv(implied)
        ratio = _product(inverse, self._observed)
        misfit = inverse - _product(ratio, inverse)
        gradient = 2 * self._halves * _between_columns(misfit, loadings, between)[self._a, self._b]
        return _Point(parameters, log_determinant + float(ratio.trace()), gradient)

    def _information(self, parameters: Floats) -> Floats:
        """The expected second derivatives of the discrepancy."""
        loadings, between, unique = self._matrices(parameters)
        inverse = np.linalg.inv(_implied(loadings, between, unique))
        return self._information_from(_between_columns(inverse, loadings, between))

    def _information_from(self, products: Floats) -> Floats:
        with_a, with_b = products[self._a], products[self._b]
        information = with_a[:, self._a] * with_b[:, self._b] + with_a[:, self._b] * with_b[:, self._a]
        return np.asarray(2 * information * np.outer(self._halves, self._halves))


def _product(left: Floats, right: Floats) -> Floats:
    """``left @ right.T``, in the form that is quickest without BLAS."""
    return np.asarray(np.einsum("ij,kj->ik", left, right))


def _implied(loadings: Floats, between: Floats, unique: Floats) -> Floats:
    return np.asarray(_product(_product(loadings, between), loadings) + np.diag(unique))


def _between_columns(matrix: Floats, loadings: Floats, between: Floats) -> Floats:
    """V' matrix V, for V = [I, L, L P]."""
    columns = np.concatenate([loadings.T, _product(between, loadings)])
    side = _product(columns, matrix)
    return np.block([[matrix, side.T], [side, _product(side, columns)]])


def _times_inverse_curvature(gradient: Floats, inverse: Floats, history: list[tuple[Floats, Floats]]) -> Floats:
    """Nocedal's (1980) two loops."""
    vector, parts = gradient.copy(), []
    for step, change in reversed(history):
        parts.append(step @ vector / (step @ change))
        vector -= parts[-1] * change
    vector = np.einsum("ij,j->i", inverse, vector)
    for (step, change), part in zip(history, reversed(parts), strict=True):
        vector += (part - change @ vector / (step @ change)) * step
    return np.asarray(vector)


def _is_regular(information: Floats) -> bool:
    try:
        pivots = np.linalg.cholesky(information).diagonal() ** 2
    except np.linalg.LinAlgError:
        return False
    return bool((pivots > _UNIDENTIFIED * information.diagonal()).all())
