"""The rows of a table in partitions, as the choice of rows and columns asks about them. Each answer is one pass."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from ...base.aliases import Ints
from ...base.settings import Settings
from ...columns import Typed
from ...columns.column import Column
from ...columns.missing import usable
from ...columns.rows import Gaps, Kept, Selection, weights_column
from ...columns.statistics import Statistics
from ...reading.table import Table
from .coding import Plan, Reader
from .passes import map_reduce


@dataclass(frozen=True, eq=False)
class Tally:
    """What one pass counts. The lists have an entry for each of the plan's readers."""

    missing: Ints
    """Over all rows, as are ``gaps``. The rest is of the rows used."""
    gaps: Gaps
    kept: Kept
    statistics: list[Statistics]
    codes: list[list[int]]
    """Those that occur, in order of appearance, with -1 for a gap."""
    weights: Statistics

    def __add__(self, other: "Tally") -> "Tally":
        return Tally(
            missing=self.missing + other.missing,
            gaps=self.gaps + other.gaps,
            kept=self.kept + other.kept,
            statistics=[a + b for a, b in zip(self.statistics, other.statistics, strict=True)],
            codes=[list(dict.fromkeys(a + b)) for a, b in zip(self.codes, other.codes, strict=True)],
            weights=self.weights + other.weights,
        )


def _tally(plan: Plan, partition: pd.DataFrame, number: int) -> Tally:
    part = plan.read(partition)
    weights = np.ones(part.kept.used) if part.weights is None else part.weights
    return Tally(
        missing=part.missing,
        gaps=part.pattern.gaps(),
        kept=part.kept,
        statistics=[reader.statistics(part.columns[reader.name], part.weights) for reader in plan.readers],
        codes=[[] if reader.numbers else pd.unique(part.columns[reader.name]).tolist() for reader in plan.readers],
        weights=Statistics.of_numbers(weights, None),
    )


class RowsInPartitions:
    """The ``RowSource`` of a Dask DataFrame. Its columns are the census's stand-ins."""

    def __init__(self, frame: Any, table: Table, typed: Typed, settings: Settings) -> None:
        self.count = table.rows
        self._frame = frame
        self._readers = {
            column.name: Reader.of(position, item, column, typed.chosen[column.name], settings.missing_tokens)
            for position, (item, column) in enumerate(zip(table.fields, typed.columns, strict=True))
            if column.type != "excluded" or column.name == settings.weights
        }
        weights = None
        if settings.weights:
            weights = self._readers.pop(weights_column(typed.columns, settings.weights).name)
        self._tallies: dict[Plan, Tally] = {}
        self.plan = Plan((), weights, "class")
        """Reads the rows that were selected."""

    @property
    def weights(self) -> Statistics:
        """Of the weights of the rows that were selected; each is 1 if there are none."""
        return self._tallies[self.plan].weights

    def measured(self, columns: list[Column]) -> list[Column]:
        # An excluded column is not read again, so its stand-in's share of gaps must do.
        missing = {column.name: round(column.missing / max(column.rows, 1) * self.count) for column in columns}
        read = [column for column in usable(columns) if column.name in self._readers]
        counts = self._count(self._plan(read, "class")).missing.tolist()
        missing |= {column.name: count for column, count in zip(read, counts, strict=True)}
        return [replace(column, summed=Statistics(self.count, missing[column.name])) for column in columns]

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
            return not tally.missing.any()
        return missing == "class" or not tally.gaps.empty

    def _plan(self, columns: list[Column], missing: str) -> Plan:
        return replace(self.plan, readers=tuple(self._readers[column.name] for column in columns), missing=missing)

    def _count(self, plan: Plan) -> Tally:
        if plan not in self._tallies:
            self._tallies[plan] = map_reduce(self._frame, partial(_tally, plan), Tally.__add__)
        return self._tallies[plan]


def _summary(column: Column, statistics: Statistics, codes: list[int]) -> Column:
    """The column with its statistics, and in place of its rows the two ends of its values, or each code once."""
    if column.values is not None:
        return replace(column, values=np.array([statistics.low, statistics.high]), distinct=None, summed=statistics)
    return replace(column, codes=np.array(codes, np.intp), summed=statistics)
