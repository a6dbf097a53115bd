"""Normal scores for measurements with heavy tails, in which a few rows would otherwise decide every correlation."""

import math
from functools import cache

import numpy as np

from ..base.aliases import Floats
from ..base.settings import Settings
from .blocks import Block
from .ranks import tied_ranks

INFINITY = 8.0
"""So many standard deviations stand for it."""
# A normal column has the kurtosis 3. Tails are heavy if theirs is two standard errors beyond this.
_HEAVY_KURTOSIS = 5.25
# Ranks harm a rating, and a count that is mostly zero: a measurement has many values, and none in most rows.
_FEWEST_VALUES = 12
_COMMONEST_SHARE = 0.3
# If over a twentieth of the rows lie this many deviations out, they are a second group, whose gap is worth keeping.
_FAR = 2.5
_FEW = 0.05
# Enough rows to judge the shape of a column.
_ROWS = 5_000


def heavy_blocks(blocks: list[Block], settings: Settings) -> frozenset[int]:
    """The positions of those that are to count by their normal scores."""
    if settings.method != "hierarchical" or not settings.normal_scores or settings.rank:
        return frozenset()
    return frozenset(place for place, block in enumerate(blocks) if _has_heavy_tails(block))


def _has_heavy_tails(block: Block) -> bool:
    if block.values is None or block.scale < 1e-300:
        return False
    mean, deviation = float(block.mean[0]), float(block.deviation[0])
    part = block.values[:: 1 + len(block) // _ROWS]
    if block.gaps:
        part = part[~np.isnan(part)]
    if len(part) < _FEWEST_VALUES:
        return False
    squares = ((part - mean) / deviation) ** 2
    # One wild value may lie outside the part, so the furthest counts on its own.
    furthest = max(abs(end - mean) for end in block.ends) / deviation
    kurtosis = max(float(squares @ squares) / len(part), furthest**4 / (len(block) - block.gaps))
    standard_error = math.sqrt(24 / len(part))
    if kurtosis <= _HEAVY_KURTOSIS + 2 * standard_error:
        return False
    if np.mean(squares > _FAR**2) > _FEW:
        return False
    counts = np.unique(part, return_counts=True)[1]
    return len(counts) >= _FEWEST_VALUES and int(counts.max()) <= _COMMONEST_SHARE * len(part)


def normal_scores(block: Block) -> Block:
    """Each value becomes the normal quantile at the middle of its rank."""
    assert block.values is not None
    shares = (tied_ranks(block.values, block.weights) - 0.5) / block.mass
    return Block(block.coding, normal_quantiles(shares), weights=block.weights)


def normal_quantiles(shares: Floats) -> Floats:
    """To five digits, by interpolation: the page's engine has no SciPy."""
    return np.interp(shares, *_normal_distribution())


@cache
def _normal_distribution() -> tuple[Floats, Floats]:
    quantiles = np.linspace(-INFINITY, INFINITY, 4001)
    return np.array([math.erfc(-z / math.sqrt(2)) / 2 for z in quantiles.tolist()]), quantiles
