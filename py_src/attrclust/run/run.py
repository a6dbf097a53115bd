"""One finished analysis, as the result, the exports and the page all read it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from ..base.aliases import Floats, Json
from ..base.notices import Notice
from ..base.settings import OPTIONS, Settings
from ..checks.key import compare_with_key
from ..checks.rivals.cautions import Cautions
from ..checks.runner import Checks
from ..encoding.attributes import Attribute
from ..encoding.model import Model
from ..methods.solution import Solution
from ..methods.space import Space
from ..tasks.given import GivenScales
from ..tasks.model.recipe import Recipe
from ..tasks.scoring import Score, Scorer
from ..tasks.shortlist import Shortlist, shortlist
from .clusters import Cluster
from .data import Data
from .describer import Describer
from .tried import Tried


@dataclass(frozen=True, eq=False)
class Run:
    """Its fields are what the stages gave, and its members what follows from those.

    Its notices, its certainty and what is saved of it have modules of their own beside this one.
    """

    asked: Settings
    settings: Settings
    """``asked`` with each column's guessed type and codes."""
    data: Data
    space: Space
    unedited: Solution
    """As the method gave it."""
    solution: Solution
    """After the user's moves."""
    given: GivenScales | None
    """If the clusters are these scales, and were not found."""
    saved_recipe: Recipe | None
    """The table for a model, if it was fitted to other rows."""
    findings: tuple[Notice, ...]
    """The stages' notices."""
    preview: bool
    """Enough for the page to draw, a moment before the whole run: without the scales' figures and notices of totals."""
    comparison: Json | None = None
    checks: Checks | None = None
    tried: Tried = field(default_factory=Tried)

    @property
    def attributes(self) -> list[Attribute]:
        return self.space.attributes

    @property
    def method(self) -> str:
        """The one in whose terms the result is told. Given scales form a tree, whatever the setting."""
        return "hierarchical" if self.given else self.settings.method

    @property
    def loadings(self) -> Floats:
        return self.solution.loadings

    @property
    def factors(self) -> int:
        return int(self.loadings.shape[1])

    @cached_property
    def labels(self) -> dict[str, str]:
        """For each attribute whose file gives one, the wording behind its name."""
        asked = {column.name: column.question for column in self.data.about.columns} if self.data.about else {}
        return {
            a.name: question if a.level is None else f"{question}: {a.level}"
            for a in self.attributes
            if (question := asked.get(a.column)) and question != a.column
        }

    def rule(self, rule: str | None) -> str:
        return str(OPTIONS["rule"].check("rule", self.settings.rule if rule is None else rule))

    def clusters(self, rule: str | None = None) -> tuple[Cluster, ...]:
        return self.clusters_by_rule[self.rule(rule)]

    @cached_property
    def clusters_by_rule(self) -> dict[str, tuple[Cluster, ...]]:
        describer = self._describer()
        strict = describer.clusters("absolute")
        by_rule: list[Json] = [self.unedited.groups, self.solution.groups]
        if self.checks:
            by_rule.append(self.checks.clusters)
        alike = all(part["relative"] == part["absolute"] for part in by_rule)
        return {"absolute": strict, "relative": strict if alike else describer.clusters("relative")}

    def unclustered(self, rule: str | None = None) -> list[str]:
        clustered = {member.attribute for cluster in self.clusters(rule) for member in cluster.members}
        return [attribute.name for attribute in self.attributes if attribute.name not in clustered]

    def column_groups(self, groups: Iterable[list[int]] | None = None) -> list[set[str]]:
        """The columns of these groups of attributes; by default of the method's, before the user's moves."""
        groups = self.unedited.groups["absolute"].values() if groups is None else groups
        return [{self.attributes[member].column for member in group} for group in groups]

    @cached_property
    def cautions(self) -> Cautions:
        clusters = dict(zip(self.unedited.groups["absolute"], self.column_groups(), strict=True))
        return self.tried.cautions(self.checks, clusters, self.given is not None)

    @cached_property
    def model(self) -> Model:
        return self.data.model(self.settings)

    @cached_property
    def scores(self) -> list[Score]:
        """How each scale is scored. A given scale in which fewer than two items vary has a score, and no cluster."""
        describer = self._describer()
        scores = [describer.score(cluster) for cluster in self.clusters() if cluster.scored]
        unseen = [scale for scale in self.given.scored if scale not in self.given.scales] if self.given else []
        return [
            *scores,
            *(describer.scorer.score(scale.name, scale.items, scale.saved, keyed=True) for scale in unseen),
        ]

    @cached_property
    def shortlist(self) -> Shortlist:
        if self.saved_recipe and self.saved_recipe.shortlist:
            return Shortlist.from_dict(self.saved_recipe.shortlist)
        names = [column.name for column in self.data.about.columns] if self.data.about else []
        return shortlist(self.data.links(self.space, self.settings), self.settings, names)

    @cached_property
    def fit(self) -> Json | None:
        if self.given is None or not self.given.scales:
            return None
        # Few runs need it, and the page's start should not pay for it.
        from ..tasks.given.fit import fit_of

        sample, about = self.data.sample, self.data.about
        has_every_row = sample is not None and about is not None and len(sample) == about.used
        return fit_of(self.given, self.space, sample if has_every_row else None)

    def key(self, rule: str | None = None) -> Json | None:
        """How the clusters compare with the setting ``key``."""
        if self.settings.key is None:
            return None
        homes = {m.attribute: cluster.factor for cluster in self.clusters(rule) for m in cluster.members}
        return compare_with_key(self.settings.key, self.attributes, homes)

    def _describer(self) -> Describer:
        return Describer(
            self.space,
            self.labels,
            self.unedited,
            self.solution,
            self.checks,
            self.cautions.doubts,
            self.given,
            self.settings,
            self.data.sample,
            self.preview,
            Scorer(self.settings, self.data.answers),
        )
