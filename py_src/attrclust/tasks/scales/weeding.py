"""The items that harm their scale, each with its reasons."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...base.aliases import Floats
from ...base.notices import quote
from ...checks.common_factors import factor_loadings, latent_correlations
from ...checks.influence import item_answers
from ...encoding.correlation import normalised
from ...encoding.sample import Sample
from ...methods.hierarchical.solution import ASSUMED_ROWS, WEAK
from ...methods.space import Space
from . import Scale

CROSS = 0.32
"""From this loading on, another factor holds a tenth of an item's variance."""
# An item with such a cross-loading is still clearly at home if its own loading is this much higher.
_CLEAR_GAP = 0.2
# A cross-loading must also be this many standard errors from 0.
_BEYOND_CHANCE = 3
# Two factors that correlate beyond this cannot be told apart, and neither can the loadings on them.
_INSEPARABLE = 0.9
# Two items are near-duplicates if they correlate this much, and by the margin more than the scale's items typically do.
_DUPLICATE, _DUPLICATE_MARGIN = 0.8, 0.2
_NEARLY_EVERYONE = 0.9
_TINY = 1e-9


class Fault(NamedTuple):
    code: str
    text: str


@dataclass(frozen=True, eq=False)
class Pattern:
    own: dict[int, float]
    """Each item's loading on its scale's factor, by place among the attributes."""
    cross: Floats
    """Attributes x scales: what an item would load on another scale's factor, beside its own. Else NaN."""
    between: Floats
    """The factors' correlations."""


def pattern_of(scales: Sequence[Scale], space: Space) -> Pattern:
    groups, correlation = [list(scale.directions) for scale in scales], space.correlation
    loadings = [factor_loadings(correlation, list(s.directions), np.array([*s.directions.values()])) for s in scales]
    between = latent_correlations(correlation, groups, loadings)
    with_factors = np.zeros((len(correlation), len(scales)))
    for factor, (group, values) in enumerate(zip(groups, loadings, strict=True)):
        with_factors[:, factor] = np.einsum("ij,j->i", correlation[:, group], values) / max(values @ values, _TINY)
    cross = np.full_like(with_factors, np.nan)
    for factor, (group, values) in enumerate(zip(groups, loadings, strict=True)):
        links = np.where(np.abs(between[factor]) < _INSEPARABLE, between[factor], np.nan)
        cross[group] = (with_factors[group] - np.outer(values, links)) / (1 - links**2)
        for other in range(len(scales)) if space.has_unknown_links else ():
            if space.is_link_unknown(group, groups[other]):
                cross[group, other] = np.nan
    own = {item: float(value) for pair in zip(groups, loadings, strict=True) for item, value in zip(*pair, strict=True)}
    return Pattern(own, cross, between)


def faults(
    scales: Sequence[Scale], space: Space, sample: Sample | None, loose: Mapping[int, float]
) -> dict[int, list[Fault]]:
    """By place among the attributes. ``loose`` has the share of the resamples in which each loose item stays."""
    pattern, found = pattern_of(scales, space), dict[int, list[Fault]]()
    for factor, scale in enumerate(scales):
        twins = _twins(scale, pattern, space)
        for item, direction in scale.directions.items():
            reasons = [*_weak(pattern.own[item] * direction), *_cross(item, factor, scales, pattern, space)]
            if item in loose:
                reasons.append(Fault("loose", f"It stays with its scale in only {loose[item]:.0%} of the resamples."))
            if item in twins:
                reasons.append(twins[item])
            reasons += _at_one_end(item, sample) if sample else ()
            if reasons:
                found[item] = reasons
    return found


def _weak(loading: float) -> Iterator[Fault]:
    if loading < 0:
        yield Fault("weak", f"It runs against its scale (loading {loading:.2f}).")
    elif round(loading, 2) < WEAK:
        yield Fault("weak", f"It follows its scale only weakly (loading {loading:.2f}).")


def _cross(item: int, factor: int, scales: Sequence[Scale], pattern: Pattern, space: Space) -> Iterator[Fault]:
    other = int(np.nan_to_num(np.abs(pattern.cross[item])).argmax())
    cross, link = float(pattern.cross[item, other]), float(pattern.between[factor, other])
    if not abs(cross) >= CROSS:
        return
    error = ((space.rows or ASSUMED_ROWS) * (1 - link**2)) ** -0.5
    at_home = abs(pattern.own[item] - cross * link)
    if abs(cross) > _BEYOND_CHANCE * error and at_home - abs(cross) < _CLEAR_GAP:
        yield Fault("cross-loading", f"It also measures {quote(scales[other].name)} (cross-loading {cross:.2f}).")


def _twins(scale: Scale, pattern: Pattern, space: Space) -> dict[int, Fault]:
    """Of two near-duplicates, the one that loads less."""
    items = sorted(scale.directions, key=lambda item: -abs(pattern.own[item]))
    links = normalised(scale.covariances(items, space))
    limit = max(_DUPLICATE, float(np.median(links[np.tril_indices(len(items), -1)])) + _DUPLICATE_MARGIN)
    twins = {}
    for place, item in list(enumerate(items))[1:]:
        closest = int(links[place, :place].argmax())
        if links[place, closest] >= limit:
            name = quote(space.attributes[items[closest]].name)
            twins[item] = Fault("duplicate", f"It nearly repeats {name} (correlation {links[place, closest]:.2f}).")
    return twins


def _at_one_end(item: int, sample: Sample) -> Iterator[Fault]:
    answers = item_answers(sample, [item], np.ones(1))
    values = answers.values[0]
    if np.isnan(values).all():
        return
    for end, value in (("lowest", np.nanmin(values)), ("highest", np.nanmax(values))):
        share = float(answers.shares[values == value].sum() / answers.answered[0])
        if share >= _NEARLY_EVERYONE:
            yield Fault("one-end", f"Nearly everyone ({share:.0%}) gave its {end} answer.")
