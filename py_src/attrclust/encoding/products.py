"""Sums of cross-products of centred attributes: the only step that goes through all the rows."""

import math
from collections.abc import Iterator

import numpy as np

from ..base.aliases import Floats, Ints, Progress, Sizes, quiet
from ..base.matrices import gram
from .blocks import Block, owners, starts

# A piece fits the processor's cache, and is long enough to be worth a call for each block.
_PIECE_CELLS = 400_000
_SHORTEST_PIECE = 512
_LONGEST_PIECE = 16_384
# Up to this many rows, spelling out one-hot columns costs less than a count for each pair of columns.
_SHORT = 2_000


def pieces(blocks: list[Block], count: int) -> Iterator[tuple[slice, Floats]]:
    """Runs of rows as centred attributes x rows, times the roots of their weights, in one reused buffer."""
    edges = starts(blocks).tolist()
    step = min(count, max(_SHORTEST_PIECE, min(_LONGEST_PIECE, _PIECE_CELLS // max(edges[-1], 1))))
    buffer = np.empty(edges[-1] * step)
    for first in range(0, count, step):
        rows = slice(first, min(first + step, count))
        piece = buffer[: edges[-1] * (rows.stop - first)].reshape(edges[-1], rows.stop - first)
        for block, start, stop in zip(blocks, edges, edges[1:], strict=False):
            block.centred(rows, piece[start:stop])
        if blocks and blocks[0].weights is not None:
            piece *= np.sqrt(blocks[0].weights[rows])
        yield rows, piece


def is_counted(block: Block) -> bool:
    """Whether the block's products come from counts, so that its 0/1 matrix is never built."""
    return block.coding == "one-hot" and len(block) > _SHORT and block.weights is None


def spelled_attributes(blocks: list[Block]) -> Ints:
    """The positions of the attributes whose blocks are not counted."""
    return np.flatnonzero(np.array([not is_counted(block) for block in blocks])[owners(blocks)])


def cross_products(blocks: list[Block], progress: Progress = quiet, task: str = "Correlating") -> Floats:
    """Attributes x attributes. A missing value counts as its attribute's mean."""
    count, width = len(blocks[0]), int(starts(blocks)[-1])
    spelled, bundles = spelled_attributes(blocks), _bundles(blocks)
    inner = np.zeros((len(spelled), len(spelled)))
    sums = [np.zeros((len(spelled), bundle.size)) for bundle in bundles]
    share = len(spelled) / width
    for rows, piece in pieces([block for block in blocks if not is_counted(block)], count):
        inner += gram(piece)
        for bundle, totals in zip(bundles, sums, strict=True):
            slots = bundle.slots[rows].astype(np.intp)
            for total, values in zip(totals, piece, strict=True):
                total += np.bincount(slots, values, bundle.size)
        progress(task, share * rows.stop / count)
    if not bundles:
        return inner
    result = np.empty((width, width))
    result[np.ix_(spelled, spelled)] = inner
    for done, (bundle, totals) in enumerate(zip(bundles, sums, strict=True), 1):
        slots, so_far = bundle.slots.astype(np.intp), bundles[:done]
        by_slot = bundle.centre(np.concatenate([totals, *(other.joint(slots, bundle.size) for other in so_far)]).T).T
        # The products with later bundles are left for those to fill in.
        products, start = np.zeros((width, len(bundle.attributes))), len(spelled)
        products[spelled] = by_slot[:start]
        for other in so_far:
            products[other.attributes] = other.centre(by_slot[start : start + other.size])
            start += other.size
        result[:, bundle.attributes], result[bundle.attributes] = products, products.T
        progress(task, share + (1 - share) * (done / len(bundles)) ** 2)
    return result


class _Bundle:
    """One-hot columns that are counted in one pass, as one column with a slot for each combination of classes."""

    def __init__(self, blocks: list[Block], attributes: Ints) -> None:
        self.blocks, self.attributes = blocks, attributes
        self.shape = [block.classes + 1 for block in blocks]
        self.size = math.prod(self.shape)
        self.slots = np.zeros(len(blocks[0]), np.int16)
        for block, size in zip(blocks, self.shape, strict=True):
            assert block.codes is not None
            # The first of a column's slots takes its missing rows.
            self.slots *= size
            self.slots += block.codes + 1

    def joint(self, slots: Ints, size: int) -> Ints:
        """Own slots x another bundle's: the rows in both."""
        cells = self.slots.astype(np.intp)
        cells *= size
        cells += slots
        return np.bincount(cells, minlength=self.size * size).reshape(self.size, size)

    def centre(self, by_slot: Sizes) -> Floats:
        """Turn sums within each slot (slots x anything) into products with the centred indicators."""
        parts, before = [], 1
        for block, size in zip(self.blocks, self.shape, strict=True):
            by_class = by_slot.reshape(before, size, self.size // (before * size), by_slot.shape[1]).sum((0, 2))[1:]
            parts.append(by_class - np.outer(block.mean, by_class.sum(axis=0)))
            before *= size
        return np.concatenate(parts)


def _bundles(blocks: list[Block]) -> list[_Bundle]:
    """The counted blocks, in runs so short that the table of two runs has fewer cells than there are rows."""
    runs: list[list[int]] = []
    room, owner = 0, owners(blocks)
    for position, block in enumerate(blocks):
        if is_counted(block):
            if room <= block.classes:
                runs.append([])
                room = math.isqrt(len(block) // 2)
            runs[-1].append(position)
            room //= block.classes + 1
    return [_Bundle([blocks[i] for i in run], np.flatnonzero(np.isin(owner, run))) for run in runs]
