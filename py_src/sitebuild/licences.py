"""Gathers the notices of all that the site bundles, from the bundle itself."""

import json
import re
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path

from .bytecode import NOTICE
from .project import PYODIDE, ROOT, SITE, BuildError

# npm's pyodide has no notices, neither its own nor those of what is compiled into it. site/licences holds them.
_IN_PYODIDE = {
    "Pyodide": "Pyodide {pyodide}, with hiwire. Its source is at https://github.com/pyodide/pyodide. The standard "
    "library is shipped as bytecode, without its unused modules.",
    "Python": "Python {python}",
    # From Python 3.11's documentation. What Python has taken in since then has a file of its own.
    "Python-incorporated": "Software that Python incorporates (zlib, expat, libffi, libmpdec and others)",
    "mimalloc": "mimalloc, inside Python",
    "HACL": "HACL*, inside Python",
    "Emscripten": "Emscripten, inside Pyodide",
    "musl": "musl, inside Pyodide",
    "bzip2": "bzip2, inside Pyodide",
    "zstd": "Zstandard, inside Pyodide, which also holds SQLite and XZ's liblzma; those two ask for no notice",
    "pyzstd": "pyzstd, from which Python's compression.zstd derives",
    "uvloop": "uvloop, from which parts of Python's asyncio derive",
    "error-stack-parser": "error-stack-parser and stackframe, inside Pyodide",
}
_DIST_INFO = re.compile(r"(\w+)-(.+?)\.dist-info/")
Notice = tuple[str, str]


def licences(archives: Iterable[Path], packages: Iterable[str]) -> str:
    """``packages`` are the npm packages that went into a script."""
    versions = {
        "pyodide": json.loads((PYODIDE / "package.json").read_bytes())["version"],
        "python": json.loads((PYODIDE / "pyodide-lock.json").read_bytes())["info"]["python"],
    }
    samples = json.loads((ROOT / "py_src/attrclust/samples/samples.json").read_bytes()).values()
    notices = [
        *sorted(notice for archive in archives for notice in _of_wheels(archive)),
        *map(_of_package, sorted(set(packages) - {"pyodide"})),
        *((title.format(**versions), _text(SITE / "licences" / f"{name}.txt")) for name, title in _IN_PYODIDE.items()),
        *((f"The sample {sample['title']}", f"{sample['credit']} {sample['terms']}") for sample in samples),
    ]
    contents = "This site bundles:\n\n" + "".join(f"- {title}\n" for title, _ in notices)
    return contents + "".join(f"\n{'=' * 80}\n{title}\n\n{text.strip()}\n" for title, text in notices)


def _text(path: Path) -> str:
    return path.read_text("utf-8")


def _of_wheels(path: Path) -> Iterator[Notice]:
    with zipfile.ZipFile(path) as archive:
        names = archive.namelist()
        matches = filter(None, map(_DIST_INFO.match, names))
        for package, version in {match.groups() for match in matches}:
            files = [name for name in names if re.match(rf"{package}[-/]", name) and NOTICE.search(name)]
            if not files:
                raise BuildError(f"{package} is bundled without its licence. Add its file's name to NOTICE.")
            texts = (f"[{name}]\n\n{archive.read(name).decode(errors='replace')}" for name in files)
            yield f"{package} {version}", "\n\n".join(texts)


def _of_package(name: str) -> Notice:
    folder = SITE / "node_modules" / name
    files = [path for path in sorted(folder.iterdir()) if NOTICE.search(path.name)]
    if not files:
        raise BuildError(f"{name} is bundled without its licence. Add that to site/licences.")
    return f"{name} {json.loads((folder / 'package.json').read_bytes())['version']}", "\n\n".join(map(_text, files))
