"""The sentences on the fit of given scales, the comparison of subgroups, and the shortlist."""

from ...base.notices import counted, listing, quote, quoted
from ...base.settings import OPTIONS
from ...checks.verdicts import CHANCE_LEVEL
from ...pipeline.run import Run
from .data import MOST_NAMES


def task_sentences(run: Run) -> list[str]:
    return [*_fit(run), *_comparison(run), *_shortlist(run)]


def _fit(run: Run) -> list[str]:
    if run.fit is None:
        return []
    model = "a confirmatory factor model with a factor for each scale, free to correlate"
    if run.fit["outcome"] != "fitted":
        return [f"We tried {model}, which gave no fit that could be interpreted."]
    correlations = "the Pearson correlations"
    if run.space.shared is not None and run.sample is not None and run.about and len(run.sample) == run.about.used:
        correlations += " of the complete rows (or pairwise ones, if under half of the rows were complete)"
    return [
        f"We fitted {model}, by maximum likelihood to {correlations}.",
        "We judged it by CFI, TLI, RMSEA and SRMR (Hu & Bentler, 1999), the average variance extracted (Fornell & "
        "Larcker, 1981) and the heterotrait-monotrait ratio (Henseler et al., 2015).",
    ]


def _comparison(run: Run) -> list[str]:
    if run.comparison is None:
        return []
    groups = [f"{quote(group['name'])} ({counted(group['rows'], 'row')})" for group in run.comparison["groups"]]
    return [
        f"We clustered each group of {quote(run.comparison['column'])} on its own: {listing(groups)}.",
        "A column that changed its cluster was taken to differ if its correlations differed between the groups by "
        f"more than those of any column did in {1 - CHANCE_LEVEL:.0%} of random splits of the same sizes.",
    ]


def _shortlist(run: Run) -> list[str]:
    """Every run has a shortlist. The analyst has used it only if a setting of it was changed."""
    settings = run.settings
    if not (settings.must_keep or settings.outcomes or settings.min_predicted != OPTIONS["min_predicted"].default):
        return []
    sentences = [
        f"We shortlisted {counted(len(run.shortlist.kept), 'column')} by stepwise linear regression, "
        f"so that they predicted each of the others with an adjusted R² of at least {settings.min_predicted:g}."
    ]
    if settings.must_keep:
        sentences.append(f"We kept {quoted(settings.must_keep, MOST_NAMES)} by choice.")
    if settings.outcomes:
        sentences.append(f"{quoted(settings.outcomes, MOST_NAMES)} had no part in that selection.")
    return sentences
