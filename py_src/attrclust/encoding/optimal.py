"""Optimal coding: the class values that correlate most with all the other columns."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from ..base.aliases import Bools, Floats, Ints, Progress, Sizes, quiet
from ..base.matrices import gram
from ..base.numerics import TOLERANCE
from .blocks import NOMINAL, Block, starts
from .products import cross_products

_RARE_ROWS = 5
_RARE_SHARE = 0.02
# One column's classes lie within another's if they tell this share of them. Rare classes and gaps take away the rest.
_NESTED = 0.75


def rare_classes(sizes: Sizes) -> Bools:
    """Classes too small to be fitted: two columns that share a handful of rows would correlate perfectly through them.

    Rare is under half the average class, and under 5 rows or 2% of the rows, whichever is more.
    """
    total, seen = sizes.sum(axis=-1, keepdims=True), (sizes > 0).sum(axis=-1, keepdims=True)
    return np.asarray(
        sizes < np.minimum(np.maximum(_RARE_ROWS, _RARE_SHARE * total), total / (2 * np.maximum(seen, 1)))
    )


def fitted_classes(sizes: Sizes) -> Ints:
    """The class that each counts as: a rare one as -1, or all rare ones as the first if only one class is common."""
    rare = rare_classes(sizes)
    pooled = np.where((~rare).sum(axis=-1) < 2, rare.argmax(axis=-1), -1)
    return np.where(rare, pooled[..., None], np.arange(sizes.shape[-1]))


class Bases(Protocol):
    """Each column's space of centred values, in coordinates in which lengths are standard deviations."""

    @property
    def roots(self) -> dict[int, Floats]:
        """For each nominal block, the square roots of its class sizes; 0 for a class that is left out."""

    def leading_direction(self, block: int) -> Floats:
        """With Q the block's basis and B the other blocks', the leading eigenvector of (Q'B)(Q'B)'."""

    def shared(self, block: int, others: list[int]) -> Floats:
        """For each other block, the sum of its squared canonical correlations with this one."""

    def projected(self, direction: Floats, source: int, target: int) -> Floats:
        """A direction of one nominal block, as near as another can come to it."""


@dataclass(frozen=True, eq=False)
class Spaces:
    """``Bases`` from the products of all their coordinates."""

    overlap: Floats
    """Q'Q for all the columns' bases side by side. A nominal column has one coordinate a class."""
    edges: Ints
    roots: dict[int, Floats]

    def of(self, block: int) -> slice:
        return slice(self.edges[block], self.edges[block + 1])

    def leading_direction(self, block: int) -> Floats:
        others = self.overlap[..., self.of(block), :].copy()
        others[..., self.of(block)] = 0
        strengths, vectors = np.linalg.eigh(gram(others))
        best, direction = strengths > strengths[..., -1:] - TOLERANCE, vectors[..., -1]
        tied = best.sum(axis=-1, keepdims=True) > 1
        if tied.any():
            nearness = np.einsum("...ij,...i->...j", vectors, in_class_order(self.roots[block]))
            direction = np.where(tied, np.einsum("...ij,...j->...i", vectors, nearness * best), direction)
        return np.asarray(direction)

    def shared(self, block: int, others: list[int]) -> Floats:
        squares = (self.overlap[..., self.of(block), :] ** 2).sum(axis=-2)
        return np.add.reduceat(squares, self.edges[:-1], axis=-1)[..., others]

    def projected(self, direction: Floats, source: int, target: int) -> Floats:
        return np.asarray(np.einsum("...ij,...j->...i", self.overlap[..., self.of(target), self.of(source)], direction))


def spaces(blocks: list[Block], progress: Progress = quiet) -> Spaces:
    opened = [fitted_indicators(block) if block.coding in NOMINAL else block for block in blocks]
    products, edges = cross_products(opened, progress, "Fitting the coding"), starts(opened)
    roots = {i: np.sqrt(opened[i].sizes) for i, block in enumerate(blocks) if block.coding in NOMINAL}
    return whitened(products, blocks, edges, roots)


