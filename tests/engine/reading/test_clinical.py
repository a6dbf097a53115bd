"""Each kind of clinical table gives what tests/data/clinical/expected.json says."""

import numpy as np
import pytest

from attrclust import analyze
from tests.support.results import DATA, data, document

FOLDER = DATA / "clinical"
EXPECTED = data("clinical/expected.json")


@pytest.mark.parametrize("name", EXPECTED)
def test_table(name):
    expected, result = EXPECTED[name], analyze(FOLDER / name, method="hierarchical", check=True)
    clusters = [{m.column for m in cluster.members} for cluster in result.clusters() if not cluster.could_be_chance]
    homes = [[i for i, cluster in enumerate(clusters) if set(group) <= cluster] for group in expected["groups"]]
    assert all(homes)
    assert len({places[0] for places in homes}) == len(homes)
    assert {column: result.columns["type"][column] for column in expected.get("types", {})} == expected.get("types", {})
    if "rows_used" in expected:
        assert document(result)["rows"]["used"] == expected["rows_used"]
    if "same_as" in expected:
        twin = analyze(FOLDER / expected["same_as"], method="hierarchical")
        np.testing.assert_allclose(result.eigenvalues, twin.eigenvalues, atol=1e-9)


@pytest.mark.parametrize("name", [name for name in EXPECTED if not name.startswith("covariances")])
def test_saved_settings_and_new_rows_are_read_as_the_fit_was(name):
    result = analyze(FOLDER / name, method="hierarchical")
    np.testing.assert_allclose(analyze(FOLDER / name, result.settings).correlation, result.correlation, atol=1e-9)
    np.testing.assert_allclose(result.transform(FOLDER / name).loc[result.scores.index], result.scores, atol=1e-9)
