"""Stata's .dta files, formats 105 to 119 (Stata 5 and later), as its manual describes them."""

import re
from typing import IO

import numpy as np

from ....base.aliases import Floats, Ints, Progress
from ....base.settings import Settings
from ...table import Table
from ..declared import read_variables
from ..refusals import unsupported
from ..variable import Variable
from .binary import Bytes, Cursor, Decoder

# Each type, and its largest value that is not one of the 27 missing ones.
_NUMBERS = {
    65530: ("i1", 100),
    65529: ("i2", 32_740),
    65528: ("i4", 2_147_483_620),
    65527: ("f4", 1.7014e38),
    65526: ("f8", 8.988e307),
}
_LONG_TEXT = 32768
# Before format 117, a type is one byte: a text's width, or one of these.
_OLD_TYPES = {251: 65530, 252: 65529, 253: 65528, 254: 65527, 255: 65526}
# Before 111, a number's type is a letter, and a text's is its width and 127.
_LETTER_TYPES = {ord("b"): 65530, ord("i"): 65529, ord("l"): 65528, ord("f"): 65527, ord("d"): 65526}
# Before 113 there is one missing value, which is the type's largest. In 105, a double's is 2 to the power of 333.
_OLD_LARGEST: dict[str, float] = {"i1": 126, "i2": 32_766, "i4": 2_147_483_646}
_OLDEST_LARGEST = {**_OLD_LARGEST, "f8": 2.0**332}
_RELEASES = (105, 108, *range(110, 120))
_CALENDARS = {"d": ("1960-01-01", 1), "c": ("1960-01-01", 86_400_000)}
_DATE_FORMAT = re.compile(r"%-?(t[cCdwmqhb]|d)")


class _File(Cursor):
    """From format 117 on, each section stands between tags. From 118 on, the fields have room for UTF-8."""

    def __init__(self, content: bytes, decode: Decoder) -> None:
        super().__init__(content)
        self.decode, self.tagged = decode, content.startswith(b"<")
        self.tag("<stata_dta><header><release>")
        self.release = int(self.take(3)) if self.tagged else self.number("B")
        self.wide = self.release >= 118
        self.name_size = 129 if self.wide else 33 if self.release >= 110 else 9
        self.label_size = 321 if self.wide else 81 if self.release >= 108 else 32

    def tag(self, text: str) -> None:
        if self.tagged and self.take(len(text)) != text.encode():
            raise ValueError(text)

    def header(self) -> tuple[int, int]:
        """The numbers of variables and rows."""
        self.tag("</release><byteorder>")
        self.order = ">" if self.take(3).startswith((b"MSF", b"\x01")) else "<"
        self.tag("</byteorder><K>")
        count = self.number("I" if self.release == 119 else "H")
        self.tag("</K><N>")
        rows = self.number("Q" if self.wide else "I")
        if not self.tagged:
            self.skip(self.label_size + 18)  # the label and the time
            return count, rows
        self.tag("</N><label>")
        self.skip(self.number("H" if self.wide else "B"))
        self.tag("</label><timestamp>")
        self.skip(self.number("B"))
        self.tag("</timestamp></header><map>")
        self.skip(14 * 8)
        self.tag("</map>")
        return count, rows

    def types(self, count: int) -> list[int]:
        if self.release < 111:
            return [_LETTER_TYPES.get(kind, kind - 127) for kind in self.take(count)]
        if not self.tagged:
            return [_OLD_TYPES.get(kind, kind) for kind in self.take(count)]
        self.tag("<variable_types>")
        types = [self.number("H") for _ in range(count)]
        self.tag("</variable_types>")
        return types

    def texts(self, section: str, count: int, size: int) -> list[str]:
        self.tag(f"<{section}>")
        entries = [self.decode(self.take(size)) for _ in range(count)]
        self.tag(f"</{section}>")
        return entries

    def skip_sort_order(self, count: int) -> None:
        self.tag("<sortlist>")
        self.skip((count + 1) * (4 if self.release == 119 else 2))
        self.tag("</sortlist>")

    def skip_characteristics(self) -> None:
        if not self.tagged:
            length = "I" if self.release >= 110 else "H"
            while self.number("B"):
                self.skip(self.number(length))
            self.unpack(length)
            return
        self.tag("<characteristics>")
        while self.follows(b"<ch>"):
            self.tag("<ch>")
            self.skip(self.number("I"))
            self.tag("</ch>")
        self.tag("</characteristics>")

    def label_sets(self) -> dict[str, dict[float | str, str]]:
        if self.release == 105:
            return self._short_label_sets()
        self.tag("<value_labels>")
        sets = {}
        while self.follows(b"<lbl>") or (self.left and not self.tagged):
            self.tag("<lbl>")
            size, name = self.number("I"), self.decode(self.take(self.name_size + 3)[: self.name_size])
            sets[name] = _value_labels(Cursor(self.take(size), self.order), self.decode)
            self.tag("</lbl>")
        self.tag("</value_labels></stata_dta>")
        return sets

    def _short_label_sets(self) -> dict[str, dict[float | str, str]]:
        """Labels of eight characters."""
        sets: dict[str, dict[float | str, str]] = {}
        while self.left:
            count, name = self.unpack("H9sx")
            sets[self.decode(name)] = {float(code): self.decode(self.take(8)) for code in self.unpack(f"{count}h")}
        return sets

    def numbers(self, cells: Bytes, kind: int) -> Floats:
        dtype, largest = _NUMBERS[kind]
        if self.release < 113:
            largest = (_OLDEST_LARGEST if self.release == 105 else _OLD_LARGEST).get(dtype, largest)
        values = cells.view(self.order + dtype).ravel()
        with np.errstate(invalid="ignore"):
            return np.where(values <= largest, values.astype(float), np.nan)


