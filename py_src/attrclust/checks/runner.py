"""Runs the checks that take time, and gathers what they find."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from ..base.aliases import Json, Progress, quiet
from ..base.notices import Notice
from ..base.settings import Settings
from ..encoding.sample import Sample
from ..methods.hierarchical.neighbours import close_neighbours
from ..methods.hierarchical.solution import Level
from ..methods.solution import RULES, Solution
from ..methods.space import Space
from .adequacy import adequacy
from .bound import chance_bound
from .certainty import Certainty, Clusters, across_columns, certainty, is_settled
from .chance import chances
from .cores import Core, co_membership, cores_of, is_clearly_linked
from .effort import resamples_to_make, search_rounds, shuffles_to_make
from .hidden_links import HiddenLinks, hidden_links
from .recoding import Recodings
from .stability import CHANCE_LEVEL, RECURS, stability
from .totals import sound_totals, with_parts_joined


@dataclass(frozen=True, eq=False)
class Job:
    sample: Sample
    total: int
    """The rows used by the analysis, of which ``sample`` may be a random part."""
    space: Space
    solution: Solution
    settings: Settings
    by_own_items: bool
    """For scales that the user gave or edited. What else a resample puts with their items does not count."""


@dataclass(frozen=True)
class Chances:
    p_values: dict[tuple[str, int], float]
    """By rule and factor."""
    shuffles: int
    """0 where a bound spared them."""


@dataclass(frozen=True)
class ClusterChecks:
    chance: float
    stability: float | None = None
    stays: dict[int, float] = field(default_factory=dict)
    """For each member, the share of resamples in which it stays."""
    depends_on_level: bool = False
    close_to: int | None = None
    """The factor of a cluster with which it could as well be one."""
    unknown_with: int | None = None
    """The factor of a cluster with which it shares too few rows to tell."""
    recoding: str | None = None
    """If its links are arithmetic, how."""
    cores: tuple[Core, ...] = ()


@dataclass(frozen=True)
class Checks:
    clusters: dict[str, dict[int, ClusterChecks]]
    """By rule, then by factor."""
    summary: Json
    """Empty while the resamples are under way."""
    notices: tuple[Notice, ...] = ()
    certainty: Certainty | None = None
    resamples: tuple[Clusters, ...] = ()
    """Under the hierarchical method: each one's clusters, as its search suggests them."""
    hidden: HiddenLinks | None = None
    """Under the hierarchical method."""


def make_job(
    sample: Sample, total: int, space: Space, solution: Solution, settings: Settings, by_own_items: bool = False
) -> Job:
    part = sample.at_most(sample.affordable_rows, [settings.seed, 0])
    return Job(part, total, space, solution, settings, by_own_items)


def chance_of_clusters(job: Job, progress: Progress = quiet) -> Chances:
    clusters = {(rule, factor): group for rule in RULES for factor, group in job.solution.groups[rule].items()}
    if not clusters:
        return Chances({}, 0)
    shuffles, hierarchical = shuffles_to_make(job.sample), isinstance(job.solution, Level)
    floor = 1 / (shuffles + 1)
    if hierarchical and chance_bound(job.sample, list(job.solution.groups["absolute"].values())) <= floor:
        return Chances(dict.fromkeys(clusters, floor), 0)
    rng = np.random.default_rng([job.settings.seed, 1])
    # Saved results of the paper's method must repeat, so its shuffles are drawn one by one.
    p_values = chances(job.sample, list(clusters.values()), shuffles, rng, hierarchical, progress)
    return Chances(dict(zip(clusters, p_values, strict=True)), shuffles)


def run_checks(job: Job, progress: Progress = quiet) -> Checks:
    *_, finished = checks_in_steps(job, progress)
    return finished


def checks_in_steps(job: Job, progress: Progress = quiet) -> Iterator[Checks]:
    """Each is worth showing while the next is under way. Only the last has a ``summary``."""
    chance = chance_of_clusters(job, progress)
    clusters: dict[str, dict[int, ClusterChecks]] = {rule: {} for rule in RULES}
    for (rule, factor), p_value in chance.p_values.items():
        clusters[rule][factor] = ClusterChecks(p_value)
    yield Checks(clusters, {})
    yield _with_resamples(job, chance, progress)


