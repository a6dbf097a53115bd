"""Office Open XML workbooks, transitional or strict (ECMA-376). Of the styles, only number formats are read."""

import posixpath
import re
import xml.etree.ElementTree as ET
from collections.abc import Iterator
from functools import cache, partial
from html import unescape
from io import TextIOWrapper
from typing import IO
from urllib.parse import unquote
from xml.parsers import expat

from ....base.aliases import Progress
from ....base.limits import COLUMNS, LINE_CHARACTERS, cell_too_long
from ....base.settings import Settings
from ...builder import Record
from ...numbers import number_text
from ...table import Table
from ..refusals import unsupported
from ..zips import Archive
from .sheets import Marks, Sheet, is_moment, moment_text, open_archive, read_sheets, refuse_entities

_PIECE = 1 << 19
_BUILT_IN_MOMENTS = {*range(14, 23), *range(27, 37), *range(50, 59)}
# The cells are found by patterns, in a third of the time that a parser's callbacks take. expat checks the rest.
_PREFIX = re.compile(r"(</?)\w+:")
_TOKEN = re.compile(
    r'<(?:c\b(?: r="([A-Z]+)\d+")?([^>]*)>(?:<v>([^<]*)</v>|((?>(?:[^<]++|<(?!/?c\b|/?row\b))*)))|(row\b[^>]*)>)'
)
_ATTRIBUTE = re.compile(r"""([\w:]+)\s*=\s*["']([^"']*)""")
_VALUE = re.compile(r"<v\b[^>/]*>([^<]*)")
_TEXT = re.compile(r"<rPh\b.*?</rPh>|<t\b[^>/]*>(?:<!\[CDATA\[(.*?)\]\]>|([^<]*))", re.DOTALL)
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_MERGED = re.compile(rb"""mergeCell ref=["']([A-Z]{1,3})(\d{1,7}):\1(\d{1,7})["']""")
_TRUE = ("1", "true")
# A longer number may show the noise of its binary form, as 0.30000000000000004 does.
_EXACT_DIGITS = 15


def read(file: IO[bytes], settings: Settings, progress: Progress) -> Table:
    return read_sheets(_Book(open_archive(file), progress).sheets, settings)


def _column(letters: str) -> int:
    number = 0
    for letter in letters[:4]:
        number = 26 * number + ord(letter) - 64
    if not 0 < number <= COLUMNS:
        raise ValueError(letters)
    return number - 1


def _unescaped(text: str) -> str:
    """_x000D_ is how a carriage return is written."""
    text = _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text) if "_x" in text else text
    return text.replace("\r\n", "\n")


def _text(markup: str) -> str:
    """The runs of a rich text, without their phonetic readings."""
    return _unescaped("".join(raw or unescape(plain) for raw, plain in _TEXT.findall(markup)))


