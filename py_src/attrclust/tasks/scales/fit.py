"""The fit of the scales' confirmatory factor model, in figures and in words."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...base.aliases import Floats, Json
from ...base.notices import counted, quote
from ...base.numerics import chi2_tail
from ...base.settings import Settings
from ...checks.confirmatory import Confirmation, FitIndices, confirm
from ...checks.stability import CHANCE_LEVEL
from ...encoding.blocks import Block, effective_rows
from ...encoding.correlation import correlate
from ...encoding.sample import Sample
from ...methods.space import Space
from ...rows.gaps import case_weights
from ...rows.prepare import Prepared
from ..scoring.values import item_values
from . import Scale

# The least CFI, and the most RMSEA and SRMR, by the usual rules of thumb.
_GOOD = (0.95, 0.06, 0.08)
_FAIR = (0.90, 0.08, 0.10)
# With fewer complete rows than this share, they may be another kind of people than the rest.
_LEAST_COMPLETE = 0.5
_INDICES = ("cfi", "tli", "rmsea", "srmr", "chi_square", "df", "p")
# The usual least size of a confirmatory sample: in all, and for each item.
_ENOUGH_ROWS, _ROWS_AN_ITEM = 200, 5
_PAIRS_TOLD = 3
_PAIRWISE = "With gaps, each correlation uses the rows that have both of its columns, so the fit is approximate."
FLATTERY = "Fit flatters scales that were found or weeded in these same rows. Only new rows put them to a fair test."


class Evidence(NamedTuple):
    """What a model is fitted to."""

    correlation: Floats
    """The Pearson correlations of the scales' items, scale after scale."""
    rows: float | None
    basis: str
    """Which rows those are, unless they are all that the analysis used."""


def fit_of(scales: Sequence[Scale], space: Space, evidence: Evidence, flatters: bool) -> Json:
    """A figure that cannot be had is None."""
    items = _items(scales)
    names = [space.attributes[item].name for item in items]
    model = confirm(evidence.correlation, evidence.rows, [[items.index(i) for i in s.directions] for s in scales])
    sentences = [model.message, evidence.basis]
    if model.indices is not None and not model.message:
        sentences = [_in_words(model.indices), evidence.basis, FLATTERY if flatters else ""]
    return {
        **{name: getattr(model.indices, name, None) for name in _INDICES},
        "rmsea_interval": list(model.indices.rmsea_interval) if model.indices else None,
        "summary": " ".join(filter(None, sentences)),
        "outcome": model.outcome,
        "rows": evidence.rows,
        "scales": [scale.name for scale in scales],
        "ave": model.ave,
        "htmt": [[None if math.isnan(ratio) else ratio for ratio in ratios] for ratios in model.htmt.tolist()],
        "loadings": dict(zip(names, _as_scored(scales, model.loadings), strict=True)) if model.loadings else None,
        "misfit": _misfit(model, names, [scale.name for scale in scales for _ in scale.directions]),
    }


def _items(scales: Sequence[Scale]) -> list[int]:
    return [item for scale in scales for item in scale.directions]


def _as_scored(scales: Sequence[Scale], loadings: list[Floats]) -> list[float]:
    """Each factor runs with its scale's score, so a reversed item's loading is negative."""
    signs = [1 if values @ [*s.directions.values()] >= 0 else -1 for s, values in zip(scales, loadings, strict=True)]
    return [sign * value for sign, values in zip(signs, loadings, strict=True) for value in values.tolist()]


def _misfit(model: Confirmation, names: list[str], homes: list[str]) -> list[Json]:
    """Only the very worst pairs get a ``text``, and only if they are beyond chance among so many."""
    pairs = []
    for rank, ((first, second), index, closer) in enumerate(model.misfit):
        both = f"{quote(names[first])} and {quote(names[second])}"
        if not closer:
            text = f"{both} have less to do with each other than the scales imply."
        elif homes[first] == homes[second]:
            text = f"{both} share something beyond their scale, such as their wording. One of them may be enough."
        else:
            text = f"{both} are more closely linked than their two scales explain."
        is_told = rank < _PAIRS_TOLD and chi2_tail(index, 1) < CHANCE_LEVEL / math.comb(len(names), 2)
        pairs.append({"columns": [names[first], names[second]], "index": index, "text": text if is_told else None})
    return pairs


