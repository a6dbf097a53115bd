"""The setting ``hold_back``: half of the people take no part in the search, so that they can test its scales."""

import numpy as np

from ..base.aliases import Bools
from ..base.changes import Change
from ..base.notices import Fix
from ..base.settings import Settings
from ..columns.column import Column
from ..reading.table import Table
from .persons import persons_of

_USE_ALL = Fix("Use every row", {"hold_back": False})
# The checks draw from the streams before it.
_STREAM = 4


def held_back_rows(table: Table, columns: list[Column], settings: Settings) -> Bools:
    """They depend on the seed and on who is who, and so stay the same whatever else is changed."""
    rows = np.arange(table.rows)
    persons = persons_of(table, rows, columns, settings)
    if persons is None:
        persons = rows
    count = int(persons.max(initial=-1)) + 1
    return np.asarray(np.random.default_rng([settings.seed, _STREAM]).permutation(count)[persons] < count // 2)


def holding_back(rows: int, width: int, settings: Settings) -> Change:
    message = f"Held back {rows:,} rows to test the fit. The other figures are of the rest, and every row is scored."
    summary = (
        f"Before exploring, we held back a random half of the people ({rows:,} rows, seed {settings.seed}). "
        "The clusters, loadings and reliabilities are of the other half."
    )
    return Change("held-back-rows", message, (), rows * width, _USE_ALL, "user", summary=summary)
