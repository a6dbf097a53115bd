"""All that it takes to make the same predictors from other rows. It is saved as the setting ``saved_model``."""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from functools import lru_cache

import numpy as np

from ...base.aliases import Floats, Json
from ...base.notices import Fix, InputError
from ...columns.classes import OTHER
from ...columns.column import Column, spelling

FIT_ANEW = Fix("Make it anew from these rows", {"saved_model": None})


@dataclass(frozen=True)
class Variable:
    """One number that a column gives."""

    column: str
    level: str | None
    """The class or choice that it is 1 for."""
    numbers: dict[str, float]
    """What each class or ordered answer counts as."""
    knots: list[list[float]]
    """Where ranks or normal scores count: some values, and what they become. Those between are interpolated."""
    mean: float
    deviation: float

    def as_read(self, column: Column) -> Floats:
        """NaN where missing, and for a class that has no number."""
        if column.codes is None:
            return column.amounts()
        if column.ticks is not None:
            by_level = column.ticks @ self._is_level(column.choices)
        elif self.level is not None:
            by_level = self._is_level(column.levels)
        else:
            known = {spelling(level): number for level, number in self.numbers.items()} | self.numbers
            by_level = np.array([known.get(x, known.get(spelling(x), known.get(OTHER, np.nan))) for x in column.levels])
        return np.asarray(np.append(by_level, np.nan)[column.codes])

    def _is_level(self, levels: tuple[str, ...]) -> Floats:
        return np.array([spelling(level) == spelling(self.level or "") for level in levels], float)

    def standardised(self, column: Column) -> Floats:
        values = self.as_read(column)
        if self.knots:
            values = np.interp(values, self.knots[0], self.knots[1])
        return (values - self.mean) / self.deviation


@dataclass(frozen=True)
class ClusterScore:
    """The first component of its variables, with the mean 0 and the variance 1 in the rows that it was fitted to."""

    name: str
    variables: list[Variable]
    weights: list[float]
    loadings: list[float]
    """On their common factor, by which a gap is predicted from the others."""

    def of(self, columns: Mapping[str, Column]) -> tuple[Floats, Floats]:
        """The scores, and variables x rows with NaN in the gaps."""
        values = np.array([variable.standardised(columns[variable.column]) for variable in self.variables])
        loadings, present = np.array(self.loadings), ~np.isnan(values)
        evidence = loadings / (1 - loadings**2)
        factor = evidence @ np.nan_to_num(values) / (1 + (evidence * loadings) @ present)
        return np.array(self.weights) @ np.where(present, values, np.outer(loadings, factor)), values


@dataclass(frozen=True)
class Recipe:
    scores: list[ClusterScore]
    columns: list[str]
    """The other predictors, which are given as they were read."""
    identifiers: list[str]
    types: dict[str, str]
    """Of the columns that the predictors need."""
    witnesses: dict[str, list[float]]
    """A few columns' checksums and means, to tell whether a table is the one that this was fitted to."""
    shortlist: Json | None

    def saved(self) -> str:
        return json.dumps(asdict(self))


@lru_cache(2)
def read_recipe(stored: str) -> Recipe:
    try:
        parts = json.loads(stored)
        scores = [
            ClusterScore(**score | {"variables": [Variable(**variable) for variable in score["variables"]]})
            for score in parts["scores"]
        ]
        recipe = Recipe(**parts | {"scores": scores})
        needed = {*recipe.columns, *(variable.column for score in scores for variable in score.variables)}
        is_whole = all(len(s.variables) == len(s.weights) == len(s.loadings) for s in scores)
        if not (is_whole and needed <= recipe.types.keys() and all(len(w) == 2 for w in recipe.witnesses.values())):
            raise ValueError(stored)
    except (AttributeError, KeyError, TypeError, ValueError):
        message = "saved_model is damaged. Open the work as it was saved, or go on without its table for a model."
        raise InputError("bad-settings", message, FIT_ANEW) from None
    return recipe
