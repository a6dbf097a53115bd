"""Whether two columns that agree have had enough chances to disagree."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .names import are_related

# Two rare symptoms can occur in the same few people, and two easy questions be failed by the same few pupils.
_FEWEST_TELLING_ROWS = 10
_FEWEST_IF_NAMED_ALIKE = 2


def telling_rows(data: NDArray[Any]) -> int:
    """The rows that do not hold the commonest value. ``data`` has no gaps."""
    return len(data) - int(np.unique(data, return_counts=True)[1].max(initial=0))


def are_enough(rows: int, a: str, b: str) -> bool:
    """``rows`` are the telling ones in which the columns of these names agree."""
    return rows >= _FEWEST_TELLING_ROWS or (rows >= _FEWEST_IF_NAMED_ALIKE and are_related(a, b))
