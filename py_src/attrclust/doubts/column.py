"""What is pointed out about one column, and left for the user to decide."""

import re

import numpy as np

from ..base.aliases import Floats
from ..base.notices import Fix, Notice, column_fix, counted, quote, quoted
from ..base.settings import ColumnSettings
from ..columns.choices import recombine
from ..columns.classes import MOST_LEVELS
from ..columns.column import Answers, Column
from ..columns.numeric import FEW_ROWS
from ..columns.ranges import could_be_range, find_ranges
from ..columns.scales import could_be_on_a_scale, find_scale
from ..reading.numbers import RATING_POINTS, could_be_choice_codes

_LOOSE = re.compile(r"[.,;!]+$|(?<=[^\W\d_])[\s_-]+(?=[^\W\d_])")
# One value outweighs the rest if it makes up this share of the variance, which is no surprise in fewer rows than these.
_OUTWEIGHING_SHARE = 0.7
_FEWEST_ROWS_FOR_AN_OUTLIER = 30
_FIRST_ROWS = 1_000
# Three levels show an order, and the stray is the fourth.
_CLASSES_OF_A_SCALE_AND_A_STRAY = range(4, RATING_POINTS + 2)
# Fewer numbers, or lists of them, show no pattern.
_FEWEST_EXAMPLES = 3


def extreme_value(column: Column) -> tuple[Notice, ...]:
    """A notice of one value that outweighs all the rest."""
    values, (low, high) = column.amounts()[~column.absent] if column.missing else column.amounts(), column.extremes
    if len(values) < _FEWEST_ROWS_FOR_AN_OUTLIER or low == high or (low, high) == (0, 1):
        return ()
    # Mostly the first rows alone vary more than any one value could outweigh, which spares a pass over the rest.
    if _OUTWEIGHING_SHARE * _sum_of_squares(values[:_FIRST_ROWS]) > (high - low) ** 2:
        return ()
    mean = float(values.mean())
    farthest = max(low, high, key=lambda value: abs(value - mean))
    if (farthest - mean) ** 2 < _OUTWEIGHING_SHARE * _sum_of_squares(values):
        return ()
    row = int(np.argmax(column.amounts() == farthest)) + 1
    message = (
        f"One value of {quote(column.name)} (row {row:,}) makes up most of "
        "its variance, and so decides its correlations. Check that row, or use ranks."
    )
    return (Notice("extreme-value", message, (column.name,), fix=Fix("Use ranks", {"rank": True})),)


def _sum_of_squares(values: Floats) -> float:
    centred = values - values.mean()
    return float(np.einsum("i,i", centred, centred))


def possible_choices(answers: Answers) -> tuple[Notice, ...]:
    """With a decimal comma, 2,5 is read as a number, but it may be two choices."""
    texts = [text.strip() for text in answers.texts[:MOST_LEVELS]]
    lists = [text for text in texts if "," in text]
    if len(lists) < _FEWEST_EXAMPLES or not could_be_choice_codes(texts):
        return ()
    if not recombine([text.split(",") for text in texts]):
        return ()
    message = (
        f"In {quote(answers.name)}, {quoted(lists[:3])} were read as numbers with a decimal comma. They could also be "
        "lists of choices."
    )
    fix = column_fix("Read as choices", [answers.name], type="multi-choice", separator=",")
    return (Notice("possible-choices", message, (answers.name,), fix=fix),)


def stray_class(classes: Column) -> str | None:
    """The one class that keeps the column from being ordinal."""
    if len(classes.levels) not in _CLASSES_OF_A_SCALE_AND_A_STRAY:
        return None
    strangers = [level for level in classes.levels if not (could_be_on_a_scale(level) or could_be_range(level))]
    if len(strangers) > 1:
        return None
    for stray in strangers or classes.levels:
        rest = [level for level in classes.levels if level != stray]
        if find_scale(rest) or find_ranges(rest):
            return stray
    return None


def almost_ordered(classes: Column, chosen: ColumnSettings) -> Notice | None:
    stray = stray_class(classes)
    if stray is None:
        return None
    message = (
        f"{quote(classes.name)} would be an ordered scale but for {quote(stray)}, so it was treated as "
        "nominal. Correct that answer, mark it as missing, or set the order."
    )
    fix = column_fix(f"Treat {quote(stray)} as missing", [classes.name], missing=[*(chosen.missing or ()), stray])
    return Notice("almost-ordinal", message, (classes.name,), fix=fix)


def partly_numeric(classes: Column, share: float) -> Notice | None:
    if share <= 0.5 or sum(level[0].isdigit() for level in classes.levels) < _FEWEST_EXAMPLES:
        return None
    message = (
        f"{quote(classes.name)} mixes numbers and text, and was treated as nominal, with "
        f"{counted(len(classes.levels), 'class')}. If its numbers are amounts, set its type to numeric."
    )
    return Notice(
        "mixed-column", message, (classes.name,), fix=column_fix("Treat as numeric", [classes.name], type="numeric")
    )


def similar_classes(classes: Column) -> Notice | None:
    """A notice of classes that differ only by a full stop at the end, or by what stands between their words."""
    seen: dict[str, str] = {}
    for level in classes.levels[:MOST_LEVELS]:
        other = seen.setdefault(_LOOSE.sub("", level), level)
        if other != level:
            message = (
                f"{quote(classes.name)} has both {quote(other)} and {quote(level)}, which were kept as two classes. "
                "If they mean the same, correct the file."
            )
            rarer = min(classes.sizes[classes.levels.index(name)] for name in (other, level))
            if rarer < FEW_ROWS * classes.sizes.sum():
                return Notice("similar-classes", message, (classes.name,), "info")
            fix = column_fix("Leave out", [classes.name], type="excluded")
            return Notice("similar-classes", message, (classes.name,), fix=fix)
    return None
