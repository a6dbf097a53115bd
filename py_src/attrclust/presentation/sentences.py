"""The parts of a result in words, for a terminal and for the report."""

import math
import re
from itertools import combinations

from ..base.notices import counted, listing
from ..run.clusters import Cluster, Member
from ..run.firmness import certainty_of
from ..run.run import Run
from . import firm
from .scale_figures import latent_correlations, scale_correlations

_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
NOT_CHECKED = "Not checked for chance: the method also finds clusters in unrelated columns."
NO_CLUSTERS = "No clusters: the method finds no columns that belong together."
# Scores that correlate less share under a tenth of their variance.
_NOTABLE_LINK = 0.3
_SMALLEST_P_SHOWN = 0.001
_MOST_NAMES = 100


def printable(text: str) -> str:
    """With a replacement mark for each character that XML forbids, or that a terminal would obey."""
    return _UNPRINTABLE.sub("\ufffd", text)


def is_papers(run: Run) -> bool:
    """The paper's method speaks of attributes and factors, and the hierarchical one of columns and clusters."""
    return run.method == "paper"


def columns_used(run: Run) -> list[str]:
    return list(dict.fromkeys(attribute.column for attribute in run.attributes))


def overview(run: Run) -> str:
    used = f"{run.data.about.used:,} of {counted(run.data.about.read, 'row')} used, " if run.data.about else ""
    if run.data.about and (absent := run.data.about.source.get("absent_cases")):
        used = f"{used[:-2]} ({counted(absent, 'more case')} had no results to use), "
    clusters = counted(len(run.clusters()), "cluster")
    if run.given:
        return f"{counted(len(run.clusters()), 'given scale')}: {used}{counted(len(columns_used(run)), 'column')}."
    if not is_papers(run):
        return f"{clusters} by the hierarchical method: {used}{counted(len(columns_used(run)), 'column')}."
    attributes = counted(len(run.attributes), "attribute")
    return f"{clusters} under the {run.rule(None)} rule: {used}{attributes}, {counted(run.factors, 'factor')}."


def unclustered_line(run: Run) -> str:
    return f"In no {'scale' if run.given else 'cluster'}: {listing(run.unclustered(), _MOST_NAMES)}."


def remarks(member: Member, run: Run) -> list[str]:
    """What sets a member apart from the others of its cluster."""
    told = []
    if member.moved:
        told.append("moved here")
    if member.weak:
        told.append("fits weakly")
    if member.also:
        told += [f"fits {other.title} nearly as well" for other in run.clusters() if other.factor == member.also]
    return told


def related_lines(run: Run) -> list[str]:
    """The clusters whose scale scores correlate most."""
    clusters, scores = run.clusters(), scale_correlations(run)
    pairs = [pair for pair in combinations(range(len(clusters)), 2) if abs(scores[pair]) >= _NOTABLE_LINK]
    if not pairs:
        return []
    latents, told = latent_correlations(run), []
    for first, second in sorted(pairs, key=lambda pair: -abs(scores[pair])):
        latent = "" if math.isnan(latents[first, second]) else f", latent {latents[first, second]:.2f}"
        links = f"scores {scores[first, second]:.2f}{latent}"
        told.append(f"{clusters[first].title} with {clusters[second].title} ({links})")
    return [f"Clusters that correlate: {listing(told, 8)}."]


def p_value(p: float) -> str:
    return f"p < {_SMALLEST_P_SHOWN}" if p < _SMALLEST_P_SHOWN else f"p = {p:.3f}"


def chance_text(chance: float, run: Run) -> str:
    """Where no shuffle matched the cluster, or a bound spared the shuffles, the figure is only an upper limit."""
    shuffles = run.checks.summary.get("shuffles") if run.checks else None
    if shuffles is not None and (shuffles == 0 or math.isclose(chance, 1 / (shuffles + 1))):
        return f"p ≤ {chance:.3f}"
    return p_value(chance)


