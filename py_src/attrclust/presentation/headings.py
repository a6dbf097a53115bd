"""A table as people read it. The CSV files and the DataFrames keep their headings, which programs rely on."""

from dataclasses import replace

from ..run.run import Run
from .sentences import chance_text, is_papers
from .tables import Grid

_UNDER_BOTH = {
    "alpha": "Cronbach's alpha",
    "alpha low": "Alpha, lower limit",
    "alpha high": "Alpha, upper limit",
    "omega": "McDonald's omega",
    "omega low": "Omega, lower limit",
    "omega high": "Omega, upper limit",
    "least answered": "Answers needed for a score",
    "attribute stays": "Stays in resamples",
    "missing": "Missing cells",
    "short": "Short name",
    "fit": "Remarks",
}
_UNDER_THE_PAPERS = {"loading": "Component loading", "items": "Attributes"}
_UNDER_THE_HIERARCHICAL = {
    "attribute": "Column",
    "factor": "Cluster",
    "items": "Columns",
    "loading": "Correlation with the component",
    "variance": "Variance shared with the component",
    "high on the factor": "Where the score is high",
}


def for_people(grid: Grid, run: Run) -> Grid:
    words = _UNDER_BOTH | (_UNDER_THE_PAPERS if is_papers(run) else _UNDER_THE_HIERARCHICAL)

    def heading(key: str) -> str:
        return words.get(key, key[:1].upper() + key[1:])

    if list(grid.columns) == list(grid.rows):
        # Its headings are the user's own names.
        return replace(grid, corner=heading(grid.corner))
    if grid.title == "Eigenvalues" and not is_papers(run):
        grid = replace(grid, corner="component", rows=range(1, len(grid.rows) + 1))
    values = grid.values
    if "chance" in grid.columns:
        values, place = values.copy(), list(grid.columns).index("chance")
        values[:, place] = ["" if chance == "" else chance_text(chance, run) for chance in values[:, place]]
    return replace(grid, corner=heading(grid.corner), columns=[*map(heading, grid.columns)], values=values)
