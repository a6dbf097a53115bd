"""The words in a column's name."""

import re

_CAMEL_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])")
_WORD = re.compile(r"[^\W_]+|#")


def words_of(name: str) -> str:
    """In lower case, with one space between them: "patient id" from "PatientID" or "patient_id"."""
    return " ".join(_WORD.findall(_CAMEL_HUMP.sub(" ", name))).lower()
