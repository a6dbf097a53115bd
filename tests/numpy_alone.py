"""A pytest plugin for the run inside Pyodide, which has no pandas, SciPy, processes or threads.

Every test starts, and is left to the native run at the moment when it first needs one of those. So no list of tests
has to be kept.
"""

import builtins
import errno
import sys

import pytest

_real_import = builtins.__import__
# To miss one of these is a fault of the build, and no reason to skip.
_OURS = {"attrclust", "numpy", "tests", *sys.stdlib_module_names}
_LACKING = "Pyodide lacks"


class Absent:
    """Stands for a package that a test module imports, so that its other tests can still run."""

    def __init__(self, package):
        self._package = package

    def __getattr__(self, name):
        # pytest looks for its own marks on all that a module holds.
        if name.startswith(("_", "pytest")):
            raise AttributeError(name)
        return self

    def __call__(self, *arguments, **options):
        pytest.skip(f"{_LACKING} {self._package}", allow_module_level=True)


def _is_absent(error):
    return isinstance(error, ModuleNotFoundError) and (error.name or "").partition(".")[0] not in _OURS


def _import(name, globals=None, locals=None, fromlist=(), level=0):
    try:
        return _real_import(name, globals, locals, fromlist, level)
    except ModuleNotFoundError as error:
        importer = (globals or {}).get("__name__", "")
        if _is_absent(error) and importer.startswith("tests."):
            return Absent(error.name)
        raise


def _lacking(error):
    """What the runtime lacks, if that is why the error was raised."""
    while error is not None:
        if _is_absent(error):
            return error.name
        if isinstance(error, OSError) and error.errno == errno.ENOTSUP:
            return "a process"
        if isinstance(error, RuntimeError) and "can't start new thread" in str(error):
            return "a thread"
        error = error.__context__
    return None


def pytest_configure():
    builtins.__import__ = _import


def pytest_terminal_summary(terminalreporter):
    """They are counted apart from skipped tests, since the native run has them all."""
    for report in terminalreporter.stats.pop("skipped", []):
        reason = report.longrepr[2]
        category = "left to the native run" if _LACKING in reason else "skipped"
        terminalreporter._add_stats(category, [report])


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call():
    try:
        return (yield)
    except Exception as error:
        if lacking := _lacking(error):
            pytest.skip(f"{_LACKING} {lacking}")
        raise


pytest_runtest_setup = pytest_runtest_call
