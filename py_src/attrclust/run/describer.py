"""Turns a solution's groups of attributes into clusters, with their figures and verdicts."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..base.aliases import Floats
from ..base.notices import quoted
from ..base.settings import Settings
from ..checks.adequacy import alpha
from ..checks.common_factors import factor_loadings
from ..checks.influence import item_answers
from ..checks.reliability import Item, Reliability, reliability
from ..checks.runner import Checks, ClusterChecks
from ..checks.stability import STABLE
from ..checks.verdicts import CHANCE_LEVEL, FAINT, REASONS, Doubt, Verdict, verdict
from ..encoding.sample import Sample
from ..methods.solution import Solution
from ..methods.space import Space
from ..tasks.given import GivenScales
from ..tasks.naming import names_of, titles_of
from ..tasks.scoring import ScaleItem, Score, Scorer, ScoreRule
from .clusters import Cluster, Member
from .summaries import high, sentence


class _Scale(NamedTuple):
    """All that its figures depend on, within one space."""

    members: tuple[int, ...]
    directions: tuple[float, ...]
    standardised: bool


class _Figures(NamedTuple):
    reliability: Reliability | None
    items: list[Item]
    factor_loadings: list[float | None]


@dataclass(frozen=True, eq=False)
class Describer:
    """Turns a solution's groups of attributes into clusters."""

    space: Space
    wordings: Mapping[str, str]
    unedited: Solution
    solution: Solution
    checks: Checks | None
    doubts: Mapping[int, Doubt]
    """By factor: what the trials say against a cluster."""
    given: GivenScales | None
    settings: Settings
    sample: Sample | None
    """Shows whether the answers are skewed, for the reliability intervals."""
    preview: bool
    """Leaves out the figures of the scales."""
    scorer: Scorer

    def clusters(self, rule: str) -> tuple[Cluster, ...]:
        groups = self.solution.groups[rule]
        if self.given:
            names = {factor: self.given.holding(group[0]).name for factor, group in groups.items()}
        else:
            names = names_of(groups, self.unedited, self.space.attributes, self.settings)
        titles = titles_of(groups, names)
        return tuple(self._cluster(rule, factor, names.get(factor), titles[factor]) for factor in groups)

    def score(self, cluster: Cluster) -> Score:
        factor = cluster.factor - 1
        return self._score(self.solution.groups[self.settings.rule][factor], factor, cluster.title)

    def _score(self, group: list[int], factor: int, title: str) -> Score:
        if self.given:
            scale = self.given.holding(group[0])
            return self.scorer.score(title, scale.items, scale.saved, keyed=True)
        return self.scorer.score(
            title, [ScaleItem(self.space.attributes[i], self._direction(i, factor)) for i in group]
        )

    def _cluster(self, rule: str, factor: int, name: str | None, title: str) -> Cluster:
        group, original = self.solution.groups[rule][factor], self.unedited.groups[rule][factor]
        attributes, loadings = [self.space.attributes[i] for i in group], self.solution.loadings[group, factor]
        edited, single = set(group) != set(original), len({attribute.column for attribute in attributes}) == 1
        checks = self.checks.clusters[rule].get(factor) if self.checks else None
        directions = np.array([self._direction(i, factor) for i in group], float)
        score = self._score(group, factor, title)
        figures = self._figures(group, directions, score.rule)
        correlation = self.space.correlation[np.ix_(group, group)]
        standardised_alpha = None if single else alpha(correlation, directions)
        could_be_chance = checks.chance > CHANCE_LEVEL if checks else None
        stability = checks.stability if checks else None
        code, reason = self._verdict(checks, factor, single, standardised_alpha)
        strangers = [self.space.attributes[i].name for i in group if i not in original and _is_loose(i, checks)]
        if strangers and code in ("holds", "level"):
            code, reason = "unstable", f"Resampled rows seldom put {quoted(strangers)} with the others."
        return Cluster(
            factor=factor + 1,
            members=tuple(self._members(group, original, factor, figures, checks)),
            representative=attributes[0].name,
            single_column=single,
            summary=sentence(attributes, loadings.tolist(), bool(could_be_chance)),
            alpha=standardised_alpha,
            chance=checks.chance if checks else None,
            stability=stability,
            could_be_chance=could_be_chance,
            unstable=None if stability is None else stability < STABLE,
            name=name,
            title=title,
            edited=edited,
            anchor=self.space.attributes[original[0]].name,
            colour=self.unedited.colour(factor),
            reliability=figures.reliability,
            scale=score.rule,
            scoring=score.in_words(),
            scored=name is not None or self._gets_score(figures.reliability),
            strength=float((np.abs(correlation).sum() - len(group)) / (len(group) * (len(group) - 1))),
            verdict=code,
            reason=reason,
            cause=self.doubts[factor].cause if code == "rival" else None,
        )

    def _members(
        self, group: list[int], original: list[int], factor: int, figures: _Figures, checks: ClusterChecks | None
    ) -> Iterator[Member]:
        moved_here = set(group).difference(original)
        for i, (item_rest, alpha_without), factor_loading in zip(
            group, figures.items, figures.factor_loadings, strict=True
        ):
            attribute, fit = self.space.attributes[i], self.solution.fit(i, factor)
            loading = float(self.solution.loadings[i, factor])
            yield Member(
                attribute=attribute.name,
                column=attribute.column,
                variance=loading**2,
                loading=loading,
                absolute=fit.absolute or i in moved_here,
                high=high(attribute, loading > 0),
                stability=checks.stays.get(i) if checks else None,
                label=self.wordings.get(attribute.name),
                reversed=self._direction(i, factor) < 0 and not attribute.is_coded,
                weak=fit.weak,
                also=None if fit.also is None else fit.also + 1,
                moved=i in moved_here,
                item_rest=item_rest,
                alpha_without=alpha_without,
                factor_loading=factor_loading,
                direction=self._direction(i, factor),
            )

    def _direction(self, attribute: int, factor: int) -> int:
        if self.given:
            return self.given.holding(attribute).directions[attribute]
        return -1 if self.solution.loadings[attribute, factor] < 0 else 1

    def _verdict(
        self, checks: ClusterChecks | None, factor: int, single_column: bool, standardised_alpha: float | None
    ) -> tuple[Verdict | None, str | None]:
        if self.checks is None or not self.checks.summary:
            return None, None
        if single_column:
            return "one-column", REASONS["one-column"]
        if checks is None:
            return "edited", REASONS["edited"]
        return verdict(checks, standardised_alpha, self.doubts.get(factor))

    def _gets_score(self, figures: Reliability | None) -> bool:
        if self.settings.method != "hierarchical" or not self.settings.skip_faint_scores:
            return True
        return figures is not None and figures.alpha >= FAINT

    def _figures(self, group: list[int], directions: Floats, scale: ScoreRule) -> _Figures:
        if self.preview:
            return _no_figures(group)
        # Most clusters are the same under the other rule, at another level and after the checks.
        key = _Scale(tuple(group), tuple(directions.tolist()), standardised=scale.ends is None)
        return self.space.derive(key, lambda: _figures(self.space, self.sample, group, directions, scale))


