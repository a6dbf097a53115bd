"""scales.R. It computes our scores or stops: it never passes over a column or a cell that it cannot read."""

import math
import re
import unicodedata
from collections.abc import Iterable

from ...pipeline.run import Run
from ...reading.formats.r.frames import ROW_NAMES
from ...reading.formats.stored import DURATIONS
from ...reading.numbers import number_text
from ...reading.table import Table
from ...results.sentences import printable
from .recipes import USE_THE_FILE, Item, Recipe, RowCondition, recipes, unused_name

_PREAMBLE = r"""# Adds the scale scores to the table d. Read it with its names unchanged:
#   d <- read.csv(file, check.names = FALSE)       read.csv2 for decimal commas
#   d <- haven::read_sav(file, user_na = TRUE)     the codes, and not their labels
#   d <- readRDS(file)                             as.data.frame() of it, if it is a matrix
# The scores are compared with attrclust's own. To score other data, first set: same_data <- FALSE

header <- names(d)
tidy <- function(x) trimws(gsub("\r\n|[\r\n]", " ", x), whitespace = "[\\h\\v]")

# Of several columns with one name, the first is meant unless `twin` says otherwise.
column <- function(name, twin = 1) {
  place <- which(tidy(sub("^\ufeff", "", header)) %in% tidy(name))[twin]
  if (is.na(place)) stop("d has no column named ", name[1], ". Read it with check.names = FALSE.", call. = FALSE)
  column_at(place)
}
# A data.table would take d[place] for a row.
column_at <- function(place) setNames(list(d[[place]]), header[place])

# Each of `cells` counts as its entry in `values`. With `numbers`, any other number counts as itself.
item <- function(from, cells = NULL, values = NULL, numbers = TRUE, decimal = ".", days = FALSE) {
  if (days && inherits(from[[1]], "difftime")) from[[1]] <- as.numeric(from[[1]], units = "days")
  x <- if (is.factor(from[[1]])) as.character(from[[1]]) else as.vector(unclass(from[[1]]))
  as_number <- function(text) suppressWarnings(as.numeric(sub(decimal, ".", text, fixed = TRUE)))
  cells <- tidy(cells)
  text <- tidy(x)
  text[is.na(x)] <- if ("NA" %in% cells[!is.na(values)]) "NA" else ""
  number <- if (is.numeric(x)) as.numeric(x) else as_number(text)
  # R has already made numbers of texts such as 01, and TRUE and FALSE of T and F.
  alike <- if (is.logical(x)) match(x, as.logical(cells), incomparables = NA)
           else match(number, as_number(cells), incomparables = NA)
  place <- ifelse(text %in% cells, match(text, cells), alike)
  unknown <- is.na(place) & text != "" & !(numbers & !is.na(number)) & seq_along(x) > wording_rows
  if (any(unknown)) {
    stop(names(from), " holds ", text[unknown][1], " in row ", which(unknown)[1],
         ", which attrclust did not see there. Correct the cell, or remove the row.", call. = FALSE)
  }
  ifelse(is.na(place), number, as.numeric(values)[place])
}

between <- function(x, low, high) !is.na(x) & x >= low & x <= high

# The mean of the items, in the rows that have the least number of them. `sums` are attrclust's, for `rows` rows.
# `times` the number of items, it is their sum, prorated over gaps.
score <- function(items, least, rows, sums, times = 1) {
  means <- ifelse(used & rowSums(!is.na(items)) >= least, times * rowMeans(items, na.rm = TRUE), NA)
  ours <- c(sum(!is.na(means)), sum(means, na.rm = TRUE), sum(means^2, na.rm = TRUE))
  if (get0("same_data", ifnotfound = TRUE) && any(abs(ours - sums) > 1e-7 * (1 + sums[3]))) {
    if (any((nrow(d) - 0:wording_rows) %in% rows)) {
      stop("The scores differ from attrclust's. If d is other data, set same_data <- FALSE.", call. = FALSE)
    }
    warning("d has ", nrow(d), " rows and attrclust read ", rows[1], ", so the scores were not compared.",
            call. = FALSE)
  }
  unname(means)
}"""
_MODEL = """# The confirmatory factor model. lavaan takes the complete rows, and no weights. To fit it:
#   lavaan::summary(fit_scales(), fit.measures = TRUE, standardized = TRUE)
# Fit flatters scales that were found in these same rows.
model <- '
{}
'
fit_scales <- function(...) lavaan::cfa(model, data = items[used, ], std.lv = TRUE, ...)"""
_RESERVED = {
    *("if", "else", "repeat", "while", "function", "for", "in", "next", "break"),
    *("TRUE", "FALSE", "NULL", "NA", "NaN", "Inf"),
}
_LONGEST_SYMBOL = 30
# Qualtrics has the most: one of questions, and one of its own identifiers.
_MOST_WORDING_ROWS = 2


