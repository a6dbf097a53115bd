"""Reads numbers that lie beyond a limit (<4), and numbers of which some have their unit typed after them (38 hrs)."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from ...base.aliases import Floats
from ...base.languages import fold, is_non_answer
from ...reading.numbers import Written, parse, unwrap
from .units import SECONDS, UNKNOWN, conversions, unit_named

_BELOW = r"[<＜≤≦⩽]=?|=<|less than|under|below|unter|menos de|moins de|менее"
_ABOVE = r"[>＞≥≧⩾]=?|=>|more than|greater than|over|above|über|más de|plus de|более"
_ABOUT = r"[~≈=]|about|approx\.?|around|ca\.?|circa|etwa|environ|около|[约約]"
_AMOUNT = re.compile(
    rf"(?:(?P<below>{_BELOW})|(?P<above>{_ABOVE})|{_ABOUT})? *"
    rf"(?P<number>[+-]?[.,]?\d(?:[\d.,']| \d{{3}})*(?:e[+-]?\d+)?)"
    r"(?P<plus>\+)? *(?P<suffix>[*↑↓!]+|[(\[][HL]{1,2}[)\]]|/ ?\d+|x? ?10[\^*e]?\d+/\w+"
    r"|(?:[^\W\d]|[%°℃℉/])(?:\D*|\D*/[\w./^ ]*))??"
    r"(?: ?(?P<or_more>or more|以上)| ?(?P<or_less>or less|以下|未満))?",
    re.IGNORECASE,
)
# Below a limit that the cell does not give. "ND" is left out, since it also means "not done".
_UNDETECTED = re.compile(
    r"< ?(l?lo[dq]|m?dl)|bl[dq]|bql|bl?lo[dq]|bdl|undetect\w+|not detect\w+|below (the )?(limit|detect).*"
)
_TWO_UNITS = re.compile(r"(\d{1,3}) ?([^\W\d]+)[.,]? ?(\d\d?) ?([^\W\d]*)\.?")
_WEEKS_AND_DAYS = re.compile(r"([1-4]\d) ?\+ ?([0-6])")
# A laboratory marks the results outside its reference range. Where most numbers are bare, H is not hours, nor L litres.
_FLAG = re.compile(r"HH?|LL?|[(\[](HH?|LL?)[)\]]|[*↑↓!]+")
_AGE = re.compile(r"(?!.*(gest|month|week|day))(.* )?(age|alter|edad|idade|eta|leeftijd|wiek|возраст|umur|usia)( .*)?")
_LONGEST = 40
# With fewer different numbers, the column holds classes.
_FEWEST_DIFFERENT = 3
# 90+ is an open end, but a low 1+ under higher numbers is a grade between 1 and 2.
_HIGHEST_GRADE = 5
# A unit has few spellings: singular, plural and short. More are different words that only start alike.
_MOST_SPELLINGS = 4
# A word that we do not know is the unit only if it follows most of the numbers that anything follows.
_LEAST_SHARE_OF_UNKNOWN = 0.7
# Fewer bare numbers than this cannot show that they are in another unit.
_FEWEST_BARE = 5
# Two units of one quantity differ by more than this; a mile is 1.6 kilometres.
_LEAST_RATIO_OF_UNITS = 1.5
# Skewed numbers may differ by more in one unit. They then lie at the bare ones' middle rank,
# give or take this and one standard error.
_RANK_TOLERANCE = 0.2
_DEVIATION_OF_A_RANK = 12**-0.5


class Amount(NamedTuple):
    number: Written
    beyond: Literal["below", "above", "plus"] | None
    suffix: str


def parse_amount(text: str) -> Amount | None:
    if number := parse(text):
        return Amount(number, None, number.unit)
    if len(text) > _LONGEST:
        return None
    text = unwrap(text)
    if in_two_units := _in_two_units(text):
        return in_two_units
    parts = _AMOUNT.fullmatch(text)
    number = parse(parts["number"]) if parts else None
    if not parts or not number or is_non_answer(text):
        return None
    suffix = parts["suffix"] or ""
    if parts["below"] or parts["or_less"]:
        return Amount(number, "below", suffix)
    if parts["above"] or parts["or_more"]:
        return Amount(number, "above", suffix)
    return Amount(number, "plus" if parts["plus"] else None, suffix)


def _in_two_units(text: str) -> Amount | None:
    """A length of time such as "1 h 30 min", "7h30" or a pregnancy's "38+2", in its larger unit."""
    if pregnancy := _WEEKS_AND_DAYS.fullmatch(text):
        text = f"{pregnancy[1]} weeks {pregnancy[2]} days"
    parts = _TWO_UNITS.fullmatch(text)
    if not parts:
        return None
    larger, smaller = unit_named(parts[2]), unit_named(parts[4]) if parts[4] else None
    if smaller in (None, "m"):
        smaller = {"hour": "minute", "year": "month"}.get(larger or "")
    if larger not in SECONDS or smaller not in SECONDS or SECONDS[smaller] >= SECONDS[larger]:
        return None
    value = int(parts[1]) + int(parts[3]) * SECONDS[smaller] / SECONDS[larger]
    return Amount(Written(value, value, ""), None, parts[2])


