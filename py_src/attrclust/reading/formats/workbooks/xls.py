"""The binary workbooks of Excel 2003 and before, through xlrd."""

import io
import struct
from collections.abc import Iterator
from functools import partial
from typing import IO, Any

import xlrd

from ....base.aliases import Progress
from ....base.limits import WORKBOOK_BYTES, check_text_size
from ....base.settings import Settings
from ...builder import Record
from ...numbers import number_text
from ...table import Table
from ..refusals import PROTECTED, unsupported
from .sheets import Marks, Sheet, is_moment, moment_text, read_sheets


def read(file: IO[bytes], settings: Settings, progress: Progress) -> Table:
    check_text_size(file.seek(0, io.SEEK_END), WORKBOOK_BYTES)
    file.seek(0)
    content, log = file.read(), io.StringIO()
    if "EncryptedPackage".encode("utf-16-le") in content:
        raise unsupported(*PROTECTED)
    if content.startswith(b"\xd0\xcf"):
        _check_chains(content)
    try:
        book = xlrd.open_workbook(
            file_contents=content,
            logfile=log,
            formatting_info=True,
            ragged_rows=True,
            encoding_override=settings.encoding,
        )
    except xlrd.XLRDError as error:
        if "encrypted" in str(error):
            raise unsupported(*PROTECTED) from None
        if "find workbook" in str(error):
            raise unsupported("an old Office file with no workbook", "Copy the table's cells and paste them.") from None
        raise
    if "truncated" in log.getvalue():
        raise EOFError
    return read_sheets(
        {sheet.name: Sheet(not sheet.visibility, partial(_rows, book, sheet)) for sheet in book.sheets()}, settings
    )


def _check_chains(content: bytes) -> None:
    """xlrd would follow a circular chain of short sectors for ever."""
    if struct.unpack_from("<HH", content, 30) not in ((9, 6), (12, 6)):
        raise ValueError("sector sizes")
    following = xlrd.compdoc.CompDoc(content, logfile=io.StringIO()).SSAT
    ends: set[int] = set()
    for sector in range(len(following)):
        chain: set[int] = set()
        while 0 <= sector < len(following) and sector not in ends:
            # Unused entries may be left at zero.
            if sector in chain and (sector or len(chain) > 1 or following[0] == 0):
                raise ValueError("a circular chain")
            chain.add(sector)
            sector = following[sector]
        ends |= chain


def _rows(book: Any, sheet: Any, marks: Marks, decimal: str) -> Iterator[Record]:
    formats = (book.format_map.get(style.format_key) for style in book.xf_list)
    moments = [
        shown is not None and (is_moment(shown.format_str) if shown.format_str else shown.type == 1)
        for shown in formats
    ]
    marks.merged.update({(top + 1, left): end for top, end, left, right in sheet.merged_cells if right == left + 1})
    marks.hidden_rows = {row + 1 for row, info in sheet.rowinfo_map.items() if info.hidden}
    marks.hidden_columns = {column for column, info in sheet.colinfo_map.items() if info.hidden}

    def text(cell: Any) -> str:
        if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
            if moments[cell.xf_index]:
                return moment_text(cell.value, book.datemode == 1)
            return number_text(float(cell.value)).replace(".", decimal)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        return str(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value)

    for row in range(sheet.nrows):
        yield Record(row + 1, list(map(text, sheet.row(row))))
