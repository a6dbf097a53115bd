"""How often shuffled columns give a link as strong as a cluster's.

A cluster's evidence is the strongest link between two of its attributes from different columns. It is compared with
the strongest link anywhere in each shuffled table (Westfall and Young's maximum statistic). No cluster that any
rotation could find in that table has more, so the p-value allows for the whole search, and no shuffle is rotated.
"""

from dataclasses import replace

import numpy as np

from ..base.aliases import Floats, Ints, Progress, Sizes
from ..encoding.blocks import Block, owners, starts
from ..encoding.ranks import ranked
from ..encoding.sample import Sample

_HEAVY = 1.5


def chances(
    sample: Sample, clusters: list[list[int]], shuffles: int, rng: np.random.Generator, turned: bool, progress: Progress
) -> list[float]:
    """A p-value for each list of attributes. Classes of one column alone get 1."""
    if not clusters:
        return []
    # A few extreme values would drown the link of two skewed columns, or fake one. Their ranks do neither.
    heavy = [block.values is not None and _tails(block)[0] > _HEAVY for block in sample.blocks]
    sample = replace(sample, blocks=[ranked(b) if h else b for b, h in zip(sample.blocks, heavy, strict=True)])
    # Any statistic gives a valid test, and Pearson's is the quickest.
    sample = replace(sample, polychoric=False)
    # Without a fitted coding, ranks and tails do not depend on the order of the rows.
    sample = sample.refit() if sample.fitted else sample.final()
    blocks, correlations = sample.final().blocks, sample.correlations()
    tails, owner, edges = np.concatenate([_tails(block) for block in blocks]), owners(blocks), starts(blocks)
    observed = _links(correlations.matrix, correlations.shared, tails, owner, len(sample))
    evidence = np.array([observed[np.ix_(members, members)].max() for members in clusters])
    strongest: list[float] = []
    for matrices, shared, fitted in sample.shuffled(shuffles, rng, turned):
        progress("Shuffling columns", len(strongest) / shuffles)
        shuffled_tails = np.tile(tails, (len(matrices), 1)) if fitted else tails
        for i, (values, sizes) in fitted.items():
            shuffled_tails[:, edges[i]] = _of_classes(values, sizes)
        strongest += _links(matrices, shared, shuffled_tails, owner, len(sample)).max(axis=(1, 2)).tolist()
    beaten = (np.array(strongest)[:, None] >= evidence * (1 - 1e-9)).sum(axis=0)
    return [float(p) for p in (beaten + 1) / (shuffles + 1)]


def _links(matrix: Floats, shared: Floats | None, tails: Floats, owner: Ints, count: int) -> Floats:
    """Attributes x attributes: about -log of each correlation's own tail probability; 0 within a column.

    Two rare classes that meet in one row correlate perfectly, and shuffles make that often. Bennett's exponent, with
    the jump size taken from the kurtoses, discounts them; for ordinary attributes it is n r^2 / 2.
    """
    rows = count if shared is None else shared[..., owner, :][..., owner]
    jump = np.maximum(tails[..., None] * tails[..., None, :], 1e-2)
    reach = jump * np.abs(matrix)
    links = rows * ((1 + reach) * np.log1p(reach) - reach) / jump**2
    return np.where(owner[:, None] == owner, 0, links)


def _tails(block: Block) -> Floats:
    """The root of each attribute's excess kurtosis; 0 if it has none."""
    if block.values is not None:
        squares = ((block.values[~np.isnan(block.values)] - block.mean) / (block.scale or 1)) ** 2
        second, fourth = (np.array([moment.sum() / max(len(squares), 1)]) for moment in (squares, squares**2))
    elif block.table is None:
        second = block.mean * (1 - block.mean)
        fourth = second * (1 - 3 * second)
    else:
        return _of_classes(block.table.T, block.sizes)
    return _excess(second, fourth)


def _of_classes(values: Floats, sizes: Sizes) -> Floats:
    """The classes are the last axis."""
    shares = sizes / np.maximum(sizes.sum(axis=-1, keepdims=True), 1)
    squares = (values - (shares * values).sum(axis=-1, keepdims=True)) ** 2
    return _excess((shares * squares).sum(axis=-1), (shares * squares**2).sum(axis=-1))


def _excess(second: Floats, fourth: Floats) -> Floats:
    return np.asarray(np.sqrt(np.maximum(fourth / np.where(second > 0, second**2, np.inf) - 3, 0)))
