"""Finds the data frames and matrices in an .rds or .RData file, and makes a table of one."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import IO

import numpy as np

from ....base.aliases import Progress
from ....base.changes import Finding
from ....base.limits import COLUMNS, check_column_count, check_text_size
from ....base.notices import InputError
from ....base.settings import Settings
from ...table import Field, Table
from .. import stored
from ..compression import unpacked
from ..declared import declared_fields, guessed_encoding
from ..several import TableChoice
from ..statistical.binary import Cursor
from ..variable import Variable
from . import vectors
from .objects import DOUBLE, INTEGER, LIST, TEXT, Parser, RObject, Texts
from .streams import NA_INTEGER

ROW_NAMES = ("excluded", "R's row names.")
_LONE_NAME = "data"
_NO_TABLE = "The R file holds no data frame or matrix. In R, make the table one with as.data.frame(), and save that."


def read(file: IO[bytes], settings: Settings, progress: Progress) -> Table:
    progress("Reading the file", 0)
    cursor = Cursor(unpacked(file))
    is_workspace = cursor.follows(b"RD")
    if is_workspace:
        cursor.line()
    parser = Parser(cursor, settings.encoding)
    content = parser.parse()
    tables: dict[str, RObject] = {}
    named = (content.value or []) if is_workspace else [("", content)]
    for name, held in named:
        tables.update(_tables(name, held))
    if not tables:
        raise InputError("not-a-table", _NO_TABLE)
    likeliest = sorted(tables, key=lambda name: _likeness(tables[name]), reverse=True)
    name, offered = settings.sheet or likeliest[0], TableChoice(tables, "file", "table")
    if name not in tables:
        raise offered.unknown(name)
    progress("Reading the file", 0.5)
    fields, findings = _fields(tables[name], settings)
    if parser.decode.guessed:
        findings.append(guessed_encoding())
    source = {"kind": "r", "encoding": "cp1252" if parser.decode.guessed else parser.decode.encoding}
    table = stored.read_columns(fields, _shape(tables[name])[0], source, settings, findings)
    return offered.noted(table, name, likeliest, settings)


def _is_frame(held: RObject) -> bool:
    return held.kind == LIST and "data.frame" in held.strings("class")


def _is_matrix(held: RObject) -> bool:
    return held.kind in vectors.ATOMIC and "dim" in held.attributes and vectors.length(held.attributes["dim"]) == 2


def _tables(name: str, held: RObject) -> Iterator[tuple[str, RObject]]:
    """Under the names that R would take. A list with a class is a model or a plot, whose tables are not the data."""
    if _is_frame(held) or _is_matrix(held):
        yield name or _LONE_NAME, held
    elif held.kind == LIST and held.strings("class") in ([], ["list"]):
        names = vectors.strings(held.attributes.get("names")) or [""] * len(held.value)
        uses = Counter(names)
        for place, (part, element) in enumerate(zip(names, held.value, strict=True), 1):
            if part and uses[part] == 1:
                yield from _tables(f"{name}${part}" if name else part, element)
            else:
                yield from _tables(f"{name}[[{place}]]", element)


def _shape(table: RObject) -> tuple[int, int]:
    if not _is_frame(table):
        rows, columns = vectors.numbers(table.attributes["dim"]).tolist()
        return int(rows), int(columns)
    names = table.attributes.get("row.names")
    if names is None:
        return (vectors.length(table.value[0]) if table.value else 0), len(table.value)
    # Rows numbered from 1 are saved as NA and their count.
    counted = isinstance(names.value, np.ndarray) and len(names.value) == 2 and names.value[0] == NA_INTEGER
    return abs(int(names.value[1])) if counted else vectors.length(names), len(table.value)


def _likeness(table: RObject) -> tuple[bool, int]:
    """The data are usually the largest data frame."""
    rows, columns = _shape(table)
    return _is_frame(table), rows * columns


def _fields(table: RObject, settings: Settings) -> tuple[list[Field], list[Finding]]:
    rows = _shape(table)[0]
    columns: list[Field | Variable] = []
    row_names = table.attributes.get("row.names") if _is_frame(table) else _dimension_names(table, 0)
    if row_names and row_names.kind == TEXT:
        check_text_size(8 * rows)
        cells = stored.coded_cells(0, *vectors.texts(row_names))
        if len(cells) != rows:
            raise ValueError("the row names")
        columns.append(Field("row.names", cells, declared=ROW_NAMES))
    named = list(islice(_vectors("", table), COLUMNS + 1))
    check_column_count(len(named))
    check_text_size(8 * rows * len(named))
    for name, vector in named:
        columns.append(vectors.column(len(columns), name, vector, rows))
    variables = [column for column in columns if isinstance(column, Variable)]
    labelled, findings = declared_fields(variables, settings)
    in_order = iter(labelled)
    fields = [next(in_order) if isinstance(column, Variable) else column for column in columns]
    return _with_questions(fields, table), findings


def _with_questions(fields: list[Field], table: RObject) -> list[Field]:
    """The package foreign keeps the variables' labels with the data frame."""
    labels = table.strings("variable.labels") or table.strings("var.labels")
    questions = dict(zip(table.strings("names"), labels, strict=False))
    return [replace(item, question=item.question or questions.get(item.name, "")) for item in fields]


def _dimension_names(matrix: RObject, dimension: int) -> RObject | None:
    names = matrix.attributes.get("dimnames")
    return names.value[dimension] if names else None


def _vectors(name: str, held: RObject) -> Iterator[tuple[str, RObject]]:
    """A column may itself be a data frame, or a matrix such as scale() gives. Its parts are named as R prints them."""
    prefix = f"{name}." if name else ""
    if _is_frame(held):
        names = vectors.strings(held.attributes.get("names")) or [""] * len(held.value)
        for part, vector in zip(names, held.value, strict=True):
            yield from _vectors(prefix + part, vector)
    elif _is_matrix(held) and not (name and _shape(held)[1] == 1):
        width = _shape(held)[1]
        check_column_count(width)
        names = vectors.strings(_dimension_names(held, 1))
        names = names or [f"{place}" if name else f"V{place}" for place in range(1, width + 1)]
        for part, vector in zip(names, _matrix_columns(held, width), strict=True):
            yield prefix + part, vector
    else:
        yield name, held


def _matrix_columns(matrix: RObject, width: int) -> list[RObject]:
    if not width:
        return []
    if matrix.kind in (DOUBLE, INTEGER):
        return [RObject(DOUBLE, part) for part in np.split(vectors.numbers(matrix), width)]
    distinct, codes = vectors.texts(matrix)
    parts = (np.unique(part, return_inverse=True) for part in np.split(codes, width))
    return [RObject(TEXT, Texts([distinct[code] for code in used], places)) for used, places in parts]
