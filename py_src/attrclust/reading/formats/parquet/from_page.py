"""Types the columns that site/src/engine/parquet.ts has unpacked, as pyarrow and pandas would.

They come as a mark, a line of JSON, and each column as doubles: its numbers, or its places among its texts. NaN is a
null. Dates and timestamps are seconds from 1970.
"""

import json
from dataclasses import replace
from typing import Any

import numpy as np

from ....base.aliases import Floats, Json
from ....base.limits import check_column_count, check_text_size
from ....base.settings import Settings
from ...table import Field, Table
from .. import stored
from ..refusals import damaged, unsupported
from ..statistical.binary import Cursor
from .arrow_schema import ArrowType, arrow_types

_TICKS_A_SECOND = {"MILLIS": 10**3, "MICROS": 10**6, "NANOS": 10**9}


def check_size(rows: int, columns: int, unpacked: int) -> None:
    check_column_count(columns)
    check_text_size(max(unpacked, 8 * rows * columns))


def read_from_page(cursor: Cursor, settings: Settings) -> Table:
    cursor.line()
    about = json.loads(cursor.line())
    check_size(*about["size"])
    if "codec" in about:
        raise unsupported(f"a Parquet file compressed by {about['codec']}", "Save it with snappy, gzip or zstd.")
    if "columns" not in about:
        raise damaged("Parquet file")
    rows, pandas = about["size"][0], json.loads(about.get("pandas", "{}"))
    arrow = arrow_types(about["arrow"]) if "arrow" in about else {}
    dtypes = {column["field_name"]: column["numpy_type"] for column in pandas.get("columns", [])}
    fields = []
    for position, column in enumerate(about["columns"]):
        name, values = column["element"]["name"], cursor.rows(1, 8 * rows).copy().view("<f8").ravel()
        fields.append(_field(position, column, values, arrow.get(name, ArrowType()), dtypes.get(name, "")))
    fields = _index_first(fields, pandas.get("index_columns", []), rows)
    return stored.read_columns(fields, rows, {"kind": "parquet"}, settings)


def _field(position: int, column: Json, values: Floats, arrow: ArrowType, dtype: str) -> Field:
    """``dtype`` is the column's in the DataFrame that was saved, if there was one."""
    element, texts = column["element"], column.get("texts")
    if texts is None:
        return _of_numbers(position, element, values, arrow, dtype)
    codes = np.nan_to_num(values, nan=len(texts)).astype(np.intp)
    if column["json"]:
        texts = [_text(json.loads(text)) for text in texts]
    if arrow.ticks_a_second:  # too many of them for a double to be exact
        return _of_numbers(position, element, np.array([*texts, "nan"], float)[codes], arrow, dtype)
    item = Field(element["name"], stored.coded_cells(position, [*texts, ""], codes))
    # pyarrow restores only the categories that are texts.
    if arrow.dictionary and element.get("type") == "BYTE_ARRAY":
        return stored.as_categorical(item, texts, arrow.ordered)
    # Beside nulls, pandas holds True and False as objects, unless they were saved from a nullable type.
    if element.get("type") == "BOOLEAN" and (dtype.startswith("bool") or not np.isnan(values).any()):
        return replace(item, declared=stored.BOOLEANS)
    return item


def _of_numbers(position: int, element: Json, values: Floats, arrow: ArrowType, dtype: str) -> Field:
    name, logical = element["name"], element.get("logical_type", {})
    # Older writers give only a converted type, such as TIME_MILLIS.
    kind, _, unit = element.get("converted_type", "").partition("_")
    kind, unit = logical.get("type", kind), logical.get("unit", unit)
    if arrow.ticks_a_second:
        days = values / arrow.ticks_a_second / stored.SECONDS_A_DAY
        return Field(name, stored.number_cells(position, days), declared=stored.DURATIONS)
    if kind in ("DATE", "TIMESTAMP") or element.get("type") == "INT96":
        return Field(name, stored.written_cells(position, values, stored.timestamp_text), declared=stored.MOMENTS)
    if kind == "TIME":
        return Field(name, stored.written_cells(position, values / _TICKS_A_SECOND[unit], stored.clock_text))
    if kind == "DECIMAL":
        return Field(name, stored.written_cells(position, values, lambda value: f"{value:.{element.get('scale', 0)}f}"))
    item = Field(name, stored.number_cells(position, values))
    return replace(item, declared=stored.MOMENTS) if dtype.startswith("period") else item


def _text(value: Any) -> str:
    """A list is the choices of a multi-choice answer."""
    return ";".join(sorted(map(str, value))) if isinstance(value, list) else str(value)


def _index_first(fields: list[Field], levels: list[str | Json], rows: int) -> list[Field]:
    """pandas saves its index last, and a range only by its start and step. An index without a name is no column."""
    index = []
    for level in levels:
        if isinstance(level, str):
            index += [item for item in fields if item.name == level and not level.startswith("__index_level_")]
        elif level["name"]:
            values = level["start"] + level["step"] * np.arange(rows, dtype=float)
            index.append(Field(str(level["name"]), stored.number_cells(0, values)))
    return index + [item for item in fields if item.name not in levels]
