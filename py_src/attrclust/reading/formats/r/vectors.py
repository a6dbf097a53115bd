"""Makes a column of an R vector by its class: factors, dates, durations, and the labels of haven and its like."""

from dataclasses import replace

import numpy as np

from ....base.aliases import Floats, Ints
from ....base.limits import check_sheet_size, check_text_size
from ...numbers import number_text, parse
from ...table import BLANKS, Field
from .. import stored
from ..variable import Variable
from .objects import DOUBLE, INTEGER, LIST, LOGICAL, TEXT, Progression, RObject, Texts
from .streams import NA_INTEGER

ATOMIC = (LOGICAL, INTEGER, DOUBLE, TEXT)
_DAYS = {"secs": 1 / stored.SECONDS_A_DAY, "mins": 1 / 1440, "hours": 1 / 24, "days": 1.0, "weeks": 7.0}
_OTHER_MOMENTS = {"yearmon", "yearqtr", "dates", "nanotime"}
# These keep each value in several parts.
_IN_PARTS = {"Period", "Interval", "vctrs_rcrd"}
_NA_INTEGER64 = -(2**63)
# A factor of more different numbers than this is an identifier.
_MOST_NUMBERED_CLASSES = 120
# R made a factor of a measurement in which it met a word. Beside so few numbers, the word is one more class.
_MOST_BESIDE_A_WORD = 12
_UNREADABLE = ("excluded", "An R object that is neither numbers nor text.")


def length(vector: RObject) -> int:
    value = vector.value
    if isinstance(value, RObject):
        return length(value)
    if isinstance(value, Progression):
        return value.length
    return len(value.codes if isinstance(value, Texts) else value)


def numbers(vector: RObject) -> Floats:
    """NaN for NA."""
    value = vector.value
    if isinstance(value, Progression):
        check_text_size(8 * value.length)
        return value.start + value.step * np.arange(value.length, dtype=float)
    if vector.kind == DOUBLE:
        # R's NA is a signalling NaN, of which NumPy would warn at every sum.
        return np.where(np.isnan(value), np.nan, value).astype(float, copy=False)
    return np.where(value == NA_INTEGER, np.nan, value)


def texts(vector: RObject) -> tuple[list[str], Ints]:
    """Any atomic vector as its different texts, blank for NA, and each element's place among them."""
    if isinstance(vector.value, Texts):
        return [text or "" for text in vector.value.distinct], vector.value.codes
    if isinstance(vector.value, RObject):
        return texts(vector.value)
    distinct, codes = np.unique(numbers(vector), return_inverse=True)
    write = _truth if vector.kind == LOGICAL else number_text
    return ["" if np.isnan(value) else write(value) for value in distinct.tolist()], codes


def strings(vector: RObject | None) -> list[str]:
    if vector is None or vector.kind not in ATOMIC:
        return []
    check_sheet_size(length(vector))
    distinct, codes = texts(vector)
    return [distinct[code] for code in codes.tolist()]


def _truth(value: float) -> str:
    return str(bool(value))


def column(position: int, name: str, vector: RObject, rows: int) -> Field | Variable:
    """A ``Variable`` where the vector came from a statistics file, and still has what that declared."""
    classes = set(vector.strings("class"))
    label = " ".join(vector.strings("label"))
    if "POSIXlt" in classes:
        return replace(_blank(position, name, rows), declared=stored.MOMENTS)
    if vector.kind not in (*ATOMIC, LIST) or classes & _IN_PARTS:
        return replace(_blank(position, name, rows), declared=_UNREADABLE)
    if length(vector) != rows:
        if "dim" in vector.attributes:
            return replace(_blank(position, name, rows), declared=_UNREADABLE)
        raise ValueError("a column's length")
    if "factor" in classes:
        return replace(_factor(position, name, vector, "ordered" in classes), question=label)
    if vector.kind in ATOMIC and vector.attributes.keys() & {"labels", "value.labels", "na_values", "na_range"}:
        return _labelled(name, vector, label)
    return replace(_plain(position, name, vector, classes), question=label)


def _blank(position: int, name: str, rows: int) -> Field:
    return Field(name, stored.coded_cells(position, [""], np.zeros(rows, np.intp)))


