"""Reads CSV and other delimited text."""

import io
import os
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice
from typing import IO, TypeVar

from ....base.aliases import Progress
from ....base.limits import ATTRIBUTES, check_text_size
from ....base.notices import InputError
from ....base.settings import Settings
from ...assemble import assemble
from ...builder import Collector, Record
from ...header import find_layout
from ...notation import Notation, find_notation
from ...table import Table
from .dialect import find_dialect, records
from .large import read_large
from .text import START_BYTES, DecodedFile, checked_encoding, codec_of, guess_code_page, marked_encoding

# From this size on, array operations on the bytes are clearly quicker than the csv module.
LARGE_BYTES = 50_000
_HEAD_ROWS = 200
_HEAD_CHARACTERS = 200_000
_FEWEST_HEAD_ROWS = 30
_MOST_IDENTIFIERS = 20
# The rows are estimated from the first ones. A little too many spares copying every column to make room.
_SPARE_ROOM = 1.05


def read(file: IO[bytes], settings: Settings, progress: Progress) -> Table:
    marked = marked_encoding(file.read(START_BYTES))
    size = _size(file)
    check_text_size(size)
    encoding = checked_encoding(settings.encoding) if settings.encoding else marked
    try:
        return _read(file, size, encoding or "utf-8", settings, progress)
    except UnicodeError:
        if encoding:
            raise _undecodable(encoding) from None
    encoding, notice = guess_code_page(file)
    try:
        table = _read(file, size, encoding, settings, progress)
    except UnicodeError:
        raise _undecodable(f"utf-8 or {encoding}") from None
    return replace(table, findings=(notice, *table.findings))


def _size(file: IO[bytes]) -> int:
    """A seek to the end of a real file would throw away what is buffered of its start."""
    return os.fstat(file.fileno()).st_size if isinstance(file, io.BufferedReader) else file.seek(0, os.SEEK_END)


def _undecodable(encoding: str) -> InputError:
    return InputError(
        "wrong-encoding", f"The file is not valid {encoding} text. Set another text encoding, or save it as CSV UTF-8."
    )


def _read(file: IO[bytes], size: int, encoding: str, settings: Settings, progress: Progress) -> Table:
    def text(skip: int) -> DecodedFile:
        opened = DecodedFile(file, encoding, lambda position: progress("Reading the file", position / max(size, 1)))
        opened.skip_lines(skip)
        return opened

    skip = settings.skip_rows or 0
    lines = list(_head(text(0).lines(), skip))
    dialect = find_dialect(lines[:1] + lines[1 + skip :] if skip else lines, settings.delimiter)
    head = list(_head(records(text(dialect.lead).lines(), dialect, dialect.lead + 1), skip))
    layout = find_layout([record.cells for record in head], settings)
    body = head[layout.body :]
    usual = "," if dialect.delimiter == ";" else "."
    notation = find_notation([record.cells for record in body], layout.width, settings.decimal, usual)
    _refuse_early(notation, settings, size)

    written = len("".join(map(_written, body)).encode(codec_of(encoding)[0], "replace"))
    collector = Collector(notation, min(int(_SPARE_ROOM * size * len(body) / max(written, 1)), size // layout.width))
    if body and size > LARGE_BYTES and dialect.delimiter.isascii() and dialect.delimiter != " ":
        read_large(text(body[0].line - 1), dialect, notation, body[0].line, collector)
    elif body:
        collector.add(records(text(body[0].line - 1).lines(), dialect, body[0].line))
    cells, notices = collector.finish()
    source = {"kind": "text", "encoding": encoding, "delimiter": dialect.name}
    return assemble(cells, layout, notation, source, notices)


def _written(record: Record) -> str:
    return ",".join(record.cells) + "\n"


_Row = TypeVar("_Row", str, Record)


def _head(rows: Iterable[_Row], skip: int) -> Iterator[_Row]:
    """The first rows; fewer of them when they are long."""
    characters = 0
    for count, row in enumerate(islice(rows, skip + _HEAD_ROWS)):
        yield row
        characters += len(row if isinstance(row, str) else _written(row))
        if characters > _HEAD_CHARACTERS and count > skip + _FEWEST_HEAD_ROWS:
            return


def _refuse_early(notation: Notation, settings: Settings, size: int) -> None:
    """Stop before reading a large file that plainly has too many numeric columns. A few may be identifiers."""
    most = ATTRIBUTES + _MOST_IDENTIFIERS
    if size <= LARGE_BYTES or sum(notation.measured) <= most:
        return  # before the columns' settings are read, or each change of them would read the file again
    count = sum(notation.measured) - sum(column.type == "excluded" for column in settings.columns.values())
    if count > most:
        raise InputError(
            "too-many-attributes",
            f"The file has {count:,} numeric columns, and the limit is {ATTRIBUTES:,} attributes. "
            "Export only the columns of interest.",
        )
