"""Turns a body of cells and its header into a ``Table``: drops what is no data, and names the columns."""

import re
import unicodedata
from dataclasses import replace

import numpy as np

from ..aliases import Bools, Json
from ..notices import Notice, counted, quote, quoted
from ..settings import SURVEYS
from .layout import Layout
from .notation import Notation
from .numbers import parse
from .surveys import Survey
from .table import Cells, Field, Table

_SUMMARY = re.compile(r"(grand )?(totals?|sum|mean|average|median|summe|gesamt|i alt)\s*:?", re.IGNORECASE)
_FOOTER_ROWS = 10


def assemble(cells: list[Cells], layout: Layout, notation: Notation, source: Json, notices: list[Notice]) -> Table:
    notices = [*layout.notices, *notation.notices, *notices]
    header = layout.header or [[""] * layout.width]
    used = [i for i, column in enumerate(cells) if any(row[i].strip() for row in header) or not _is_blank(column)]
    cells, header = [cells[i] for i in used], [[row[i] for i in used] for row in header]
    keep = _data_rows(cells, header[0], notices)
    if not keep.all():
        rows = np.flatnonzero(keep)
        # One column at a time, so that a tall table is never held twice.
        for i, column in enumerate(cells):
            cells[i] = column.take(rows)
    fields = name_fields(header, cells, layout.survey, notices, announce=bool(layout.header))
    source = {
        **source,
        "decimal": notation.decimal,
        "skip_rows": layout.start,
        "header": bool(layout.header),
        "survey": layout.survey.tool if layout.survey else "none",
    }
    return Table(fields, int(keep.sum()), notation.decimal, source, tuple(notices))


def _is_blank(column: Cells) -> bool:
    return not any(map(str.strip, column.labels)) and column.counts.sum() == len(column)


def _data_rows(cells: list[Cells], names: list[str], notices: list[Notice]) -> Bools:
    """All rows but blank ones, copies of the header, and totals or notes under the table."""
    count = len(cells[0]) if cells else 0
    blank, repeated = np.ones(count, bool), np.full(count, any(names))
    for column, name in zip(cells, names, strict=True):
        if blank.any():
            blank &= column.where([not label.strip() for label in column.labels])
        if repeated.any():
            repeated &= column.where([label.strip("\ufeff ") == name.strip() for label in column.labels])
    # A header such as "a,b" over the classes a and b is no copy: a name is otherwise foreign to its column.
    if repeated.any() and not any(
        column.counts[column.codes[repeated.argmax()]] == repeated.sum() for column in cells if len(column.labels) > 1
    ):
        repeated[:] = False
    keep: Bools = ~(blank | repeated)
    last = np.flatnonzero(keep)[1:][-_FOOTER_ROWS:]
    footer = []
    for row in last[::-1].tolist():
        text = _footer_text(cells, row)
        if text is None:
            break
        keep[row] = False
        footer.append(text)
    for dropped, what in (
        (int(blank.sum()), "with no content"),
        (int(repeated.sum()), "repeating the header"),
        (len(footer), f"of totals or notes under the table, starting with {quote(footer[-1])}" if footer else ""),
    ):
        if dropped:
            notices.append(Notice("skipped-rows", f"Skipped {counted(dropped, 'row')} {what}.", level="info"))
    return keep


def _footer_text(cells: list[Cells], row: int) -> str | None:
    present = [column for column in cells if column.text(row).strip()]
    first = present[0]
    text = first.text(row).strip()
    if first.codes[row] < 0 or first.counts[first.codes[row]] > 1 or parse(text):
        return None
    note = first is cells[0] and (len(present) == 1 < len(cells) or text.startswith("#")) and " " in text
    return text if note or _SUMMARY.fullmatch(text) else None


def name_fields(
    header: list[list[str]], cells: list[Cells], survey: Survey | None, notices: list[Notice], announce: bool = True
) -> list[Field]:
    """Fields with distinct names, arranged as the survey tool meant them. Adds its notices to ``notices``."""
    header = [[unicodedata.normalize("NFC", " ".join(cell.splitlines()).strip()) for cell in row] for row in header]
    if survey:
        fields = survey.arrange(header, cells)
        merged = [item.name for item in fields if item.choices]
        joined = f" The checkbox columns of {quoted(merged)} were joined into multi-choice columns." if merged else ""
        notices.append(Notice("survey-export", f"Read as a {SURVEYS[survey.tool]} export.{joined}", level="info"))
    else:
        fields = [Field(name, column) for name, column in zip(header[0], cells, strict=True)]
    given, taken, renamed = {item.name for item in fields}, set(), []
    copies: dict[str, int] = {}
    for position, item in enumerate(fields):
        base = name = item.name or f"column {position + 1}"
        while name in taken or (name != item.name and name in given):
            copies[base] = copies.get(base, 1) + 1
            name = f"{base} ({copies[base]})"
        taken.add(name)
        if name != item.name:
            renamed.append(name)
        unnamed = announce and (not item.name or re.fullmatch(r"Unnamed: \d+|\.\.\.\d+", name) is not None)
        fields[position] = replace(item, name=name, unnamed=unnamed)
    if renamed and announce:
        message = f"Columns with a blank or repeated name were named {quoted(renamed)}."
        notices.append(Notice("renamed-columns", message, tuple(renamed), "info"))
    return fields
