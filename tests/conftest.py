import json
import os
import sys

import pytest

pytest.register_assert_rewrite("tests.support")

# build.py names the programs that are missing here, and prints them at its end. As root or in CI it names none.
SKIPPED_COMMANDS = json.loads(os.environ.get("ATTRCLUST_SKIPPED_COMMANDS", "[]"))


def skip_for_a_missing_program(event, details):
    """A test is skipped at the moment when it would start the program, so it needs no mark."""
    if event != "subprocess.Popen":
        return
    words = details[1].split() if isinstance(details[1], str) else details[1]
    for word in map(os.fspath, words):
        if word in SKIPPED_COMMANDS:
            pytest.skip(f"needs {word}", allow_module_level=True)


if SKIPPED_COMMANDS:
    sys.addaudithook(skip_for_a_missing_program)
