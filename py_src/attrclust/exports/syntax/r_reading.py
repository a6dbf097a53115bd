"""What the R files share. They compute our values or stop: none passes over a column or a cell that it cannot read."""

import math
import re
import unicodedata
from collections.abc import Iterable

from ...base.aliases import Floats
from ...presentation.sentences import printable
from ...reading.formats.r.frames import ROW_NAMES
from ...reading.formats.stored import DURATIONS
from ...reading.numbers import number_text
from ...reading.table import Table
from .recipes import Item, RowCondition

_READING = r"""# Read the table d with its names unchanged:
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
# `sums` are attrclust's count, sum and sum of squares, for `rows` rows.
compared <- function(scores, rows, sums) {
  ours <- c(sum(!is.na(scores)), sum(scores, na.rm = TRUE), sum(scores^2, na.rm = TRUE))
  if (get0("same_data", ifnotfound = TRUE) && any(abs(ours - sums) > 1e-7 * (1 + sums[3]))) {
    if (any((nrow(d) - 0:wording_rows) %in% rows)) {
      stop("The scores differ from attrclust's. If d is other data, set same_data <- FALSE.", call. = FALSE)
    }
    warning("d has ", nrow(d), " rows and attrclust read ", rows[1], ", so the scores were not compared.",
            call. = FALSE)
  }
  unname(scores)
}"""
_RESERVED = {
    *("if", "else", "repeat", "while", "function", "for", "in", "next", "break"),
    *("TRUE", "FALSE", "NULL", "NA", "NaN", "Inf"),
}
_LONGEST_SYMBOL = 30
# Qualtrics has the most: one of questions, and one of its own identifiers.
_MOST_WORDING_ROWS = 2


def opening(table: Table, conditions: list[RowCondition]) -> list[str]:
    used = " &\n  ".join(_condition(condition, table) for condition in conditions)
    lines = [_READING, "", "# So many rows at the top may hold wordings, and get no score."]
    return [*lines, f"wording_rows <- {_wording_rows(table)}", "", "# The rows to score.", f"used <- {used or 'TRUE'}"]


def comparison(scores: Floats, table: Table) -> str:
    """The arguments by which R compares its scores with these."""
    # R keeps the rows without content, which we skip.
    rows = vector(map(str, dict.fromkeys([table.rows, int(table.row_places().max()) + 1])))
    sums = vector(f"{(scores**power).sum():.12g}" for power in (0, 1, 2))
    return f"rows = {rows}, sums = {sums}"


def _wording_rows(table: Table) -> int:
    if table.source.get("survey", "none") != "none":
        return _MOST_WORDING_ROWS
    return min(int(table.row_places()[0]), _MOST_WORDING_ROWS)


def symbol_for(name: str, taken: list[str]) -> str:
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
    values, test = item_call(condition.item, table), condition.test
    if test.numbers:
        return f"{values} %in% {vector(map(number_text, test.numbers))}"
    low, high = (number_text(float(bound)).replace("inf", "Inf") for bound in (test.low, test.high))
    return f"between({values}, {low}, {high})"


def item_call(item: Item, table: Table) -> str:
    arguments = [column_call(item.field.name, table)]
    recodes = {cell: value for cell, value in item.recodes.items() if cell or not math.isnan(value)}
    if recodes:
        values = ("NA" if math.isnan(value) else number_text(value) for value in recodes.values())
        arguments += [vector(map(r_text, recodes)), vector(values)]
    if not item.takes_numbers:
        arguments.append("numbers = FALSE")
    if item.decimal != ".":
        arguments.append(f"decimal = {r_text(item.decimal)}")
    if item.field.declared == DURATIONS:
        arguments.append("days = TRUE")
    return f"item({', '.join(arguments)})"


def column_call(name: str, table: Table) -> str:
    """The column by its name in the file, which lacks the number that we give to a twin."""
    renamed = [item.name for item in table.fields if item.renamed]
    if name in renamed and (twin := re.fullmatch(r"(.+) \(\d+\)", name)):
        twins = [other for other in renamed if other.rpartition(" (")[0] == twin[1]]
        return f"column({r_text(twin[1])}, twin = {twins.index(name) + 2})"
    if (name in renamed or table.source.get("header") is False) and (place := re.fullmatch(r"column (\d+)", name)):
        # R's row names are our first column, and none of its own.
        return f"column_at({int(place[1]) - (table.fields[0].declared == ROW_NAMES)})"
    # We compose accents, and base R cannot.
    decomposed = unicodedata.normalize("NFD", name)
    return f"column({r_text(name) if decomposed == name else vector(map(r_text, [name, decomposed]))})"


def r_text(text: str) -> str:
    """R refuses to parse the characters that set the direction of text, so all invisible ones are escaped."""
    escaped = re.sub(r'["\\]', r"\\\g<0>", printable(text)).replace("\n", "\\n")
    letters = (f"\\U{{{ord(letter):x}}}" if unicodedata.category(letter) == "Cf" else letter for letter in escaped)
    return f'"{"".join(letters)}"'


def vector(values: Iterable[str]) -> str:
    return f"c({', '.join(values)})"
