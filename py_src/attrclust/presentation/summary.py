"""The whole result as plain text, for a terminal."""

from ..base.notices import listing
from ..run.clusters import Cluster, Member
from ..run.run import Run
from .firm import firm_line, firmest_first
from .hidden import hidden_lines, side_lines
from .readings import checked_readings, reading_lines
from .sentences import (
    NO_CLUSTERS,
    certainty_lines,
    check_figures,
    check_lines,
    criteria_line,
    is_papers,
    key_lines,
    overview,
    printable,
    related_lines,
    remarks,
    scale_line,
    unclustered_line,
)
from .tasks import comparison_lines, fit_lines, quick_shortlist_lines, regrouping_lines


def summary(run: Run) -> str:
    lines = [overview(run), *certainty_lines(run)]
    readings = checked_readings(run)
    if readings and readings.names_note:
        lines.append(readings.names_note)
    if not run.clusters():
        lines += ["", NO_CLUSTERS]
    elif is_papers(run):
        lines.append("Before each attribute stands the share of its variance that the factor holds.")
    else:
        lines.append("Before each column stands its factor loading.")
    for cluster in firmest_first(run):
        lines += ["", *_cluster_lines(cluster, run)]
    remarks_on_all = [*related_lines(run), *hidden_lines(run), *key_lines(run), *_count_lines(run)]
    if run.unclustered():
        remarks_on_all.insert(0, unclustered_line(run))
    tasks = [reading_lines(readings) if readings else [], fit_lines(run) + regrouping_lines(run)]
    tasks += [comparison_lines(run), quick_shortlist_lines(run)]
    for paragraph in (remarks_on_all, *tasks, check_lines(run)):
        if paragraph:
            lines += ["", *paragraph]
    return printable("\n".join(lines))


def _cluster_lines(cluster: Cluster, run: Run) -> list[str]:
    title = f"F{cluster.factor} ({cluster.name})" if cluster.name else cluster.title
    lines = [text for text in (check_figures(cluster, run), firm_line(cluster, run), scale_line(cluster)) if text]
    lines += side_lines(cluster, run)
    for member in cluster.members:
        if is_papers(run):
            figure = f"{member.variance:.1%}"
        else:
            figure = "" if member.factor_loading is None else f"{member.factor_loading:z.2f}"
        lines.append(f"{figure:>6}  {_member_text(member, cluster, run)}")
    return [f"{title}: {cluster.summary}", *(f"    {line}" for line in lines)]


def _member_text(member: Member, cluster: Cluster, run: Run) -> str:
    notes = [f"at high F{cluster.factor}: {member.high}"]
    if not member.absolute:
        notes.append("relative rule only")
    if member.stability is not None:
        notes.append(f"stays in {member.stability:.0%} of resamples")
    name = f"{member.attribute} [{member.label}]" if member.label else member.attribute
    return f"{name}  ({'; '.join(notes + remarks(member, run))})"


def _count_lines(run: Run) -> list[str]:
    if run.given:
        return []
    levels = run.solution.facts().get("levels")
    if levels is None:
        return [criteria_line(run)]
    return [f"For broader or finer clusters, set factors from 1 to {len(levels)}."] if len(levels) > 1 else []


def reading(run: Run) -> str:
    """How the file was read: a line for each type of column, and for each reason to leave columns out."""
    if run.data.about is None:
        return "Read as a correlation matrix."
    detected = {
        key: value for key, value in run.data.about.source.items() if key != "kind" and not isinstance(value, list)
    }
    told = ", ".join(f"{key} {value!r}" for key, value in detected.items())
    names: dict[str, list[str]] = {}
    for column in sorted(run.data.about.columns, key=lambda column: column.type == "excluded"):
        verdict = f"excluded. {column.reason}" if column.type == "excluded" else f"{column.type}."
        names.setdefault(verdict, []).append(column.name)
    lines = [f"    {listing(alike)}: {verdict}" for verdict, alike in names.items()]
    return printable("\n".join([f"Read with {told}.", *lines]))
