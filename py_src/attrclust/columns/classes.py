"""Reads a column as classes, with or without an order."""

import difflib
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ..base.languages import is_non_answer
from ..base.notices import InputError, Notice, column_fix, counted, listing, quote, quoted
from ..base.settings import ColumnSettings
from ..reading.numbers import parse
from ..reading.table import code_type
from .column import Answers, Column, spelling, tidied
from .ranges import could_be_range, find_ranges
from .scales import could_be_on_a_scale, find_scale

MOST_LEVELS = 120
OTHER = "(other)"
# Three levels show a scale. With its strays, the longest usual one has no more classes than this.
_FEWEST_LEVELS = 3
_MOST_CLASSES_WITH_STRAYS = 16
# A stray class holds one row, or one in this many. All strays together hold two rows, or one in that many.
_ROWS_FOR_EACH_STRAY = 50
_ROWS_FOR_ALL_STRAYS = 20
# In fewer rows, real levels are as rare as strays.
_FEWEST_ROWS_WITH_STRAYS = 15
# By difflib's ratio, one wrong letter in five.
_TYPO_SIMILARITY = 0.8
# A typed answer is given twice at most, or by one person in this many. Several are needed, mostly given just once.
ROWS_FOR_EACH_TYPED_ANSWER = 200
_FEWEST_TYPED = 5
_FEWEST_TYPED_ONCE = 4
# The classes that the form offered are few, hold most of the rows, and one of them is plainly common.
_MOST_OFFERED = 12
_OFFERED_SHARE = 0.6
ROWS_OF_A_COMMON_ANSWER = 10


def nominal_column(answers: Answers, chosen: ColumnSettings) -> Column:
    """Spellings that differ only in case, spaces or the shape of a sign are one class, named by the commonest."""
    answers = answers.as_text()
    spellings: dict[str, list[int]] = {}
    for i, text in enumerate(answers.texts):
        spellings.setdefault(spelling(text, chosen.match_case), []).append(i)
    of_text, levels, merged = [0] * len(answers.texts), [], []
    for code, group in enumerate(spellings.values()):
        commonest = answers.texts[max(group, key=answers.counts.__getitem__)]
        levels.append(tidied(commonest))
        for i in group:
            of_text[i] = code
        if len(group) > 1:
            merged.append([answers.texts[i] for i in group])
    notices: tuple[Notice, ...] = ()
    if merged:
        examples = listing([" = ".join(map(quote, group[:4])) for group in merged], 3)
        cased = any(len({spelling(text, True) for text in group}) > 1 for group in merged)
        fix = column_fix("Keep upper and lower case apart", [answers.name], match_case=True) if cased else None
        curled = any(len({tidied(text).casefold() for text in group}) > 1 for group in merged)
        what = "case, spaces or the shape of a sign" if curled else "case or spaces"
        message = f"In {quote(answers.name)}, spellings that differ only in {what} were merged: {examples}."
        notices = (Notice("merged-spellings", message, (answers.name,), "info", fix),)
    reason = f"Text, in {counted(len(levels), 'class')} with no known order."
    return Column(answers.name, "nominal", reason, codes=answers.codes(of_text), levels=tuple(levels), notices=notices)


def known_order(classes: Column) -> Column | None:
    """The classes as an ordinal column, if they are ranges or a common scale."""
    if len(classes.levels) > MOST_LEVELS:
        return None
    name = classes.name
    scale = find_scale(list(classes.levels))
    if scale:
        return _ordered(classes, scale.scores, f"Answers on a scale of {scale.family}.")
    ranges = find_ranges([level for level in classes.levels if not is_non_answer(level)])
    if not ranges:
        return None
    if ranges.restored:
        readings = [f"{quote(text)} as {level or 'missing'}" for text, level in ranges.restored.items()]
        message = (
            f"{quote(name)} has dates among its ranges, as when a spreadsheet turns 5-9 into 9 May. "
            f"Read {listing(readings)}. Check this against the original data."
        )
        notice = Notice("dates-among-ranges", message, (name,), "info")
        if None in ranges.restored.values():
            notice = replace(notice, level="warning", fix=column_fix("Treat as nominal", [name], type="nominal"))
        classes = replace(classes, notices=(*classes.notices, notice))
    reason = "Ranges of one width; one that does not occur keeps its gap." if ranges.even else "Ranges of numbers."
    return _ordered(classes, dict(zip(ranges.levels, ranges.scores, strict=True)), reason, ranges.restored)


