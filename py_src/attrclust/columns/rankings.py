"""Finds a ranking that is spread over columns: one for each choice's place, or one for each place's choice."""

from dataclasses import replace

import numpy as np

from ..base.aliases import Floats
from ..base.notices import HIERARCHICAL, Notice, quoted
from .column import Column

_ROWS_SEEN = 200
_FEWEST_ROWS = 20
_FEWEST_PLACES = 3
_MOST_PLACES = 30


def mark_rankings(columns: list[Column], masked: bool) -> tuple[list[Column], list[Notice]]:
    """``masked`` tells that the method counts no link within a ranking."""
    first_of = {column.name: ranking[0].name for ranking in _rankings(columns) for column in ranking}
    if not first_of:
        return columns, []
    marked = [replace(c, ranked_with=first_of[c.name]) if c.name in first_of else c for c in columns]
    message = f"{quoted(first_of, 4)} hold a ranking, whose places exclude each other."
    if masked:
        return marked, [
            Notice("ranking-columns", f"{message} That was not counted as a link.", tuple(first_of), "info")
        ]
    message += " A cluster among them may show no more than that."
    return marked, [Notice("ranking-columns", message, tuple(first_of), fix=HIERARCHICAL)]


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
