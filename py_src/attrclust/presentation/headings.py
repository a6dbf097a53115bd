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


def labelled_names(run: Run) -> dict[str, str]:
    """For each attribute that the user has labelled. The name stays, so that it can be found in the file."""
    return {name: f"{label} ({name})" for name, label in run.settings.labels or () if label}


def for_people(grid: Grid, run: Run) -> Grid:
    words = _UNDER_BOTH | (_UNDER_THE_PAPERS if is_papers(run) else _UNDER_THE_HIERARCHICAL)

    def heading(key: str) -> str:
        return words.get(key, key[:1].upper() + key[1:])

    labels = labelled_names(run)
    if list(grid.columns) == list(grid.rows):
        # Its headings are the user's own names.
        names = [labels.get(name, name) for name in grid.columns]
        return replace(grid, corner=heading(grid.corner), rows=names, columns=names)
    if grid.corner in ("attribute", "column"):
        grid = replace(grid, rows=[labels.get(str(name), str(name)) for name in grid.rows])
    if grid.title == "Eigenvalues" and not is_papers(run):
        grid = replace(grid, corner="component", rows=range(1, len(grid.rows) + 1))
    values = grid.values
    if labels and "attribute" in grid.columns:
        values, place = values.copy(), list(grid.columns).index("attribute")
        values[:, place] = [labels.get(name, name) for name in values[:, place]]
    if "chance" in grid.columns:
        values, place = values.copy(), list(grid.columns).index("chance")
        values[:, place] = ["" if chance == "" else chance_text(chance, run) for chance in values[:, place]]
    return replace(grid, corner=heading(grid.corner), columns=[*map(heading, grid.columns)], values=values)