def in_the_rows_used(scales: Sequence[Scale], space: Space, sample: Sample | None) -> Evidence:
    """``sample`` holds all those rows, if they are at hand."""
    items = _items(scales)
    places = np.ix_(items, items)
    plain = (space.correlation if space.pearson is None else space.pearson)[places]
    if space.shared is None:
        return Evidence(plain, space.rows, "")
    if sample is not None:
        columns = np.unique(sample.owners[items])
        blocks = [sample.blocks[column] for column in columns]
        complete = _complete(blocks, len(items))
        if len(complete[0]) == len(sample):
            return Evidence(plain, effective_rows(blocks[0]), "")
        if len(complete[0]):
            within = np.searchsorted(np.flatnonzero(np.isin(sample.owners, columns)), items)
            basis = f"The fit is that of the {len(complete[0]):,} rows that have every column of the scales."
            return Evidence(correlate(complete).matrix[np.ix_(within, within)], effective_rows(complete[0]), basis)
    return Evidence(plain, float(space.shared[places].mean()), _PAIRWISE)


def in_the_rows_held_back(scales: Sequence[Scale], space: Space, prepared: Prepared, settings: Settings) -> Evidence:
    """Classes keep the values that the other rows gave them."""
    assert prepared.held_back is not None
    weights = case_weights(prepared.columns, settings.weights, prepared.held_back)
    rows = prepared.held_back if weights is None else weights > 0
    columns, attributes = {c.name: c for c in prepared.columns}, [space.attributes[item] for item in _items(scales)]
    blocks = [
        Block("numeric", item_values(a, columns[a.column])[rows], weights=None if weights is None else weights[rows])
        for a in attributes
    ]
    complete = _complete(blocks, len(attributes))
    used = complete if len(complete[0]) else blocks
    found = correlate(used, pairwise=True)
    count = effective_rows(used[0]) if found.shared is None else float(found.shared.mean())
    basis = [f"The fit is that of {counted(len(used[0]), 'held-back row')}, which had no part in making the scales."]
    if found.shared is not None:
        basis.append(_PAIRWISE)
    if count < (needed := max(_ENOUGH_ROWS, _ROWS_AN_ITEM * len(attributes))):
        basis.append(f"They are too few for a firm test, which needs about {needed:,}. Confirm it in a new sample.")
    return Evidence(found.matrix, count, " ".join(basis))


def _complete(blocks: list[Block], items: int) -> list[Block]:
    """In the rows that have every one of them; in no row, if those are too few to stand for all."""
    rows = np.flatnonzero(~np.any([block.absent(slice(None)) for block in blocks], axis=0))
    if len(rows) < len(blocks[0]) and (len(rows) < _LEAST_COMPLETE * len(blocks[0]) or len(rows) <= items):
        rows = rows[:0]
    weights = blocks[0].weights
    return [block.take(rows, None if weights is None else weights[rows]) for block in blocks]


def _in_words(indices: FitIndices) -> str:
    if _meets(indices, *_GOOD):
        return "The scales fit these answers well: each column goes with its own scale, and little is left over."
    if _meets(indices, *_FAIR):
        return "The scales fit these answers fairly well, though they leave some links between columns unexplained."
    return "The scales fit these answers poorly: some columns go together in ways that the scales do not allow for."


def _meets(indices: FitIndices, cfi: float, rmsea: float, srmr: float) -> bool:
    return indices.cfi >= cfi and indices.rmsea <= rmsea and indices.srmr <= srmr
