"""Lets one column stand for the others that store the same answers.

A copy correlates perfectly with its original. The pair then outweighs every real link, and forms a cluster of its own.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from ...base.notices import Fix, Notice, column_fix, counted, listing, quote
from ...base.settings import Settings
from ...columns.classes import MOST_LEVELS
from ...columns.column import Column
from ..rule import Rule
from ..typed import Typed
from .checkboxes import checkbox_copies
from .names import extends
from .recoded import recoded_pairs
from .rescaled import rescaled_pairs

# Labels that this many columns share are a battery's ratings, and their codes then tell the order.
_BATTERY = 3
_ORIGINALS_NAMED = 5
_USE_THEM = Fix("Use the copies too", {"merge_copies": False})


def _left_out(typed: Typed, original_of: dict[str, str], settings: Settings) -> Typed:
    """A copy whose type is set stays, and is pointed out."""
    kept = {name: original for name, original in original_of.items() if settings.column(name).type}
    left_out = {name: original for name, original in original_of.items() if name not in kept}
    notices = []
    if left_out:
        message = f"Left out {counted(len(left_out), 'column')} whose answers another column holds: {_told(left_out)}."
        notices.append(Notice("copied-columns", message, tuple(left_out), "info", _USE_THEM))
    if kept:
        notices.append(_kept_copies(kept, "They are used because their type is set"))
    return typed.changed({c.name: _as_copy(c, left_out[c.name]) for c in typed.columns if c.name in left_out}, *notices)


def _kept_copies(
    original_of: dict[str, str], why: str = "That shows in the first rows. In partitions they are kept"
) -> Notice:
    message = f"Some columns repeat others: {_told(original_of)}. {why}, and may form clusters of their own."
    fix = column_fix("Leave out the copies", original_of, type="excluded")
    return Notice("possible-copies", message, tuple(original_of), fix=fix)


def _detect(typed: Typed, settings: Settings) -> dict[str, str]:
    """For each copy, the name of the column that stands for it."""
    if settings.method != "hierarchical":
        return {}
    used = [column for column in typed.columns if column.type != "excluded" and column.varies]
    label_uses = Counter(level for column in used if column.type == "nominal" for level in column.levels[:MOST_LEVELS])
    original_of = checkbox_copies(used)
    single = [column for column in used if column.ticks is None and column.name not in original_of]
    for group in copy_groups(single):
        original = _original(group, label_uses, settings)
        original_of |= {column.name: original.name for column in group if column is not original}
    # A column with checkboxes of its own may itself be a copy.
    original_of = {name: original_of.get(original, original) for name, original in original_of.items()}
    copies = [column.name for column in used if column.name in original_of]
    # A table of nothing but copies of one column still gets its answer: that they belong together.
    if len(used) - len(copies) < 2:
        return {}
    return {name: original_of[name] for name in copies if name not in settings.scale_items}


def copy_groups(columns: list[Column]) -> list[list[Column]]:
    """Those of these columns that hold the same answers. None may be multi-choice."""
    return _groups(columns, [*recoded_pairs(columns), *rescaled_pairs(columns)])


def _told(original_of: dict[str, str]) -> str:
    copies_of: dict[str, list[str]] = {}
    for name, original in original_of.items():
        copies_of.setdefault(original, []).append(quote(name))
    parts = [f"{quote(original)} is also stored as {listing(copies, 3)}" for original, copies in copies_of.items()]
    if len(parts) > _ORIGINALS_NAMED:
        parts[_ORIGINALS_NAMED:] = [f"and likewise for {len(parts) - _ORIGINALS_NAMED:,} more"]
    return "; ".join(parts)


def _as_copy(column: Column, original: str) -> Column:
    reason, copy = "A copy of {}, which stands for it.", replace(column, copy_of=original)
    return copy.left_out(
        "copied-columns", reason.format(quote(original)), _USE_THEM, cause=reason.format("another column")
    )


def _groups(columns: list[Column], pairs: Iterable[tuple[Column, Column]]) -> list[list[Column]]:
    """The connected components of two columns or more, each in the table's order."""
    group_of: dict[Column, frozenset[Column]] = {}
    for a, b in pairs:
        joined = group_of.get(a, frozenset({a})) | group_of.get(b, frozenset({b}))
        group_of |= dict.fromkeys(joined, joined)
    members: dict[frozenset[Column], list[Column]] = {}
    for column in columns:
        if column in group_of:
            members.setdefault(group_of[column], []).append(column)
    return list(members.values())


def _original(group: list[Column], label_uses: Counter[str], settings: Settings) -> Column:
    """One whose type is set; or else the most telling type, the fewest gaps, "hope2" before "hope2_r", the first."""

    def preference(column: Column) -> tuple[bool, int, int, bool]:
        derived = any(extends(column.name, other.name) for other in group)
        return settings.column(column.name).type is None, _type_rank(column, label_uses), column.missing, derived

    return min(group, key=preference)


def _type_rank(column: Column, label_uses: Counter[str]) -> int:
    """Labels tell whether there is an order, which codes cannot. With two classes the type makes no difference."""
    if len(column.levels) <= 2:
        return 2
    if column.type == "ordinal":
        return 0
    in_a_battery = sum(label_uses[level] >= _BATTERY for level in column.levels) > len(column.levels) / 2
    return 3 if in_a_battery else 1


RULE = Rule("copied-columns", "columns", _detect, _left_out, "merge_copies", if_not_applied=_kept_copies)
