"""The paper's steps from the spectrum on: choose the number of factors, rotate them, apply the two rules."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from ...base.aliases import Floats, Json, Progress
from ...base.notices import InputError, Notice, counted, quoted
from ...base.settings import Settings
from ...encoding.sample import Sample
from ..solution import RULES, Fit, Moves, Solution, by_variance, moved
from ..space import Space
from ..spectrum import Spectrum
from .coverage import missed_structure
from .parallel import parallel_count
from .restarts import restart, restart_notice
from .rotation import SWEEPS, Rotation, varimax
from .rules import ABSOLUTE, find_clusters

# In a resample, memberships are settled long before the loadings' last digits are.
_PRECISION = 1e-3
_SWEEPS = 40
# An attribute is named with a flat rotation if the factors that can turn hold this share of its variance.
_AFFECTED = 0.1


@dataclass(frozen=True, eq=False)
class Rotated(Solution):
    rotation: Rotation
    selection: list[Json]
    min_variance: float | None
    """None if the number of factors is not chosen by the threshold."""

    @property
    def weights(self) -> Floats:
        """L (L'L)^-1. L'L has the kept eigenvalues, all positive, however singular the correlation matrix is."""
        return np.asarray(np.linalg.solve(self.loadings.T @ self.loadings, self.loadings.T).T)

    @property
    def reproduced(self) -> Floats:
        return np.asarray((self.loadings**2).sum(axis=1))

    @property
    def correlations(self) -> Floats:
        return np.eye(self.loadings.shape[1])

    def colour(self, factor: int) -> int:
        return sorted({*self.groups["relative"], *self.groups["absolute"]}).index(factor)

    def fit(self, attribute: int, factor: int) -> Fit:
        return Fit(absolute=bool(self.loadings[attribute, factor] ** 2 > ABSOLUTE))

    def regroup(self, correlation: Floats) -> dict[str, list[set[int]]]:
        varied = np.flatnonzero(np.diag(correlation))
        if len(varied) < 2:
            return {rule: [] for rule in RULES}
        spectrum = Spectrum(correlation[np.ix_(varied, varied)]).solved()
        wanted = self.loadings.shape[1] if self.min_variance is None else spectrum.enough_for(self.min_variance)
        loadings = varimax(spectrum.loadings(spectrum.whole(wanted)), _PRECISION, sweeps=_SWEEPS).loadings
        return {
            rule: [set(varied[group].tolist()) for group in find_clusters(loadings, rule).values()] for rule in RULES
        }

    def edited(self, moves: Moves) -> Self:
        """The factors stay as they are."""
        groups = {
            rule: by_variance(dict(zip(clusters, moved(list(clusters.values()), moves), strict=True)), self.loadings)
            for rule, clusters in self.groups.items()
        }
        return replace(self, groups=groups)

    def facts(self) -> Json:
        return {"selection": self.selection, "varimax_criterion": self.rotation.criterion}

    def restarted(self, starts: int, rng: np.random.Generator, progress: Progress) -> tuple[Json | None, list[Notice]]:
        outcome = restart(self.rotation, starts, rng, progress)
        return outcome, [restart_notice(outcome)]


def solve(space: Space, settings: Settings, sample: Sample | None, progress: Progress) -> Rotated:
    spectrum, attributes = space.spectrum.solved(), space.attributes
    by_threshold = settings.factors is None and settings.factor_rule == "weakest"
    count, notices = _count(space, settings, sample, progress)
    rotation = varimax(spectrum.loadings(count), progress=progress)
    if by_threshold and space.rows:
        notices += missed_structure(spectrum, rotation.loadings, attributes, space.rows)
    if not rotation.converged:
        message = f"The rotation had not settled after {SWEEPS:,} sweeps, so clusters may be off. Try fewer factors."
        notices.append(Notice("rotation-unsettled", message))
    if rotation.flat:
        turning = (rotation.loadings[:, list(rotation.flat)] ** 2).sum(axis=1) > _AFFECTED
        names = tuple(dict.fromkeys(a.column for a, loose in zip(attributes, turning, strict=True) if loose))
        message = f"Many rotations fit {quoted(names)} equally well, so any clusters among them are arbitrary."
        notices.append(Notice("flat-rotation", message, names))
    groups = {rule: find_clusters(rotation.loadings, rule) for rule in RULES}
    threshold = settings.min_variance if by_threshold else None
    return Rotated(rotation.loadings, groups, tuple(notices), rotation, _selection(space), threshold)


def _count(space: Space, settings: Settings, sample: Sample | None, progress: Progress) -> tuple[int, list[Notice]]:
    spectrum, width, notices = space.spectrum, len(space.attributes), []
    if settings.factors is not None:
        wanted = settings.factors
        if wanted > width:
            raise InputError(
                "bad-option", f"factors is {wanted}, but must be from 1 to {width}, the number of attributes."
            )
    elif settings.factor_rule == "parallel":
        wanted = parallel_count(space, sample, settings.seed, progress)
    else:
        wanted = spectrum.enough_for(settings.min_variance)
    count = spectrum.whole(wanted)
    if count != wanted:
        why = "the next ones are exactly as strong" if count > wanted else "the rest have no variance"
        message = f"Kept {counted(count, 'factor')} and not {wanted}, because {why}."
        notices.append(Notice("factors-adjusted", message, level="info"))
    if not count:
        message = "No factor is stronger than those of shuffled data: parallel analysis finds no structure."
        notices.append(Notice("no-structure", message))
    return count, notices


def _selection(space: Space) -> list[Json]:
    spectrum = space.spectrum
    least, weakest = spectrum.weakest
    steps = zip(spectrum.scree.tolist(), least.tolist(), spectrum.average.tolist(), weakest.tolist(), strict=True)
    return [
        {
            "factors": count,
            "scree": scree,
            "min_variance": minimum,
            "average_variance": average,
            "weakest": space.attributes[attribute].name,
        }
        for count, (scree, minimum, average, attribute) in enumerate(steps, 1)
    ]
