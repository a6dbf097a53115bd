"""Fresh, cached, saved and reopened work agree."""

import json

import numpy as np
import pandas as pd
import pytest

from attrclust import InputError, Result, analyze
from attrclust.base.settings import OPTIONS, load
from attrclust.base.settings.merging import merged
from attrclust.exports.methods import methods_text
from attrclust.pipeline.cache import Stage, StageCache
from attrclust.pipeline.stages import Pipeline
from tests.support.results import DATA, RELEASES, codes, data, groups, notice
from tests.support.simulated import questionnaire

A = ["a1", "a2", "a3", "a4"]


def messy_table():
    """With an identifier, gaps, missing codes, classes, words, a copy, pairs and weights."""
    rng = np.random.default_rng(0)
    table = questionnaire(0, (4, 4, 3), 150, loadings=(0.75, 0.85)).astype(float)
    table.loc[:4, A] = 9
    table.loc[rng.random(150) < 0.35, "b4"] = np.nan
    table.loc[rng.random(150) < 0.05, "b3"] = np.nan
    table["c1"] = np.array(["van", "van", "coupe", "saloon", "estate"])[table.c1.astype(int) - 1]
    table["c2"] = np.array(["Never", "Rarely", "Sometimes", "Often", "Always"])[table.c2.astype(int) - 1]
    return table.assign(
        patient_id=range(1001, 1151),
        b1_r=6 - table.b1,
        sex=rng.choice(["f", "m"], 150),
        w=rng.uniform(0.5, 1.5, 150).round(2),
        bp=[f"{high}/{high - rng.integers(35, 60)}" for high in rng.integers(105, 175, 150)],
        crp=[f"{value:.1f}" if value > 2 else "<2" for value in rng.lognormal(1.5, 1, 150)],
    )


TABLE = messy_table().to_csv(index=False).encode()
# Each is a change from the default that suits the table. The flags and choices come from their declarations.
VALUES = {
    "adjust_for": [["sex"]],
    "min_variance": [0.7],
    "factors": [2],
    "names": [{"A": A}],
    "labels": [{"a1": "First"}],
    "moves": [{"a4": None}, {"c3": "a1"}],
    "dropped": [["a1"]],
    "rising": [["b1"]],
    "min_answered": [1],
    "key": ["stems"],
    "reading": [{"name": "2 clusters", "kind": "level", "compared": ["2 clusters"], "by": {"factors": 2}}],
    "seed": [5],
    "restarts": [2],
    "max_missing": [0.02, 0.5],
    "missing_tokens": [["", "<2"]],
    "no_answer": [["coupe"]],
    "real_values": [["9"]],
    "exclude": [["a3"]],
    "weights": ["w"],
    "where": [{"sex": ["f"]}],
    "compare_by": ["sex"],
    "scales": [{"A": A, "B": ["b1", "b2", "b3"]}],
    "scoring": [{"A": {"sum": True, "answers": [1, 9]}}],
    "min_predicted": [0.3],
    "represent": [{"a2": "alone"}],
    "must_keep": [["a2"]],
    "outcomes": [["b2"], ["b1_r"]],
    "columns": [{"c3": {"type": "nominal"}}, {"b4": {"missing": ["5"]}}, {"a2": {"type": "excluded"}}],
}
READING = {
    "rows": [100],
    "sheet": ["Sheet1"],
    "encoding": ["cp1252"],
    "delimiter": [";"],
    "skip_rows": [1],
    "header_rows": [2],
    **{name: ["patient_id"] for name in ("case_id", "measure_column", "value_column", "visit_column", "visit")},
    "saved_scales": [{}],
    "saved_model": [{}],
    "skip_rules": [["footer"]],
}


def values_of(name):
    declared = OPTIONS.get(name)
    if declared and declared.kind in ("flag", "choice"):
        return list(declared.choices)[:3] or [True, False]
    return (VALUES | READING)[name]


def seen(source, settings):
    """All that a user is given, or the error. ``source`` is a table, or a pipeline that has run before."""
    pipeline = source if isinstance(source, Pipeline) else Pipeline(source)
    try:
        result = Result(pipeline.complete(load(settings)))
    except InputError as error:
        return {"error": error.code}
    written = json.loads(result.to_json())
    if result._run.data.rows is None:
        return written
    return written | {"methods": methods_text(result._run), "scores": result.scale_scores.round(9).to_csv()}


@pytest.mark.parametrize("name", [*OPTIONS, "columns"])
def test_cached_equals_fresh_for_every_setting(name):
    method = "paper" if name in OPTIONS and OPTIONS[name].method == "paper" else "hierarchical"
    pipeline = Pipeline(TABLE)
    for value in values_of(name):
        pipeline.run(load(method=method))
        assert seen(pipeline, {"method": method, name: value}) == seen(TABLE, {"method": method, name: value})


FILES = [path for path in sorted(DATA.glob("*/*")) if path.suffix in (".csv", ".sav", ".xlsx", ".dta", ".rds")]


