"""Finds where a table starts in its first rows: titles, the header, a survey tool's extra header rows."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from ..base.changes import Finding, Origin, skipped_rows
from ..base.limits import check_column_count
from ..base.notices import Fix, InputError, Notice, counted, quote
from ..base.settings import Settings
from .dates import is_date
from .numbers import parse, plain_numbers
from .plan import Plan
from .surveys import Survey, find_survey
from .surveys.tool import Rows as Rows
from .table import BLANKS
from .two_rows import belong_together, joined, joined_header, numbers_its_blocks

_ROWS_SEEN = 60
_COLUMNS_SEEN = 60
_NUMBERS_SEEN = 30
_ROWS_FOR_WIDTH = 200
# Titles take a few rows, and a table needs a few rows under its header to show that it is one.
_MOST_TITLE_ROWS = 12
_MOST_NARROW_TITLE_ROWS = 8
_FEWEST_BODY_ROWS = 5
# A column votes on whether its top cell is a name. A word over numbers or dates is the surest sign.
_SURELY_A_NAME, _LIKELY_A_NAME, _PERHAPS_A_NAME, _LIKE_THE_REST = 3, 2, 1, -1
# A column holds numbers, or dates, if this share of it does: the rest may be notes or typos.
_MOSTLY = 0.8
# A column filled in a smaller share of its rows has gaps by design, as a checkbox has.
_NEARLY_FULL = 0.9
# A number this many ranges beyond its column is no value of it. Fewer different values show no range.
_FAR_RANGES = 5
_FEWEST_FOR_RANGE = 5
_MOST_DIGITS = 5
_YEARS = range(1900, 2101)
_ROUND_MINUTES = 5
_FILLED_IN = re.compile(r"Unnamed: \d+(_level_\d)?")


@dataclass(frozen=True)
class Layout:
    start: int
    """The number of rows above the table."""
    header: list[list[str]]
    """No rows, one, or a survey tool's two or three; each as wide as the table."""
    width: int
    survey: Survey | None
    findings: tuple[Finding, ...]
    plan: Plan = field(default_factory=Plan)
    """It has a lower header where the one row of ``header`` was joined from two."""

    @property
    def body(self) -> int:
        return self.start + (2 if self.plan.lower_header else len(self.header))


def filled(row: list[str]) -> int:
    return sum(map(bool, map(str.strip, row)))


def find_layout(rows: Rows, settings: Settings) -> Layout:
    if not any(map(filled, rows)):
        raise InputError("empty-file", "The file is empty. Choose a file that holds a table.")
    check_column_count(max(map(len, rows)))
    first = next((i for i in range(settings.skip_rows or 0, len(rows)) if filled(rows[i])), None)
    if first is None:
        raise InputError("no-rows", f"Nothing is left after skipping {settings.skip_rows} rows. Skip fewer.")
    start = first
    survey = find_survey(rows[start:], settings)
    if settings.skip_rows is None and not (survey and survey.header_rows > 1):
        start = _table_start(rows, first)
    if start > first:
        survey = find_survey(rows[start:], settings)
    if not survey and settings.header is not False:
        # The upper row may have been taken for a title, being mostly blank.
        for top in range(max(first, start - 1), start + 1):
            if layout := _two_row_layout(rows, top, top < start, settings):
                return layout
    named = settings.header if settings.header is not None else bool(survey) or _is_header(rows[start:])
    if not named and settings.header is None and start > first and filled(rows[start - 1]) > 1:
        # What looked like a title is a header with many blank names.
        start, named = start - 1, True
    survey = survey if named else None
    header_rows = survey.header_rows if survey else int(named)
    header = [list(row) for row in rows[start : start + header_rows]]
    body = [row for row in rows[start + len(header) :] if any(map(str.strip, row))]
    if len(header) == 1 and _has_row_names(header[0], body):
        header[0].insert(0, "")
    width = max(map(len, header or body[:_ROWS_SEEN]))
    header = [row + [""] * (width - len(row)) for row in header]
    return Layout(start, header, width, survey, _findings(rows[:start], named or settings.header is False, settings))


