"""What the trials mean for the user: which clusters are in doubt, and which cautions are earned."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ...base.notices import Fix, Notice, listing, quoted
from ..groupings import Grouping
from ..verdicts import Doubt
from .causes import Trial

# Two scales that are truly opposed are common. More clusters than that, each with its mirror image, are not.
_MOST_IN_A_REAL_DISTINCTION = 2
_HANGS = Doubt("It depends on an open question about the data.")


class Finding(NamedTuple):
    trial: Trial
    factors: list[int]
    """The clusters that it puts in doubt."""


@dataclass(frozen=True)
class Cautions:
    doubts: dict[int, Doubt]
    """By factor."""
    earned: list[list[Finding]]
    """The rivals that explain something, those of one kind together."""
    open_to_meaning: list[Finding]
    """The rivals that the data cannot tell from a real distinction."""
    harmless: tuple[Notice, ...]
    """The warnings whose remedy changes no cluster."""
    readings: tuple[Trial, ...]
    """The remedies that give another grouping, the best founded first."""


def cautions_of(trials: Sequence[Trial], clusters: Mapping[int, set[str]], are_given: bool) -> Cautions:
    """``clusters`` has the columns of those that are left to explain: beyond chance, and no recoding."""
    doubts: dict[int, Doubt] = {}
    earned: dict[str, list[Finding]] = {}
    for trial in trials:
        suspicion, cause = trial.suspicion, trial.suspicion.cause
        made = Doubt("Without that, its columns lose over half of what they share.", cause)
        # A given scale is what it is, however the search would cut it up.
        distorted = [] if are_given else _among(clusters, _distorted(trial))
        found = dict.fromkeys(distorted, Doubt("Without that, its columns group otherwise.", cause))
        found |= dict.fromkeys(_among(clusters, trial.effects.made), made)
        # One cause can look like two, so a rival that explains no further cluster waits until the first is dealt with.
        new = sorted(found.keys() - doubts.keys())
        doubts = found | doubts
        if suspicion.is_rival and (new or suspicion.is_plain):
            earned.setdefault(suspicion.notice.code, []).append(Finding(trial, new))

    founded = [finding.trial for same_kind in earned.values() for finding in same_kind]
    open_to_meaning = []
    for trial in trials:
        factors = [factor for factor in _among(clusters, trial.effects.merged) if factor not in doubts]
        if trial.suspicion.of_meaning and factors and trial not in founded and not are_given:
            doubts |= dict.fromkeys(factors, Doubt(trial.suspicion.of_meaning))
            open_to_meaning.append(Finding(trial, factors))
    for trial in () if are_given else trials:
        doubts = _lesser_doubts(trial, clusters, is_earned=trial in founded) | doubts
    remedies = dict.fromkeys([*founded, *(finding.trial for finding in open_to_meaning), *trials])
    return Cautions(
        doubts,
        list(earned.values()),
        open_to_meaning,
        tuple(trial.suspicion.notice for trial in trials if trial.same),
        tuple(trial for trial in remedies if trial.suspicion.reading and trial.material),
    )


def with_untried(cautions: Cautions, questions: Sequence[Notice], clusters: Mapping[int, set[str]]) -> Cautions:
    """Where the answer to a question could not be tried, a cluster of its columns may well depend on it."""
    hanging = _among(clusters, [set(question.columns) for question in questions])
    return replace(cautions, doubts=dict.fromkeys(hanging, _HANGS) | cautions.doubts)


def _lesser_doubts(trial: Trial, clusters: Mapping[int, set[str]], is_earned: bool) -> dict[int, Doubt]:
    """The cause does not explain these clusters, but has a hand in which columns they hold."""
    changed = trial.effects.changed if is_earned and trial.suspicion.distorts else ()
    doubts = dict.fromkeys(_among(clusters, changed), Doubt("It gains or loses columns under the caution's remedy."))
    if trial.suspicion.notice.dismiss:
        doubts |= dict.fromkeys(_among(clusters, trial.effects.changed), _HANGS)
    if trial.suspicion.reading:
        partly = Doubt(f"Some of its columns are with it mostly because of {trial.suspicion.cause}.")
        doubts |= dict.fromkeys(_among(clusters, trial.effects.joined), partly)
    return doubts


def _distorted(trial: Trial) -> Grouping:
    if not trial.suspicion.distorts:
        return ()
    parted = trial.effects.parted
    if trial.suspicion.of_meaning and len(parted) <= _MOST_IN_A_REAL_DISTINCTION:
        parted = ()
    return [*trial.effects.joined, *parted]


def _among(clusters: Mapping[int, set[str]], affected: Grouping) -> list[int]:
    """The trial may have run on a part of the rows, or without the given scales, so its clusters may differ."""
    columns = set().union(*affected)
    return [factor for factor, cluster in clusters.items() if 2 * len(cluster & columns) > len(cluster)]


def _caution(same_kind: list[Finding], titles: Mapping[int, str]) -> Notice:
    """One for all the causes of a kind."""
    notices = [trial.suspicion.notice for trial, _ in same_kind]
    findings = [
        f"{listing([titles[factor] for factor in factors])} {'is' if len(factors) == 1 else 'are'} mostly explained "
        f"by {trial.suspicion.cause}."
        for trial, factors in same_kind
        if factors
    ]
    notice = replace(notices[0], message=" ".join([*findings, notices[0].message]))
    if len(notices) == 1:
        return notice
    # Only columns to adjust for come several at a time.
    columns = tuple(column for each in notices for column in each.columns)
    adjusted = dict.fromkeys(name for each in notices if each.fix for name in each.fix.settings["adjust_for"])
    return replace(notice, columns=columns, fix=Fix(f"Adjust for {quoted(columns)}", {"adjust_for": list(adjusted)}))


def _question(finding: Finding, titles: Mapping[int, str]) -> Notice:
    notice, named = finding.trial.suspicion.notice, listing([titles[factor] for factor in finding.factors])
    return replace(notice, level="info", message=f"{named} may belong together. {notice.message}")


def with_cautions(
    notices: Sequence[Notice], cautions: Cautions, titles: Mapping[int, str], withstood: Sequence[Notice]
) -> list[Notice]:
    """The rivals that matter, and then the notices, with each warning that does not matter made information."""
    kept = []
    for notice in notices:
        if notice in cautions.harmless:
            notice = replace(notice, level="info", message=f"{notice.message} The remedy would change no cluster.")
        elif notice in withstood:
            notice = replace(notice, level="info")
        kept.append(notice)
    rivals = [_caution(same_kind, titles) for same_kind in cautions.earned]
    return [*rivals, *(_question(finding, titles) for finding in cautions.open_to_meaning), *kept]
