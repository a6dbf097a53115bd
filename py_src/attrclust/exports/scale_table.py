"""The tables that a paper needs of its scales. Each cell carries its own style, which Word keeps in a paste."""

import math
from collections.abc import Sequence

import numpy as np

from ..base.notices import counted, listing
from ..presentation.scale_building import totals_of
from ..presentation.scale_figures import (
    item_moments,
    latent_correlations,
    scale_correlations,
    scale_moments,
    unknown_links,
)
from ..presentation.scores import scales
from ..presentation.sentences import reliabilities
from ..run.clusters import Member
from ..run.run import Run
from ..tasks.scales.weeding import pattern_of
from .pictures.svg import html_text

# One scale has none, and more than thirty would not fit on a page.
_SCALES_WITH_CORRELATIONS = range(2, 31)
# With more, only each column's highest cross-loading is given.
_SCALES_SIDE_BY_SIDE = 8
_LEAST_P = 0.001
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
    tables = _items(run) + _loadings(run) + _scales(run) + _fit(run) if scales(run) else ""
    if unscored:
        tables += f"<p>Too faint to be scored, and not shown as a scale: {html_text(listing(unscored, 30))}.</p>"
    return tables


def _item_name(member: Member, run: Run) -> str:
    label = dict(run.settings.labels or ()).get(member.attribute) or member.label
    name = f"{member.attribute}: {label}" if label else member.attribute
    return f"{name} (R)" if member.reversed else name


def _items(run: Run) -> str:
    attributes = {attribute.name: attribute for attribute in run.attributes}
    shifts = {score.title: score.shift for score in run.scores}
    rows = []
    for cluster in scales(run):
        for place, member in enumerate(cluster.members):
            moments = item_moments(attributes[member.attribute], shifts[cluster.title])
            figures = map(_figure, (*moments, member.factor_loading, member.item_rest, member.alpha_without))
            rows.append(["" if place else cluster.title, _item_name(member, run), *figures])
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


def _loadings(run: Run) -> str:
    confirmed = (run.fit or {}).get("loadings") or {}
    if len(run.scales) < 2 and not confirmed:
        return ""
    pattern, titles = pattern_of(run.scales, run.space), [scale.name for scale in run.scales]
    places = {attribute.name: place for place, attribute in enumerate(run.attributes)}
    in_full = len(titles) <= _SCALES_SIDE_BY_SIDE
    rows = []
    for cluster in (cluster for cluster in scales(run) if cluster.title in titles):
        for number, member in enumerate(cluster.members):
            item = places[member.attribute]
            # Coded classes load as the classes that the first table names, whatever their sign.
            sign = member.direction if run.attributes[item].is_coded else 1
            own, cross = sign * pattern.own[item], sign * pattern.cross[item]
            if in_full:
                cells = [_figure(own if title == cluster.title else cross[k]) for k, title in enumerate(titles)]
            else:
                other = int(np.nan_to_num(np.abs(cross)).argmax())
                cells = [_figure(own), _figure(cross[other]), "" if np.isnan(cross[other]) else titles[other]]
            if confirmed:
                cells.append(_figure(sign * confirmed.get(member.attribute, math.nan)))
            rows.append(["" if number else cluster.title, _item_name(member, run), *cells])
    heads = ["Scale", "Column", *(titles if in_full else ("Own scale", "Highest cross-loading", "On"))]
    notes = [
        "The loading on a column's own scale is from that scale's least-squares factor.",
        "A cross-loading is what the column would load on another scale's factor beside its own; it is blank where "
        "the two factors cannot be told apart.",
    ]
    if confirmed:
        heads.append("CFA loading")
        notes.append("CFA loadings are standardised, from the confirmatory model below.")
    return _table("Loadings and cross-loadings", heads, rows, 2, notes)


def _fit(run: Run) -> str:
    fit = run.fit
    if fit is None or fit["outcome"] != "fitted":
        return ""
    rmsea = "{:.3f} [{:.3f}, {:.3f}]".format(fit["rmsea"], *fit["rmsea_interval"])
    figures = [f"{fit['rows']:,.0f}", f"{fit['chi_square']:,.1f}", f"{fit['df']:,}"]
    figures += ["< 0.001" if fit["p"] < _LEAST_P else f"{fit['p']:.3f}", f"{fit['cfi']:.3f}", f"{fit['tli']:.3f}"]
    row = [counted(len(fit["scales"]), "factor"), *figures, rmsea, f"{fit['srmr']:.3f}"]
    notes = ["Maximum likelihood, with a factor for each scale, free to correlate."]
    if run.held_back is not None:
        notes.append("Fitted to rows that were held back while the scales were made.")
    elif run.fit_flatters:
        notes.append("Fitted to the rows that had shaped the scales.")
    heads = ["Model", "N", "χ²", "df", "p", "CFI", "TLI", "RMSEA [90% CI]", "SRMR"]
    return _table("Fit of the confirmatory factor model", heads, [row], 1, notes)


def _scales(run: Run) -> str:
    clusters, moments = scales(run), scale_moments(run)
    scored = [cluster.scored for cluster in run.clusters()]
    links = np.tril(scale_correlations(run), -1) + np.triu(latent_correlations(run), 1)
    links = links[scored][:, scored]
    shown = range(len(clusters) if len(clusters) in _SCALES_WITH_CORRELATIONS else 0)
    rows = []
    for place, cluster in enumerate(clusters):
        title = f"{place + 1}. {cluster.title}"
        if not cluster.scale.ends:
            title += "*"
        correlations = ["—" if other == place else _figure(links[place, other]) for other in shown]
        figures = [*map(_figure, moments[cluster.title]), *reliabilities(cluster), *correlations]
        rows.append([title, str(len(cluster.members)), *figures])
    for total in totals_of(run):
        found = total.reliability(list(total.directions), run.space)
        figures = [
            *map(_figure, moments[total.name]),
            *map(_figure, (found.alpha, found.omega) if found else (None, None)),
        ]
        title = f"{total.name}*" if total.standardised else total.name
        rows.append([title, str(len(total.directions)), *figures, *("" for _ in shown)])
    notes = ["α is Cronbach's alpha and ω McDonald's omega total."]
    if edited := [cluster.title for cluster in clusters if cluster.edited]:
        notes.append(f"We edited the columns of {listing(edited, 30)}.")
    if doubts := [f"{c.title}, {c.verdict_words}" for c in clusters if c.verdict not in (None, "holds")]:
        notes.append(f"Read with care: {'; '.join(doubts)}.")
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
    if summed := [score.title for score in run.scores if score.rule.sum]:
        notes.append(f"Scored as a sum, prorated over gaps: {listing(summed, 30)}.")
    if not all(cluster.scale.ends for cluster in clusters):
        notes.append("* Scored from standardised values.")
    heads = ["Scale", "Columns", "M", "SD", "α [95% CI]", "ω [95% CI]", *(str(place + 1) for place in shown)]
    return _table("Scale scores, their reliabilities and their correlations", heads, rows, 1, notes)
