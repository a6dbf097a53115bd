"""Writes what follows from the engine's declarations: two pages of the manual, and the type hints of the library.

Run ``.cache/venv/bin/python scripts/make_reference.py`` after changing a setting, a code or the result's schema.
"""

import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def files() -> dict[Path, str]:
    from reference.codes import codes_page
    from reference.hints import keywords_module, members_module
    from reference.settings import settings_page

    engine, codes = ROOT / "py_src" / "attrclust", ROOT / "docs" / "codes.md"
    return {
        ROOT / "docs" / "settings.md": settings_page(),
        codes: codes_page(engine, codes.read_text("utf-8")),
        engine / "hints" / "keywords.py": keywords_module(),
        engine / "hints" / "members.py": members_module(engine / "exports" / "result.schema.json"),
    }


if __name__ == "__main__":
    sys.path.insert(0, str(ROOT / "py_src"))
    for path, text in files().items():
        path.write_text(text, "utf-8")