def _plain(position: int, name: str, vector: RObject, classes: set[str]) -> Field:
    if vector.kind == LIST:
        check_sheet_size(sum(length(element) for element in vector.value if element.kind in ATOMIC))
        answers = [";".join(sorted(filter(None, _choices(element)))) for element in vector.value]
        return Field(name, stored.coded_cells(position, answers, np.arange(len(answers))))
    if vector.kind in (TEXT, LOGICAL):
        declared = stored.BOOLEANS if vector.kind == LOGICAL else None
        return Field(name, stored.coded_cells(position, *texts(vector)), declared=declared)
    if "integer64" in classes:
        return _long_integers(position, name, vector)
    values = numbers(vector)
    if "hms" in classes:
        return Field(name, stored.written_cells(position, values, stored.clock_text))
    if classes & {"Date", "POSIXct"}:
        seconds = values * stored.SECONDS_A_DAY if "Date" in classes else values
        return Field(name, stored.written_cells(position, seconds, stored.timestamp_text), declared=stored.MOMENTS)
    if "difftime" in classes:
        days = values * _DAYS[vector.strings("units")[0]]
        return Field(name, stored.number_cells(position, days), declared=stored.DURATIONS)
    declared = stored.MOMENTS if classes & _OTHER_MOMENTS else None
    return Field(name, stored.number_cells(position, values), declared=declared)


def _choices(element: RObject) -> list[str]:
    if "levels" not in element.attributes:
        return strings(element)
    levels, codes = _levels(element)
    return [levels[code] for code in codes.tolist()]


def _long_integers(position: int, name: str, vector: RObject) -> Field:
    """The package bit64 keeps them in the bits of doubles."""
    integers = vector.value.view(vector.value.dtype.str.replace("f", "i"))
    missing = integers == _NA_INTEGER64
    if (np.abs(integers[~missing]) <= stored.LARGEST_EXACT).all():
        return Field(name, stored.number_cells(position, np.where(missing, np.nan, integers)))
    distinct, codes = np.unique(integers, return_inverse=True)
    written = ["" if value == _NA_INTEGER64 else str(value) for value in distinct.tolist()]
    return Field(name, stored.coded_cells(position, written, codes))


def _levels(factor: RObject) -> tuple[list[str], Ints]:
    """A blank for NA, and then the levels; and each element's place among them."""
    codes = np.nan_to_num(numbers(factor)).astype(np.intp)
    if (codes < 0).any():
        raise ValueError("a factor's code")
    return ["", *strings(factor.attributes.get("levels"))], codes


def _factor(position: int, name: str, factor: RObject, ordered: bool) -> Field:
    """Until version 4, R made a factor of any text, ratings and names too. So one of words is typed by its words."""
    labels, codes = _levels(factor)
    item = Field(name, stored.coded_cells(position, labels, codes), match_case=True)
    levels = [label for label in labels if label]
    if ordered or _are_numbered_classes(levels, len(codes)):
        return stored.as_categorical(item, levels, ordered)
    arranged = levels not in (sorted(levels), sorted(levels, key=str.casefold))
    if arranged and BLANKS.isdisjoint(map(str.casefold, levels)):
        # For the user who then sets the type to ordinal.
        return replace(item, order=tuple(levels))
    return item


def _are_numbered_classes(levels: list[str], rows: int) -> bool:
    """Such as wards 3, 7 and 12, which would else be typed as amounts."""
    if len(levels) > _MOST_NUMBERED_CLASSES:
        return False
    words = [level for level in levels if not parse(level)]
    if len(levels) <= _MOST_BESIDE_A_WORD and len(words) == 1:
        return words[0].isalpha() and len(levels) > 1
    return not words and len(levels) < rows


def _labelled(name: str, vector: RObject, label: str) -> Variable:
    def values(held: RObject | None) -> list[float | str]:
        if held is None or held.kind not in ATOMIC:
            return []
        return [text if vector.kind == TEXT else float(text or "nan") for text in strings(held)]

    attributes = vector.attributes
    codes = attributes.get("labels") or attributes.get("value.labels")
    names = strings(codes.attributes.get("names")) if codes else []
    variable = Variable(name, texts(vector) if vector.kind == TEXT else numbers(vector), label)
    # haven labels Stata's .a to .z, which are NA here.
    pairs = zip(values(codes), names, strict=False)
    variable.labels = {code: text for code, text in pairs if isinstance(code, str) or not np.isnan(code)}
    variable.missing = tuple(values(attributes.get("na_values")))
    if "na_range" in attributes and vector.kind != TEXT:
        low, high = numbers(attributes["na_range"]).tolist()
        variable.missing_range = low, high
    return variable
