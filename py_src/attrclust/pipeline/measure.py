"""From encoded rows to the space that a method starts from, with what is doubtful about its correlations."""

from dataclasses import replace

from ..base.aliases import Progress
from ..base.notices import Fix, InputError, Notice, quote, quoted
from ..base.settings import Settings
from ..checks.yea_saying import random_intercept, yea_saying_notice
from ..encoding.adjustment import without_intercept
from ..encoding.association import hidden_association
from ..encoding.attributes import Encoding
from ..encoding.blocks import effective_rows
from ..encoding.correlation import Correlations, correlate
from ..encoding.sample import Sample
from ..methods.correlations import bare_space, with_correlation_notices
from ..methods.space import Space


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
