"""Step 1 of ``codes.py``: the values of one column that could be codes for "no answer".

The column's different values are sorted, and the usual codes are peeled off both ends. What is left between them is
its *real values*. In -9, 1, 2, 3, 4, 5, 99 the real values are 1 to 5, and the candidates are -9 and 99.
"""

import re
from collections import Counter
from dataclasses import dataclass

import numpy as np

from ...base.aliases import Floats, Ints
from ...base.languages import fold
from ...columns.words import words_of
from ...reading.numbers import RATING_POINTS, number_text, parse
from ...reading.table import Cells, Field


def _usual_codes() -> set[float]:
    positive = {7.0, 8.0, 9.0, 99.9, 999.9}
    for length in range(2, 7):
        positive |= {float(digit * length) for digit in "6789"}  # 66, 77, 88, 99, 666 and so on
        positive |= {float("9" * (length - 1) + digit) for digit in "78"}  # 97, 98, 997 and so on
    return positive | {-code for code in positive} | {-1.0, -9.9}


USUAL_CODES = _usual_codes()
# Panel surveys number their reasons for no answer from -1 down. These count only below values that are not negative.
_NUMBERED_REASONS = {-2.0, -3.0, -4.0, -5.0, -6.0}
_CODES = USUAL_CODES | _NUMBERED_REASONS
_CODES_AS_WRITTEN = {number_text(code) + end for code in _CODES for end in ("", ".0", ".00", ",0", ",00")}
_DAYS_OF_A_WEEK = re.compile(r"\b(days|tagen?|dias|jours|giorni|dagen|(per|a|each) week)\b")
# Names of a place in a study's schedule: week, visit_no, study_day; and CDISC's AVISITN, ADY and LBDY.
# "pain_week8" is none, since it names when something else was measured; nor is "drinks per day".
_SCHEDULE = re.compile(
    r"((?!(per|an?|each|every|the|this|last|past|all|pro|par|por|al) )\w+ ){0,2}"
    r"(week|wk|day|month|hour|visit|cycle|wave|time ?point|woche|tag|monat|semana|dia|mes|semaine|jour|mois)"
    r"( (no|nr|num|number|n|of \w+))?|weeks|months|(weeks|days|months|hours) (since|from|to|after|before) .*"
    r"|a?visit(n|num|dy)|atptn|a(st|en)?dy|(lb|vs|qs|eg|dm|pc|ae|cm|ex|ds|sv|mh)(st|en)?dy"
)

_DIFFERENCE = re.compile(r"(.* )?(change|chg|diff|difference|delta)( ?\d+| .*)?")

# A scale's top is chosen by several people. A count thins out instead, and its 9 after a lone 6 may be real.
_FEWEST_AT_A_SCALES_TOP = 3
# Not even a thin tail jumps to twice its highest value and this much more, as from 6 to 77.
_BEYOND_ANY_TAIL = 10
# Among measurements, only codes from 66 up can be clear: 7, 8 and 9 are too ordinary.
_LOWEST_CODE_AMONG_MEASUREMENTS = 66
# Below negative real values, a code lies further off than their whole range, and further than this.
_LEAST_GAP_BELOW_NEGATIVES = 5
# A code lies apart if the gap before it is this share of the other values' range. One or two rows need a wider gap.
_GAP_BEFORE_A_CODE = 0.15
_GAP_BEFORE_A_RARE_CODE = 0.5
_MOST_ROWS_OF_A_RARE_CODE = 2
# Three values are evenly spaced by accident too often.
_FEWEST_EVENLY_SPACED = 4
# A count thins out in its tail, so only its lowest values show whether it goes up by one.
_FIRST_VALUES = 6
# These two only bound the work.
_ROWS_SEEN = 20_000
_MOST_TEXTS = 2_000


@dataclass(frozen=True)
class Candidate:
    column: str
    code: float
    low: float
    high: float
    """The ends of the column's real values. Among words there are none, and the range is empty: from inf to -inf."""
    clear: bool
    """The column alone makes a real value unlikely. A candidate that is not clear needs other columns' support."""
    apart: bool = True
    """Far enough from the other values to be worth a question, if it is not read as missing."""
    gapless: bool = False
    """8 or 9 in a column with every value up to 9: a scale of nine, or one of seven with two codes."""
    adjoins: bool = False
    """-1 before ratings from 0, which may be their next step. Only its behaviour, or other columns, can tell."""
    mirrored: bool = False
    """A step of a scale such as -3 to 3. It is no code, here or in an item in which some steps do not occur."""


