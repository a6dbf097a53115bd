"""Fits a run's table for a model, or takes the one that was saved with other rows."""

import math
from dataclasses import replace

from ..base.notices import Notice
from ..base.settings import OPTIONS, Settings
from ..tasks.model.fitting import Group, Plan, fit_score, plans_for, replaced_columns, variable_of
from ..tasks.model.recipe import FIT_ANEW, Recipe, Variable, read_recipe
from .run import Run
from .scoring.saved import checksums_of
from .scoring.stated import numbers_of

_WITNESSES = 9
# With more attributes, the shortlist takes too long to be saved unasked.
_QUICKLY_SHORTLISTED = 400


def is_in_use(settings: Settings) -> bool:
    """Every run can give a table for a model. Only work that has set something for it holds its recipe."""
    names = ("outcomes", "must_keep", "predictors", "represent", "min_predicted")
    return any(getattr(settings, name) not in (OPTIONS[name].default, ()) for name in names)


def with_saved_model(run: Run) -> Run:
    """With the recipe of its settings in force, if that was fitted to other rows."""
    if run.about is None or run.settings.saved_model is None:
        return run
    saved = read_recipe(run.settings.saved_model)
    if _is_fitted_here(saved, run):
        return run
    message = "The table for a model is made as it was saved with other rows, and nothing is fitted anew for it."
    return replace(
        run, saved_recipe=saved, findings=(*run.findings, Notice("saved-model", message, (), "info", FIT_ANEW))
    )


def settings_to_save(run: Run) -> Settings:
    """The recipe is fitted only now, since most runs are never saved."""
    if run.prepared is None or run.saved_recipe:
        return run.settings
    return replace(run.settings, saved_model=recipe_of(run).saved() if is_in_use(run.settings) else None)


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
    prepared, settings = run.prepared, run.settings
    if prepared is None:
        run.need_rows("The table for a model")
    assert prepared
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
    return Recipe(scores, columns, identifiers, types, _witnesses(run, list(types)[:_WITNESSES]), shortlist)


def _variables(run: Run, members: set[int]) -> dict[int, Variable]:
    columns = run.scorer.answers.columns
    sample = run.rows.encoding.sample if run.rows and members else None
    final = sample.final().blocks if sample else []
    variables = {}
    for member in members:
        attribute, owner = run.attributes[member], sample.owners[member] if sample else 0
        blocks = (sample.blocks[owner], final[owner]) if sample else (None, None)
        variables[member] = variable_of(attribute, numbers_of(columns[attribute.column]), *blocks)
    return variables


def _witnesses(run: Run, names: list[str]) -> dict[str, list[float]]:
    fields = [item for item in run.rows.table.fields if item.name in names] if run.rows else []
    checksums = checksums_of(fields, run.settings.where)
    means = {a.name: a.spread.mean for a in run.attributes if a.spread and not a.is_coded}
    return {name: [checksums.get(name, 0), means.get(name, 0)] for name in names}


def _is_fitted_here(recipe: Recipe, run: Run) -> bool:
    """The means tell the same table in another format, and the checksums the same one under other settings."""
    here = _witnesses(run, list(recipe.witnesses))
    same = [
        any(ours and math.isclose(ours, theirs, rel_tol=1e-11) for ours, theirs in zip(here[name], saved, strict=True))
        for name, saved in recipe.witnesses.items()
    ]
    return 2 * sum(same) > len(same)
