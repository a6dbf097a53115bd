"""Remembers which number each short cell stands for.

Most measurements have few digits, so a large file holds the same cells over and over. To look one up costs about two
thirds as much as to parse it.
"""

import numpy as np

from ....base.aliases import Floats, Ints
from .spans import Spans, hashed

_SLOT_BITS = 17
# Side by side, so that one look-up fetches both.
_ENTRY = np.dtype([("cell", np.uint64), ("value", np.float64)])
# With a larger share of misses, to parse every cell is quicker. The first cells must miss, so some are not counted.
_MOST_MISSED_SHARE = 0.15
_FIRST_MISSES = 30_000


class NumberCache:
    """A hash table with one entry in each slot, which a newer one replaces."""

    def __init__(self, decimal: str) -> None:
        self._decimal = decimal
        # Every slot starts with the entry of an empty cell.
        self._entries = np.zeros(1 << _SLOT_BITS, _ENTRY)
        self._entries["value"] = np.nan
        self._asked = self._missed = 0

    def numbers(self, spans: Spans, starts: Ints, ends: Ints) -> Floats:
        """What ``Spans.numbers`` gives."""
        pays = self._missed <= _FIRST_MISSES + _MOST_MISSED_SHARE * self._asked
        cells = spans.as_words(starts, ends) if pays else None
        if cells is None:
            return spans.numbers(starts, ends, self._decimal)
        slots = hashed(cells, _SLOT_BITS)
        entries = self._entries.take(slots, mode="clip")
        missed = np.flatnonzero(entries["cell"] != cells)
        if len(missed):
            parsed = np.empty(len(missed), _ENTRY)
            parsed["cell"], parsed["value"] = cells[missed], spans.numbers(starts[missed], ends[missed], self._decimal)
            entries.put(missed, parsed)
            self._entries.put(slots[missed], parsed)
        self._asked += len(cells)
        self._missed += len(missed)
        return np.asarray(entries["value"])
