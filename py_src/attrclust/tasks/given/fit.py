"""The fit of the given scales' confirmatory factor model, in figures and in words."""

import math

import numpy as np

from ...base.aliases import Floats, Json
from ...checks.confirmatory import FitIndices, confirm
from ...encoding.blocks import effective_rows
from ...encoding.correlation import correlate
from ...encoding.sample import Sample
from ...methods.space import Space
from . import GivenScales

# The least CFI, and the most RMSEA and SRMR, by the usual rules of thumb.
_GOOD = (0.95, 0.06, 0.08)
_FAIR = (0.90, 0.08, 0.10)
# With fewer complete rows than this share, they may be another kind of people than the rest.
_LEAST_COMPLETE = 0.5
_INDICES = ("cfi", "tli", "rmsea", "srmr", "chi_square", "df", "p")
FLATTERY = "Fit flatters scales that were found in these same rows. Only new rows put them to a fair test."


def fit_of(given: GivenScales, space: Space, sample: Sample | None) -> Json:
    """Of the answers as they are, by their Pearson correlations. A figure that cannot be had is None.

    ``sample`` holds all the rows used, if they are at hand.
    """
    items = [place for scale in given.scales for place in scale.directions]
    correlation, rows, basis = _correlations(items, space, sample)
    model = confirm(correlation, rows, [[items.index(place) for place in scale.directions] for scale in given.scales])
    sentences = [model.message]
    if model.indices is not None:
        sentences = [model.message, basis] if model.message else [_in_words(model.indices), basis, FLATTERY]
    return {
        **{name: getattr(model.indices, name, None) for name in _INDICES},
        "summary": " ".join(filter(None, sentences)),
        "outcome": model.outcome,
        "scales": [scale.name for scale in given.scales],
        "ave": model.ave,
        "htmt": [[None if math.isnan(ratio) else ratio for ratio in ratios] for ratios in model.htmt.tolist()],
    }


def _correlations(items: list[int], space: Space, sample: Sample | None) -> tuple[Floats, float | None, str]:
    """Those of the items, the number of rows behind them, and with gaps a sentence on which rows those are."""
    places = np.ix_(items, items)
    plain = (space.correlation if space.pearson is None else space.pearson)[places]
    if space.shared is None:
        return plain, space.rows, ""
    if sample is not None:
        owner = sample.owners
        columns = np.unique(owner[items])
        blocks = [sample.blocks[column] for column in columns]
        complete = np.flatnonzero(~np.any([block.absent(slice(None)) for block in blocks], axis=0))
        if len(complete) == len(sample):
            return plain, effective_rows(blocks[0]), ""
        if len(complete) >= _LEAST_COMPLETE * len(sample) and len(complete) > len(items):
            weights = None if sample.weights is None else sample.weights[complete]
            blocks = [block.take(complete, weights) for block in blocks]
            within = np.searchsorted(np.flatnonzero(np.isin(owner, columns)), items)
            basis = f"The fit is that of the {len(complete):,} rows that have every column of the scales."
            return correlate(blocks).matrix[np.ix_(within, within)], effective_rows(blocks[0]), basis
    basis = "With gaps, each correlation uses the rows that have both of its columns, so the fit is approximate."
    return plain, float(space.shared[places].mean()), basis


def _in_words(indices: FitIndices) -> str:
    if _meets(indices, *_GOOD):
        return "The scales fit these answers well: each column goes with its own scale, and little is left over."
    if _meets(indices, *_FAIR):
        return "The scales fit these answers fairly well, though they leave some links between columns unexplained."
    return "The scales fit these answers poorly: some columns go together in ways that the scales do not allow for."


def _meets(indices: FitIndices, cfi: float, rmsea: float, srmr: float) -> bool:
    return indices.cfi >= cfi and indices.rmsea <= rmsea and indices.srmr <= srmr