def _with_resamples(job: Job, chance: Chances, progress: Progress) -> Checks:
    settings, solution = job.settings, job.solution
    resamples = _resample(job, progress)
    restarts: Json | None = None
    notices: list[Notice] = []
    if settings.restarts:
        restarts, notices = solution.restarted(settings.restarts, np.random.default_rng([settings.seed, 3]), progress)
    summary = {
        "method": _method(job, chance, len(resamples)),
        "shuffles": chance.shuffles,
        "resamples": len(resamples),
        "rows": len(job.sample),
        "restarts": restarts,
        **adequacy(job.space.spectrum, job.space.rows),
    }
    if not isinstance(solution, Level):
        clusters = {rule: _of_clusters(job, rule, chance, [again[rule] for again in resamples]) for rule in RULES}
        return Checks(clusters, summary, tuple(notices))
    found = [again["absolute"] for again in resamples]
    compared = _as_compared(solution, found)
    clusters = dict.fromkeys(RULES, _of_clusters(job, "absolute", chance, compared))
    sureness = certainty(solution, compared, job.sample.owners)
    hidden = hidden_links(job.sample.final(), job.space, solution)
    return Checks(clusters, summary, hidden.notices, sureness, tuple(found), hidden)


def checks_as_edited(job: Job, checks: Checks) -> dict[int, ClusterChecks]:
    """Of the job's hierarchical clusters, from the resamples that were made before they were edited."""
    assert isinstance(job.solution, Level)
    return _of_clusters(job, "absolute", chance_of_clusters(job), _as_compared(job.solution, list(checks.resamples)))


def _as_compared(level: Level, resamples: list[Clusters]) -> list[Clusters]:
    totals = sound_totals(level)
    return [with_parts_joined(resample, totals) for resample in resamples]


def _resample(job: Job, progress: Progress) -> list[dict[str, list[set[int]]]]:
    """Each bootstrap resample's clusters, by rule. The hierarchical method stops once its verdicts are settled."""
    sample, solution = job.sample, job.solution
    if isinstance(solution, Level):
        rounds = search_rounds(sample)
    elif any(solution.groups.values()):
        rounds = (resamples_to_make(sample, solution.loadings.shape[1]),)
    else:
        return []
    rng = np.random.default_rng([job.settings.seed, 2])
    resamples = []
    for count in rounds:
        for matrix in sample.resampled(count, job.total, rng):
            resamples.append(solution.regroup(matrix))
            progress("Resampling rows", len(resamples) / sum(rounds))
        found = [again["absolute"] for again in resamples]
        if isinstance(solution, Level) and is_settled(solution, _as_compared(solution, found), sample.owners):
            break
    return resamples


def _of_clusters(job: Job, rule: str, chance: Chances, resamples: list[Clusters]) -> dict[int, ClusterChecks]:
    solution, owners, recodings = job.solution, job.sample.owners, Recodings(job.sample, job.space)
    across = across_columns(solution.groups[rule], owners)
    neighbours, together = {}, None
    if isinstance(solution, Level):
        neighbours = close_neighbours(solution.components, list(across), were_found=not job.by_own_items)
        together = co_membership(resamples, len(owners))
    checked = {}
    for factor, group in solution.groups[rule].items():
        recurrence, stays = stability(group, _within(group, resamples) if job.by_own_items else resamples)
        p_value = chance.p_values[rule, factor]
        checks = ClusterChecks(p_value, recurrence, stays)
        is_real = factor in across and p_value <= CHANCE_LEVEL
        if is_real:
            checks = replace(checks, recoding=recodings.of(group, solution.loadings[group, factor]))
        if together is not None:
            unknown = (other for other in across if other != factor and job.space.is_link_unknown(group, across[other]))
            cores = cores_of(group, together, len(resamples)) if is_real else []
            if recurrence < RECURS:
                cores = [core for core in cores if is_clearly_linked(core, job.space.correlation, job.total)]
            checks = replace(
                checks,
                depends_on_level=recurrence < RECURS,
                close_to=neighbours.get(factor),
                unknown_with=next(unknown, None),
                cores=tuple(cores),
            )
        checked[factor] = checks
    return checked


def _within(group: list[int], resamples: list[Clusters]) -> list[Clusters]:
    own = set(group)
    return [[shared for cluster in clusters if len(shared := cluster & own) > 1] for clusters in resamples]


def _method(job: Job, chance: Chances, resamples: int) -> str:
    if not chance.p_values:
        return "No cluster to check."
    against_chance = f"{chance.shuffles} shuffles" if chance.shuffles else "a bound on chance"
    method = f"Checked with {against_chance} and {resamples} resamples"
    if len(job.sample) < job.total:
        method += f" of {len(job.sample):,} random rows out of {job.total:,}, which errs towards caution"
    if job.sample.persons is not None:
        method += ", with each person's rows kept together"
    return f"{method}."
