"""Orders the answers of a battery that begin with their own numbers, whatever their words."""

from collections import Counter
from itertools import groupby

from ...base.changes import Change
from ...base.notices import column_fix, quoted
from ...base.settings import Settings
from ...columns.classes import with_scores
from ...columns.column import Column
from ...columns.scales import leading_numbers
from ..rule import Rule
from ..typed import Typed

# "1 North, 2 South, 3 East" alone is no scale. The same answers in this many columns are, and so are neighbours that
# each have words of their own for the same numbers.
_BATTERY = 3


def _detect(typed: Typed, settings: Settings) -> dict[str, Column]:
    numbered = {
        column: numbers
        for column in typed.columns
        if column.type == "nominal" and column.origin == "detected" and not typed.chosen[column.name].type
        if (numbers := leading_numbers(column.levels))
    }
    uses = Counter(level for numbers in numbered.values() for level in numbers)
    items = [
        c for c, numbers in numbered.items() if 2 * sum(uses[level] >= _BATTERY for level in numbers) > len(numbers)
    ]
    for steps, group in groupby(typed.columns, lambda column: sorted(numbered.get(column, {}).values())):
        if steps and len(neighbours := list(group)) >= _BATTERY:
            items += neighbours
    return {c.name: with_scores(c, numbered[c], "Answers that begin with their own numbers.") for c in items}


def _ordered(typed: Typed, ordered: dict[str, Column], settings: Settings) -> Typed:
    message = f"The answers of {quoted(ordered, 4)} were put in the order of the numbers with which they begin."
    cells = sum(column.rows - column.missing for column in ordered.values())
    undo = column_fix("Treat as nominal", ordered, type="nominal")
    return typed.changed(ordered, Change("numbered-answers", message, tuple(ordered), cells, undo))


RULE = Rule("numbered-answers", "columns", _detect, _ordered, "guess_by_structure", in_partitions=True)
