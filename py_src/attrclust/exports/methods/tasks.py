"""The sentences on the fit of the scales, the comparison of subgroups, and the table for a model."""

from ...base.notices import counted, listing, quote, quoted
from ...base.settings import OPTIONS
from ...checks.verdicts import CHANCE_LEVEL
from ...presentation.model_table import GAP_RULE, score_members
from ...run.model_table import is_in_use, plans_of, recipe_of
from ...run.run import Run
from .data import MOST_NAMES


def task_sentences(run: Run) -> list[str]:
    return [*_fit(run), *_comparison(run), *_model_table(run)]


def _fit(run: Run) -> list[str]:
    if run.fit is None:
        return []
    model = "a confirmatory factor model with a factor for each scale, free to correlate"
    if run.fit["outcome"] != "fitted":
        return [f"We tried {model}, which gave no fit that could be interpreted."]
    correlations = "the Pearson correlations"
    if run.held_back is not None:
        correlations += f" of the rows that we had held back (N = {run.fit['rows']:,.0f})"
    elif (
        run.space.shared is not None
        and run.data.sample is not None
        and run.data.about
        and len(run.data.sample) == run.data.about.used
    ):
        correlations += " of the complete rows (or pairwise ones, if under half of the rows were complete)"
    return [
        f"We fitted {model}, by maximum likelihood to {correlations}.",
        "We judged it by CFI, TLI, RMSEA and SRMR (Hu & Bentler, 1999), the average variance extracted (Fornell & "
        "Larcker, 1981) and the heterotrait-monotrait ratio (Henseler et al., 2015).",
        *(["The same rows had shaped the scales, so this fit is optimistic."] if run.fit_flatters else []),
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


def _model_table(run: Run) -> list[str]:
    settings = run.settings
    if not is_in_use(settings):
        return []
    if run.data.about is None:
        return _shortlist(run)
    recipe, sentences = recipe_of(run), []
    if run.saved_recipe:
        sentences.append(
            "We made the predictors of a model as we had defined them in other data, fitting nothing anew."
        )
    if recipe.scores:
        scores = listing(score_members(recipe), MOST_NAMES)
        sentences += [f"As predictors, we used the first principal component of each of {scores}.", GAP_RULE]
    if settings.predictors == "shortlist" or settings.min_predicted != OPTIONS["min_predicted"].default:
        sentences += _shortlist(run)
    plans = [] if run.saved_recipe or settings.predictors == "shortlist" else plans_of(run)
    if alone := [plan.alone for plan in plans if plan.choice == "alone"]:
        sentences.append(f"We let {quoted(alone, MOST_NAMES)} stand for the other columns of their clusters.")
    if recipe.columns:
        sentences.append(f"{quoted(recipe.columns, MOST_NAMES)} entered the model's table unchanged.")
    if settings.must_keep:
        sentences.append(f"We kept {quoted(settings.must_keep, MOST_NAMES)} by choice.")
    if settings.outcomes:
        sentences.append(f"{quoted(settings.outcomes, MOST_NAMES)} had no part in choosing or scoring the predictors.")
    return sentences


def _shortlist(run: Run) -> list[str]:
    share = "a cross-validated R², less its standard error," if run.settings.cross_validate else "an adjusted R²"
    return [
        f"We shortlisted {counted(len(run.shortlist.kept), 'column')} by stepwise linear regression, "
        f"so that they predicted each of the others with {share} of at least {run.settings.min_predicted:g}."
    ]
