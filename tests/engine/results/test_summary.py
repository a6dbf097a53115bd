"""What the shell, the notebook and the report say of how sure the answer is."""

import numpy as np
import pandas as pd

from attrclust import analyze
from tests.support.results import document
from tests.support.simulated import questionnaire

STRONG = questionnaire(0, [4, 4], loadings=(0.8, 0.85))


def test_a_clear_grouping_leads_the_summary_and_the_report(tmp_path):
    result = analyze(STRONG, method="hierarchical", check=True)
    assert result.certainty == document(result)["certainty"]
    assert repr(result).splitlines()[1].startswith("The grouping is clear.")
    result.export(tmp_path)
    for text in (repr(result), (tmp_path / "report.html").read_text("utf-8")):
        assert (text.count("Holds up."), text.count("p ≤ 0.002")) == (2, 2)
    assert "the grouping was clear" in (tmp_path / "methods.txt").read_text("utf-8")
    assert analyze(STRONG, method="hierarchical").certainty is None


def test_an_unclear_grouping_offers_its_other_readings():
    result = analyze(questionnaire(0, [5, 5], 3000, link=0.78), method="hierarchical", check=True)
    assert result.certainty["alternatives"]
    for count in result.certainty["alternatives"]:
        assert f"(set factors to {count})" in repr(result)


def test_a_skipped_faint_cluster_is_scored_once_it_is_named(tmp_path):
    faint = questionnaire(1, [3], 2000, loadings=(0.45, 0.5)).add_prefix("x")
    table = pd.concat([questionnaire(0, [4], 2000, loadings=(0.8, 0.85)), faint], axis=1)
    result = analyze(table, method="hierarchical", skip_faint_scores=True)
    [strong] = [cluster.title for cluster in result.clusters() if cluster.scored]
    assert (len(result.clusters()), list(result.scale_scores)) == (2, [strong])
    assert "No scale score" in repr(result)
    result.export(tmp_path)
    assert list(pd.read_csv(tmp_path / "scales.rows-of-data.csv")) == ["row", strong]
    for name in ("scales.R", "scales.sps", "scales.html"):
        assert "xa1" not in (tmp_path / name).read_text("utf-8")
    named = analyze(table, method="hierarchical", skip_faint_scores=True, names={"X": list(faint)})
    np.testing.assert_allclose(named.scale_scores["X"], faint.mean(axis=1))
