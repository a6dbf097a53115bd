"""Reads a binary file's header piece by piece, and its rows as columns. Nothing is made that the file does not hold."""

import io
import struct
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from ....base.aliases import Ints
from ....base.limits import check_text_size
from ....base.notices import InputError
from ...table import coded
from ..delimited.text import checked_encoding

Bytes = NDArray[np.uint8]


class Cursor:
    def __init__(self, content: bytes, order: str = "<") -> None:
        self.content, self.order, self.at = content, order, 0

    @classmethod
    def of(cls, file: IO[bytes]) -> "Cursor":
        check_text_size(file.seek(0, io.SEEK_END))
        file.seek(0)
        return cls(file.read())

    @property
    def left(self) -> int:
        return len(self.content) - self.at

    def follows(self, start: bytes) -> bool:
        return self.content.startswith(start, self.at)

    def skip(self, count: int) -> int:
        """Where the skipped bytes start."""
        if not 0 <= count <= self.left:
            raise EOFError
        self.at += count
        return self.at - count

    def take(self, count: int) -> bytes:
        return self.content[self.skip(count) : self.at]

    def line(self) -> bytes:
        return self.take(self.content.index(b"\n", self.at) + 1 - self.at).rstrip()

    def unpack(self, layout: str) -> tuple[Any, ...]:
        return struct.unpack_from(self.order + layout, self.content, self.skip(struct.calcsize(self.order + layout)))

    def number(self, layout: str = "i") -> int:
        return int(self.unpack(layout)[0])

    def rows(self, count: int, width: int) -> Bytes:
        return np.frombuffer(self.content, np.uint8, count * width, self.skip(count * width)).reshape(count, width)


class Decoder:
    """The user's text encoding; or else the file's; or else UTF-8 where the bytes allow it, and Western otherwise."""

    def __init__(self, told: str | None, declared: str | None) -> None:
        self._told = told and checked_encoding(told)
        try:
            self.encoding = self._told or (declared and checked_encoding(declared)) or "utf-8"
        except InputError:
            self.encoding = "utf-8"
        self.guessed = False

    def __call__(self, raw: bytes) -> str:
        raw = raw.partition(b"\0")[0].rstrip()
        try:
            return raw.decode(self.encoding)
        except UnicodeDecodeError as error:
            # A text that was cut to its field's width may end inside a character.
            if self._told or (error.end == len(raw) and error.start > 0 and not raw[: error.start].isascii()):
                return raw.decode(self.encoding, "ignore")
            self.guessed = True
            return raw.decode("cp1252", "replace")

    def column(self, cells: Bytes) -> tuple[list[str], Ints]:
        """Rows of bytes as labels and codes."""
        distinct, codes = coded(np.ascontiguousarray(cells).view(f"S{cells.shape[1]}").ravel().tolist())
        return list(map(self, distinct)), codes
