"""scales.R: the scale scores, and their confirmatory model for lavaan."""

from ...reading.table import Table
from ...run.run import Run
from .r_reading import comparison, item_call, opening, r_text, symbol_for, vector
from .recipes import USE_THE_FILE, Recipe, recipes, unused_name

_SCORE = """# The mean of the items, in the rows that have the least number of them.
# `times` the number of items, it is their sum, prorated over gaps.
score <- function(items, least, rows, sums, times = 1) {
  compared(ifelse(used & rowSums(!is.na(items)) >= least, times * rowMeans(items, na.rm = TRUE), NA), rows, sums)
}"""
_MODEL = """# The confirmatory factor model. lavaan takes the complete rows, and no weights. To fit it:
#   lavaan::summary(fit_scales(), fit.measures = TRUE, standardized = TRUE)
# Fit flatters scales that were found in these same rows.
model <- '
{}
'
fit_scales <- function(...) lavaan::cfa(model, data = items[used, ], std.lv = TRUE, ...)"""


def r_lines(run: Run) -> str:
    table = run.data.need_rows("Scoring").table
    conditions, scales = recipes(run)
    lines = ["# Adds the scale scores to the table d.", *opening(table, conditions), "", _SCORE]
    lines += ["", "# The columns as they enter the scores.", "items <- data.frame(row.names = seq_len(nrow(d)))"]
    columns, symbols = [field.name for field in table.fields], list[str]()
    factors, stops = [], []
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
        factors.append(f"  {symbols[-1]} =~ {' + '.join(members)}")
    lines += ["", "# R renames twins when it adds a column.", "names(d)[seq_along(header)] <- header"]
    if stops:
        lines += ["", f"stop(paste({vector(map(r_text, stops))}, collapse = '\\n'), call. = FALSE)"]
    elif factors:
        lines += ["", _MODEL.format("\n".join(factors))]
    return "\n".join(lines) + "\n"


def _score(recipe: Recipe, members: list[str], table: Table) -> str:
    times = f", times = {recipe.score.multiplier}" if recipe.score.rule.sum else ""
    arguments = f"least = {recipe.score.rule.least}, {comparison(recipe.scores, table)}{times}"
    return f"score(items[{vector(map(r_text, members))}],\n  {arguments})"
