"""Values that drift from row to row correlate by chance far more than independent rows would, and resamples agree."""

import numpy as np

from ...base.aliases import Floats
from ...base.matrices import gram
from ...base.notices import Notice, quoted
from ...encoding.blocks import NOMINAL, Block
from ...encoding.correlation import normalised
from .causes import Searched, Suspicion

# From this correlation of neighbouring rows on, two columns tell less than half as much as their rows suggest.
_DRIFTING = 0.6
# From this one on, they tell under a fifth. Rows that are merely sorted by a group do not reach it.
_PLAINLY_DRIFTING = 0.85
# A shorter run of rows does not show it, and a longer one adds nothing.
_FEWEST_ROWS, _MOST_ROWS = 20, 2_000
_TINY = 1e-12


def suspicions(found: Searched) -> list[Suspicion]:
    sample = found.sample
    # One person's rows are alike too, and the checks allow for that.
    if sample.persons is not None or len(sample) < _FEWEST_ROWS:
        return []
    groups = list(found.level.groups["absolute"].values())
    places = [place for group in groups for place in group if sample.blocks[sample.owners[place]].values is not None]
    if len(places) < 2:
        return []
    values = np.array([_centred(sample.blocks[sample.owners[place]]) for place in places])
    serial = _serial_correlations(values)
    if np.count_nonzero(serial > _DRIFTING) < 2:
        return []
    serial = np.minimum(serial, _serial_correlations(_within_sort_keys(values, sample.with_covariates().blocks)))
    drifting, plainly = (set(np.array(places)[serial > limit].tolist()) for limit in (_DRIFTING, _PLAINLY_DRIFTING))
    affected = [
        place for group in groups if len(drifting.intersection(group)) > 1 for place in group if place in drifting
    ]
    if not affected:
        return []
    correlation = found.space.correlation.copy()
    steps = np.diff(values[[places.index(place) for place in affected]])
    correlation[np.ix_(affected, affected)] = normalised(gram(steps))
    names = tuple(found.space.attributes[place].column for place in sorted(affected))
    message = (
        f"The values of {quoted(names, 4)} drift from row to row, as in a time series. Such columns often correlate "
        "by chance, however firm they look. Analyse their changes from one row to the next instead."
    )
    is_plain = any(2 * len(plainly.intersection(group)) > len(group) for group in groups)
    notice = Notice("drifting-rows", message, names)
    return [Suspicion(notice, "drift over time", distorts=is_plain, is_plain=is_plain, correlation=correlation)]


def _centred(block: Block) -> Floats:
    """The first rows, on a scale that cannot overflow. A gap has the last value before it."""
    values = block.spelled_out(slice(_MOST_ROWS))[:, 0] / (block.scale or 1)
    if block.gaps:
        present = ~np.isnan(values)
        values = values[np.maximum.accumulate(np.where(present, np.arange(len(values)), present.argmax()))]
    return np.asarray(np.nan_to_num(values - values.mean()))


def _serial_correlations(values: Floats) -> Floats:
    """By von Neumann's ratio. Runs of one value are a sign of sorted groups, or of gaps, and do not count as steps."""
    steps = np.diff(values)
    taken = np.count_nonzero(np.abs(steps) > _TINY, axis=1)
    half_step = np.einsum("ij,ij->i", steps, steps) / np.maximum(taken, 1) / 2
    return np.where(taken >= _FEWEST_ROWS - 1, 1 - half_step / np.maximum(values.var(axis=1), _TINY**2), 0)


def _within_sort_keys(values: Floats, blocks: list[Block]) -> Floats:
    """Less what follows from a column by which the rows are sorted. One that rises evenly counts time, and is none."""
    for block in blocks:
        key = block.codes[:_MOST_ROWS] if block.codes is not None else _centred(block)
        steps = np.diff(key.astype(float))
        runs = np.concatenate([[0], np.cumsum(steps != 0)])
        if block.coding in NOMINAL:
            is_sorted = runs[-1] < block.classes
        else:
            is_sorted = ((steps >= 0).all() or (steps <= 0).all()) and not np.allclose(steps, steps[0])
        if not is_sorted:
            continue
        if runs[-1] * _FEWEST_ROWS < len(runs):
            values = values - np.array([np.bincount(runs, row) / np.bincount(runs) for row in values])[:, runs]
        else:
            key = key - key.mean()
            values = values - np.outer(values @ key / (key @ key), key)
    return values
