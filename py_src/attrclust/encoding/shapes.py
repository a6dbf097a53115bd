"""The strength of a link of any shape: the first canonical correlation between two columns' bases, less chance.

A nominal column's basis is a 0/1 variable for each class. That of numbers or ordered answers is a cubic in their ranks.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, combinations_with_replacement

import numpy as np

from ..base.aliases import Bools, Floats, Ints
from ..base.matrices import gram
from ..base.numerics import chi2_tail
from .blocks import NOMINAL, Block
from .ranks import tied_ranks

_DEGREE = 3
# Two rare classes can coincide by chance, and would then correlate perfectly. They are pooled, as are the last of many.
_FEWEST_ROWS_A_CLASS = 8
_MOST_CLASSES = 20
_FEWEST_SHARED_ROWS = 20
# A direction with less of the basis's variance than this follows from the others.
_DEPENDENT = 1e-7


@dataclass(frozen=True, eq=False)
class Basis:
    variables: Floats
    """Variables x rows. They may depend on each other."""
    present: Bools
    weights: Floats

    @cached_property
    def orthonormal(self) -> Floats:
        """Centred directions x rows, with 0 in the gaps."""
        return self.within(self.present)

    def within(self, rows: Bools) -> Floats:
        weights = self.weights * rows
        if not (total := weights.sum()):
            return np.zeros((0, len(rows)))
        means = np.einsum("ij,j->i", self.variables, weights) / total
        centred = (self.variables - means[:, None]) * np.sqrt(weights / total)
        variances, directions = np.linalg.eigh(gram(centred))
        kept = variances > _DEPENDENT
        return np.asarray(np.einsum("ij,ik->jk", directions[:, kept] / np.sqrt(variances[kept]), centred))


def width_of(block: Block) -> int:
    """The most directions that its basis can have."""
    if block.coding in NOMINAL:
        return min(block.classes, _MOST_CLASSES)
    return min(block.width, _MOST_CLASSES) if block.coding == "multi-choice" else _DEGREE


def basis_of(block: Block, degree: int = _DEGREE) -> Basis:
    present = ~block.absent(slice(None))
    weights = np.ones(len(block)) if block.weights is None else block.weights
    if block.coding in NOMINAL:
        assert block.codes is not None
        variables = (block.codes == common_classes(block.codes, block.classes)[:, None]) * 1.0
    elif block.coding == "multi-choice":
        variables = np.nan_to_num(block.spelled_out().T[:_MOST_CLASSES])
    else:
        values = block.values if block.values is not None else block.spelled_out()[:, 0]
        ranks = np.where(present, 2 * tied_ranks(values) / max(int(np.count_nonzero(present)), 1) - 1, 0)
        variables = np.array(list(accumulate([ranks] * degree, np.multiply)))
    return Basis(variables, present, weights)


def common_classes(codes: Ints, classes: int) -> Ints:
    """The largest first. The rest form one class, which joins the last of these if it is rare too."""
    sizes = np.bincount(codes + 1, minlength=classes + 1)[1:]
    largest = np.argsort(-sizes, kind="stable")[:_MOST_CLASSES]
    common = largest[sizes[largest] >= _FEWEST_ROWS_A_CLASS]
    return common if sizes.sum() - sizes[common].sum() >= _FEWEST_ROWS_A_CLASS else common[:-1]


def _less_chance(squares: Floats, rows: Floats, first: int, second: int) -> Floats:
    """Between unrelated bases of these sizes, the largest square is about this (Johnstone, 2008)."""
    chance = (math.sqrt(first - 0.5) + math.sqrt(second - 0.5)) ** 2 / np.maximum(rows, 1)
    beyond = (squares - chance) / np.maximum(1 - chance, _DEPENDENT)
    return np.where(rows >= _FEWEST_SHARED_ROWS, np.sqrt(np.clip(beyond, 0, 1)), 0.0)


def strength(first: Basis, second: Basis) -> tuple[float, float]:
    """In the rows that the two share; and a p-value, which errs on the high side."""
    shared = first.present & second.present
    a, b = (
        side.orthonormal if np.array_equal(side.present, shared) else side.within(shared) for side in (first, second)
    )
    if not (len(a) and len(b)):
        return 0.0, 1.0
    weights = first.weights[shared]
    rows = weights.sum() ** 2 / (weights @ weights)
    square = np.linalg.eigvalsh(gram(np.einsum("ik,jk->ij", a, b)))[-1]
    return float(_less_chance(square, rows, len(a), len(b))), chi2_tail(float(rows * square), len(a) * len(b))


def all_strengths(bases: list[Basis]) -> Floats:
    """Bases x bases, from one product. With gaps it is a close estimate of ``strength``."""
    directions = [basis.orthonormal for basis in bases]
    widths = np.array([len(part) for part in directions])
    starts, overlaps = np.cumsum(widths) - widths, gram(np.concatenate(directions))
    present = np.array([basis.present for basis in bases], float)
    shared = np.full((len(bases),) * 2, float(present.shape[1])) if present.all() else gram(present)
    # Each basis has unit length in its own rows, of which a pair's product sums only those that are shared.
    stretch = np.outer(shared.diagonal(), shared.diagonal()) / np.maximum(shared, 1) ** 2
    strengths = np.zeros((len(bases), len(bases)))
    for narrow, wide in combinations_with_replacement(np.unique(widths[widths > 0]).tolist(), 2):
        first, second = np.flatnonzero(widths == narrow), np.flatnonzero(widths == wide)
        down, across = starts[first, None] + np.arange(narrow), starts[second, None] + np.arange(wide)
        pairs = overlaps[down[:, None, :, None], across[None, :, None, :]]
        places = np.ix_(first, second)
        squares = np.minimum(_largest_squares(pairs) * stretch[places], 1)
        strengths[places] = _less_chance(squares, shared[places], narrow, wide)
    return np.maximum(strengths, strengths.T)


def _largest_squares(pairs: Floats) -> Floats:
    """The largest squared singular value of each matrix in a stack."""
    products = np.einsum("...ik,...jk->...ij", pairs, pairs)
    return products[..., 0, 0] if products.shape[-1] == 1 else np.linalg.eigvalsh(products)[..., -1]
