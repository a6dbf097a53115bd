"""What is pointed out about one column, and left for the user to decide."""

import re

import numpy as np

from ..base.aliases import Floats
from ..base.languages import YES, fold
from ..base.notices import Fix, Notice, column_fix, counted, listing, quote, quoted
from ..base.settings import ColumnSettings
from ..reading.numbers import could_be_choice_codes, number_text
from .choices import recombine
from .classes import MOST_LEVELS
from .column import Answers, Column
from .missing_codes import USUAL_CODES
from .ranges import could_be_range, find_ranges
from .scales import could_be_on_a_scale, find_scale

_LOOSE = re.compile(r"[.,;!]+$|(?<=[^\W\d_])[\s_-]+(?=[^\W\d_])")
_TICKS = {"x", "1", "✓", "✔", "+", *YES}


def number_doubts(column: Column, chosen: ColumnSettings) -> tuple[Notice, ...]:
    """Notices of values that look like codes for "missing", or else of one value that outweighs all the rest."""
    assert column.values is not None
    if not column.varies:
        return ()
    values = column.values[~column.absent] if column.missing else column.values
    codes = _missing_codes(values) if USUAL_CODES & set(column.extremes) else []
    if codes:
        texts = [number_text(code) for code in codes]
        message = (
            f"{quote(column.name)} holds {listing(texts)} in {counted(int(np.isin(values, codes).sum()), 'row')}, far "
            "from its other values. That is often a code for “missing”, but it was used as a real value."
        )
        fix = _as_missing(column, chosen, texts)
        return (Notice("suspect-missing-code", message, (column.name,), fix=fix),)
    # Mostly the first rows alone vary more than any one value could outweigh.
    first = values[:1_000] - values[:1_000].mean()
    if 0.7 * np.einsum("i,i", first, first) > (column.extremes[1] - column.extremes[0]) ** 2:
        return ()
    mean = float(values.mean())
    farthest = max(column.extremes, key=lambda value: abs(value - mean))
    centred = values - mean
    if (
        len(values) < 30
        or (farthest - mean) ** 2 < 0.7 * np.einsum("i,i", centred, centred)
        or column.extremes == (0, 1)
    ):
        return ()
    message = (
        f"One value of {quote(column.name)} (row {int((column.values == farthest).argmax()) + 1:,}) makes up most of "
        "its variance, and so decides its correlations. Check that row, or use ranks."
    )
    return (Notice("extreme-value", message, (column.name,), fix=Fix("Use ranks", {"rank": True})),)


def _as_missing(column: Column, chosen: ColumnSettings, codes: list[str]) -> Fix:
    return column_fix(f"Treat {listing(codes)} as missing", [column.name], missing=[*(chosen.missing or ()), *codes])


def _missing_codes(values: Floats) -> list[float]:
    """Usual codes at either end of the column that lie apart from everything else."""
    distinct, counts = np.unique(values, return_counts=True)
    usual = [value in USUAL_CODES for value in distinct.tolist()]
    if usual.count(False) < 2:
        return []
    first, last = usual.index(False), len(usual) - 1 - usual[::-1].index(False)
    low, high = distinct[first], distinct[last]
    codes: list[float] = []
    for side, edge in ((range(last + 1, len(usual)), high), (range(first - 1, -1, -1), low)):
        apart = False
        for i in side:
            gap, span = abs(distinct[i] - edge), abs(edge - (low if edge >= high else high))
            apart = apart or (gap >= 2 and gap > (0.15 if counts[i] > 2 else 0.5) * span)
            apart = apart or (distinct[i] < 0 <= low and high >= 3 and (low > 0 or high > 10 or distinct[i] < -1))
            if apart:
                codes.append(float(distinct[i]))
            edge = distinct[i]
    return sorted(codes)


def coded_gaps(classes: Column, chosen: ColumnSettings) -> tuple[Notice, ...]:
    """A notice of a code such as -99 among classes that are otherwise words."""
    numbers = [level for level in classes.levels[:MOST_LEVELS] if re.fullmatch(r"-?[0-9]{1,9}", level)]
    coded = all(int(level) in USUAL_CODES and len(level) > 1 for level in numbers)
    if not (numbers and coded and len(numbers) < len(classes.levels)):
        return ()
    message = (
        f"{quote(classes.name)} holds {quoted(numbers)} among its classes. That is often a code for “missing”, but it "
        "was used as a class."
    )
    fix = _as_missing(classes, chosen, numbers)
    return (Notice("suspect-missing-code", message, (classes.name,), fix=fix),)


def possible_choices(answers: Answers) -> tuple[Notice, ...]:
    """With a decimal comma, 2,5 is read as a number, but it may be two choices."""
    texts = [text.strip() for text in answers.texts[:MOST_LEVELS]]
    lists = [text for text in texts if "," in text]
    if len(lists) < 3 or not could_be_choice_codes(texts) or not recombine([text.split(",") for text in texts]):
        return ()
    message = (
        f"In {quote(answers.name)}, {quoted(lists[:3])} were read as numbers with a decimal comma. They could also be "
        "lists of choices."
    )
    fix = column_fix("Read as choices", [answers.name], type="multi-choice", separator=",")
    return (Notice("possible-choices", message, (answers.name,), fix=fix),)


def are_ticks(texts: list[str]) -> bool:
    return 0 < len(texts) < 4 and all(fold(text) in _TICKS for text in texts)


def possible_ticks(answers: Answers) -> tuple[Notice, ...]:
    """A notice of a column that is left out for its blanks, though they may mean "no"."""
    if answers.field.declared or answers.stored or answers.total > 0.9 * answers.rows or not are_ticks(answers.texts):
        return ()
    message = f"{quote(answers.name)} holds only {quote(answers.texts[0])} and blanks, and was left out for the blanks."
    fix = column_fix("Read blanks as not ticked", [answers.name], type="multi-choice")
    return (Notice("possible-ticks", message, (answers.name,), fix=fix),)


def almost_ordered(classes: Column) -> Notice | None:
    """A notice if one stray class is all that keeps the column from being ordinal."""
    if not 4 <= len(classes.levels) <= 12:
        return None
    strangers = [level for level in classes.levels if not (could_be_on_a_scale(level) or could_be_range(level))]
    for stray in strangers if len(strangers) == 1 else () if strangers else classes.levels:
        rest = [level for level in classes.levels if level != stray]
        if find_scale(rest) or find_ranges(rest):
            message = (
                f"{quote(classes.name)} would be an ordered scale but for {quote(stray)}, so it was treated as "
                "nominal. Correct that answer, mark it as missing, or set the order."
            )
            fix = column_fix(f"Treat {quote(stray)} as missing", [classes.name], missing=[stray])
            return Notice("almost-ordinal", message, (classes.name,), fix=fix)
    return None


def partly_numeric(classes: Column, share: float) -> Notice | None:
    if share <= 0.5 or sum(level[0].isdigit() for level in classes.levels) < 3:
        return None
    message = (
        f"{quote(classes.name)} mixes numbers and text, and was treated as nominal, with "
        f"{counted(len(classes.levels), 'class')}. If its numbers are amounts, set its type to numeric."
    )
    return Notice("mixed-column", message, (classes.name,))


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
            return Notice("similar-classes", message, (classes.name,))
    return None
