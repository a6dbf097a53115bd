"""The TypedDicts of attrclust.hints, from the settings' declarations and the result's schema."""

import json
from pathlib import Path
from typing import Any

from attrclust.base.options import Option
from attrclust.base.settings import OPTIONS

_WRITTEN = "Written by scripts/make_reference.py."
_TYPE_OF_KIND = {
    "flag": "bool",
    "integer": "int",
    "number": "float",
    "text": "str",
    "texts": "Sequence[str | float]",
    "lists": "Mapping[str, Sequence[str]]",
    "pairs": "Mapping[str, str | None]",
    "key": "str | Mapping[str, Sequence[str]]",
}
# A longer list of choices would not fit on its line.
_LONGEST_HINT = 90
_SCALARS = {"string": "str", "number": "float", "integer": "int", "boolean": "bool", "null": "None"}
# The keys of the result that are dictionaries in ``Result`` too, and the name of each one's type.
_MEMBERS = {
    "certainty": "Certainty",
    "cores": "Core",
    "hidden_links": "HiddenLink",
    "side_links": "SideLink",
    "shortlist": "Shortlist",
    "comparison": "Comparison",
    "fit": "Fit",
    "given": "Given",
}


def keywords_module() -> str:
    keywords = [f"    {name}: {_keyword(option)}" for name, option in OPTIONS.items()]
    lines = [
        f'"""The keywords of ``analyze``. {_WRITTEN}"""',
        "",
        "from collections.abc import Mapping, Sequence",
        "from typing import Any, Literal, TypedDict",
        "",
        "",
        "class Keywords(TypedDict, total=False):",
        "    columns: Mapping[str, Mapping[str, Any]]",
        *keywords,
    ]
    return "\n".join(lines) + "\n"


def _keyword(option: Option) -> str:
    hint = _TYPE_OF_KIND.get(option.kind, "Mapping[str, Any]")
    if option.kind == "choice":
        hint = f"Literal[{', '.join(map(json.dumps, option.choices))}]"
    if len(hint) > _LONGEST_HINT:
        hint = "str"
    return f"{hint} | None" if option.default is None else hint


def members_module(schema_file: Path) -> str:
    schema = json.loads(schema_file.read_bytes())
    classes: dict[str, str] = {}

    def hint(node: dict[str, Any], name: str) -> str:
        if "$ref" in node:
            name = node["$ref"].rpartition("/")[2]
            return hint(schema["$defs"][name], name)
        if isinstance(node["type"], list):
            return " | ".join(hint({**node, "type": kind}, name) for kind in node["type"])
        if node["type"] == "array":
            return f"list[{hint(node['items'], name)}]"
        if node["type"] != "object":
            return _SCALARS[node["type"]]
        if "properties" not in node:
            return f"dict[str, {hint(node['additionalProperties'], name)}]"
        keys = [f"    {key}: {hint(part, name + key.title())}" for key, part in node["properties"].items()]
        classes[name] = "\n".join([f"class {name}(TypedDict):", *keys])
        return name

    for key, name in _MEMBERS.items():
        hint(schema["properties"][key], name)
    hint(schema["$defs"]["Key"], "Key")
    opening = f'"""The dictionaries that ``Result`` shares with the JSON. {_WRITTEN}"""\n\nfrom typing import TypedDict'
    return "\n\n\n".join([opening, *classes.values()]) + "\n"
