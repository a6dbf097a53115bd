"""Notices about the typed columns as a whole."""

import re
from collections import Counter

from ..base.notices import Fix, Notice, column_fix, quote, quoted
from ..base.settings import Settings
from ..columns.classes import known_order
from ..columns.column import Column, spelling
from ..columns.numeric import distinct_values
from ..columns.scales import leading_numbers
from ..reading.numbers import RATING_POINTS
from .weights import possible_weights

_ROMAN = ("0", "I", "II", "III", "IV", "V", "VI", "VII")
_COUNTED = re.compile(rf"(\D*?)([0-9]{{1,3}}|(?<![^\W\d_])(?:{'|'.join(_ROMAN)}))")
# Codes for classes start at 0, 1 or 2 and have one digit, but for a last one such as 99 for "other".
_HIGHEST_FIRST_CODE = 2
_HIGHEST_LAST_CODE = 999
_MOST_CODES = 9
# This many columns with the same answers, or the same start to their names, are a battery of ratings.
_BATTERY = 3
# Three labelled classes, such as yes, no and unknown, are often truly nominal.
_FEWEST_LABELLED_RATINGS = 4


def column_doubts(columns: list[Column], settings: Settings) -> list[Notice]:
    """What shows only among the columns that are used. They need not hold the same rows."""
    used = [column for column in columns if column.type != "excluded"]
    weights = [] if settings.weights else possible_weights(used)
    return [
        *weights,
        *nominal_scales(used, settings),
        *possible_codes(used),
        *possible_orders(used),
        *same_answers(used, settings),
    ]


def possible_codes(columns: list[Column]) -> list[Notice]:
    """Point out numeric columns of a few small whole numbers, but not a battery of ratings on one scale."""
    suspects = {column.name: (column.extremes, len(codes)) for column in columns if (codes := _small_codes(column))}
    same_ends = Counter(ends for ends, _ in suspects.values())
    same_stem = Counter(_stem(name) for name in suspects)
    names = []
    for name, (ends, count) in suspects.items():
        in_a_battery = same_ends[ends] >= _BATTERY or same_stem[_stem(name)] >= _BATTERY
        if count <= _MOST_CODES and not in_a_battery:
            names.append(name)
    if not names:
        return []
    message = (
        f"Only a few small whole numbers occur in {quoted(names)}. They were used as amounts, which suits ratings and "
        "counts. If they are codes for classes (1 = north, 2 = south), set the type to nominal."
    )
    fix = column_fix("Treat as nominal", names, type="nominal") if len(names) == 1 else None
    return [Notice("possible-codes", message, tuple(names), "info", fix)]


def _small_codes(column: Column) -> list[float]:
    """The column's different values, if they could be codes. With two values the type makes no difference."""
    if column.values is None or column.origin != "detected" or column.notation["unit"]:
        return []
    low, high = column.extremes
    if not (0 <= low <= _HIGHEST_FIRST_CODE and high <= _HIGHEST_LAST_CODE):
        return []
    distinct = distinct_values(column, RATING_POINTS)
    if distinct is None or len(distinct) <= 2 or (distinct % 1).any() or distinct[-2] > _MOST_CODES:
        return []
    return list(distinct)


def nominal_scales(columns: list[Column], settings: Settings) -> list[Notice]:
    """SPSS marks a new column as nominal, and many authors leave their ratings so."""
    declared = [c for c in columns if c.type == "nominal" and c.origin == "declared"]
    declared = [c for c in declared if _FEWEST_LABELLED_RATINGS <= len(c.levels) <= RATING_POINTS]
    shared = Counter(frozenset(column.levels) for column in declared)
    names = [c.name for c in declared if shared[frozenset(c.levels)] >= _BATTERY or known_order(c)]
    names = [name for name in names if not settings.column(name).type]
    if not names:
        return []
    message = f"The file declares {quoted(names, 4)} nominal, so their order was not used. They look like ratings."
    fix = column_fix("Treat as ordinal", names, type="ordinal")
    return [Notice("nominal-ratings", message, tuple(names), fix=fix)]


def _stem(name: str) -> str:
    return re.split(r"[\d_ .\[]", name)[0]


def same_answers(columns: list[Column], settings: Settings) -> list[Notice]:
    """Offer an order that the user has set to the other columns whose answers it lists."""
    for column in columns:
        order = settings.column(column.name).order
        if not order:
            continue
        places = {spelling(level): place for place, level in enumerate(order)}
        names = []
        for other in columns:
            decided = settings.column(other.name)
            listed = [places.get(spelling(level), -1) for level in other.levels[: len(order) + 1]]
            fits = other.ticks is None and decided.order is None and len(listed) > 1 and min(listed) >= 0
            if fits and (other.type == "nominal" or listed != sorted(listed)):
                names.append(other.name)
        if names:
            message = f"The order set for {quote(column.name)} also fits the answers of {quoted(names)}."
            fix = column_fix("Use it for all of them", names, type="ordinal", order=list(order))
            return [Notice("same-answers", message, tuple(names), "info", fix)]
    return []


def possible_orders(columns: list[Column]) -> list[Notice]:
    """Point out nominal columns whose classes differ only by a number, as stages, grades and LimeSurvey's codes do."""
    orders = {}
    for column in columns:
        if column.type == "nominal" and 2 < len(column.levels) <= RATING_POINTS and column.origin == "detected":
            parts = [match for level in column.levels if (match := _COUNTED.fullmatch(level))]
            if len(parts) == len(column.levels) and len({match[1] for match in parts}) == 1:
                parts.sort(key=lambda match: _ROMAN.index(match[2]) if match[2] in _ROMAN else int(match[2]))
                orders[column.name] = {"type": "ordinal", "order": [match[0] for match in parts]}
            elif numbers := leading_numbers(column.levels):
                orders[column.name] = {"type": "ordinal", "order": sorted(numbers, key=numbers.__getitem__)}
    if not orders:
        return []
    example = ", ".join(next(iter(orders.values()))["order"][:3])
    message = (
        f"The classes of {quoted(orders)} are numbered ({example}), but were taken to have no order. If they are "
        "stages or grades, set the type to ordinal."
    )
    return [Notice("possible-order", message, tuple(orders), "info", Fix("Treat as ordinal", {"columns": orders}))]