def order_but_for_strays(classes: Column) -> Column | None:
    """An ordinal column, if only a typo or a stray cell or two lie off its scale. A typo is read as its level."""
    if not _FEWEST_LEVELS < len(classes.levels) <= _MOST_CLASSES_WITH_STRAYS:
        return None
    sizes = dict(zip(classes.levels, classes.sizes.tolist(), strict=True))
    total = sum(sizes.values())
    if total < _FEWEST_ROWS_WITH_STRAYS:
        return None
    largest_stray = max(1, total // _ROWS_FOR_EACH_STRAY)
    rare = [level for level, size in sizes.items() if size <= largest_stray and not is_non_answer(level)]
    kept = [level for level in sizes if level not in rare]
    if not rare or len(kept) < _FEWEST_LEVELS or not (find_scale(kept) or find_ranges(kept)):
        return None
    for level in rare:
        if find_scale([*kept, level]) or find_ranges([*kept, level]):
            kept.append(level)
    strays = {level: _meant(level, kept) for level in rare if level not in kept}
    if sum(sizes[level] for level in strays) > max(2, total / _ROWS_FOR_ALL_STRAYS):
        return None
    assert classes.codes is not None
    lookup = [kept.index(meant) if (meant := strays.get(level, level)) else -1 for level in classes.levels]
    readings = [f"{quote(level)} as {quote(meant) if meant else 'missing'}" for level, meant in strays.items()]
    fix = column_fix("Treat as nominal", [classes.name], type="nominal")
    message = f"{quote(classes.name)} is an ordered scale but for a cell or two. Read {listing(readings)}."
    notices = (*classes.notices, Notice("stray-answers", message, (classes.name,), "info", fix))
    codes = np.array([*lookup, -1], classes.codes.dtype)[classes.codes]
    return known_order(replace(classes, codes=codes, levels=tuple(kept), aliases=strays, notices=notices))


def _meant(typo: str, levels: list[str]) -> str | None:
    """The level that is one slip away. "Unlikely" is no slip for "Likely", nor 15-19 for 25-29."""
    scores = sorted((difflib.SequenceMatcher(None, typo.lower(), level.lower()).ratio(), level) for level in levels)
    (second, _), (best, level) = scores[-2:]
    near = best >= _TYPO_SIMILARITY and best > second and abs(len(typo) - len(level)) < 2
    return level if near and re.findall(r"\d", typo) == re.findall(r"\d", level) else None


def pooled(classes: Column) -> Column | None:
    """With typed answers as one class, if a few real classes hold most rows and many others occur once or twice."""
    sizes = classes.sizes
    rare = sizes <= max(2, sizes.sum() // ROWS_FOR_EACH_TYPED_ANSWER)
    if rare.sum() < _FEWEST_TYPED or (sizes == 1).sum() < max(_FEWEST_TYPED_ONCE, rare.sum() / 2):
        return None
    offered = sizes[~rare]
    if not 2 <= len(offered) <= _MOST_OFFERED:
        return None
    if offered.sum() < _OFFERED_SHARE * sizes.sum() or offered.max() < ROWS_OF_A_COMMON_ANSWER:
        return None
    assert classes.codes is not None
    levels = (*(level for level, scarce in zip(classes.levels, rare, strict=True) if not scarce), OTHER)
    lookup = np.append(np.where(rare, len(levels) - 1, np.cumsum(~rare) - 1), -1).astype(code_type(len(levels)))
    reason = f"Text, in {counted(len(levels) - 1, 'class')} and typed answers."
    notices = (*classes.notices, pooling_notice(classes.name, int(rare.sum())))
    return replace(classes, reason=reason, codes=lookup[classes.codes], levels=levels, notices=notices)


def pooling_notice(name: str, count: int) -> Notice:
    message = f"In {quote(name)}, {count:,} rare answers look typed under “Other”, and were pooled as “{OTHER}”."
    return Notice("pooled-answers", message, (name,), "info", column_fix("Keep them apart", [name], keep_rare=True))


def ordinal_column(classes: Column, order: Sequence[str] | None, chosen: ColumnSettings) -> Column:
    """The classes in the given order, or else in the best order that can be found."""
    if order is not None:
        return _in_given_order(classes, order, chosen)
    known = _found_order(classes)
    if known:
        return known
    numbers = {level: item.either for level in classes.levels if (item := parse(level))}
    order = sorted(classes.levels, key=lambda level: (level not in numbers, numbers.get(level, 0), level.casefold()))
    if len(numbers) < len(order) and len(order) > 2:
        message = (
            f"No order is known for {quote(classes.name)}, so its levels are in alphabetical order. Set the order."
        )
        fix = column_fix("Treat as nominal", [classes.name], type="nominal")
        notice = Notice("guessed-order", message, (classes.name,), fix=fix)
        classes = replace(classes, notices=(*classes.notices, notice))
    return _ordered(classes, {level: place for place, level in enumerate(order, 1)}, "Levels in sorted order.")


def _found_order(classes: Column) -> Column | None:
    """For a column that the user calls ordinal."""
    return known_order(classes) or order_but_for_strays(classes) or _order_of_most(classes)


def _order_of_most(classes: Column) -> Column | None:
    """The scale on which most answers lie, such as low, medium and high. One such as "unable" has no place on it."""
    assert classes.codes is not None
    if len(classes.levels) > _MOST_CLASSES_WITH_STRAYS:
        return None
    kept = [level for level in classes.levels if could_be_on_a_scale(level) or could_be_range(level)]
    lookup = np.array([*(kept.index(level) if level in kept else -1 for level in classes.levels), -1])
    if len(kept) < _FEWEST_LEVELS or 2 * classes.sizes[lookup[:-1] >= 0].sum() <= classes.sizes.sum():
        return None
    ordered = known_order(replace(classes, codes=lookup[classes.codes], levels=tuple(kept)))
    if ordered is None:
        return None
    aside = [level for level in classes.levels if level not in kept]
    message = (
        f"{quote(classes.name)} was put in the order {listing(ordered.levels, 12)}. {quoted(aside)} has no known place "
        "in it, and was treated as missing. If it is a level, add it and move it into place."
    )
    fix = column_fix("Add at the end of the order", [classes.name], order=[*ordered.levels, *aside])
    notices = (*ordered.notices, Notice("non-answers", message, (classes.name,), fix=fix))
    return replace(ordered, aliases={**ordered.aliases, **dict.fromkeys(aside)}, notices=notices)


def with_codes_as_scores(column: Column, codes: Mapping[str, float]) -> Column:
    """A file's own codes, such as 0 to 3, where they keep the levels' spacing. Cut-offs for a score refer to them."""
    assert column.scores is not None
    file_codes = np.array([codes.get(level, np.nan) for level in column.levels])
    with np.errstate(all="ignore"):
        steps = np.diff(file_codes) / np.diff(column.scores)
    if len(steps) and steps[0] > 0 and np.allclose(steps, steps[0]):
        return replace(column, scores=file_codes, has_own_numbers=True)
    return column


def _in_given_order(classes: Column, order: Sequence[str], chosen: ColumnSettings) -> Column:
    listed = {spelling(level, chosen.match_case): level for level in order} | {level: level for level in order}
    detected = _found_order(classes)
    aliases = {level: listed.get(level) or listed.get(spelling(level, chosen.match_case)) for level in classes.levels}
    unknown = [level for level, alias in aliases.items() if alias is None]
    if unknown and detected and set(detected.levels) <= set(order):
        # The editor lists the levels as they were detected, after dates were restored and non-answers set aside.
        return _in_given_order(detected, order, chosen)
    if unknown:
        raise InputError(
            "unknown-level",
            f"The order of {quote(classes.name)} lacks {quoted(unknown)}. Add what it lacks and move that into place, "
            "or mark it as missing.",
            column_fix("Add at the end of the order", [classes.name], order=[*order, *unknown]),
        )
    return _ordered(classes, {level: place for place, level in enumerate(order, 1)}, "Levels in a set order.", aliases)


def _ordered(
    classes: Column, scores: Mapping[str, float], reason: str, aliases: Mapping[str, str | None] | None = None
) -> Column:
    """Classes with neither a score nor an alias become missing."""
    assert classes.codes is not None
    aliases = aliases or {}
    levels = sorted(scores, key=scores.__getitem__)
    places = {level: place for place, level in enumerate(levels)}
    lookup = [places.get(aliases.get(level) or level, -1) for level in classes.levels]
    notices = classes.notices
    aside = [level for level in classes.levels if level not in places and level not in aliases]
    if aside:
        message = f"In {quote(classes.name)}, {quoted(aside)} has no place on the scale, and was treated as missing."
        notices += (Notice("non-answers", message, (classes.name,), "info"),)
    return Column(
        classes.name,
        "ordinal",
        reason,
        codes=np.array([*lookup, -1], code_type(len(levels)))[classes.codes],
        levels=tuple(levels),
        scores=np.array([scores[level] for level in levels], float),
        aliases={**classes.aliases, **dict.fromkeys(aside), **aliases},
        notices=notices,
    )
