"""SAS data files (.sas7bdat), through the package sas7bdat. Their value labels lie in another file."""

import io
from dataclasses import replace
from typing import IO, Any, NoReturn

import numpy as np
from sas7bdat import SAS7BDAT, ColumnTextSubheader, SASHeader

from ....base.aliases import Floats, Progress
from ....base.limits import check_column_count, check_text_size
from ....base.notices import Notice, counted
from ....base.settings import Settings
from ...table import Table
from ..declared import read_variables
from ..refusals import unsupported
from ..variable import Variable
from .binary import Decoder
from .sas_deleted import Pages
from .xport import DATE_FORMAT, calendar_of

_ROWS_A_REPORT = 500


class _Strict:
    """In place of a logger. The package logs a short or unknown page, and goes on with wrong rows."""

    def debug(self, *message: object) -> None:
        pass

    warning = debug

    def error(self, *message: object) -> NoReturn:
        raise EOFError

    exception = error


class _WholeText(ColumnTextSubheader):  # type: ignore[misc]
    """A block of names and labels. haven and pyreadstat state too short a size for it, which would cut off the last."""

    def process_subheader(self, offset: int, length: int) -> None:
        super().process_subheader(offset, length)
        self.parent.column_names_strings[-1] = self.parent.cached_page[offset + self.int_length : offset + length]


SASHeader.SUBHEADER_INDEX_TO_CLASS[SASHeader.COLUMN_TEXT_SUBHEADER_INDEX] = _WholeText


class _Reader(SAS7BDAT):  # type: ignore[misc]
    # Dates stay numbers, and no list of open files is kept.
    TIME_FORMAT_STRINGS = DATE_FORMAT_STRINGS = DATE_TIME_FORMAT_STRINGS = frozenset[str]()

    def __init__(self, file: IO[bytes]) -> None:
        self._open_files: list[Any] = []
        super().__init__("", skip_header=True, encoding="latin-1", fh=file, strip_whitespace_from_strings=False)

    def _make_logger(self, level: int) -> _Strict:
        return _Strict()


def read(file: IO[bytes], settings: Settings, progress: Progress) -> Table:
    size = file.seek(0, io.SEEK_END)
    check_text_size(size)
    file.seek(70)
    decode = Decoder(settings.encoding, SAS7BDAT.ENCODINGS.get(file.read(1)[0] or -1))
    file.seek(0)
    reader = _Reader(file)
    about, columns = reader.properties, reader.columns
    check_column_count(about.column_count)
    if size < about.header_length + about.page_count * about.page_length or len(columns) != about.column_count:
        raise EOFError
    if about.row_count > size or about.row_length > about.page_length:
        raise ValueError("the number of rows")
    check_text_size(about.row_count * max(about.row_length, 8 * len(columns)))
    numbers = np.empty((about.row_count, len(columns)))
    texts: dict[int, dict[str, int]] = {i: {} for i, column in enumerate(columns) if column.type != "number"}
    count = 0
    for count, row in enumerate(reader.readlines(), 1):
        if not count % _ROWS_A_REPORT:
            progress("Reading the file", count / about.row_count)
        for i, known in texts.items():
            row[i] = known.setdefault(row[i], len(known))
        numbers[count - 1] = row
    numbers = _without_deleted(numbers[:count], Pages(file, about), about.row_count)
    variables = []
    for i, column in enumerate(columns):
        level = "date" if DATE_FORMAT.fullmatch(column.format or "") else None
        variables.append(Variable(decode(column.name), numbers[:, i], decode(column.label or b""), level=level))
        variables[-1].calendar = calendar_of(column.format or "")
        if i in texts:
            variables[-1].values = [decode(text.encode("latin-1")) for text in texts[i]], numbers[:, i].astype(np.intp)
    table = read_variables(variables, {"kind": "sas", "encoding": decode.encoding}, settings, decode.guessed)
    if len(numbers) == about.row_count:
        return table
    message = f"Left out {counted(about.row_count - len(numbers), 'row')} that the file marks as deleted."
    return replace(table, findings=(Notice("deleted-rows", message, level="info"), *table.findings))


def _without_deleted(rows: Floats, pages: Pages, stated: int) -> Floats:
    """The ``stated`` number of rows counts the deleted ones. Of those, the package passes over the compressed."""
    deleted = pages.deleted_count()
    if len(rows) == stated - deleted:
        return rows
    if not 0 < deleted <= stated:
        raise EOFError
    marked = pages.deleted_rows()
    if len(marked) != len(rows) or len(rows) - marked.sum() != stated - deleted:
        raise unsupported(
            "a SAS data file with deleted rows that cannot be told from the others",
            "In SAS, make a copy without them: data copy; set original; run;",
        )
    kept: Floats = rows[~marked]
    return kept
