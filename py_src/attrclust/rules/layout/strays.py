"""Finds the rows under a header that are no cases: blanks, more header, subtotals, and a footer."""

import math
import re
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...base.aliases import Ints
from ...base.changes import skipped_rows
from ...base.languages import fold, in_any
from ...base.notices import counted, quote
from ...base.settings import Settings
from ...reading.numbers import parse
from ...reading.table import BLANKS, Cells, Table
from ..rule import Rule, skipping

_SUMMARY = re.compile(in_any("totals"))
# These could also be somebody's name or initials.
_STATISTIC = re.compile(
    r"min(imum)?|max(imum)?|n|count|anzahl|s\.?d\.?|sem?|iqr|range|variance|st(an)?d(ard)?\.? ?(dev(iation)?\.?)?",
    re.IGNORECASE,
)
_SUBTOTAL = re.compile(r"(.+) (?:(?:sub)?total|ergebnis|summe)|(?:sub)?total (.+)", re.IGNORECASE)
_FOOTER_ROWS = 12
_MOST_GROUPS = 500
# In a shorter table any class may occur once, so that a first row of its own proves nothing.
_FEWEST_ROWS_FOR_WORDING = 11
_TEXTS_SEEN = 20
_COLUMNS_SEEN = 20
# A printed subtotal and its parts are rounded apart.
_SUM_TOLERANCE = 0.01


class _Strays(NamedTuple):
    rows: Ints
    example: str = ""
    """The text that gave the first of them away."""


def _rule(code: str, what: str, find: Callable[[list[Cells], list[str]], _Strays]) -> Rule[Table, _Strays]:
    def detect(table: Table, settings: Settings) -> _Strays | None:
        # Only people type notes among their rows. A format that stores types has no place for them.
        if table.source["kind"] not in ("text", "workbook") or not table.rows:
            return None
        strays = find([item.cells for item in table.fields], table.header[0])
        return strays if len(strays.rows) else None

    def apply(table: Table, strays: _Strays, settings: Settings) -> Table:
        kept = np.delete(np.arange(table.rows), strays.rows)
        # In place, and one column at a time, so that a tall table is never held twice.
        for place, item in enumerate(table.fields):
            table.fields[place] = replace(item, cells=item.cells.take(kept))
        example = f", starting with {quote(strays.example)}" if strays.example else ""
        told, undo = f"{counted(len(strays.rows), 'row')} {what}{example}", skipping(code, "Keep those rows", settings)
        change = skipped_rows(code, told, len(strays.rows) * len(table.fields), undo)
        return replace(table, rows=len(kept), places=table.row_places()[kept]).noting(change)

    return Rule(code, "sheet", detect, apply)


def _labelled(labels_by_row: dict[int, str]) -> _Strays:
    rows = sorted(labels_by_row)
    return _Strays(np.array(rows, np.intp), labels_by_row[rows[0]] if rows else "")


def _blank(cells: list[Cells], names: list[str]) -> _Strays:
    blank = np.ones(len(cells[0]), bool)
    for column in cells:
        if blank.any():
            blank &= column.where([not label.strip() for label in column.labels])
    return _Strays(np.flatnonzero(blank))


def _header_copies(cells: list[Cells], names: list[str]) -> _Strays:
    repeated = np.full(len(cells[0]), any(names))
    for column, name in zip(cells, names, strict=True):
        if repeated.any():
            repeated &= column.where([label.strip("\ufeff ") == name.strip() for label in column.labels])
    # A header such as "a,b" over the classes a and b is no copy: a name is otherwise foreign to its column.
    if repeated.any() and not any(
        column.counts[column.codes[repeated.argmax()]] == repeated.sum() for column in cells if len(column.labels) > 1
    ):
        repeated[:] = False
    return _Strays(np.flatnonzero(repeated))


def _lone_text(column: Cells, row: int) -> str:
    """The cell, if it is a text that occurs nowhere else in its column."""
    code = column.codes[row]
    return "" if code < 0 or column.counts[code] > 1 or parse(column.labels[code]) else column.labels[code].strip()


