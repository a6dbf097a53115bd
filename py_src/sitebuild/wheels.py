"""Gets the wheels that run in the browser. Each is checked against a hash that the project has pinned."""

import json
import re
from pathlib import Path

from .project import CACHE, PYODIDE, REQUIREMENTS, BuildError, digest, run, say

_PIN = re.compile(r"(?m)^([\w-]+)==\S+ --hash=sha256:(\w+)$")


def pinned_wheels(requirements: str, interpreter: Path, mirror: str | None = None) -> dict[str, Path]:
    """The wheels of ``requirements/<requirements>.txt`` by package: from the cache, or else the mirror or PyPI."""
    pins, folder = REQUIREMENTS / f"{requirements}.txt", CACHE / "wheels" / requirements
    hashes = {name.replace("-", "_"): sha256 for name, sha256 in _PIN.findall(pins.read_text())}
    cached = _by_hash(folder)
    if not set(hashes.values()) <= set(cached):
        say(f"Downloading the {requirements} wheels")
        _download(interpreter, pins, folder, mirror)
        cached = _by_hash(folder)
    return {name: cached[sha256] for name, sha256 in hashes.items()}


def _by_hash(folder: Path) -> dict[str, Path]:
    return {digest(path.read_bytes()): path for path in folder.glob("*.whl")}


def _download(interpreter: Path, pins: Path, folder: Path, mirror: str | None) -> None:
    """Wheels only, so that no code of theirs runs."""
    target = json.loads((PYODIDE / "pyodide-lock.json").read_bytes())["info"]
    options = [
        "--no-deps",
        "--only-binary=:all:",
        "--require-hashes",
        f"--platform=pyemscripten_{target['abi_version']}_{target['arch']}",
        f"--python-version={target['python']}",
    ]
    if mirror:
        options += ["--no-index", f"--find-links={mirror}"]
    try:
        run(interpreter, "-m", "pip", "download", *options, "--dest", folder, "-r", pins, quiet=True)
    except BuildError as error:
        remedy = "Check the connection, or name a folder or page that holds them with --wheels DIR_OR_URL."
        raise BuildError(f"{error}\nThe wheels of requirements/{pins.name} could not be had. {remedy}") from None
