"""How each scale score follows from the cells of the user's file, in terms that any program can be given."""

import math
import re
from dataclasses import dataclass, replace

import numpy as np

from ...base.aliases import Floats
from ...base.notices import quote
from ...columns.column import Column
from ...presentation.scores import scale_scores
from ...reading.numbers import number_text
from ...reading.table import Field, Table
from ...rows.where import RowTest, row_tests
from ...run.run import Run
from ...tasks.scoring import Score
from ...tasks.scoring.values import item_values

USE_THE_FILE = "Take its scores from scales.rows-of-data.csv."
# More would make a copy of the column, and no rule.
_MOST_RECODES = 300
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", re.ASCII)
# By the rule of the change.
_RESHAPINGS = {
    "joined-rows": "several rows of the file were made one case",
    "long-table": "the file's rows were turned into columns",
    "joined-header": "the columns' names were made from two header rows",
}


@dataclass(frozen=True)
class Item:
    field: Field
    recodes: dict[str, float]
    """What a cell counts as, by its text or by a statistics file's code. NaN is missing."""
    takes_numbers: bool
    """Any other cell is a number, and counts as itself."""
    decimal: str
    offset: float = 0
    scale: float = 1

    def entering(self, value: str) -> str:
        """The expression by which the value enters the mean. R and SPSS write it alike."""
        if self.scale == -1:
            return f"{self.offset:.12g} - {value}"
        if (self.offset, self.scale) == (0, 1):
            return value
        return f"({value} - ({self.offset:.12g})) / ({self.scale:.12g})"


@dataclass(frozen=True)
class RowCondition:
    item: Item
    test: RowTest
    """Of the item's values: by its numbers, or else by its bounds."""


@dataclass(frozen=True)
class Recipe:
    score: Score
    items: list[Item]
    obstacle: str | None
    """Why the score cannot be computed from the file's rows as they stand, if it cannot."""
    scores: Floats
    """Ours, of the rows that have one."""


class NoRuleError(Exception):
    """The message says why an item's values do not follow from its cells."""


def as_number(text: str, decimal: str) -> float | None:
    """The number, if it is written so plainly that every program reads it."""
    bare = text.strip().replace(decimal, ".")
    return float(bare) if _NUMBER.fullmatch(bare) else None


def recipes(run: Run) -> tuple[list[RowCondition], list[Recipe]]:
    """The conditions that a row must meet to be scored, and each scale's recipe."""
    rows = run.data.need_rows("Scoring")
    columns = {column.name: column for column in rows.prepared.columns}
    conditions, common_obstacle = [], None
    try:
        conditions = row_conditions(run)
    except NoRuleError as reason:
        common_obstacle = str(reason)
    made = []
    for score, scores in zip(run.scores, scale_scores(run).T, strict=True):
        items, obstacle = [], common_obstacle
        try:
            for term in score.terms:
                column = columns[term.attribute.column]
                item = item_of(rows.table, column, item_values(term.attribute, column, term.numbers))
                items.append(replace(item, offset=term.offset, scale=term.unit))
        except NoRuleError as reason:
            obstacle = obstacle or str(reason)
        made.append(Recipe(score, items, obstacle, scores[~np.isnan(scores)]))
    return conditions, made


def row_conditions(run: Run) -> list[RowCondition]:
    rows = run.data.need_rows("Scoring")
    _require_the_files_rows(rows.table)
    tests = row_tests(rows.prepared.columns, rows.table.fields, run.settings)
    return [_condition(rows.table, column, test) for column, test in tests.items()]


def _condition(table: Table, column: Column, test: RowTest) -> RowCondition:
    if test.classes is None:
        return RowCondition(item_of(table, column, column.amounts()), test)
    assert column.codes is not None
    return RowCondition(item_of(table, column, test.passes(column.codes).astype(float)), RowTest(numbers=(1.0,)))


def _require_the_files_rows(table: Table) -> None:
    for change in table.changes:
        if change.rule in _RESHAPINGS:
            raise NoRuleError(_RESHAPINGS[change.rule])


def _require_the_files_column(name: str, table: Table) -> None:
    if any(change.rule == "split-pairs" and name in change.columns for change in table.changes):
        raise NoRuleError(f"{quote(name)} was made by splitting a column")


def item_of(table: Table, column: Column, row_values: Floats) -> Item:
    """How these values follow from the column's cells."""
    _require_the_files_column(column.name, table)
    field = next(field for field in table.fields if field.name == column.name)
    if field.choices:
        raise NoRuleError(f"{quote(field.name)} was made from several columns")
    decimal = column.notation.get("decimal", ".")
    if column.values is not None and field.cells.numbers is not None and not (field.numbers or field.texts):
        # A stored number that always counts as itself needs no rule, and a measurement has one in nearly every row.
        stored = field.cells.numbers
        changed = (field.cells.codes >= 0) | (stored != row_values)
        rows = np.flatnonzero(changed | np.isin(stored, stored[changed]))
        values = _value_of_each_cell(replace(field, cells=field.cells.take(rows)), row_values[rows])
    else:
        values = _value_of_each_cell(field, row_values)
    numbers = {cell: as_number(cell, decimal) for cell in values}
    answered = [cell for cell, value in values.items() if not math.isnan(value)]
    takes_numbers = column.values is not None or all(numbers[cell] == values[cell] for cell in answered)
    if takes_numbers:
        values = {cell: value for cell, value in values.items() if numbers[cell] != value}
    if len(values) > _MOST_RECODES:
        raise NoRuleError(f"{quote(field.name)} has too many different texts")
    return Item(field, values, takes_numbers, decimal)


def _value_of_each_cell(field: Field, values: Floats) -> dict[str, float]:
    cells = field.cells.as_text()
    by_label = np.full(len(cells.labels), np.nan)
    by_label[cells.codes] = values
    if not np.array_equal(by_label[cells.codes], values, equal_nan=True):
        raise NoRuleError(f"what {quote(field.name)} means depends on other columns")
    stored = {**field.texts, **{label: number_text(code) for label, code in field.numbers.items()}}
    by_cell = {stored.get(label, label): value for label, value in zip(cells.labels, by_label.tolist(), strict=True)}
    return by_cell | dict.fromkeys(field.declared_missing, by_cell.get("", math.nan))


def unused_name(name: str, taken: list[str]) -> str:
    """A score must not overwrite a column."""
    folded = {other.casefold() for other in taken}
    while name.casefold() in folded:
        name += "_score"
    return name
