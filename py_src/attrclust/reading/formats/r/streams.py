"""The numbers and texts of R's serialization, in its binary forms and its ASCII one."""

import re
import struct
from array import array
from typing import NamedTuple

import numpy as np

from ....base.aliases import Floats, Ints
from ..statistical.binary import Cursor

NA_INTEGER = -(2**31)
_NA_LENGTH = -1
_ESCAPE = re.compile(rb"\\([0-7]{1,3}|.)")
_CONTROLS = {b"n": b"\n", b"t": b"\t", b"v": b"\v", b"b": b"\b", b"r": b"\r", b"f": b"\f", b"a": b"\a"}


class String(NamedTuple):
    flags: int
    """They give its encoding."""
    raw: bytes | None
    """None for NA."""


class BinaryStream:
    def __init__(self, cursor: Cursor) -> None:
        self._cursor = cursor

    def integer(self) -> int:
        return self._cursor.number()

    def integers(self, count: int) -> Ints:
        return self._cursor.rows(count, 4).view(self._cursor.order + "i4").ravel()

    def doubles(self, count: int) -> Floats:
        return self._cursor.rows(count, 8).view(self._cursor.order + "f8").ravel()

    def text(self, length: int) -> bytes:
        return self._cursor.take(length)

    def strings(self, count: int) -> tuple[list[String], Ints]:
        """The different ones, and each one's place among them. A tall table has millions, so the loop is kept bare."""
        content, start = self._cursor.content, self._cursor.at
        head = struct.Struct(self._cursor.order + "2i")
        places: dict[bytes, int] = {}
        codes = array("i")
        for _ in range(count):
            length = head.unpack_from(content, start)[1]
            end = start + 8 + length if length > 0 else start + 8
            codes.append(places.setdefault(content[start:end], len(places)))
            start = end
        self._cursor.skip(start - self._cursor.at)
        distinct = []
        for written in places:
            flags, length = head.unpack_from(written)
            distinct.append(String(flags, None if length == _NA_LENGTH else written[8:]))
        return distinct, np.array(codes, np.intp)

    def skip_bytes(self, count: int) -> None:
        self._cursor.skip(count)


class AsciiStream:
    """A value to a line. A text has its blanks and all but ASCII escaped, as C would."""

    def __init__(self, cursor: Cursor) -> None:
        self._cursor = cursor

    def integer(self) -> int:
        line = self._cursor.line()
        return NA_INTEGER if line == b"NA" else int(line)

    def _double(self) -> float:
        line = self._cursor.line().decode()
        if line == "NA":
            return np.nan
        return float.fromhex(line) if "x" in line else float(line)

    def integers(self, count: int) -> Ints:
        return np.fromiter((self.integer() for _ in range(count)), np.int32)

    def doubles(self, count: int) -> Floats:
        return np.fromiter((self._double() for _ in range(count)), float)

    def text(self, length: int) -> bytes:
        text = _ESCAPE.sub(_unescaped, self._cursor.line())
        if len(text) != length:
            raise ValueError("a text's length")
        return text

    def _string(self) -> String:
        flags, length = self.integer(), self.integer()
        return String(flags, None if length == _NA_LENGTH else self.text(length))

    def strings(self, count: int) -> tuple[list[String], Ints]:
        places: dict[String, int] = {}
        codes = np.fromiter((places.setdefault(self._string(), len(places)) for _ in range(count)), np.intp)
        return list(places), codes

    def skip_bytes(self, count: int) -> None:
        for _ in range(count):
            self._cursor.line()


def _unescaped(escape: re.Match[bytes]) -> bytes:
    return bytes([int(escape[1], 8)]) if escape[1].isdigit() else _CONTROLS.get(escape[1], escape[1])


def open_stream(cursor: Cursor) -> BinaryStream | AsciiStream:
    """By the letter on its first line."""
    form = cursor.line()
    if form == b"A":
        return AsciiStream(cursor)
    cursor.order = {b"X": ">", b"B": "<"}[form]
    return BinaryStream(cursor)
