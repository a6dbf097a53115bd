"""The paper's test for classes of equal size, tied ranks, and Spearman correlations with gaps."""

import numpy as np

from ..base.aliases import Floats, Ints, Progress, Sizes
from .blocks import Block, owners


def has_equal_classes(sizes: Sizes) -> bool:
    return len(set(sizes.tolist())) < len(sizes)


def tied_ranks(values: Floats, sizes: Sizes | None = None) -> Floats:
    """The rank of each value, counting it ``sizes`` times; equal values share their mean rank. NaN stays NaN."""
    order = np.argsort(values)
    ordered = values[order]
    first = np.flatnonzero(np.concatenate([[True], ordered[1:] != ordered[:-1]]))
    runs = np.diff(first, append=len(values))
    tied = runs if sizes is None else np.add.reduceat(sizes[order], first)
    ranks = np.empty(len(values))
    ranks[order] = np.repeat(np.cumsum(tied) - (tied - 1) / 2, runs)
    ranks[np.isnan(values)] = np.nan
    return ranks


def ranked(block: Block) -> Block:
    """The block with ranks for values. Ranking 0/1 attributes would change no correlation, so they stay."""
    if block.values is not None:
        return Block(block.coding, tied_ranks(block.values, block.weights), weights=block.weights)
    if block.table is None or block.coding == "multi-choice":
        return block
    return block.valued(tied_ranks(block.table[:, 0].round(9), block.sizes))


def distinct_codes(values: Floats) -> tuple[Floats, Ints]:
    """The different values, rising, and each row's place among them; -1 where it has none."""
    absent = np.isnan(values)
    known = np.unique(values[~absent])
    return known, np.where(absent, -1, np.searchsorted(known, values))


def pairwise_spearman(blocks: list[Block], matrix: Floats, progress: Progress) -> Floats:
    """The matrix, with each known correlation of a column that has gaps made from ranks among the rows shared."""
    coded = [distinct_codes(values)[1] for block in blocks for values in block.spelled_out().T]
    owner, weights, matrix = owners(blocks), blocks[0].weights, matrix.copy()
    for a, first in enumerate(coded):
        progress("Ranking each pair", a / len(coded))
        for b, second in enumerate(coded[:a]):
            if matrix[a, b] and (blocks[owner[a]].gaps or blocks[owner[b]].gaps):
                rows = np.flatnonzero((first >= 0) & (second >= 0))
                shared_weights = None if weights is None else weights[rows]
                x, y = _standard_ranks(first[rows], shared_weights), _standard_ranks(second[rows], shared_weights)
                matrix[a, b] = matrix[b, a] = np.clip((x if shared_weights is None else x * shared_weights) @ y, -1, 1)
    return matrix


def _standard_ranks(codes: Ints, weights: Floats | None) -> Floats:
    sizes = np.bincount(codes, weights)
    ranks = sizes.cumsum() - sizes / 2 - sizes.sum() / 2
    return np.asarray((ranks / (np.sqrt(sizes @ ranks**2) or 1))[codes])
