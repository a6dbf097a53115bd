"""The command's flags, its help, and how a fix is spelled with them."""

import argparse
import csv
import io
import json
import os
import shlex
from pathlib import Path
from typing import Any, NoReturn

from ..base.notices import Fix, InputError
from ..base.options import Option
from ..base.settings import OPTIONS
from ..base.version import __version__
from ..exports.repeat import flag
from ..samples import SAMPLES

_EXAMPLES = """Find which columns of a table belong together.

examples:
  attrclust survey.sav --method hierarchical --check
      Find the scales of a questionnaire, and say which of them to rely on.
  attrclust clinic.xlsx --method hierarchical --exclude ward,bed --out results
      Leave two columns out, and write the report, the tables and the scores.
  attrclust clinic.csv --method hierarchical --outcomes died --compare-by sex
      Prepare a table for a model, and compare men with women.
  attrclust survey.csv --scales "Sleep: q1, q2, -q3" --out results
      Score a known scale, with q3 reversed.
  attrclust wave2.csv --settings results/settings.json
      Score another file alike.
  attrclust --sample questionnaire --check
      Try it without a file of your own."""
_FIRST = "everyday"
_TASKS = "scales, subgroups and a table for a model"
_PAPER = "the paper's method only"
_GROUP_OF_STAGE = {
    "read": "reading the file",
    "columns": "columns and missing values",
    "encode": "correlations",
    "factors": _TASKS,
    "check": _FIRST,
    "view": _TASKS,
}
GROUPS = tuple(dict.fromkeys([_FIRST, _TASKS, *_GROUP_OF_STAGE.values(), _PAPER]))
# They may be given more than once.
_REPEATABLE = ("exclude", "no_answer", "real_values")
_EVERYDAY = ("method", "check", "factors", "exclude", "outcomes", "scales", "compare_by")
_GROUP_OF_SETTING = {
    **dict.fromkeys(_EVERYDAY, _FIRST),
    **dict.fromkeys(("where", "hold_back", "saved_scales"), _TASKS),
    "missing": _GROUP_OF_STAGE["columns"],
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError("bad-option", f"{message}. See attrclust --help.")


def parser() -> argparse.ArgumentParser:
    made = _Parser(
        "attrclust",
        usage="attrclust [FILE] [options]",
        description=_EXAMPLES,
        epilog="In A,B a name that holds a comma goes in double quotes: --exclude '\"pain, at rest\",age'.",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    made.add_argument("file", nargs="?", metavar="FILE", help="A table, a folder of Parquet files, or - for a pipe.")
    made.add_argument("--version", action="version", version=f"attrclust {__version__}")
    groups = {title: made.add_argument_group(title) for title in GROUPS}
    for name, declared in OPTIONS.items():
        group = groups[group_of(name, declared)]
        form = _form(declared)
        if name in _REPEATABLE:
            form["action"] = "extend"
        group.add_argument(flag(name, True, ""), default=argparse.SUPPRESS, help=_help(declared), **form)
    first = groups[_FIRST]
    first.add_argument("--settings", metavar="S.json", help="A file of settings. Flags win over it.")
    first.add_argument("--sample", choices=list(SAMPLES), help="An invented table or one of the paper's.")
    first.add_argument("--out", metavar="DIR", help="Write the report, tables, graph files and scores there.")
    first.add_argument("--json", action="store_true", help="Print the whole result as JSON.")
    first.add_argument("--plot", metavar="FILE", help="Draw the result as .png, .svg or .pdf. Needs matplotlib.")
    return made


def group_of(name: str, declared: Option) -> str:
    if declared.method == "paper":
        return _PAPER
    return _GROUP_OF_SETTING.get(name) or _GROUP_OF_STAGE[declared.stage]


def _help(declared: Option) -> str:
    if declared.kind == "record":
        return argparse.SUPPRESS
    text = declared.help
    if declared.default is not None and declared.kind not in ("flag", "texts"):
        others = "".join(f", or {value} under the {method} method" for method, value in declared.defaults.items())
        text += f" Default: {declared.default}{others}."
    return text.replace("%", "%%")


def _form(declared: Option) -> dict[str, Any]:
    match declared.kind:
        case "flag":
            return {"action": argparse.BooleanOptionalAction}
        case "choice":
            return {"metavar": "|".join(declared.choices)}
        case "integer":
            return {"type": int, "metavar": "N"}
        case "number":
            return {"type": float, "metavar": "X"}
        case "text":
            return {"metavar": "TEXT"}
        case "key":
            return {"type": _key, "metavar": "TEXT|FILE"}
        case "texts":
            return {"type": _names, "metavar": "A,B"}
        case _:
            return {"type": _json, "metavar": "JSON"}


def _names(text: str) -> list[str]:
    return [name for row in csv.reader(text.splitlines(), skipinitialspace=True) for name in row]


def _json(text: str) -> Any:
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        advice = "Put it in single quotes, and each name in double quotes"
        raise argparse.ArgumentTypeError(f"{text[:40]!r} is not JSON. {advice}") from None


def _key(text: str) -> Any:
    if text != "stems" and os.path.isfile(text):
        try:
            text = Path(text).read_text("utf-8-sig")
        except (OSError, UnicodeDecodeError):
            raise argparse.ArgumentTypeError(f"{text!r} cannot be read. Save it as UTF-8 text") from None
    return _json(text) if text.lstrip().startswith("{") else text


def hint(fix: Fix | None) -> str:
    """How to apply a fix from the shell: by flags if they can say it, or else in the settings."""
    if fix is None:
        return ""
    flags = [_spelled(key, value) for key, value in fix.settings.items()]
    if all(flags):
        return f" {fix.label}: {' '.join(flags)}"
    return f" {fix.label}: add {json.dumps(fix.settings, ensure_ascii=False)} to the settings."


def _spelled(key: str, value: Any) -> str:
    """Empty if no flag can say it."""
    if key == "columns" and all(column == {"type": "excluded"} for column in value.values()):
        key, value = "exclude", list(value)
    if value is None or isinstance(value, dict):
        return ""
    if isinstance(value, list):
        line = io.StringIO()
        csv.writer(line, lineterminator="").writerow(value)
        value = line.getvalue()
    if not isinstance(value, str):
        return flag(key, value, " ")
    return flag(key, shlex.quote(value), "=" if value.startswith("-") else " ")
