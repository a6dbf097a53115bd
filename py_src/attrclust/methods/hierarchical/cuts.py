"""Chooses where to cut Ward's tree: at the groups that best explain what one general factor leaves of the links."""

import math

import numpy as np

from ...base.aliases import Floats, Ints, Progress
from ...base.matrices import weighted_sum
from .latents import group_sums, reassign
from .ward import Merge, cut

# Neighbouring fine cuts differ little, so the counts tried grow by a fifth at a time.
_STEP_DIVISOR = 5
# The contrast may dip and rise again, as from five traits to their facets. Finer cuts are given up only once it has
# lost a fifth of its height, and never before eight groups or twice the best count so far.
_HOPELESS = 0.8
_ALWAYS_TRIED = 8
# A cut whose groups have under three members on average also gathers mere rewordings, so it must win by a tenth.
_SMALL_GROUPS = 3
_SMALL_GROUP_DISCOUNT = 0.9
_FACTOR_ITERATIONS = 40
_HIGHEST_COMMUNALITY = 0.995


def best_count(links: Floats, merges: list[Merge], progress: Progress, near: int | None = None) -> int:
    """The number of groups whose pattern of "same group" has the highest contrast. One group has the contrast 0.

    With ``near``, only that count and one step to either side of it are tried.
    """
    residuals = residual_links(links, general_loadings(links))
    most = len(links) // 2  # a group has at least two members
    contrasts, best = {1: 0.0}, 1

    def better_of(count: int, best: int) -> int:
        contrasts[count] = _contrast(residuals, reassign(links, cut(merges, count)).labels)
        if count * _SMALL_GROUPS > len(links):
            contrasts[count] *= _SMALL_GROUP_DISCOUNT
        return count if contrasts[count] > contrasts[best] + 1e-9 else best

    if near:
        step = _next_count(near) - near
        for count in sorted({min(max(count, 2), most) for count in (near - step, near, near + step)}):
            best = better_of(count, best)
        return best
    count = 2
    while count <= most:
        progress("Trying levels of the tree", math.log(count, most + 1))
        best = better_of(count, best)
        if count >= max(_ALWAYS_TRIED, 2 * best) and contrasts[count] < _HOPELESS * contrasts[best]:
            break
        if count == most:
            break
        count = min(_next_count(count), most)
    # The steps may have passed over the peak. Close in on it by halving them.
    step = (_next_count(best) - best) // 2
    while step:
        for count in (best - step, best + step):
            if 2 <= count <= most and count not in contrasts:
                best = better_of(count, best)
        step = (step + 1) // 2 if step > 1 else 0
    return best


def _next_count(count: int) -> int:
    return count + 1 + count // _STEP_DIVISOR


def general_loadings(links: Floats) -> Floats:
    """The absolute loadings on one factor of all the attributes, by principal axes and the power method."""
    communalities = np.abs(links).max(axis=1)
    axis = links[0].copy()
    axis[0] = 0.5  # any start will do that is not at right angles to the factor
    product = weighted_sum(axis, links)
    for _ in range(_FACTOR_ITERATIONS):
        axis = product + communalities * axis
        axis /= math.sqrt(axis @ axis) or 1
        product, squares = weighted_sum(axis, links), axis * axis
        eigenvalue = float(axis @ product + communalities @ squares)
        communalities = np.minimum(squares * max(eigenvalue, 0), _HIGHEST_COMMUNALITY)
    return np.asarray(np.sqrt(communalities))


def residual_links(links: Floats, general: Floats) -> Floats:
    """The absolute links less the general factor's part, centred, with 0 on the diagonal."""
    residuals = np.abs(links) - np.outer(general, general)
    np.fill_diagonal(residuals, 0)
    residuals -= residuals.sum() / (residuals.size - len(residuals))
    np.fill_diagonal(residuals, 0)
    return np.asarray(residuals)


def _contrast(residuals: Floats, labels: Ints) -> float:
    """In proportion to the point-biserial correlation, over all pairs, of the residual with being in one group."""
    sizes, grouped = np.bincount(labels + 1)[1:], (labels >= 0).nonzero()[0]
    share_together = float(sizes @ (sizes - 1)) / (residuals.size - len(labels))
    if not 0 < share_together < 1:
        return 0.0
    sums = group_sums(residuals, labels, np.ones(len(labels)), len(sizes))
    return float(sums[labels[grouped], grouped].sum() / math.sqrt(share_together * (1 - share_together)))