def is_undetected(text: str) -> bool:
    return _UNDETECTED.fullmatch(fold(text)) is not None


@dataclass(frozen=True)
class Amounts:
    """A value above a limit counts as the limit. One below it counts as half the limit, as is usual in laboratories."""

    factors: Mapping[str, float]
    """The units that are read, and how many of the column's own unit each is."""
    lowest: float
    """The lowest exact value or limit, which stands for a limit that is not given."""
    largest_halved: float
    """A higher limit is not halved: half of "<120" would lie far from sodium values of 120 to 150."""
    flagged: bool
    """An H or an L after a number marks it as high or low."""

    def read(self, text: str, decimal: str) -> float | None:
        amount = parse_amount(text)
        if amount is None:
            return self._below(self.lowest) if is_undetected(text) else None
        unit = _unit(amount, self.flagged)
        factor = 1 if unit == "" else self.factors.get(unit or UNKNOWN)
        value = _value(amount, decimal)
        if factor is None or value is None:
            return None
        return self._below(value * factor) if amount.beyond == "below" else value * factor

    def _below(self, limit: float) -> float:
        return limit / 2 if 0 < limit <= self.largest_halved else limit


def _unit(amount: Amount, flagged: bool) -> str | None:
    """Empty for a bare number, and None for one with a word that is no unit."""
    return "" if not amount.suffix or (flagged and _FLAG.fullmatch(amount.suffix)) else unit_named(amount.suffix)


def _value(amount: Amount, decimal: str) -> float | None:
    """A workbook stores numbers without a decimal mark, so those that were typed as text may have the other one."""
    value = amount.number.value(decimal)
    return amount.number.either if value is None and (amount.beyond or amount.suffix) else value


def fit_amounts(words: str, rows_of: Mapping[Amount, int], stored: Floats, decimal: str) -> Amounts | None:
    """``words`` are those of the column's name, and ``stored`` its cells that are numbers already."""
    with_suffix = sum(rows for amount, rows in rows_of.items() if amount.suffix)
    flagged = with_suffix < (sum(rows_of.values()) + len(stored)) / 2
    by_unit: dict[str | None, list[float]] = defaultdict(list)
    spellings: dict[str | None, dict[str, set[float]]] = defaultdict(lambda: defaultdict(set))
    for amount, rows in rows_of.items():
        value = _value(amount, decimal)
        if value is None:
            continue
        unit = _unit(amount, flagged)
        by_unit[unit] += [value] * rows
        spellings[unit][fold(amount.suffix)].add(value)
    bare = np.append(stored, by_unit.pop("", []))
    suffixed = sum(map(len, by_unit.values()))
    units = {
        unit: np.array(values)
        for unit, values in by_unit.items()
        if unit and (not unit.startswith(UNKNOWN) or _acts_as_a_unit(spellings[unit], len(values) / suffixed))
    }
    factors = _factors(units, bare, is_age=bool(_AGE.fullmatch(fold(words))))
    values = np.concatenate([bare, *(units[unit] * factors[unit] for unit in units if unit in factors)])
    if len(np.unique(values)) < _FEWEST_DIFFERENT:
        return None
    low, high = float(values.min()), float(values.max())
    if any(amount.beyond == "plus" and amount.number.either < min(high, _HIGHEST_GRADE) for amount in rows_of):
        return None
    return Amounts(factors, low, high - low if low >= 0 else 0, flagged)


def _acts_as_a_unit(numbers_by_spelling: Mapping[str, set[float]], share: float) -> bool:
    """A label, as in "1 Male", always follows the same number."""
    varied = any(len(numbers) > 1 for numbers in numbers_by_spelling.values())
    return varied and len(numbers_by_spelling) <= _MOST_SPELLINGS and share >= _LEAST_SHARE_OF_UNKNOWN


def _factors(units: Mapping[str, Floats], bare: Floats, is_age: bool) -> dict[str, float]:
    """The column's unit is the commonest whose numbers lie like the bare ones."""
    commonest = [unit for unit, _ in Counter({unit: len(values) for unit, values in units.items()}).most_common()]
    main = next((unit for unit in commonest if _lie_alike(units[unit], bare)), None)
    if is_age and len(bare) and SECONDS.keys() & units.keys():
        main = "year"  # babies' ages are typed with "months" just because the rest are years
    return conversions(main) if main else {}


def _lie_alike(values: Floats, bare: Floats) -> bool:
    """150 lb among bare numbers near 70 does not. People leave the unit off a 0, so those do not count."""
    bare = np.sort(bare[bare != 0])
    if len(bare) < _FEWEST_BARE:
        return True
    typical, typical_bare = np.median(values), np.median(bare)
    if typical_bare / _LEAST_RATIO_OF_UNITS < typical < typical_bare * _LEAST_RATIO_OF_UNITS:
        return True
    ranks = (np.searchsorted(bare, values, "left") + np.searchsorted(bare, values, "right")) / (2 * len(bare))
    error = _DEVIATION_OF_A_RANK / np.sqrt(min(len(values), len(bare)))
    return bool(abs(ranks.mean() - 0.5) <= _RANK_TOLERANCE + error)
