"""Leaves out a column that has too many gaps."""

from dataclasses import replace

from ...base.notices import Fix, column_fix
from ...base.numerics import TOLERANCE
from ...base.settings import Settings
from ...columns.column import Column
from ..rule import Rule
from ..typed import Typed

FEWEST_ANSWERS = 10
"""No correlation is trusted on fewer rows."""
_UNREADABLE = ("unreadable-numbers", "non-answers")
# These notices are still told once their column is left out.
_CAUSES_OF_GAPS = (*_UNREADABLE, "possible-ticks")


def without_gappy(column: Column, settings: Settings) -> Column:
    """Excluded if it is the weights, or has too many gaps and no set type."""
    name, answers = column.name, column.rows - column.missing
    if name == settings.weights:
        return column.left_out("weights", "The case weights.", Fix("Use no weights", {"weights": None}), "user")
    if not column.missing or column.type == "excluded" or not RULE.is_on(settings):
        return column
    if settings.column(name).type or name in settings.scale_items:
        return column
    if column.missing > settings.max_missing * column.rows + TOLERANCE:
        lacking = "Missing or unreadable" if column.has_change(*_UNREADABLE) else "Missing"
        reason = f"{lacking} in {column.missing / column.rows:.0%} of rows; the limit is {settings.max_missing:.0%}."
    elif settings.method == "hierarchical" and answers < min(FEWEST_ANSWERS, column.rows / 2):
        reason = f"Missing in all but {answers} rows."
    else:
        return column
    causes = [each for each in column.findings if each.code in _CAUSES_OF_GAPS]
    excluded = column.left_out("gappy-columns", reason, column_fix("Use it", [name], type=column.type))
    return replace(excluded, gappy=True, with_gaps=column).noting(*causes)


def _detect(typed: Typed, settings: Settings) -> dict[str, Column]:
    """In partitions, the gaps are judged later, by their exact number."""
    columns = [] if typed.table.first_rows else typed.columns
    return {column.name: judged for column in columns if (judged := without_gappy(column, settings)) is not column}


RULE: Rule[Typed, dict[str, Column]] = Rule(
    "gappy-columns", "columns", _detect, lambda typed, found, _: typed.changed(found), in_partitions=True
)
