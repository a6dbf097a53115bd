"""Scores an answer against the known grouping."""

from itertools import combinations

from attrclust.checks.key import adjusted_rand

# A cluster is a known scale if they share this much of the columns that either has.
MATCH = 0.75


def homes(result):
    return {member.column: cluster.factor for cluster in result.clusters() for member in cluster.members}


def score(groups, truth):
    """The adjusted Rand index, with each unclustered column alone; for one scale, the share of pairs together."""
    labels = [f"in {groups[name]}" if groups.get(name) else f"only {name}" for name in truth]
    if len(set(truth.values())) == 1:
        pairs = [a == b for a, b in combinations(labels, 2)]
        return sum(pairs) / len(pairs)
    return adjusted_rand(list(zip(truth.values(), labels, strict=True)))


def matches(cluster, truth):
    columns = {member.column for member in cluster.members}
    scales = [{name for name in truth if truth[name] == scale} for scale in set(truth.values())]
    return any(len(columns & scale) >= MATCH * len(columns | scale) for scale in scales)


def warnings_of(result):
    return [notice for notice in result.notices if notice.level == "warning"]
