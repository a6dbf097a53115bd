"""docs/settings.md, from the declarations."""

import json
from collections.abc import Mapping

from attrclust.base.options import Option
from attrclust.base.settings import COLUMN_OPTIONS, OPTIONS
from attrclust.cli.arguments import GROUPS, group_of

_OPENING = """# Settings

<!-- Written by scripts/make_reference.py. -->

Each is a keyword of `analyze`, a key of [saved work](formats.md), and a flag: `min_answered` is `--min-answered`.
One marked * is a guess, which is off for work that was saved before it existed. A blank default is left to the data.
"""


def settings_page() -> str:
    groups = {title: {n: o for n, o in OPTIONS.items() if group_of(n, o) == title} for title in GROUPS}
    tables = [_table(title.capitalize(), options) for title, options in groups.items() if options]
    return "\n".join([_OPENING, *tables, _table("For one column, under `columns`", COLUMN_OPTIONS)])


def _table(title: str, options: Mapping[str, Option]) -> str:
    rows = [f"|`{name}`{'*' if o.guess else ''}|{_default(o)}|{_meaning(o)}|" for name, o in options.items()]
    return "\n".join([f"## {title}", "", "|Setting|Default|Meaning|", "|---|---|---|", *rows, ""])


def _default(option: Option) -> str:
    if option.default is None or option.kind == "texts":
        return ""
    others = "".join(f"; {method}: {_code(value)}" for method, value in option.defaults.items())
    return _code(option.default) + others


def _code(value: object) -> str:
    return f"`{value if isinstance(value, str) else json.dumps(value)}`"


def _meaning(option: Option) -> str:
    choices = f" Choices: {', '.join(map(_code, option.choices))}." if option.choices else ""
    return option.help.replace("<", "&lt;").replace("|", "\\|") + choices
