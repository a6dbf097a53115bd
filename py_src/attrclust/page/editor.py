"""What the column editor shows of each column. It stays in the page, and is no part of a result."""

from weakref import WeakKeyDictionary

import numpy as np

from ..base.aliases import Json
from ..columns.column import Column
from ..columns.numeric import distinct_values
from ..pipeline.stages import Pipeline
from ..reading.numbers import number_text

_BARS = 16
_ROWS_SEEN = 5_000
_MOST_LEVELS = 200
_LONGEST_CAPTION = 120
_UNPROFILED = {"missing": 0, "bars": [], "caption": "", "levels": []}
_profiles: WeakKeyDictionary[Column, Json] = WeakKeyDictionary()


def editor_view(pipeline: Pipeline, profiles: bool = True) -> Json | None:
    """As much as is known of the table, also when the analysis has failed."""
    table = pipeline.table
    if table is None:
        return None
    questions = {item.name: item.question for item in table.fields}
    columns = [
        {
            "name": c.name,
            "type": c.type,
            "reason": c.reason,
            "question": questions[c.name],
            "identifies": c.identifies,
            "use_as": _type_if_used(c),
            **(_profile(c, table.rows) if profiles else _UNPROFILED),
        }
        for c in pipeline.columns
    ]
    lists = _lists(pipeline, questions) if profiles else {}
    return {"source": table.source, "columns": columns, "profiled": profiles, **lists}


def _lists(pipeline: Pipeline, questions: dict[str, str]) -> Json:
    # The first picture needs none of this.
    from .blocks import blocks_of
    from .checklist import possible_non_answers, what_was_done

    typed = pipeline.typed if pipeline.columns else None
    return {
        "blocks": blocks_of(pipeline.columns, questions),
        "values": possible_non_answers(typed, pipeline.settings) if typed else [],
        "changes": what_was_done(pipeline.changes),
    }


def _type_if_used(column: Column) -> str | None:
    """What to set, so that a column which a guess has left out is used. None for any other column."""
    if column.exclusion is None or column.exclusion.origin == "user":
        return None
    if column.values is not None:
        return "numeric"
    if column.levels:
        return "multi-choice" if column.ticks is not None else "nominal" if column.scores is None else "ordinal"
    return str(column.exclusion.undo.settings.get("columns", {}).get(column.name, {}).get("type") or "nominal")


def _profile(column: Column, rows: int) -> Json:
    if column not in _profiles:
        _profiles[column] = _measure(column, rows)
    return _profiles[column]


def _measure(column: Column, rows: int) -> Json:
    """The missing share, the heights of a few bars, and a caption for them."""
    sizes: list[int] = []
    caption, levels = "", list(column.levels)
    if column.values is not None and column.missing < rows:
        distinct = distinct_values(column, _BARS)
        values = column.values[:: 1 + rows // _ROWS_SEEN]
        values, (low, high) = values[~np.isnan(values)], column.extremes
        if distinct is None:
            places = np.minimum((values - low) / (high - low) * _BARS, _BARS - 1).astype(np.intp)
        else:
            places = np.searchsorted(distinct, values)
        sizes = np.bincount(places).tolist()
        caption = " to ".join(number_text(float(f"{end:.6g}")) for end in (low, high))
    elif column.ticks is not None:
        sizes, levels = (column.sizes @ column.ticks).tolist(), list(column.choices)
    elif column.levels:
        order = np.arange(len(levels)) if column.scores is not None else np.argsort(-column.sizes, kind="stable")
        sizes, levels = column.sizes[order].tolist(), [levels[i] for i in order[: _MOST_LEVELS + 1]]
    if levels:
        caption = f"{levels[0]} to {levels[-1]}" if column.scores is not None else ", ".join(levels[:_BARS])
    return {
        "missing": column.missing / rows if rows else 0.0,
        "bars": [round(size / max(*sizes, 1), 3) for size in sizes[:_BARS]],
        "caption": caption[:_LONGEST_CAPTION],
        "levels": levels if column.type == "ordinal" and len(levels) <= _MOST_LEVELS else [],
    }
