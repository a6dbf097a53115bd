"""The task "Build my scales": the items to weed, each scale before and after, and the short forms."""

from collections.abc import Collection

from ..base.aliases import Json
from ..base.notices import InputError, quote, quoted
from ..checks.stability import STABLE
from ..run.firmness import cores_of
from ..run.run import Run
from ..tasks.scales import Scale, part_with_whole
from ..tasks.scales.short_form import short_forms
from ..tasks.scales.weeding import faults

# The page offers short forms up to this length.
_LONGEST_FORM = 12


def weak_items(run: Run) -> list[Json]:
    """Each with its scale, its reasons, and the scale's alpha with it and without it."""
    found, rows = faults(run.scales, run.space, run.data.sample, _loose(run)), []
    for scale in run.scales:
        items = list(scale.directions)
        rows += [
            {
                "attribute": run.attributes[item].name,
                "scale": scale.name,
                "reasons": [fault._asdict() for fault in found[item]],
                "alpha": _alpha(scale, items, run),
                "alpha_without": _alpha(scale, [other for other in items if other != item], run),
            }
            for item in sorted(found.keys() & items)
        ]
    return rows


def _loose(run: Run) -> dict[int, float]:
    """A member of a firm group is not loose, even if its whole group often leaves the cluster."""
    firm = {name for core in cores_of(run) or () for name in core["attributes"]}
    stays = {member.attribute: member.stability for cluster in run.clusters() for member in cluster.members}
    shares = {place: stays.get(a.name) for place, a in enumerate(run.attributes) if a.name not in firm}
    return {place: share for place, share in shares.items() if share is not None and share < STABLE}


def _alpha(scale: Scale, items: list[int], run: Run) -> float | None:
    figures = scale.reliability(items, run.space)
    return figures.alpha if figures else None


def totals_of(run: Run) -> list[Scale]:
    """The given scales that hold others, and so are no clusters."""
    standardised = {score.title: score.rule.ends is None for score in run.scores}
    totals = [scale for scale in run.given.scored if scale.is_total] if run.given else []
    return [Scale(total.name, total.directions, total.dropped, standardised[total.name]) for total in totals]


def short_form(run: Run, length: int, pinned: Collection[str]) -> dict[str, Json]:
    if isinstance(length, bool) or not isinstance(length, int) or length < 1:
        raise InputError("bad-option", f"The length of a short form is a whole number from 1, and not {length!r}.")
    members = {scale.name: {run.attributes[item].name for item in scale.directions} for scale in run.scales}
    if unknown := [name for name in pinned if not any(name in names for names in members.values())]:
        raise InputError("unknown-column", f"{quoted(unknown)} is pinned, and is in no scale. Check the spelling.")
    if crowded := next((name for name, names in members.items() if len(names.intersection(pinned)) > length), None):
        raise InputError("bad-option", f"More than {length} items of {quote(crowded)} are pinned. Pin fewer.")
    return {scale.name: short_forms(scale, run.space, pinned, length)[-1] for scale in run.scales}


def scales_view(run: Run, pinned: Collection[str]) -> Json:
    """For the page."""
    names = [total.name for total in totals_of(run)]
    totals = [score for score in run.scores if score.title in names]
    return {
        "weak": weak_items(run),
        "scales": [
            {**_before_and_after(scale, run), "forms": short_forms(scale, run.space, pinned, _LONGEST_FORM)}
            for scale in run.scales
        ],
        "totals": [{"title": s.title, "scale": vars(s.rule), "scoring": s.in_words()} for s in totals],
    }


def _before_and_after(scale: Scale, run: Run) -> Json:
    kept, whole = sorted(scale.directions), [*sorted(scale.directions), *scale.dropped]
    return {
        "name": scale.name,
        "items": [run.attributes[item].name for item in kept],
        "alpha": _alpha(scale, kept, run),
        "alpha_before": _alpha(scale, whole, run),
        "correlation": part_with_whole(scale.covariances(whole, run.space), list(range(len(kept)))),
        "dropped": [
            {"attribute": run.attributes[item].name, "alpha_with": _alpha(scale, [*kept, item], run)}
            for item in sorted(scale.dropped)
        ],
    }
