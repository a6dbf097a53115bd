"""The test data, and short ways to look at a result."""

import json
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest

from attrclust import InputError, analyze
from attrclust.samples import sample

DATA = Path(__file__).parents[1] / "data"
INPUTS = DATA / "inputs"
RELEASES = sorted(path.parent for path in DATA.parent.glob("releases/*/observed.json"))


def data(name):
    return json.loads((DATA / name).read_bytes())


class Including:
    """Equals a list of names, or a CSV heading, that holds at least these."""

    def __init__(self, names):
        self.names = set(names)

    def __eq__(self, other):
        return self.names <= set(other.split(",") if isinstance(other, str) else other)


def frozen(path):
    """What a fresh run of a release gave, less two results that were wrong. Saved work keeps both, and is held to that.

    One default withheld scores that the release before had given. And the shortlist promised more than other rows
    bore out, so today's keeps more columns.
    """

    def corrected(entry):
        if "skip_faint_scores" in entry:
            return entry | {"skip_faint_scores": False}
        if entry.keys() >= {"kept", "dropped"}:
            return entry | {"kept": Including(entry["kept"]), "dropped": {}, "predicted_by": {}}
        head = entry.get("shortlist.rows-of-data.csv")
        return entry | {"shortlist.rows-of-data.csv": Including(head.split(","))} if isinstance(head, str) else entry

    return json.loads(path.read_bytes(), object_hook=corrected)


def of_sample(name, **options):
    return analyze(*sample(name), **options)


def groups(result, rule="absolute"):
    return sorted(sorted(member.attribute for member in cluster.members) for cluster in result.clusters(rule))


def codes(result):
    return [notice.code for notice in result.notices]


def notice(result, code):
    return next(notice for notice in result.notices if notice.code == code)


def document(result):
    return json.loads(result.to_json())


def assert_same(result, expected, names=True):
    assert document(result)["rows"]["used"] == document(expected)["rows"]["used"]
    assert not names or list(result.attributes.index) == list(expected.attributes.index)
    np.testing.assert_allclose(result.correlation, expected.correlation, atol=1e-9)


def assert_holds(found, expected, place="result"):
    """Everything that is expected is there. A later release may add keys and notices."""
    if isinstance(expected, dict):
        for key in expected:
            assert key in found, f"{place}.{key}"
            assert_holds(found[key], expected[key], f"{place}.{key}")
    elif isinstance(expected, list):
        if place.endswith(".notices"):
            found = [notice for notice in found if notice["code"] in {known["code"] for known in expected}]
        assert len(found) == len(expected), place
        for ours, theirs in zip(found, expected, strict=True):
            assert_holds(ours, theirs, place + "[]")
    else:
        assert found == (pytest.approx(expected, abs=1e-7) if isinstance(expected, float) else expected), place


@contextmanager
def refused(code, *words):
    """The block raises an InputError with this code, whose one line holds these words."""
    with pytest.raises(InputError) as caught:
        yield caught
    assert caught.value.code == code
    assert "\n" not in str(caught.value)
    for word in words:
        assert word in str(caught.value)
