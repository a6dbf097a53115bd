"""A self-contained, printable HTML report, and its short form for notebooks."""

import json

from ..presentation.firm import firm_line, firmest_first
from ..presentation.headings import for_people, labelled_names
from ..presentation.hidden import hidden_lines, side_lines
from ..presentation.readings import checked_readings, readings_grid
from ..presentation.sentences import (
    NO_CLUSTERS,
    certainty_lines,
    check_figures,
    check_lines,
    criteria_line,
    is_papers,
    key_lines,
    overview,
    scale_line,
    unclustered_line,
)
from ..presentation.tables import Grid, Tables
from ..presentation.tasks import comparison_lines, fit_lines, quick_shortlist_lines, regrouping_lines, shortlist_lines
from ..run.notices import notices_of_run
from ..run.run import Run
from ..run.saving import settings_to_save
from ..tasks.readings import Readings
from .methods import methods_paragraph
from .pictures import main_scene
from .pictures.selection import selection_scene
from .pictures.svg import html_text, svg
from .repeat import repeat_lines
from .scale_table import scale_table

_COLUMNS = 10
_MOST_CELLS = 20_000
_COMPONENTS = (
    "The table above has component loadings. A component holds each of its own columns, errors included, so they are "
    "higher than the factor loadings under Scales."
)
_CURVES = (
    "MinVar is the variance that the factors reproduce of the weakest attribute, AverVar the average over all "
    "attributes, and ScreePlt what the last factor adds."
)
_STYLE = """
body { font: 15px/1.55 system-ui, sans-serif; color: #1b2430; background: #fff; max-width: 52rem; margin: 2rem auto;
  padding: 0 1rem; overflow-wrap: break-word }
h1 { font-size: 1.6rem } h2 { font-size: 1.15rem; margin-top: 2rem; break-after: avoid }
svg { max-width: 100%; height: auto } svg, tr, li { break-inside: avoid } li { margin: .35rem 0 }
@media screen { div { overflow-x: auto } }
table { border-collapse: collapse; margin: 1rem 0; font-size: 13px; font-variant-numeric: tabular-nums }
caption { text-align: left; font-weight: 600; padding-bottom: .3rem }
th, td { padding: .15rem .6rem; border-bottom: 1px solid #d5d9df; text-align: left; vertical-align: top }
tbody th { font-weight: 400 } .number { text-align: right } small { color: #525c69 }
pre { white-space: pre-wrap; overflow-wrap: anywhere; background: #f3f4f6; padding: .6rem .8rem; font-size: 12.5px }
@media print { body { margin: 0; max-width: none } svg { max-height: 24cm } }
"""


def _paragraphs(*texts: str) -> str:
    return "".join(f"<p>{html_text(text)}</p>" for text in texts)


def _list(items: list[str]) -> str:
    return f"<ul>{''.join(f'<li>{item}</li>' for item in items)}</ul>" if items else ""


def _answer(run: Run, readings: Readings | None) -> str:
    clusters = [
        f"<b>{html_text(cluster.title)}:</b> {html_text(cluster.summary)}<br>"
        f"<small>{html_text(check_figures(cluster, run))} {html_text(firm_line(cluster, run))} "
        f"{html_text(' '.join([scale_line(cluster), *side_lines(cluster, run)]))}</small>"
        for cluster in firmest_first(run)
    ]
    body = svg(main_scene(run)) + _list(clusters) if clusters else _paragraphs(NO_CLUSTERS)
    after = [unclustered_line(run)] if run.unclustered() else []
    after += [*hidden_lines(run), *key_lines(run), " ".join(check_lines(run))]
    lead = [overview(run), *certainty_lines(run), readings.names_note if readings else None]
    return _paragraphs(*filter(None, lead)) + body + _paragraphs(*filter(None, after))


def _readings(readings: Readings | None) -> str:
    return _paragraphs(readings.summary) + _table(readings_grid(readings), set()) if readings else ""


def _tasks(run: Run) -> dict[str, list[str]]:
    """The lines under each heading."""
    return {"Do the scales fit?": fit_lines(run) + regrouping_lines(run), "Subgroups": comparison_lines(run)}


def _notices(run: Run) -> str:
    shown = [notice for notice in notices_of_run(run) if not notice.covered_by]
    cautions = [f"<b>Caution.</b> {html_text(notice.message)}" for notice in shown if notice.level == "warning"]
    return _list(cautions + [html_text(notice.message) for notice in shown if notice.level != "warning"])


