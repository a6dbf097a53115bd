"""Which rows a way with missing values keeps. The rule is one for a table in memory and for each partition."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Protocol

import numpy as np

from ..base.aliases import Bools, Floats, Ints
from ..base.notices import Fix, InputError, counted, quote
from ..columns.column import Column

FEWEST_ROWS = 3


@dataclass(frozen=True, eq=False)
class Gaps:
    """How the gaps of some columns fall on the rows."""

    complete: int
    """The rows with no gap."""
    empty: int
    """The rows with nothing else."""
    costs: Ints
    """For each column, the rows that only its gaps would drop."""

    def __add__(self, other: "Gaps") -> "Gaps":
        return Gaps(self.complete + other.complete, self.empty + other.empty, self.costs + other.costs)


@dataclass(frozen=True)
class Kept:
    answered: int
    """The rows that their gaps do not rule out."""
    used: int
    """Those of them with a weight above 0."""

    def __add__(self, other: "Kept") -> "Kept":
        return Kept(self.answered + other.answered, self.used + other.used)


class GapPattern:
    """Where the gaps lie in rows that are at hand."""

    def __init__(self, rows: int, absent: Sequence[Bools | None]) -> None:
        """``absent`` has an entry for each column: its missing rows, or None if it has none."""
        self._absent = absent
        self._gaps_in_row = np.zeros(rows, np.int16)
        for mask in absent:
            if mask is not None:
                self._gaps_in_row += mask

    def gaps(self) -> Gaps:
        costs = [0 if mask is None else np.count_nonzero(self._gaps_in_row[mask] == 1) for mask in self._absent]
        complete = int(np.count_nonzero(self._gaps_in_row == 0))
        empty = int(np.count_nonzero(self._gaps_in_row == len(self._absent)))
        return Gaps(complete, empty, np.array(costs))

    def keep(self, missing: str, weights: Floats | None) -> tuple[Ints, Kept]:
        """The rows used under this way with missing values."""
        width = len(self._absent)
        most_gaps = {"drop": 0, "pairwise": width - 1, "class": width}[missing]
        answered = self._gaps_in_row <= most_gaps
        rows = np.flatnonzero(answered if weights is None else answered & (weights > 0))
        return rows, Kept(int(np.count_nonzero(answered)), len(rows))


@dataclass(frozen=True, eq=False)
class Selection:
    columns: list[Column]
    """On the rows used."""
    kept: Kept
    rows: Ints = field(default_factory=lambda: np.empty(0, np.intp))
    """Their positions. Like the weights, they are known only in memory."""
    weights: Floats | None = None


class RowSource(Protocol):
    """A table's rows, wherever they lie. Only the wanted ones are analysed: all, unless there is a filter."""

    @property
    def count(self) -> int: ...

    @property
    def wanted(self) -> int: ...

    def in_all_rows(self, columns: list[Column]) -> list[Column]:
        """The columns, each knowing how many of the table's rows it lacks."""

    def in_wanted_rows(self, columns: list[Column]) -> list[Column]:
        """Likewise for the wanted rows. Excluded columns stay as they are."""

    def gaps(self, columns: list[Column]) -> Gaps:
        """Of columns in the wanted rows, as is the selection."""

    def select(self, columns: list[Column], missing: str) -> Selection: ...


class RowsInMemory:
    def __init__(self, count: int, weights: Floats | None, wanted: Bools | None) -> None:
        self.count = count
        self._places = np.arange(count) if wanted is None else np.flatnonzero(wanted)
        self.wanted = len(self._places)
        self._weights = None if weights is None else weights[self._places]
        self._patterns: dict[tuple[Column, ...], GapPattern] = {}

    def in_all_rows(self, columns: list[Column]) -> list[Column]:
        return columns

    def in_wanted_rows(self, columns: list[Column]) -> list[Column]:
        return [column if column.type == "excluded" else column.take(self._places) for column in columns]

    def gaps(self, columns: list[Column]) -> Gaps:
        return self._pattern(columns).gaps()

    def select(self, columns: list[Column], missing: str) -> Selection:
        rows, kept = self._pattern(columns).keep(missing, self._weights)
        if len(rows) < self.wanted:
            columns = [column.take(rows) for column in columns]
        return Selection(columns, kept, self._places[rows], None if self._weights is None else self._weights[rows])

    def _pattern(self, columns: list[Column]) -> GapPattern:
        key = tuple(columns)
        if key not in self._patterns:
            absent = [column.absent if column.missing else None for column in columns]
            self._patterns[key] = GapPattern(self.wanted, absent)
        return self._patterns[key]


def weights_column(columns: list[Column], name: str) -> Column:
    column = next((column for column in columns if column.name == name), None)
    if column is None:
        raise InputError(
            "unknown-column", f"weights is {quote(name)}, which the table does not have. Correct the name."
        )
    if column.values is None:
        raise bad_weights(name, "are not read as numbers. Name a numeric column, or set this one's type to numeric")
    return column


def case_weights(columns: list[Column], name: str | None, wanted: Bools | None) -> Floats | None:
    """For every row. One that is not wanted needs no weight."""
    if name is None:
        return None
    values = weights_column(columns, name).amounts()
    if wanted is not None:
        values = np.where(wanted, values, 0)
    absent = np.flatnonzero(np.isnan(values))
    if len(absent):
        where = f"{counted(len(absent), 'row')}, the first of them row {absent[0] + 1:,}"
        raise bad_weights(name, f"are missing in {where}. Fill them in, with 0 to leave a row out")
    if values.min() < 0:
        row = int(values.argmin()) + 1
        raise bad_weights(name, f"are negative in row {row:,}. Correct that, with 0 to leave a row out")
    if np.count_nonzero(values) < FEWEST_ROWS:
        raise bad_weights(name, "are zero in all rows, or all but one or two. Name another column")
    return values / weight_unit(float(values[values > 0].mean()))


def weight_unit(mean: float) -> float:
    """What weights are divided by. Class sizes are compared with numbers of rows, which small weights never reach."""
    return min(1.0, mean)


def bad_weights(name: str, fault: str) -> InputError:
    return InputError("bad-weights", f"The weights in {quote(name)} {fault}.", Fix("Use no weights", {"weights": None}))
