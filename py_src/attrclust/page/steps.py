"""A step of the walk through a method, and the first two, which both methods share."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from ..base.aliases import Floats, Json
from ..base.notices import counted, listing
from ..encoding.blocks import NOMINAL
from ..exports.pictures.charts import MOST_ROWS, Legend, heat_chart
from ..exports.pictures.scene import Scene
from ..presentation.tables import Grid, Tables
from ..run.notices import notices_of_run

_ROWS_SHOWN = 200
_ROWS_DRAWN = 40
# A code that lies this many standard deviations from its mean gets the full colour.
_FULL_COLOUR = 2
# The page draws a larger matrix itself, one pixel a cell.
_MOST_LABELLED = 20
_CODED = {
    "numeric": "kept as numbers",
    "ordinal": "coded by the position of each level",
    "cardinality": "coded by the size of each class",
    "one-hot": "split into one 0/1 {} a class",
    "optimal": "given the class values that fit the other columns best",
    "multi-choice": "split into one 0/1 {} a choice",
}


@dataclass(frozen=True)
class Step:
    sentences: list[str]
    grids: list[Grid] = field(default_factory=list)
    plane: Json | None = None
    originals: list[list[str]] | None = None
    """For each cell of the first grid, what the file has there."""
    picture: Scene | None = None
    caption: str = ""


Steps = dict[str, tuple[str, Callable[[Tables, float], Step]]]
"""By the name that links use: the title, and what tells it in a given width."""


def noun(tables: Tables) -> str:
    """What is clustered, in the method's own word."""
    return "attribute" if tables.run.method == "paper" else "column"


def first_rows(count: int, plural: str, which: str = "first") -> str:
    """To end the caption of a chart that has no room for them all."""
    return f" The {which} {MOST_ROWS} of {count:,} {plural} are shown." if count > MOST_ROWS else ""


def encoding_step(tables: Tables, width: float) -> Step:
    run = tables.run
    if run.data.rows is None:
        return Step(["The file holds correlations already.", "So there was nothing to turn into numbers."])
    blocks = run.data.rows.encoding.sample.blocks
    kinds = Counter(block.coding for block in blocks)
    codings = listing([f"{count} {_CODED[kind].format(noun(tables))}" for kind, count in kinds.items()])
    columns = counted(len(blocks), "column")
    if noun(tables) == "attribute":
        sentences = [
            f"Correlation needs numbers, so {columns} became {counted(len(tables.names), 'attribute')}: {codings}."
        ]
    else:
        sentences = [f"Correlation needs numbers, so each of the {columns} is made into numbers: {codings}."]
    if run.settings.rank:
        sentences.append("Each value was then replaced by its rank, and equal values share their mean rank.")
    elif run.settings.nominal == "paper" and kinds.keys() & set(NOMINAL):
        sentences.append(
            "The paper splits a column when two classes are of equal size, as size could not tell them apart."
        )
    sentences += _told(tables, "normal-scores")
    rows = len(blocks[0])
    sentences.append(
        f"The table shows {'all' if rows <= _ROWS_SHOWN else f'the first {_ROWS_SHOWN} of the'} {rows:,} rows used, "
        "with the file's own value before each code."
    )
    cells = {item.name: item.cells for item in run.data.rows.table.fields}
    shown = run.data.rows.prepared.rows[:_ROWS_SHOWN].tolist()
    originals = [[cells[attribute.column].text(row).strip()[:60] for attribute in run.attributes] for row in shown]
    encoded = tables.encoded(_ROWS_SHOWN)
    colours = _standardised(np.asarray(encoded.values[:, :MOST_ROWS], float))[:_ROWS_DRAWN].T / _FULL_COLOUR
    legend = Legend("Number", ("low", "high"))
    picture = heat_chart("The first rows as colours", colours.clip(-1, 1), tables.names[:MOST_ROWS], [], legend, width)
    caption = (
        f"Each stripe is one {noun(tables)}, over the first {colours.shape[1]} rows. "
        "Stripes with the same pattern, or its opposite, will correlate."
    ) + first_rows(len(tables.names), f"{noun(tables)}s")
    return Step(sentences, [encoded], originals=originals, picture=picture, caption=caption)


def _told(tables: Tables, *codes: str) -> list[str]:
    """What the run's notices of these kinds say."""
    return [notice.message for notice in notices_of_run(tables.run) if notice.code in codes]


def _standardised(values: Floats) -> Floats:
    """Column by column. Gaps stay gaps."""
    counts = np.maximum(np.isfinite(values).sum(axis=0), 1)
    centred = values - np.nansum(values, axis=0) / counts
    deviations = np.sqrt(np.nansum(centred**2, axis=0) / counts)
    return np.asarray(centred / np.where(deviations > 0, deviations, 1))


def correlation_step(tables: Tables, width: float) -> Step:
    matrix, names = tables.run.space.correlation, tables.names
    column_of = np.unique([attribute.column for attribute in tables.run.attributes], return_inverse=True)[1]
    between_columns = np.where(column_of[:, None] < column_of, np.abs(matrix).round(9), -1)
    a, b = sorted(divmod(int(between_columns.argmax()), len(matrix)))
    sentences = [
        f"A correlation runs from −1 to 1, and says how closely two {noun(tables)}s rise and fall together.",
        f"The strongest between different columns is {signed(matrix[a, b])}, of {names[a]} with {names[b]}.",
        f"Its square is the determination: those two share {matrix[a, b] ** 2:.1%} of their variance.",
    ]
    sentences += _told(tables, "adjusted", "yea-saying-adjusted")
    grids = [tables.correlation(), tables.determination()]
    if len(names) > _MOST_LABELLED:
        return Step(sentences, grids)
    picture = heat_chart("The correlations as colours", matrix, names, names, Legend("Correlation"), width)
    caption = "In the order of the file. The steps that follow find which belong together."
    if any(attribute.is_coded for attribute in tables.run.attributes):
        caption += " Here a nominal column's sign only follows from the numbers that its classes were given."
    return Step(sentences, grids, picture=picture, caption=caption)


def signed(value: float) -> str:
    """As the page's tables write it."""
    return f"{value:.3f}".replace("-", "−")
