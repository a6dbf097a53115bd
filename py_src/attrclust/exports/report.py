"""A self-contained, printable HTML report, and its short form for notebooks."""

import json

from ..base.notices import listing
from ..pipeline.run import Run
from ..results.sentences import NO_CLUSTERS, check_lines, criteria_line, figures, key_lines, overview
from ..results.tables import Grid, Tables
from .methods import citation, methods_paragraph, repeat_lines
from .pictures import main_scene
from .pictures.selection import selection_scene
from .pictures.svg import html_text, svg
from .scale_table import scale_table

_COLUMNS = 10
_MOST_CELLS = 20_000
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


def _answer(run: Run) -> str:
    items = "".join(
        f"<li><b>{html_text(cluster.title)}</b> {html_text(cluster.summary)}<br>"
        f"<small>{html_text(figures(cluster))}</small></li>"
        for cluster in run.clusters()
    )
    rest = [f"In no cluster: {listing(run.unclustered(), 200)}."] * bool(run.unclustered())
    body = f"<ul>{items}</ul>" if items else _paragraphs(NO_CLUSTERS)
    keep = f"Columns to keep: {listing(run.keep(), 200)}."
    return (
        _paragraphs(overview(run))
        + svg(main_scene(run)) * bool(items)
        + body
        + _paragraphs(*rest, *key_lines(run), keep, " ".join(check_lines(run)))
    )


def _notices(run: Run) -> str:
    ordered = sorted((n for n in run.notices if not n.covered_by), key=lambda notice: notice.level != "warning")
    items = "".join(f"<li>{'<b>Caution.</b> ' * (n.level == 'warning')}{html_text(n.message)}</li>" for n in ordered)
    return f"<ul>{items}</ul>" if items else ""


def notebook_view(run: Run) -> str:
    # Jupyter typesets text between dollar signs unless told not to.
    return f'<div class="tex2jax_ignore mathjax_ignore notranslate" translate="no">{_answer(run)}{_notices(run)}</div>'


def _table(grid: Grid, marked: set[tuple[object, str]] | None = None) -> str:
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
            + "".join(
                cell(v, (row, c) in (marked or ())) for c, v in zip(grid.columns[part], values[part], strict=True)
            )
            + "</tr>"
            for row, values in zip(grid.rows, grid.values, strict=True)
        )
        tables.append(
            f"<div tabindex='0'><table><caption>{grid.title}{' (continued)' if part.start else ''}</caption>"
            f"<thead><tr><th>{grid.corner}</th>{head}</tr></thead><tbody>{body}</tbody></table></div>"
        )
    return "".join(tables)


def report(run: Run, file: str) -> str:
    tables = Tables(run)
    members = {(m.attribute, f"F{cluster.factor}") for cluster in run.clusters() for m in cluster.members}
    sections = {
        "Clusters": _answer(run),
        "Notices": _notices(run) or _paragraphs("None."),
        "Scales": scale_table(run),
        "Methods": _paragraphs(methods_paragraph(run), citation(run)),
        "Choice of factors": svg(selection_scene(run)) + _paragraphs(_CURVES, criteria_line(run))
        if run.solution.facts()["selection"]
        else "",
        "Tables": _table(tables.reduced(), set(members))
        + _table(tables.loadings(), set(members))
        + _table(tables.columns())
        + _table(tables.class_values()),
    }
    if run.about:
        python, shell = repeat_lines(run, file)
        saved = json.dumps(run.settings.to_dict(), ensure_ascii=False)
        blocks = {"In Python:": python, "In a shell:": shell, "settings.json:": saved}
        sections["Repeat this run"] = "".join(f"<p>{k}</p><pre>{html_text(text)}</pre>" for k, text in blocks.items())
    body = "".join(f"<h2>{heading}</h2>{body}" for heading, body in sections.items() if body)
    return standalone(f"Attribute clusters of {file}", body)


def standalone(title: str, body: str) -> str:
    """A browser's translation would send the text to a server, so all of it is marked against that."""
    policy, title = "default-src 'none'; style-src 'unsafe-inline'; img-src data:", html_text(title)
    return (
        '<!doctype html><html lang="en" translate="no" class="notranslate"><head><meta charset="utf-8">'
        f'<meta http-equiv="Content-Security-Policy" content="{policy}"><meta name="google" content="notranslate">'
        f'<meta name="viewport" content="width=device-width, initial-scale=1"><title>{title}</title>'
        f"<style>{_STYLE}</style></head><body><main><h1>{title}</h1>{body}</main></body></html>\n"
    )
