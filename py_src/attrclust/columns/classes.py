"""Reads a column as classes, with or without an order."""

import difflib
import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from ..base.changes import Change, Finding
from ..base.languages import is_non_answer
from ..base.notices import InputError, Notice, column_fix, counted, listing, quote, quoted
from ..base.settings import ColumnSettings
from ..reading.numbers import parse
from ..reading.table import code_type
from .column import Answers, Column, as_nominal, spelling, tidied
from .ranges import could_be_range, find_ranges
from .scales import could_be_on_a_scale, find_scale

MOST_LEVELS = 120
OTHER = "(other)"
_OFF_THE_SCALE = "Answers that lie off the scale, such as “don't know”, were treated as missing in {}."
_COUNTER = re.compile(r"\d+[a-c]?|\b(?:[IV]+[a-cA-C]?|[A-Za-z])\b")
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
    reason = f"Text, in {counted(len(levels), 'class')} with no known order."
    column = Column(answers.name, "nominal", reason, codes=answers.codes(of_text), levels=tuple(levels))
    return column.noting(_merging(answers, merged, levels)) if merged else column


def _merging(answers: Answers, groups: list[list[str]], levels: list[str]) -> Finding:
    """Spaces and the shape of a sign never make another class, so only a merging of cases is a change to undo."""
    examples = listing([" = ".join(map(quote, group[:4])) for group in groups], 3)
    curled = any(len({tidied(text).casefold() for text in group}) > 1 for group in groups)
    what = "case, spaces or the shape of a sign" if curled else "case or spaces"
    message = f"In {quote(answers.name)}, spellings that differ only in {what} were merged: {examples}."
    if all(len({spelling(text, True) for text in group}) == 1 for group in groups):
        return Notice("merged-spellings", message, (answers.name,), "info")
    texts = tuple(sorted({text for group in groups for text in group}.difference(levels)))
    undo = column_fix("Keep upper and lower case apart", [answers.name], match_case=True)
    return Change("merged-spellings", message, (answers.name,), answers.rows_of(texts), undo, texts=texts)


def _recoding(rule: str, message: str, classes: Column, levels: Iterable[str], summary: str = "") -> Change:
    texts, undo = tuple(levels), as_nominal(classes.name)
    return Change(rule, message, (classes.name,), classes.rows_of(texts), undo, texts=texts, summary=summary)


def known_order(classes: Column) -> Column | None:
    """The classes as an ordinal column, if they are ranges or a common scale."""
    if len(classes.levels) > MOST_LEVELS:
        return None
    name = classes.name
    scale = find_scale(list(classes.levels))
    if scale:
        return with_scores(classes, scale.scores, f"Answers on a scale of {scale.family}.")
    ranges = find_ranges([level for level in classes.levels if not is_non_answer(level)])
    if not ranges:
        return None
    if ranges.restored:
        readings = [f"{quote(text)} as {level or 'missing'}" for text, level in ranges.restored.items()]
        message = (
            f"{quote(name)} has dates among its ranges, as when a spreadsheet turns 5-9 into 9 May. "
            f"Read {listing(readings)}. Check this against the original data."
        )
        change = _recoding("dates-among-ranges", message, classes, ranges.restored)
        is_unclear = None in ranges.restored.values()
        classes = classes.noting(replace(change, level="warning") if is_unclear else replace(change, offer=None))
    reason = "Ranges of one width; one that does not occur keeps its gap." if ranges.even else "Ranges of numbers."
    return with_scores(classes, dict(zip(ranges.levels, ranges.scores, strict=True)), reason, ranges.restored)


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
    readings = [f"{quote(level)} as {quote(meant) if meant else 'missing'}" for level, meant in strays.items()]
    message = f"{quote(classes.name)} is an ordered scale but for a cell or two. Read {listing(readings)}."
    summary = "Answers that fit no level of the scale were treated as missing in {}."
    classes = classes.noting(_recoding("stray-answers", message, classes, strays, summary))
    return known_order(_among(classes, kept, strays))