def _holds_names(column: Cells) -> bool:
    """Whether it is usual in this column for a text to occur once."""
    once = np.flatnonzero(column.counts == 1)
    seen = once[:_TEXTS_SEEN]
    return len(once) > len(column) / 4 and sum(not parse(column.labels[i]) for i in seen) > len(seen) / 2


def _wording(cells: list[Cells], names: list[str]) -> _Strays:
    """The first row, if it is foreign to every column that it fills, as a second header row is."""
    present = [column for column in cells if column.text(0).strip().casefold() not in BLANKS]
    may_be_worded = any(names) and len(cells[0]) >= _FEWEST_ROWS_FOR_WORDING
    # A value under a detection limit, such as <0.1, is a case's own.
    if not (may_be_worded and all(re.match(r"[^<>≤≥]", _lone_text(column, 0)) for column in present)):
        return _labelled({})
    telling = [column for column in present if not _holds_names(column)]
    return _labelled({0: _lone_text(telling[0], 0)} if len(telling) >= max(2, len(cells) / 3) else {})


def _subtotals(cells: list[Cells], names: list[str]) -> _Strays:
    """Rows such as "North Total", right under the rows of North and with their sum."""
    labels_by_row = {}
    for column in cells:
        if not column.labels or len(column.labels) > 2 * _MOST_GROUPS:
            continue
        for code in np.flatnonzero(column.counts == 1).tolist():
            if match := _SUBTOTAL.fullmatch(column.labels[code].strip()):
                row = int((column.codes == code).argmax())
                group = np.flatnonzero(column.codes == column.codes[row - 1])
                named = row and column.text(row - 1).strip() == (match[1] or match[2])
                if named and any(_is_sum(other, row, group) for other in cells[:_COLUMNS_SEEN]):
                    labels_by_row[row] = match[0]
    return _labelled(labels_by_row)


def _is_sum(column: Cells, row: int, group: Ints) -> bool:
    total = parse(column.text(row))
    if not total:
        return False
    parts = [part for member in group.tolist() if (part := parse(column.text(member)))]
    for mark in ".,":
        whole = total.value(mark)
        if whole and math.isclose(sum(part.value(mark) or 0 for part in parts), whole, rel_tol=_SUM_TOLERANCE):
            return True
    return False


def _footer(cells: list[Cells], names: list[str]) -> _Strays:
    labels_by_row: dict[int, str] = {}
    doubtful: dict[int, str] = {}
    for row in reversed(range(1, len(cells[0]))[-_FOOTER_ROWS:]):
        present = [column for column in cells if column.text(row).strip()]
        if not present:
            continue
        text = _lone_text(present[0], row)
        comment = text.startswith("#") and not any(parse(column.text(row)) for column in present)
        alone_in_row = len(present) == 1 and len(cells) > 1
        note = present[0] is cells[0] and (alone_in_row or comment) and " " in text
        statistic = _STATISTIC.fullmatch(text.rstrip(": "))
        in_a_block = statistic and (labels_by_row or doubtful) and not _holds_names(present[0])
        if note or in_a_block or _SUMMARY.fullmatch(fold(text).rstrip(": ")):
            labels_by_row |= {**doubtful, row: text}
        elif statistic:
            doubtful[row] = text
        else:
            break
    return _labelled(labels_by_row)


BLANK_ROWS = _rule("blank-rows", "with no content", _blank)
REPEATED_HEADER = _rule("repeated-header", "repeating the header", _header_copies)
WORDING_ROW = _rule("wording-row", "of wordings or units", _wording)
SUBTOTALS = _rule("subtotals", "of subtotals", _subtotals)
FOOTER = _rule("footer", "of totals or notes under the table", _footer)
GUESSES = (WORDING_ROW.code, SUBTOTALS.code, FOOTER.code)
"""The rules that could take a case for a stray."""
