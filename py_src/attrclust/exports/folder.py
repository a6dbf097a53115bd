"""Writes exports into a folder that may hold an earlier run's, and the user's own files."""

import hashlib
import json
from collections.abc import Iterable
from pathlib import Path

from ..base.notices import quoted

MANIFEST = ".attrclust.json"
"""Each file that was written, with its digest. Only a file that still has that digest is known to be ours."""
# Only some runs write these: those of one method, with rows, or of given scales. No other file is ever removed.
_OF_SOME_RUNS = (
    *("factors.svg", "scales.R", "model.R", "scales.sps"),
    *(f"{name}.rows-of-data.csv" for name in ("scales", "model", "shortlist", "scores", "reduced")),
    *(f"tables/{name}.csv" for name in ("selection", "factor-correlations", "eigenvectors", "fit")),
    *(f"tables/{kind}-{figure}.csv" for kind in ("full", "unrotated") for figure in ("loadings", "variances")),
    "tables/cumulative-variances.csv",
)


def replace_files(folder: Path, files: Iterable[tuple[str, bytes]]) -> list[str]:
    """Returns a caution if files remain that look like an earlier export's."""
    earlier, written = _read_manifest(folder), {}
    for name, content in files:
        (folder / name).write_bytes(content)
        written[name] = _digest(content)
    remaining = []
    for name in _OF_SOME_RUNS:
        path = folder / name
        if name in written or not path.is_file():
            continue
        if earlier.get(name) == _digest(path.read_bytes()):
            path.unlink()
        else:
            remaining.append(name)
    (folder / MANIFEST).write_text(json.dumps(written, indent=2) + "\n")
    if not remaining:
        return []
    return [f"The folder also holds {quoted(remaining)}, which this run did not write. Delete what you do not need."]


def _read_manifest(folder: Path) -> dict[str, object]:
    try:
        listed = json.loads((folder / MANIFEST).read_bytes())
    except (OSError, ValueError):
        return {}
    return listed if isinstance(listed, dict) else {}


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