def check_figures(cluster: Cluster, run: Run) -> str:
    """The verdict, and the figures behind it; empty if there were no checks."""
    if cluster.verdict is None:
        return "Edited." if cluster.edited else ""
    verdict = cluster.reason or ""
    if not cluster.cause:  # or else the reason starts with it
        verdict = f"{cluster.verdict_words.capitalize()}. {verdict}"
    if cluster.chance is None:
        return verdict
    return f"{verdict} Chance {chance_text(cluster.chance, run)}, stability {cluster.stability:.0%}."


def certainty_lines(run: Run) -> list[str]:
    """What can be relied on, and whether the grouping is clear."""
    certainty, told = certainty_of(run), firm.overview(run)
    if certainty is None or told is None:
        return []
    verdict = "clear" if certainty["clear"] else "not clear"
    lines = [f"The grouping is {verdict}. {certainty['reason']}"]
    if told["headline"] == firm.firm_columns(run):
        lines.insert(0, f"{told['headline']}. {told['detail']}".strip())
    elif told["detail"]:
        lines.append(told["detail"])
    return lines


def _with_interval(value: float, interval: tuple[float, float] | None) -> str:
    return f"{value:.2f} [{interval[0]:.2f}, {interval[1]:.2f}]" if interval else f"{value:.2f}"


def reliabilities(cluster: Cluster) -> tuple[str, str]:
    """The scale's alpha and omega, each with its 95% interval."""
    estimates = cluster.reliability
    if estimates is None:
        return "", ""
    alpha = _with_interval(estimates.alpha, estimates.alpha_interval)
    return alpha, _with_interval(estimates.omega, estimates.omega_interval)


def scale_line(cluster: Cluster) -> str:
    if cluster.reliability is None:
        why = "classes of one column are no scale" if cluster.single_column else "the sum of its columns does not vary"
        return f"No alpha: {why}."
    alpha, omega = reliabilities(cluster)
    if not cluster.scored:
        return f"No scale score, as Cronbach's alpha is only {alpha}. Name the cluster to get one."
    return f"Scale score: {cluster.scoring}; Cronbach's alpha {alpha}, omega {omega}."


def key_lines(run: Run) -> list[str]:
    comparison = run.key()
    if not comparison:
        return []
    titles = {cluster.factor: cluster.title for cluster in run.clusters()}
    strays = [
        f"{item['attribute']} ({scale['name']}) in {titles.get(item['factor'], 'no cluster')}"
        for scale in comparison["scales"]
        for item in scale["elsewhere"]
    ]
    placed = f"{comparison['placed']} of {counted(comparison['items'], 'column')} sit with their scale"
    line = f"Key: {placed}; adjusted Rand index {comparison['agreement']:.2f}."
    return [f"{line} Elsewhere: {listing(strays, _MOST_NAMES)}." if strays else line]


def check_lines(run: Run) -> list[str]:
    if not run.checks:
        return [NOT_CHECKED] if run.clusters() and not run.given else []
    checks = run.checks.summary
    kmo, test = checks["kmo"], checks["bartlett"]
    if kmo["reason"] and kmo["reason"] == test["reason"]:
        return [checks["method"], f"KMO and Bartlett's test are undefined. {kmo['reason']}"]
    return [
        checks["method"],
        f"KMO is undefined. {kmo['reason']}" if kmo["reason"] else f"KMO = {kmo['value']:.2f}.",
        f"Bartlett's test is undefined. {test['reason']}"
        if test["reason"]
        else f"Bartlett's test: chi-square({test['df']}) = {test['chi_square']:.1f}, {p_value(test['p'])}.",
    ]


def criteria_line(run: Run) -> str:
    counts = run.space.spectrum.criteria()
    return (
        f"The classical criteria would keep {counts['percentage']} (70% of the variance on average), "
        f"{counts['eigenvalue']} (eigenvalue of at least 1) and at most {counts['half']} (half the attributes)."
    )
