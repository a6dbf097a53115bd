"""Makes fields of an export's columns, joining each question's checkboxes into one multi-choice column."""

import numpy as np

from ..table import NOTHING_TICKED, Cells, Field, code_type
from .tool import Part

BOOKKEEPING = ("excluded", "Survey bookkeeping, not an answer.")


def join(parts: list[Part | None], cells: list[Cells]) -> list[Field]:
    """A question stands where its first checkbox did. Two with one wording stay two, as their choices repeat."""
    groups: list[list[tuple[Part, Cells]]] = []
    open_questions: dict[str, dict[str, int]] = {}
    for part, column in zip(parts, cells, strict=True):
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


def _plain(part: Part, cells: Cells) -> Field:
    declared = BOOKKEEPING if part.bookkeeping else None
    return Field(part.name, cells, part.wording, declared=declared, separators=part.separators, gates=part.gates)


def _joined(boxes: list[tuple[Part, Cells]]) -> Field:
    first, count = boxes[0][0], len(boxes[0][1])
    asked, ticks, choices = np.zeros(count, bool), [], []
    for part, stored in boxes:
        cells = stored.as_text()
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
