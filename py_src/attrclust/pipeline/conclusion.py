"""From what a method found to the run: the user's edits or given scales, and the notices on the clusters."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from ..base.notices import Notice
from ..base.settings import Settings
from ..encoding.attributes import fragile_coding
from ..methods.solution import Solution
from ..methods.space import Space
from .disagreement import WIDEST, with_disagreement
from .edits import edit, turn, with_directions
from .given import GivenScales, as_level, given_scales
from .given.findings import changed_names, given_notices
from .given.saved import SavedScale, checksums_of, read_saved, saved_item, write_saved
from .one_scale import total_score_notices
from .run import Run
from .shortlist import check_names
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
    given = _given(run)
    if given:
        level = as_level(given, space)
        findings = (*given_notices(given, space), *notices)
        return _with_saved_scales(replace(run, unedited=level, solution=level, findings=findings, given=given))

    solution, edits = edit(unedited, space.attributes, settings)
    solution = turn(solution, space.attributes, settings)
    clustered = {space.attributes[i].column for group in unedited.groups[settings.rule].values() for i in group}
    fragile = fragile_coding(rows.encoding, clustered, settings) if rows else []
    notices = [*notices, *fragile, *unedited.notices, *edits, *total_score_notices(unedited)]
    if others and settings.method == "paper" and len(space.attributes) <= WIDEST:
        notices = with_disagreement(notices, space, unedited.groups[settings.rule], others(), settings)
    run = replace(run, solution=solution, findings=tuple(notices))
    run.key()  # a faulty key is an error now, and not when it is first shown
    if not settings.names:
        return replace(run, settings=replace(settings, saved_scales=None))
    members = {cluster.name: {m.attribute for m in cluster.members} for cluster in run.clusters() if cluster.name}
    changed = changed_names(asked, members, {attribute.name for attribute in space.attributes})
    run = replace(run, settings=with_directions(settings, run.clusters()), findings=(*changed, *run.findings))
    return _with_saved_scales(run)


def _checksums(run: Run, attributes: Iterable[str]) -> dict[str, int]:
    """Of these attributes' columns, also where those are now excluded."""
    if run.rows is None:
        return {}
    names = set(attributes)
    names |= {attribute.column for attribute in run.attributes if attribute.name in names}
    return checksums_of((item for item in run.rows.table.fields if item.name in names), run.settings.where)


def _given(run: Run) -> GivenScales | None:
    items = [item for scale in read_saved(run.settings.saved_scales).values() for item in scale.items]
    columns = run.about.columns if run.about else []
    left_out = {column.name: column.reason for column in columns if column.type == "excluded"}
    return given_scales(run.settings, run.attributes, _checksums(run, items), left_out)


def _with_saved_scales(run: Run) -> Run:
    """With settings that hold how each named scale is scored. One that was saved before stays as it was."""
    attributes = {attribute.name: attribute for attribute in run.attributes if attribute.spread}
    if not attributes:
        return run  # a correlation matrix has no scores
    earlier = {scale.name: scale.saved for scale in run.given.scales} if run.given else {}
    saved = {}
    for cluster in run.clusters():
        if cluster.name is None:
            continue
        checksums = _checksums(run, (member.attribute for member in cluster.members))
        items = {m.attribute: saved_item(attributes[m.attribute], m.direction, checksums) for m in cluster.members}
        saved[cluster.name] = earlier.get(cluster.name) or SavedScale(cluster.scale.ends, items)
    return replace(run, settings=replace(run.settings, saved_scales=write_saved(saved)))
