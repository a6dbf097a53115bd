"""Every export by its file name, for the page's buttons and for writing a folder."""

import io
import json
import os
import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain
from pathlib import Path

from ..base.aliases import Progress, quiet
from ..base.notices import InputError, quote
from ..presentation.tables import Tables
from ..run.run import Run
from ..run.saving import settings_to_save
from .document import document
from .folder import replace_files
from .latex import latex
from .methods import methods_text
from .network import dot, graphml
from .pictures import main_scene
from .pictures.selection import selection_scene
from .pictures.svg import svg
from .report import report, standalone
from .rows import kept_columns_csv, model_csv, scales_csv, scores_csv, shortlist_csv
from .scale_table import scale_table
from .sheets import grid_rows, to_csv
from .syntax.model import model_lines
from .syntax.r import r_lines
from .syntax.spss import spss_lines
from .workbook import workbook

WITH_ROWS = {
    "scales.rows-of-data.csv": scales_csv,
    "model.rows-of-data.csv": model_csv,
    "shortlist.rows-of-data.csv": shortlist_csv,
    "scores.rows-of-data.csv": scores_csv,
    "reduced.rows-of-data.csv": kept_columns_csv,
}


def exports(run: Run, file: str | None, progress: Progress = quiet) -> dict[str, Callable[[], bytes | str]]:
    """``file`` is the name by which the report speaks of the data, if it has one."""
    makers: dict[str, Callable[[], bytes | str]] = {
        "report.html": lambda: report(run, file),
        "result.json": lambda: json.dumps(document(run), allow_nan=False),
        "settings.json": lambda: json.dumps(settings_to_save(run).to_dict(), indent=2) + "\n",
        "graph.svg": lambda: svg(main_scene(run)),
        "scales.html": lambda: standalone("Scales", scale_table(run)),
        "methods.txt": lambda: methods_text(run),
        "graph.graphml": lambda: graphml(run),
        "graph.dot": lambda: dot(run),
        "tables.tex": lambda: latex(run),
        "tables.xlsx": lambda: workbook(run, progress),
    }
    if run.solution.facts()["selection"]:
        makers["factors.svg"] = lambda: svg(selection_scene(run))
    if run.data.rows:
        makers |= {name: partial(write, run, progress) for name, write in WITH_ROWS.items()}
        makers["scales.sps"] = lambda: spss_lines(run)
        makers["scales.R"] = lambda: r_lines(run)
        makers["model.R"] = lambda: model_lines(run)
    return makers


def export(run: Run, name: str, file: str | None, progress: Progress = quiet) -> bytes:
    """One file. The CSV tables come together, as tables.zip."""
    if name != "tables.zip":
        content = exports(run, file, progress)[name]()
        return content if isinstance(content, bytes) else content.encode(errors="replace")
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for path, content in _csv_tables(run, progress):
            archive.writestr(path, content)
    return packed.getvalue()


def _csv_tables(run: Run, progress: Progress) -> Iterator[tuple[str, bytes]]:
    makers = Tables(run).exported()
    for done, (name, make) in enumerate(makers.items()):
        progress("Writing tables", done / len(makers))
        yield f"tables/{name}.csv", to_csv(grid_rows(make()))


def write_all(run: Run, folder: str | os.PathLike[str], file: str | None) -> list[str]:
    """Returns cautions. Files of an earlier export that this one does not write are removed, if they are unchanged."""
    files = chain(((name, export(run, name, file)) for name in exports(run, file)), _csv_tables(run, quiet))
    try:
        Path(folder, "tables").mkdir(parents=True, exist_ok=True)
        return replace_files(Path(folder), files)
    except OSError as error:
        raise cannot_write(folder, error) from None


def cannot_write(path: str | os.PathLike[str], error: OSError) -> InputError:
    return InputError(
        "cannot-write", f"Cannot write to {quote(os.fspath(path))}: {error.strerror}. Choose another place."
    )
