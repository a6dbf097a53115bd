"""What the engine tells its user: errors that stop a run, and notices that go with a result."""

import difflib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from .aliases import Json

Level = Literal["info", "warning"]


@dataclass(frozen=True)
class Fix:
    """A change of settings that answers a notice or an error."""

    label: str
    settings: Json

    def to_dict(self) -> Json:
        return {"label": self.label, "settings": self.settings}


HIERARCHICAL = Fix("Use the hierarchical method", {"method": "hierarchical"})


def column_fix(label: str, names: Iterable[str], **settings: object) -> Fix:
    return Fix(label, {"columns": dict.fromkeys(names, settings)})


@dataclass(frozen=True)
class Notice:
    """Something done to the data (``info``), or a reason to doubt the result (``warning``)."""

    code: str
    message: str
    columns: tuple[str, ...] = ()
    level: Level = "warning"
    fix: Fix | None = None
    covered_by: str | None = None
    """The code of a notice that points the same way, and is shown to people in this one's place."""
    dismiss: Fix | None = None
    """It makes the notice a question. ``fix`` answers yes, and this answers no."""

    def to_dict(self) -> Json:
        fix: Json = {"fix": self.fix.to_dict()} if self.fix else {}
        fix |= {"dismiss": self.dismiss.to_dict()} if self.dismiss else {}
        fix |= {"covered_by": self.covered_by} if self.covered_by else {}
        return {"code": self.code, "message": self.message, "columns": list(self.columns), "level": self.level, **fix}


def one_for_each_cause(notices: list[Notice]) -> list[Notice]:
    """Those of one code as one: the first in full, and the other columns by name. One fix mends them all."""
    causes: dict[str, list[Notice]] = {}
    for notice in notices:
        causes.setdefault(notice.code, []).append(notice)
    return [_as_one(*same) for same in causes.values()]


def _as_one(first: Notice, *rest: Notice) -> Notice:
    if not rest:
        return first
    others = [name for notice in rest for name in notice.columns]
    fixes = [notice.fix for notice in (first, *rest) if notice.fix]
    fix = fixes[0] if fixes else None
    if fix and all(each.settings.keys() == {"columns"} for each in fixes):
        label = fix.label if len({each.label for each in fixes}) == 1 else f"{fix.label}, and likewise for the others"
        fix = Fix(label, {"columns": {name: edit for each in fixes for name, edit in each.settings["columns"].items()}})
    message = f"{first.message} Likewise in {quoted(others)}."
    return replace(first, message=message, columns=(*first.columns, *others), fix=fix)


class InputError(ValueError):
    """A fault in the data or the settings. ``code`` is stable; the message gives the cause and the remedy."""

    def __init__(self, code: str, message: str, fix: Fix | None = None) -> None:
        super().__init__(code, message, fix)
        self.code = code
        self.message = " ".join(message.splitlines())
        self.fix = fix

    def __str__(self) -> str:
        return self.message


def listing(items: Sequence[str], most: int = 6, last: str = "and") -> str:
    """Join items as a sentence does, counting those beyond ``most``."""
    shown = [*items[:most], f"{len(items) - most:,} more"] if len(items) > most else list(items)
    return "".join(shown) if len(shown) < 2 else f"{', '.join(shown[:-1])} {last} {shown[-1]}"


def quote(text: str) -> str:
    flat = " ".join(text.splitlines())
    # Paths and a survey's questions differ at their ends, so the middle gives way.
    return f"“{flat if len(flat) <= 80 else flat[:44] + '…' + flat[-35:]}”"


def quoted(items: Iterable[str], most: int = 6) -> str:
    return listing([quote(item) for item in items], most)


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 'es' if noun.endswith('s') else 's'}"


def did_you_mean(name: str, known: Iterable[str]) -> str | None:
    """The question that offers the nearest of the known names, if any is near."""
    near = difflib.get_close_matches(name, list(known), 1)
    return f"Did you mean {quote(near[0])}?" if near else None
