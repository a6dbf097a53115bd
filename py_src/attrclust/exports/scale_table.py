"""The tables that a paper needs of its scales. Each cell carries its own style, which Word keeps in a paste."""

import math
from collections.abc import Sequence

import numpy as np

from ..base.notices import listing
from ..presentation.scale_figures import (
    item_moments,
    latent_correlations,
    scale_correlations,
    scale_moments,
    unknown_links,
)
from ..presentation.scores import scales
from ..presentation.sentences import reliabilities
from ..run.run import Run
from .pictures.svg import html_text

# One scale has none, and more than thirty would not fit on a page.
_SCALES_WITH_CORRELATIONS = range(2, 31)
_RULE = "1px solid #000"


def _figure(value: float | None) -> str:
    return "" if value is None or math.isnan(value) else f"{value:z.2f}".replace("-", "−")


def _table(caption: str, heads: Sequence[str], rows: Sequence[Sequence[str]], texts: int, notes: list[str]) -> str:
    """The first ``texts`` columns hold words. Rules lie only above and below the head, and at the foot."""

    def line(cells: Sequence[str], tag: str, above: str, below: str) -> str:
        style = f"padding:2px 8px;border:none;border-top:{above};border-bottom:{below};vertical-align:top;text-align:"
        figures = "right" if tag == "th" else "right;white-space:nowrap"
        written = (
            f'<{tag} style="{style}{"left" if place < texts else figures}">{html_text(cell)}</{tag}>'
            for place, cell in enumerate(cells)
        )
        return f"<tr>{''.join(written)}</tr>"

    body = "".join(
        line(row, "td", "none", _RULE if place == len(rows) else "none") for place, row in enumerate(rows, 1)
    )
    return (
        f'<p><i>{caption}</i></p><div tabindex="0"><table style="border-collapse:collapse">'
        f"<thead>{line(heads, 'th', _RULE, _RULE)}</thead><tbody>{body}</tbody></table></div>"
        f"<p><small><i>Note.</i> {html_text(' '.join(notes))}</small></p>"
    )


def scale_table(run: Run) -> str:
    unscored = [cluster.title for cluster in run.clusters() if not cluster.scored]
    tables = _items(run) + _scales(run) if scales(run) else ""
    if unscored:
        tables += f"<p>Too faint to be scored, and not shown as a scale: {html_text(listing(unscored, 30))}.</p>"
    return tables


def _items(run: Run) -> str:
    attributes = {attribute.name: attribute for attribute in run.attributes}
    shifts = {score.title: score.shift for score in run.scores}
    rows = []
    for cluster in scales(run):
        for place, member in enumerate(cluster.members):
            name = f"{member.attribute}: {member.label}" if member.label else member.attribute
            moments = item_moments(attributes[member.attribute], shifts[cluster.title])
            figures = map(_figure, (*moments, member.factor_loading, member.item_rest, member.alpha_without))
            rows.append(["" if place else cluster.title, f"{name} (R)" if member.reversed else name, *figures])
    notes = []
    if run.data.about:
        weighted = f", weighted by {run.settings.weights}" if run.settings.weights else ""
        notes.append(f"N = {run.data.about.used:,}{weighted}.")
    notes += [
        "M and SD are of the values before any reversal.",
        "Factor loadings are from one least-squares common factor for each scale.",
        "Item-rest r is the correlation with the sum of the scale's other columns.",
        "(R) marks a column that is scored in reverse.",
    ]
    heads = ["Scale", "Column", "M", "SD", "Factor loading", "Item-rest r", "α if dropped"]
    return _table("Means, standard deviations and factor loadings", heads, rows, 2, notes)


def _scales(run: Run) -> str:
    clusters, moments = scales(run), scale_moments(run)
    scored = [cluster.scored for cluster in run.clusters()]
    links = np.tril(scale_correlations(run), -1) + np.triu(latent_correlations(run), 1)
    links = links[scored][:, scored]
    shown = range(len(clusters) if len(clusters) in _SCALES_WITH_CORRELATIONS else 0)
    rows = []
    for place, cluster in enumerate(clusters):
        title = f"{place + 1}. {cluster.title}"
        if cluster.caveat:
            title += f" ({cluster.caveat})"
        if not cluster.scale.ends:
            title += "*"
        correlations = ["—" if other == place else _figure(links[place, other]) for other in shown]
        figures = [*map(_figure, moments[place]), *reliabilities(cluster), *correlations]
        rows.append([title, str(len(cluster.members)), *figures])
    notes = ["α is Cronbach's alpha and ω McDonald's omega total."]
    if shown:
        notes += [
            "Below the diagonal are score correlations, as the columns' correlations imply them.",
            "Above it are latent correlations, of the common factors, which are free of measurement error.",
        ]
    if shown and unknown_links(run).any():
        notes.append("A correlation is blank where hardly anyone answered both scales.")
    if run.settings.adjust_for:
        adjusted = listing(run.settings.adjust_for, 12)
        notes.append(f"Factor loadings and latent correlations are adjusted for {adjusted}; the other figures are not.")
    if summed := [cluster.title for cluster in clusters if cluster.scale.sum]:
        notes.append(f"Scored as a sum, prorated over gaps: {listing(summed, 30)}.")
    if not all(cluster.scale.ends for cluster in clusters):
        notes.append("* Scored from standardised values.")
    heads = ["Scale", "Columns", "M", "SD", "α [95% CI]", "ω [95% CI]", *(str(place + 1) for place in shown)]
    return _table("Scale scores, their reliabilities and their correlations", heads, rows, 1, notes)
