"""One finished analysis, as the result, the exports and the page all read it."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property

from ..base.aliases import Bools, Floats, Json
from ..base.notices import Notice
from ..base.settings import OPTIONS, Settings
from ..checks.key import compare_with_key
from ..checks.rivals.cautions import Cautions
from ..checks.runner import Checks, checks_as_edited, make_job
from ..encoding.attributes import Attribute
from ..encoding.model import Model
from ..methods.solution import RULES, Solution
from ..methods.space import Space
from ..tasks.edits import edit
from ..tasks.given import GivenScales
from ..tasks.model.recipe import Recipe
from ..tasks.scales import Scale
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
        if self.checked:
            by_rule.append(self.checked.clusters)
        alike = all(part["relative"] == part["absolute"] for part in by_rule)
        return {"absolute": strict, "relative": strict if alike else describer.clusters("relative")}

    @cached_property
    def checked(self) -> Checks | None:
        """The checks of the clusters as they stand. Under the paper's method, an edited cluster has none."""
        checks, about, sample = self.checks, self.data.about, self.data.sample
        if checks is None:
            return None
        clusters = {
            rule: {
                factor: found
                for factor, found in checks.clusters[rule].items()
                if set(self.solution.groups[rule].get(factor, ())) == set(self.unedited.groups[rule][factor])
            }
            for rule in RULES
        }
        groups = self.solution.groups["absolute"]
        if checks.resamples and about and sample and clusters["absolute"].keys() < groups.keys():
            job = make_job(sample, about.used, self.space, self.solution, self.settings, by_own_items=True)
            edits = tuple((factor, tuple(group)) for factor, group in groups.items())
            edited = self.space.derive((edits, len(checks.resamples)), lambda: checks_as_edited(job, checks))
            clusters = dict.fromkeys(RULES, edited | clusters["absolute"])
        return replace(checks, clusters=clusters)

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
    def scales(self) -> list[Scale]:
        """The clusters that link columns."""
        places, dropped = {a.name: place for place, a in enumerate(self.attributes)}, self.settings.dropped or ()
        whole = edit(self.unedited, self.attributes, self.settings)[0] if dropped and not self.given else self.unedited
        scales = []
        for cluster in (cluster for cluster in self.clusters() if not cluster.single_column):
            factor, directions = cluster.factor - 1, {places[m.attribute]: m.direction for m in cluster.members}
            out = [item for item in whole.groups[self.settings.rule][factor] if self.attributes[item].name in dropped]
            signs = {item: -1 if self.loadings[item, factor] < 0 else 1 for item in out}
            scales.append(Scale(cluster.title, directions, signs, cluster.scale.ends is None))
        if self.given:
            standardised = {scale.name: scale.standardised for scale in scales}
            return [Scale(s.name, s.directions, s.dropped, standardised.get(s.name, True)) for s in self.given.scales]
        return scales

    @property
    def held_back(self) -> Bools | None:
        return self.data.rows.prepared.held_back if self.data.rows else None

    @property
    def fit_flatters(self) -> bool:
        """Whether the rows that the model is fitted to had a part in making the scales."""
        if self.held_back is not None:
            return False
        if self.given is None:
            return True
        was_found_here = not self.given.other_rows and self.settings.scales is None
        return was_found_here or any(scale.dropped for scale in self.given.scales)

    @cached_property
    def fit(self) -> Json | None:
        if not ((self.given or self.settings.confirm or self.held_back is not None) and self.scales):
            return None
        # Few runs need it, and the page's start should not pay for it.
        from ..tasks.scales.fit import fit_of, in_the_rows_held_back, in_the_rows_used

        # Whoever names some clusters shows which of them are meant as scales.
        named = {cluster.name for cluster in self.clusters()}
        scales = [scale for scale in self.scales if scale.name in named] or self.scales
        sample, about = self.data.sample, self.data.about
        if self.data.rows and self.held_back is not None:
            evidence = in_the_rows_held_back(scales, self.space, self.data.rows.prepared, self.settings)
        else:
            has_every_row = sample is not None and about is not None and len(sample) == about.used
            evidence = in_the_rows_used(scales, self.space, sample if has_every_row else None)
        return fit_of(scales, self.space, evidence, self.fit_flatters)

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
            self.checked,
            self.cautions.doubts,
            self.given,
            self.settings,
            self.data.sample,
            self.preview,
            Scorer(self.settings, self.data.answers),
        )
