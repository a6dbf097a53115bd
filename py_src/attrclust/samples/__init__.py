"""Two invented tables, and the paper's four with the author's settings. samples.json holds their credits."""

import json
from pathlib import Path

from ..base.aliases import Json
from ..base.notices import InputError, listing, quote

_FOLDER = Path(__file__).parent
SAMPLES: Json = json.loads((_FOLDER / "samples.json").read_bytes())


def sample(name: str) -> tuple[Path, Json]:
    """A sample's file and settings."""
    if name not in SAMPLES:
        raise InputError(
            "unknown-sample", f"There is no sample {quote(name)}. Choose {listing([*SAMPLES], last='or')}."
        )
    return _FOLDER / f"{name}.csv", json.loads((_FOLDER / f"{name}.settings.json").read_bytes())
