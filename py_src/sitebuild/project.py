"""The project's folders, and how its tools are run."""

import hashlib
import shutil
import subprocess
from collections.abc import Callable, Iterable
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SITE = ROOT / "site"
DIST = ROOT / "dist"
CACHE = ROOT / ".cache"
REQUIREMENTS = ROOT / "requirements"
PYODIDE = SITE / "node_modules" / "pyodide"


class BuildError(Exception):
    """Shown as one line that names the cause and the remedy."""


def say(message: str) -> None:
    print(message, flush=True)


def run(*command: str | Path, cwd: Path = ROOT, quiet: bool = False) -> None:
    """With ``quiet``, the output is shown only if the command fails."""
    program = shutil.which(str(command[0]))
    if program is None:
        raise BuildError(f"{command[0]} was not found. Install it and put it on PATH.")
    words = [program, *map(str, command[1:])]
    done = subprocess.run(words, cwd=cwd, capture_output=quiet, text=True, errors="replace", check=False)
    if done.returncode:
        output = f"\n{done.stdout}{done.stderr}"[-4000:] if quiet else ""
        raise BuildError(f"This failed with code {done.returncode}: {' '.join(words)}{output}")


def digest(*contents: bytes) -> str:
    return hashlib.sha256(b"".join(contents)).hexdigest()


def once(stamp: Path, inputs: Iterable[Path], work: Callable[[], None]) -> None:
    """Do the work, unless it was last finished with the same inputs."""
    key = digest(*(path.read_bytes() for path in inputs))
    if stamp.exists() and stamp.read_text() == key:
        return
    stamp.unlink(missing_ok=True)
    work()
    stamp.write_text(key)
