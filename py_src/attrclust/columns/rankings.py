"""Finds a ranking that is spread over columns: one for each choice's place, or one for each place's choice."""

from dataclasses import replace

import numpy as np

from ..base.aliases import Floats
from ..base.notices import Notice, quoted
from .column import Column

_ROWS_SEEN = 200
_FEWEST_ROWS = 20
_MOST_PLACES = 30


def mark_rankings(columns: list[Column], masked: bool) -> tuple[list[Column], list[Notice]]:
    """Three or more neighbours with the same few answers, of which no row gives one twice."""
    marked, run, ranked = list(columns), list[int](), []
    for place in range(len(columns) + 1):
        if place < len(columns) and run and all(_exclude(columns[other], columns[place]) for other in run[::-1]):
            run.append(place)
            continue
        if len(run) > 2:
            ranked += [columns[member].name for member in run]
            marked[run[0] : place] = [replace(columns[member], ranked_with=columns[run[0]].name) for member in run]
        run = [place]
    effect = "That was not counted as a link" if masked else "A cluster among them may show no more than that"
    message = f"{quoted(ranked, 4)} hold a ranking, whose places exclude each other. {effect}."
    return marked, [Notice("ranking-columns", message, tuple(ranked), "info" if masked else "warning")] * bool(ranked)


def _exclude(a: Column, b: Column) -> bool:
    if a.type != b.type or a.type not in ("numeric", "nominal"):
        return False
    if a.values is not None and b.values is not None:
        if not (a.extremes[0] == b.extremes[0] == 1 and max(a.extremes[1], b.extremes[1]) <= _MOST_PLACES):
            return False
        first, second = a.values[:_ROWS_SEEN], b.values[:_ROWS_SEEN]
    elif len(b.levels) <= _MOST_PLACES and len(set(a.levels) & set(b.levels)) > 2:
        first, second = (_places(column, a.levels + b.levels) for column in (a, b))
    else:
        return False
    whole = (first + second) % 1 == 0
    return bool(not (first == second).any() and whole.sum() >= _FEWEST_ROWS)


def _places(column: Column, levels: tuple[str, ...]) -> Floats:
    assert column.codes is not None
    return np.array([*map(levels.index, column.levels), np.nan])[column.codes[:_ROWS_SEEN]]
