"""Finds the delimiter, and splits lines into records."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from ....base.limits import cell_too_long
from ....base.notices import InputError, quote
from ...builder import Record
from ...numbers import parse

NAMED = {"tab": "\t", "space": " ", "\\t": "\t"}
_CANDIDATES = "\t;|,"
_SEP_LINE = re.compile(r'"?sep=(.)"?[,;\t]*\n?', re.IGNORECASE)
_WORD = re.compile(r""""(?>(?:[^"]++|"")*)"(?!\S)|[^ \t\n]+""")
# Title and note lines may tip a count by this many rows.
_STRAY_ROWS = 3
# Aligned text has a header and two rows at least. Its first rows hold runs of spaces, and many more split alike.
_FEWEST_ALIGNED = 3
_LINES_PADDED = 5
_LINES_ALIGNED = 50
# Under a long preamble, a delimiter splits less than half of the lines; but it splits a header and three rows.
_FEWEST_SPLIT = 4
# The cells that are tried as numbers. The last rows lie below any titles.
_LAST_ROWS = 10
_FIRST_CELLS = 30


@dataclass(frozen=True)
class Dialect:
    delimiter: str
    padded: bool = False
    """Spaces follow the delimiter, also before a quotation mark."""
    lead: int = 0
    """The number of lines that describe the dialect and are no part of the table."""

    @property
    def name(self) -> str:
        return next((name for name, character in NAMED.items() if character == self.delimiter), self.delimiter)


def find_dialect(lines: list[str], told: str | None) -> Dialect:
    declared = _SEP_LINE.fullmatch(lines[0]) if lines else None
    lead = 1 if declared else 0
    delimiter = NAMED.get(told, told) if told else declared[1] if declared else _sniff(lines)
    if len(delimiter) != 1 or delimiter in '"\r\n':
        raise InputError("bad-option", f"delimiter is {quote(delimiter)}, but must be one character, tab or space.")
    padded = re.search(rf'{re.escape(delimiter)} +"[^"]*" *({re.escape(delimiter)}|$)', "".join(lines), re.MULTILINE)
    return Dialect(delimiter, delimiter == " " or padded is not None, lead)


class _Fit(NamedTuple):
    numeric: float
    split: int
    regular: int


def _sniff(lines: list[str]) -> str:
    """The delimiter that splits the most lines, and most evenly. Among equals, the one that leaves whole numbers."""
    if _is_aligned(lines):
        return " "
    present = [mark for mark in _CANDIDATES if any(mark in line for line in lines)]
    fits = {delimiter: fit for delimiter in present if (fit := _fit(lines, delimiter))}
    if not fits:
        # Spaces and colons are common inside cells, so they must split every line alike.
        filled = sum(1 for line in lines if line.strip())
        rare = ((delimiter, _fit(lines, delimiter)) for delimiter in " :~^")
        return next((mark for mark, fit in rare if fit and fit.split == filled and fit.regular >= filled - 1), ",")
    most = max(fit.split for fit in fits.values())
    fits = {mark: fit for mark, fit in fits.items() if fit.split >= most - _STRAY_ROWS}
    evenest = max(fit.regular for fit in fits.values())
    if all(fit.regular >= evenest - _STRAY_ROWS for fit in fits.values()):
        return max(fits, key=fits.__getitem__)
    return max(fits, key=lambda mark: fits[mark][1:] if most > 2 * evenest else (fits[mark].regular, 0))


def _is_aligned(lines: list[str]) -> bool:
    """Whether runs of spaces split every line alike, and into many more cells than a stray tab or comma does."""
    filled = [line for line in lines if line.strip()][:_LINES_ALIGNED]
    if not all("  " in line for line in filled[1 : 1 + _LINES_PADDED]) or len(filled) < _FEWEST_ALIGNED:
        return False
    widths = {len(_WORD.findall(line)) for line in filled[1:]}
    marks = max(re.sub(r'"[^"]*"|(?<=\d),(?=\d)', "", filled[-1]).count(mark) for mark in _CANDIDATES)
    if len(widths) != 1:
        return False
    width = widths.pop()
    many_more = width > 2 * (marks + 1) if marks else width > 1
    # R writes no name over its row names.
    return many_more and len(_WORD.findall(filled[0])) in (width, width - 1)


def _fit(lines: list[str], delimiter: str) -> _Fit | None:
    try:
        reader = csv.reader((line.strip(" \n") + "\n" for line in lines), delimiter=delimiter, skipinitialspace=True)
        rows = [row for row in reader if "".join(row).strip()]
    except csv.Error:
        return None
    split = [row for row in rows if len(row) > 1 and not _cuts_a_quotation(row)]
    if not split or (len(split) < len(rows) / 2 and len(split) < _FEWEST_SPLIT):
        return None
    cells = [cell for row in split[-_LAST_ROWS:] for cell in islice(row, _FIRST_CELLS)]
    numeric = sum(1 for cell in cells if parse(cell)) / len(cells)
    # Lines are counted and not rows, since a wrong delimiter makes two rows of one with a quoted line break.
    widths = Counter(len(row) for row in split for _ in range(1 + "".join(row).count("\n")))
    return _Fit(round(numeric, 1), widths.total(), max(widths.values()))


def _cuts_a_quotation(row: list[str]) -> bool:
    """A wrong delimiter cuts quoted cells in two, which leaves a lone quotation mark at a cell's end."""
    return '"' in "".join(row) and any(cell.endswith('"') and cell.count('"') % 2 for cell in row)


def records(lines: Iterable[str], dialect: Dialect, start: int = 1) -> Iterator[Record]:
    """Split lines, the first of which is line ``start``. A quotation mark that swallows rows is an error."""
    taken: list[str] = []

    def feed() -> Iterator[str]:
        for line in lines:
            taken.append(line)
            yield line.replace("\t", " ").strip(" \n") + "\n" if dialect.delimiter == " " else line

    try:
        for cells in csv.reader(feed(), delimiter=dialect.delimiter, skipinitialspace=dialect.padded):
            if len(taken) > 1:
                _check_quotes(taken, dialect, start)
            yield Record(start, cells)
            start += len(taken)
            taken.clear()
    except csv.Error:
        raise cell_too_long(f"in line {start:,}") from None


def _check_quotes(lines: list[str], dialect: Dialect, start: int) -> None:
    try:
        next(csv.reader(lines, delimiter=dialect.delimiter, skipinitialspace=dialect.padded, strict=True))
    except csv.Error:
        raise InputError(
            "unclosed-quote",
            f"A quotation mark in line {start:,} is not closed, so the rows after it would run together. "
            "Close or remove it.",
        ) from None
