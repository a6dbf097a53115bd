"""The sampling variance of a figure that is made from covariances, whatever the distribution of the answers.

This is the delta method with fourth moments from the rows (for alpha: Maydeu-Olivares, Coffman and Hartmann, 2007).
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..base.aliases import Bools, Floats
from ..encoding.sample import Sample

_TINY = 1e-12
# Enough to tell the variance to a tenth or so, and few enough to cost nothing beside the analysis.
_MOST_ROWS = 5_000
# Within these limits on the items' skewness and on the variance, intervals from normal theory cover about 93% or more.
_MOST_SKEWNESS = 0.5
_CLEARLY_MORE = 1.15
# The 97.5th percentile of t is about that of the normal distribution times 1 + 1.2 / dof.
_STUDENT = 1.2


@dataclass(frozen=True, eq=False)
class ItemAnswers:
    """A scale's items in all the rows, or in a random part of them."""

    values: Floats
    """Items x rows, with reversed items turned round; NaN where missing."""
    weights: Floats | None = None

    @cached_property
    def shares(self) -> Floats:
        """Of each row in the whole weight."""
        weights = np.ones(self.values.shape[1]) if self.weights is None else self.weights
        return np.asarray(weights / weights.sum())

    @cached_property
    def _absent(self) -> Bools:
        return np.isnan(self.values)

    @cached_property
    def _is_complete(self) -> bool:
        return not np.count_nonzero(self._absent)

    @cached_property
    def answered(self) -> Floats:
        """For each item, the share of rows that have it."""
        if self._is_complete:
            return np.ones(len(self.values))
        return np.asarray(np.maximum(self.mean((~self._absent).astype(float)), _TINY))

    @cached_property
    def scores(self) -> Floats:
        """The standardised values, 0 where missing."""
        centred = self.values.copy()
        centred[self._absent] = 0
        centred -= (self.mean(centred) / self.answered)[:, None]
        centred[self._absent] = 0
        centred *= 1 / np.maximum(np.abs(centred).max(axis=1, keepdims=True), np.finfo(float).tiny)
        centred *= 1 / np.sqrt(np.maximum(self.mean(centred**2) / self.answered, _TINY))[:, None]
        return centred

    @cached_property
    def squares(self) -> Floats:
        """Of the scores."""
        return self.scores**2

    @cached_property
    def weighted_scores(self) -> Floats:
        """An answer counts for more where others lack that item."""
        return self.scores if self._is_complete else np.asarray(self.scores / self.answered[:, None])

    @cached_property
    def kurtosis(self) -> float:
        """The items' mean, which is 3 for normal ones."""
        return float(np.mean(self.mean(self.squares**2) / self.answered))

    @cached_property
    def are_skewed(self) -> bool:
        """By more than the standard error of a normal variable's skewness, so that chance seldom says so."""
        skewness = self.mean(self.squares * self.scores) / self.answered
        return bool(np.abs(skewness).mean() > _MOST_SKEWNESS + math.sqrt(6 / self.rows))

    @cached_property
    def rows(self) -> float:
        """Kish's effective number."""
        return 1 / float(self.shares @ self.shares)

    def mean(self, values: Floats) -> Floats:
        return np.asarray(np.einsum("...j,j->...", values, self.shares))


@dataclass(frozen=True, eq=False)
class QuadraticForm:
    """A gradient by the items' covariances, as left' right + diag(diagonal), so that a row costs items, not pairs."""

    left: Floats
    """Terms x items, as is ``right``."""
    right: Floats
    diagonal: Floats

    @classmethod
    def of_correlations(cls, left: Floats, right: Floats, correlation: Floats) -> "QuadraticForm":
        """From a gradient by the correlations. Its diagonal is set so that an item's own spread changes nothing."""
        return cls(left, right, -(cls(left, right, np.zeros(len(correlation))).matrix * correlation).sum(axis=1))

    @property
    def matrix(self) -> Floats:
        product = np.einsum("ti,tj->ij", self.left, self.right)
        return np.asarray((product + product.T) / 2 + np.diag(self.diagonal))

    def normal_variance(self, correlation: Floats) -> float:
        """The variance of one row's influence, if the items are normal."""
        product = np.einsum("ij,kj->ik", self.matrix, correlation)
        return max(2 * float((product * product.T).sum()), 0)

    def influences(self, answers: ItemAnswers) -> Floats:
        """For each row."""
        scores = answers.weighted_scores
        across = (np.einsum("ti,ij->tj", self.left, scores) * np.einsum("ti,ij->tj", self.right, scores)).sum(axis=0)
        with_itself = (self.left * self.right).sum(axis=0)
        by_square = (with_itself + self.diagonal) * answers.answered - with_itself
        influences = across + np.einsum("i,ij->j", by_square / answers.answered**2, answers.squares)
        return np.asarray(influences - answers.mean(influences))


def item_answers(sample: Sample, attributes: list[int], signs: Floats) -> ItemAnswers:
    """These attributes of the sample, times their signs, in evenly spaced rows."""
    rows = slice(None, None, math.ceil(len(sample) / _MOST_ROWS))
    owner, first = sample.owners, sample.starts
    spelled = {block: sample.blocks[block].spelled_out(rows) for block in set(owner[attributes].tolist())}
    values = np.array([spelled[owner[i]][:, i - first[owner[i]]] for i in attributes])
    return ItemAnswers(values * signs[:, None], None if sample.weights is None else sample.weights[rows])


def variance_bound(gradient: QuadraticForm, answers: ItemAnswers, normal: float) -> float:
    """The variance of one row's influence that an interval should allow for. It is never below the ``normal`` one."""
    squares = gradient.influences(answers) ** 2
    # With gaps, the caller counts only the rows that a pair of items shares.
    squares *= float(answers.answered.mean()) ** 2
    weights = answers.shares**2 * answers.rows
    variance = float(weights @ squares)
    error = math.sqrt(float(weights @ (squares - variance) ** 2) / answers.rows)
    departs = answers.are_skewed or variance - error > _CLEARLY_MORE * normal
    if variance < _TINY or not departs:
        return normal
    # A few rows decide the estimate, which is therefore more often too low than too high. So it is raised by half its
    # error, and widened as Student's t is with Satterthwaite's degrees of freedom.
    dof = 2 * (variance / max(error, _TINY)) ** 2
    estimated = (variance + error / 2) * (1 + _STUDENT / dof) ** 2
    # The rows cannot show what they lack. Two rare answers meet by chance in about rows / kurtosis squared of them.
    unseen = normal * (1 + answers.kurtosis**2 / answers.rows)
    return max(estimated, unseen)
