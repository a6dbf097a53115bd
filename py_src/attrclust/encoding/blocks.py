"""Encoded columns. A block stands for the attributes that one column becomes, without spelling them out."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from ..base.aliases import Bools, Floats, Ints, Sizes
from ..columns.statistics import Statistics

Coding = Literal["numeric", "ordinal", "multi-choice", "cardinality", "one-hot", "optimal"]
NOMINAL = ("cardinality", "one-hot", "optimal")


@dataclass(frozen=True, eq=False)
class Block:
    """Either ``values`` (NaN where missing), or ``codes`` (-1 where missing) of ``classes`` classes.

    ``table`` is classes x attributes: each class's value. One-hot needs none.
    """

    coding: Coding
    values: Floats | None = None
    codes: Ints | None = None
    classes: int = 0
    table: Floats | None = None
    weights: Floats | None = None
    """Of the rows. All blocks of a sample have the same."""
    measured: Statistics | None = None
    """The statistics, if they were taken beforehand. A partition's block has those of the whole table."""

    def __len__(self) -> int:
        return len(self._data)

    @property
    def _data(self) -> Floats | Ints:
        data = self.codes if self.values is None else self.values
        assert data is not None
        return data

    @property
    def width(self) -> int:
        if self.coding == "one-hot":
            return self.classes
        return 1 if self.table is None else int(self.table.shape[1])

    @cached_property
    def statistics(self) -> Statistics:
        """Everything else that is known of the block follows from these and from its table."""
        if self.measured is not None:
            return self.measured
        if self.values is not None:
            return Statistics.of_numbers(self.values, self.weights)
        assert self.codes is not None
        return Statistics.of_classes(self.codes, self.classes, self.weights)

    @property
    def sizes(self) -> Sizes:
        """Of the classes, in rows or in weight."""
        return self.statistics.sizes

    @property
    def gaps(self) -> int:
        return self.statistics.missing

    @property
    def mass(self) -> float:
        """The number, or the weight, of the rows that have a value."""
        return self.statistics.mass

    def absent(self, rows: slice) -> Bools:
        return self._data[rows] < 0 if self.values is None else np.isnan(self.values[rows])

    @cached_property
    def mean(self) -> Floats:
        """Each attribute's mean over the rows that have a value."""
        if self.values is not None:
            return np.array([self.statistics.mean])
        return np.asarray((self.sizes if self.table is None else self.sizes @ self.table) / (self.mass or 1))

    @cached_property
    def deviation(self) -> Floats:
        """Sample standard deviations, as R and SPSS use for scores."""
        count = self.statistics.count
        dof = self.mass * (count - 1) / count if count > 1 else np.inf
        if self.values is not None:
            return np.asarray(np.sqrt([self.statistics.squares / dof]) * self.statistics.unit)
        squares = self.sizes * (1 - self.mean) if self.table is None else self.sizes @ (self.table - self.mean) ** 2
        return np.asarray(np.sqrt(squares / dof))

    @cached_property
    def ends(self) -> tuple[float, float]:
        """The lowest and the highest value of any of its attributes."""
        if not self.statistics.count:
            return 0.0, 0.0
        if self.values is not None:
            return self.statistics.low, self.statistics.high
        if self.coding == "one-hot":
            return 0.0, 1.0
        assert self.table is not None
        return float(np.fmin.reduce(self.table, None)), float(np.fmax.reduce(self.table, None))

    @property
    def scale(self) -> float:
        """A size of the centred values, by which their powers neither overflow nor vanish. 0 if constant."""
        return 1.0 if self.values is None else self.ends[1] - self.ends[0]

    @cached_property
    def _centred_table(self) -> Floats:
        """Attributes x (classes + 1); the last entry, 0, serves code -1."""
        table = np.eye(self.classes) if self.table is None else self.table
        centred = np.zeros((self.width, self.classes + 1))
        seen = table[self.sizes > 0]
        if len(seen):
            centred[:, :-1] = ((table - self.mean) * (np.ptp(seen, axis=0) > 0)).T
        return centred

    def centred(self, rows: slice, out: Floats) -> None:
        """Write attributes x rows, with the mean taken off and 0 where missing."""
        if self.values is None:
            assert self.codes is not None
            # Indexing one row at a time is seven times as fast as ``take`` in the browser's NumPy.
            codes = self.codes[rows].astype(np.intp)
            for values, row in zip(self._centred_table, out, strict=True):
                row[:] = values[codes]
            return
        self.statistics.centre(self.values[rows], out[0])

    def spelled_out(self, rows: slice = slice(None)) -> Floats:
        """Rows x attributes, NaN where missing."""
        if self.values is not None:
            return self.values[rows, None].astype(float)
        assert self.codes is not None
        codes = self.codes[rows]
        values = (codes[:, None] == np.arange(self.classes)) * 1.0 if self.table is None else self.table[codes]
        return np.where(codes[:, None] < 0, np.nan, values)

    def take(self, rows: Ints, weights: Floats | None) -> "Block":
        """These rows, with the weights that they are to have."""
        return self.with_rows(self._data[rows], weights)

    def with_rows(self, data: NDArray[Any], weights: Floats | None, measured: Statistics | None = None) -> "Block":
        """The same coding of other values or codes. They are measured anew, unless ``measured`` is given."""
        if self.values is not None:
            return replace(self, values=data, weights=weights, measured=measured)
        return replace(self, codes=data, weights=weights, measured=measured)

    def valued(self, values: Floats) -> "Block":
        """The same classes, as one attribute with these values."""
        return replace(self, table=np.asarray(values, float)[:, None])


def effective_rows(block: Block) -> float:
    """Kish's number of unweighted rows that would be as precise."""
    weights = None if block.weights is None else block.weights / block.weights.max()
    return len(block) if weights is None else float(weights.sum() ** 2 / (weights**2).sum())


def owners(blocks: list[Block]) -> Ints:
    """For each attribute, the position of its block."""
    return np.repeat(np.arange(len(blocks)), [block.width for block in blocks])


def starts(blocks: list[Block]) -> Ints:
    """Where each block's attributes start, and at the end how many there are."""
    return np.cumsum([0, *(block.width for block in blocks)], dtype=np.intp)
