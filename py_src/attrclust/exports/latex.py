"""The main tables as LaTeX."""

import math
import re

from ..presentation.headings import for_people
from ..presentation.sentences import is_papers, printable
from ..presentation.tables import Grid, Tables
from ..run.run import Run

_COLUMNS_ON_A_PAGE = 6
_ESCAPES = str.maketrans(
    {
        **{mark: "\\" + mark for mark in "&%$#_{}"},
        **{mark: f"{{{mark}}}" for mark in "[]*"},
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        '"': r"\textquotedbl{}",
        "`": r"\textasciigrave{}",
        "\n": " ",
    }
)
_PREAMBLE = r"""% A whole document: compile it with lualatex. To use a table elsewhere, copy the preamble too.
% Letters that DejaVu lacks, such as Chinese or Arabic, need another font in \setmainfont.
\documentclass{article}
\usepackage[a4paper,margin=2cm]{geometry}
\usepackage{fontspec,array,booktabs,longtable}
\setmainfont{DejaVu Sans}[Scale=0.8]
\setlength{\tabcolsep}{4pt}
\begin{document}

"""
# Widths in centimetres: of the text on A4, of a column of figures, between two columns, and of one letter at most.
_PAGE = 17.0
_FIGURE = 1.5
_GUTTER = 0.3
_LETTER = 0.17
# A longer text wraps, so it claims no more of the page. Every text claims a few letters more, to keep short ones whole.
_LONGEST_LINE = 40
_SPARE_LETTERS = 6


def latex(run: Run) -> str:
    tables = Tables(run)
    if is_papers(run):
        grids = [tables.clusters(), tables.reduced(), tables.variances(), tables.loadings(), tables.selection()]
    else:
        grids = [tables.clusters()]
    grids += [tables.item_statistics(), tables.reliability(), tables.score_correlations(), tables.latent_correlations()]
    if not is_papers(run):
        grids.append(tables.loadings())
    grids = [for_people(grid, run) for grid in grids]
    parts = [_table(grid, part) for grid in grids for part in grid.column_parts(_COLUMNS_ON_A_PAGE)]
    return _PREAMBLE + ("\n".join(parts) or "No clusters.\n") + "\n\\end{document}\n"


def _escape(text: str) -> str:
    """A long word may break after every eighth letter."""
    marked = re.sub(r"\S{25,}", lambda word: re.sub(".{8}", "\\g<0>\0", word[0]), printable(text))
    return marked.translate(_ESCAPES).replace("--", "-{}-").replace("\0", r"\allowbreak{}")


def _cell(value: object, grid: Grid) -> str:
    if not isinstance(value, float):
        return _escape(str(value))
    if math.isnan(value):
        return ""
    return f"{value * 100:.1f}\\%" if grid.kind == "share" else f"${value:z.3f}$"


def _claimed_letters(head: str, cells: tuple[object, ...]) -> int:
    """0 for a column of figures, which has a fixed width."""
    if any(isinstance(cell, float) for cell in cells):
        return 0
    longest = max(len(str(cell)) for cell in (head, *cells))
    return min(longest, _LONGEST_LINE) + _SPARE_LETTERS


def _alignment(heads: list[str], rows: list[list[object]]) -> str:
    """The texts share by their lengths what the figures leave of the page."""
    lengths = [_claimed_letters(head, cells) for head, cells in zip(heads, zip(*rows, strict=True), strict=True)]
    for_texts = _PAGE - _GUTTER * len(lengths) - _FIGURE * lengths.count(0)
    letter = min(for_texts / sum(lengths), _LETTER)
    columns = []
    for length in lengths:
        side, width = ("right", length * letter) if length else ("left", _FIGURE)
        columns.append(rf">{{\ragged{side}\arraybackslash}}p{{{width:.2f}cm}}")
    return "".join(columns)


def _table(grid: Grid, part: slice) -> str:
    heads = [grid.corner, *grid.columns[part]]
    rows = [[label, *values[part].tolist()] for label, values in zip(grid.rows, grid.values, strict=True)]
    lines = [
        rf"\begin{{longtable}}{{{_alignment(heads, rows)}}}",
        rf"\caption{{{_escape(grid.title)}{' (continued)' if part.start else ''}}} \\",
        r"\toprule",
        " & ".join(map(_escape, heads)) + r" \\",
        r"\midrule",
        r"\endhead",
        *(" & ".join(_cell(value, grid) for value in row) + r" \\" for row in rows),
        r"\bottomrule",
        r"\end{longtable}",
    ]
    return "\n".join(lines) + "\n"
