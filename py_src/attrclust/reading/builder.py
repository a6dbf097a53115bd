"""Collects rows, a batch at a time, into compact columns."""

import math
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from ..base.aliases import Floats, Ints
from ..base.limits import CELL_CHARACTERS, LARGEST_NUMBER, cell_too_long
from ..base.notices import InputError, Notice, counted
from .header import filled
from .notation import Notation
from .numbers import plain_numbers
from .table import BLANKS, Cells, code_type, coded

_BATCH_CELLS = 100_000


class Record(NamedTuple):
    line: int
    """Where it starts, counted from 1."""
    cells: list[str]


class CellsBuilder:
    """Writes into arrays made once for the expected rows: joining pieces would hold the column twice."""

    def __init__(self, position: int, expected: int, decimal: str | None) -> None:
        """With a ``decimal`` mark, bare numbers are stored as numbers."""
        self._position = position
        self._decimal = decimal
        self._labels: dict[str, int] = {}
        self._codes: Ints = np.empty(expected, np.int8)
        self._numbers: Floats | None = np.empty(expected) if decimal else None
        self._size = 0

    def add_texts(self, texts: Sequence[str]) -> None:
        numbers = plain_numbers(texts, self._decimal) if self._decimal else None
        if numbers is None:
            self.add_coded(*coded(texts))
        else:
            self.add_numbers(numbers)

    def add_coded(self, labels: list[str], codes: Ints) -> None:
        self._put(self._reserve(len(codes)), labels, codes)

    def add_mixed(self, numbers: Floats, others: Ints, labels: list[str], codes: Ints) -> None:
        """Finite numbers, but for the rows ``others``, which hold the coded labels."""
        rows = self._reserve(len(numbers))
        assert self._numbers is not None
        self._codes[rows], self._numbers[rows] = -1, numbers
        if labels:
            self._put(rows.start + others, labels, codes)

    def _put(self, rows: slice | Ints, labels: list[str], codes: Ints) -> None:
        if max(map(len, labels), default=0) > CELL_CHARACTERS:
            raise cell_too_long(f"in column {self._position + 1}")
        values = None if self._numbers is None else self._values(labels)
        textual = [True] * len(labels) if values is None else np.isnan(values).tolist()
        known = self._labels
        renumbered = [
            known.setdefault(text, len(known)) if keep else -1 for text, keep in zip(labels, textual, strict=True)
        ]
        self._codes = self._codes.astype(code_type(len(known)), copy=False)
        self._codes[rows] = np.array(renumbered, self._codes.dtype)[codes]
        if self._numbers is not None and values is not None:
            self._numbers[rows] = values[codes]

    def add_numbers(self, values: Floats) -> None:
        """NaN is a blank cell. Infinities are kept as text, to be reported as unreadable."""
        odd = np.flatnonzero(~(np.abs(values) <= LARGEST_NUMBER))
        texts = ["" if math.isnan(value) else repr(value) for value in values[odd].tolist()]
        self.add_mixed(values, odd, *coded(texts))

    def _values(self, labels: list[str]) -> Floats:
        values = np.full(len(labels), np.nan)
        likely = [i for i, text in enumerate(labels) if text.strip().casefold() not in BLANKS]
        # Halving finds a few words among many numbers without a call for each number.
        groups = [likely]
        while groups:
            group = groups.pop()
            numbers = plain_numbers([labels[i] for i in group], self._decimal or ".")
            if numbers is not None:
                values[group] = numbers
            elif len(group) > 1:
                groups += [group[: len(group) // 2], group[len(group) // 2 :]]
        return values

    def _reserve(self, count: int) -> slice:
        rows = slice(self._size, self._size + count)
        self._size += count
        if self._size > len(self._codes):
            spare = self._size - len(self._codes) + self._size // 4
            self._codes = np.pad(self._codes, (0, spare))
            self._numbers = None if self._numbers is None else np.pad(self._numbers, (0, spare))
        return rows

    def finish(self) -> Cells:
        numbers = None if self._numbers is None else self._numbers[: self._size]
        return Cells(list(self._labels), self._codes[: self._size], numbers)


class Collector:
    """A table's columns while they are read. A short record is padded, under a notice; a long one is an error."""

    def __init__(self, notation: Notation, expected: int) -> None:
        self.builders = [
            CellsBuilder(position, expected, notation.decimal if measured else None)
            for position, measured in enumerate(notation.measured)
        ]
        self._short: list[int] = []

    def add(self, records: Iterable[Record]) -> None:
        width = len(self.builders)
        rows = (item.cells if len(item.cells) == width else self._fitted(item) for item in records if item.cells)
        while batch := list(islice(rows, 1 + _BATCH_CELLS // width)):
            for builder, texts in zip(self.builders, zip(*batch, strict=True), strict=True):
                builder.add_texts(texts)

    def _fitted(self, record: Record) -> list[str]:
        (line, cells), width = record, len(self.builders)
        if filled(cells[width:]):
            raise InputError(
                "ragged-rows",
                f"Line {line:,} has {len(cells):,} cells, but the table has {counted(width, 'column')}, so its values "
                "would land in the wrong columns. Put quotation marks round cells that hold the delimiter, "
                "or set the delimiter.",
            )
        if len(cells) < width and filled(cells) > 1:
            self._short.append(line)
        return cells[:width] + [""] * (width - len(cells))

    def finish(self) -> tuple[list[Cells], list[Notice]]:
        notices = []
        if self._short:
            message = (
                f"Found {counted(len(self._short), 'row')} with fewer cells than the header, the first in line "
                f"{self._short[0]:,}. The cells at the end of each were taken as blank."
            )
            notices.append(Notice("short-rows", message))
        return [builder.finish() for builder in self.builders], notices
