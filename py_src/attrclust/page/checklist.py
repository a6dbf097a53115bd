"""What the Columns tab lists for the user to check: the values that may mean no answer, and what was done."""

from collections import defaultdict
from dataclasses import dataclass, field

from ..base.aliases import Json
from ..base.changes import Change
from ..base.languages import is_non_answer
from ..base.notices import Fix, quoted
from ..base.settings import Settings
from ..columns.column import spelling
from ..rules.missing.suspect import BY_ITS_WORDS, Evidence
from ..rules.missing.told import count_cells
from ..rules.typed import Typed

_MOST_VALUES = 30


@dataclass
class _Entry:
    value: str
    reason: str
    evidence: Evidence
    holding: dict[str, None] = field(default_factory=dict)
    blanked: dict[str, None] = field(default_factory=dict)


def possible_non_answers(typed: Typed, settings: Settings) -> list[Json]:
    """The likeliest first. The values that the user listed for a single column are shown with that column."""
    entries: dict[str, _Entry] = {}

    def entry(value: str, reason: str, evidence: Evidence = Evidence.STRONG) -> _Entry:
        return entries.setdefault(spelling(value), _Entry(value, reason, evidence))

    for suspect in sorted(typed.suspects, key=lambda suspect: -suspect.evidence):
        entry(suspect.value, suspect.reason, suspect.evidence).holding |= dict.fromkeys(suspect.columns)
    for item, column in zip(typed.table.fields, typed.columns, strict=True):
        if column.type == "excluded" and not column.gappy:
            continue
        aside = [text for text, level in column.aliases.items() if level is None and is_non_answer(text)]
        for value in (*(typed.chosen[item.name].missing or ()), *aside):
            if value not in (settings.column(item.name).missing or ()):
                entry(value, _why(value)).blanked[item.name] = None
        for value in settings.real_values:
            if value in (*item.missing_codes, *column.levels):
                entry(value, _why(value)).holding[item.name] = None
    fields, listed = {item.name: item for item in typed.table.fields}, []
    for each in entries.values():
        counts = {n: count_cells(fields[n], [each.value], typed.table.decimal) for n in each.blanked or each.holding}
        if any(counts.values()):
            names = [name for name, count in counts.items() if count]
            facts = {"value": each.value, "columns": names, "cells": sum(counts.values()), "reason": each.reason}
            listed.append((each.evidence, len(names), {**facts, "missing": bool(each.blanked)}))
    return [facts for *_, facts in sorted(listed, key=lambda each: each[:2], reverse=True)[:_MOST_VALUES]]


def _why(value: str) -> str:
    return BY_ITS_WORDS if is_non_answer(value) else "It is a code that lies off the scale."


def what_was_done(changes: list[Change]) -> list[Json]:
    """One entry for the columns that were treated alike, with one undo for all."""
    alike: dict[tuple[object, ...], list[Change]] = defaultdict(list)
    for place, change in enumerate(changes):
        is_exclusion = change.level is None and len(change.columns) == 1 and not change.texts
        if is_exclusion:
            alike[change.rule, change.evidence].append(change)
        else:
            alike[(change.rule,) if len(change.columns) == 1 and not change.drops_rows else (place,)].append(change)
    return [_as_one(same, is_exclusion=len(key) == 2) for key, same in alike.items()]


def _as_one(same: list[Change], is_exclusion: bool) -> Json:
    first, names = same[0], [name for change in same for name in change.columns]
    text, undo = first.evidence, first.undo
    if is_exclusion:
        text = f"Left out {quoted(names, 4)}. {text}"
    elif len(same) > 1:
        text += f" Likewise in {quoted(names[1:], 4)}."
    if len(same) > 1 and all(change.undo.settings.keys() == {"columns"} for change in same):
        edits = {name: edit for change in same for name, edit in change.undo.settings["columns"].items()}
        undo = Fix("Use them" if is_exclusion else undo.label, {"columns": edits})
    return {
        "rule": first.rule,
        "code": first.code,
        "text": text,
        "origin": first.origin,
        "undo": undo.to_dict(),
    }
