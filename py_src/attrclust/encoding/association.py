"""Finds associations that coding classes by their size has hidden."""

from typing import NamedTuple

import numpy as np

from ..base.aliases import Floats
from ..base.notices import Fix, Notice, listing, quote
from ..base.numerics import chi2_tail
from ..base.settings import Settings
from .blocks import NOMINAL, Block, effective_rows
from .optimal import Spaces, spaces
from .sample import Sample

# These bound the work. A clear loss shows well within them.
_ROWS = 2_000
_MOST_CLASSES = 100
_MOST_COORDINATES = 2_500
# A loss is clear if it is a tenth of the variance or more, at least half of what is there, and beyond chance.
_LOST = 0.1
_FALSE_ALARMS = 0.01


class HiddenLink(NamedTuple):
    first: int
    second: int
    best: float
    """The squared correlation that the best class values would give these two blocks."""
    seen: float
    """The one that their coding reaches."""


def hidden_association(sample: Sample, names: list[str], settings: Settings) -> list[Notice]:
    """Compares each size-coded column's correlations with the best that any class values could reach."""
    if not any(map(_can_hide, sample.blocks)):
        return []
    blocks = sample.at_most(_ROWS, 0).final().blocks
    sizes = np.array([block.classes if block.coding in NOMINAL else block.width for block in blocks])
    narrow = np.argsort(sizes, kind="stable")
    kept = np.sort(narrow[(sizes[narrow] <= _MOST_CLASSES) & (sizes[narrow].cumsum() <= _MOST_COORDINATES)]).tolist()
    if len(kept) < 2:
        return []
    blocks, names = [blocks[i] for i in kept], [names[i] for i in kept]
    losses = sorted(_losses(blocks), key=lambda loss: round(loss.seen - loss.best, 7))
    if not losses:
        return []
    a, b, best, seen = losses[0]
    coded = list(dict.fromkeys(names[i] for loss in losses for i in (loss.first, loss.second) if _can_hide(blocks[i])))
    others = [f"{quote(names[i])} with {quote(names[j])}" for i, j, *_ in losses[1:]]
    message = (
        f"Coding classes by their size hides an association: {quote(names[a])} and {quote(names[b])} share up to "
        f"{best:.0%} of their variance, but only {seen:.0%} as coded. Clusters may be missing or incomplete."
    )
    if others:
        message += f" Likewise {listing(others, 2)}."
    pinned = {name: {"coding": "optimal"} for name in coded if settings.column(name).coding}
    fix = Fix("Use optimal coding", {"nominal": "optimal", **({"columns": pinned} if pinned else {})})
    return [Notice("hidden-association", message, tuple(dict.fromkeys([names[a], names[b], *coded])), fix=fix)]


def _can_hide(block: Block) -> bool:
    return block.coding == "cardinality" and block.classes > 2


def _losses(blocks: list[Block]) -> list[HiddenLink]:
    bases = spaces(blocks)
    first = bases.edges[:-1]
    # All the squared canonical correlations of a pair, summed: a bound on the largest, and a chi-squared statistic.
    total = np.add.reduceat(np.add.reduceat(bases.overlap**2, first, axis=0), first, axis=1)
    dof = [
        max(1, int(np.count_nonzero(bases.roots[i])) - 1) if i in bases.roots else b.width for i, b in enumerate(blocks)
    ]
    hiding = np.array([_can_hide(block) for block in blocks])
    tested = np.triu(hiding[:, None] | hiding, 1)
    alpha = _FALSE_ALARMS / max(1, int(tested.sum()))
    directions = [_direction(block, bases, i) for i, block in enumerate(blocks)]
    losses, effective = [], effective_rows(blocks[0])
    for a, b in np.argwhere(tested & (total > _LOST)).tolist():
        overlap = bases.overlap[bases.of(a), bases.of(b)]
        best = float(total[a, b] if 1 in overlap.shape else np.linalg.eigvalsh(overlap @ overlap.T)[-1])
        seen = float(((directions[a].T @ overlap @ directions[b]) ** 2).sum())
        rows = effective * (1 - max(blocks[a].gaps, blocks[b].gaps) / len(blocks[a]))
        if best - seen >= max(_LOST, seen) and chi2_tail(rows * best, dof[a] * dof[b]) < alpha:
            losses.append(HiddenLink(a, b, best, seen))
    return losses


def _direction(block: Block, bases: Spaces, position: int) -> Floats:
    """The part of the block's space that its coding reaches, as orthonormal columns."""
    if position not in bases.roots or block.table is None or block.classes == 2:
        return np.eye(bases.edges[position + 1] - bases.edges[position])
    root, values = bases.roots[position], block.table[:, 0]
    direction = root * (values - root**2 @ values / max(float(root @ root), 1))
    return np.asarray(direction[:, None] / (np.linalg.norm(direction) or 1))
