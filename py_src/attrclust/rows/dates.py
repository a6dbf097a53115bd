"""Reads a column of dates as numbers such as 20240131, by which rows can be chosen."""

import re
from datetime import date

import numpy as np

from ..base.aliases import Floats
from ..base.options import Condition
from ..reading.dates import is_date, stands_for_no_date
from ..reading.formats.stored import written_cells
from ..reading.table import Cells, Field
from ..rules.layout.long.visits import written_moments

_ISO = re.compile(r"(\d{4})-(\d\d)-(\d\d)")
_FIRST_DAY, _LAST_DAY = 10_000_101, 29_991_231
_TEXTS_SEEN = 200


def has_date_bounds(condition: Condition) -> bool:
    return any(isinstance(bound, str) and is_date(bound) for bound in (condition.low, condition.high))


def day_number(bound: str | float) -> float | None:
    """None unless it is a real day, written as 2024-01-31."""
    try:
        return float(date.fromisoformat(str(bound)).strftime("%Y%m%d")) if _ISO.fullmatch(str(bound)) else None
    except ValueError:
        return None


def day_text(number: float) -> str:
    return f"{number // 10_000:04.0f}-{number // 100 % 100:02.0f}-{number % 100:02.0f}"


def with_dates_written(item: Field, cells: Cells) -> Cells:
    """A statistics file stores a date as a count from its program's first day. ``cells`` are some of the field's."""
    if item.calendar is None:
        return cells
    first_day, units_a_day = item.calendar
    days = np.floor(cells.amounts(".") / units_a_day)
    days[np.abs(days) > 1e6] = np.nan
    return written_cells(0, days, lambda day: str(np.datetime64(first_day) + np.timedelta64(int(day), "D")))


def holds_dates(item: Field) -> bool:
    texts = [label for label in item.cells.labels[:_TEXTS_SEEN] if label.strip() and not stands_for_no_date(label)]
    return item.calendar is not None or 2 * sum(map(is_date, texts)) > len(texts)


def days_of(item: Field) -> Floats | None:
    """NaN where a cell is no date. None if nothing tells whether the day or the month comes first."""
    cells = with_dates_written(item, item.cells)
    written = [_ISO.match(label.strip()) for label in cells.labels]
    if all(match or not is_date(label) for match, label in zip(written, cells.labels, strict=True)):
        days: Floats | None = cells.valued([match and float("".join(match.groups())) for match in written])
    else:
        days = written_moments(cells)
    return None if days is None else np.where((days >= _FIRST_DAY) & (days <= _LAST_DAY), np.floor(days), np.nan)
