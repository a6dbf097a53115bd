"""Prunes archives and compiles their Python to bytecode. It runs inside Pyodide, whose bytecode this must be."""

import importlib.util
import json
import marshal
import re
import zipfile
from pathlib import Path

_UNUSED = re.compile(
    r".*\.(pyi|pxd|pyx|h|a|c|in|tpl|ini|pc|typed|build|md|rst)|.*/(tests?|_examples|_pyinstaller)/.*|.*/conftest\.py"
    r"|numpy/(f2py|distutils|doc)/.*|numpy/_core/_(simd|\w*(?<!multiarray)_tests)\..*"
    r"|.*\.dist-info/(RECORD|WHEEL|METADATA|.*(?<!LICENSE)\.txt)"
)
# Pyodide reads these modules' source and docstrings while it starts.
_AS_SOURCE = re.compile(r"_pyodide/.*|pyodide/.*")


def pack(sources: list[str], target: str, optimize: int) -> None:
    """One zip of the sources' files, the same bytes at every build."""
    with zipfile.ZipFile(target, "w") as packed:
        for source in sources:
            with zipfile.ZipFile(source) as archive:
                for name in sorted(archive.namelist()):
                    if name.endswith("/") or (_UNUSED.fullmatch(name) and "LICENSE" not in name):
                        continue
                    content = archive.read(name)
                    if name.endswith(".py"):
                        level = 0 if _AS_SOURCE.fullmatch(name) else optimize
                        code = compile(content, name, "exec", dont_inherit=True, optimize=level)
                        name, content = name + "c", importlib.util.MAGIC_NUMBER + bytes(12) + marshal.dumps(code)
                    packed.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED, 9)


def main(orders: str) -> None:
    for order in json.loads(Path(orders).read_text()):
        pack(**order)
