"""The rows of a table in partitions, as the choice of rows and columns asks about them. Each answer is one pass."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from ...base.aliases import Ints
from ...base.settings import Settings
from ...columns.column import Column
from ...columns.statistics import Statistics
from ...rows.gaps import Gaps, Kept, Selection, weight_unit, weights_column
from ...rows.where import row_tests
from ...rules.typed import Typed
from .coding import PartitionPlan, Reader
from .passes import map_reduce


@dataclass(frozen=True, eq=False)
class Tally:
    """What one pass counts. The lists have an entry for each of the plan's readers."""

    missing_in_all: Ints
    wanted: int
    missing_in_wanted: Ints
    gaps: Gaps
    kept: Kept
    statistics: list[Statistics]
    """This and the rest are of the rows used."""
    codes: list[list[int]]
    """Those that occur, in order of appearance, with -1 for a gap."""
    weights: Statistics

    def __add__(self, other: "Tally") -> "Tally":
        return Tally(
            missing_in_all=self.missing_in_all + other.missing_in_all,
            wanted=self.wanted + other.wanted,
            missing_in_wanted=self.missing_in_wanted + other.missing_in_wanted,
            gaps=self.gaps + other.gaps,
            kept=self.kept + other.kept,
            statistics=[a + b for a, b in zip(self.statistics, other.statistics, strict=True)],
            codes=[list(dict.fromkeys(a + b)) for a, b in zip(self.codes, other.codes, strict=True)],
            weights=self.weights + other.weights,
        )


def _tally(plan: PartitionPlan, partition: pd.DataFrame, number: int) -> Tally:
    part = plan.read(partition)
    weights = np.ones(part.kept.used) if part.weights is None else part.weights
    return Tally(
        missing_in_all=part.missing_in_all,
        wanted=part.wanted,
        missing_in_wanted=part.missing_in_wanted,
        gaps=part.pattern.gaps(),
        kept=part.kept,
        statistics=[reader.statistics(part.columns[reader.name], part.weights) for reader in plan.readers],
        codes=[[] if reader.numbers else pd.unique(part.columns[reader.name]).tolist() for reader in plan.readers],
        weights=Statistics.of_numbers(weights, None),
    )


class RowsInPartitions:
    """The ``RowSource`` of a Dask DataFrame. Its columns are the census's stand-ins."""

    def __init__(self, frame: Any, typed: Typed, settings: Settings) -> None:
        table = typed.table
        self.count = table.rows
        self._frame = frame
        self._tallies: dict[PartitionPlan, Tally] = {}
        positions = {item.name: position for position, item in enumerate(table.fields)}

        def reader(column: Column) -> Reader:
            position = positions[column.name]
            chosen = typed.chosen[column.name]
            return Reader.of(position, table.fields[position], column, chosen, settings.missing_tokens)

        included = [c for c in typed.columns if c.type != "excluded" and c.name != settings.weights]
        self._readers = {column.name: reader(column) for column in included}
        tests = tuple((reader(c), test) for c, test in row_tests(typed.columns, table.fields, settings).items())
        weights = reader(weights_column(typed.columns, settings.weights)) if settings.weights else None
        self.plan = PartitionPlan(tuple(self._readers.values()), tests, weights, "class")
        """Reads the rows that were selected."""
        # The first pass, over every column that may be used.
        self._first = self._count(self.plan)
        self.wanted = self._first.wanted
        if self._first.kept.used:
            self.plan = replace(self.plan, weight_unit=weight_unit(self._first.weights.mean))

    @property
    def weights(self) -> Statistics:
        """Of the weights of the rows that were selected; each is 1 if there are none."""
        return self._tallies[self.plan].weights

    def in_all_rows(self, columns: list[Column]) -> list[Column]:
        # An excluded column is not read again, so its stand-in's share of gaps must do.
        missing = {column.name: round(column.missing / max(column.rows, 1) * self.count) for column in columns}
        missing |= dict(zip(self._readers, self._first.missing_in_all.tolist(), strict=True))
        return [replace(column, summed=Statistics(self.count, missing[column.name])) for column in columns]

    def in_wanted_rows(self, columns: list[Column]) -> list[Column]:
        tally, narrowed = self._first, {column.name: column for column in columns}
        for place, name in enumerate(self._readers):
            summary = _summary(narrowed[name], tally.statistics[place], tally.codes[place])
            narrowed[name] = replace(summary, summed=Statistics(self.wanted, int(tally.missing_in_wanted[place])))
        return list(narrowed.values())

    def gaps(self, columns: list[Column]) -> Gaps:
        return self._count(self._plan(columns, "class")).gaps

    def select(self, columns: list[Column], missing: str) -> Selection:
        every_row = self._plan(columns, "class")
        if self._keeps_every_row(self._count(every_row), missing):
            self.plan = every_row
        else:
            self.plan = self._plan(columns, missing)
        tally = self._count(self.plan)
        return Selection(list(map(_summary, columns, tally.statistics, tally.codes)), tally.kept)

    def _keeps_every_row(self, tally: Tally, missing: str) -> bool:
        """Then the pass that counted the gaps has measured the columns too."""
        if missing == "drop":
            return not tally.missing_in_wanted.any()
        return missing == "class" or not tally.gaps.empty

    def _plan(self, columns: list[Column], missing: str) -> PartitionPlan:
        return replace(self.plan, readers=tuple(self._readers[column.name] for column in columns), missing=missing)

    def _count(self, plan: PartitionPlan) -> Tally:
        if plan not in self._tallies:
            self._tallies[plan] = map_reduce(self._frame, partial(_tally, plan), Tally.__add__)
        return self._tallies[plan]


def _summary(column: Column, statistics: Statistics, codes: list[int]) -> Column:
    """The column with its statistics, and in place of its rows the two ends of its values, or each code once."""
    if column.values is not None:
        return replace(column, values=np.array([statistics.low, statistics.high]), distinct=None, summed=statistics)
    return replace(column, codes=np.array(codes, np.intp), summed=statistics)
