"""The Python and the shell lines that repeat a run."""

import shlex
from dataclasses import replace

from ..base.aliases import Json
from ..base.settings import OPTIONS, load
from ..run.run import Run

_RECORDS = {name for name, declared in OPTIONS.items() if declared.kind == "record"}


def flag(key: str, value: object, joint: str) -> str:
    name = key.replace("_", "-")
    if isinstance(value, bool):
        return f"--{name}" if value else f"--no-{name}"
    return f"--{name}{joint}{value}"


def chosen_settings(run: Run) -> Json:
    """Those that differ from the defaults."""
    default = load(method=run.asked.method).to_dict() | {"method": OPTIONS["method"].default}
    chosen = replace(run.asked, guesses={}, known_columns=None)
    asked = chosen.to_dict() | {"check": run.checks is not None}
    return {key: value for key, value in asked.items() if key != "automatic" and value != default.get(key)}


def repeat_lines(run: Run, file: str | None) -> tuple[str, str]:
    """The shell needs settings.json for what no flag can say. Without a file's name, a placeholder stands for it."""
    changed = chosen_settings(run)
    arguments = [repr(file) if file else "table"]
    if run.asked.guesses or changed.keys() & _RECORDS:
        # The first table's types, means and class values are too many to print.
        arguments.append("'settings.json'")
    arguments += [f"{key}={value!r}" for key, value in changed.items() if key not in _RECORDS]
    path = file or "FILE"
    words = ["attrclust", f"./{path}" if path.startswith("-") else path]
    flags = {key: value for key, value in changed.items() if not isinstance(value, dict | list)}
    if len(flags) < len(changed) or run.asked.guesses:
        words += ["--settings", "settings.json"]
    words += [flag(key, value, "=") for key, value in flags.items()]
    return f"import attrclust\nresult = attrclust.analyze({', '.join(arguments)})", shlex.join(words)
