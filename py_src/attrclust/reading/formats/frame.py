"""Reads a DataFrame, keeping what its dtypes say."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ...base.limits import check_column_count
from ...base.notices import InputError
from ...base.settings import Settings
from ..builder import CellsBuilder
from ..numbers import number_text
from ..table import Cells, Field, Table
from . import stored
from .non_answers import says_no_answer


def read_frame(frame: pd.DataFrame, settings: Settings) -> Table:
    if not isinstance(frame, pd.DataFrame):
        raise InputError("not-a-table", f"The data is a {type(frame).__name__}. Pass a pandas DataFrame or a path.")
    check_column_count(frame.shape[1])
    fields = []
    for position, (label, column) in enumerate(frame.items()):
        fields.append(_declared(Field(str(label), _cells(position, column, settings.decimal or ".")), column.dtype))
    return stored.read_columns(fields, len(frame), {"kind": "frame"}, settings, frame=frame)


def field_of(name: str, column: "pd.Series[Any]") -> Field:
    return _declared(Field(name, _cells(0, column, ".")), column.dtype)


def _cells(position: int, column: "pd.Series[Any]", decimal: str) -> Cells:
    if column.dtype.kind == "m":
        column = pd.to_timedelta(column).dt.total_seconds() / stored.SECONDS_A_DAY
    if column.dtype.kind == "f" or (column.dtype.kind in "iu" and not (column.abs() > stored.LARGEST_EXACT).any()):
        return stored.number_cells(position, column.to_numpy(np.float64, na_value=np.nan))
    try:
        codes, values = pd.factorize(column)
    except TypeError:  # lists, as multi-choice answers often come
        codes, values = pd.factorize(column.map(_hashable))
    blank = [""] if (codes < 0).any() else []
    builder = CellsBuilder(position, len(column), None)
    builder.add_coded([_text(value, decimal) for value in values.tolist()] + blank, codes)
    return builder.finish()


def _hashable(value: Any) -> Any:
    if isinstance(value, list | tuple | set | np.ndarray):
        return ";".join(sorted(map(str, value)))
    return str(value) if isinstance(value, dict) else value


def _text(value: object, decimal: str = ".") -> str:
    if isinstance(value, float):
        return number_text(float(value)).replace(".", decimal)
    # pandas.read_sas gives texts as bytes.
    return value.decode(errors="backslashreplace") if isinstance(value, bytes) else str(value)


def _declared(item: Field, dtype: Any) -> Field:
    if isinstance(dtype, pd.CategoricalDtype):
        return _of_categories(item, dtype.categories.tolist(), bool(dtype.ordered))
    if dtype.kind == "b":
        return replace(item, declared=stored.BOOLEANS)
    if dtype.kind == "m":
        return replace(item, declared=stored.DURATIONS)
    if dtype.kind == "M" or isinstance(dtype, pd.PeriodDtype):
        return replace(item, declared=stored.MOMENTS)
    return item


def _of_categories(item: Field, categories: list[Any], ordered: bool) -> Field:
    """pandas.read_spss and read_stata make categories of a measurement that has one label, such as "Not available"."""
    labels = [category for category in categories if not isinstance(category, int | float)]
    beside_numbers = 0 < len(labels) < len(categories)
    if beside_numbers and all(says_no_answer(str(label)) for label in labels):
        missing_codes = tuple(label for label in labels if label in item.cells.labels)
        return replace(item, declared=("numeric", "Numbers, beside labels for no answer."), missing_codes=missing_codes)
    return stored.as_categorical(item, [_text(category) for category in categories], ordered)
