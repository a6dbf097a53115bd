"""Hands a run to the task that compares readings."""

from collections import Counter

from ..base.aliases import Json
from ..checks.key import read_key
from ..checks.rivals.causes import Trial
from ..methods.hierarchical.solution import Level
from ..tasks.readings import Readings
from ..tasks.readings.candidates import Candidate, Key, Subject
from .run import Run


def readings_of(run: Run) -> Readings | None:
    """None under the paper's method, which has no tree."""
    level = run.solution
    if run.settings.method != "hierarchical" or not isinstance(level, Level):
        return None
    certainty = run.checks.certainty if run.checks and not run.given else None
    subject = Subject(
        run.space,
        level.structure,
        tree=level.structure.tree if run.given else level.tree,
        level=None if run.given else run.factors,
        shown={cluster.title: level.groups["absolute"][cluster.factor - 1] for cluster in run.clusters()},
        key=_key(run),
        wordings={place: run.labels[a.name] for place, a in enumerate(run.attributes) if a.name in run.labels},
        resamples=run.checks.resamples if run.checks else (),
        alternatives=certainty.alternatives if certainty else (),
        remedies=[_remedy(trial) for trial in run.cautions.readings],
    )
    plain: Json = {"factors": None, "scales": None}
    if run.given:
        plain["saved_scales"] = None
        if run.settings.key is None and not subject.shows_the_names:
            # The user's scales stay, as the key that the other reading is compared with.
            plain["key"] = run.settings.to_dict()["scales"]
    return Readings(subject, plain)


def _key(run: Run) -> Key:
    """The given scales, or else what of the setting ``key`` could be given."""
    if run.given:
        return {scale.name: scale.directions for scale in run.given.scales}
    if run.settings.key is None:
        return {}
    places = {attribute.name: place for place, attribute in enumerate(run.attributes)}
    listed, _ = read_key(run.settings.key, run.attributes, "the key")
    uses = Counter(item for items in listed.values() for item in items)
    key = {
        name: {places[item]: sign for item, sign in items.items() if uses[item] == 1} for name, items in listed.items()
    }
    return {name: items for name, items in key.items() if len(items) > 1}


def _remedy(trial: Trial) -> Candidate:
    suspicion, fix = trial.suspicion, trial.suspicion.notice.fix
    assert trial.remedied
    assert fix
    space, level = trial.remedied
    groups = level.structure.tree.groups(fix.settings.get("factors") or level.structure.tree.chosen)
    return Candidate(suspicion.reading, "remedy", suspicion.advice, fix.settings, space, groups)