class _Book:
    def __init__(self, archive: Archive, progress: Progress) -> None:
        self._archive, self._progress = archive, progress
        path = self._main_part()
        book, parts = self._tree(path), {}
        if not book.tag.endswith("workbook"):
            raise unsupported("an Office file with no workbook", "Copy the table's cells and paste them.")
        self._strings: list[str] = []
        self._moments: set[str] = set()
        self._from_1904 = any(item.get("date1904") in _TRUE for item in book.iterfind("{*}workbookPr"))
        for identifier, kind, target in self._links(path):
            if kind == "worksheet":
                parts[identifier] = target
            elif kind == "sharedStrings" and target in archive:
                items = (re.split(r"<si\b", piece)[1:] for piece in self._pieces(target, "</si>"))
                self._strings = [_text(item) for piece in items for item in piece]
            elif kind == "styles" and target in archive:
                self._moments = self._moment_styles(self._tree(target))
        self.sheets = {
            sheet.attrib["name"]: Sheet(sheet.get("state", "visible") == "visible", partial(self._rows, parts[link]))
            for sheet in book.iterfind("{*}sheets/{*}sheet")
            for key, link in sheet.items()
            if key.endswith("}id") and link in parts
        }

    def _main_part(self) -> str:
        """Where the package says that it lies; or else, where Excel would put it."""
        if "_rels/.rels" in self._archive:
            for _, kind, target in self._links(""):
                if kind == "officeDocument" and target in self._archive:
                    return target
        return next(path for path in self._archive.by_path if re.fullmatch(r"xl/workbook\d*\.xml", path))

    def _links(self, path: str) -> Iterator[tuple[str | None, str, str]]:
        """The identifier, kind and path of each part that this one refers to."""
        folder, name = posixpath.split(path)
        for link in self._tree(f"{folder}/_rels/{name}.rels"):
            target = posixpath.join("/", folder, link.attrib["Target"].replace("\\", "/"))
            kind = link.attrib["Type"].rpartition("/")[2]
            yield link.get("Id"), kind, target if target in self._archive else unquote(target)

    def _tree(self, path: str) -> ET.Element:
        self._check(path, Marks())
        return ET.fromstring(self._archive.read(self._archive[path]))

    def _check(self, path: str, marks: Marks) -> None:
        """That the part is whole XML that declares no entities. Merges stand at its end, and are noted on the way."""
        parser, piece = expat.ParserCreate(), b""
        parser.EntityDeclHandler = refuse_entities
        with self._archive.open(self._archive[path]) as part:
            while more := part.read(_PIECE):
                parser.Parse(more)
                piece = piece[-60:] + more
                for letters, first, last in _MERGED.findall(piece):
                    marks.merged[int(first), _column(letters.decode())] = int(last)
        parser.Parse(b"", True)

    def _pieces(self, path: str, end: str, marks: Marks | None = None) -> Iterator[str]:
        """Runs of whole elements, without prefixes."""
        self._check(path, marks or Marks())
        with self._archive.open(self._archive[path]) as part:
            wide = part.read(2) in (b"\xff\xfe", b"\xfe\xff")
        held, prefixed, size = "", None, self._archive[path].file_size
        with (
            self._archive.open(self._archive[path]) as part,
            TextIOWrapper(part, "utf-16" if wide else "utf-8") as text,
        ):
            while more := text.read(_PIECE):
                self._progress("Reading the workbook", part.tell() / size)
                prefixed = bool(re.search(r"<\w+:(worksheet|sst)\b", more)) if prefixed is None else prefixed
                held = _PREFIX.sub(r"\1", held + more) if prefixed else held + more
                whole, closing, held = held.rpartition(end)
                if len(held) > LINE_CHARACTERS and len(held) - held.rfind("<") > LINE_CHARACTERS:
                    raise cell_too_long("of the workbook")
                yield whole + closing
        yield held

    @staticmethod
    def _moment_styles(styles: ET.Element) -> set[str]:
        known = dict.fromkeys(map(str, _BUILT_IN_MOMENTS), True)
        for item in styles.iterfind("{*}numFmts/{*}numFmt"):
            known[item.get("numFmtId", "")] = is_moment(item.get("formatCode", ""))
        used = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
        return {str(place) for place, style in used if known.get(style.get("numFmtId", ""))}

    def _rows(self, path: str, marks: Marks, decimal: str) -> Iterator[Record]:
        column_of, strings, line = cache(_column), self._strings, 0
        row: list[str] = []
        kinds: dict[str, str] = {}
        for piece in self._pieces(path, "</row>", marks):
            for tag in re.findall(r"<col\b[^>]*hidden[^>]*", piece):
                named = dict(_ATTRIBUTE.findall(tag))
                if named["hidden"] in _TRUE:
                    marks.hidden_columns.update(range(int(named["min"]) - 1, min(int(named["max"]), COLUMNS)))
            for letters, attributes, value, inner, start in _TOKEN.findall(piece):
                if start:
                    yield Record(line, row)
                    named = dict(_ATTRIBUTE.findall(start))
                    line, row = int(named.get("r", line + 1)), []
                    if named.get("hidden") in _TRUE:
                        marks.hidden_rows.add(line)
                    continue
                kind = kinds.get(attributes)
                if kind is None:
                    named = dict(_ATTRIBUTE.findall(attributes))
                    kind = named.get("t", "n")
                    kind = "moment" if kind == "n" and named.get("s") in self._moments else kind
                    if "r" in named:
                        letters = named["r"].rstrip("0123456789")
                    else:
                        kinds[attributes] = kind
                if inner and not attributes.endswith("/"):
                    value = _text(inner) if kind == "inlineStr" else "".join(_VALUE.findall(inner))
                    # A formula whose value is the empty text is marked as text.
                    marks.unsaved = marks.unsaved or (not value and kind != "str" and "<f" in inner)
                if not value:
                    if not letters:
                        row.append("")
                    continue
                if kind == "s":
                    value = strings[int(value)]
                elif kind != "n" or len(value) > _EXACT_DIGITS or decimal != "." or value[-2:] == ".0":
                    value = self._written(value, kind, decimal)
                if letters and (place := column_of(letters)) != len(row):
                    row += [""] * (place + 1 - len(row))
                    row[place] = value
                else:
                    row.append(value)
        yield Record(line, row)

    def _written(self, value: str, kind: str, decimal: str) -> str:
        if kind == "n":
            return number_text(float(value)).replace(".", decimal)
        if kind == "moment":
            return moment_text(float(value), self._from_1904)
        if kind == "b":
            return str(value in _TRUE)
        return value if kind == "inlineStr" else _unescaped(unescape(value))