def notebook_view(run: Run) -> str:
    # Jupyter typesets text between dollar signs unless told not to.
    classes = "tex2jax_ignore mathjax_ignore notranslate"
    tasks = "".join(_paragraphs(*lines) for lines in (*_tasks(run).values(), quick_shortlist_lines(run)))
    readings = checked_readings(run)
    answer = _answer(run, readings) + _readings(readings)
    return f'<div class="{classes}" translate="no">{answer}{tasks}{_notices(run)}</div>'


def _table(grid: Grid, marked: set[tuple[str, str]]) -> str:
    """In parts of ten columns, so that it prints."""
    if grid.values.size > _MOST_CELLS:
        return _paragraphs(f"{grid.title}: too large to print. It is in the workbook and CSV exports.")

    def cell(value: object, bold: bool) -> str:
        if isinstance(value, str):
            return f"<td>{html_text(value)}</td>"
        text = f"{value:.1%}" if grid.kind == "share" else f"{value:z.3f}" if isinstance(value, float) else f"{value}"
        return f'<td class="number">{f"<b>{text}</b>" if bold else text}</td>'

    tables = []
    for part in grid.column_parts(_COLUMNS):
        aligned = ["" if isinstance(value, str) else ' class="number"' for value in grid.values[0, part]]
        head = "".join(f"<th{a}>{html_text(name)}</th>" for a, name in zip(aligned, grid.columns[part], strict=True))
        body = "".join(
            f'<tr><th scope="row">{html_text(row)}</th>'
            + "".join(cell(v, (str(row), c) in marked) for c, v in zip(grid.columns[part], values[part], strict=True))
            + "</tr>"
            for row, values in zip(grid.rows, grid.values, strict=True)
        )
        tables.append(
            f"<div tabindex='0'><table><caption>{html_text(grid.title)}{' (continued)' if part.start else ''}</caption>"
            f"<thead><tr><th>{grid.corner}</th>{head}</tr></thead><tbody>{body}</tbody></table></div>"
        )
    return "".join(tables)


def _shortlist(run: Run) -> str:
    table = _table(for_people(Tables(run).shortlist(), run), set()) if run.shortlist.dropped else ""
    return _paragraphs(shortlist_lines(run)[0]) + table


def _tables(run: Run) -> str:
    tables = Tables(run)
    shown = labelled_names(run)
    members = {(shown.get(m.attribute, m.attribute), f"F{c.factor}") for c in run.clusters() for m in c.members}
    by_factor = [tables.reduced(), tables.loadings()] if is_papers(run) else [tables.loadings()]
    return (
        "".join(_table(for_people(grid, run), members) for grid in by_factor)
        + _paragraphs(_COMPONENTS)
        + "".join(_table(for_people(grid, run), set()) for grid in (tables.columns(), tables.class_values()))
    )


def _repeating(run: Run, file: str | None) -> str:
    python, shell = repeat_lines(run, file)
    saved = json.dumps(settings_to_save(run).to_dict(), ensure_ascii=False)
    blocks = {"In Python:": python, "In a shell:": shell, "settings.json:": saved}
    return "".join(f"<p>{heading}</p><pre>{html_text(text)}</pre>" for heading, text in blocks.items())


def report(run: Run, file: str | None) -> str:
    paragraph, references = methods_paragraph(run)
    readings = checked_readings(run)
    sections = {
        "Clusters": _answer(run, readings),
        "Notices": _notices(run) or _paragraphs("None."),
        "Other readings": _readings(readings),
        "Scales": scale_table(run),
        **{heading: _paragraphs(*lines) for heading, lines in _tasks(run).items()},
        "Fewer columns": _shortlist(run),
        "Methods": _paragraphs(paragraph),
        "References": _paragraphs(*references),
    }
    if run.solution.facts()["selection"]:
        sections["Choice of factors"] = svg(selection_scene(run)) + _paragraphs(_CURVES, criteria_line(run))
    sections["Tables"] = _tables(run)
    if run.data.about:
        sections["Repeat this run"] = _repeating(run, file)
    body = "".join(f"<h2>{heading}</h2>{body}" for heading, body in sections.items() if body)
    title = "Attribute clusters" if is_papers(run) else "Clusters of the columns"
    return standalone(f"{title} of {file}" if file else title, body)


def standalone(title: str, body: str) -> str:
    """A browser's translation would send the text to a server, so all of it is marked against that."""
    policy, title = "default-src 'none'; style-src 'unsafe-inline'; img-src data:", html_text(title)
    return (
        '<!doctype html><html lang="en" translate="no" class="notranslate"><head><meta charset="utf-8">'
        f'<meta http-equiv="Content-Security-Policy" content="{policy}"><meta name="google" content="notranslate">'
        f'<meta name="viewport" content="width=device-width, initial-scale=1"><title>{title}</title>'
        f"<style>{_STYLE}</style></head><body><main><h1>{title}</h1>{body}</main></body></html>\n"
    )
