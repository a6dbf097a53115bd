"""From correlations to the space that a method starts from: made consistent, with what is doubtful about them."""

from dataclasses import replace

import numpy as np

from ..base.aliases import Floats
from ..base.notices import Notice, counted, listing, quote
from ..base.numerics import TOLERANCE
from ..encoding.attributes import Attribute
from ..encoding.blocks import effective_rows
from ..encoding.correlation import Correlations, clip_negative_eigenvalues, fewest_shared
from ..encoding.sample import Sample
from .space import Space
from .spectrum import Spectrum


def bare_space(
    attributes: list[Attribute], sample: Sample, correlations: Correlations, rows: float | None = None
) -> Space:
    """With the correlations as they come, and no notices. ``rows`` is for a sample that holds only a part of them."""
    np.fill_diagonal(correlations.matrix, 1)
    rows = max(round(rows or effective_rows(sample.blocks[0])) - correlations.spent, 1)
    space = Space(
        attributes,
        Spectrum(correlations.matrix),
        rows,
        freedom=sample.freedom,
        precision=correlations.precision,
        residuals=correlations.residuals,
    )
    if correlations.shared is None:
        return space
    owner = sample.owners
    return replace(space, rows=round(correlations.shared.min()), shared=correlations.shared[np.ix_(owner, owner)])


def with_correlation_notices(space: Space, rows: int, may_contradict: bool = False) -> Space:
    """With pairwise correlations made consistent, and the notices that need no rows."""
    if space.shared is not None:
        space = replace(space, notices=_unknown_pairs(space.attributes, space.shared, rows))
    if may_contradict or space.shared is not None or space.precision is not None:
        space = with_consistent_correlations(space)
    space = with_noise_told(space, rows)
    return replace(space, notices=(*space.notices, *_duplicates(space.correlation, space.attributes)))


def with_noise_told(space: Space, rows: int | None) -> Space:
    if rows is not None and rows < max(30, 3 * len(space.attributes)):
        space = replace(space, few_rows=rows)
    return replace(space, notices=(*space.notices, *noise_notices(space)))


def noise_notices(space: Space) -> list[Notice]:
    """Those that warn of noisy correlations."""
    notices = []
    if space.repair is not None:
        message = (
            "The correlations contradicted each other (their matrix was not positive semi-definite), and were "
            f"repaired. None changed by more than {max(space.repair, 0.001):.3f}."
        )
        notices.append(Notice("repaired-correlations", message, level="warning" if space.repair > 0.05 else "info"))
    if space.few_rows is not None:
        message = (
            f"{counted(space.few_rows, 'row')} are few for {counted(len(space.attributes), 'attribute')}. Strong "
            "correlations then arise by chance, so take the clusters as hints."
        )
        notices.append(Notice("few-rows", message))
    return notices


def _unknown_pairs(attributes: list[Attribute], shared: Floats, rows: int) -> tuple[Notice, ...]:
    firsts = list({attribute.column: place for place, attribute in enumerate(attributes)}.items())
    columns, places = [name for name, _ in firsts], [place for _, place in firsts]
    shared = shared[np.ix_(places, places)]
    sparse = np.argwhere(np.triu(shared < fewest_shared(rows), 1))
    if not len(sparse):
        return ()
    pairs = [f"{quote(columns[a])} with {quote(columns[b])} ({shared[a, b]:.0f})" for a, b in sparse[:8].tolist()]
    message = (
        f"These columns share fewer than {fewest_shared(rows)} rows, so their correlation is unknown and was taken "
        f"as 0: {listing(pairs + [''] * (len(sparse) - len(pairs)), 8)}. They may belong together all the same."
    )
    return (Notice("few-shared-rows", message, tuple(columns[i] for i in np.unique(sparse))),)


def with_consistent_correlations(space: Space) -> Space:
    """Repaired, if the correlations contradict each other."""
    if space.spectrum.rising[0] > -TOLERANCE * len(space.attributes):
        return space
    matrix = clip_negative_eigenvalues(space.correlation)
    change = float(np.abs(matrix - space.correlation).max())
    pearson = space.correlation if space.pearson is None else space.pearson
    return replace(space, spectrum=Spectrum(matrix), pearson=pearson, repair=change)


def _duplicates(matrix: Floats, attributes: list[Attribute]) -> list[Notice]:
    twins = np.argwhere(np.triu(np.abs(matrix) > 1 - 1e-9, 1))[:1000].tolist()
    pairs = [(attributes[a], attributes[b]) for a, b in twins if not (attributes[a].level or attributes[b].level)]
    if not pairs:
        return []
    named = listing([f"{quote(a.name)} with {quote(b.name)}" for a, b in pairs], 3)
    message = f"Perfectly correlated, so perhaps one is a copy of the other: {named}."
    return [Notice("duplicate-columns", message, tuple(dict.fromkeys(a.column for p in pairs for a in p)), "info")]