@pytest.mark.slow
@pytest.mark.parametrize("folder", sorted({path.parent for path in FILES}), ids=lambda folder: folder.name)
def test_cached_equals_fresh_for_every_offered_fix(folder):
    for file in (path for path in FILES if path.parent == folder and path.stat().st_size < 40_000):
        pipeline, settings = Pipeline(file), {"method": "hierarchical"}
        try:
            fixes = [item.fix for item in Result(pipeline.run(load(settings))).notices if item.fix]
        except InputError as error:
            fixes = [error.fix] if error.fix else []
        for fix in fixes:
            mended = merged(settings, fix.settings)
            assert seen(pipeline.fork(), mended) == seen(file, mended), (file.name, fix.label)


def test_declared_missing_values_can_be_used_after_all():
    pipeline = Pipeline(DATA / "formats/spss.sav")
    fix = next(item.fix for item in Result(pipeline.run(load())).notices if item.code == "declared-missing")
    assert "declared-missing" not in [item.code for item in Result(pipeline.run(load(fix.settings))).notices]


def test_a_stage_cannot_read_a_later_steps_setting_and_is_kept_until_one_that_it_read_changes():
    cache = StageCache({"table": Stage(None, "read")})
    with pytest.raises(AttributeError, match="rank"):
        cache.get("table", load(), lambda own: own.rank)
    assert cache.get("table", load(sheet="A"), lambda own: own.sheet) == "A"
    assert cache.get("table", load(sheet="A", header=True), lambda own: "again") == "A"
    assert cache.get("table", load(sheet="B"), lambda own: own.sheet) == "B"


def random_settings(rng, count):
    names = [name for name, item in OPTIONS.items() if item.stage != "read" and name not in READING]
    chosen = rng.choice([*names, "columns"], count, replace=False).tolist()
    return {name: values_of(name)[rng.integers(len(values_of(name)))] for name in chosen}


def without_settings(result):
    return {key: value for key, value in result.items() if key != "settings"}


@pytest.mark.parametrize("seed", range(40))
def test_fresh_cached_saved_and_reopened_work_agree(seed):
    rng = np.random.default_rng(seed)
    method, other = ["paper", "hierarchical"][:: 1 if seed % 2 else -1]
    settings = random_settings(rng, 4) | {"method": method, "check": False, "restarts": 0}
    pipeline, fresh = Pipeline(TABLE), seen(TABLE, settings)
    seen(pipeline, random_settings(rng, 3) | {"check": False, "restarts": 0})
    assert seen(pipeline, settings) == fresh
    if "error" in fresh:
        return
    work = json.loads(json.dumps(fresh["settings"]))
    assert seen(TABLE, work) == seen(pipeline, work) == fresh
    if work["saved_scales"] or work["saved_model"]:
        return  # with other rows, these are scored as they were saved
    for change in ({"method": other}, random_settings(rng, 2) | {"check": False, "restarts": 0}):
        assert without_settings(seen(TABLE, merged(work, change))) == without_settings(
            seen(TABLE, merged(settings, change))
        ), change


def test_a_choice_outlasts_a_change_of_method_and_an_edited_value_is_a_choice():
    work = analyze(TABLE, method="hierarchical", nominal="optimal").settings
    assert (work["missing"], work["columns"]["patient_id"]) == ("pairwise", {"type": "excluded"})
    switched = analyze(TABLE, work | {"max_missing": 0.5}, method="paper").settings
    assert [switched[name] for name in ("nominal", "missing", "max_missing")] == ["optimal", "auto", 0.5]


@pytest.mark.parametrize("release", RELEASES[::2], ids=lambda folder: folder.name)
def test_an_earlier_releases_work_switches_method_as_a_fresh_run_does(release):
    clinic = DATA / "inputs/clinic.csv"
    switched = analyze(clinic, release / "default.settings.json", method="hierarchical")
    pd.testing.assert_frame_equal(switched.correlation, analyze(clinic, method="hierarchical").correlation)


def test_another_table_keeps_the_guessed_types_and_codes_and_says_so():
    first = messy_table()
    second = first.assign(a1=first.a1.where(first.index < 1, first.a1.replace(9, 3)), sex=first.index % 2 + 1)
    second[A[1:]] = second[A[1:]].replace(9, 3)
    result = analyze(second, analyze(first, method="hierarchical").settings)
    assert (result.columns.loc["sex", "type"], result.columns.loc["a1", "missing"]) == ("nominal", 1)
    anew = analyze(second, result.settings, **notice(result, "saved-types").fix.settings)
    assert anew.columns.loc["sex", "type"] == "numeric"


def test_a_name_that_fits_no_cluster_is_no_changed_scale():
    result = analyze(TABLE, method="hierarchical", names={"Other": ["a1", "b1", "c3"]})
    again = analyze(TABLE, result.settings)
    assert (codes(again), groups(again)) == (codes(result), groups(result))


@pytest.mark.parametrize("case", data("merges.json"), ids=lambda case: case["about"])
def test_a_change_is_merged_as_in_the_page(case):
    assert load(case["settings"], **case["change"]) == load(case["merged"])
