"""SurveyMonkey. A question stands over its first column only; the second row names the choices or the matrix rows."""

import re
from collections import Counter

from ..plan import Part
from ..table import Cells
from .tool import Rows, Tool, contents

_BOOKKEEPING = re.compile(
    r"(respondent|collector)[ _]?id|(start|end) ?date|date_(created|modified)|(ip|email)[ _]address"
    r"|(first|last)[ _]?name|custom[ _](data ?)?\d*",
    re.IGNORECASE,
)


def _made(rows: Rows) -> bool:
    collector = any(re.fullmatch(r"collector[ _]?id", name, re.IGNORECASE) for name in rows[0])
    subheads = len(rows[1]) > 1 and not rows[1][0]
    return re.fullmatch(r"respondent[ _]?id", rows[0][0], re.IGNORECASE) is not None and (subheads or collector)


def _parts(header: Rows, cells: list[Cells]) -> list[Part | None]:
    names, heads = header[0], header[1] if len(header) > 1 else [""] * len(cells)
    starts = [place for place, name in enumerate(names) if name or place == 0]
    return [
        part
        for start, end in zip(starts, [*starts[1:], len(names)], strict=True)
        for part in _question(names[start], heads[start:end], cells[start:end])
    ]


def _question(question: str, heads: list[str], cells: list[Cells]) -> list[Part]:
    listed = [i for i, head in enumerate(heads) if head not in ("", "Response", "Open-Ended Response")]
    values = {i: contents(cells[i]) for i in listed}
    # With numbers for answers, a checkbox holds its own position; a matrix row's values vary.
    boxes = {i for i in listed if values[i] <= {heads[i].casefold()} or values[i] == {str(i + 1)}}
    if len(boxes) < len(listed) - 1 or listed[:1] != [0]:
        boxes = {i for i in boxes if values[i] == {heads[i].casefold()}}
    grid = _expanded({i: heads[i] for i in listed if len(values[i]) <= 1}, values)
    parts = []
    for i, head in enumerate(heads):
        if i in grid:
            parts.append(Part(f"{question} - {grid[i][0]}", choice=grid[i][1], ticked=values[i], unticked={""}))
        elif i in boxes:
            parts.append(Part(question, choice=head, ticked=values[i], unticked={""}))
        else:
            parts.append(
                Part(
                    f"{question} - {head}" if i in listed else question,
                    bookkeeping=bool(_BOOKKEEPING.fullmatch(question)),
                )
            )
    return parts


def _expanded(heads: dict[int, str], values: dict[int, set[str]]) -> dict[int, tuple[str, str]]:
    """The row and the answer of each column of a matrix that has a column for both. Its cells hold just the answer."""
    answers = sorted({value for texts in values.values() for value in texts}, key=len, reverse=True)
    if any(values[i] == {head.casefold()} for i, head in heads.items()):
        return {}
    grid = {}
    for i, head in heads.items():
        known = next((len(answer) for answer in answers if head.casefold().endswith(f" - {answer}")), 0)
        row, _, answer = (head[: -known - 3], "", head[-known:]) if known else head.rpartition(" - ")
        grid[i] = row, answer
    rows = Counter(row for row, _ in grid.values())
    return {i: cell for i, cell in grid.items() if cell[0] and rows[cell[0]] > 1}


TOOL = Tool(_made, _parts, lambda rows: 1 if rows[1][0] else 2)
