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


def data(name):
    return json.loads((DATA / name).read_bytes())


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


@contextmanager
def refused(code, *words):
    """The block raises an InputError with this code, whose one line holds these words."""
    with pytest.raises(InputError) as caught:
        yield caught
    assert caught.value.code == code
    assert "\n" not in str(caught.value)
    for word in words:
        assert word in str(caught.value)
