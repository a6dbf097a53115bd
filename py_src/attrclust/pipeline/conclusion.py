"""From what a method found to the run: the user's edits or given scales, and the notices on the clusters."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from ..base.notices import Notice, quoted
from ..base.settings import Settings
from ..encoding.attributes import fragile_coding
from ..methods.solution import Solution
from ..methods.space import Space
from ..tasks.model.fitting import check_choices
from ..tasks.shortlist import check_names
from .disagreement import WIDEST, with_disagreement
from .edits import edit, turn, with_directions
from .given import GivenScales, as_level, given_scales
from .given.findings import changed_names, given_notices
from .model_table import with_saved_model
from .one_scale import total_score_notices
from .roles import outcomes_in_scales
from .run import Run
from .scoring.saved import SavedScale, checksums_of, read_saved, saved_item, write_saved
from .source import SummedRows, TableRows


def finish(
    asked: Settings,
    settings: Settings,
    space: Space,
    unedited: Solution,
    notices: list[Notice],
    rows: TableRows | None,
    others: Callable[[], list[set[str]]] | None,
    summed: SummedRows | None = None,
) -> Run:
    """``others`` gives the hierarchical method's groups, with which the paper's are compared."""
    source = rows or summed
    about = source.about if source else None
    run = Run(asked, settings, space, unedited, unedited, (), about, rows, summed=summed)
    check_names(settings, run.column_names)
    check_choices(settings)
    given = _given(run)
    if given:
        level = as_level(given, space)
        findings = (*outcomes_in_scales(given, settings), *given_notices(given, space, run.scorer.answers), *notices)
        run = replace(run, unedited=level, solution=level, findings=findings, given=given)
        return with_saved_model(_with_saved_scales(_with_score_notices(run)))

    solution, edits = edit(unedited, space.attributes, settings)
    solution = turn(solution, space.attributes, settings)
    clustered = {space.attributes[i].column for group in unedited.groups[settings.rule].values() for i in group}
    fragile = fragile_coding(rows.encoding, clustered, settings) if rows else []
    notices = [*notices, *fragile, *unedited.notices, *edits, *total_score_notices(unedited)]
    if others and settings.method == "paper" and len(space.attributes) <= WIDEST:
        notices = with_disagreement(notices, space, unedited.groups[settings.rule], others(), settings)
    run = replace(run, solution=solution, findings=tuple(notices))
    run.key()  # a faulty key is an error now, and not when it is first shown
    if settings.names or settings.scoring:
        run = _with_score_notices(run)
    if not settings.names:
        return with_saved_model(replace(run, settings=replace(settings, saved_scales=None)))
    members = {cluster.name: {m.attribute for m in cluster.members} for cluster in run.clusters() if cluster.name}
    changed = changed_names(asked, members, {attribute.name for attribute in space.attributes})
    run = replace(run, settings=with_directions(settings, run.clusters()), findings=(*changed, *run.findings))
    return with_saved_model(_with_saved_scales(run))


def _checksums(run: Run, attributes: Iterable[str]) -> dict[str, int]:
    """Of these attributes' columns, also where those are now excluded."""
    if run.rows is None:
        return {}
    names = set(attributes)
    names |= {attribute.column for attribute in run.attributes if attribute.name in names}
    return checksums_of((item for item in run.rows.table.fields if item.name in names), run.settings.where)


def _given(run: Run) -> GivenScales | None:
    items = [item for scale in read_saved(run.settings.saved_scales).values() for item in scale.items]
    return given_scales(run.settings, run.attributes, _checksums(run, items), run.prepared)


def _with_score_notices(run: Run) -> Run:
    notices = [notice for score in run.scores for notice in score.notices]
    titles = [score.title for score in run.scores]
    if idle := [name for name, _ in run.settings.scoring or () if name not in titles]:
        message = f"A scoring is set for {quoted(idle)}, and has no effect. The scales are {quoted(titles) or 'none'}."
        notices.append(Notice("unused-scoring", message))
    named = {cluster.name for cluster in run.clusters()}
    standardised = [score.title for score in run.scores if score.title in named and not score.rule.ends]
    if standardised and run.about:
        message = (
            f"The columns of {quoted(standardised)} do not share one answer scale, so each was standardised for the "
            "score. If they do share one, state its lowest and highest answer."
        )
        notices.append(Notice("standardised-scores", message, level="info"))
    return replace(run, findings=(*run.findings, *notices)) if notices else run


def _with_saved_scales(run: Run) -> Run:
    """With settings that hold how each named scale is scored. One that was saved before stays as it was."""
    if run.about is None:
        return run  # a correlation matrix has no scores
    given = {scale.name: scale for scale in run.given.scored} if run.given else {}
    named = {cluster.name for cluster in run.clusters()} | given.keys()
    saved = {}
    for score in run.scores:
        if score.title not in named:
            continue
        checksums = _checksums(run, (term.attribute.name for term in score.terms))
        items = {
            term.attribute.name: saved_item(term.attribute, 1 if term.unit > 0 else -1, checksums, run.scorer.answers)
            for term in score.terms
        }
        earlier = given[score.title].saved if score.title in given else None
        saved[score.title] = earlier or SavedScale(score.rule.ends, items, None if score.by_old_rule else score.shift)
    return replace(run, settings=replace(run.settings, saved_scales=write_saved(saved)))
