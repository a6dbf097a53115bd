"""Arranges a survey tool's export as the tool meant it, joining each question's checkboxes into one column."""

from collections import Counter
from dataclasses import replace

import numpy as np

from ...base.changes import Change
from ...base.notices import Fix, quoted
from ...base.settings import Settings
from ...base.settings.reading import SURVEYS
from ...reading.plan import Part, Parts
from ...reading.surveys import TOOLS
from ...reading.surveys.tool import Tool
from ...reading.table import NOTHING_TICKED, Cells, Field, Table, code_type, one_line
from ..rule import Rule

# These kinds of file declare their own missing values, so the tool's usual codes are not assumed.
_DECLARING = ("spss", "stata", "sas", "arff")
BOOKKEEPING = ("excluded", "Survey bookkeeping, not an answer.")


def _tool(table: Table, settings: Settings) -> Tool | None:
    return TOOLS.get(table.source["survey"])


def _arranged(table: Table, tool: Tool, settings: Settings) -> Table:
    header = [list(map(one_line, row)) for row in table.header]
    parts = _parts(header, [item.cells for item in table.fields], tool, settings.plan.parts if settings.plan else {})
    fields = _questions(list(parts.values()), table.fields)
    if table.source["kind"] not in _DECLARING:
        fields = [_with_codes(item, tool) for item in fields]
    merged = [item.name for item in fields if item.choices]
    joined = f" The checkbox columns of {quoted(merged)} were joined into multi-choice columns." if merged else ""
    change = Change(
        "survey-export",
        f"Read as a {SURVEYS[table.source['survey']]} export.{joined}",
        (),
        table.rows * sum(part is None or part.choice is not None for part in parts.values()),
        Fix("Read it as a plain table", {"survey": "none"}),
        "user" if settings.survey else "guess",
        offer="undo" if len(header) == 1 else None,
    )
    table = replace(table, fields=fields, plan=replace(table.plan, parts=parts), record=tool.record(fields))
    return table.noting(change, *tool.notices(fields))


def _parts(header: list[list[str]], cells: list[Cells], tool: Tool, fitted: Parts) -> Parts:
    """A few new rows, or a frame without the extra header rows, cannot show what the fitted export did."""
    keys: list[tuple[str, int]] = []
    seen: Counter[str] = Counter()
    for name in header[0]:
        name = keys[-1][0] if keys and not name else name
        keys.append((name, seen[name]))
        seen[name] += 1
    return {key: fitted.get(key, part) for key, part in zip(keys, tool.parts(header, cells), strict=True)}


def _with_codes(item: Field, tool: Tool) -> Field:
    if item.choices or item.declared == BOOKKEEPING:
        return item
    codes = [code for code in tool.missing_codes if _holds(item.cells, code)]
    if tool.codes_below_scales and not _holds(item.cells, "0"):
        codes += [code for code in tool.codes_below_scales if _holds(item.cells, code)]
    return replace(item, missing_codes=tuple(dict.fromkeys([*codes, *item.missing_codes])))


def _holds(cells: Cells, code: str) -> bool:
    return code in cells.labels or (cells.numbers is not None and code[-1].isdigit() and float(code) in cells.numbers)


def _questions(parts: list[Part | None], fields: list[Field]) -> list[Field]:
    """A question stands where its first checkbox did. Two with one wording stay two, as their choices repeat."""
    groups: list[list[tuple[Part, Field]]] = []
    open_questions: dict[str, dict[str, int]] = {}
    for part, column in zip(parts, fields, strict=True):
        if part is None:
            continue
        seen = open_questions.setdefault(part.name, {})
        if part.choice is None or not seen or part.choice in seen:
            groups.append([])
            seen.clear()
        place = next(iter(seen.values()), len(groups) - 1)
        groups[place].append((part, column))
        if part.choice is not None:
            seen[part.choice] = place
    return [_plain(*group[0]) if group[0][0].choice is None else _joined(group) for group in groups]


def _plain(part: Part, item: Field) -> Field:
    if part.bookkeeping:
        return Field(part.name, item.cells, part.wording, declared=BOOKKEEPING, separators=part.separators)
    question = part.wording or item.question
    return replace(item, name=part.name, question=question, separators=part.separators, gates=part.gates)


def _joined(boxes: list[tuple[Part, Field]]) -> Field:
    first, count = boxes[0][0], len(boxes[0][1].cells)
    asked, ticks, choices = np.zeros(count, bool), [], []
    for part, stored in boxes:
        cells = stored.cells.as_text()
        texts = [label.strip().casefold() for label in cells.labels]
        ticked = cells.where([text in part.ticked for text in texts])
        asked |= ticked | cells.where([text in part.unticked for text in texts])
        ticks.append(ticked)
        choices.append(part.choice or "")
    rows = np.column_stack([*ticks, asked])
    patterns, codes = np.unique(rows, axis=0, return_inverse=True)
    chosen = [tuple(choice for choice, tick in zip(choices, row, strict=False) if tick) for row in patterns]
    labels = [
        "; ".join(names) or (NOTHING_TICKED if row[-1] else "") for names, row in zip(chosen, patterns, strict=True)
    ]
    declining = {part.choice for part, _ in boxes if part.declines}
    return Field(
        first.name,
        Cells(labels, codes.ravel().astype(code_type(len(labels)))),
        question=first.wording,
        declared=("multi-choice", "The survey tool wrote one checkbox column for each choice."),
        choices=dict(zip(labels, chosen, strict=True)),
        missing_codes=tuple(
            label for label, names in zip(labels, chosen, strict=True) if declining.intersection(names)
        ),
        gates=first.gates,
    )


RULE = Rule("survey-export", "sheet", _tool, _arranged)
