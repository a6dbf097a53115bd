"""Fits a run's table for a model, or takes the one that was saved with other rows."""

import math

from ..base.settings import OPTIONS, Settings
from ..encoding.attributes import Attribute
from ..tasks.model.fitting import Group, Plan, fit_score, plans_for, replaced_columns, variable_of
from ..tasks.model.recipe import Recipe, Variable, read_recipe
from ..tasks.scoring.stated import numbers_of
from .data import Data
from .run import Run

_WITNESSES = 9
# With more attributes, the shortlist takes too long to be saved unasked.
_QUICKLY_SHORTLISTED = 400


def is_in_use(settings: Settings) -> bool:
    """Every run can give a table for a model. Only work that has set something for it holds its recipe."""
    names = ("outcomes", "must_keep", "predictors", "represent", "min_predicted")
    return any(getattr(settings, name) not in (OPTIONS[name].default, ()) for name in names)


def recipe_of_other_rows(settings: Settings, data: Data, attributes: list[Attribute]) -> Recipe | None:
    """The one in the settings, unless it was fitted to this very table."""
    if data.about is None or settings.saved_model is None:
        return None
    recipe = read_recipe(settings.saved_model)
    here = _witnesses(settings, data, attributes, list(recipe.witnesses))
    # The means tell the same table in another format, and the checksums the same one under other settings.
    same = [
        any(ours and math.isclose(ours, theirs, rel_tol=1e-11) for ours, theirs in zip(here[name], saved, strict=True))
        for name, saved in recipe.witnesses.items()
    ]
    return None if 2 * sum(same) > len(same) else recipe


def plans_of(run: Run) -> list[Plan]:
    places = {attribute.name: place for place, attribute in enumerate(run.attributes)}
    groups = [
        Group(cluster.title, [places[m.attribute] for m in cluster.members], [m.direction for m in cluster.members])
        for cluster in run.clusters()
    ]
    return plans_for(groups, run.attributes, run.settings)


def recipe_of(run: Run) -> Recipe:
    if run.saved_recipe:
        return run.saved_recipe
    prepared, settings = run.data.typed or run.data.need_rows("The table for a model").prepared, run.settings
    plans = [] if settings.predictors == "shortlist" else plans_of(run)
    variables = _variables(run, {member for plan in plans for member in plan.group.members})
    scores = [
        fit_score(plan, run.space, [variables[member] for member in plan.group.members])
        for plan in plans
        if plan.choice == "score"
    ]
    if settings.predictors == "shortlist":
        kept = set(run.shortlist.kept)
    else:
        kept = {column.name for column in prepared.used} - replaced_columns(plans, run.attributes)
    kept = kept.union(settings.must_keep or ()).difference(settings.outcomes or ())
    identifiers = [column.name for column in prepared.columns if column.identifies]
    columns = [column.name for column in prepared.columns if column.name in kept and not column.identifies]
    needed = {*columns, *(variable.column for score in scores for variable in score.variables)}
    types = {column.name: (column.with_gaps or column).type for column in prepared.typed if column.name in needed}
    is_quick = settings.predictors == "shortlist" or len(run.attributes) <= _QUICKLY_SHORTLISTED
    shortlist = run.shortlist.to_dict() if is_quick and is_in_use(settings) else None
    return Recipe(
        scores,
        columns,
        identifiers,
        types,
        _witnesses(settings, run.data, run.attributes, list(types)[:_WITNESSES]),
        shortlist,
    )


def _variables(run: Run, members: set[int]) -> dict[int, Variable]:
    columns = run.data.answers.columns
    sample = run.data.rows.encoding.sample if run.data.rows and members else None
    final = sample.final().blocks if sample else []
    variables = {}
    for member in members:
        attribute, owner = run.attributes[member], sample.owners[member] if sample else 0
        blocks = (sample.blocks[owner], final[owner]) if sample else (None, None)
        variables[member] = variable_of(attribute, numbers_of(columns[attribute.column]), *blocks)
    return variables


def _witnesses(settings: Settings, data: Data, attributes: list[Attribute], names: list[str]) -> dict[str, list[float]]:
    checksums = data.checksums(names, settings)
    means = {a.name: a.spread.mean for a in attributes if a.spread and not a.is_coded}
    return {name: [checksums.get(name, 0), means.get(name, 0)] for name in names}
