"""The figures that a paper gives of its scales, beside their reliabilities. Each is in the order of the clusters."""

from itertools import combinations

import numpy as np

from ..base.aliases import Bools, Floats
from ..checks import common_factors
from ..encoding.attributes import Attribute
from ..encoding.correlation import normalised
from ..run.clusters import Member
from ..run.run import Run
from .scores import scale_scores


def _groups(run: Run) -> list[list[int]]:
    places = {attribute.name: place for place, attribute in enumerate(run.attributes)}
    return [[places[member.attribute] for member in cluster.members] for cluster in run.clusters()]


def _loading_as_encoded(member: Member, attribute: Attribute) -> float:
    """With the sign that goes with the attribute's correlations."""
    loading = member.factor_loading or 0.0
    return loading * member.direction if attribute.is_coded else loading


def unknown_links(run: Run) -> Bools:
    """Clusters x clusters: whether hardly anyone answered both."""
    groups = _groups(run)
    unknown = np.zeros((len(groups), len(groups)), bool)
    if run.space.has_unknown_links:
        for first, second in combinations(range(len(groups)), 2):
            unknown[first, second] = unknown[second, first] = run.space.is_link_unknown(groups[first], groups[second])
    return unknown


def latent_correlations(run: Run) -> Floats:
    """Clusters x clusters: of their common factors. NaN for a cluster that has none, and where it is not known."""
    groups, loadings = _groups(run), []
    for group, cluster in zip(groups, run.clusters(), strict=True):
        members = zip(cluster.members, group, strict=True)
        loadings.append(np.array([_loading_as_encoded(member, run.attributes[place]) for member, place in members]))
    links = common_factors.latent_correlations(run.space.correlation, groups, loadings)
    without = [cluster.reliability is None for cluster in run.clusters()]
    links[without, :] = links[:, without] = np.nan
    return np.where(unknown_links(run), np.nan, links)


def scale_correlations(run: Run) -> Floats:
    """Clusters x clusters, from the items' correlations. Unlike the paper's factors, its scales do correlate."""
    weights = np.zeros((len(run.clusters()), len(run.attributes)))
    for item_weights, cluster, group in zip(weights, run.clusters(), _groups(run), strict=True):
        for place, member in zip(group, cluster.members, strict=True):
            spread = run.attributes[place].spread
            deviation = spread.deviation if spread and cluster.scale.ends else 1
            item_weights[place] = deviation * member.direction
    matrix = run.space.correlation if run.space.pearson is None else run.space.pearson
    links = normalised(np.einsum("ki,li->kl", np.einsum("kj,ij->ki", weights, matrix), weights))
    return np.where(unknown_links(run), np.nan, links)


def item_moments(attribute: Attribute, shift: float = 0) -> tuple[float, float] | tuple[None, None]:
    """The mean and standard deviation as answered. Those of numbers that we gave to classes would mean nothing."""
    if attribute.spread is None or attribute.is_coded:
        return None, None
    return attribute.spread.mean + shift, attribute.spread.deviation


def scale_moments(run: Run) -> dict[str, tuple[float, float]]:
    """By title: the mean and standard deviation of the scale scores in the rows used. NaN without rows."""
    moments = {score.title: (np.nan, np.nan) for score in run.scores}
    if run.data.rows is None:
        return moments
    used = run.data.rows.prepared
    weights = np.ones(len(used.rows)) if used.weights is None else used.weights
    for title, scores in zip(moments, scale_scores(run)[used.rows].T, strict=True):
        scored = ~np.isnan(scores)
        total = weights[scored].sum()
        if total > 1:
            mean = np.average(scores[scored], weights=weights[scored])
            moments[title] = mean, np.sqrt(weights[scored] @ (scores[scored] - mean) ** 2 / (total - 1))
    return moments
