"""Finds a ranking that is spread over columns: one for each choice's place, or one for each place's choice."""

from dataclasses import replace

import numpy as np

from ...base.aliases import Floats
from ...base.notices import HIERARCHICAL, Notice, quoted
from ...base.settings import Settings
from ...columns.column import Column
from ..rule import Rule
from ..typed import Typed

_ROWS_SEEN = 200
_FEWEST_ROWS = 20
_FEWEST_PLACES = 3
_MOST_PLACES = 30


def _detect(typed: Typed, settings: Settings) -> dict[str, Column]:
    return {c.name: replace(c, ranked_with=ranking[0].name) for ranking in _rankings(typed.columns) for c in ranking}


def _marked(typed: Typed, marked: dict[str, Column], settings: Settings) -> Typed:
    """No cell changes. The hierarchical method counts no link within a ranking."""
    message = f"{quoted(marked, 4)} hold a ranking, whose places exclude each other."
    if settings.method == "paper":
        message += " A cluster among them may show no more than that."
        return typed.changed(marked, Notice("ranking-columns", message, tuple(marked), fix=HIERARCHICAL))
    message += " That was not counted as a link."
    return typed.changed(marked, Notice("ranking-columns", message, tuple(marked), "info"))


def _rankings(columns: list[Column]) -> list[list[Column]]:
    """Three or more neighbours with the same few answers, of which no row gives one twice."""
    runs: list[list[Column]] = []
    for column in columns:
        if runs and all(_exclude(other, column) for other in reversed(runs[-1])):
            runs[-1].append(column)
        else:
            runs.append([column])
    return [run for run in runs if len(run) >= _FEWEST_PLACES]


def _exclude(a: Column, b: Column) -> bool:
    """Whether the two draw on the same places or choices, and never agree."""
    if a.type != b.type or a.type not in ("numeric", "nominal"):
        return False
    if a.values is not None and b.values is not None:
        if not (a.extremes[0] == 1 and b.extremes[0] == 1 and max(a.extremes[1], b.extremes[1]) <= _MOST_PLACES):
            return False
        first, second = a.values[:_ROWS_SEEN], b.values[:_ROWS_SEEN]
    elif len(b.levels) <= _MOST_PLACES and len(set(a.levels) & set(b.levels)) >= _FEWEST_PLACES:
        first, second = (_places(column, a.levels + b.levels) for column in (a, b))
    else:
        return False
    whole = (first + second) % 1 == 0
    return bool(not (first == second).any() and whole.sum() >= _FEWEST_ROWS)


def _places(column: Column, levels: tuple[str, ...]) -> Floats:
    assert column.codes is not None
    return np.array([*map(levels.index, column.levels), np.nan])[column.codes[:_ROWS_SEEN]]


RULE = Rule("ranking-columns", "columns", _detect, _marked)
