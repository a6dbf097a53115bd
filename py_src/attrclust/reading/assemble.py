"""Makes a ``Table`` of columns of cells and their header."""

from collections.abc import Sequence
from dataclasses import replace

from ..base.aliases import Json
from ..base.changes import Finding
from .header import Layout
from .notation import Notation
from .table import Cells, Field, Table, one_line


def assemble(
    cells: list[Cells], layout: Layout, notation: Notation, source: Json, findings: Sequence[Finding]
) -> Table:
    """For a text or a sheet. A column with neither a name nor a value is no part of the table."""
    header = layout.header or [[""] * layout.width]
    used = [i for i, column in enumerate(cells) if any(row[i].strip() for row in header) or not _is_blank(column)]
    source = {**source, "decimal": notation.decimal, "skip_rows": layout.start, "header": bool(layout.header)}
    if layout.plan.lower_header:
        source["header_rows"] = 2
    layout = replace(layout, header=[[row[i] for i in used] for row in header])
    table = table_of([Field("", cells[i]) for i in used], len(cells[used[0]]) if used else 0, layout, notation, source)
    return table.noting(*findings)


def _is_blank(column: Cells) -> bool:
    return not any(map(str.strip, column.labels)) and column.counts.sum() == len(column)


def table_of(fields: list[Field], rows: int, layout: Layout, notation: Notation, source: Json) -> Table:
    """The fields take their names from the header."""
    return Table(
        [replace(item, name=one_line(name)) for item, name in zip(fields, layout.header[0], strict=True)],
        rows,
        notation.decimal,
        {**source, "survey": layout.survey.tool if layout.survey else "none"},
        (*layout.findings, *notation.notices),
        plan=layout.plan,
        header=layout.header,
        shows_decimal=not notation.notices,
    )
