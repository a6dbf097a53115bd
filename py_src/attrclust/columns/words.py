"""The words in a column's name."""

import re


def words_of(name: str) -> str:
    """In lower case, with one space between them: "patient id" from "PatientID" or "patient_id"."""
    return " ".join(re.findall(r"[^\W_]+|#", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name))).lower()
