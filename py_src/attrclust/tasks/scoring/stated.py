"""Fits a scale's answers into the range that the setting ``scoring`` states."""

from ...base.notices import Fix, InputError, Notice, listing, quote, quoted
from ...base.settings import Settings
from ...columns.column import Column
from ...encoding.attributes import Attribute
from .answers import TableAnswers


def shift_to_stated(
    title: str, items: list[Attribute], answers: TableAnswers, settings: Settings
) -> tuple[float, list[Notice]]:
    """What to add to every answer, with a caution if that is open to doubt."""
    stated = dict(settings.scoring or ())[title].answers
    assert stated
    if not answers.columns:
        return 0.0, []
    said = f"The answers of {quote(title)} are stated as {stated[0]:g} to {stated[1]:g}"
    ranges = {item.column: ends for item in items if (ends := answers.ends(item))}
    if unordered := [item.column for item in items if item.column not in ranges]:
        raise _refusal(title, settings, f"{said}, but those of {quoted(unordered)} have no order. Set their order")
    worded = [answers.columns[name] for name in ranges if _counts_from_one(answers.columns[name])]
    if 0 < len(worded) < len(ranges) and stated[0] != 1:
        words = quoted(column.name for column in worded)
        raise _refusal(title, settings, f"{said}, but only {words} hold words. Give those their numbers")
    low, high = min(ends[0] for ends in ranges.values()), max(ends[1] for ends in ranges.values())
    has_all_steps = high - low == stated[1] - stated[0]
    shift = 0.0
    if worded:
        shift = stated[0] - 1
    elif has_all_steps:
        shift = stated[0] - low
    if beyond := [name for name, ends in ranges.items() if ends[0] + shift < stated[0] or ends[1] + shift > stated[1]]:
        found = f"have {high:g} steps" if worded else f"run from {low:g} to {high:g}"
        raise _refusal(title, settings, f"{said}, but those of {quoted(beyond)} {found}. Mark any missing codes")
    if worded and not has_all_steps:
        widest = max(worded, key=lambda column: len(column.levels))
        counts = [f"{quote(level)} {number + shift:g}" for level, number in numbers_of(widest).items()]
        message = f"{said}, and not all of them occur. Check how they count: {listing(counts, 11)}."
    elif shift and not worded:
        message = f"{said}, and the file has {low:g} to {high:g}. So {low:g} counts as {stated[0]:g}, and so on."
    else:
        return shift, []
    return shift, [Notice("renumbered-answers", message, tuple(ranges))]


def numbers_of(column: Column) -> dict[str, float]:
    """Of ordered answers. Empty for any other column."""
    return {} if column.scores is None else dict(zip(column.levels, column.scores.tolist(), strict=True))


def _counts_from_one(column: Column) -> bool:
    """Whether its numbers are only the places of its words, and not codes that the file gives."""
    numbers = numbers_of(column)
    if not numbers or min(numbers.values()) < 1 or column.has_own_numbers:
        return False
    return not all(f"{number:g}" in level for level, number in numbers.items())


def _refusal(title: str, settings: Settings, cause: str) -> InputError:
    others = {name: stated.plain() for name, stated in settings.scoring or ()}
    others[title].pop("answers")
    return InputError("bad-option", f"{cause}, or correct the range.", Fix("State no range", {"scoring": others}))
