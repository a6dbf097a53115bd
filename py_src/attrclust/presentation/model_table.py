"""The table for a model, column by column, and what the page and the report tell of it."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..base.aliases import Ints, Json
from ..base.notices import counted, listing
from ..columns.column import Column
from ..reading import Source
from ..reading.table import Field
from ..rules.arrange import read_table
from ..run.model_table import plans_of, recipe_of
from ..run.run import Run
from ..tasks.model.fitting import kept_shares, poorly_kept
from ..tasks.model.recipe import Recipe
from ..tasks.model.rows import ModelRows

_MOST_NAMES = 60
GAP_RULE = "A gap within a score was filled with what the row's other columns of that cluster predict."


def model_rows(run: Run, source: "Source | None" = None) -> ModelRows:
    """Of the run's own table, or of new rows."""
    table = (
        run.data.need_rows("The table for a model").table if source is None else read_table(source, run.model.reading)
    )
    return ModelRows(recipe_of(run), table, run.settings)


def wanted_rows(run: Run) -> Ints:
    """Those that the setting ``where`` lets through, whatever their gaps."""
    rows = run.data.need_rows("The table for a model")
    left_out = rows.prepared.filtered_out
    return np.arange(rows.table.rows) if left_out is None else np.flatnonzero(~left_out)


def model_columns(rows: ModelRows) -> list[tuple[str, NDArray[Any]]]:
    """Identifiers, outcomes, scores and the other predictors. New rows need not have the first two."""
    recipe = rows.recipe
    identifiers = [name for name in recipe.identifiers if name in rows.fields]
    outcomes = [name for name in rows.settings.outcomes or () if name in rows.fields and name not in identifiers]
    carried = [(name, _identifiers(rows.fields[name])) for name in identifiers]
    carried += [(name, as_understood(rows.fields[name], rows.columns[name])) for name in dict.fromkeys(outcomes)]
    others = [(name, as_understood(rows.fields[name], rows.columns[name])) for name in recipe.columns]
    taken = [name for name, _ in (*carried, *others)]
    scores = zip(distinct_names([*taken, *rows.scores])[len(taken) :], rows.scores.values(), strict=True)
    return [*carried, *scores, *others]


def as_understood(field: Field, column: Column) -> NDArray[Any]:
    """Numbers as numbers, each class in one spelling, and anything else as it was written. NaN or None is missing."""
    if column.values is not None:
        return column.values
    if column.levels and column.codes is not None:
        return np.array([*column.levels, None], object)[column.codes]
    return np.where(column.absent, np.array(None), as_written(field))


def as_written(field: Field) -> NDArray[Any]:
    cells = field.cells.as_text()
    return np.array(cells.labels, object)[cells.codes]


def _identifiers(field: Field) -> NDArray[Any]:
    """Whole numbers, as pandas would read them, unless that would lose a leading zero or a digit."""
    texts = as_written(field)
    is_plain = all(text.isascii() and text.isdigit() and text == str(int(text[:18])) for text in texts.tolist())
    return texts.astype(np.int64) if is_plain else texts


def distinct_names(names: Iterable[str]) -> list[str]:
    """One that an earlier has gets a number. SPSS and SAS ignore case."""
    names = list(names)
    taken, seen, distinct = {name.casefold() for name in names}, set[str](), []
    for name in names:
        unique, number = name, 1
        while name.casefold() in seen and unique.casefold() in taken:
            number += 1
            unique = f"{name} ({number})"
        seen.add(name.casefold())
        taken.add(unique.casefold())
        distinct.append(unique)
    return distinct


def filled_gaps(rows: ModelRows) -> NDArray[Any]:
    """For each row, the columns whose gaps were filled."""
    told = np.full(rows.table.rows, "", object)
    for name, gaps in rows.filled.items():
        told[gaps] += f"; {name}"
    return np.array([text.removeprefix("; ") for text in told.tolist()], object)


def model_view(run: Run) -> Json:
    """For the page: what the table holds, and for each cluster what each choice would keep."""
    recipe, clusters = recipe_of(run), []
    factors = {cluster.title: cluster.factor for cluster in run.clusters()}
    for plan in [] if run.saved_recipe or run.settings.predictors == "shortlist" else plans_of(run):
        score, alone = kept_shares(plan, run.space)
        shares = {"score": score, "alone": [{"column": name, "share": share} for name, share in alone.items()]}
        shares["poor"] = [{"column": name, "share": share} for name, share in poorly_kept(plan, run.space).items()]
        clusters.append({"factor": factors[plan.group.title], "choice": plan.choice, "column": plan.alone, **shares})
    return {
        "summary": model_summary(recipe),
        "saved": run.saved_recipe is not None,
        "scores": [score.name for score in recipe.scores],
        "columns": recipe.columns,
        "clusters": clusters,
    }


def model_summary(recipe: Recipe) -> str:
    scores, columns = len(recipe.scores), len(recipe.columns)
    if not scores:
        return f"{counted(columns, 'predictor')}, each a column as it is."
    others = f", and {counted(columns, 'column')} as {'it is' if columns == 1 else 'they are'}" if columns else ""
    stood_for = len({variable.column for score in recipe.scores for variable in score.variables})
    return f"{counted(scores + columns, 'predictor')}: {counted(scores, 'score')} for {stood_for:,} columns{others}."


def score_members(recipe: Recipe) -> list[str]:
    """Such as "F1 (urea and creatinine)"."""
    columns = [list(dict.fromkeys(variable.column for variable in score.variables)) for score in recipe.scores]
    return [f"{s.name} ({listing(names, _MOST_NAMES)})" for s, names in zip(recipe.scores, columns, strict=True)]
