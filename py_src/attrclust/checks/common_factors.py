"""One common factor for each cluster: its members' loadings, and how the factors of different clusters correlate.

A correlation with the cluster's score is higher than such a loading, since the score holds the member's own error.
Likewise two scores correlate less than their factors, since error weakens the link.
"""

import math
from collections.abc import Sequence

import numpy as np

from ..base.aliases import Floats

_MOST_ROUNDS = 200
# The squared length of a step at which the loadings no longer change in their sixth decimal.
_CONVERGED = 1e-12
_TINY = 1e-9


def one_factor_loadings(correlation: Floats) -> Floats:
    """The least-squares (minimum residual) loadings on one factor, of items with the reversed ones turned round.

    Two items cannot tell their loadings apart, and get equal ones. A loading is held within -1 and 1.
    """
    count = len(correlation)
    links = correlation - np.eye(count)
    # The centroid method's loadings are a close start.
    loadings = links.sum(axis=1) / math.sqrt(max(links.sum(), _TINY)) * math.sqrt(count / (count - 1))
    if links.sum() < _TINY:
        loadings = np.zeros(count)
    for _ in range(_MOST_ROUNDS):
        others = np.maximum(loadings @ loadings - loadings**2, _TINY)
        step = (links @ loadings / others).clip(-1, 1) - loadings
        # Whole steps of all the items at once would overshoot.
        loadings += step / 2
        if step @ step < _CONVERGED:
            break
    return np.asarray(loadings)


def factor_loadings(correlation: Floats, group: Sequence[int], directions: Floats) -> Floats:
    """Each member's loading on the group's common factor.

    ``correlation`` is attributes x attributes. ``directions`` is negative for each member that runs against the
    factor; the members' correlations with the cluster's score will do.
    """
    signs = np.where(directions < 0, -1.0, 1.0)
    return signs * one_factor_loadings(correlation[np.ix_(group, group)] * np.outer(signs, signs))


def latent_correlations(correlation: Floats, groups: Sequence[Sequence[int]], loadings: Sequence[Floats]) -> Floats:
    """Groups x groups: the correlations of the common factors that best give those between the groups' members.

    ``loadings`` has each group's ``factor_loadings``. An estimate beyond -1 or 1 is held there.
    """
    weights = [values / max(float(values @ values), _TINY) for values in loadings]
    with_attributes = np.zeros((len(groups), len(correlation)))
    for place, group in enumerate(groups):
        with_attributes[place] = np.einsum("i,ij->j", weights[place], correlation[list(group)])
    between = np.zeros((len(groups), len(groups)))
    for place, group in enumerate(groups):
        between[place] = np.einsum("ij,j->i", with_attributes[:, list(group)], weights[place])
    np.fill_diagonal(between, 1)
    return np.clip(between, -1, 1)
