"""Makes the table for a model from some rows, whether or not they are those that it was fitted to."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...base.aliases import Bools, Floats, quiet
from ...base.notices import InputError, quote, quoted
from ...base.settings import Settings
from ...columns.column import Column
from ...reading.table import Field, Table
from ...rules.typist import Typist
from .recipe import FIT_ANEW, Recipe, Variable

# These judge a column by the rows in hand, which must not change how it is read.
_RULES_OF_THE_FIT = ("gappy-columns", "copied-columns", "outcomes", "pooled-answers", "saved-types")


@dataclass(frozen=True, eq=False)
class ModelRows:
    recipe: Recipe
    table: Table
    settings: Settings

    @cached_property
    def fields(self) -> dict[str, Field]:
        return {item.name: item for item in self.table.fields}

    @cached_property
    def columns(self) -> dict[str, Column]:
        """Typed as they were for the fit, with its missing codes and no others."""
        if lacking := [name for name in self.recipe.types if name not in self.fields]:
            message = f"The table for a model needs {quoted(lacking)}, which these rows lack. Add them."
            raise InputError("unknown-column", message, FIT_ANEW)
        decided = {name: self.settings.column_in_full(name) for name in self.fields}
        decided |= {name: replace(decided[name], type=kind) for name, kind in self.recipe.types.items()}
        skipped = (*self.settings.skip_rules, *_RULES_OF_THE_FIT)
        settings = self.settings.replaced(columns=decided, guesses={}, missing_codes=False, skip_rules=skipped)
        return {column.name: column for column in Typist(self.table, settings).type(settings, quiet).columns}

    @cached_property
    def _scored(self) -> list[tuple[Floats, Floats]]:
        return [score.of(self.columns) for score in self.recipe.scores]

    @property
    def scores(self) -> dict[str, Floats]:
        return {score.name: values for score, (values, _) in zip(self.recipe.scores, self._scored, strict=True)}

    @cached_property
    def filled(self) -> dict[str, Bools]:
        """For each column of a score that has gaps, whether each row's was filled."""
        gaps: dict[str, Bools] = {}
        for score, (_, values) in zip(self.recipe.scores, self._scored, strict=True):
            gaps |= {
                v.column: absent for v, absent in zip(score.variables, np.isnan(values), strict=True) if absent.any()
            }
        return gaps

    def cautions(self) -> list[str]:
        unseen = [name for name, gaps in self.filled.items() if (gaps & ~self.columns[name].absent).any()]
        return [f"{quote(name)} has classes that were not seen when fitting. They count as gaps." for name in unseen]


def as_numbers(rows: ModelRows) -> list[Variable]:
    """The predictors that are no scores, as variables with their means in these rows."""
    variables = []
    for column in (rows.columns[name] for name in rows.recipe.columns):
        levels: Sequence[str | None] = [None]
        if column.type in ("multi-choice", "excluded"):
            levels = column.choices
        elif column.type == "nominal":
            levels = sorted(level for place, level in enumerate(column.levels) if place != column.sizes.argmax())
        numbers = {} if column.scores is None else dict(zip(column.levels, column.scores.tolist(), strict=True))
        for level in levels:
            variable = Variable(column.name, level, numbers, [], 0.0, 1.0)
            variables.append(replace(variable, mean=float(np.nanmean(variable.as_read(column)))))
    return variables
