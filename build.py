"""Build, serve, test or benchmark attrclust. Installs what it needs; see ``python build.py --help``."""

import sys
from pathlib import Path

if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("attrclust needs Python 3.11 or newer.")
    sys.path.insert(0, str(Path(__file__).resolve().parent / "py_src"))
    from sitebuild.commands import main

    sys.exit(main())
