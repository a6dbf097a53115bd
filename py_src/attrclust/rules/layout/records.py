"""Makes one case of the rows that belong to one record or person."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...base.aliases import Ints
from ...base.changes import Change, Origin
from ...base.notices import Fix, counted, quote, quoted
from ...base.settings import Settings
from ...reading.table import BLANKS, PERSON, Cells, Field, Table, code_type, gated
from ..rule import Rule
from . import roles
from .groups import Groups, answered, differs, first_rows, groups_of, in_order_of_appearance

AS_IT_IS = Fix("Keep every row a case", {"repeats": "rows"})
_USED = {"first": "the first was used", "last": "the last was used", "mean": "their mean was used"}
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


class Person(NamedTuple):
    key: str
    """The column that says whose row it is."""
    declared: dict[str, tuple[str, str]]
    """If the key was guessed: the columns that are no answers."""


def _detect(table: Table, settings: Settings) -> Person | None:
    plan, key = settings.plan, settings.case_id or table.record
    if settings.repeats == "rows" or table.plan.turning or (plan and plan.turning):
        return None
    if plan:
        key = key or plan.person
    if key:
        return Person(key, {}) if any(item.name == key for item in table.fields) else None
    return guess_person(table) if settings.guess_layout and not plan else None


def _one_row_each(table: Table, person: Person, settings: Settings) -> Table:
    """Each column takes a case's first or last answer, or their mean. A row with a blank key stays a case."""
    key, repeats = person.key, None if person.declared else settings.repeats
    fields = {item.name: replace(item, declared=person.declared.get(item.name, item.declared)) for item in table.fields}
    cases, firsts = _cases(fields[key].cells)
    if len(firsts) == table.rows:
        return table
    merged, repeated = [], []
    for item in fields.values():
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
        findings=(*table.findings, _change(table, key, len(firsts), repeated, settings)),
        plan=replace(table.plan, person=key),
    )


def _cases(keys: Cells) -> Groups:
    people = groups_of(keys)
    codes = np.where(people.codes < 0, people.size + np.arange(len(keys)), people.codes)
    return in_order_of_appearance(codes, people.size + len(keys))


def guess_person(table: Table) -> Person | None:
    """The column by which to join rows, if each person's fill different columns, as a laboratory's panels do."""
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
            return Person(key, {key: PERSON} | dict.fromkeys(of_rows, _OF_A_ROW))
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
    values = item.cells.amounts(decimal)[rows]
    if np.isnan(values).any() or (item.declared and item.declared[0] != "numeric"):
        return None
    counts = np.bincount(cases[rows], minlength=cases.max() + 1)
    means = np.bincount(cases[rows], values, len(counts)) / np.where(counts, counts, np.nan)
    return Cells([""], np.where(counts, -1, 0).astype(code_type(1)), means)


def _change(table: Table, key: str, cases: int, repeated: list[str], settings: Settings) -> Change:
    message = f"The {table.rows:,} rows were joined into {counted(cases, 'case')}, one for each {quote(key)}."
    summary = f"Rows with the same {quote(key)} were joined into one case."
    origin: Origin = "user" if settings.case_id else "file" if table.record else "guess"
    cells = (table.rows - cases) * len(table.fields)
    change = Change("joined-rows", message, (key, *repeated), cells, AS_IT_IS, origin, summary=summary)
    if not repeated:
        return change
    repeats = settings.repeats or "first"
    message += (
        f" A case has several answers to {quoted(repeated, 4)}; {_KEPT[repeats]} was used. "
        "The setting “repeats” can take the first, the last, the mean, or every row as a case."
    )
    summary += f" Of several answers, {_USED[repeats]}."
    change = replace(change, evidence=message, summary=summary, notice_code="repeated-forms", offer=None)
    if settings.repeats:
        return change
    return replace(change, level="warning", offer=Fix("Use the mean", {"repeats": "mean"}))


RULE = Rule("joined-rows", "cases", _detect, _one_row_each)
