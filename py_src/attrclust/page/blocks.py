"""Sorts a wide table's columns into blocks that a user would take or leave whole. They never sway the clusters."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator, Mapping
from itertools import groupby
from typing import NamedTuple

from ..base.aliases import Json
from ..columns.column import Column
from ..columns.numeric import distinct_values
from ..reading.numbers import RATING_POINTS, number_text

_FEWEST_COLUMNS = 3
_GRID = re.compile(r"(.+?) *\[.*\]|(.+) - .+", re.DOTALL)
# Q5_1 and Q5_2a; anx3_r; and a1_reliable.
_NUMBERED = re.compile(r"(.*[^\d\W_]\d+)[\W_]+\d+[a-z]?|(.*?[^\d\W_])[\W_]*\d+(?:[\W_]*[A-Za-z]{1,3}|[\W_]\D+)?")
_PREFIXED = re.compile(r"([^\W_]{2,})[_.:].+")
_LETTERED = re.compile(r"(.*\d)[\W_]?[A-Za-z]")


class _Block(NamedTuple):
    title: str
    columns: list[Column]


def blocks_of(columns: list[Column], questions: Mapping[str, str]) -> list[Json]:
    """In the table's order, and last the columns that fit no block. An identifier or a free text is in none."""
    usable = [column for column in columns if (column.values is not None or column.levels) and not column.identifies]
    places = {column: place for place, column in enumerate(columns)}
    stems: list[Callable[[Column], str]] = [
        lambda column: _stem(_GRID, column.name) or _stem(_GRID, questions[column.name]),
        lambda column: _stem(_LETTERED, column.name) if _is_short_number(column.name) else "",
        lambda column: _stem(_NUMBERED, column.name),
        lambda column: _stem(_PREFIXED, column.name),
    ]
    blocks: list[_Block] = []
    for stem in stems:
        for block in _by_stem(usable, stem):
            blocks += _by_scale_within(block)
        usable = _without(usable, blocks)
    blocks += [_Block(_span(run), run) for scale, run in _runs(usable, places) if scale and len(run) >= _FEWEST_COLUMNS]
    blocks.sort(key=lambda block: places[block.columns[0]])
    if rest := _without(usable, blocks):
        blocks.append(_Block("Other columns", rest))
    return [
        {"title": title, "columns": [column.name for column in members], "answers": _answers(members)}
        for title, members in blocks
    ]


def _stem(pattern: re.Pattern[str], name: str) -> str:
    match = pattern.fullmatch(name)
    return next(filter(None, match.groups())).strip() if match else ""


def _is_short_number(name: str) -> bool:
    """The rows of a grid may be lettered, as Q7a to Q7f are."""
    return re.fullmatch(r"[A-Za-z]\d+[\W_]?[a-qs-z]", name) is not None


def _without(columns: list[Column], blocks: list[_Block]) -> list[Column]:
    taken = {column for block in blocks for column in block.columns}
    return [column for column in columns if column not in taken]


def _by_stem(columns: list[Column], stem: Callable[[Column], str]) -> list[_Block]:
    groups: dict[str, list[Column]] = defaultdict(list)
    for column in columns:
        groups[stem(column).casefold()].append(column)
    return [_Block(stem(group[0]), group) for key, group in groups.items() if key and len(group) >= _FEWEST_COLUMNS]


def _by_scale_within(block: _Block) -> list[_Block]:
    """Q1 to Q90 share a stem, and may still be several batteries."""
    runs = list(_runs(block.columns, {column: place for place, column in enumerate(block.columns)}))
    batteries = [run for scale, run in runs if scale and len(run) >= _FEWEST_COLUMNS]
    if len(batteries) < 2 or len({_scale(run[0]) for run in batteries}) < 2:
        return [block]
    return [_Block(_span(run), run) for run in batteries]


def _scale(column: Column) -> frozenset[Hashable]:
    """The answers that occur, if they are few."""
    if column.values is None:
        return frozenset(column.levels if column.ticks is None and len(column.levels) <= RATING_POINTS + 1 else ())
    distinct = distinct_values(column, RATING_POINTS + 1)
    return frozenset(() if distinct is None else distinct.tolist())


def _runs(columns: list[Column], places: Mapping[Column, int]) -> Iterator[tuple[bool, list[Column]]]:
    """Neighbours on one answer scale, and whether they have any. An item may lack an answer that nobody gave."""
    for _, adjacent in groupby(enumerate(columns), lambda pair: places[pair[1]] - pair[0]):
        run: list[Column] = []
        offered: frozenset[Hashable] = frozenset()
        for _, column in adjacent:
            answers = _scale(column)
            is_alike = len(answers ^ offered) <= (1 if min(len(answers), len(offered)) > 2 else 0)
            if run and not is_alike:
                yield bool(offered), run
                run, offered = [], frozenset()
            run.append(column)
            offered |= answers
        yield bool(offered), run


def _span(columns: list[Column]) -> str:
    return f"{columns[0].name} to {columns[-1].name}"


def _answers(columns: list[Column]) -> str:
    """The scale that most of them have, in a few words."""
    scales = [_scale(column) for column in columns]
    scale, count = Counter(scales).most_common(1)[0]
    if not scale or 2 * count <= len(columns):
        return ""
    model = columns[scales.index(scale)]
    if model.values is not None:
        return (" or " if len(scale) == 2 else " to ").join(map(number_text, model.extremes))
    return f"{model.levels[0]} to {model.levels[-1]}" if model.scores is not None else ", ".join(model.levels)
