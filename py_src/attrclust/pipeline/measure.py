"""From encoded rows to the space that a method starts from, with what is doubtful about its correlations."""

from dataclasses import replace

import numpy as np

from ..base.aliases import Floats, Progress
from ..base.notices import Fix, InputError, Notice, counted, listing, quote, quoted
from ..base.numerics import TOLERANCE
from ..base.settings import Settings
from ..encoding.adjustment import without_intercept
from ..encoding.association import hidden_association
from ..encoding.attributes import Attribute, Encoding
from ..encoding.blocks import effective_rows
from ..encoding.correlation import Correlations, clip_negative_eigenvalues, correlate, fewest_shared
from ..encoding.sample import Sample
from ..methods.space import Space
from ..methods.spectrum import Spectrum
from .yea_saying import random_intercept, yea_saying_notice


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


def measure(encoding: Encoding, settings: Settings, progress: Progress) -> tuple[Encoding, Space]:
    """The space, and the encoding with what was estimated for it."""
    attributes, sample = encoding.attributes, encoding.sample
    if sample.rank and sample.polychoric:
        raise InputError(
            "bad-option",
            "rank and polychoric correlations are two answers to one question. Choose one of them.",
            Fix("Use no ranks", {"rank": False}),
        )
    correlations = sample.correlations(progress, sample.rank and settings.rank_pairs)
    heavy = tuple(encoding.columns[place].name for place in sorted(sample.heavy))
    notices = _treatments(sample, heavy, correlations, settings)
    space = bare_space(attributes, sample, correlations)
    if settings.adjust_yea_saying and settings.method == "hierarchical":
        intercept = random_intercept(space)
        notices.append(yea_saying_notice(intercept))
        if intercept is not None:
            sample = replace(sample, intercept=intercept)
            space = bare_space(attributes, sample, without_intercept(correlations, intercept))
            space = replace(space, without_intercept=True)
    if sample.rank or sample.polychoric or sample.heavy or sample.is_adjusted:
        space = replace(space, pearson=correlate(sample.blocks, sample.pairwise).matrix)
    progress("Finding factors", 0)
    rows = round(effective_rows(sample.blocks[0]))
    notices += weighting(settings, rows)
    space = with_correlation_notices(space, rows, may_contradict=sample.is_adjusted)
    columns = list(dict.fromkeys(attribute.column for attribute in attributes))
    notices += [*space.notices, *hidden_association(sample, columns, settings)]
    return replace(encoding, sample=sample), replace(space, notices=tuple(notices), normal_scored=heavy)


def _treatments(sample: Sample, heavy: tuple[str, ...], correlations: Correlations, settings: Settings) -> list[Notice]:
    """Tells what was done to the values before they were correlated."""
    notices = []
    if sample.rank and correlations.shared is not None and not settings.rank_pairs:
        message = "Each column was ranked once, so with gaps these are close to Spearman correlations, but not equal."
        notices.append(Notice("ranked-once", message, (), "info", Fix("Rank each pair anew", {"rank_pairs": True})))
    if heavy:
        message = (
            f"A few extreme values would decide the correlations of {quoted(heavy)}. So only the order of the values "
            "counts there (as normal scores). Scale scores use the values as they are."
        )
        fix = Fix("Use the values as they are", {"normal_scores": False})
        notices.append(Notice("normal-scores", message, heavy, "info", fix))
    if settings.adjust_for:
        message = f"Adjusted for {quoted(settings.adjust_for)}: the clusters show what goes together beyond that."
        fix = Fix("Do not adjust", {"adjust_for": None})
        notices.append(Notice("adjusted", message, settings.adjust_for, "info", fix))
    return notices


def weighting(settings: Settings, rows: int) -> list[Notice]:
    if not settings.weights:
        return []
    message = f"Rows are weighted by {quote(settings.weights)}. They tell as much as {rows:,} unweighted ones."
    return [Notice("weighted", message, level="info")]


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