def r_lines(run: Run) -> str:
    table = run.need_rows("Scoring").table
    conditions, scales = recipes(run)
    used = " &\n  ".join(_condition(condition, table) for condition in conditions)
    lines = [_PREAMBLE, "", "# So many rows at the top may hold wordings, and get no score."]
    lines += [f"wording_rows <- {_wording_rows(table)}", "", "# The rows to score.", f"used <- {used or 'TRUE'}"]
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
            members.append(_symbol(term.attribute.name, symbols))
            symbols.append(members[-1])
            lines.append(f"items${members[-1]} <- {item.entering(_item(item, table))}")
        columns.append(unused_name(recipe.score.title, columns))
        lines.append(f"d[[{_text(columns[-1])}]] <- {_score(recipe, members, table)}")
        symbols.append(_symbol(recipe.score.title, symbols))
        factors.append(f"  {symbols[-1]} =~ {' + '.join(members)}")
    lines += ["", "# R renames twins when it adds a column.", "names(d)[seq_along(header)] <- header"]
    if stops:
        lines += ["", f"stop(paste({_vector(map(_text, stops))}, collapse = '\\n'), call. = FALSE)"]
    elif factors:
        lines += ["", _MODEL.format("\n".join(factors))]
    return "\n".join(lines) + "\n"


def _wording_rows(table: Table) -> int:
    if table.source.get("survey", "none") != "none":
        return _MOST_WORDING_ROWS
    return min(int(table.row_places()[0]), _MOST_WORDING_ROWS)


def _symbol(name: str, taken: list[str]) -> str:
    """A name that R and lavaan take without quotes."""
    stem = re.sub("[^A-Za-z0-9]+", "_", name)[:_LONGEST_SYMBOL].strip("_")
    if not stem[:1].isalpha() or stem in _RESERVED:
        stem = f"x{stem}"
    symbol, number = stem, 1
    while symbol in taken:
        number += 1
        symbol = f"{stem}_{number}"
    return symbol


def _condition(condition: RowCondition, table: Table) -> str:
    values, test = _item(condition.item, table), condition.test
    if test.numbers:
        return f"{values} %in% {_vector(map(number_text, test.numbers))}"
    low, high = (number_text(float(bound)).replace("inf", "Inf") for bound in (test.low, test.high))
    return f"between({values}, {low}, {high})"


def _score(recipe: Recipe, members: list[str], table: Table) -> str:
    least = recipe.score.rule.least
    # R keeps the rows without content, which we skip.
    rows = _vector(map(str, dict.fromkeys([table.rows, int(table.row_places().max()) + 1])))
    sums = _vector(f"{(recipe.scores**power).sum():.12g}" for power in (0, 1, 2))
    times = f", times = {recipe.score.multiplier}" if recipe.score.rule.sum else ""
    return f"score(items[{_vector(map(_text, members))}],\n  least = {least}, rows = {rows}, sums = {sums}{times})"


def _item(item: Item, table: Table) -> str:
    arguments = [_column(item.field.name, table)]
    recodes = {cell: value for cell, value in item.recodes.items() if cell or not math.isnan(value)}
    if recodes:
        values = ("NA" if math.isnan(value) else number_text(value) for value in recodes.values())
        arguments += [_vector(map(_text, recodes)), _vector(values)]
    if not item.takes_numbers:
        arguments.append("numbers = FALSE")
    if item.decimal != ".":
        arguments.append(f"decimal = {_text(item.decimal)}")
    if item.field.declared == DURATIONS:
        arguments.append("days = TRUE")
    return f"item({', '.join(arguments)})"


def _column(name: str, table: Table) -> str:
    """The column by its name in the file, which lacks the number that we give to a twin."""
    renamed = [item.name for item in table.fields if item.renamed]
    if name in renamed and (twin := re.fullmatch(r"(.+) \(\d+\)", name)):
        twins = [other for other in renamed if other.rpartition(" (")[0] == twin[1]]
        return f"column({_text(twin[1])}, twin = {twins.index(name) + 2})"
    if (name in renamed or table.source.get("header") is False) and (place := re.fullmatch(r"column (\d+)", name)):
        # R's row names are our first column, and none of its own.
        return f"column_at({int(place[1]) - (table.fields[0].declared == ROW_NAMES)})"
    # We compose accents, and base R cannot.
    decomposed = unicodedata.normalize("NFD", name)
    return f"column({_text(name) if decomposed == name else _vector(map(_text, [name, decomposed]))})"


def _text(text: str) -> str:
    """R refuses to parse the characters that set the direction of text, so all invisible ones are escaped."""
    escaped = re.sub(r'["\\]', r"\\\g<0>", printable(text)).replace("\n", "\\n")
    letters = (f"\\U{{{ord(letter):x}}}" if unicodedata.category(letter) == "Cf" else letter for letter in escaped)
    return f'"{"".join(letters)}"'


def _vector(values: Iterable[str]) -> str:
    return f"c({', '.join(values)})"
