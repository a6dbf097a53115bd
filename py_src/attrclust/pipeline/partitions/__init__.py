"""A Dask DataFrame's part in the pipeline. Only counts, sums and a bounded sample of rows reach this process."""

from dataclasses import replace
from typing import Any

from ...base.notices import Fix, InputError, Notice, quoted
from ...base.settings import OPTIONS, Settings
from ...encoding.association import hidden_association
from ...encoding.attributes import Encoding, block_of, check_widths, encoding_of
from ...encoding.normal_scores import heavy_blocks
from ...encoding.sample import Sample
from ...methods.correlations import bare_space, with_correlation_notices
from ...methods.space import Space
from ...reading.surveys import find_survey
from ...reading.table import Table
from ...rows.dates import has_date_bounds
from ...rows.prepare import Prepared, choose
from ...rows.where import EVERY_ROW, filtering
from ...rules.typed import Typed
from ...run.data import SummedRows, TableRows
from ...tasks.shortlist.links import ColumnLinks, with_classes_apart, with_rows
from ..measure import weighting
from .census import census, without_counts
from .passes import lazy_frame
from .rows import RowsInPartitions
from .sums import Coded, column_links, correlations, with_optimal_values

_REFUSED = {
    "rank": "a rank depends on all the rows at once",
    "correlation": "polychoric correlations need a table of counts for each pair, not sums",
    "case_id": "one case's rows may lie in several partitions",
    "compare_by": "random splits need the rows at hand (use where, once for each group)",
    "adjust_for": "its columns are not among the sums",
    "skip_straight_lines": "it needs the ratings' directions before the rows are chosen",
    "hold_back": "the rows that are held back must be at hand for the fit",
    "adjust_yea_saying": "it is estimated only from a table in memory",
    "header_rows": "a frame's header is its column labels",
    "as_matrix": "a correlation matrix is small enough for memory",
}


class Partitions:
    """Does, in passes over the partitions, those of the pipeline's stages that need every row."""

    def __init__(self, source: Any) -> None:
        self._frame = lazy_frame(source)
        self._cut_short: set[str] = set()

    def check(self, settings: Settings) -> None:
        for name, why in _REFUSED.items():
            if getattr(settings, name) not in (OPTIONS[name].default, False):
                remedy = "Leave it unset, or pass a table in memory."
                message = f"{name} cannot be used on a table in partitions: {why}. {remedy}"
                raise InputError("bad-option", message, Fix("Go on without", {name: OPTIONS[name].default}))
        if any(has_date_bounds(condition) for _, condition in settings.where or ()):
            message = "A table in partitions cannot be filtered by date. Filter the frame first, or pass it in memory."
            raise InputError("bad-option", message, EVERY_ROW)
        if find_survey([[str(name) for name in self._frame.columns]], settings):
            message = "A survey tool's export cannot be read in partitions. Pass it as a file or a pandas DataFrame."
            raise InputError("bad-option", message, Fix("Read it as a plain table", {"survey": "none"}))

    def read(self, settings: Settings) -> Table:
        table, self._cut_short = census(self._frame, settings)
        return table

    def uncounted(self, typed: Typed) -> Typed:
        return without_counts(typed, self._cut_short)

    def measure(self, typed: Typed, settings: Settings) -> tuple[TableRows, Space, SummedRows]:
        table, partitions = typed.table, RowsInPartitions(self._frame, typed, settings)
        prepared = choose(typed.columns, partitions, settings)
        if settings.where:
            change = filtering(partitions.wanted, table.rows, len(table.fields), settings)
            prepared = replace(prepared, findings=(change, *prepared.findings))
        encoding, space, sample, links = _measure(self._frame, partitions, prepared, settings)
        rows = TableRows(table, prepared, encoding, typed.changes)
        return rows, space, SummedRows(rows.about, rows, links, sample)


def _measure(
    frame: Any, partitions: RowsInPartitions, prepared: Prepared, settings: Settings
) -> tuple[Encoding, Space, Sample, ColumnLinks]:
    """The encoding, whose blocks hold statistics and no rows; the correlations; random rows; the shortlist's links."""
    names = [column.name for column in prepared.used]
    blocks, levels = map(list, zip(*(block_of(column, settings, None) for column in prepared.used), strict=True))
    check_widths(names, blocks)
    coded = with_optimal_values(frame, Coded.of_columns(partitions.plan, prepared.used, blocks))
    gaps = any(block.gaps for block in coded.blocks)
    weights = partitions.weights
    # Kish's number of unweighted rows that would be as precise.
    rows = weights.rows / (1 + weights.squares / weights.rows * (weights.unit / weights.mean) ** 2)
    worth = rows / (weights.rows * weights.mean)
    matrix, products, drawn = correlations(frame, coded, gaps, worth, rows, settings.seed)
    encoding = encoding_of(prepared.used, Sample(coded.blocks, False, gaps), levels, settings)
    sample = Sample(drawn, False, gaps, total=round(rows))
    space = with_correlation_notices(bare_space(encoding.attributes, encoding.sample, matrix, rows), round(rows))
    notices = (*space.notices, *weighting(settings, round(rows)), *hidden_association(sample, names, settings))
    space = replace(space, notices=(*notices, *_heavy_tails(sample, names, settings)))
    links = column_links(frame, coded, products, rows)
    if len(sample) == prepared.count:
        links = with_rows(links, with_classes_apart(drawn))
    return encoding, space, sample, links


def _heavy_tails(sample: Sample, names: list[str], settings: Settings) -> list[Notice]:
    heavy = tuple(names[place] for place in sorted(heavy_blocks(sample.blocks, settings)))
    if not heavy:
        return []
    message = (
        f"A few extreme values may decide the correlations of {quoted(heavy)}. In memory they would count by their "
        "normal scores, which partitions do not allow. Take their logarithms, or pass a table in memory."
    )
    return [Notice("heavy-tails", message, heavy)]
