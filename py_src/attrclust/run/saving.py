"""What is saved of a run: settings by which another table is scored alike, or the run itself without its rows."""

from dataclasses import replace

from ..base.settings import Settings
from ..tasks.scoring.saved import SavedScale, saved_item, write_saved
from .data import Facts
from .model_table import is_in_use, recipe_of
from .run import Run

# Those of a run's members that cannot be worked out again once the rows are gone.
_NEED_ROWS = ("checked", "clusters_by_rule", "model", "scores", "shortlist", "fit")


def settings_to_save(run: Run) -> Settings:
    settings = replace(run.settings, rising=_with_directions(run))
    if run.data.typed is None:
        return settings
    recipe = recipe_of(run).saved() if run.saved_recipe or is_in_use(settings) else None
    return replace(settings, saved_scales=write_saved(_named_scales(run)), saved_model=recipe)


def without_rows(run: Run) -> Run:
    if run.data.typed is None:
        return run
    left = replace(run, data=Facts(run.data.about), settings=settings_to_save(run), saved_recipe=recipe_of(run))
    # A cached property is kept in the instance's dictionary.
    vars(left).update({name: getattr(run, name) for name in _NEED_ROWS})
    return left


def _with_directions(run: Run) -> tuple[str, ...] | None:
    """The setting ``rising`` with each named cluster's direction, so that the name means the same in another sample."""
    rising = run.settings.rising or ()
    for cluster in () if run.given else run.clusters():
        if cluster.name and not any(member.attribute in rising for member in cluster.members):
            rising += tuple(member.attribute for member in cluster.members if member.loading > 0)
    return rising or None


def _named_scales(run: Run) -> dict[str, SavedScale]:
    """How each is scored. One that was saved before stays as it was."""
    given = {scale.name: scale.saved for scale in run.given.scored} if run.given else {}
    named = {cluster.name for cluster in run.clusters() if cluster.name} | given.keys()
    saved = {}
    for score in [score for score in run.scores if score.title in named] if named else []:
        checksums = run.data.checksums({term.attribute.column for term in score.terms}, run.settings)
        items = {
            term.attribute.name: saved_item(term.attribute, 1 if term.unit > 0 else -1, checksums, run.data.answers)
            for term in score.terms
        }
        shift = None if score.by_old_rule else score.shift
        saved[score.title] = given.get(score.title) or SavedScale(score.rule.ends, items, shift)
    return saved
