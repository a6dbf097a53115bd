"""Tells when the paper's choice of factors has left clear structure out of the clusters."""

import numpy as np

from ...base.aliases import Floats
from ...base.notices import HIERARCHICAL, Notice, counted
from ...encoding.attributes import Attribute
from ..spectrum import Spectrum
from .rules import find_clusters

# A strong factor passes the bound by this ratio. The classes of one column alone can double an eigenvalue.
_MARGIN = 1.2
_MARGIN_WITH_CLASSES = 2
# An attribute is related to others if the strong factors hold this share of its variance.
_SHARED = 0.3
# Related attributes outside the clusters are worth a warning if they are this many, and this share of all.
_FEWEST_LEFT_OUT = 3
_SHARE_LEFT_OUT = 0.4


def missed_structure(spectrum: Spectrum, loadings: Floats, attributes: list[Attribute], rows: int) -> list[Notice]:
    """Compares the kept factors with those well above Marchenko and Pastur's bound on the eigenvalues of noise."""
    margin = _MARGIN_WITH_CLASSES if any(attribute.level is not None for attribute in attributes) else _MARGIN
    strong = int(np.count_nonzero(spectrum.values > margin * (1 + np.sqrt(len(attributes) / rows)) ** 2))
    kept = loadings.shape[1]
    if strong > kept:
        message = (
            f"The threshold is met with {counted(kept, 'factor')}, but {strong} are clearly stronger than noise. "
            "Some groups of columns may have been merged or missed."
        )
        return [Notice("few-factors", message, fix=HIERARCHICAL)]
    related = (spectrum.loadings(strong) ** 2).sum(axis=1) > _SHARED
    related[[member for group in find_clusters(loadings, "absolute").values() for member in group]] = False
    mostly_noise = kept >= 2 * strong
    if not mostly_noise or related.sum() < max(_FEWEST_LEFT_OUT, _SHARE_LEFT_OUT * len(attributes)):
        return []
    message = (
        f"{counted(int(related.sum()), 'attribute')} are related to others beyond chance, but too loosely for "
        "the absolute rule with this many factors."
    )
    return [Notice("loose-groups", message, fix=HIERARCHICAL)]
