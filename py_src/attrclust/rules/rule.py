"""The one shape of everything that changes the data."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

from ..base.notices import Fix, Notice
from ..base.settings import Settings

Subject = TypeVar("Subject")
Found = TypeVar("Found")


@dataclass(frozen=True)
class Rule(Generic[Subject, Found]):
    code: str
    stage: Literal["sheet", "cases", "cells", "column", "answers", "columns"]
    """When it runs, and so what its subject is. The registry tells."""
    detect: Callable[[Subject, Settings], Found | None]
    """What calls for a change, or something false. It changes nothing."""
    apply: Callable[[Subject, Found, Settings], Subject]
    """The subject as changed, with a ``Change`` among its findings."""
    setting: str | None = None
    """A flag that must be on. Any rule can also be named in ``skip_rules``."""
    in_partitions: bool = False
    """Whether it can do with each column's values, without their rows. If not, it is only told of."""
    if_not_applied: Callable[[Found], Notice] | None = None
    """What is then told, if there is better advice than the usual."""

    def is_on(self, settings: Settings) -> bool:
        return self.code not in settings.skip_rules and (self.setting is None or getattr(settings, self.setting))


def skipping(code: str, label: str, settings: Settings) -> Fix:
    """The undo of a rule that has no setting of its own."""
    return Fix(label, {"skip_rules": [*settings.skip_rules, code]})
