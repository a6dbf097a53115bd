"""Finds the rows of a .sas7bdat file that were deleted in place. The package sas7bdat gives them like any other."""

from typing import IO, Any

import numpy as np

from ....base.aliases import Bools
from .binary import Cursor

# In a page's type: whether it holds plain rows, and whether any of them is deleted.
_HOLDS_ROWS = 0x0300
_HAS_DELETED = 0x0080
_ROW_SIZE_SIGNATURE = b"\xf7" * 4
_DELETED_COUNT_WORD = 7


class Pages:
    """``about`` is the package's description of the file."""

    def __init__(self, file: IO[bytes], about: Any) -> None:
        self._file, self._about = file, about
        self._word, self._word_size = ("Q", 8) if about.u64 else ("I", 4)

    def _page(self, number: int) -> tuple[Cursor, int, int, int, int]:
        """A cursor at its pointers to subheaders; its free bytes, its type, and its numbers of rows and subheaders."""
        self._file.seek(self._about.header_length + number * self._about.page_length)
        page = Cursor(self._file.read(self._about.page_length), "<" if self._about.endianess == "little" else ">")
        page.skip(3 * self._word_size)
        free, kind, blocks, subheaders = page.unpack(f"{self._word}3H2x")
        return page, free, kind, blocks - subheaders, subheaders

    def deleted_count(self) -> int:
        """As the file's first subheader states it."""
        page = self._page(0)[0]
        start = page.number(self._word)
        if _ROW_SIZE_SIGNATURE not in page.content[start : start + self._word_size]:
            return 0
        page.at = start + _DELETED_COUNT_WORD * self._word_size
        return page.number(self._word)

    def deleted_rows(self) -> Bools:
        """For each row that is not compressed. After a page's rows and its free bytes comes a bit for each row."""
        marks = [np.zeros(0, bool)]
        for number in range(self._about.page_count):
            page, free, kind, rows, subheaders = self._page(number)
            if not kind & _HOLDS_ROWS:
                continue
            if not kind & _HAS_DELETED:
                marks.append(np.zeros(rows, bool))
                continue
            page.skip(subheaders * 3 * self._word_size)
            page.skip(-page.at % 8 + rows * self._about.row_length + free)
            marks.append(np.unpackbits(page.rows(1, (rows + 7) // 8))[:rows].astype(bool))
        return np.concatenate(marks)
