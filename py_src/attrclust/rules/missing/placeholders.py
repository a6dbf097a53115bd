"""Finds the numbers that may mean no answer, among those that ``codes.py`` has left in."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator

import numpy as np

from ...base.aliases import Bools, Floats
from ...base.languages import NO
from ...base.notices import quote
from ...columns.classes import MOST_LEVELS
from ...columns.column import Column
from ...columns.numeric import FEW_ROWS
from ...reading.numbers import RATING_POINTS, number_text
from ...reading.table import Field
from .behaviour import Behaviour, behaviour_of
from .candidates import USUAL_CODES, Candidate, candidates_in, has_one_digit, is_a_difference
from .skippers import COLUMNS_COMPARED, FEWEST_COLUMNS, ROWS_COMPARED, given_by_skippers, go_together
from .suspect import FAR_OFF, SAME_PEOPLE, Evidence, Suspect

# A value that is no clear code is worth a question from this many rows.
_FEWEST_ROWS = 3
# In fewer rows, a value may coincide with another column's by chance.
_FEWEST_MATCHING_ROWS = 8
# In fewer rows, those who give an end of the scale can seem average by chance.
_FEWEST_ROWS_FOR_AN_END = 150
# The column that says whether a test was done stands this near to its result.
_NEIGHBOURS = 20
_NOT_DONE = frozenset({"0", "0.0", "false", "not done", *NO})
_SPANS_OF_A_SCALE_AND_A_CODE = range(3, RATING_POINTS + 1)


def codes_in(column: Column, item: Field) -> dict[str, bool]:
    """The values that lie apart in this one column, and whether each is worth a question."""
    if column.values is None:
        numbers = [text for text in column.levels[:MOST_LEVELS] if re.fullmatch(r"-?[0-9]{1,9}", text)]
        are_codes = all(int(text) in USUAL_CODES and len(text) > 1 for text in numbers)
        return dict.fromkeys(numbers, True) if are_codes and len(numbers) < len(column.levels) else {}
    found = {number_text(column.extremes[0]): True} if _has_a_lone_negative(column) else {}
    if USUAL_CODES.isdisjoint(column.extremes):
        return found
    values = column.values[~column.absent] if column.missing else column.values
    for each in candidates_in(item, values):
        if each.apart and each.code in USUAL_CODES:
            rows = np.count_nonzero(values == each.code)
            # A few 9s after a 7 are as likely the scale's top, and would hardly move a correlation if they were not.
            is_near = 0 < each.code - each.high <= 2 and rows < max(_FEWEST_ROWS, FEW_ROWS * len(values))
            is_common = not has_one_digit(each.code) and rows >= _FEWEST_ROWS
            found[number_text(each.code)] = bool(is_common or each.clear) and not is_near
    return found


def _has_a_lone_negative(column: Column) -> bool:
    """Such as -100 in several rows, far below values that are all positive or that span much less."""
    low, high = column.extremes
    if not low <= -10 or low % 1 or high <= low:
        return False
    values = column.amounts()
    if np.count_nonzero(values[: 10 * ROWS_COMPARED] == low) < _FEWEST_ROWS:
        return False
    rest = values[values > low]
    if rest.min() == high or is_a_difference(column.name):
        return False
    return bool(rest.min() - low > (high - rest.min()) * (FEW_ROWS if rest.min() >= 0 else 1))


def numeric_suspects(columns: list[Column], fields: dict[str, Field]) -> Iterator[Suspect]:
    """``fields`` are compared row by row."""
    used = [column for column in columns if column.type != "excluded"]
    numeric = [column for column in used if column.values is not None and column.varies]
    reach = _reach_of_signed_scales(numeric)
    # In a short table, some items of a scale from -3 to 3 lack a step.
    signed = {c for c in numeric if -reach <= c.extremes[0] and c.extremes[1] <= reach}
    for column in used:
        for text, asks in column.odd_codes.items():
            evidence = Evidence.DOUBTFUL if asks and column not in signed else Evidence.SLIGHT
            yield Suspect(text, (column.name,), evidence, FAR_OFF)
    lowest: dict[float, list[Column]] = defaultdict(list)
    scales: dict[tuple[float, float], list[Column]] = defaultdict(list)
    for column in numeric:
        low, high = column.extremes
        if low < 0 and low % 1 == 0 and column not in signed and _has_one_negative(column):
            lowest[low].append(column)
        if low % 1 == 0 and high - low in _SPANS_OF_A_SCALE_AND_A_CODE:
            scales[low, high].append(column)
    for low, holding in lowest.items():
        yield from _below_zero(low, holding, fields)
    for (low, high), battery in scales.items():
        if len(battery) >= FEWEST_COLUMNS and len(fields[battery[0].name].cells) >= _FEWEST_ROWS_FOR_AN_END:
            yield from _at_an_end(low, high, battery, fields)


def _reach_of_signed_scales(columns: list[Column]) -> float:
    """3, if several columns run from -3 to 3."""
    ends = Counter(high for low, high in (column.extremes for column in columns) if low == -high)
    signed = [high for high, count in ends.items() if count > 1 and 1 < high <= RATING_POINTS / 2]
    return max(signed, default=0)


def _has_one_negative(column: Column) -> bool:
    """Or has it far below the others. -1 and 1 alone are two classes."""
    low, high = column.extremes
    if is_a_difference(column.name):
        return False
    if number_text(low) in column.odd_codes:
        return True
    first = column.amounts(slice(ROWS_COMPARED))
    return not ((first < 0) & (first > low)).any() and bool(((first >= 0) & (first < high)).any())


def _below_zero(low: float, holding: list[Column], fields: dict[str, Field]) -> Iterator[Suspect]:
    text, names = number_text(low), tuple(column.name for column in holding)
    marks = {name: _first_numbers(fields[name]) == low for name in names}
    in_order, same_rows = list(fields), defaultdict(list)
    for name, marked in marks.items():
        if _FEWEST_MATCHING_ROWS <= np.count_nonzero(marked) <= len(marked) - _FEWEST_MATCHING_ROWS:
            same_rows[marked.tobytes()].append(name)
            place = in_order.index(name)
            nearby = in_order[max(0, place - _NEIGHBOURS) : place + _NEIGHBOURS]
            if gate := next((other for other in nearby if other != name and _says_no(fields[other], marked)), None):
                yield Suspect(text, (name,), Evidence.STRONG, f"It stands just where {quote(gate)} says no.")
    for same in same_rows.values():
        # A column and its copy bear nothing out.
        if len({_first_numbers(fields[name]).tobytes() for name in same}) > 1:
            yield Suspect(text, tuple(same), Evidence.STRONG, "It stands in the same rows of several columns.")
    far = tuple(column.name for column in holding if column.odd_codes.get(text))
    if len(far) > 1 and not has_one_digit(low):
        yield Suspect(text, far, Evidence.STRONG, FAR_OFF)
    if low == -1 and len(holding) > 1:
        ends = [Candidate(column.name, low, 0, column.extremes[1], clear=False) for column in holding]
        lopsided = sum(end.high > 2 for end in ends) >= FEWEST_COLUMNS
        if behaviour_of(ends, fields) is not Behaviour.LIKE_AN_ANSWER:
            same_people = go_together(np.array(list(marks.values()), int))
            evidence = Evidence.DOUBTFUL if lopsided or same_people else Evidence.SLIGHT
            yield Suspect(text, names, evidence, "It is the only value below zero.")


def _says_no(item: Field, marked: Bools) -> bool:
    """Whether the column has two values, and says no in just the marked rows."""
    cells = item.cells
    if len(cells.labels) > RATING_POINTS:
        return False
    values = cells.valued([_as_flag(label) for label in cells.labels], slice(ROWS_COMPARED))
    return bool((values[marked] == 0).all() and not (values[~marked] == 0).any() and np.nanmax(values) == 1)


def _as_flag(label: str) -> float:
    return 0.0 if label.strip().casefold() in _NOT_DONE else 1.0


def _at_an_end(low: float, high: float, battery: list[Column], fields: dict[str, Field]) -> Iterator[Suspect]:
    """A code may adjoin the scale, as 0 for "does not apply" does before 1 to 5."""
    values = np.array([_first_numbers(fields[column.name]) for column in battery[:COLUMNS_COMPARED]]) - low
    on_the_scale = (values >= 0) & (values <= high - low) & (values == np.round(values))
    place = given_by_skippers(np.where(on_the_scale, values, -1).astype(np.int8), int(high - low) + 1)
    if place not in (0, high - low):
        return
    code, rest = (low, (low + 1, high)) if place == 0 else (high, (low, high - 1))
    ends = [Candidate(column.name, code, *rest, clear=False) for column in battery]
    if behaviour_of(ends, fields) is Behaviour.LIKE_NO_ANSWER:
        yield Suspect(number_text(code), tuple(column.name for column in battery), Evidence.DOUBTFUL, SAME_PEOPLE)


def _first_numbers(item: Field) -> Floats:
    return item.cells.amounts(".", slice(ROWS_COMPARED))
