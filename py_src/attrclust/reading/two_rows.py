"""A header of two rows: the upper names visits or blocks, each over several of the lower row's names."""

from collections import Counter
from itertools import groupby

from ..base.changes import Change
from ..base.notices import Fix, quoted
from ..base.settings import Settings

# An upper row that leaves this share of the columns without a name of their own is no header by itself.
_OFTEN_NAMELESS = 1 / 3
_FEWEST_NUMBERED = 3


def joined(upper: list[str], lower: list[str]) -> list[str]:
    """Such as "Week 4 pain"."""
    names = []
    for block, name in zip(_blocks(upper, lower), lower, strict=True):
        names.append(name if block == name else f"{block} {name}".strip())
    return names


def _blocks(upper: list[str], lower: list[str]) -> list[str]:
    """Each column's label. One that was merged across columns is saved over the first of them only."""
    blocks, current = [], ""
    for label, name in zip(_moved_left(upper, lower), lower, strict=True):
        if not name or label == name:
            # The column has one name, in either row, or is a spacer. Either ends the block.
            blocks.append(label)
            current = ""
        else:
            current = label or current
            blocks.append(current)
    return blocks


def _moved_left(upper: list[str], lower: list[str]) -> list[str]:
    """Labels that were typed over the middle of their blocks, put over their starts."""
    counts = Counter(lower)
    repeated = [place for place, name in enumerate(lower) if name and counts[name] > 1]
    labelled = [place for place in repeated if upper[place]]
    if not labelled or lower.index(lower[labelled[0]]) != labelled[0]:
        return upper
    start, shift = repeated[0], labelled[0] - repeated[0]
    if any(label and name and label != name for label, name in zip(upper[:start], lower[:start], strict=True)):
        return upper  # the first block has a label already, and begins with a name that no other has
    moved = list(upper)
    for place in labelled:
        moved[place - shift], moved[place] = moved[place], moved[place - shift]
    return moved


def belong_together(upper: list[str], lower: list[str], upper_is_title: bool) -> bool:
    """Whether it takes both rows to name the columns. ``upper_is_title`` if it would otherwise be skipped."""
    used = [place for place in range(len(lower)) if upper[place] or lower[place]]
    if not _names_all(joined(upper, lower), used) or _names_all(upper, used):
        return False
    names = list(filter(None, lower))
    if len(set(names)) < len(names):
        return True
    if not upper_is_title:
        return len(set(upper) - {""}) <= (1 - _OFTEN_NAMELESS) * len(used)
    # The lower row would do, but for the columns that only the upper one names. A title has no spans.
    alone = sum(not lower[place] for place in used)
    labels = [block for block, name in zip(_blocks(upper, lower), lower, strict=True) if block and name]
    spans = [len(list(run)) for _, run in groupby(labels)]
    return alone > 0 and min(spans, default=0) > 1 and max(alone, len(spans)) > 1


def _names_all(names: list[str], used: list[int]) -> bool:
    return len({names[place] for place in used} - {""}) == len(used)


def numbers_its_blocks(upper: list[str], lower: list[str]) -> bool:
    """Whether the lower row counts 1, 2, 3 under each label, as a questionnaire's items do. They look like answers."""
    pairs = [(block, name) for block, name in zip(_blocks(upper, lower), lower, strict=True) if name.isdecimal()]
    runs = [[int(name) for _, name in run] for _, run in groupby(pairs, key=lambda pair: pair[0])]
    return len(runs) > 1 and all(len(run) >= _FEWEST_NUMBERED and run == list(range(1, len(run) + 1)) for run in runs)


def joined_header(names: list[str], lower: list[str], settings: Settings) -> Change:
    changed = [name for name, short in zip(names, lower, strict=True) if short and name != short]
    message = f"The header has two rows. They were joined, into names such as {quoted(changed[:2])}."
    undo = Fix("Use one header row", {"header_rows": 1})
    return Change("joined-header", message, (), len(changed), undo, "user" if settings.header_rows else "guess")
