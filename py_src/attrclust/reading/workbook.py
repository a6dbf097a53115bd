"""Reads one sheet of an .xlsx workbook."""

import datetime
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice
from typing import IO, Any

import openpyxl

from ..aliases import Progress
from ..limits import WORKBOOK_BYTES
from ..notices import InputError, Notice, quote, quoted
from ..settings import Settings
from .assemble import assemble
from .builder import Collector
from .dialect import Record
from .formats import damaged_workbook
from .layout import filled, find_layout
from .notation import find_notation
from .numbers import number_text
from .table import Table

_HEAD_ROWS = 200


def read_workbook(file: IO[bytes], settings: Settings, progress: Progress) -> Table:
    with zipfile.ZipFile(file) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
    if unpacked > WORKBOOK_BYTES:
        raise InputError(
            "too-large",
            f"The workbook unpacks to {unpacked / 1e6:,.0f} MB, and the limit is {WORKBOOK_BYTES / 1e6:.0f} MB. "
            "Save the sheet as CSV, which may be up to 1 GB.",
        )
    with warnings.catch_warnings():
        # openpyxl warns of styles and extensions that it drops; only the values are read.
        warnings.simplefilter("ignore")
        try:
            book = openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
        except MemoryError:
            raise
        except Exception:  # a damaged part raises whatever its parser happens to meet
            raise damaged_workbook() from None
        sheets = {sheet.title: sheet for sheet in book.worksheets}
        return _read_sheet(sheets, settings.sheet or _likeliest(sheets), settings, progress)


def _read_sheet(sheets: dict[str, Any], name: str, settings: Settings, progress: Progress) -> Table:
    if name not in sheets:
        raise InputError(
            "unknown-sheet", f"The workbook has no sheet {quote(name)}. Its sheets are {quoted(sheets, 20)}."
        )
    decimal, height = settings.decimal or ".", sheets[name].max_row
    rows = _rows(sheets[name], decimal)
    head = list(islice(rows, (settings.skip_rows or 0) + _HEAD_ROWS))
    width = max(map(len, head), default=0)
    head = [row + [""] * (width - len(row)) for row in head]
    layout = find_layout(head, settings)
    notation = find_notation(head[layout.body :], width, decimal, decimal)

    def records() -> Iterator[Record]:
        for line, row in enumerate(chain(head[layout.body :], rows), layout.body + 1):
            if line % 500 == 0:
                progress("Reading the workbook", min(1.0, line / (height or 100_000)))
            if len(row) > width:
                raise InputError(
                    "ragged-rows", f"Row {line:,} has a cell to the right of the table. Remove it, or name its column."
                )
            if any(row):
                yield Record(line, row + [""] * (width - len(row)))

    collector = Collector(notation, len(head))
    collector.add(records())
    cells, notices = collector.finish()
    table = assemble(cells, layout, notation, {"kind": "workbook", "sheet": name, "sheets": list(sheets)}, notices)
    if len(sheets) == 1 or settings.sheet:
        return table
    message = f"Read the sheet {quote(name)}. The workbook also has {quoted(s for s in sheets if s != name)}."
    return replace(table, notices=(Notice("other-sheets", message), *table.notices))


def _likeliest(sheets: dict[str, Any]) -> str:
    """The first visible sheet that holds a table, passing over covers and short notes."""
    if not sheets:
        raise damaged_workbook()
    visible = [name for name, sheet in sheets.items() if sheet.sheet_state == "visible"] or list(sheets)
    if len(visible) == 1:
        return visible[0]
    sizes = {name: sum(n for n in map(filled, islice(_rows(sheets[name], "."), 40)) if n > 1) for name in visible}
    return next(name for name in visible if sizes[name] >= max(sizes.values()) / 3)


def _rows(sheet: Any, decimal: str) -> Iterator[list[str]]:
    # Many programs write a wrong size into the sheet, and openpyxl would stop there.
    sheet.reset_dimensions()
    try:
        for values in sheet.iter_rows(values_only=True):
            row = [_text(value, decimal) for value in values]
            while row and not row[-1].strip():
                row.pop()
            yield row
    except MemoryError:
        raise
    except Exception:  # as above
        raise damaged_workbook() from None


def _text(value: object, decimal: str) -> str:
    if value is None:
        return ""
    if isinstance(value, float):
        return number_text(value).replace(".", decimal)
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return str(value)
