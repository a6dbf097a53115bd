"""What each worker does with a partition: types its cells as the census decided, and chooses its rows."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ...base.aliases import Bools, Floats, Ints
from ...base.settings import ColumnSettings
from ...columns.classes import OTHER
from ...columns.column import Column
from ...columns.statistics import Statistics
from ...encoding.blocks import Block
from ...encoding.model import Coder
from ...reading.formats.frame import field_of
from ...reading.table import Field
from ...rows.gaps import GapPattern, Kept, bad_weights
from ...rows.where import RowTest


@dataclass(frozen=True, eq=False)
class Reader:
    """Gives a column's values, NaN where missing; or its codes, -1 where missing."""

    name: str
    position: int
    numbers: Coder | None
    classes: int = 0
    codes: dict[str, int] = field(default_factory=dict)
    unseen: int = -1

    @classmethod
    def of(
        cls, position: int, item: Field, column: Column, chosen: ColumnSettings, tokens: tuple[str, ...]
    ) -> "Reader":
        if column.codes is None:
            hollow = replace(column, type="numeric", values=None, distinct=None)
            return cls(column.name, position, Coder(hollow, chosen, tokens, (), Block("numeric")))
        cells = item.cells.as_text()
        codes = np.full(len(cells.labels), -1)
        codes[cells.codes] = column.codes
        unseen = column.levels.index(OTHER) if OTHER in column.levels else -1
        code_of = dict(zip(cells.labels, codes.tolist(), strict=True))
        return cls(column.name, position, None, len(column.levels), code_of, unseen)

    def read(self, part: pd.DataFrame) -> NDArray[Any]:
        item = field_of("", part.iloc[:, self.position])
        if self.numbers:
            return np.asarray(self.numbers.code(item, None, np.zeros(0, bool))[0].values)
        cells = item.cells.as_text()
        return np.array([self.codes.get(label, self.unseen) for label in cells.labels], np.intp)[cells.codes]

    def statistics(self, data: NDArray[Any], weights: Floats | None) -> Statistics:
        if self.numbers:
            return Statistics.of_numbers(data, weights)
        return Statistics.of_classes(data, self.classes, weights)


@dataclass(frozen=True, eq=False)
class CodedPartition:
    """One partition as the analysis uses it."""

    columns: dict[str, NDArray[Any]]
    """The values or codes of the rows used."""
    weights: Floats | None
    kept: Kept
    wanted: int
    """The rows that pass the filter."""
    missing_in_all: Ints
    """For each column."""
    missing_in_wanted: Ints
    pattern: GapPattern


@dataclass(frozen=True)
class PartitionPlan:
    """How to read a partition, and which of its rows to use."""

    readers: tuple[Reader, ...]
    tests: tuple[tuple[Reader, RowTest], ...]
    weights: Reader | None
    missing: str
    weight_unit: float = 1

    def read(self, part: pd.DataFrame) -> CodedPartition:
        wanted = np.ones(len(part), bool)
        for reader, test in self.tests:
            wanted &= test.passes(reader.read(part))
        places = np.flatnonzero(wanted)
        columns = {reader.name: reader.read(part) for reader in self.readers}
        in_all = [absent(data) for data in columns.values()]
        in_wanted = [mask[places] for mask in in_all] if self.tests else in_all
        pattern = GapPattern(len(places), in_wanted)
        weights = self._weights(part, places)
        rows, kept = pattern.keep(self.missing, weights)
        used = places[rows]
        return CodedPartition(
            columns={name: data[used] for name, data in columns.items()},
            weights=None if weights is None else weights[rows],
            kept=kept,
            wanted=len(places),
            missing_in_all=np.array([np.count_nonzero(mask) for mask in in_all], int),
            missing_in_wanted=np.array([np.count_nonzero(mask) for mask in in_wanted], int),
            pattern=pattern,
        )

    def _weights(self, part: pd.DataFrame, rows: Ints) -> Floats | None:
        if self.weights is None:
            return None
        weights: Floats = self.weights.read(part)[rows]
        if not (weights >= 0).all():
            fault = "are missing or negative in some rows. Correct them, with 0 to leave a row out"
            raise bad_weights(self.weights.name, fault)
        return weights / self.weight_unit


def absent(data: NDArray[Any]) -> Bools:
    return np.isnan(data) if data.dtype.kind == "f" else data < 0
