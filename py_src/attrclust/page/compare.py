"""Two runs side by side: which clusters correspond, and which attributes moved."""

from ..base.aliases import Json
from ..methods.solution import RULES
from ..run.clusters import Cluster, Member
from ..run.run import Run


def compare(left: Run, right: Run) -> Json:
    """For each rule, rows of corresponding clusters. An attribute that only one run has is followed by its column."""
    both = {a.name for a in left.attributes} & {a.name for a in right.attributes}
    return {
        "factors": [left.factors, right.factors],
        "counts": {rule: len(right.clusters(rule)) for rule in RULES},
        "pairs": {
            rule: [
                [_side(a, b, both), _side(b, a, both)]
                for a, b in _pairs(left.clusters(rule), right.clusters(rule), both)
            ]
            for rule in RULES
        },
    }


def _unit(member: Member, both: set[str]) -> tuple[bool, str]:
    return (True, member.attribute) if member.attribute in both else (False, member.column)


def _units(cluster: Cluster | None, both: set[str]) -> set[tuple[bool, str]]:
    return {_unit(member, both) for member in cluster.members} if cluster else set()


def _pairs(
    left: tuple[Cluster, ...], right: tuple[Cluster, ...], both: set[str]
) -> list[tuple[Cluster | None, Cluster | None]]:
    """Match the most similar clusters first, each at most once."""
    ours, theirs = ([_units(cluster, both) for cluster in side] for side in (left, right))
    similar = [(-len(a & b) / len(a | b), i, j) for i, a in enumerate(ours) for j, b in enumerate(theirs) if a & b]
    partner: dict[int, int] = {}
    for _, i, j in sorted(similar):
        if i not in partner and j not in partner.values():
            partner[i] = j
    matched = [(cluster, right[partner[i]] if i in partner else None) for i, cluster in enumerate(left)]
    return [*matched, *((None, cluster) for j, cluster in enumerate(right) if j not in partner.values())]


def _side(cluster: Cluster | None, other: Cluster | None, both: set[str]) -> Json | None:
    if cluster is None:
        return None
    there = _units(other, both)
    members = [
        {"attribute": m.attribute, "variance": m.variance, "moved": _unit(m, both) not in there}
        for m in cluster.members
    ]
    return {"factor": cluster.factor, "members": members}
