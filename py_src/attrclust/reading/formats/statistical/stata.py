"""Stata's .dta files, formats 111 to 119 (Stata 7 and later), as its manual describes them."""

import re
from typing import IO

import numpy as np

from ....base.aliases import Ints, Progress
from ....base.settings import Settings
from ...table import Table
from ..declared import Variable, read_variables
from ..refusals import unsupported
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


def read(file: IO[bytes], settings: Settings, progress: Progress) -> Table:
    cursor = Cursor.of(file)
    tagged = cursor.content.startswith(b"<")

    def tag(text: str) -> None:
        if tagged and cursor.take(len(text)) != text.encode():
            raise ValueError(text)

    tag("<stata_dta><header><release>")
    release = int(cursor.take(3)) if tagged else cursor.number("B")
    if not 111 <= release <= 119:
        raise unsupported(f"a Stata file of format {release}", "In Stata, run: saveold data.dta, version(14)")
    tag("</release><byteorder>")
    cursor.order = ">" if cursor.take(3) in (b"MSF", b"\x01\x01\x00") else "<"
    tag("</byteorder><K>")
    count = cursor.number("I" if release == 119 else "H")
    tag("</K><N>")
    rows = cursor.number("Q" if release > 117 else "I")
    tag("</N><label>")
    cursor.skip(cursor.number("H" if release > 117 else "B") if tagged else 81)
    tag("</label><timestamp>")
    cursor.skip(cursor.number("B") if tagged else 18)
    tag("</timestamp></header><map>")
    cursor.skip(112 * tagged)
    decode, name_size = Decoder(settings.encoding, None), 129 if release > 117 else 33

    def texts(section: str, size: int) -> list[str]:
        tag(f"<{section}>")
        entries = [decode(cursor.take(size)) for _ in range(count)]
        tag(f"</{section}>")
        return entries

    tag("</map><variable_types>")
    types = [cursor.number("H" if tagged else "B") for _ in range(count)]
    types = types if tagged else [65530 + 251 - kind if kind > 250 else kind for kind in types]
    tag("</variable_types>")
    names = texts("varnames", name_size)
    tag("<sortlist>")
    cursor.skip((count + 1) * (4 if release == 119 else 2))
    tag("</sortlist>")
    formats = texts("formats", 57 if release > 117 else 49 if release > 113 else 12)
    sets, labels = texts("value_label_names", name_size), texts("variable_labels", 321 if release > 117 else 81)
    tag("<characteristics>")
    while cursor.content.startswith(b"<ch>", cursor.at) if tagged else cursor.content[cursor.at]:
        cursor.skip(4 if tagged else 1)
        cursor.skip(cursor.number("I") + 5 * tagged)
    cursor.skip(5 * (not tagged))
    tag("</characteristics><data>")
    widths = [int(_NUMBERS[kind][0][1]) if kind in _NUMBERS else 8 if kind == _LONG_TEXT else kind for kind in types]
    data, edges = cursor.rows(rows, sum(widths)), np.cumsum([0, *widths]).tolist()
    tag("</data><strls>")
    long_texts = _long_texts(cursor, release, decode) if tagged else {}
    tag("</strls><value_labels>")
    known = {}
    while cursor.content.startswith(b"<lbl>", cursor.at) if tagged else cursor.left:
        tag("<lbl>")
        size, name = cursor.number("I"), decode(cursor.take(name_size + 3)[:name_size])
        known[name] = _value_labels(Cursor(cursor.take(size), cursor.order), decode)
        tag("</lbl>")
    tag("</value_labels></stata_dta>")
    # The older formats have no end mark, and their labels come last.
    if not (tagged or known) and any(sets):
        raise EOFError
    variables = []
    for i, kind in enumerate(types):
        cells = np.ascontiguousarray(data[:, edges[i] : edges[i + 1]])
        variable = Variable(names[i], np.empty(0), labels[i], known.get(sets[i], {}))
        if kind in _NUMBERS:
            values = cells.view(cursor.order + _NUMBERS[kind][0]).ravel()
            with np.errstate(invalid="ignore"):
                variable.values = np.where(values <= _NUMBERS[kind][1], values.astype(float), np.nan)
        else:
            variable.values = _looked_up(cells, long_texts) if kind == _LONG_TEXT else decode.column(cells)
        variable.level = "date" if re.match(r"%-?(t[cCdwmqhb]|d)", formats[i]) else None
        variables.append(variable)
    source = {"kind": "stata", "encoding": "cp1252" if decode.guessed else decode.encoding}
    return read_variables(variables, source, settings, decode.guessed)


def _long_texts(cursor: Cursor, release: int, decode: Decoder) -> dict[bytes, str]:
    """By the eight bytes that refer to each: its variable and its row."""
    entries, first = {bytes(8): ""}, {117: 4, 118: 2, 119: 3}[release]
    while cursor.content.startswith(b"GSO", cursor.at):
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
