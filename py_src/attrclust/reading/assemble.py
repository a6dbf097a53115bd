"""Turns a body of cells and its header into a ``Table``: drops what is no data, and names the columns."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..base.aliases import Ints, Json
from ..base.notices import Fix, Notice, quote, quoted
from ..base.settings import Settings
from ..base.settings.reading import SURVEYS
from .layout.cases import one_row_a_case
from .layout.header import Layout
from .layout.strays import data_rows
from .notation import Notation
from .plan import Parts
from .surveys import TOOLS, Survey
from .surveys.checkboxes import BOOKKEEPING, join
from .surveys.tool import Tool
from .table import Cells, Field, Table


def assemble(
    cells: list[Cells],
    layout: Layout,
    notation: Notation,
    source: Json,
    notices: list[Notice],
    settings: Settings,
    places: Ints | None = None,
) -> Table:
    """``places`` is where the rows lie under the header, if the reader has passed over any."""
    notices = [*layout.notices, *notation.notices, *notices]
    header = layout.header or [[""] * layout.width]
    used = [i for i, column in enumerate(cells) if any(row[i].strip() for row in header) or not _is_blank(column)]
    cells, header = [cells[i] for i in used], [[row[i] for i in used] for row in header]
    keep, skipped = data_rows(cells, header[0], settings.skip_strays)
    notices += skipped
    if not keep.all():
        rows = np.flatnonzero(keep)
        places = rows if places is None else places[rows]
        # One column at a time, so that a tall table is never held twice.
        for i, column in enumerate(cells):
            cells[i] = column.take(rows)
    source = {
        **source,
        "decimal": notation.decimal,
        "skip_rows": layout.start,
        "header": bool(layout.header),
    }
    if layout.plan.lower_header:
        source["header_rows"] = 2
    table = Table([], int(keep.sum()), notation.decimal, source, tuple(notices), plan=layout.plan, places=places)
    return with_fields(table, header, cells, layout.survey, settings, announce=bool(layout.header))


def _is_blank(column: Cells) -> bool:
    return not any(map(str.strip, column.labels)) and column.counts.sum() == len(column)


def with_fields(
    table: Table,
    header: list[list[str]],
    cells: list[Cells],
    survey: Survey | None,
    settings: Settings,
    declare: Callable[[Field, int], Field] = lambda item, position: item,
    announce: bool = True,
) -> Table:
    """The table with its fields, arranged as the survey tool meant them, and with one row for each case.

    ``declare`` adds what the source says of the column at a position.
    """
    header = [[unicodedata.normalize("NFC", " ".join(cell.splitlines()).strip()) for cell in row] for row in header]
    notices, plan, tool = list(table.notices), table.plan, TOOLS[survey.tool] if survey else None
    if survey and tool:
        plan = replace(plan, parts=_parts(header, cells, tool, settings.plan.parts if settings.plan else {}))
        fields = [_with_codes(item, tool) for item in join(list(plan.parts.values()), cells)]
        merged = [item.name for item in fields if item.choices]
        joined = f" The checkbox columns of {quoted(merged)} were joined into multi-choice columns." if merged else ""
        fix = Fix("Read it as a plain table", {"survey": "none"}) if survey.header_rows == 1 else None
        notices.append(Notice("survey-export", f"Read as a {SURVEYS[survey.tool]} export.{joined}", (), "info", fix))
        notices += tool.notices(fields)
    else:
        fields = [Field(name, column) for name, column in zip(header[0], cells, strict=True)]
    places = {id(column): position for position, column in enumerate(cells)}
    fields = [item if item.declared else declare(item, places[id(item.cells)]) for item in fields]
    _name(fields, notices, announce)
    if (weights := table.source.get("weights")) and not settings.weights:
        message = f"The file was saved with its rows weighted by {quote(weights)}. Here they were not weighted."
        notices.append(Notice("file-weights", message, (weights,), fix=Fix("Weight the rows", {"weights": weights})))
    source = {**table.source, "survey": survey.tool if survey else "none"}
    table = replace(table, fields=fields, source=source, notices=tuple(notices), plan=plan)
    table = one_row_a_case(table, settings, tool.record(fields) if tool else None)
    if tool and table.plan.turning:
        fields = [
            replace(item, declared=BOOKKEEPING) if tool.is_bookkeeping(item.name) else item for item in table.fields
        ]
        table = replace(table, fields=fields)
    return table


def _parts(header: list[list[str]], cells: list[Cells], tool: Tool, fitted: Parts) -> Parts:
    """A few new rows, or a frame without the extra header rows, cannot show what the fitted export did."""
    keys: list[tuple[str, int]] = []
    seen: Counter[str] = Counter()
    for name in header[0]:
        name = keys[-1][0] if keys and not name else name
        keys.append((name, seen[name]))
        seen[name] += 1
    return {key: fitted.get(key, part) for key, part in zip(keys, tool.parts(header, cells), strict=True)}


def _with_codes(item: Field, tool: Tool) -> Field:
    if item.declared:
        return item
    codes = [code for code in tool.missing_codes if _holds(item.cells, code)]
    if tool.codes_below_scales and not _holds(item.cells, "0"):
        codes += [code for code in tool.codes_below_scales if _holds(item.cells, code)]
    return replace(item, missing_codes=tuple(codes))


def _holds(cells: Cells, code: str) -> bool:
    return code in cells.labels or (cells.numbers is not None and code[-1].isdigit() and float(code) in cells.numbers)


def _name(fields: list[Field], notices: list[Notice], announce: bool) -> None:
    """Makes the names distinct."""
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
        if (name, unnamed) != (item.name, item.unnamed):
            fields[position] = replace(item, name=name, unnamed=unnamed)
    if renamed and announce:
        message = f"Columns with a blank or repeated name were named {quoted(renamed)}."
        notices.append(Notice("renamed-columns", message, tuple(renamed), "info"))
