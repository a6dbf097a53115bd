"""Makes one case of the rows that belong to one record or person."""

from dataclasses import replace

import numpy as np

from ...base.aliases import Bools, Ints
from ...base.notices import Fix, InputError, Notice, counted, quote, quoted
from ..numbers import parse
from ..table import Cells, Field, Table, code_type, gated
from .header import BLANKS

_KEPT = {
    "first": "the first answer",
    "last": "the last answer",
    "mean": "the mean of numbers, or else the first answer,",
}


def one_row_each(table: Table, key: str, repeats: str | None) -> Table:
    """Each column takes a case's first or last answer, or their mean. A row with a blank key stays a case."""
    fields = {item.name: item for item in table.fields}
    if key not in fields:
        raise InputError("unknown-column", f"case_id is {quote(key)}, which the table does not have. Correct the name.")
    keys = fields[key].cells.as_text()
    owners = np.where(_answered(keys), keys.codes, -1 - np.arange(table.rows))
    _, firsts, cases = np.unique(owners, return_index=True, return_inverse=True)
    if len(firsts) == table.rows or repeats == "rows":
        return table
    cases, firsts = np.argsort(np.argsort(firsts))[cases], np.sort(firsts)
    way, merged, repeated = repeats or "first", [], []
    for item in table.fields:
        answered = _answered(item.cells)
        rows = np.flatnonzero(answered & ~gated(item.gates, fields, table.rows))
        is_answer = item.name != key and not (item.declared and item.declared[0] == "excluded")
        is_repeated = is_answer and np.bincount(cases[rows], minlength=1).max() > 1
        if is_repeated:
            repeated.append(item.name)
        chosen, order = firsts.copy(), rows if way == "last" else rows[::-1]
        chosen[cases[order]] = order
        means = _means(item, rows, cases, table.decimal) if way == "mean" and is_repeated else None
        merged.append(replace(item, cells=means or item.cells.take(chosen)))
    notice = _notice(key, table.rows, len(firsts), repeated, repeats)
    index = None if table.index is None else table.index[firsts]
    places, notices = table.row_places()[firsts], (*table.notices, notice)
    return replace(table, fields=merged, rows=len(firsts), index=index, places=places, notices=notices)


def _answered(cells: Cells) -> Bools:
    return cells.where([label.strip().casefold() not in BLANKS for label in cells.labels], numbers=True)


def _means(item: Field, rows: Ints, cases: Ints, decimal: str) -> Cells | None:
    """None unless the answers are all numbers."""
    cells = item.cells
    written = [parse(label) for label in cells.labels]
    values = np.array([*(number and number.value(decimal) for number in written), None], float)[cells.codes]
    values = (values if cells.numbers is None else np.where(cells.codes < 0, cells.numbers, values))[rows]
    if np.isnan(values).any() or (item.declared and item.declared[0] != "numeric"):
        return None
    counts = np.bincount(cases[rows], minlength=cases.max() + 1)
    means = np.bincount(cases[rows], values, len(counts)) / np.where(counts, counts, np.nan)
    return Cells([""], np.where(counts, -1, 0).astype(code_type(1)), means)


def _notice(key: str, rows: int, cases: int, repeated: list[str], repeats: str | None) -> Notice:
    message = f"The {rows:,} rows were joined into {counted(cases, 'case')}, one for each {quote(key)}."
    if not repeated:
        return Notice("joined-rows", message, (key,), "info", Fix("Keep every row a case", {"repeats": "rows"}))
    message += (
        f" A case has several answers to {quoted(repeated, 4)}; {_KEPT[repeats or 'first']} was used. "
        "The setting “repeats” can take the first, the last, the mean, or every row as a case."
    )
    fix = None if repeats else Fix("Use the mean", {"repeats": "mean"})
    return Notice("repeated-forms", message, (key, *repeated), "info" if repeats else "warning", fix)
