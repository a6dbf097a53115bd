"""Exporting into a folder that was used before."""

import pytest

from attrclust import analyze, analyze_correlation
from attrclust.exports.folder import MANIFEST
from tests.support.simulated import questionnaire

TABLE = questionnaire(0, (3, 3), 80)


def names(folder):
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}


def test_no_file_of_another_run_is_left_and_none_of_the_users_is_removed(tmp_path):
    used = tmp_path / "used"
    (used / "tables").mkdir(parents=True)
    (used / "tables/mine.csv").write_text("mine")
    results = [
        analyze(TABLE),
        analyze(TABLE, scales="stems"),
        analyze_correlation(TABLE.corr(), 80),
        analyze(TABLE, method="hierarchical"),
        analyze(TABLE),
    ]
    for number, result in enumerate(results):
        result.export(used)
        result.export(tmp_path / str(number))
        assert names(used) == {*names(tmp_path / str(number)), "tables/mine.csv"}


@pytest.mark.parametrize("changed", ["factors.svg", MANIFEST])
def test_a_file_that_may_not_be_ours_is_kept_and_told(changed, tmp_path):
    analyze(TABLE).export(tmp_path)
    (tmp_path / changed).write_text("edited")
    with pytest.warns(UserWarning, match="factors.svg"):
        analyze(TABLE, method="hierarchical").export(tmp_path)
    assert (tmp_path / "factors.svg").exists()
