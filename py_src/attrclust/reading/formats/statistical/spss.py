"""SPSS system files, plain or compressed by bytecode or zlib, as GNU PSPP's developers' guide describes them."""

import math
import struct
import zlib
from dataclasses import dataclass, field
from typing import IO

import numpy as np

from ....base.aliases import Progress
from ....base.limits import check_text_size
from ....base.settings import Settings
from ...table import Table
from ..declared import read_variables
from ..variable import Variable
from .binary import Bytes, Cursor, Decoder

_DATES = {20, 22, 23, 24, 26, 27, 28, 29, 30, 38, 39, 41}
_NAMES_OF_DAYS_AND_MONTHS = {26, 27}
_LEVELS = {1: "nominal", 2: "ordinal", 3: "scale"}
_CODE_PAGES = {2: None, 3: None, 65001: "utf-8", 20127: None, 28591: "latin-1", 28605: "iso8859-15", 51949: "euc-kr"}
_SYSTEM_MISSING = -np.finfo(float).max
_END, _RAW, _SPACES, _MISSING = 252, 253, 254, 255
_ZLIB = 2
# The types of the dictionary's records, and the subtypes of an extension.
_VARIABLE, _VALUE_LABELS, _DOCUMENT, _EXTENSION, _LAST = 2, 3, 6, 7, 999
_MACHINE, _DISPLAY, _LONG_NAMES, _LONG_WIDTHS, _ENCODING, _LONG_LABELS, _LONG_MISSING = 3, 11, 13, 14, 20, 21, 22
_SEGMENT_BYTES = 252


@dataclass
class _Slot:
    """A variable as stored: a number, or up to 255 bytes of text."""

    name: bytes
    start: int
    width: int
    """0 for a number."""
    shown_as: int
    label: bytes
    missing: list[bytes]
    ranged: bool
    labels: dict[bytes, bytes] = field(default_factory=dict)


