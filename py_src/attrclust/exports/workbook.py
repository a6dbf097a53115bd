"""Every table in one workbook. No text ever becomes a formula."""

import io
import math
from typing import Any

from ..base.aliases import Progress, quiet
from ..presentation.headings import for_people
from ..presentation.sentences import is_papers, printable
from ..presentation.tables import Grid, Tables
from ..run.run import Run
from .sheets import grid_rows

# Excel allows 31 letters, and takes names that differ only in case for one.
_SHEETS = {
    "clusters": "Clusters found",
    "item-statistics": "Scales and factor loadings",
    "reliability": "Reliability of the scales",
    "score-correlations": "Score correlations",
    "latent-correlations": "Latent correlations",
    "fit": "Fit of the given scales",
    "shortlist": "Shortlist of columns",
    "columns": "How columns were read",
    "notices": "Notices and cautions",
    "class-values": "Values given to classes",
    "correlation": "All correlations",
    "determination": "Squared correlations",
    "eigenvalues": "All eigenvalues",
}
_PAPERS_SHEETS = {
    "attributes": "Attributes and codings",
    "reduced": "Reduced variances",
    "variances": "Variances after rotation",
    "loadings": "Loadings after rotation",
    "selection": "Choice of factors",
    "eigenvectors": "All eigenvectors",
    "full-loadings": "Full loadings",
    "full-variances": "Full common variances",
    "cumulative-variances": "Cumulative common variances",
    "unrotated-loadings": "Loadings before rotation",
    "unrotated-variances": "Variances before rotation",
}
_HIERARCHICAL_SHEETS = {"attributes": "Codings", "loadings": "Correlations with components"}
_SHARES = ("variance", "stability", "attribute stays", "share", "cumulative share")
# A larger table is written once, and plainly: a format in each cell would take minutes.
_MOST_FORMATTED_CELLS = 50_000
_NARROWEST, _WIDEST = 12, 70


def workbook(run: Run, progress: Progress = quiet) -> bytes:
    """A sheet for people shows each table. A hidden one holds it under the name and headings that programs know."""
    from openpyxl import Workbook

    book, makers = Workbook(write_only=True), Tables(run).exported()
    titles = _SHEETS | (_PAPERS_SHEETS if is_papers(run) else _HIERARCHICAL_SHEETS)
    small = {}
    for done, (name, make) in enumerate(makers.items()):
        progress("Writing the workbook", done / len(makers))
        grid, sheet = make(), book.create_sheet(name)
        _write_plainly(sheet, grid)
        if grid.values.size <= _MOST_FORMATTED_CELLS:
            sheet.sheet_state, small[name] = "hidden", grid
    for name, title in titles.items():
        if name in small:
            _write_for_people(book.create_sheet(title), small[name], run)
    book.active = book.sheetnames.index(titles["clusters"]) if "clusters" in small else 0
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _cell(sheet: Any, value: Any) -> Any:
    from openpyxl.cell import WriteOnlyCell

    if not isinstance(value, str):
        return WriteOnlyCell(sheet, None if isinstance(value, float) and math.isnan(value) else value)
    cell = WriteOnlyCell(sheet, printable(value))
    cell.data_type = "s"
    return cell


def _write_plainly(sheet: Any, grid: Grid) -> None:
    sheet.freeze_panes = "B2"
    for row in grid_rows(grid):
        sheet.append(
            [value if isinstance(value, float) and math.isfinite(value) else _cell(sheet, value) for value in row]
        )


def _number_format(grid: Grid, key: str) -> str:
    if grid.kind == "share" or (grid.kind == "plain" and key in _SHARES):
        return "0.0%"
    # Fit indices are judged in their third decimal.
    return "0.000" if grid.corner == "figure" else "0.00"


def _write_for_people(sheet: Any, grid: Grid, run: Run) -> None:
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

    heads, *rows = grid_rows(for_people(grid, run))
    sheet.freeze_panes = "B2"
    for place in range(len(heads)):
        longest = max((len(text) for row in rows if isinstance(text := row[place], str)), default=0)
        sheet.column_dimensions[get_column_letter(place + 1)].width = min(max(longest + 2, _NARROWEST), _WIDEST)
    cells = [_cell(sheet, head) for head in heads]
    for cell in cells:
        cell.font, cell.alignment = Font(bold=True), Alignment(wrap_text=True, vertical="bottom")
    sheet.append(cells)
    formats = [_number_format(grid, key) for key in [grid.corner, *grid.columns]]
    for row in rows:
        cells = [_cell(sheet, value) for value in row]
        for cell, number_format in zip(cells, formats, strict=True):
            if isinstance(cell.value, float):
                cell.number_format = number_format
        sheet.append(cells)
