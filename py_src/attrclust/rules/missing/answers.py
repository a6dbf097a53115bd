"""Settles which values mean no answer: on strong evidence or the user's word. About the doubtful ones it asks."""

from collections import defaultdict
from dataclasses import replace

from ...base.changes import Finding
from ...base.notices import Fix, Notice, column_fix, counted, listing, one_for_each_cause, quote, quoted
from ...base.settings import Settings
from ...columns.column import Column, spelling
from ...columns.numeric import is_number
from ..rule import Rule
from ..typed import Typed
from .placeholders import numeric_suspects
from .suspect import FAR_OFF, Evidence, Suspect
from .told import count_cells, is_among
from .worded import worded_suspects

# The checks try the answer to each question, which takes a whole analysis.
_MOST_QUESTIONS = 6


def _detect(typed: Typed, settings: Settings) -> list[Suspect]:
    """The user's own words come last, since they count in every column that has them."""
    fields = {item.name: item for item in (typed.table.first_rows or typed.table).fields}
    suspects = [*numeric_suspects(typed.columns, fields), *worded_suspects(typed.columns, fields)]
    for value in settings.no_answer:
        if not is_number(value):
            names = tuple(item.name for item in typed.table.fields if count_cells(item, [value], typed.table.decimal))
            suspects.append(Suspect(value, names, Evidence.SLIGHT, ""))
    return suspects


def _apply(typed: Typed, suspects: list[Suspect], settings: Settings) -> Typed:
    decimal, may_guess = typed.table.decimal, settings.missing_codes and settings.guess_by_structure
    blanked: dict[str, list[str]] = defaultdict(list)
    for suspect in suspects:
        is_told = is_among(suspect.value, settings.no_answer, decimal)
        is_sure = may_guess and suspect.evidence is Evidence.STRONG
        if is_told or (is_sure and not is_among(suspect.value, settings.real_values, decimal)):
            for name in suspect.columns:
                # Whoever sets a column's classes has seen them.
                if is_told or typed.chosen[name].type not in ("nominal", "ordinal"):
                    blanked[name].append(suspect.value)
    chosen, retyped = dict(typed.chosen), {}
    for item in typed.table.fields:
        if item.name in blanked:
            missing = tuple(dict.fromkeys([*(chosen[item.name].missing or ()), *blanked[item.name]]))
            chosen[item.name] = replace(chosen[item.name], missing=missing)
            retyped[item.name] = typed.type_anew(item, chosen[item.name])
    typed = replace(typed.changed(retyped), chosen=chosen, suspects=tuple(suspects))
    return typed.changed({}, *_doubts(typed, settings))


def _doubts(typed: Typed, settings: Settings) -> list[Finding]:
    """A question for each doubtful value. An answer holds for the whole table, so a value in part blanked gets none."""
    decimal, columns = typed.table.decimal, {column.name: column for column in typed.columns}
    in_effect = {spelling(code) for chosen in typed.chosen.values() for code in chosen.missing or ()}
    open_by_value: dict[str, list[Suspect]] = defaultdict(list)
    for suspect in typed.suspects:
        names = tuple(n for n in suspect.columns if suspect.value not in (typed.chosen[n].missing or ()))
        if names and not is_among(suspect.value, settings.real_values, decimal):
            open_by_value[suspect.value].append(replace(suspect, columns=names))
    questions: list[Notice] = []
    remarks: dict[str, list[str]] = defaultdict(list)
    for value, same in open_by_value.items():
        best = max(same, key=lambda suspect: suspect.evidence)
        names = tuple(dict.fromkeys(name for suspect in same for name in suspect.columns))
        # With the guesses switched off, the user has said that such values are real.
        is_open = best.evidence >= Evidence.DOUBTFUL and settings.missing_codes and spelling(value) not in in_effect
        if is_open and len(questions) < _MOST_QUESTIONS:
            questions.append(_question(replace(best, columns=names), typed, settings))
        else:
            for name in names:
                if value in columns[name].odd_codes:
                    remarks[name].append(value)
    likely = {name for s in typed.suspects if s.evidence > Evidence.SLIGHT for name in s.columns}
    told = [_remark(columns[name], values, typed, name in likely) for name, values in remarks.items()]
    return [*questions, *one_for_each_cause(sorted(told, key=lambda notice: notice.level != "warning"))]


def _seen(values: list[str], names: tuple[str, ...], typed: Typed) -> str:
    """Over partitions, the cells are not counted."""
    shown = listing([value if is_number(value) else quote(value) for value in values])
    held = f"{quoted(names, 3)} {'holds' if len(names) == 1 else 'hold'} {shown}"
    if typed.table.first_rows:
        return held
    cells = sum(count_cells(item, values, typed.table.decimal) for item in typed.table.fields if item.name in names)
    return f"{held} in {counted(cells, 'row' if len(names) == 1 else 'cell')}"


def _question(suspect: Suspect, typed: Typed, settings: Settings) -> Notice:
    value = suspect.value
    shown = value if is_number(value) else quote(value)
    message = (
        f"Does {shown} mean “no answer”? {_seen([value], suspect.columns, typed)}. {suspect.reason} "
        "Until you say, it is used as a real value."
    )
    yes = Fix(f"Treat {shown} as missing", {"no_answer": [*settings.no_answer, value]})
    no = Fix("It is a real value", {"real_values": [*settings.real_values, value]})
    return Notice("suspect-missing-code", message, suspect.columns, fix=yes, dismiss=no)


def _remark(column: Column, values: list[str], typed: Typed, is_likely: bool) -> Notice:
    seen = _seen(values, (column.name,), typed)
    message = f"{seen}. {FAR_OFF} That is often a code for “missing”, but it was used as a real value."
    missing = [*(typed.chosen[column.name].missing or ()), *values]
    fix = column_fix(f"Treat {listing(values)} as missing", [column.name], missing=missing)
    return Notice("suspect-missing-code", message, (column.name,), "warning" if is_likely else "info", fix)


RULE = Rule("no-answer", "answers", _detect, _apply, in_partitions=True)
