"""Finds the classes that may mean no answer. As classes, they would make the clusters show who skipped."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache

import numpy as np

from ...base.aliases import Ints
from ...base.languages import UNSURE, fold, is_non_answer
from ...columns.column import Column, spelling
from ...columns.numeric import is_number
from ...doubts.column import stray_class
from ...reading.numbers import RATING_POINTS
from ...reading.table import Field
from .skippers import COLUMNS_COMPARED, FEWEST_COLUMNS, ROWS_COMPARED, given_by_skippers, go_together
from .suspect import BY_ITS_WORDS, OFF_THE_SCALE, SAME_PEOPLE, Evidence, Suspect

# A scale has no more classes than this with its non-answers, and a list on a form no more than that.
_MOST_STEPS = RATING_POINTS + 2
_MOST_CLASSES = 40
_SHORTEST_STEM = 4


def worded_suspects(columns: list[Column], fields: dict[str, Field]) -> Iterator[Suspect]:
    """``fields`` are compared row by row."""
    holders: dict[str, list[Column]] = defaultdict(list)
    shown: dict[str, str] = {}
    for column in filter(_has_open_classes, columns):
        for level, size in zip(column.levels, column.sizes.tolist(), strict=True):
            if size:
                holders[key := spelling(level)].append(column)
                shown.setdefault(key, level)

    @cache
    def of_skippers(*battery: Column) -> str | None:
        keys = list(dict.fromkeys(spelling(level) for column in battery for level in column.levels))
        if len(keys) > _MOST_STEPS:
            return None
        place = given_by_skippers(np.array([_codes(fields[column.name], keys) for column in battery]), len(keys))
        return None if place is None else keys[place]

    strays: dict[frozenset[str], str | None] = {}
    for key, holding in holders.items():
        if len(holding) < 2:
            continue
        if _says_no_answer(key):
            yield from _by_its_words(shown[key], holding, fields)
            continue
        scales = [column for column in holding if 2 < len(column.levels) <= _MOST_STEPS]
        for column in scales:
            if (answers := frozenset(column.levels)) not in strays:
                strays[answers] = _off_the_scale(column, fields[column.name])
        off = [column.name for column in scales if strays[frozenset(column.levels)] == key]
        same_people = len(scales) >= FEWEST_COLUMNS and of_skippers(*scales[:COLUMNS_COMPARED]) == key
        if len(off) >= 2 and same_people:
            yield Suspect(shown[key], tuple(off), Evidence.STRONG, f"{OFF_THE_SCALE} {SAME_PEOPLE}")
        if same_people:
            yield Suspect(shown[key], tuple(column.name for column in scales), Evidence.DOUBTFUL, SAME_PEOPLE)
        elif len(off) >= 2:
            yield Suspect(shown[key], tuple(off), Evidence.DOUBTFUL, OFF_THE_SCALE)


def _has_open_classes(column: Column) -> bool:
    """A scale that was known by its words has set its non-answers aside already."""
    is_open = column.type == "nominal" or (column.type == "ordinal" and column.origin == "declared")
    return is_open and len(column.levels) <= _MOST_CLASSES


def _says_no_answer(key: str) -> bool:
    return fold(key) not in UNSURE and is_non_answer(key)


def _by_its_words(value: str, holding: list[Column], fields: dict[str, Field]) -> Iterator[Suspect]:
    """Here and there, "Unknown" is a class like another. In a battery, or from the same people, it links columns."""
    yield Suspect(value, tuple(column.name for column in holding), Evidence.SLIGHT, BY_ITS_WORDS)
    holding = [column for column in holding if column.type == "nominal" and len(column.levels) > 2]
    marks = [_codes(fields[column.name], [spelling(value)]) + 1 for column in holding[:COLUMNS_COMPARED]]
    same_people = len(marks) > 1 and go_together(np.array(marks))
    if not same_people:
        holding = _in_batteries(holding, spelling(value))
    if holding:
        is_a_step = any(_shares_its_last_word(value, column) for column in holding)
        reason = f"{BY_ITS_WORDS} {SAME_PEOPLE}" if same_people else BY_ITS_WORDS
        names = tuple(column.name for column in holding)
        yield Suspect(value, names, Evidence.DOUBTFUL if is_a_step else Evidence.STRONG, reason)


def _in_batteries(columns: list[Column], key: str) -> list[Column]:
    """Those with two answers, beside this one, that several of the columns offer."""
    uses: dict[str, int] = defaultdict(int)
    answers = [set(map(spelling, column.levels)) - {key} for column in columns]
    for answer in (answer for own in answers for answer in own):
        uses[answer] += 1
    shared = {answer for answer, count in uses.items() if count >= FEWEST_COLUMNS}
    return [column for column, own in zip(columns, answers, strict=True) if len(own & shared) >= 2]


def _shares_its_last_word(value: str, column: Column) -> bool:
    """As "No response" does with "Partial response"."""
    word = fold(value).split()[-1]
    others = (fold(level) for level in column.levels if not is_non_answer(level))
    return len(word) >= _SHORTEST_STEM and any(other.endswith(f" {word}") for other in others)


def _off_the_scale(column: Column, item: Field) -> str | None:
    """The one class that is no step of a known scale, no number among numbers, or has a code such as 8 after 1 to 5."""
    if all(level in item.numbers for level in column.levels):
        steps = sorted(column.levels, key=item.numbers.__getitem__)
        gaps = np.diff([item.numbers[level] for level in steps])
        if len(gaps) > 2 and (gaps[:-1] == 1).all() and gaps[-1] > 2 and column.type == "ordinal":
            return spelling(steps[-1])
    if column.type != "nominal":
        return None
    words = [level for level in column.levels if not is_number(level)]
    if len(words) == 1 and len(column.levels) > 3:
        return spelling(words[0])
    stray = stray_class(column) if len(words) > 1 else None
    return spelling(stray) if stray else None


def _codes(item: Field, keys: list[str]) -> Ints:
    """For each of the first rows, the place of its text among the keys, or -1."""
    cells, places = item.cells, {key: place for place, key in enumerate(keys)}
    if cells.numbers is not None:
        cells = cells.take(np.arange(min(len(cells), ROWS_COMPARED))).as_text()
    return np.array([*(places.get(spelling(label), -1) for label in cells.labels), -1])[cells.codes[:ROWS_COMPARED]]