def whitened(products: Floats, blocks: list[Block], edges: Ints, roots: dict[int, Floats]) -> Spaces:
    """From the centred products of one table, or of a stack of them."""
    lengths = np.sqrt(np.maximum(np.einsum("...ii->...i", products), 0))
    for i, root in roots.items():
        lengths[..., edges[i] : edges[i + 1]] = root
    lengths[lengths == 0] = np.inf
    overlap = products / lengths[..., None, :] / lengths[..., None]
    for i, block in enumerate(blocks):
        if block.coding == "multi-choice":
            choices = slice(edges[i], edges[i + 1])
            values, vectors = np.linalg.eigh(overlap[..., choices, choices])
            basis = vectors / np.sqrt(np.where(values > TOLERANCE, values, np.inf))[..., None, :]
            overlap[..., choices, :] = basis.swapaxes(-1, -2) @ overlap[..., choices, :]
            overlap[..., choices] = overlap[..., choices] @ basis
    return Spaces(overlap, edges, roots)


def fitted_indicators(block: Block) -> Block:
    assert block.codes is not None
    codes = block.codes
    if rare_classes(block.sizes).any():
        codes = np.append(fitted_classes(block.sizes), -1).astype(codes.dtype)[codes]
    return Block("one-hot", None, codes, block.classes, None, block.weights)


def optimal_values(blocks: list[Block], progress: Progress = quiet) -> dict[int, Floats]:
    wanted = [i for i, block in enumerate(blocks) if block.coding == "optimal"]
    if not wanted:
        return {}
    bases = spaces(blocks, progress)
    return {i: best_values(bases, i, blocks[i].sizes) for i in wanted}


def best_values(bases: Bases, block: int, sizes: Sizes) -> Floats:
    """Class values with mean 0 and variance 1. A rare class gets the mean."""
    root, direction = bases.roots[block], bases.leading_direction(block)
    if nesting := _nesting(bases, block):
        coarser, is_nested = nesting
        inherited = bases.projected(bases.leading_direction(coarser), coarser, block)
        direction = np.where(is_nested[..., None], inherited, direction)
    joined = fitted_classes(sizes)
    values = np.take_along_axis(direction / np.where(root > 0, root, np.inf), joined, -1)
    return _standardised(np.where(joined >= 0, values, 0.0), sizes)


def _nesting(bases: Bases, block: int) -> tuple[int, Bools] | None:
    """The coarsest column whose classes this one's lie within, as drugs do within theirs; and in which tables they do.

    Any coding of the coarser then suits the finer equally. Each would choose by noise, and the two could be unrelated.
    """
    widths = {other: root.shape[-1] for other, root in bases.roots.items()}
    coarser = [other for other in bases.roots if 2 < widths[other] < widths[block]]
    if not coarser:
        return None
    shared = bases.shared(block, coarser)
    may_nest = (shared >= _NESTED * 2).reshape(-1, len(coarser)).any(axis=0)
    for place in sorted(np.flatnonzero(may_nest).tolist(), key=lambda place: widths[coarser[place]]):
        dimensions = np.count_nonzero(bases.roots[coarser[place]], axis=-1) - 1
        if (is_nested := np.asarray(shared[..., place] >= _NESTED * dimensions)).any():
            return coarser[place], is_nested
    return None


def in_class_order(root: Floats) -> Floats:
    """Where several codings are equally good, the one nearest to this direction is taken."""
    return root / np.arange(1.0, root.shape[-1] + 1)


def _standardised(values: Floats, sizes: Sizes) -> Floats:
    """Signed so that the class farthest from the mean is high."""
    shares = sizes / np.maximum(sizes.sum(axis=-1, keepdims=True), TOLERANCE)
    values = values - (shares * values).sum(axis=-1, keepdims=True)
    spread = np.sqrt((shares * values**2).sum(axis=-1, keepdims=True))
    values /= np.where(spread < TOLERANCE * np.abs(values).max(-1, keepdims=True, initial=TOLERANCE), np.inf, spread)
    farthest = np.abs(values).round(7).argmax(axis=-1, keepdims=True)
    return np.asarray(values * np.sign(np.take_along_axis(values, farthest, -1)))
