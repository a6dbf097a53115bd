"""The sentences on the data: which rows and columns were used, and what was done to their values."""

import re

import numpy as np

from ...base.notices import counted, listing, quote, quoted
from ...columns.where import in_words
from ...encoding.blocks import effective_rows
from ...pipeline.run import Run
from ...pipeline.source import About
from ...results.sentences import columns_used, is_papers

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
# By the code of the notice that tells of the change. Its columns fill the braces.
_CHANGES = {
    "missing-codes": "Codes for no answer were treated as missing in {}.",
    "declared-missing": "Values that the file declares missing were treated as missing in {}.",
    "not-asked": "Unticked boxes were treated as missing where {} had not been shown.",
    "pooled-answers": "Rare answers were pooled in {}.",
    "non-answers": "Answers that lie off the scale, such as “don't know”, were treated as missing in {}.",
    "stray-answers": "Answers that fit no level of the scale were treated as missing in {}.",
    "unreadable-numbers": "Cells that could not be read as numbers were treated as missing in {}.",
    "detection-limits": (
        "In {}, a value beyond a limit counted as that limit, or as half of it if it was a lower limit near zero."
    ),
    "clock-times": "Times of day were counted in minutes in {}.",
    "stopwatch-times": "Durations were converted to their smallest unit in {}.",
    "typed-units": "Units typed after the numbers were removed, and converted where they differed, in {}.",
    "split-pairs": "Cells that held two numbers were split into {}.",
    "mixed-units": "Results in another unit than the usual one were left out of {}.",
    "joined-rows": "Rows with the same {} were joined into one case.",
}
_REPEATS = {"first": "the first was used", "last": "the last was used", "mean": "their mean was used"}


def data_sentences(run: Run) -> list[str]:
    about = run.about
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
        *_changes(run, about),
        *_analysts_values(run),
        *_effective_rows(run, about),
        *_codings(run),
    ]


def _exclusions(run: Run, about: About) -> list[str]:
    by_reason: dict[str, list[str]] = {}
    for column in about.columns:
        if column.type == "excluded" and column.name not in (run.settings.weights, *(run.settings.adjust_for or ())):
            by_reason.setdefault(_reason(column.name, column.reason, run), []).append(column.name)
    told = [f"{quoted(names, MOST_NAMES)} ({reason})" for reason, names in by_reason.items()]
    if len(told) > MOST_NAMES:
        others = sum(map(len, list(by_reason.values())[MOST_NAMES:]))
        told[MOST_NAMES:] = [f"and {counted(others, 'other column')}"]
    return [f"We left out {'; '.join(told)}."] if told else []


def _reason(name: str, reason: str, run: Run) -> str:
    if run.asked.column(name).type == "excluded":
        return "by our choice"
    # Without the names in them, reasons of one kind are told once. What follows the first sentence is advice.
    cause = re.sub("“.*?”", "another column", reason).partition(". ")[0].rstrip(".")
    starts_with_an_acronym = cause[1:2].isupper()
    return cause if starts_with_an_acronym else cause[:1].lower() + cause[1:]


def _changes(run: Run, about: About) -> list[str]:
    sentences = []
    for notice in run.notices:
        if notice.code in _CHANGES:
            sentences.append(_CHANGES[notice.code].format(quoted(notice.columns, MOST_NAMES)))
        elif notice.code == "straight-lines-left-out":
            sentences.append(f"We {notice.message[0].lower()}{notice.message[1:]}")
        elif notice.code == "long-table":
            visit = f", at the visit {quote(str(about.source['visit']))}" if about.source.get("visit") else ""
            person = quote(notice.columns[0])
            sentences.append(f"The file had a row for each result, and was turned to a row for each {person}{visit}.")
        elif notice.code == "repeated-forms":
            joined = _CHANGES["joined-rows"].format(quote(notice.columns[0]))
            sentences.append(f"{joined} Of several answers, {_REPEATS[run.settings.repeats or 'first']}.")
    return sentences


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
        rows = effective_rows(run.rows.encoding.sample.blocks[0]) if run.rows else run.space.rows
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