def _two_row_layout(rows: Rows, top: int, upper_is_title: bool, settings: Settings) -> Layout | None:
    if len(rows) <= top + 2 or not (filled(rows[top]) and filled(rows[top + 1])):
        return None
    width = max(len(rows[top]), len(rows[top + 1]))
    upper, lower = ([cell.strip() for cell in row] + [""] * (width - len(row)) for row in rows[top : top + 2])
    if settings.plan is not None:
        has_two = bool(settings.plan.lower_header) and settings.plan.lower_header <= set(lower)
    elif settings.header_rows is not None:
        follows_a_title = upper_is_title and _is_header(rows[top + 2 :], _SURELY_A_NAME)
        has_two = settings.header_rows == 2 and not follows_a_title
    else:
        has_two = settings.guess_layout and belong_together(upper, lower, upper_is_title)
        votes = max(_SURELY_A_NAME, min(filled(lower), _COLUMNS_SEEN) // 2)
        has_two = has_two and (_is_header([lower, *rows[top + 2 :]], votes) or numbers_its_blocks(upper, lower))
    if not has_two:
        return None
    names = joined(upper, lower)
    findings = (*_findings(rows[:top], True, settings), joined_header(names, lower, settings))
    return Layout(top, [names], width, None, findings, Plan(lower_header=frozenset(filter(None, lower))))


def frame_layout(columns: Sequence[object], first_rows: Rows, settings: Settings) -> Layout:
    """For a DataFrame's column labels and its first rows as texts, which may hold more of the header.

    Its ``body`` counts the labels as one row.
    """
    names = [" ".join(map(str, name)) if isinstance(name, tuple) else str(name) for name in columns]
    plain = Layout(0, [names], len(names), None, ())
    # pandas fills blank names, and numbers repeated ones.
    written = [_FILLED_IN.sub("", name).strip() for name in names]
    if names and (survey := find_survey([names, *first_rows], settings)):
        return replace(plain, header=[written, *first_rows[: survey.header_rows - 1]], survey=survey)
    levels = [[_FILLED_IN.sub("", str(part)) for part in name] for name in columns if isinstance(name, tuple)]
    if levels:
        lacks_labels = written != names and all(len(parts) == 2 for parts in levels) and settings.guess_layout
        return replace(plain, header=[joined(*map(list, zip(*levels, strict=True)))]) if lacks_labels else plain
    given = set(written)
    stems = [re.sub(r"\.\d+$", "", name) for name in written]
    upper = [stem if stem in given else name for name, stem in zip(written, stems, strict=True)]
    return _two_row_layout([upper, *first_rows], 0, False, settings) or plain


def _table_start(rows: Rows, first: int) -> int:
    counts = [filled(row) for row in rows[: first + _ROWS_FOR_WIDTH]]
    full = max(counts[first:])
    # A block of titles may be as wide as the table, but then a blank row sets it apart.
    last = min(first + _MOST_TITLE_ROWS, len(counts) - _FEWEST_BODY_ROWS)
    gap = next((i for i in range(first + 2, last) if counts[i] and not counts[i - 1]), None)
    if gap and counts[gap] == full and _is_header(rows[gap:], _SURELY_A_NAME) and rows[gap] != rows[first]:
        titles = (row for row in rows[first:gap] if filled(row))
        if all(_is_header([row, *rows[gap + 1 :]], _PERHAPS_A_NAME) for row in titles):
            return gap
    for i in range(first, len(counts)):
        if counts[i] <= full / 2:
            continue
        # A line such as "Exported,2024" can fill most of a narrow table's width.
        following = range(i + 1, min(i + _MOST_NARROW_TITLE_ROWS, len(counts)))
        ahead = next((j for j in following if counts[j] == full), None)
        if counts[i] == full or ahead is None or not _is_header(rows[ahead:], _LIKELY_A_NAME):
            return i
    return first


def _is_header(rows: Rows, margin: int = 0) -> bool:
    """Whether the first row is unlike those below it. The columns' votes must add up to ``margin``."""
    top = [cell.strip() for cell in rows[0][:_COLUMNS_SEEN]]
    body = [row for row in rows[1:_ROWS_SEEN] if row != rows[0]]
    below = [
        [text for row in body if i < len(row) and (text := row[i].strip()).casefold() not in BLANKS]
        for i in range(len(top))
    ]
    numbered = [(int(a), a in b) for a, b in zip(top, below, strict=True) if _is_small_number(a)]
    steps = {b - a for (a, _), (b, _) in pairwise(numbered)}
    if len(numbered) > 2 and len(steps) == 1 and min(steps) > 0 and not all(seen for _, seen in numbered):
        return True  # years, or columns named 0, 1, 2
    if body and _are_occasions(top) and not _are_occasions(body[0]):
        return True
    gappy = [len(texts) < _NEARLY_FULL * len(body) for texts in below]
    return sum(map(_vote, top, below, gappy)) >= margin


def _is_small_number(text: str) -> bool:
    return text.isdecimal() and len(text) <= _MOST_DIGITS


def _are_occasions(row: list[str]) -> bool:
    """Whether its numbers are rising years, or rising round times such as 0, 15, 30, 60."""
    numbers = [int(cell) if _is_small_number(cell) else -1 for cell in row if parse(cell)]
    years = len(numbers) > 2 and all(number in _YEARS for number in numbers)
    times = len(numbers) > 3 and numbers[0] == 0 and not any(number % _ROUND_MINUTES for number in numbers)
    return (years or times) and numbers == sorted(set(numbers))


def _vote(top: str, below: list[str], gappy: bool) -> int:
    if top.casefold() in BLANKS or not below:
        return 0
    texts = below[:_NUMBERS_SEEN]
    numbers = _numbers_written(texts)
    if len(numbers) > _MOSTLY * len(texts):
        number = parse(top)
        if not number:
            return _SURELY_A_NAME
        reach = _FAR_RANGES * (max(numbers) - min(numbers))
        usual = min(numbers) - reach <= number.either <= max(numbers) + reach
        return _LIKE_THE_REST if usual or len(set(numbers)) < _FEWEST_FOR_RANGE else _PERHAPS_A_NAME
    dates = {text for text in set(texts) if not parse(text) and is_date(text)}
    if sum(text in dates for text in texts) > _MOSTLY * len(texts):
        return _LIKE_THE_REST if is_date(top) else _SURELY_A_NAME
    # A column may be named after its class, as "tea" is over "tea" and "no tea", or over "tea" and blanks.
    others = set(below) - {top}
    names_a_class = all(top in other for other in others) if others else gappy
    if top in below and len(top) > 2 and names_a_class:
        return _LIKELY_A_NAME
    if 1 < len(set(below)) <= len(below) / 2:
        return _LIKE_THE_REST if top in below else _PERHAPS_A_NAME
    return 0


def _numbers_written(texts: list[str]) -> list[float]:
    if (plain := plain_numbers(texts, ".")) is not None:
        return list(plain.tolist())
    written = {text: parse(text) for text in set(texts)}
    return [item.either for item in map(written.get, texts) if item]


def _has_row_names(header: list[str], body: Rows) -> bool:
    """R's write.table gives the column of row names no header cell."""
    longer = bool(body) and all(len(row) == len(header) + 1 for row in body)
    return longer and any(row[-1].strip() for row in body) and len({row[0] for row in body}) == len(body)


def _findings(above: Rows, header_settled: bool, settings: Settings) -> tuple[Finding, ...]:
    findings: list[Finding] = []
    titles = [" ".join(cell.strip() for cell in row if cell.strip()) for row in above if filled(row)]
    if titles:
        what = f"{counted(len(titles), 'title row')} above the table, starting with {quote(titles[0])}"
        undo = Fix("Read every row as data", {"skip_rows": 0, "header": False})
        origin: Origin = "user" if settings.skip_rows else "guess"
        findings.append(skipped_rows("title-rows", what, sum(map(filled, above)), undo, origin))
    if not header_settled:
        message = "The first row looks like data, not like names, so it was kept and the columns were numbered."
        findings.append(Notice("no-header", message, fix=Fix("Use it as the header", {"header": True})))
    return tuple(findings)