def _among(classes: Column, levels: Sequence[str], aliases: Mapping[str, str | None]) -> Column:
    """With these levels alone. Any other class is missing, unless it has one of them for its alias."""
    places = {level: place for place, level in enumerate(levels)}
    lookup = [places.get(aliases.get(level) or level, -1) for level in classes.levels]
    codes = np.array([*lookup, -1], code_type(len(levels)))[classes.data]
    return replace(classes, codes=codes, levels=tuple(levels), aliases={**classes.aliases, **aliases})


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
    typed = [level for level, scarce in zip(classes.levels, rare, strict=True) if scarce]
    levels = [level for level, scarce in zip(classes.levels, rare, strict=True) if not scarce]
    column = _among(classes, [*levels, OTHER], dict.fromkeys(typed, OTHER))
    reason = f"Text, in {counted(len(levels), 'class')} and typed answers."
    return replace(column, reason=reason, aliases={}).noting(pooling(classes.name, typed, int(sizes[rare].sum())))


def pooling(name: str, texts: Collection[str], cells: int) -> Change:
    message = f"In {quote(name)}, {len(texts):,} rare answers look typed under “Other”, and were pooled as “{OTHER}”."
    undo, summary = column_fix("Keep them apart", [name], keep_rare=True), "Rare answers were pooled in {}."
    return Change("pooled-answers", message, (name,), cells, undo, texts=tuple(texts), summary=summary)


def ordinal_column(classes: Column, order: Sequence[str] | None, chosen: ColumnSettings) -> Column:
    """The classes in the given order, or else in one that can be found. With neither, they stay nominal."""
    if order is not None:
        return _in_given_order(classes, order, chosen)
    known = _found_order(classes)
    if known:
        return known
    numbers = {level: item.either for level in classes.levels if (item := parse(level))}
    order = sorted(classes.levels, key=lambda level: (level not in numbers, numbers.get(level, 0), level.casefold()))
    # Sorting suits "Grade A" and "Stage II", which differ only in what counts them.
    if len({_COUNTER.sub("", level) for level in order if level not in numbers}) > 1 and len(order) > 2:
        message = f"No order is known for {quote(classes.name)}, so it is treated as nominal until you set one."
        fix = column_fix("Start from alphabetical order", [classes.name], order=order)
        return classes.noting(Notice("guessed-order", message, (classes.name,), fix=fix))
    if len(numbers) < len(order) and len(order) > 2:
        message = (
            f"No order is known for {quote(classes.name)}, so its levels are in alphabetical order. Set the order."
        )
        classes = classes.noting(Notice("guessed-order", message, (classes.name,), fix=as_nominal(classes.name)))
    return with_scores(classes, {level: place for place, level in enumerate(order, 1)}, "Levels in sorted order.")


def _found_order(classes: Column) -> Column | None:
    """For a column that the user calls ordinal."""
    return known_order(classes) or order_but_for_strays(classes) or _order_of_most(classes)


def _order_of_most(classes: Column) -> Column | None:
    """The scale on which most answers lie, such as low, medium and high. One such as "unable" has no place on it."""
    if len(classes.levels) > _MOST_CLASSES_WITH_STRAYS:
        return None
    kept = [level for level in classes.levels if could_be_on_a_scale(level) or could_be_range(level)]
    if len(kept) < _FEWEST_LEVELS or 2 * classes.rows_of(kept) <= classes.sizes.sum():
        return None
    aside = [level for level in classes.levels if level not in kept]
    ordered = known_order(_among(classes, kept, dict.fromkeys(aside)))
    if ordered is None:
        return None
    message = (
        f"{quote(classes.name)} was put in the order {listing(ordered.levels, 12)}. {quoted(aside)} has no known place "
        "in it, and was treated as missing. If it is a level, add it and move it into place."
    )
    fix = column_fix("Add at the end of the order", [classes.name], order=[*ordered.levels, *aside])
    change = _recoding("non-answers", message, classes, aside, _OFF_THE_SCALE)
    return ordered.noting(replace(change, level="warning", offer=fix))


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
    return with_scores(
        classes, {level: place for place, level in enumerate(order, 1)}, "Levels in a set order.", aliases
    )


def with_scores(
    classes: Column, scores: Mapping[str, float], reason: str, aliases: Mapping[str, str | None] | None = None
) -> Column:
    """Classes with neither a score nor an alias become missing."""
    aliases, levels = aliases or {}, sorted(scores, key=scores.__getitem__)
    aside = [level for level in classes.levels if level not in scores and level not in aliases]
    if aside:
        message = f"In {quote(classes.name)}, {quoted(aside)} has no place on the scale, and was treated as missing."
        classes = classes.noting(replace(_recoding("non-answers", message, classes, aside, _OFF_THE_SCALE), offer=None))
    column = _among(classes, levels, {**dict.fromkeys(aside), **aliases})
    return replace(column, type="ordinal", reason=reason, scores=np.array([scores[level] for level in levels], float))
