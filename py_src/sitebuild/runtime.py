"""Builds the engine's wheel, and the archives from which the page's worker starts Python."""

import json
import shutil
import tempfile
from pathlib import Path

from .project import CACHE, PYODIDE, ROOT, SITE, digest, run, say
from .wheels import pinned_wheels

_COMPILER = Path(__file__).with_name("bytecode.py")
_LAUNCHER = SITE / "tools" / "compile.mjs"


def build_wheel(interpreter: Path) -> Path:
    folder = CACHE / "engine"
    shutil.rmtree(folder, ignore_errors=True)
    run(interpreter, "-m", "hatchling", "build", "--target", "wheel", "--directory", folder, quiet=True)
    return next(folder.glob("*.whl"))


def build_runtime(interpreter: Path, wheel: Path, mirror: str | None) -> dict[str, Path]:
    """The runtime's files by the names that site/src/engine/assets.ts knows them by."""
    wheels = pinned_wheels("runtime", interpreter, mirror)
    archives = {
        "stdlib": [PYODIDE / "python_stdlib.zip"],
        "numpy": [wheels["numpy"]],
        "engine": [wheel],
        "openpyxl": [wheels["openpyxl"], wheels["et_xmlfile"]],
        "charset_normalizer": [wheels["charset_normalizer"]],
        "xlrd": [wheels["xlrd"]],
        "sas7bdat": [wheels["sas7bdat"], wheels["six"]],
    }
    return {"wasm": PYODIDE / "pyodide.asm.wasm", **_compile(archives)}


def _compile(archives: dict[str, list[Path]]) -> dict[str, Path]:
    """Compiling at build time is what saves most of Pyodide's start. Only changed archives are done again."""
    folder = CACHE / "bytecode"
    folder.mkdir(exist_ok=True)
    common = [_COMPILER, _LAUNCHER, PYODIDE / "package.json"]
    targets = {
        name: folder / f"{name}-{digest(*(path.read_bytes() for path in common + sources))[:16]}.zip"
        for name, sources in archives.items()
    }
    for stale in set(folder.iterdir()) - {*targets.values(), *map(spare_of, targets.values())}:
        stale.unlink()
    due = [name for name, target in targets.items() if not target.exists()]
    if not due:
        return targets
    say(f"Compiling {', '.join(due)}")
    with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
        orders = [
            {
                "sources": [_inside(path) for path in archives[name]],
                "target": _inside(Path(scratch, name)),
                "spare": _inside(spare_of(targets[name])),
            }
            for name in due
        ]
        Path(scratch, "orders.json").write_text(json.dumps(orders))
        # The compiler itself starts sooner from a standard library that is compiled already.
        stdlib = archives["stdlib"][0] if "stdlib" in due else targets["stdlib"]
        run("node", _LAUNCHER, ROOT, _inside(Path(scratch, "orders.json")), stdlib, quiet=True)
        for name in due:
            Path(scratch, name).replace(targets[name])
    return targets


def spare_of(archive: Path) -> Path:
    """The modules that were left out of it, but that the tests need."""
    return archive.with_suffix(".spare")


def _inside(path: Path) -> str:
    """Where Pyodide sees a file of the project."""
    return "/project/" + path.relative_to(ROOT).as_posix()
