"""What can be relied on after all the checks: the firm groups, and whether the whole grouping is clear."""

from collections.abc import Sequence

from ..base.aliases import Json
from ..base.notices import listing
from ..checks.certainty import CLEAR
from ..checks.groupings import change_in_words
from ..checks.rivals.cautions import Cautions
from ..checks.runner import Checks
from ..methods.hierarchical.solution import Level
from .clusters import Cluster
from .run import Run


def cores_of(run: Run) -> list[Json] | None:
    """Under the hierarchical method, once checked: each firm group that links columns."""
    if not (run.checked and run.checked.certainty):
        return None
    checked, attributes = run.checked.clusters["absolute"], run.attributes
    found = []
    for factor, checks in checked.items():
        for core in checks.cores:
            members = [attributes[member] for member in core.members]
            columns = list(dict.fromkeys(member.column for member in members))
            if len(columns) > 1:
                names = [member.name for member in members]
                found.append(
                    {"columns": columns, "attributes": names, "factor": factor + 1, "stability": core.stability}
                )
    return found


def found_titles(run: Run) -> dict[int, str]:
    """By factor, of the clusters as the method gave them."""
    titles = {cluster.factor - 1: cluster.title for cluster in run.clusters()}
    return {factor: titles.get(factor, f"F{factor + 1}") for factor in run.unedited.groups["absolute"]}


def certainty_of(run: Run) -> Json | None:
    """Under the hierarchical method, once checked: how sure the grouping is, and how else it may be read."""
    if run.given or not (run.checks and run.checks.certainty and isinstance(run.unedited, Level)):
        return None
    certainty, tree = run.checks.certainty, run.unedited.tree
    shown = dict(zip(found_titles(run).values(), run.column_groups(), strict=True))
    clear, reason = _judged(run.checks, run.clusters(), run.cautions, run.space.few_rows is not None)
    # Dropping an item from a scale leaves the grouping as it is.
    if run.settings.moves and run.column_groups(run.solution.groups["absolute"].values()) != run.column_groups():
        clear, reason = False, "You have moved columns. Each cluster is checked as it stands, and the whole is not."
    return {
        "agreement": certainty.agreement,
        "clear": clear,
        "reason": reason,
        "alternatives": list(certainty.alternatives),
        "changes": [change_in_words(shown, run.column_groups(tree.groups(level))) for level in certainty.alternatives],
    }


def _judged(checks: Checks, shown: Sequence[Cluster], cautions: Cautions, few_rows: bool) -> tuple[bool, str]:
    """Whether the grouping is clear, and why, or the chief reason why not. It never contradicts the verdicts."""
    assert checks.certainty
    certainty = checks.certainty
    clusters = [cluster for cluster in shown if not cluster.single_column]
    if not clusters and few_rows:
        return False, "With so few rows, real clusters may well be missed."
    if explained := [cluster for cluster in clusters if cluster.cause]:
        titles, causes = [c.title for c in explained], list(dict.fromkeys(c.cause or "" for c in explained))
        return False, f"{listing(titles)} {'is' if len(titles) == 1 else 'are'} mostly explained by {listing(causes)}."
    if cautions.earned:
        return False, "The links may be less sure than they look: see the caution."
    if certainty.agreement < CLEAR:
        agreement = f"agreement {certainty.agreement:.2f}, where 1 is the same"
        return False, f"Resampled rows often give other clusters ({agreement})."
    if not clusters:
        return True, "Resampled rows give few or no clusters too."
    for cluster in clusters:
        if (other := checks.clusters["absolute"][cluster.factor - 1].unknown_with) is not None:
            return False, f"Hardly anyone answered both F{cluster.factor} and F{other + 1}, so they may be one cluster."
    if certainty.closest:
        first, second = certainty.closest
        return False, f"F{first + 1} and F{second + 1} are so close that they could as well be one cluster."
    if cautions.open_to_meaning:
        return False, "Whether some clusters are one scale is a matter of what their questions mean."
    agree = f"Resampled rows give much the same clusters (agreement {certainty.agreement:.2f})"
    if any(cluster.could_be_chance for cluster in clusters):
        return False, f"{agree}, but not all are beyond chance."
    approved = sum(cluster.verdict == "holds" for cluster in clusters)
    if 2 * approved < len(clusters):
        return False, f"{agree}, but {f'only {approved} of {len(clusters)}' if approved else 'none'} can be approved."
    return True, f"{agree}."
