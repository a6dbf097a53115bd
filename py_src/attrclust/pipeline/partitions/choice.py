"""Chooses the rows and columns of a table in partitions, by the rules that hold in memory."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ...base.notices import InputError, quote
from ...base.settings import Settings
from ...columns import Typed
from ...columns.column import Column
from ...columns.detect import without_gappy
from ...columns.losses import Loss, most_gaps
from ...columns.missing import FEWEST_ROWS, fill_gaps, usable, way_with_gaps
from ...reading.table import Table
from .coding import Moments, Plan, Reader, Tally, tally
from .passes import map_reduce


def _counted(column: Column, missing: int, rows: int) -> Column:
    """With the whole table's gaps in place of its stand-in's."""
    counted = replace(column)
    vars(counted).update(missing=missing, absent=np.broadcast_to(False, rows))
    vars(counted).update({} if column.values is None else {"extremes": column.extremes})
    return counted


def choose(
    frame: Any, table: Table, typed: Typed, settings: Settings
) -> tuple[list[Column], list[Column], Plan, Tally, Loss, str]:
    """All the columns, those used, how to read them, and what was done about gaps."""
    columns = {column.name: column for column in typed.columns}
    readers = {
        c.name: Reader.of(i, item, c, typed.chosen[c.name], settings.missing_tokens)
        for i, (item, c) in enumerate(zip(table.fields, typed.columns, strict=True))
        if c.type != "excluded" or (c.name == settings.weights and c.values is not None)
    }
    weights = readers.pop(settings.weights, None) if settings.weights else None
    if settings.weights and not (weights and weights.numbers):
        raise InputError("bad-weights", f"The table has no numeric column {quote(settings.weights)}. Correct the name.")
    gaps = {c.name: round(c.missing / max(len(c.absent), 1) * table.rows) for c in typed.columns}
    tallies: dict[tuple[object, ...], tuple[Plan, Tally]] = {}

    def count(drop: bool) -> tuple[list[str], Plan, Tally]:
        names = [column.name for column in usable(list(columns.values())) if column.name in readers]
        plan = Plan([readers[name] for name in names], weights, drop)
        if (key := (drop, *plan.readers)) not in tallies:
            tallies[key] = plan, map_reduce(frame, partial(tally, plan), Tally.__add__)
        return names, *tallies[key]

    names, _, found = count(False)
    gaps |= dict(zip(names, found.losses.missing.tolist(), strict=True))
    for name, column in columns.items():
        flat = column.type != "excluded" and not column.varies and not (settings.missing == "class" and gaps[name])
        judged = without_gappy(_counted(column, gaps[name], table.rows), typed.chosen[name], settings)
        judged = judged if judged.type == "excluded" != column.type else column
        columns[name] = column.excluded("The same value in every row.") if flat else judged
    names, plan, found = count(False)
    gappy, complete = (
        sorted((name for name in names if gaps[name]), key=lambda name: -gaps[name]),
        found.losses.complete,
    )
    missing = way_with_gaps(settings, complete, table.rows) if gappy else "drop"
    filled = {}
    if missing == "class":
        for name, sizes, spread in zip(names, found.sizes, found.spreads, strict=True):
            filled[name], filling = _filled(columns[name], sizes, spread)
            readers[name] = replace(readers[name], filling=filling)
    names, plan, found = count(missing == "drop" and bool(gappy))
    if found.losses.used < FEWEST_ROWS:
        raise InputError(
            "too-few-rows", "Missing values or weights of 0 leave under three rows. Exclude the gappy columns."
        )
    kept = [i for i, spread in enumerate(found.spreads) if spread.low < spread.high]
    flat_names = [name for i, name in enumerate(names) if i not in kept]
    if flat_names:
        columns |= {name: columns[name].excluded("The same value in every row that is used.") for name in flat_names}
        usable(list(columns.values()))
        plan = replace(plan, shown=kept)
        losses = replace(found.losses, costs=found.losses.costs[kept])
        found = Tally(losses, [found.spreads[i] for i in kept], [found.sizes[i] for i in kept], found.weights)
    worst = most_gaps({name: gaps[name] for name in gappy})
    loss = Loss(table.rows, found.losses.answered, found.losses.used, complete, tuple(gappy), worst, flat_names)
    used = [filled.get(names[i], columns[names[i]]) for i in kept]
    return [_counted(c, gaps[c.name], table.rows) for c in columns.values()], used, plan, found, loss, missing


def _filled(column: Column, sizes: dict[int, float], spread: Moments) -> tuple[Column, float]:
    """The column with a class for its gaps, and the code or the number that they get."""
    if column.values is not None:
        return replace(column, filling=spread.mean), spread.mean
    summary = replace(column, codes=np.array([*sizes, -1]))
    return fill_gaps(summary, np.array([*sizes.values(), 0], float)), len(column.levels)