@dataclass(frozen=True)
class _RealValues:
    values: Floats
    """Each once, rising."""
    rows_at_top: int

    @property
    def low(self) -> float:
        return float(self.values[0])

    @property
    def high(self) -> float:
        return float(self.values[-1])

    @property
    def span(self) -> float:
        return self.high - self.low

    @property
    def are_ratings(self) -> bool:
        return self.span < RATING_POINTS and not (self.values % 1).any()

    @property
    def skip_a_value(self) -> bool:
        return len(self.values) < self.span + 1

    @property
    def look_like_a_schedule(self) -> bool:
        """Whole numbers that soon take long steps, as 1, 8, 15, 29 do. Ratings and counts go up by one."""
        return not (self.values % 1).any() and bool(np.median(np.diff(self.values[:_FIRST_VALUES])) >= 2)

    @property
    def run_to_nine(self) -> bool:
        """0 to 9 or 1 to 9, with every value between."""
        return self.low in (0, 1) and self.high == 9 and not self.skip_a_value


def has_one_digit(code: float) -> bool:
    return abs(code) <= 9


def _is_schedule(name: str) -> bool:
    """Whether the name says that the column holds a study's days, weeks or visits."""
    return _SCHEDULE.fullmatch(fold(words_of(name))) is not None


def is_a_difference(name: str) -> bool:
    return _DIFFERENCE.fullmatch(words_of(name)) is not None


def candidates_in(item: Field, values: Floats | None = None) -> list[Candidate]:
    """Among the field's cells, or among the ``values`` that they were read as."""
    if values is not None:
        candidates = _at_the_ends(item.name, *np.unique(values, return_counts=True))
    else:
        candidates = _among_numbers(item) if item.cells.numbers is not None else _among_texts(item)
    if candidates and _is_schedule(item.name):
        # Visits are spaced at will, as weeks 0, 2, 4 and 8 are, and day -7 is a week before the first dose.
        return [candidate for candidate in candidates if not has_one_digit(candidate.code)]
    if candidates and is_a_difference(item.name):
        return [each for each in candidates if not (each.adjoins and each.code < 0)]
    if candidates and _DAYS_OF_A_WEEK.search(fold(words_of(f"{item.name} {item.question}"))):
        # Seven days of a week are an answer, also where nobody said six.
        return [candidate for candidate in candidates if candidate.code != 7]
    return candidates


