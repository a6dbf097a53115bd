"""The sentences on the data: which rows and columns were used, and what was done to their values."""

import numpy as np

from ...base.notices import counted, listing, quote, quoted
from ...encoding.blocks import effective_rows
from ...presentation.sentences import columns_used, is_papers
from ...rows.where import in_words
from ...run.data import About
from ...run.run import Run

MOST_NAMES = 12
_CODINGS = {
    "ordinal": "ordered answers by their position",
    "cardinality": "nominal classes by their size",
    "one-hot": "nominal classes as 0/1 indicators",
    "optimal": "nominal classes by the values that maximise their squared correlations with the other columns",
    "multi-choice": "multiple choices as 0/1 indicators",
    "ranking": "rankings by the place of each choice",
}
_MISSING = {
    "drop": "Rows with a missing value were dropped.",
    "pairwise": "Each correlation used the rows complete for its pair of columns.",
    "class": "Missing values formed a class of their own, or were replaced by the mean.",
}


def data_sentences(run: Run) -> list[str]:
    about = run.data.about
    if about is None:
        rows = f", from {counted(run.space.rows, 'row')}" if run.space.rows else ""
        return [f"We analysed the correlation matrix of {counted(len(run.attributes), 'variable')}{rows}."]
    used = f"{about.used:,} of {counted(about.read, 'row')} and {len(columns_used(run)):,} of "
    used += counted(len(about.columns), "column")
    if is_papers(run):
        used += f", which gave {counted(len(run.attributes), 'attribute')}"
    where = [f"We kept only the rows where {in_words(run.settings.where)}."] if run.settings.where else []
    return [
        *where,
        f"The analysis used {used}.",
        *_exclusions(run, about),
        *_changes(about),
        *_analysts_values(run),
        *_effective_rows(run, about),
        *_codings(run),
    ]


def _exclusions(run: Run, about: About) -> list[str]:
    by_reason: dict[str, list[str]] = {}
    for name, cause in about.causes.items():
        if name not in (run.settings.weights, *(run.settings.adjust_for or ())):
            is_chosen = run.asked.column(name).type == "excluded"
            phrase = "by our choice" if is_chosen else cause[:1].lower() + cause[1:].removesuffix(".")
            by_reason.setdefault(phrase, []).append(name)
    told = [f"{quoted(names, MOST_NAMES)} ({reason})" for reason, names in by_reason.items()]
    if len(told) > MOST_NAMES:
        others = sum(map(len, list(by_reason.values())[MOST_NAMES:]))
        told[MOST_NAMES:] = [f"and {counted(others, 'other column')}"]
    return [f"We left out {'; '.join(told)}."] if told else []


def _changes(about: About) -> list[str]:
    """One sentence for each kind."""
    columns_of: dict[str, list[str]] = {}
    for change in about.changes:
        if change.summary:
            columns_of.setdefault(change.summary, []).extend(change.columns)
    return [summary.replace("{}", quoted(names, MOST_NAMES), 1) for summary, names in columns_of.items()]


def _analysts_values(run: Run) -> list[str]:
    columns = {name: run.asked.column(name) for name in columns_used(run)}
    edits = {
        "We set further values to missing in {}.": [name for name, chosen in columns.items() if chosen.missing],
        "We gave numbers to the texts of {}.": [name for name, chosen in columns.items() if chosen.values],
        "We set the order of the answers in {}.": [name for name, chosen in columns.items() if chosen.order],
    }
    return [sentence.format(quoted(names, MOST_NAMES)) for sentence, names in edits.items() if names]


def _effective_rows(run: Run, about: About) -> list[str]:
    sentences, weights = [], run.settings.weights
    if weights:
        rows = effective_rows(run.data.rows.encoding.sample.blocks[0]) if run.data.rows else run.space.rows
        effective = f"an effective sample size of {rows:,.0f} (Kish, 1965)"
        sentences.append(f"Rows were weighted by {quote(weights)}, which gave {effective}.")
    if about.missing:
        sentences.append(_MISSING[about.missing])
    if run.space.shared is not None:
        shared = run.space.shared[np.triu_indices(len(run.attributes), 1)]
        span = " to ".join(dict.fromkeys(f"{rows:,.0f}" for rows in (shared.min(), shared.max())))
        sentences.append(f"The effective number of rows behind a correlation was {span}.")
    return sentences


def _codings(run: Run) -> list[str]:
    codings = list({attribute.column: attribute.coding for attribute in run.attributes}.values())
    told = [f"{text} ({counted(codings.count(key), 'column')})" for key, text in _CODINGS.items() if key in codings]
    return [f"We coded {listing(told)}."] if told else []
