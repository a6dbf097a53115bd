"""The fit of the given scales' confirmatory factor model, in figures and in words."""

import math

import numpy as np

from ...base.aliases import Json
from ...checks.confirmatory import FitIndices, confirm
from ...methods.space import Space
from . import GivenScales

# The least CFI, and the most RMSEA and SRMR, by the usual rules of thumb.
_GOOD = (0.95, 0.06, 0.08)
_FAIR = (0.90, 0.08, 0.10)
_INDICES = ("cfi", "tli", "rmsea", "srmr", "chi_square", "df", "p")
FLATTERY = "Fit flatters scales that were found in these same rows. Only new rows put them to a fair test."


def fit_of(given: GivenScales, space: Space) -> Json:
    """Of the answers as they are, by their Pearson correlations. A figure that cannot be had is None."""
    scales = [list(scale.directions) for scale in given.scales]
    items = [place for scale in scales for place in scale]
    rows = space.rows if space.shared is None else float(space.shared[np.ix_(items, items)].mean())
    model = confirm(space.correlation if space.pearson is None else space.pearson, rows, scales)
    trusted = model.indices is not None and not model.message
    return {
        **{name: getattr(model.indices, name, None) for name in _INDICES},
        "summary": f"{_in_words(model.indices)} {FLATTERY}" if model.indices and trusted else model.message,
        "outcome": model.outcome,
        "scales": [scale.name for scale in given.scales],
        "ave": model.ave,
        "htmt": [[None if math.isnan(ratio) else ratio for ratio in ratios] for ratios in model.htmt.tolist()],
    }


def _in_words(indices: FitIndices) -> str:
    if _meets(indices, *_GOOD):
        return "The scales fit these answers well: each column goes with its own scale, and little is left over."
    if _meets(indices, *_FAIR):
        return "The scales fit these answers fairly well, though they leave some links between columns unexplained."
    return "The scales fit these answers poorly: some columns go together in ways that the scales do not allow for."


def _meets(indices: FitIndices, cfi: float, rmsea: float, srmr: float) -> bool:
    return indices.cfi >= cfi and indices.rmsea <= rmsea and indices.srmr <= srmr
