"""OpenDocument spreadsheets. Repeated cells and rows are counted before they are spelled out."""

import re
from collections.abc import Iterator
from functools import partial
from typing import IO
from xml.parsers import expat

from ....base.aliases import Progress
from ....base.limits import CELL_CHARACTERS, check_column_count, check_sheet_size
from ....base.settings import Settings
from ...builder import Record
from ...numbers import number_text
from ...table import Table
from ..refusals import PROTECTED, unsupported
from ..zips import Archive
from .sheets import Marks, Sheet, open_archive, read_sheets, refuse_entities

_MANIFEST = "META-INF/manifest.xml"
_CELLS = ("table:table-cell", "table:covered-table-cell")
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")
_SPACES = {"text:s": " ", "text:tab": "\t", "text:line-break": "\n"}
# A run of spaces or of hidden columns is stated by its length, which may be any number.
_MOST_SPACES = 100
_MOST_HIDDEN = 1_000


def read(file: IO[bytes], settings: Settings, progress: Progress) -> Table:
    archive = open_archive(file)
    if _MANIFEST in archive and b"encryption-data" in archive.read(archive[_MANIFEST]):
        raise unsupported(*PROTECTED)
    content = _Content(settings.decimal or ".")
    content.parse(archive, progress)
    if not content.sheets:
        raise unsupported("an OpenDocument file with no table", "Choose a spreadsheet, or paste the table's cells.")
    return read_sheets(content.sheets, settings)


def _rows(rows: list[tuple[int, int, list[str]]], parsed: Marks, marks: Marks, decimal: str) -> Iterator[Record]:
    marks.merged.update(parsed.merged)
    marks.hidden_rows, marks.hidden_columns, marks.unsaved = parsed.hidden_rows, parsed.hidden_columns, parsed.unsaved
    for first, count, cells in rows:
        yield from (Record(line, list(cells)) for line in range(first, first + count))


class _Content:
    """Follows content.xml, element by element."""

    def __init__(self, decimal: str) -> None:
        self.sheets: dict[str, Sheet] = {}
        self._decimal, self._total, self._aside, self._style = decimal, 0, 0, ""
        self._hidden_styles: set[str] = set()
        self._rows: list[tuple[int, int, list[str]]] = []
        self._marks, self._line, self._column = Marks(), 1, 0
        self._row: dict[str, str] = {}
        self._cell: dict[str, str] = {}
        self._cells: list[str] = []
        self._lines: list[str] = []
        self._open = False

    def parse(self, archive: Archive, progress: Progress) -> None:
        parser, member = expat.ParserCreate(), archive["content.xml"]
        parser.buffer_text, parser.EntityDeclHandler = True, refuse_entities
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._characters
        with archive.open(member) as part:
            while piece := part.read(1 << 19):
                progress("Reading the workbook", part.tell() / member.file_size)
                parser.Parse(piece)
        parser.Parse(b"", True)

    def _characters(self, text: str) -> None:
        if self._open and len(self._lines[-1]) <= CELL_CHARACTERS:
            self._lines[-1] += text

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if self._aside or tag == "office:annotation" or tag.startswith("draw:"):
            self._aside += 1
        elif tag in _CELLS:
            self._cell, self._lines = attributes, []
        elif tag == "text:p":
            self._lines.append("")
            self._open = True
        elif tag in _SPACES:
            self._characters(_SPACES[tag] * min(int(attributes.get("text:c", 1)), _MOST_SPACES))
        elif tag == "table:table-row":
            self._row, self._cells, self._column = attributes, [], 0
        elif tag == "table:table-column":
            start, self._column = self._column, self._column + int(attributes.get("table:number-columns-repeated", 1))
            if attributes.get("table:visibility", "visible") != "visible":
                self._marks.hidden_columns.update(range(start, min(self._column, start + _MOST_HIDDEN)))
        elif tag == "table:table":
            self._rows, self._marks, self._line, self._column = [], Marks(), 1, 0
            visible = attributes.get("table:style-name") not in self._hidden_styles
            self.sheets[attributes.get("table:name", "")] = Sheet(visible, partial(_rows, self._rows, self._marks))
        elif tag == "style:style":
            self._style = attributes.get("style:name", "")
        elif attributes.get("table:display") == "false" and tag == "style:table-properties":
            self._hidden_styles.add(self._style)

    def _end(self, tag: str) -> None:
        if self._aside:
            self._aside -= 1
        elif tag == "text:p":
            self._open = False
        elif tag in _CELLS:
            self._end_cell(self._cell)
        elif tag == "table:table-row":
            count = _count(self._row, "table:number-rows-repeated")
            if self._cells:
                self._total += count * len(self._cells)
                check_sheet_size(self._total)
                self._rows.append((self._line, count, self._cells))
                if self._row.get("table:visibility", "visible") != "visible":
                    self._marks.hidden_rows.update(range(self._line, self._line + count))
            self._line += count

    def _end_cell(self, attributes: dict[str, str]) -> None:
        count, text = _count(attributes, "table:number-columns-repeated"), self._value(attributes)
        if text.strip():
            check_column_count(self._column + count)
            self._cells += [""] * (self._column - len(self._cells)) + [text] * count
            down = _count(attributes, "table:number-rows-spanned")
            if down > 1 and _count(attributes, "table:number-columns-spanned") == 1:
                self._marks.merged[self._line, self._column] = self._line + down - 1
        elif "table:formula" in attributes and "office:value-type" not in attributes and not self._lines:
            self._marks.unsaved = True
        self._column += count

    def _value(self, attributes: dict[str, str]) -> str:
        shown = "\n".join(self._lines)
        if attributes.get("calcext:value-type") == "error":
            return shown
        match attributes.get("office:value-type"):
            case "float" | "percentage" | "currency":
                return number_text(float(attributes["office:value"])).replace(".", self._decimal)
            case "date":
                return attributes["office:date-value"].replace("T00:00:00", "")
            case "boolean":
                return attributes["office:boolean-value"].capitalize()
            case "time" if parts := _DURATION.fullmatch(attributes["office:time-value"]):
                days, hours, minutes, seconds = (float(part or 0) for part in parts.groups()[1:])
                # Only its style tells a time of day from a duration, and an amount of days serves for both.
                amount = days + (hours + (minutes + seconds / 60) / 60) / 24
                return parts[1] + number_text(amount).replace(".", self._decimal)
        return attributes.get("office:string-value", shown)


def _count(attributes: dict[str, str], key: str) -> int:
    return max(1, int(attributes.get(key, 1)))
