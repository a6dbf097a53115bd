"""docs/codes.md: every code in the engine's source. Each keeps the meaning that the page gives it."""

import ast
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

_OPENING = """# Codes of errors and notices

<!-- scripts/make_reference.py lists the codes. Their meanings are edited here. -->

Programs should go by these codes, since a message may be reworded.
"""
_TITLES = {
    "InputError": "Errors: `InputError.code`",
    "Notice": "Notices: `Result.notices`",
    "Change": "Changes: the `rule` of `Result.changes`, and mostly their notice's code",
}


class Site(NamedTuple):
    """A call, with what its names may refer to."""

    call: ast.Call
    functions: tuple[ast.FunctionDef, ...]
    """Those that it lies in, the innermost first."""
    module: ast.Module


def codes_page(engine: Path, page: str) -> str:
    meanings, sections = dict(re.findall(r"^\|`(.+?)`\|(.*)\|$", page, re.M)), []
    for kind, codes in _codes_in(engine).items():
        rows = [f"|`{code}`|{meanings.get(code, '')}|" for code in sorted(codes)]
        sections.append("\n".join([f"## {_TITLES[kind]}", "", "|Code|Meaning|", "|---|---|", *rows, ""]))
    return "\n".join([_OPENING, *sections])


def _codes_in(engine: Path) -> dict[str, set[str]]:
    """A function that passes its own argument on as a code is followed to its callers."""
    modules = [ast.parse(path.read_text("utf-8")) for path in sorted(engine.rglob("*.py"))]
    sites = [site for module in modules for site in _sites(module, (), module)]
    codes: dict[str, set[str]] = {kind: set() for kind in _TITLES}
    makers = [(kind, kind, 0) for kind in _TITLES]
    for kind, maker, place in makers:
        for site in (site for site in sites if _called(site.call) == maker and len(site.call.args) > place):
            code = site.call.args[place]
            name = getattr(code, "id", "")
            owner = next((function for function in site.functions if name in _arguments(function)), None)
            if owner is None:
                codes[kind].update(_texts(code, site))
            elif (caller := (kind, owner.name, _arguments(owner).index(name))) not in makers:
                makers.append(caller)
    for site in sites:
        renamed = [keyword.value for keyword in site.call.keywords if keyword.arg == "notice_code"]
        codes["Notice"].update(text for value in renamed for text in _texts(value, site))
    return codes


def _sites(node: ast.AST, functions: tuple[ast.FunctionDef, ...], module: ast.Module) -> Iterator[Site]:
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.Call):
            yield Site(child, functions, module)
        yield from _sites(child, (child, *functions) if isinstance(child, ast.FunctionDef) else functions, module)


def _called(call: ast.Call) -> str:
    return call.func.attr if isinstance(call.func, ast.Attribute) else getattr(call.func, "id", "")


def _arguments(function: ast.FunctionDef) -> list[str]:
    return [argument.arg for argument in function.args.args if argument.arg != "self"]


def _texts(node: ast.expr, site: Site) -> list[str]:
    """What the expression may be."""
    match node:
        case ast.Constant(str(text)):
            return [text]
        case ast.IfExp(_, first, second):
            return [*_texts(first, site), *_texts(second, site)]
        case ast.Name(name):
            values = [*_assigned(name, site), *_keys_looked_up(name, site)]
            return [text for value in values for text in _texts(value, site)]
    return []


def _assigned(name: str, site: Site) -> Iterator[ast.expr]:
    for node in [*(ast.walk(site.functions[0]) if site.functions else ()), *site.module.body]:
        match node:
            case ast.Assign([ast.Name(target)], value) if target == name:
                yield value
            case ast.Assign([ast.Tuple([ast.Name(target), *_])], value) if target == name:
                yield from (part.elts[0] for part in ast.walk(value) if isinstance(part, ast.Tuple))


def _keys_looked_up(name: str, site: Site) -> Iterator[ast.expr]:
    """Of the table in which the call finds its message by that name."""
    for node in ast.walk(site.call):
        match node:
            case ast.Subscript(ast.Name(table), ast.Name(key)) if key == name:
                for value in _assigned(table, site):
                    yield from filter(None, value.keys) if isinstance(value, ast.Dict) else ()