def _is_loose(member: int, checks: ClusterChecks | None) -> bool:
    return checks is not None and checks.stays.get(member, 1) < STABLE


def _no_figures(group: list[int]) -> _Figures:
    return _Figures(None, [(None, None)] * len(group), [None] * len(group))


def _figures(space: Space, sample: Sample | None, group: list[int], directions: Floats, scale: ScoreRule) -> _Figures:
    items = [space.attributes[i] for i in group]
    if len({attribute.column for attribute in items}) == 1 and items[0].coding != "multi-choice":
        return _no_figures(group)
    places, keys = np.ix_(group, group), np.where(directions < 0, -1.0, 1.0)
    signs = np.outer(keys, keys)
    loadings = factor_loadings(space.correlation, group, keys)
    spreads = np.array([a.spread.deviation if a.spread and scale.ends else 1.0 for a in items])
    rows = space.rows if space.shared is None else float(space.shared[places].mean())
    answers = None if sample is None else item_answers(sample, group, keys)
    if space.pearson is None:
        figures, item_figures = reliability(space.correlation[places] * signs, spreads, rows, answers, loadings * keys)
    else:
        figures, item_figures = reliability(space.pearson[places] * signs, spreads, rows, answers)
    # The loading of coded classes is that of the classes which ``high`` names, whatever their sign.
    oriented = np.where([item.is_coded for item in items], loadings * keys, loadings)
    return _Figures(figures, item_figures, oriented.tolist())