def _among_numbers(item: Field) -> list[Candidate]:
    cells = item.cells
    assert cells.numbers is not None
    numbers = cells.numbers[cells.codes < 0] if cells.labels else cells.numbers
    if not len(numbers):
        return []
    ends = [float(numbers.min()), float(numbers.max())]
    if _CODES.isdisjoint(ends):
        return []
    if len(numbers) >= _ROWS_SEEN:
        # A sample would miss a rare code, so each one that occurs is added, and so are the ends.
        codes = np.unique(numbers[np.isin(numbers, list(_CODES))])
        numbers = np.concatenate([numbers[:: 1 + len(numbers) // _ROWS_SEEN], codes, ends])
    return _at_the_ends(item.name, *np.unique(numbers, return_counts=True))


def _among_texts(item: Field) -> list[Candidate]:
    cells = item.cells
    if len(cells.labels) > _MOST_TEXTS or _CODES_AS_WRITTEN.isdisjoint(map(str.strip, cells.labels)):
        return []
    rows_of_number, rows_of_words = _tally(cells)
    if rows_of_words > rows_of_number.total() and rows_of_number.keys() <= USUAL_CODES:
        # "Agree", "Disagree" and -99: among answers in words, a number can only be a code.
        return [Candidate(item.name, code, low=np.inf, high=-np.inf, clear=True) for code in rows_of_number]
    values = sorted(rows_of_number)
    return _at_the_ends(item.name, np.array(values), np.array([rows_of_number[value] for value in values]))


def _tally(cells: Cells) -> tuple[Counter[float], int]:
    """How many rows hold each number, and how many hold words. A blank or a sign such as ? is neither."""
    rows_of_number: Counter[float] = Counter()
    rows_of_words = 0
    for label, rows in zip(cells.labels, cells.counts.tolist(), strict=True):
        if number := parse(label):
            rows_of_number[number.either] += rows
        elif len(label.strip()) > 1 or label.strip().isalpha():
            rows_of_words += rows
    return rows_of_number, rows_of_words


def _at_the_ends(column: str, values: Floats, counts: Ints) -> list[Candidate]:
    """``values`` are the column's different numbers, rising, and ``counts`` how many rows hold each."""
    real = _real_values(values, counts)
    if real is None or _evenly_spaced_with_gaps(values):
        return []
    below, above = values[values < real.low].tolist(), values[values > real.high].tolist()
    below = [code for code in below if _is_apart_below(code, real)]
    negative_run = _negative_run_length(below)
    rows_of, candidates = dict(zip(values.tolist(), counts.tolist(), strict=True)), []
    if real.high <= negative_run:
        # In -2 to 2 the negative values mirror the positive ones, whatever -1 means in other columns.
        steps = [code for code in below if code >= -negative_run] if real.low == 0 and real.high > 1 else []
        candidates += [Candidate(column, code, real.low, real.high, False, False, mirrored=True) for code in steps]
        below = [code for code in below if code < -negative_run]
    for code in below:
        clear = _is_clear_below(code, real, negative_run)
        adjoins = code >= -negative_run and real.low == 0 and real.are_ratings
        apart = not adjoins and (clear or _is_wide(real.low - code, real, rows_of[code]))
        candidates.append(Candidate(column, code, real.low, real.high, clear, apart, adjoins=adjoins))
    for code in above:
        apart = _is_wide(code - real.high, real, rows_of[code])
        candidates.append(Candidate(column, code, real.low, real.high, _is_clear_above(code, real), apart))
    if real.run_to_nine:
        candidates += [
            Candidate(column, code, real.low, high=7, clear=False, apart=False, gapless=True) for code in (8.0, 9.0)
        ]
    return candidates


def _is_wide(gap: float, real: _RealValues, rows: int) -> bool:
    share = _GAP_BEFORE_A_RARE_CODE if rows <= _MOST_ROWS_OF_A_RARE_CODE else _GAP_BEFORE_A_CODE
    return gap >= 2 and gap > share * real.span


def _real_values(values: Floats, counts: Ints) -> _RealValues | None:
    """None unless two values are no codes, since one value is no scale to lie apart from."""
    ordinary = [place for place, value in enumerate(values.tolist()) if value not in _CODES]
    if len(ordinary) < 2:
        return None
    first, last = ordinary[0], ordinary[-1]
    # The 7 of a scale from 1 to 7 is real: it follows with no whole number left out.
    while last + 1 < len(values) and values[last + 1] - values[last] < 2:
        last += 1
    return _RealValues(values[first : last + 1], int(counts[last]))


def _evenly_spaced_with_gaps(values: Floats) -> bool:
    """In 1, 3, 5, 7, 9 the gap before 9 is the scale's own step."""
    steps = np.diff(values)
    return len(values) >= _FEWEST_EVENLY_SPACED and bool(steps[0] > 1 and (steps == steps[0]).all())


def _is_clear_above(code: float, real: _RealValues) -> bool:
    if has_one_digit(code) and real.skip_a_value:
        # After 0, 1, 2 and 4, the gap before 8 is nothing special.
        return False
    if real.are_ratings and real.rows_at_top >= _FEWEST_AT_A_SCALES_TOP:
        return True
    if real.are_ratings and code > 2 * real.high + _BEYOND_ANY_TAIL:
        return True
    # 999 among ages lies further above them than their whole range. 99 does not.
    return code >= _LOWEST_CODE_AMONG_MEASUREMENTS and code > real.high + real.span


def _is_apart_below(code: float, real: _RealValues) -> bool:
    if code < 0 and real.low >= 0:
        return True
    return code in USUAL_CODES and code < real.low - max(real.span, _LEAST_GAP_BELOW_NEGATIVES)


def _negative_run_length(below: list[float]) -> int:
    """How far the column's values run on from -1 with no gap: 3 for -1, -2, -3 and -9."""
    length = 0
    while -(length + 1) in below:
        length += 1
    return length


def _is_clear_below(code: float, real: _RealValues, negative_run: int) -> bool:
    if not has_one_digit(code):
        return True
    if real.low <= 1 and real.look_like_a_schedule:
        # Days -7 and -1 before days 1, 15 and 29 continue the series.
        return False
    if _could_be_negative_half(negative_run, real):
        return False
    # Beside a real 0, a stray -4 may be a difference. It must be a usual code, or part of the run from -1.
    return code in USUAL_CODES or real.low > 0 or code >= -negative_run


def _could_be_negative_half(negative_run: int, real: _RealValues) -> bool:
    """Whether the values from -1 down to ``-negative_run`` may belong to the scale."""
    # A scale without 0 must mirror exactly, as -2, -1, 1, 2 does. With a 0, half the negative side is enough: -1 to 2.
    mirrored = real.high <= (negative_run if real.low > 0 else 2 * negative_run)
    # Differences such as -2, -1, 0, 1 and on to 30 pass through zero, and are no ratings.
    passes_through_zero = negative_run >= 2 and real.low <= 1 and not real.are_ratings
    return mirrored or passes_through_zero
