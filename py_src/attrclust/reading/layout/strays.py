"""Finds the rows under a header that are no cases: blanks, more header, subtotals, and a footer."""

import math
import re

import numpy as np

from ...base.aliases import Bools, Ints
from ...base.languages import fold, in_any
from ...base.notices import Notice, counted, quote
from ..numbers import parse
from ..table import Cells
from .header import BLANKS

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


def data_rows(cells: list[Cells], names: list[str], guess: bool) -> tuple[Bools, list[Notice]]:
    """Which rows are cases, and a notice for each kind that is not. Without ``guess``, only the certain kinds."""
    count = len(cells[0]) if cells else 0
    blank = np.ones(count, bool)
    for column in cells:
        if blank.any():
            blank &= column.where([not label.strip() for label in column.labels])
    repeated = _header_copies(cells, names, count)
    keep: Bools = ~(blank | repeated)
    skipped = [(int(blank.sum()), "with no content"), (int(repeated.sum()), "repeating the header")]
    guesses = _guesses(cells, any(names), np.flatnonzero(keep)) if guess else {}
    for what, labels_by_row in guesses.items():
        rows = [row for row in sorted(labels_by_row) if keep[row]]
        keep[rows] = False
        if rows:
            skipped.append((len(rows), f"{what}, starting with {quote(labels_by_row[rows[0]])}"))
    return keep, [
        Notice("skipped-rows", f"Skipped {counted(number, 'row')} {what}.", level="info")
        for number, what in skipped
        if number
    ]


def _guesses(cells: list[Cells], headed: bool, filled: Ints) -> dict[str, dict[int, str]]:
    """For each uncertain kind, its rows and the text that gave each away."""
    may_be_worded = headed and len(filled) >= _FEWEST_ROWS_FOR_WORDING
    return {
        "of wordings or units": _wording(cells, int(filled[0])) if may_be_worded else {},
        "of subtotals": _subtotals(cells),
        "of totals or notes under the table": _footer(cells, filled[1:][-_FOOTER_ROWS:].tolist()),
    }


def _header_copies(cells: list[Cells], names: list[str], count: int) -> Bools:
    repeated = np.full(count, any(names))
    for column, name in zip(cells, names, strict=True):
        if repeated.any():
            repeated &= column.where([label.strip("\ufeff ") == name.strip() for label in column.labels])
    # A header such as "a,b" over the classes a and b is no copy: a name is otherwise foreign to its column.
    if repeated.any() and not any(
        column.counts[column.codes[repeated.argmax()]] == repeated.sum() for column in cells if len(column.labels) > 1
    ):
        repeated[:] = False
    return repeated


def _lone_text(column: Cells, row: int) -> str:
    """The cell, if it is a text that occurs nowhere else in its column."""
    code = column.codes[row]
    return "" if code < 0 or column.counts[code] > 1 or parse(column.labels[code]) else column.labels[code].strip()


def _holds_names(column: Cells) -> bool:
    """Whether it is usual in this column for a text to occur once."""
    once = np.flatnonzero(column.counts == 1)
    seen = once[:_TEXTS_SEEN]
    return len(once) > len(column) / 4 and sum(not parse(column.labels[i]) for i in seen) > len(seen) / 2


def _wording(cells: list[Cells], row: int) -> dict[int, str]:
    """The first row, if it is foreign to every column that it fills, as a second header row is."""
    present = [column for column in cells if column.text(row).strip().casefold() not in BLANKS]
    # A value under a detection limit, such as <0.1, is a case's own.
    if not all(re.match(r"[^<>≤≥]", _lone_text(column, row)) for column in present):
        return {}
    telling = [column for column in present if not _holds_names(column)]
    return {row: _lone_text(telling[0], row)} if len(telling) >= max(2, len(cells) / 3) else {}


def _subtotals(cells: list[Cells]) -> dict[int, str]:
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
    return labels_by_row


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


def _footer(cells: list[Cells], last: list[int]) -> dict[int, str]:
    labels_by_row: dict[int, str] = {}
    doubtful: dict[int, str] = {}
    for row in last[::-1]:
        present = [column for column in cells if column.text(row).strip()]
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
    return labels_by_row
