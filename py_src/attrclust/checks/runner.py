"""Runs the checks that take time, and gathers what they find."""

from dataclasses import dataclass

import numpy as np

from ..base.aliases import Json, Progress, quiet
from ..base.notices import Notice
from ..base.settings import Settings
from ..encoding.sample import Sample
from ..methods.solution import RULES, Solution
from ..methods.space import Space
from .adequacy import adequacy
from .chance import chances
from .effort import resamples_to_make, shuffles_to_make
from .stability import stability

Chances = dict[tuple[str, int], float]


@dataclass(frozen=True, eq=False)
class Job:
    sample: Sample
    total: int
    """The rows used by the analysis, of which ``sample`` may be a random part."""
    space: Space
    solution: Solution
    settings: Settings


@dataclass(frozen=True)
class Verdict:
    chance: float
    stability: float | None
    stays: dict[int, float]


@dataclass(frozen=True)
class Checks:
    verdicts: dict[str, dict[int, Verdict]]
    """By rule, then by factor."""
    summary: Json
    notices: tuple[Notice, ...]


def make_job(sample: Sample, total: int, space: Space, solution: Solution, settings: Settings) -> Job:
    part = sample.at_most(sample.affordable_rows, [settings.seed, 0])
    return Job(part, total, space, solution, settings)


def chance_of_clusters(job: Job, progress: Progress = quiet) -> Chances:
    """Each cluster's p-value, by rule and factor."""
    clusters = {(rule, factor): group for rule in RULES for factor, group in job.solution.groups[rule].items()}
    rng = np.random.default_rng([job.settings.seed, 1])
    # Saved results of the paper's method must repeat, so its shuffles are drawn one by one.
    turned = job.settings.method != "paper"
    values = chances(job.sample, list(clusters.values()), shuffles_to_make(job.sample), rng, turned, progress)
    return dict(zip(clusters, values, strict=True))


def chance_only(chance: Chances) -> Checks:
    """What can be shown while the resamples are under way."""
    verdicts = {
        rule: {factor: Verdict(p, None, {}) for (its_rule, factor), p in chance.items() if its_rule == rule}
        for rule in RULES
    }
    return Checks(verdicts, {}, ())


def run_checks(job: Job, progress: Progress = quiet, chance: Chances | None = None) -> Checks:
    settings, sample, solution = job.settings, job.sample, job.solution
    chance = chance_of_clusters(job, progress) if chance is None else chance
    count = resamples_to_make(sample, solution.loadings.shape[1]) if chance else 0
    resamples = []
    for matrix in sample.resampled(count, job.total, np.random.default_rng([settings.seed, 2])):
        resamples.append(solution.regroup(matrix))
        progress("Resampling rows", len(resamples) / count)
    verdicts = {
        rule: {
            factor: Verdict(chance[rule, factor], *stability(group, [again[rule] for again in resamples]))
            for factor, group in solution.groups[rule].items()
        }
        for rule in RULES
    }
    restarts: Json | None = None
    notices: list[Notice] = []
    if settings.restarts:
        restarts, notices = solution.restarted(settings.restarts, np.random.default_rng([settings.seed, 3]), progress)
    shuffles = shuffles_to_make(sample) if chance else 0
    method = f"Checked with {shuffles} shuffles and {count} resamples" if chance else "No cluster to check"
    if chance and len(sample) < job.total:
        method += f" of {len(sample):,} random rows out of {job.total:,}, which errs towards caution"
    summary = {
        "method": f"{method}.",
        "shuffles": shuffles,
        "resamples": count,
        "rows": len(sample),
        "restarts": restarts,
        **adequacy(job.space.spectrum, job.space.rows),
    }
    return Checks(verdicts, summary, tuple(notices))
