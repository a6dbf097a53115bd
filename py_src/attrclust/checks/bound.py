"""A proven bound on what shuffled columns could give, so that shuffles are spared where the links are beyond doubt.

Take two columns with mean 0 and variance 1 over n rows, whose largest absolute values multiply to m. Shuffling one
gives the correlation r = sum(x[i] * y[shuffle(i)]) / n. The shuffled values are negatively associated, so over the
rows where x has one sign, the moment generating function of that sum is at most the one of independent draws. The
Cauchy-Schwarz inequality joins the two signs at the cost of a factor of 2, and Bennett's argument then gives

    P(|r| >= t) <= 2 exp(-n h(m t) / (2 m^2)),    where h(u) = (1 + u) log(1 + u) - u.

The sum of that over all pairs bounds the p-value of the largest correlation in the table.
"""

import numpy as np

from ..base.aliases import Floats
from ..base.matrices import gram
from ..encoding.sample import Sample

# Any values give a valid test. Holding them within two standard deviations makes m small, and changes r little.
_CLIP = 2.0


def chance_bound(sample: Sample, clusters: list[list[int]]) -> float:
    """No less than the chance that shuffles give a link as strong as the weakest cluster's best. 1 if not known."""
    if sample.weights is not None or sample.persons is not None or sample.is_adjusted:
        return 1.0
    owner = sample.owners
    # A coding that is fitted to the other columns would have to be fitted to each shuffle.
    fixed = np.array([block.coding != "optimal" for block in sample.blocks])[owner]
    testable = (owner[:, None] != owner) & fixed[:, None] & fixed
    values = _standardised(np.clip(_standardised(_centred(sample)), -_CLIP, _CLIP))
    weakest = 1.0
    for members in clusters:
        links = np.abs(gram(values[members])) / len(sample)
        weakest = min(weakest, float(links[testable[np.ix_(members, members)]].max(initial=0)))
    largest = np.maximum(np.abs(values).max(axis=1), 1)
    products = np.outer(largest, largest)[np.triu(testable)]
    reach = products * weakest
    exponents = len(sample) * ((1 + reach) * np.log1p(reach) - reach) / (2 * products**2)
    return min(1.0, 2 * float(np.exp(-exponents).sum())) if weakest else 1.0


def _centred(sample: Sample) -> Floats:
    """Attributes x rows, with 0 in the gaps."""
    edges = sample.starts.tolist()
    values = np.empty((edges[-1], len(sample)))
    for block, start, stop in zip(sample.blocks, edges, edges[1:], strict=False):
        block.centred(slice(None), values[start:stop])
    return values


def _standardised(values: Floats) -> Floats:
    centred = values - values.mean(axis=1, keepdims=True)
    deviations = np.sqrt(np.einsum("ij,ij->i", centred, centred) / centred.shape[1])
    return np.asarray(centred / np.where(deviations > 0, deviations, np.inf)[:, None])