def read(file: IO[bytes], settings: Settings, progress: Progress) -> Table:
    decode = Decoder(settings.encoding, None)
    dta = _File(Cursor.of(file).content, decode)
    if dta.release not in _RELEASES:
        raise unsupported(f"a Stata file of format {dta.release}", "In Stata, run: saveold data.dta, version(14)")
    count, rows = dta.header()
    types, names = dta.types(count), dta.texts("varnames", count, dta.name_size)
    dta.skip_sort_order(count)
    formats = dta.texts("formats", count, 57 if dta.wide else 49 if dta.release >= 114 else 12)
    set_names = dta.texts("value_label_names", count, dta.name_size)
    labels = dta.texts("variable_labels", count, dta.label_size)
    dta.skip_characteristics()
    edges = np.cumsum([0, *map(_width, types)]).tolist()
    dta.tag("<data>")
    data = dta.rows(rows, edges[-1])
    dta.tag("</data><strls>")
    long_texts = _long_texts(dta, dta.release, decode) if dta.tagged else {}
    dta.tag("</strls>")
    label_sets = dta.label_sets()
    # The older formats have no end mark, and their labels come last.
    if not dta.tagged and any(set_names) and not label_sets:
        raise EOFError
    variables = []
    for i, kind in enumerate(types):
        cells = np.ascontiguousarray(data[:, edges[i] : edges[i + 1]])
        variable = Variable(names[i], np.empty(0), labels[i], label_sets.get(set_names[i], {}))
        if kind in _NUMBERS:
            variable.values = dta.numbers(cells, kind)
        else:
            variable.values = _looked_up(cells, long_texts) if kind == _LONG_TEXT else decode.column(cells)
        variable.level = "date" if _DATE_FORMAT.match(formats[i]) else None
        variable.calendar = _CALENDARS.get(formats[i].lstrip("%-").removeprefix("t")[:1].lower())
        variables.append(variable)
    source = {"kind": "stata", "encoding": "cp1252" if decode.guessed else decode.encoding}
    return read_variables(variables, source, settings, decode.guessed)


def _width(kind: int) -> int:
    if kind in _NUMBERS:
        return np.dtype(_NUMBERS[kind][0]).itemsize
    if kind < 1:
        raise ValueError("a variable's type")
    return 8 if kind == _LONG_TEXT else kind


def _long_texts(cursor: Cursor, release: int, decode: Decoder) -> dict[bytes, str]:
    """By the eight bytes that refer to each: its variable and its row."""
    entries, first = {bytes(8): ""}, {117: 4, 118: 2, 119: 3}[release]
    while cursor.follows(b"GSO"):
        variable, row, _, size = cursor.unpack("3xIIBI" if release == 117 else "3xIQBI")
        if cursor.order == "<":
            key = variable.to_bytes(first, "little") + row.to_bytes(8 - first, "little")
        else:
            key = variable.to_bytes(first) + row.to_bytes(8 - first)
        entries[key] = decode(cursor.take(size))
    return entries


def _looked_up(cells: Bytes, texts: dict[bytes, str]) -> tuple[list[str], Ints]:
    keys, codes = np.unique(cells.view(np.uint64).ravel(), return_inverse=True)
    return [texts[key.tobytes()] for key in keys], codes


def _value_labels(cursor: Cursor, decode: Decoder) -> dict[float | str, str]:
    count, size = cursor.unpack("2I")
    starts, values = cursor.rows(2, 4 * count).view(cursor.order + "i4").tolist()
    text = cursor.take(size)
    return {
        float(value): decode(text[start : text.find(b"\0", start)])
        for start, value in zip(starts, values, strict=True)
        if value <= _NUMBERS[65528][1]
    }
