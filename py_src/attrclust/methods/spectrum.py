"""From a correlation matrix to loadings, and to the number of factors worth keeping."""

from functools import cached_property
from typing import Self

import numpy as np

from ..base.aliases import Floats, Ints
from ..base.numerics import TOLERANCE

# Eigenvalues, or entries of a vector, that differ by less than these are equal.
_TIED = 1e-8
_TIED_ENTRIES = 1e-7
# For each attribute, what rounding may add to an eigenvalue of 0.
_ROUNDING = 1e-11
_PERCENTAGE = 0.7
_LARGEST_TURNED_NULL_SPACE = 50
# Up to this many attributes, all the eigenvectors cost less than iterating a subspace does.
_FULL = 120
_SUBSPACE = 8
_SUBSPACE_ROUNDS = 12


class Spectrum:
    """The eigenvalues and eigenvectors of a correlation matrix. The vectors cost the most, and wait until needed."""

    def __init__(self, matrix: Floats) -> None:
        self.matrix = matrix
        self._rising: Floats | None = None

    @property
    def rising(self) -> Floats:
        """The eigenvalues as computed. Pairwise correlations can give negative ones."""
        if self._rising is None:
            self._rising = np.linalg.eigvalsh(self.matrix)
        return self._rising

    @cached_property
    def values(self) -> Floats:
        """Falling, none negative."""
        return np.where(self.rising > _ROUNDING * len(self.rising), self.rising, 0.0)[::-1]

    @cached_property
    def vectors(self) -> Floats:
        """The same on every machine. Nothing is inverted, since the matrix is often singular."""
        rising, vectors = np.linalg.eigh(self.matrix)
        if self._rising is None:
            self._rising = rising
        return _untied(self.values, vectors[:, ::-1].copy())

    def solved(self) -> Self:
        """With the vectors computed first, which gives the values too."""
        _ = self.vectors
        return self

    @cached_property
    def rank(self) -> int:
        return int(np.count_nonzero(self.values))

    def loadings(self, count: int | None = None) -> Floats:
        """L = U sqrt(Lambda): attributes x the first ``count`` factors."""
        return self.vectors[:, :count] * np.sqrt(self.values[:count])

    def cumulative(self) -> Floats:
        """The variance of each attribute that the first 1, 2, ... factors reproduce."""
        return np.cumsum(self.vectors**2 * self.values, axis=1)

    @cached_property
    def weakest(self) -> tuple[Floats, Ints]:
        """For each number of factors, MinVar and the first attribute that has it."""
        cumulative = self.cumulative()
        least = cumulative.min(axis=0)
        return np.minimum(least, 1), (cumulative <= least + TOLERANCE).argmax(axis=0)

    @property
    def scree(self) -> Floats:
        return self.values / len(self.values)

    @property
    def average(self) -> Floats:
        return np.minimum(np.cumsum(self.scree), 1)

    def whole(self, count: int) -> int:
        """``count``, raised to the end of a run of tied eigenvalues: inside one the basis is arbitrary."""
        count = min(count, self.rank)
        while 0 < count < self.rank and self.values[count - 1] - self.values[count] < _TIED:
            count += 1
        return count

    def enough_for(self, min_variance: float) -> int:
        """The fewest factors that reproduce more than ``min_variance`` of every attribute."""
        return min(self.rank, 1 + int(np.count_nonzero(self.weakest[0] <= min_variance + TOLERANCE)))

    def criteria(self) -> dict[str, int]:
        """The counts that the classical criteria give: 70% on average, eigenvalue >= 1, at most half the attributes."""
        return {
            "percentage": 1 + int(np.count_nonzero(self.average < _PERCENTAGE - TOLERANCE)),
            "eigenvalue": int(np.count_nonzero(self.values >= 1 - TOLERANCE)),
            "half": max(1, len(self.values) // 2),
        }


def _untied(values: Floats, vectors: Floats) -> Floats:
    edges = np.flatnonzero(np.diff(values, prepend=np.inf, append=-np.inf) < -_TIED)
    weights = 1 / np.sqrt(np.arange(1.0, len(values) + 1))
    for start, stop in zip(edges[:-1].tolist(), edges[1:].tolist(), strict=True):
        # Within a tie, turn the basis to favour earlier attributes. A large null space loads on nothing, and is left.
        if stop - start > 1 and (values[start] or stop - start <= _LARGEST_TURNED_NULL_SPACE):
            tied = vectors[:, start:stop]
            vectors[:, start:stop] = tied @ np.linalg.eigh((tied.T * weights) @ tied)[1][:, ::-1]
    return vectors * signs(vectors)


def leading(links: Floats, count: int) -> Floats:
    """Attributes x ``count``: the loadings of the first components of a matrix that has 0 in place of its diagonal."""
    basis = None
    if len(links) > _FULL:
        # A few products find the leading subspace of a large group at a fraction of the cost of all its vectors.
        basis = links[:: len(links) // _SUBSPACE][:_SUBSPACE]
        for _ in range(_SUBSPACE_ROUNDS):
            basis = np.linalg.qr((np.einsum("kj,ij->ki", basis, links) + basis).T)[0].T.copy()
        links = basis @ np.einsum("kj,ij->ik", basis, links)
    values, vectors = np.linalg.eigh(links)
    loadings = (vectors * np.sqrt(np.maximum(values + 1, 0)))[:, : -count - 1 : -1]
    return np.asarray(loadings if basis is None else basis.T @ loadings)


def signs(columns: Floats) -> Floats:
    """+1 or -1 for each column, so that its largest entry is positive; the first one, if several tie."""
    sizes = np.abs(columns)
    largest = (sizes >= sizes.max(axis=0) - _TIED_ENTRIES).argmax(axis=0)
    return np.where(columns[largest, np.arange(columns.shape[1])] < 0, -1.0, 1.0)
