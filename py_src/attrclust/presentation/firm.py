"""What can be relied on, in words, and the clusters from the firmest down."""

from ..base.aliases import Json
from ..base.notices import counted, listing
from ..run.clusters import Cluster
from ..run.firmness import certainty_of, cores_of
from ..run.run import Run

_BEST_FIRST = ("holds", "edited", "level", "recoding", "faint", "rival", "unstable", "chance", "one-column")
_MOST_NAMES = 12


def cores_in(cluster: Cluster, run: Run) -> list[Json]:
    return [core for core in cores_of(run) or () if core["factor"] == cluster.factor]


def loose_members(cluster: Cluster, run: Run) -> list[str]:
    firm = {name for core in cores_in(cluster, run) for name in core["attributes"]}
    return [member.attribute for member in cluster.members if member.attribute not in firm]


def firmest_first(run: Run) -> list[Cluster]:
    """By verdict, then by the share of the members in the largest firm group, then by the strength of the links."""
    if cores_of(run) is None or run.given:
        return list(run.clusters())

    def rank(cluster: Cluster) -> tuple[int, float, float]:
        largest = max((len(core["attributes"]) for core in cores_in(cluster, run)), default=0)
        verdict = _BEST_FIRST.index(cluster.verdict or "holds")
        return verdict, -largest / len(cluster.members), -round(cluster.strength, 7)

    return sorted(run.clusters(), key=rank)


def overview(run: Run) -> Json | None:
    """For a checked search that found clusters: the ``headline``, a sentence of ``detail``, and their ``order``."""
    certainty, clusters = certainty_of(run), run.clusters()
    if certainty is None or not clusters:
        return None
    count, firm = counted(len(clusters), "cluster"), firm_columns(run)
    explained = [core for cluster in clusters if cluster.cause for core in cores_in(cluster, run)]
    if certainty["clear"]:
        headline, detail = f"{count}: a clear grouping", f"{firm}." if firm else ""
    elif firm and 2 * sum(len(core["columns"]) for core in explained) > _firm_count(run):
        # An artefact can be very firm, and must not lead.
        headline, detail = f"{count}: the grouping is not clear", ""
    elif firm:
        headline, detail = firm, _what_is_open(run)
    elif all(cluster.could_be_chance for cluster in clusters):
        headline, detail = f"{count}, {'all of which' if len(clusters) > 1 else 'which'} could be chance", ""
    else:
        headline, detail = f"{count}: the grouping is not clear", "No columns stay together firmly."
    return {"headline": headline, "detail": detail, "order": [cluster.factor for cluster in firmest_first(run)]}


def _firm_count(run: Run) -> int:
    return len({column for core in cores_of(run) or () for column in core["columns"]})


def firm_columns(run: Run, verb: str = "lie") -> str:
    if not cores_of(run):
        return ""
    firm, total = _firm_count(run), len({attribute.column for attribute in run.attributes})
    share = f"{firm:,} of {total:,}" if firm < total else "Both" if total == 2 else f"All {total:,}"
    return f"{share} columns {verb} in {counted(len(cores_of(run) or ()), 'firm group')}"


def _what_is_open(run: Run) -> str:
    """The reason of ``certainty`` follows it, and tells any other doubt."""
    assert run.checks
    assert run.checks.certainty
    if run.checks.certainty.clear or any(cluster.edited for cluster in run.clusters()):
        return ""
    return "How some of these join is open." if len(cores_of(run) or ()) > 1 else "What else goes with it is open."


def firm_line(cluster: Cluster, run: Run) -> str:
    """Empty where the whole cluster is one firm group, or the checks have nothing to say of it."""
    cores, loose = cores_in(cluster, run), loose_members(cluster, run)
    if not cores or (len(cores) == 1 and not loose):
        return ""
    groups = "; ".join(listing(core["attributes"], _MOST_NAMES) for core in cores)
    line = f"Firm {'groups' if len(cores) > 1 else 'group'}: {groups}."
    return f"{line} Loose: {listing(loose, _MOST_NAMES)}." if loose else line