def read(file: IO[bytes], settings: Settings, progress: Progress) -> Table:
    cursor = Cursor.of(file)
    cursor.order = "<" if cursor.content[64] in (2, 3) else ">"
    compression, weight, cases, bias = cursor.unpack("72x3id84x")
    slots, extras, width = _dictionary(cursor)
    if compression:
        codes = _inflated(cursor) if compression == _ZLIB else cursor.take(cursor.left)
        cursor = Cursor(_expanded(codes, bias, cursor.order), cursor.order)
    if cases < 0 and cursor.left % width:
        raise EOFError
    if cases >= 0 and compression and cursor.left != cases * width:
        raise ValueError("the number of cases")
    data = cursor.rows(cases if cases >= 0 else cursor.left // width, width)
    page = struct.unpack(cursor.order + "8i", extras[_MACHINE])[7] if _MACHINE in extras else 2
    stated = extras.get(_ENCODING, b"").decode("latin-1") or _CODE_PAGES.get(page, f"cp{page}")
    decode = Decoder(settings.encoding, stated)
    variables = _variables(slots, extras, data, decode, cursor.order)
    source = {"kind": "spss", "encoding": decode.encoding}
    if weights := variables.get(8 * (weight - 1)):
        source["weights"] = weights.name
    return read_variables(list(variables.values()), source, settings, decode.guessed)


def _dictionary(cursor: Cursor) -> tuple[list[_Slot], dict[int, bytes], int]:
    """The variables, the extension records by their subtype, and the bytes of one case."""
    slots: dict[int, _Slot] = {}
    extras, count = {}, 0
    while (record := cursor.number()) != _LAST:
        if record == _VARIABLE:
            width, labelled, gaps, shown, _, name = cursor.unpack("5i8s")
            length = cursor.number() if labelled else 0
            label, missing = cursor.take(length + -length % 4)[:length], [cursor.take(8) for _ in range(abs(gaps))]
            count += 1
            if width >= 0:
                slots[count] = _Slot(name.rstrip(), 8 * count - 8, width, shown >> 16 & 255, label, missing, gaps < 0)
        elif record == _VALUE_LABELS:
            labels = {}
            for _ in range(cursor.number()):
                value, length = cursor.unpack("8sB")
                labels[value] = cursor.take(length + -(length + 1) % 8)[:length]
            for _ in range(cursor.unpack("2i")[1]):
                slots[cursor.number()].labels = labels
        elif record == _DOCUMENT:
            cursor.skip(80 * cursor.number())
        elif record == _EXTENSION:
            subtype, size, number = cursor.unpack("3i")
            extras[subtype] = cursor.take(size * number)
        else:
            raise ValueError("a record's type")
    cursor.skip(4)
    return list(slots.values()), extras, 8 * count


def _inflated(cursor: Cursor) -> bytes:
    _, trailer, _ = cursor.unpack("3q")
    cursor.skip(trailer - cursor.at)
    blocks = [cursor.unpack("2q2I") for _ in range(cursor.unpack("2q2i")[3])]
    check_text_size(sum(block[2] for block in blocks))
    parts = []
    for _, start, size, packed in blocks:
        inflater = zlib.decompressobj()
        parts.append(inflater.decompress(cursor.content[start : start + packed], size + 1))
        if not inflater.eof or len(parts[-1]) != size:
            raise EOFError
    return b"".join(parts)


def _expanded(content: bytes, bias: float, order: str) -> bytes:
    """Eight codes come first, and then a word for each of them that is 253."""
    octets = np.frombuffer(content, np.uint8, len(content) // 8 * 8).reshape(-1, 8)
    flags = (octets == _RAW).view("<u8").ravel()
    steps = ((flags * np.uint64(0x0101010101010101) >> np.uint64(56)).astype(np.uint8) + 1).tobytes()
    is_codes, at, count = bytearray(len(steps)), 0, len(steps)
    while at < count:
        is_codes[at] = 1
        at += steps[at]
    chosen = np.frombuffer(is_codes, bool)
    codes = octets[chosen].ravel()
    if (end := codes.tobytes().find(_END)) >= 0:
        codes = codes[:end]
    codes = codes[codes != 0]
    check_text_size(8 * len(codes))
    meanings = (np.arange(256) - bias).astype(order + "f8")
    meanings[_MISSING] = _SYSTEM_MISSING
    words = meanings.view(np.uint64)
    words[_SPACES] = 0x2020202020202020
    words, raw = words[codes], np.flatnonzero(codes == _RAW)
    stored = octets.view(np.uint64).ravel()[~chosen][: len(raw)]
    if len(stored) < len(raw):
        raise EOFError
    words[raw] = stored
    return bytes(words.tobytes())


def _variables(
    slots: list[_Slot], extras: dict[int, bytes], data: Bytes, decode: Decoder, order: str
) -> dict[int, Variable]:
    """By where they start in a case. A text of over 255 bytes lies in several slots."""
    names, lengths = (dict(_pairs(extras.get(subtype, b""))) for subtype in (_LONG_NAMES, _LONG_WIDTHS))
    display = np.frombuffer(extras.get(_DISPLAY, b""), order + "i4")
    levels = display[:: len(display) // len(slots)].tolist() if len(display) >= len(slots) else [0] * len(slots)
    long_labels, long_gaps = _long_texts(extras, order)
    variables, place = {}, 0
    while place < len(slots):
        slot, level = slots[place], _LEVELS.get(levels[place])
        parts = slots[place : place + max(1, math.ceil(int(lengths.get(slot.name, 0)) / _SEGMENT_BYTES))]
        place += len(parts)
        name = names.get(slot.name, slot.name)
        variable = variables[slot.start] = Variable(decode(name), np.empty(0), decode(slot.label), level=level)
        if slot.width:
            variable.values = decode.column(
                np.hstack([data[:, part.start : part.start + part.width] for part in parts])
            )
            variable.labels = {decode(v): decode(text) for v, text in (slot.labels | long_labels.get(name, {})).items()}
            variable.missing = tuple(map(decode, slot.missing + long_gaps.get(name, [])))
            continue
        values = data.view(order + "f8")[:, slot.start // 8].astype(float)
        values[values == _SYSTEM_MISSING] = np.nan
        gaps = [struct.unpack(order + "d", gap)[0] for gap in slot.missing]
        if slot.ranged:
            variable.missing_range, gaps = (gaps[0], gaps[1]), gaps[2:]
        variable.values, variable.missing = values, tuple(gaps)
        variable.labels = {struct.unpack(order + "d", v)[0]: decode(text) for v, text in slot.labels.items()}
        variable.level = "date" if slot.shown_as in _DATES else level
        variable.calendar = None if slot.shown_as in _NAMES_OF_DAYS_AND_MONTHS else ("1582-10-14", 86_400)
    return variables


def _pairs(record: bytes) -> list[tuple[bytes, bytes]]:
    return [pair.strip(b"\0").partition(b"=")[::2] for pair in record.split(b"\t") if b"=" in pair]


def _long_texts(
    extras: dict[int, bytes], order: str
) -> tuple[dict[bytes, dict[bytes, bytes]], dict[bytes, list[bytes]]]:
    """The value labels and the missing values of texts wider than eight bytes, by name."""
    labels = {}
    gaps: dict[bytes, list[bytes]] = {}
    cursor = Cursor(extras.get(_LONG_LABELS, b""), order)
    while cursor.left:
        name, (_, count) = cursor.take(cursor.number()), cursor.unpack("2i")
        labels[name] = {cursor.take(cursor.number()): cursor.take(cursor.number()) for _ in range(count)}
    cursor = Cursor(extras.get(_LONG_MISSING, b""), order)
    while cursor.left:
        name, (count, length) = cursor.take(cursor.number()), cursor.unpack("Bi")
        gaps[name] = []
        for _ in range(count):
            # Some programs repeat the length before each value.
            if cursor.follows(struct.pack(order + "i", length)):
                cursor.skip(4)
            gaps[name].append(cursor.take(length))
    return labels, gaps
