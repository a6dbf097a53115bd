"""scales.R: the scale scores, and their confirmatory model for lavaan."""

import textwrap

import numpy as np

from ...reading.table import Table
from ...run.run import Run
from ...tasks.scales.fit import FLATTERY
from .r_reading import comparison, item_call, opening, r_text, symbol_for, vector
from .recipes import USE_THE_FILE, Recipe, recipes, unused_name

_SCORE = """# The mean of the items, in the rows that have the least number of them.
# `times` the number of items, it is their sum, prorated over gaps.
score <- function(items, least, rows, sums, times = 1) {
  compared(ifelse(used & rowSums(!is.na(items)) >= least, times * rowMeans(items, na.rm = TRUE), NA), rows, sums)
}"""
_MODEL = """# The confirmatory factor model. lavaan takes the complete rows, and no weights. To fit it:
#   lavaan::summary(fit_scales(), fit.measures = TRUE, standardized = TRUE)
model <- '
{factors}
'
{rows}
fit_scales <- function(...) lavaan::cfa(model, data = items[fitted_rows, ], std.lv = TRUE, ...)

# With the answers taken as ordered classes (WLSMV), which suits fewer than five of them:
#   lavaan::summary(fit_ordinal(), fit.measures = TRUE, standardized = TRUE)
fit_ordinal <- function(...) fit_scales(ordered = TRUE, ...)

# Measurement invariance: are the loadings, and then the intercepts too, the same in each group?
#   test_invariance(d$sex)
test_invariance <- function(group) {{
  grouped <- cbind(items, .group = group)[fitted_rows & !is.na(group), ]
  fit <- function(...) lavaan::cfa(model, data = grouped, group = ".group", std.lv = TRUE, ...)
  configural <- fit()
  metric <- fit(group.equal = "loadings")
  scalar <- fit(group.equal = c("loadings", "intercepts"))
  lavaan::lavTestLRT(configural, metric, scalar)
}}"""
_LINE_WIDTH = 110


def r_lines(run: Run) -> str:
    table = run.data.need_rows("Scoring").table
    conditions, scales = recipes(run)
    lines = ["# Adds the scale scores to the table d.", *opening(table, conditions), "", _SCORE]
    lines += ["", "# The columns as they enter the scores.", "items <- data.frame(row.names = seq_len(nrow(d)))"]
    columns, symbols = [field.name for field in table.fields], list[str]()
    factors, stops = [], []
    in_model = run.fit["scales"] if run.fit else [cluster.title for cluster in run.clusters()]
    for recipe in scales:
        if recipe.obstacle:
            stops.append(f"{recipe.score.title} cannot be computed here: {recipe.obstacle}. {USE_THE_FILE}")
            continue
        lines.append("")
        members = []
        for term, item in zip(recipe.score.terms, recipe.items, strict=True):
            members.append(symbol_for(term.attribute.name, symbols))
            symbols.append(members[-1])
            lines.append(f"items${members[-1]} <- {item.entering(item_call(item, table))}")
        columns.append(unused_name(recipe.score.title, columns))
        lines.append(f"d[[{r_text(columns[-1])}]] <- {_score(recipe, members, table)}")
        symbols.append(symbol_for(recipe.score.title, symbols))
        if recipe.score.title in in_model:
            factors.append(f"  {symbols[-1]} =~ {' + '.join(members)}")
    lines += ["", "# R renames twins when it adds a column.", "names(d)[seq_along(header)] <- header"]
    if stops:
        lines += ["", f"stop(paste({vector(map(r_text, stops))}, collapse = '\\n'), call. = FALSE)"]
    elif factors:
        lines += ["", _MODEL.format(factors="\n".join(factors), rows=_fitted_rows(run, table))]
    return "\n".join(lines) + "\n"


def _fitted_rows(run: Run, table: Table) -> str:
    if run.held_back is None:
        return f"# {FLATTERY}\nfitted_rows <- used" if run.fit_flatters else "fitted_rows <- used"
    places = table.row_places()
    numbers = [vector(map(str, rows[run.held_back] + 1)) for rows in (np.arange(table.rows), places)]
    # R keeps the rows without content, which we skip.
    held = numbers[0] if numbers[0] == numbers[1] else f"if (nrow(d) == {table.rows}) {numbers[0]} else {numbers[1]}"
    return "\n".join(
        [
            "# The rows that were held back while the scales were made.",
            textwrap.fill(f"held_back <- {held}", _LINE_WIDTH, subsequent_indent="  "),
            'fitted_rows <- used & (!get0("same_data", ifnotfound = TRUE) | seq_len(nrow(d)) %in% held_back)',
        ]
    )


def _score(recipe: Recipe, members: list[str], table: Table) -> str:
    times = f", times = {recipe.score.multiplier}" if recipe.score.rule.sum else ""
    arguments = f"least = {recipe.score.rule.least}, {comparison(recipe.scores, table)}{times}"
    return f"score(items[{vector(map(r_text, members))}],\n  {arguments})"
