"""The passes that sum cross-products, and draw the checks' sample. Blocks here hold the whole table's statistics."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from ...base.aliases import Floats, Ints
from ...encoding.blocks import NOMINAL, Block, owners, starts
from ...encoding.correlation import Correlations, normalised, over_shared_rows, pair_by_pair
from ...encoding.optimal import best_values, fitted_classes, whitened
from ...encoding.products import cross_products
from .coding import Plan
from .passes import map_reduce

SAMPLE_ROWS = 10_000


@dataclass(frozen=True, eq=False)
class Coded:
    """A partition's blocks, centred on the whole table's means, so that their sums add up."""

    plan: Plan
    blocks: list[Block]
    lookups: list[Ints | None]
    """From a reader's codes to the block's."""

    def of(self, part: pd.DataFrame) -> list[Block]:
        columns, weights, _ = self.plan.rows(part)
        found = []
        for block, lookup, data in zip(self.blocks, self.lookups, columns, strict=True):
            own: dict[str, Any] = {"values": data} if lookup is None else {"codes": lookup[data.astype(np.intp)]}
            found.append(replace(block, weights=weights, **own))
            vars(found[-1]).update(mean=block.mean, ends=block.ends)
            vars(found[-1]).update({} if lookup is None else {"_centred_table": block._centred_table})
        return found


@dataclass(frozen=True)
class Sums:
    parts: list[Floats]
    """The cross-products; and with gaps, what ``over_shared_rows`` gives."""
    keys: Floats
    rows: list[Any]
    """The sample: the rows with the lowest random keys. One array for each block, and then the weights."""

    def __add__(self, other: "Sums") -> "Sums":
        if not (self.parts and other.parts):
            return self if self.parts else other
        rows = [np.concatenate(pair) for pair in zip(self.rows, other.rows, strict=True)]
        return _bounded(list(map(np.add, self.parts, other.parts)), np.concatenate([self.keys, other.keys]), rows)


def _bounded(parts: list[Floats], keys: Floats, rows: list[Any]) -> Sums:
    kept = np.sort(np.argsort(keys)[:SAMPLE_ROWS])
    return Sums(parts, keys[kept], [own[kept] for own in rows])


def _sums(coded: Coded, gaps: bool, seed: int | None, part: pd.DataFrame, number: int) -> Sums:
    blocks = coded.of(part)
    if not len(blocks[0]):
        return Sums([], np.empty(0), [])
    parts = [cross_products(blocks)]
    parts += over_shared_rows(blocks, np.diag(parts[0])) if gaps else ()
    if seed is None:
        return Sums(parts, np.empty(0), [])
    rows = [block.codes if block.values is None else block.values for block in blocks]
    rows += [] if blocks[0].weights is None else [blocks[0].weights]
    return _bounded(parts, np.random.default_rng([seed, 5, number]).random(len(blocks[0])), rows)


def with_optimal_values(frame: Any, coded: Coded) -> Coded:
    blocks, opened, lookups = coded.blocks, list(coded.blocks), list(coded.lookups)
    if not any(block.coding == "optimal" for block in blocks):
        return coded
    for i, block in enumerate(blocks):
        if block.coding in NOMINAL:
            joined = fitted_classes(block.sizes)
            opened[i] = Block("one-hot", None, joined, block.classes, None, block.sizes * 1.0)
            lookups[i] = np.append(joined, -1)[lookups[i]]
    products = map_reduce(frame, partial(_sums, Coded(coded.plan, opened, lookups), False, None), Sums.__add__).parts[0]
    roots = {i: np.sqrt(opened[i].sizes) for i, block in enumerate(blocks) if block.coding in NOMINAL}
    found = whitened(products, blocks, starts(opened), roots)
    fitted = [b.valued(best_values(found, i, b.sizes)) if b.coding == "optimal" else b for i, b in enumerate(blocks)]
    return replace(coded, blocks=fitted)


def correlations(
    frame: Any, coded: Coded, gaps: bool, worth: float, rows: float, seed: int
) -> tuple[Correlations, list[Block]]:
    """Also the sample's blocks. ``worth`` turns weight into effective ``rows``."""
    sums = map_reduce(frame, partial(_sums, coded, gaps, seed), Sums.__add__)
    weights = sums.rows[-1] if coded.plan.weights else None
    sample = [
        Block("numeric", data, weights=weights)
        if block.values is not None
        else replace(block, codes=data, weights=weights)
        for block, data in zip(coded.blocks, sums.rows, strict=False)
    ]
    if not gaps:
        return Correlations(normalised(sums.parts[0])), sample
    products, shared, totals, squared = sums.parts
    return Correlations(*pair_by_pair(products, shared, totals, squared, owners(coded.blocks), worth, rows)), sample
