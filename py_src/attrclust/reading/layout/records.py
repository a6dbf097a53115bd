"""Makes one case of the rows that belong to one record or person."""

from dataclasses import replace

import numpy as np

from ...base.aliases import Ints
from ...base.notices import Fix, Notice, counted, quote, quoted
from ..table import PERSON, Cells, Field, Table, code_type, gated
from . import roles
from .groups import Groups, amounts, answered, differs, first_rows, groups_of, in_order_of_appearance
from .header import BLANKS

_KEPT = {
    "first": "the first answer",
    "last": "the last answer",
    "mean": "the mean of numbers, or else the first answer,",
}
_OF_A_ROW = ("excluded", "It describes one of a person's rows, and those were joined.")
# A first column whose name does not say that it is the person must show it: many values, each on several rows.
_FEWEST_UNNAMED_PEOPLE = 10
_ROWS_AN_UNNAMED_PERSON = 1.5
_NAMES_SEEN = 20


def one_row_each(table: Table, key: str, repeats: str | None) -> Table:
    """Each column takes a case's first or last answer, or their mean. A row with a blank key stays a case."""
    fields = {item.name: item for item in table.fields}
    cases, firsts = _cases(fields[key].cells)
    if len(firsts) == table.rows or repeats == "rows":
        return table
    merged, repeated = [], []
    for item in table.fields:
        rows = np.flatnonzero(answered(item.cells) & ~gated(item.gates, fields, table.rows))
        chosen = first_rows(cases, len(firsts), rows[::-1] if repeats == "last" else rows)
        is_answer = item.name != key and not item.is_declared_excluded
        is_repeated = is_answer and differs(item.cells, rows, chosen[cases[rows]]).any()
        if is_repeated:
            repeated.append(item.name)
        means = _means(item, rows, cases, table.decimal) if repeats == "mean" and is_repeated else None
        merged.append(replace(item, cells=means or item.cells.take(np.where(chosen < 0, firsts, chosen))))
    return replace(
        table,
        fields=merged,
        rows=len(firsts),
        index=None if table.index is None else table.index[firsts],
        places=table.row_places()[firsts],
        source=table.source | {"case_id": key},
        notices=(*table.notices, _notice(key, table.rows, len(firsts), repeated, repeats)),
        plan=replace(table.plan, person=key),
    )


def _cases(keys: Cells) -> Groups:
    people = groups_of(keys)
    codes = np.where(people.codes < 0, people.size + np.arange(len(keys)), people.codes)
    return in_order_of_appearance(codes, people.size + len(keys))


def joined_by_guess(table: Table) -> Table | None:
    """The table with each person's rows joined, if they fill different columns, as a laboratory's panels do."""
    if sum(_has_blanks(item.cells) for item in table.fields) < 2:
        return None
    fields = {item.name: item for item in table.fields}
    named = roles.PERSON.among(list(fields)[:_NAMES_SEEN])
    for key in named or list(fields)[:1]:
        cases = _cases(fields[key].cells)
        many = _FEWEST_UNNAMED_PEOPLE <= cases.size <= table.rows / _ROWS_AN_UNNAMED_PERSON
        if cases.size == table.rows or not (named or many):
            continue
        of_rows = _describing_rows([item for item in table.fields if item.name != key], cases)
        if of_rows is not None:
            declared = {key: PERSON} | dict.fromkeys(of_rows, _OF_A_ROW)
            marked = [replace(item, declared=declared.get(item.name, item.declared)) for item in table.fields]
            return one_row_each(replace(table, fields=marked), key, None)
    return None


def _has_blanks(cells: Cells) -> bool:
    return not BLANKS.isdisjoint(map(str.casefold, cells.labels))


def _describing_rows(fields: list[Field], cases: Groups) -> list[str] | None:
    """The columns, such as a date, that only say which of a person's rows this is. None if answers would be lost."""
    of_rows, on_first_rows, on_later_rows = [], False, False
    has_several = np.bincount(cases.codes) > 1
    for item in fields:
        rows = np.flatnonzero(answered(item.cells))
        chosen = first_rows(cases.codes, cases.size, rows)
        if differs(item.cells, rows, chosen[cases.codes[rows]]).any():
            if not (item.is_declared_excluded or _describes_a_row(item.name)):
                return None
            of_rows.append(item.name)
            continue
        once = has_several & (np.bincount(cases.codes[rows], minlength=cases.size) == 1)
        on_first_rows |= bool((once & (chosen == cases.firsts)).any())
        on_later_rows |= bool((once & (chosen != cases.firsts)).any())
    return of_rows if on_first_rows and on_later_rows else None


def _describes_a_row(name: str) -> bool:
    if roles.VALUE.fits(name):
        return False
    return roles.describes_a_row(name) or roles.PERHAPS_MEASURE.fits(name) or name.casefold() in ("id", "row")


def _means(item: Field, rows: Ints, cases: Ints, decimal: str) -> Cells | None:
    """None unless the answers are all numbers."""
    values = amounts(item.cells, decimal)[rows]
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
