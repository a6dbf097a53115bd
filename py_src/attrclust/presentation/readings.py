"""The readings as a table, and in words."""

import json
from collections.abc import Callable

import numpy as np

from ..base.aliases import Json
from ..base.notices import counted
from ..run.readings import readings_of
from ..run.run import Run
from ..tasks.readings import Readings
from .tables import Grid

# With more attributes, the readings would hold up a glance at the result.
QUICKLY_COMPARED = 400

_FIGURES: dict[str, tuple[str, Callable[[Json], str]]] = {
    "misfit": ("Misfit", lambda row: f"{row['misfit']:.3f}"),
    "lowest_reliability": ("Lowest reliability", lambda row: f"{row['lowest_reliability']:.2f}"),
    "variance_kept": ("Variance kept", lambda row: f"{row['variance_kept']:.0%}"),
    "closest": ("Closest pair", lambda row: "{correlation:.2f} ({between[0]}, {between[1]})".format(**row["closest"])),
    "resamples": ("Chosen by resamples", lambda row: f"{row['resamples']:.0%}"),
}


def checked_readings(run: Run) -> Readings | None:
    """Those that the summary and the report tell: of a checked result, where there is a choice."""
    if run.checks is None or len(run.attributes) > QUICKLY_COMPARED:
        return None
    readings = readings_of(run)
    return readings if readings and len(readings.rows) > 1 else None


def _name(row: Json) -> str:
    return f"{row['name']} (shown)" if row["shown"] else str(row["name"])


def readings_grid(readings: Readings) -> Grid:
    figures = {key: figure for key, figure in _FIGURES.items() if any(row[key] is not None for row in readings.rows)}
    heads = ["Scales" if readings.subject.is_questionnaire else "Clusters", *(head for head, _ in figures.values())]
    cells = [
        [row["clusters"], *("" if row[key] is None else text(row) for key, (_, text) in figures.items()), row["advice"]]
        for row in readings.rows
    ]
    names = [_name(row) for row in readings.rows]
    return Grid("Readings", "Reading", names, [*heads, "When to prefer it"], np.array(cells, object))


def reading_lines(readings: Readings) -> list[str]:
    lines = [f"Readings. {readings.summary}"]
    for row in readings.rows:
        figures = [f"{head.lower()} {text(row)}" for key, (head, text) in _FIGURES.items() if row[key] is not None]
        if row["kind"] not in ("level", "total"):
            figures.insert(0, counted(row["clusters"], "cluster"))
        how = "" if row["shown"] else f" ({_how(row, readings)})"
        lines += [f"    {_name(row)}: {'; '.join(figures)}.", f"        {row['advice'].removesuffix('.')}{how}."]
    return lines


def _how(row: Json, readings: Readings) -> str:
    changes = {name: value for name, value in row["settings"]["reading"]["by"].items() if value is not None}
    changes.pop("key", None)
    if row["kind"] in ("level", "total"):
        changes["factors"] = changes.get("factors", readings.subject.tree.chosen)
    told = [f"set {name} to {json.dumps(value, ensure_ascii=False)}" for name, value in changes.items()]
    if readings.subject.level is None and "scales" not in changes:
        told.append("give no scales")
    return " and ".join(told)
