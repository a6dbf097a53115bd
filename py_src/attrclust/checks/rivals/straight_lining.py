"""People who give one answer throughout make all ratings correlate, and part reversed ones from their scale."""

import numpy as np

from ...base.notices import Fix, Notice, counted
from ...columns.ratings import straight_lined_rows
from .causes import Searched, Suspicion

# A smaller share of the rows shifts no correlation by more than about 0.02.
_LEAST_SHARE = 0.01


def suspicions(found: Searched) -> list[Suspicion]:
    if found.settings.skip_straight_lines:
        return []
    prepared = found.prepared
    count = int(np.count_nonzero(straight_lined_rows(prepared.used, prepared.count)))
    # Where most rows do it, that is how the questions are answered.
    if count < _LEAST_SHARE * prepared.count or 2 * count > prepared.count:
        return []
    message = (
        f"In {counted(count, 'row')} ({count / prepared.count:.0%}), nearly every question has the same answer. "
        "Those people may not have read the questions, and you can leave them out."
    )
    return [
        Suspicion(
            Notice("straight-lining", message, fix=Fix("Leave those rows out", {"skip_straight_lines": True})),
            cause="careless answers",
            reading="Without careless rows",
            advice=f"Prefer it if you do not trust the {counted(count, 'row')} with one answer throughout.",
            distorts=True,
        )
    ]
