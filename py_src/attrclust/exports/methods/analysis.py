"""The sentences on the analysis: the correlations, the clustering, the analyst's edits, the scores and the checks."""

from ...base.notices import counted, listing, quote, quoted
from ...checks.certainty import CLEAR
from ...checks.cores import CLEAR_ERRORS, FIRM
from ...checks.stability import RECURS
from ...checks.verdicts import FAINT
from ...methods.hierarchical.evidence import WEAKEST
from ...methods.hierarchical.search import ALIKE, DISTINCT
from ...presentation.firm import firm_columns
from ...presentation.sentences import is_papers
from ...run.firmness import certainty_of
from ...run.run import Run
from .data import MOST_NAMES
from .reading import reading_sentences
from .references import SOFTWARE

_RULES = {
    "absolute": "more than half of its variance (absolute rule)",
    "relative": "more than half of its reproduced variance (relative rule)",
}


def opening(run: Run) -> str:
    if run.given:
        saved = any(scale.saved for scale in run.given.scored)
        origin = "as we had defined and standardised them in other data" if saved else "by a given key"
        return (
            f"Using {SOFTWARE}, we scored {listing([scale.name for scale in run.given.scored], MOST_NAMES)} {origin}."
        )
    if is_papers(run):
        return (
            f"In an exploratory analysis, we clustered attributes by the method of Gniazdowski (2024), in {SOFTWARE}."
        )
    return (
        f"In an exploratory analysis, we clustered the columns of the data by the hierarchical method of {SOFTWARE}. "
        "The method is that program's own, and has not been peer reviewed."
    )


def analysis_sentences(run: Run) -> list[str]:
    if run.given:
        return [*_correlations(run), *reading_sentences(run), *_edits(run), *_scores(run), *_checks(run)]
    clustering = _papers_method(run) if is_papers(run) else _hierarchical_method(run)
    return [*_correlations(run), *clustering, *reading_sentences(run), *_edits(run), *_scores(run), *_checks(run)]


def _correlations(run: Run) -> list[str]:
    settings, sentences = run.settings, []
    if run.data.about:
        ranked_once = run.data.about.missing == "pairwise" and not settings.rank_pairs
        if settings.correlation == "polychoric":
            kind = "polychoric (Olsson, 1979), polyserial or Pearson correlations, as suited each pair"
        elif settings.rank:
            kind = "the correlations of each column's ranks" if ranked_once else "Spearman correlations"
        else:
            kind = "Pearson correlations"
        sentences.append(f"We used {kind}.")
    if run.space.normal_scored:
        heavy = quoted(run.space.normal_scored, MOST_NAMES)
        sentences.append(f"{heavy} had heavy tails, and counted by normal scores.")
    if run.space.without_intercept:
        sentences.append(
            "To allow for acquiescence, we estimated the variance of a random intercept from questions worded in "
            "opposite directions, and subtracted it from the ratings' covariances."
        )
    elif settings.adjust_yea_saying and not is_papers(run):
        sentences.append("We looked for acquiescence in questions worded in opposite directions, and found none.")
    if settings.adjust_for:
        sentences.append(f"We partialled {quoted(settings.adjust_for, MOST_NAMES)} out of every correlation.")
    if run.space.repair is not None:
        sentences.append("The matrix was not positive semi-definite, so its negative eigenvalues were removed.")
    return sentences


def _papers_method(run: Run) -> list[str]:
    settings = run.settings
    if settings.factors:
        chosen = "a number that we chose"
    elif settings.factor_rule == "parallel":
        chosen = "as chosen by parallel analysis at the 95th percentile (Horn, 1965)"
    else:
        chosen = f"the fewest that reproduce more than {settings.min_variance:.0%} of every attribute's variance"
    return [
        f"We kept {counted(run.factors, 'principal component')}, {chosen}, and applied varimax rotation with Kaiser "
        "normalisation (Kaiser, 1958).",
        f"An attribute joined the factor that held {_RULES[settings.rule]}; two or more form a cluster.",
    ]


def _hierarchical_method(run: Run) -> list[str]:
    chosen = run.solution.facts()["tree"]["chosen"]
    sentences = [
        "Columns with no link beyond chance were set aside, and the rest were joined by Ward's method (Ward, 1963) on "
        "the congruence of their correlations.",
        "At each cut of the tree, every column moved to the cluster on whose latent variable it loaded most, and the "
        "cut was taken that best matched the correlations left by one general factor.",
        f"A cluster was split if the latent variables of its halves correlated under {DISTINCT}, and two were joined "
        f"if theirs correlated over {ALIKE} or could not be told apart.",
        f"Columns loading under {WEAKEST}, or not beyond chance, were left in no cluster.",
        "Clusters that differed too little under one dominant factor were taken as one.",
        f"This gave {counted(chosen, 'cluster')}.",
    ]
    if run.factors != chosen:
        sentences.append(f"We chose instead the level of the same tree that has {counted(run.factors, 'cluster')}.")
    return sentences


