"""Refits the optimal coding of hundreds of classes from the rows, without a matrix of classes x classes."""

from collections.abc import Callable

import numpy as np

from ..base.aliases import Floats
from ..base.numerics import TOLERANCE
from .blocks import NOMINAL, Block
from .optimal import fitted_indicators, in_class_order
from .shapes import Basis

# With fewer classes in all, or fewer to a nominal column on average, one product of all the classes is as quick.
_MANY_CLASSES = 500
_MANY_A_COLUMN = 25
# Enough to tell apart two eigenvalues that differ by half a percent. Closer ones give equally good codings.
_LANCZOS_STEPS = 50


def has_many_classes(blocks: list[Block]) -> bool:
    classes = [block.classes for block in blocks if block.coding in NOMINAL]
    return sum(classes) >= max(_MANY_CLASSES, _MANY_A_COLUMN * len(classes))


class RowSpaces:
    """``Bases`` of one table, which go through its rows at each use."""

    def __init__(self, blocks: list[Block]) -> None:
        count = len(blocks[0])
        self._weights = np.ones(count) if blocks[0].weights is None else blocks[0].weights
        nominal = {i: fitted_indicators(block) for i, block in enumerate(blocks) if block.coding in NOMINAL}
        self.roots: dict[int, Floats] = {i: np.sqrt(block.sizes) for i, block in nominal.items()}
        # Slot 0 takes the rows that have no fitted class.
        self._slots = {i: np.asarray(block.codes, np.intp) + 1 for i, block in nominal.items()}
        self._inverse = {i: np.append(0, 1 / np.where(root > 0, root, np.inf)) for i, root in self.roots.items()}
        self._constant = {i: np.append(0, root / (np.linalg.norm(root) or 1)) for i, root in self.roots.items()}
        others = [self._orthonormal(block) for block in blocks if block.coding not in NOMINAL]
        self._others = np.concatenate([np.empty((0, count)), *others]) / np.sqrt(self._weights)

    def _orthonormal(self, block: Block) -> Floats:
        values = np.empty((block.width, len(block)))
        block.centred(slice(None), values)
        return Basis(values / (np.abs(values).max() or 1), ~block.absent(slice(None)), self._weights).orthonormal

    def _in_rows(self, block: int, direction: Floats) -> Floats:
        """Each row's value. Here a direction starts with slot 0."""
        return np.asarray((direction * self._inverse[block])[self._slots[block]])

    def _in_classes(self, block: int, weighted: Floats) -> Floats:
        """The centred direction that is nearest to these values, which are given times their rows' weights."""
        constant = self._constant[block]
        direction = np.bincount(self._slots[block], weighted, len(constant)) * self._inverse[block]
        return np.asarray(direction - constant * (constant @ direction))

    def leading_direction(self, block: int) -> Floats:
        def through_the_others(direction: Floats) -> Floats:
            weighted = self._in_rows(block, direction) * self._weights
            total = np.einsum("i,ij->j", np.einsum("ij,j->i", self._others, weighted), self._others)
            for other in self.roots:
                if other != block:
                    total += self._in_rows(other, self._in_classes(other, weighted))
            return self._in_classes(block, total * self._weights)

        start, constant = np.append(0, in_class_order(self.roots[block])), self._constant[block]
        return _lanczos(through_the_others, start - constant * (constant @ start))[1:]

    def shared(self, block: int, others: list[int]) -> Floats:
        return np.array([self._shared(block, other) for other in others])

    def _shared(self, first: int, second: int) -> float:
        """The squares of the filled cells of the two columns' table, less the part that their constants take."""
        size = len(self._inverse[second])
        cells, places = np.unique(self._slots[first] * size + self._slots[second], return_inverse=True)
        down, across = np.divmod(cells, size)
        overlaps = np.bincount(places, self._weights) * self._inverse[first][down] * self._inverse[second][across]
        by_row = np.bincount(down, overlaps * self._constant[second][across])
        by_column = np.bincount(across, overlaps * self._constant[first][down], size)
        return float(
            overlaps @ overlaps - by_row @ by_row - by_column @ by_column + (by_column @ self._constant[second]) ** 2
        )

    def projected(self, direction: Floats, source: int, target: int) -> Floats:
        return self._in_classes(target, self._in_rows(source, np.append(0, direction)) * self._weights)[1:]


def _lanczos(times: Callable[[Floats], Floats], start: Floats) -> Floats:
    """A symmetric map's leading eigenvector. Of several, the one nearest to ``start``."""
    basis, images = np.zeros((2, _LANCZOS_STEPS, len(start)))
    count, rest = 0, start
    while count < _LANCZOS_STEPS and (length := np.linalg.norm(rest)) > TOLERANCE:
        basis[count] = rest / length
        images[count] = rest = times(basis[count])
        count += 1
        for _ in range(2):  # once leaves rounding errors that grow
            rest = rest - (basis[:count] @ rest) @ basis[:count]
    if not count:
        return np.zeros(len(start))
    return np.asarray(np.linalg.eigh(basis[:count] @ images[:count].T)[1][:, -1] @ basis[:count])
