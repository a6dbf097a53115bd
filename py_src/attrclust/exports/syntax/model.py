"""model.R: the table for a model, from the user's own file or from another like it."""

import numpy as np

from ...columns.column import Column
from ...presentation.model_table import model_rows, wanted_rows
from ...reading.table import Table
from ...run.run import Run
from ...tasks.model.recipe import ClusterScore, Variable
from ...tasks.model.rows import ModelRows
from .r_reading import column_call, comparison, item_call, opening, r_text, symbol_for, vector
from .recipes import NoRuleError, item_of, row_conditions

_SCORE = """# Rows of wordings and empty rows are no cases.
is_case <- Reduce(`|`, lapply(d, function(x) !is.na(x) & trimws(as.character(unclass(x))) != ""))
is_case[seq_len({wordings})] <- FALSE
# A cluster's first component. A gap is filled with what the row's other columns predict, through their one factor.
component <- function(z, weights, loadings, rows, sums) {
  present <- !is.na(z)
  evidence <- loadings / (1 - loadings^2)
  factor <- (ifelse(present, z, 0) %*% evidence) / (1 + present %*% (evidence * loadings))
  scores <- as.vector(ifelse(present, z, factor %*% t(loadings)) %*% weights)
  compared(ifelse(used & is_case, scores, NA), rows, sums)
}"""


def model_lines(run: Run) -> str:
    try:
        return "\n".join(_lines(run, model_rows(run))) + "\n"
    except NoRuleError as reason:
        message = f"The table cannot be made here: {reason}. Take it from model.rows-of-data.csv."
        return f"stop({r_text(message)}, call. = FALSE)\n"


def _lines(run: Run, rows: ModelRows) -> list[str]:
    table, recipe, symbols = rows.table, rows.recipe, list[str]()
    score = _SCORE.replace("{wordings}", str(int(table.row_places()[0])))
    lines = ["# Makes model_table from the table d.", *opening(table, row_conditions(run)), "", score, ""]
    lines.append("model_table <- data.frame(row.names = seq_len(nrow(d)))")

    def add(name: str, expression: str) -> str:
        symbols.append(symbol_for(name, symbols))
        lines.append(f"model_table${symbols[-1]} <- {expression}")
        return symbols[-1]

    for name in recipe.identifiers:
        if name in rows.fields:
            add(name, f"{column_call(name, table)}[[1]]")
    outcomes = [name for name in run.settings.outcomes or () if name not in recipe.identifiers]
    responses = [add(name, _as_read(rows.columns[name], table)) for name in outcomes]
    predictors = [add(score.name, _component(score, rows, run)) for score in recipe.scores]
    predictors += [add(name, _as_read(rows.columns[name], table)) for name in recipe.columns]
    formula = f"{responses[0] if responses else 'outcome'} ~ {' + '.join(predictors)}"
    return [
        *lines,
        "model_table <- model_table[used & is_case, , drop = FALSE]",
        "",
        "# For an outcome of two classes:",
        f"#   fit <- glm({formula}, binomial, model_table)",
        "# To validate it, read the other file into d, set same_data <- FALSE, run these lines again, and then:",
        '#   predict(fit, model_table, type = "response")',
    ]


def _component(score: ClusterScore, rows: ModelRows, run: Run) -> str:
    columns = ",\n    ".join(_standardised(v, rows.columns[v.column], rows.table) for v in score.variables)
    ours = comparison(rows.scores[score.name][wanted_rows(run)], rows.table)
    return (
        f"component(\n  cbind(\n    {columns}),\n  {_numbers(score.weights)},\n  {_numbers(score.loadings)},\n  {ours})"
    )


def _standardised(variable: Variable, column: Column, table: Table) -> str:
    values = item_call(item_of(table, column, variable.as_read(column)), table)
    if variable.knots:
        values = f"approx({', '.join(map(_numbers, variable.knots))}, {values}, rule = 2)$y"
    return f"({values} - ({variable.mean:.15g})) / {variable.deviation:.15g}"


def _as_read(column: Column, table: Table) -> str:
    if column.values is not None:
        return item_call(item_of(table, column, column.values), table)
    if not column.levels or column.codes is None:
        return f"{column_call(column.name, table)}[[1]]"
    places = np.where(column.absent, np.nan, column.codes + 1.0)
    item = item_of(table, column, places)
    labels = vector(map(r_text, column.levels))
    return f"factor({item_call(item, table)}, seq_len({len(column.levels)}), {labels})"


def _numbers(values: list[float]) -> str:
    return vector(f"{value:.15g}" for value in values)