def _edits(run: Run) -> list[str]:
    edited = [cluster.title for cluster in run.clusters() if cluster.edited]
    homes = {member.attribute: cluster.title for cluster in run.clusters() for member in cluster.members}
    known = {attribute.name for attribute in run.attributes}
    moves = [
        f"{quote(name)} to {homes[name]}" if name in homes else f"{quote(name)} out of its cluster"
        for name, target in run.settings.moves or ()
        if not run.given and name in known and (target is None or target in homes)
    ]
    sentences = [f"We then moved {listing(moves, MOST_NAMES)}."] if moves else []
    if dropped := [name for name in run.settings.dropped or () if name in known]:
        sentences.append(f"We dropped {quoted(dropped, MOST_NAMES)} from the scales.")
    if edited and run.checks and run.checks.resamples:
        sentences.append(f"We checked {listing(edited, MOST_NAMES)} as edited, by their own columns alone.")
    elif edited and run.checks:
        sentences.append(f"The checks below do not cover {listing(edited, MOST_NAMES)}, which we edited.")
    return sentences


def _scores(run: Run) -> list[str]:
    scales = [cluster for cluster in run.clusters() if cluster.reliability and cluster.scored]
    unscored = [cluster.title for cluster in run.clusters() if not cluster.scored]
    sentences = (
        [f"We did not score {listing(unscored, MOST_NAMES)}, for want of an alpha of {FAINT}."] if unscored else []
    )
    if not scales:
        return sentences
    if run.data.about:
        enough = f"at least {run.settings.min_answered:.0%}" if run.settings.min_answered else "any"
        kind = "sum" if all(score.rule.sum for score in run.scores) else "mean"
        sentences.append(f"A scale score is the {kind} of the scale's columns, in each row that has {enough} of them.")
        stated = dict(run.settings.scoring or ())
        sentences += [f"{score.title} is {score.in_words()}." for score in run.scores if score.title in stated]
        if run.settings.adjust_for or run.settings.adjust_yea_saying:
            sentences.append("The scores and their reliabilities are of the answers as given, and are not adjusted.")
        turned = [member.attribute for cluster in scales for member in cluster.members if member.reversed]
        if turned:
            sentences.append(f"We scored {quoted(turned, MOST_NAMES)} in reverse.")
        standardised = [cluster.title for cluster in scales if not cluster.scale.ends]
        if standardised:
            which = listing(standardised, MOST_NAMES)
            sentences.append(f"The columns of {which} do not share one range, and were standardised first.")
    sentences += [
        "Factor loadings and latent correlations come from one least-squares common factor for each scale.",
        "Reliability is given as coefficient alpha (Cronbach, 1951) and omega total (McDonald, 1999).",
        *_intervals(run),
    ]
    if not run.given:
        sentences.append("These figures come from the same rows as the clusters, and may be lower in a new sample.")
    return sentences


def _intervals(run: Run) -> list[str]:
    if run.space.rows is None:
        return []
    normal_theory = "Their 95% intervals are from the F distribution and the delta method"
    if run.data.about is None:
        return [f"{normal_theory}, and assume normal variables."]
    return [f"{normal_theory}, and were widened where the rows' influence showed that normal theory understates them."]


def _checks(run: Run) -> list[str]:
    if not run.clusters():
        return []
    if not run.checks:
        return [] if run.given else ["The clusters were not tested against chance."]
    effort = run.checks.summary
    if effort["shuffles"]:
        against = f"the strongest in {effort['shuffles']} tables with permuted columns (Westfall & Young, 1993)"
    else:
        against = "an upper bound on the strongest that permuted columns could give"
    persons = " of persons" if run.data.rows and run.data.rows.persons is not None else ""
    resamples = f"{effort['resamples']} bootstrap resamples{persons}"
    noun = "scale" if run.given else "cluster"
    sentences = [f"Each {noun}'s strongest link between columns was compared with {against}."]
    if certainty := certainty_of(run):
        sentences += [
            f"The whole search was repeated on {resamples}, with their sampling variance halved.",
            f"A cluster was taken as stable if its mean Jaccard index (Hennig, 2007) reached {RECURS}.",
            f"Within each cluster beyond chance, a firm group was a set of columns of which every pair shared a "
            f"cluster in at least {FIRM:.0%} of the resamples, with one more counted against it "
            "(complete linkage).",
            f"In a cluster that was not stable, each column's mean correlation with its group had also to exceed "
            f"{CLEAR_ERRORS} standard errors.",
            f"{firm_columns(run, 'lay') or 'There was none'}.",
            f"The resamples' mean agreement with the solution was {certainty['agreement']:.2f}, where {CLEAR} is "
            f"needed, and on all the checks the grouping was {'clear' if certainty['clear'] else 'not clear'}.",
        ]
    elif run.given:
        sentences.append(f"Its stability is the mean share of its own columns that stayed together in {resamples}.")
    else:
        sentences.append(f"Its stability is the mean Jaccard index over {resamples} (Hennig, 2007).")
    return [*sentences, f"These checks used {effort['rows']:,} rows and the seed {run.settings.seed}."]
