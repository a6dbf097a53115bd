"""Each table of tests/data/guesses gives what its expected.json says."""

import numpy as np
import pytest

from attrclust import analyze
from tests.support.results import DATA, data

FOLDER = DATA / "guesses"
EXPECTED = data("guesses/expected.json")


@pytest.mark.parametrize("name", EXPECTED)
def test_case(name):
    expected, result = EXPECTED[name], analyze(FOLDER / name, method="hierarchical", check=True)
    found = [({m.column for m in c.members}, c.verdict) for c in result.clusters() if not c.could_be_chance]
    clusters = [columns for columns, _ in found]
    approved = [columns for columns, verdict in found if verdict == "holds"]
    homes = [[i for i, own in enumerate(clusters) if set(group) <= own] for group in expected.get("groups", [])]
    assert all(homes)
    assert len({own[0] for own in homes}) == len(homes)
    assert not any(set(pair) <= cluster for pair in expected.get("apart", []) for cluster in clusters)
    assert {column: result.columns["type"][column] for column in expected.get("types", {})} == expected.get("types", {})
    assert set(expected.get("attributes", [])) <= set(result.attributes.index)
    assert all(any(set(group) <= cluster for cluster in approved) for group in expected.get("approved", []))
    assert not any(set(group) in approved for group in expected.get("unapproved", []))
    if "same_as" in expected:
        twin = analyze(FOLDER / expected["same_as"], method="hierarchical")
        np.testing.assert_allclose(result.eigenvalues, twin.eigenvalues, atol=1e-9)
