"""Weka's ARFF files, dense or sparse."""

import re
from typing import IO

import numpy as np

from ...base.aliases import Progress
from ...base.limits import check_sheet_size
from ...base.notices import InputError, counted
from ...base.settings import Settings
from ..table import Table
from .declared import read_variables
from .refusals import unsupported
from .statistical.binary import Cursor, Decoder
from .variable import Variable

_QUOTED = r"""'(?>(?:[^'\\]++|\\.)*)'|"(?>(?:[^"\\]++|\\.)*)\""""
_ATTRIBUTE = re.compile(rf"@attribute\s+({_QUOTED}|[^\s{{]+)\s*(\{{.*\}}|\w+)", re.IGNORECASE)
_CELL = re.compile(rf"""{_QUOTED}|%.*|[^,\t'"%\s](?:[^,\t%]*[^,\t%\s])?""")
_SPARSE = re.compile(rf"(\d+)\s+({_QUOTED}|[^,}}\s]+)")
_ESCAPES = {"n": "\n", "t": "\t", "r": "\r"}


def _plain(cell: str) -> str:
    if cell[0] not in "'\"":
        return "" if cell == "?" else cell
    return re.sub(r"\\(.)", lambda escape: _ESCAPES.get(escape[1], escape[1]), cell[1:-1])


def _cells(line: str) -> list[str]:
    return [_plain(cell) for cell in _CELL.findall(line) if cell[0] != "%"]


def read(file: IO[bytes], settings: Settings, progress: Progress) -> Table:
    decode = Decoder(settings.encoding, None)
    numbered = enumerate(map(decode, Cursor.of(file).content.splitlines()), 1)
    lines = ((number, text) for number, line in numbered if (text := line.strip("\ufeff \t")) and text[0] != "%")
    names, kinds = [], []
    while not (line := next(lines)[1]).lower().startswith("@data"):
        if declared := _ATTRIBUTE.match(line):
            names.append(_plain(declared[1]))
            kinds.append(_cells(declared[2][1:-1]) if declared[2][0] == "{" else declared[2].lower())
    if "relational" in kinds:
        raise unsupported("an ARFF file with nested rows", "In Weka, flatten it with the filter RELAGGS.")
    zeros = [kind[0] if isinstance(kind, list) else "0" for kind in kinds]
    rows: list[list[str]] = []
    for number, line in lines:
        if line[0] == "{":
            check_sheet_size(len(rows) * len(zeros))
            rows.append(zeros.copy())
            for place, cell in _SPARSE.findall(line[: line.rindex("}")]):
                rows[-1][int(place)] = _plain(cell)
            continue
        rows.append(_cells(line))
        if len(rows[-1]) != len(names):
            mismatch = f"{counted(len(rows[-1]), 'value')}, but the file declares {counted(len(names), 'attribute')}"
            raise InputError("ragged-rows", f"Line {number:,} has {mismatch}. Complete or remove it.")
    columns = list(zip(*rows, strict=True)) or [()] * len(names)
    variables = [_variable(*column) for column in zip(names, kinds, columns, strict=True)]
    source = {"kind": "arff", "encoding": "cp1252" if decode.guessed else decode.encoding}
    return read_variables(variables, source, settings, decode.guessed)


def _variable(name: str, kind: str | list[str], cells: tuple[str, ...]) -> Variable:
    """``kind`` is the name of a type, or the declared classes."""
    if kind in ("numeric", "real", "integer"):
        return Variable(name, np.array([float(cell or "nan") for cell in cells]))
    classes = kind if isinstance(kind, list) else []
    places = {text: float(place) for place, text in enumerate(dict.fromkeys([*classes, *cells]))}
    codes = np.array([places[cell] for cell in cells])
    if isinstance(kind, str):
        return Variable(name, (list(places), codes.astype(np.intp)), level="date" if kind == "date" else None)
    labels: dict[float | str, str] = {place: text for text, place in places.items() if text}
    return Variable(name, np.where(codes == places.get(""), np.nan, codes), "", labels, level="listed")
