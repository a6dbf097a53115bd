"""The invented samples show what they were made to show."""

import runpy
from pathlib import Path

import pandas as pd
import pytest

from attrclust import analyze
from attrclust.samples import sample
from tests.support.results import groups, of_sample

SCRIPT = runpy.run_path(str(Path(__file__).parents[2] / "scripts" / "make_samples.py"))
ONLY_SEX = ["Creatinine", "Grip strength", "Haemoglobin", "Height"]
TRUE_CLUSTERS = [
    ["ALT", "AST", "GGT"],
    ["BMI", "Hip", "Waist"],
    ["Diabetes treatment", "Fasting glucose", "HbA1c"],
    ["Diastolic pressure", "Night-time systolic", "Systolic pressure"],
]


@pytest.mark.native
def test_the_script_writes_the_files_that_are_shipped():
    for name, text in SCRIPT["tables"]().items():
        assert sample(name)[0].read_text("utf-8") == text


def test_the_questionnaire_gives_its_four_scales_and_no_warning():
    result = of_sample("questionnaire", check=True)
    planted = [
        sorted(question for question, (trait, loading) in SCRIPT["QUESTIONS"].items() if trait == name and loading)
        for name in SCRIPT["TRAITS"]
    ]
    assert groups(result) == sorted(planted)
    assert [notice.code for notice in result.notices if notice.level == "warning"] == []


@pytest.mark.native
def test_one_cluster_of_the_clinical_table_is_only_sex():
    assert groups(of_sample("clinic")) == sorted([*TRUE_CLUSTERS, [*ONLY_SEX, "Sex"]])
    path, settings = sample("clinic")
    for _, one_sex in pd.read_csv(path).groupby("Sex"):
        assert groups(analyze(one_sex, settings)) == TRUE_CLUSTERS
