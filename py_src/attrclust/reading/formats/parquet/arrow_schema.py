"""The types that Parquet lacks, categories and durations, which Arrow's writers note under the key ARROW:schema.

The note is a FlatBuffers message, laid out by Message.fbs and Schema.fbs of the Arrow format.
"""

import base64
import struct
from typing import NamedTuple

# Each table's fields, by their places.
_MESSAGE_HEADER = 2
_SCHEMA_FIELDS = 1
_NAME, _TYPE_CODE, _TYPE, _DICTIONARY = 0, 2, 3, 4
_IS_ORDERED = 2
_UNIT = 0

_DURATION = 18
_TICKS_A_SECOND = (1, 10**3, 10**6, 10**9)
_MILLISECONDS = 1
_CONTINUATION = b"\xff" * 4


class ArrowType(NamedTuple):
    dictionary: bool = False
    ordered: bool = False
    ticks_a_second: int | None = None
    """Of a duration."""


class _Table(NamedTuple):
    content: bytes
    at: int

    def _number(self, layout: str, at: int) -> int:
        return int(struct.unpack_from("<" + layout, self.content, at)[0])

    def _place(self, field: int) -> int | None:
        """None for a field that has its default."""
        offsets = self.at - self._number("i", self.at)
        entry = 4 + 2 * field
        offset = self._number("H", offsets + entry) if entry < self._number("H", offsets) else 0
        return self.at + offset if offset else None

    def follow(self, at: int) -> "_Table":
        return _Table(self.content, at + self._number("I", at))

    def has(self, field: int) -> bool:
        return self._place(field) is not None

    def small_number(self, field: int, default: int = 0) -> int:
        place = self._place(field)
        return default if place is None else self.content[place]

    def table(self, field: int) -> "_Table":
        place = self._place(field)
        if place is None:
            raise ValueError("a field of the schema")
        return self.follow(place)

    def tables(self, field: int) -> list["_Table"]:
        start = self.table(field).at
        return [self.follow(start + 4 + 4 * i) for i in range(self._number("I", start))]

    def text(self, field: int) -> str:
        start = self.table(field).at
        return self.content[start + 4 : start + 4 + self._number("I", start)].decode()


def arrow_types(note: str) -> dict[str, ArrowType]:
    """By column."""
    after_its_length = base64.b64decode(note).removeprefix(_CONTINUATION)[4:]
    schema = _Table(after_its_length, 0).follow(0).table(_MESSAGE_HEADER)
    types = {}
    for field in schema.tables(_SCHEMA_FIELDS):
        if field.has(_DICTIONARY):
            types[field.text(_NAME)] = ArrowType(True, bool(field.table(_DICTIONARY).small_number(_IS_ORDERED)))
        elif field.small_number(_TYPE_CODE) == _DURATION:
            unit = field.table(_TYPE).small_number(_UNIT, _MILLISECONDS)
            types[field.text(_NAME)] = ArrowType(ticks_a_second=_TICKS_A_SECOND[unit])
    return types
