"""Prunes archives and compiles their Python to bytecode. It runs inside Pyodide, whose bytecode this must be."""

import __future__

import ast
import importlib.util
import json
import marshal
import re
import zipfile
from collections.abc import Iterator
from pathlib import Path
from types import CodeType

NOTICE = re.compile(r"(?i)(^|/)(\w+_)?(licen[cs]e|copying|notice|authors)[^/]*(?<!\.py)(?<!\.pyc)$")
_UNUSED = re.compile(
    r".*\.(pyi|pxd|pyx|h|a|c|in|tpl|ini|pc|typed|build|md|rst)|.*/(tests?|_examples|_pyinstaller)/.*|.*/conftest\.py"
    r"|numpy/(f2py|doc)/.*|numpy/_core/_(simd|\w*(?<!multiarray)_tests)\..*|numpy/linalg/lapack_lite.*"
    r"|.*\.dist-info/(RECORD|METADATA|.*\.txt)"
)
# No visitor needs these. They go into an archive of their own, for pytest.
_SPARE = re.compile(
    r"(numpy/(fft|testing|core|lib/recfunctions)|multiprocessing|email|unittest|http|xmlrpc|wsgiref|tomllib|sqlite3"
    r"|zoneinfo|urllib/(request|response|robotparser|error)|logging/(config|handlers)|xml/(dom|sax)|importlib/metadata"
    r"|_pyrepl|pydoc|tarfile|mailbox|_pyio|_pydatetime|doctest|pdb|bdb|pickletools|optparse|configparser|imaplib"
    r"|pstats|plistlib|smtplib|trace|ftplib|modulefinder|poplib|wave|profile|compileall|pyclbr|argparse|socketserver"
    r"|tracemalloc|fileinput|symtable|tabnanny|timeit|zipapp|cmd|uuid|concurrent/interpreters|ctypes"
    r"|numpy/(ctypeslib|ma/mrecords|ma/testutils))(/.*|\.py)"
)
# These only attach docstrings to NumPy's compiled functions.
_ONLY_DOCSTRINGS = re.compile(r"numpy/_core/_add_newdocs\w*\.py")
# Pyodide reads these modules' docstrings while it starts.
_WITH_DOCSTRINGS = re.compile(r"_pyodide/.*|pyodide/.*")
# The flags, time and size of the source, which Python does not check where there is no source.
_EMPTY_HEADER = bytes(12)


def _blank_docstrings(name: str, tree: ast.Module) -> None:
    """Docstrings stay, but blank: some modules add to theirs, and a dataclass without one is slow to make its own."""
    scopes: list[ast.Module | ast.ClassDef | ast.FunctionDef] = [tree]
    while scopes:
        scope = scopes.pop()
        scopes += [node for node in scope.body if isinstance(node, ast.ClassDef | ast.FunctionDef)]
        docstring = ast.Expr(ast.Constant(" "))
        if ast.get_docstring(scope, clean=False):
            scope.body[0] = ast.fix_missing_locations(ast.copy_location(docstring, scope.body[0]))
        elif isinstance(scope, ast.ClassDef) and name.startswith("attrclust/"):
            scope.body.insert(0, ast.fix_missing_locations(ast.copy_location(docstring, scope)))


def _compiled(name: str, source: bytes) -> bytes:
    return importlib.util.MAGIC_NUMBER + _EMPTY_HEADER + marshal.dumps(_code(name, source))


def _code(name: str, source: bytes) -> CodeType:
    if name.startswith("numpy/"):
        # As under python -OO, which NumPy supports. It searches its docstrings, so they cannot be merely blank.
        return compile(b"" if _ONLY_DOCSTRINGS.fullmatch(name) else source, name, "exec", dont_inherit=True, optimize=2)
    tree = ast.parse(source)
    if not _WITH_DOCSTRINGS.fullmatch(name):
        _blank_docstrings(name, tree)
    # A dataclass evaluates its annotations, and one such as np.random.Generator would load that module at the start.
    flags = __future__.annotations.compiler_flag if name.startswith("attrclust/") else 0
    code: CodeType = compile(tree, name, "exec", flags, dont_inherit=True)
    return code


def _files(sources: list[str]) -> Iterator[tuple[str, bytes]]:
    """The name and content of each file that is of use, or is a licence."""
    for source in sources:
        with zipfile.ZipFile(source) as archive:
            for name in sorted(archive.namelist()):
                if name.endswith("/"):
                    continue
                if NOTICE.search(name) or not _UNUSED.fullmatch(name):
                    yield name, archive.read(name)


def pack(sources: list[str], target: str, spare: str) -> None:
    """One zip of the sources' files and one of the spare ones, the same bytes at every build."""
    with zipfile.ZipFile(target, "w") as shipped, zipfile.ZipFile(spare, "w") as left_out:
        for name, content in _files(sources):
            if _SPARE.fullmatch(name) and not NOTICE.search(name):
                left_out.writestr(zipfile.ZipInfo(name), content)
            elif name.endswith(".py"):
                shipped.writestr(zipfile.ZipInfo(f"{name}c"), _compiled(name, content), zipfile.ZIP_DEFLATED, 9)
            else:
                shipped.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED, 9)


def main(orders: str) -> None:
    for order in json.loads(Path(orders).read_text()):
        pack(**order)
