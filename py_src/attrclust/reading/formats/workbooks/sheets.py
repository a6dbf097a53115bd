"""What all workbooks share: choosing a sheet, merged and hidden cells, dates, and the limits."""

import datetime
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import chain, islice
from typing import IO

import numpy as np

from ....base import limits
from ....base.changes import Change, Finding
from ....base.notices import Fix, InputError, Notice, counted
from ....base.settings import Settings
from ...assemble import assemble
from ...builder import Collector, Record
from ...header import filled, find_layout
from ...notation import find_notation
from ...numbers import number_text
from ...table import Table
from ..several import TableChoice
from ..zips import Archive

_HEAD_ROWS = 200
# Empty rows above a table are spelled out, unless it starts further down than this.
_MOST_ROWS_ABOVE = 2_000
# In the year 9839, a little before the last date that Python has.
_LAST_DAY = 2_900_000
# A sheet is judged by its first rows. One with under a third of the fullest sheet's cells there is a cover or a note.
_SHEETS_SEEN = 50
_ROWS_JUDGED = 40
_COVER_RATIO = 3
_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|e[+-]')


@dataclass
class Marks:
    """What a sheet holds beside its values. Rows count from 1 and columns from 0."""

    merged: dict[tuple[int, int], int] = field(default_factory=dict)
    """The last row of each merge down a column, by its first row and column. Known before that row is given."""
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    unsaved: bool = False
    """A formula lacks its value."""


@dataclass(frozen=True)
class Sheet:
    visible: bool
    rows: Callable[[Marks, str], Iterator[Record]]
    """Fills in the marks, and writes numbers with this decimal mark. Empty rows may be left out."""


def open_archive(file: IO[bytes]) -> Archive:
    archive = Archive(file)
    unpacked = sum(member.file_size for member in archive.members)
    if unpacked > limits.WORKBOOK_BYTES:
        raise InputError(
            "too-large",
            f"The workbook unpacks to {unpacked / 1e6:,.0f} MB, and the limit is {limits.WORKBOOK_BYTES / 1e6:.0f} MB. "
            "Save the sheet as CSV, which may be up to 1 GB.",
        )
    return archive


def is_moment(number_format: str) -> bool:
    """Whether it shows a date or a time of day. A duration, such as [h]:mm or mm:ss, is an amount of days."""
    code = _LITERALS.sub("", number_format.lower().partition(";")[0])
    return bool(re.search("[dyh]|m{3}", code)) and "[" not in code


def moment_text(days: float, from_1904: bool) -> str:
    if not 0 <= days < _LAST_DAY:
        return number_text(days)
    start = datetime.datetime(1904, 1, 1) if from_1904 else datetime.datetime(1899, 12, 30)
    moment = start + datetime.timedelta(seconds=round(days * 86_400))
    return str(moment.time() if days < 1 else moment if days % 1 else moment.date())


def read_sheets(sheets: dict[str, Sheet], settings: Settings) -> Table:
    likely = [settings.sheet] if settings.sheet else _likely(sheets)
    name, offered = likely[0], TableChoice(sheets, "workbook", "sheet")
    if name not in sheets:
        raise offered.unknown(name)
    decimal, marks, hidden = settings.decimal or ".", Marks(), []
    records = _filled_down(_trimmed(sheets[name].rows(marks, decimal)), marks.merged)
    first = list(islice(records, (settings.skip_rows or 0) + _HEAD_ROWS))
    width = max((len(record.cells) for record in first), default=0)
    # Empty rows count among those to skip, and set titles apart.
    known = {line: cells + [""] * (width - len(cells)) for line, cells in first}
    height = min(max(known, default=0), min(known, default=0) + (settings.skip_rows or 0) + 2 * _HEAD_ROWS)
    if height < _MOST_ROWS_ABOVE:
        head = [known.get(line) or [""] * width for line in range(1, height + 1)]
    else:
        head = list(known.values())
    layout = find_layout(head, settings)
    notation = find_notation(head[layout.body :], width, decimal, decimal)
    above = sum(map(any, head[: layout.body]))
    lines = [first[above - 1].line if above else min(known, default=1) - 1]

    def body() -> Iterator[Record]:
        for count, record in enumerate(chain(first[above:], records), 1):
            if len(record.cells) > width:
                message = f"Row {record.line:,} has a cell to the right of the table. Remove it, or name its column."
                raise InputError("ragged-rows", message)
            limits.check_sheet_size(count * width)
            if record.line in marks.hidden_rows:
                hidden.append(record.line)
                if settings.skip_hidden:
                    continue
            record.cells.extend([""] * (width - len(record.cells)))
            lines.append(record.line)
            yield record

    collector = Collector(notation, len(head))
    collector.add(body())
    cells, notices = collector.finish()
    source = {"kind": "workbook", "sheet": name, "sheets": list(sheets)}
    table = assemble(cells, layout, notation, source, [*notices, *_findings(marks, len(hidden), width, settings)])
    names = frozenset(layout.header[0][i].strip() for i in marks.hidden_columns if layout.header and i < width)
    table = replace(table, places=np.array(lines[1:], np.intp) - lines[0] - 1, hidden=names)
    return offered.noted(table, name, likely, settings)


def _findings(marks: Marks, hidden: int, width: int, settings: Settings) -> Iterator[Finding]:
    if marks.merged:
        places = counted(len(marks.merged), "place")
        message = f"Cells merged across rows, in {places}, gave their value to each of those rows."
        yield Notice("merged-cells", message, level="info")
    if marks.unsaved:
        message = (
            "Some formulas have no saved value, and were read as blank. Open the workbook in a spreadsheet program and "
            "save it again."
        )
        yield Notice("unsaved-formulas", message)
    if hidden and settings.skip_hidden:
        message = f"Skipped {counted(hidden, 'row')} that the sheet hides."
        undo = Fix("Use the hidden rows too", {"skip_hidden": False})
        yield Change("hidden-rows", message, (), hidden * width, undo, "user", offer=None)
    elif hidden:
        message = f"The sheet hides or filters out {counted(hidden, 'row')}. They were read like the rest."
        yield Notice("hidden-rows", message, fix=Fix("Use the visible rows only", {"skip_hidden": True}))


def _likely(sheets: dict[str, Sheet]) -> list[str]:
    """The visible sheets that hold a table, passing over covers and short notes."""
    visible = [name for name, sheet in sheets.items() if sheet.visible][:_SHEETS_SEEN] or list(sheets)[:1]
    if len(visible) == 1:
        return visible
    tops = {name: islice(_trimmed(sheets[name].rows(Marks(), ".")), _ROWS_JUDGED) for name in visible}
    sizes = {name: sum(n for record in top if (n := filled(record.cells)) > 1) for name, top in tops.items()}
    return [name for name in visible if sizes[name] >= max(sizes.values()) / _COVER_RATIO]


def _trimmed(records: Iterator[Record]) -> Iterator[Record]:
    for record in records:
        cells = record.cells
        while cells and not cells[-1].strip():
            cells.pop()
        if cells:
            yield record


def _filled_down(records: Iterator[Record], merged: dict[tuple[int, int], int]) -> Iterator[Record]:
    carried: dict[int, tuple[int, str]] = {}
    for record in records:
        line, row = record
        for column, (last, text) in carried.items():
            if line <= last:
                row += [""] * (column + 1 - len(row))
                row[column] = text
        if merged:
            carried |= {i: (merged[line, i], text) for i, text in enumerate(row) if (line, i) in merged}
        yield record


def refuse_entities(*declaration: object) -> None:
    """No spreadsheet declares any, and they could expand without bound."""
    raise ValueError("an XML entity")
