"""Divides the rows used by the column that ``compare_by`` names."""

from typing import NamedTuple

import numpy as np

from ...base.aliases import Ints
from ...base.notices import Fix, InputError, did_you_mean, quote
from ...columns.column import Column
from ...reading.numbers import number_text
from ...reading.table import Table
from ...rows.prepare import Prepared

# Fewer rows give correlations that are mostly noise.
FEWEST_ROWS = 30
# More subgroups do not fit side by side. Numbers with more values than this are cut at their median.
_MOST_SUBGROUPS = 6
_NO_COMPARISON = Fix("Do not compare", {"compare_by": None})


class Subgroup(NamedTuple):
    name: str
    rows: Ints
    """Positions among the rows used."""


def subgroups_of(name: str, table: Table, prepared: Prepared) -> tuple[list[Subgroup], list[Subgroup]]:
    """Those to compare, in the column's order, and the rest. A row with no value is in none."""
    columns = {column.name: column for column in prepared.columns}
    if name not in columns:
        remedy = did_you_mean(name, columns) or "Correct the name."
        message = f"compare_by is {quote(name)}, which the table does not have. {remedy}"
        raise InputError("unknown-column", message, _NO_COMPARISON)
    labels, codes = _classes(columns[name], table, prepared.rows)
    order = np.argsort(codes, kind="stable")
    rows_by_class = np.split(order, np.bincount(codes + 1, minlength=len(labels) + 1).cumsum()[:-1])[1:]
    present = [Subgroup(label, rows) for label, rows in zip(labels, rows_by_class, strict=True) if len(rows)]
    largest = sorted(present, key=lambda group: -len(group.rows))[:_MOST_SUBGROUPS]
    compared = {group.name for group in largest if len(group.rows) >= FEWEST_ROWS}
    if len(compared) < 2:
        message = (
            f"compare_by needs two groups of at least {FEWEST_ROWS} rows, and among the rows used {quote(name)} has "
            f"{'one' if compared else 'none'}. The others are too small to tell anything. "
            "Choose another column, or use more rows."
        )
        raise InputError("too-few-rows", message, _NO_COMPARISON)
    return [g for g in present if g.name in compared], [g for g in present if g.name not in compared]


def _classes(column: Column, table: Table, rows: Ints) -> tuple[list[str], Ints]:
    """The classes' names, and each of these rows' class; -1 where it has none."""
    if column.values is not None:
        values = column.values[rows]
        absent = np.isnan(values)
        distinct = np.unique(values[~absent])
        if len(distinct) <= _MOST_SUBGROUPS:
            return list(map(number_text, distinct.tolist())), np.where(absent, -1, np.searchsorted(distinct, values))
        # The lower of the two middle values, so that the limit is one that the column holds.
        median = min(float(np.quantile(values[~absent], 0.5, method="lower")), float(distinct[-2]))
        return [f"up to {number_text(median)}", f"over {number_text(median)}"], np.where(absent, -1, values > median)
    if column.codes is not None and column.levels:
        return list(column.levels), column.codes[rows].astype(np.intp)
    # A column that is left out of the analysis may keep only its cells.
    cells = next(item.cells for item in table.fields if item.name == column.name).as_text()
    blank = cells.where([not label.strip() for label in cells.labels])
    return cells.labels, np.where(blank, -1, cells.codes)[rows].astype(np.intp)
