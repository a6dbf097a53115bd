"""From an item pool to the tables of a paper."""

import json
import re

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze
from tests.support.results import codes, document, notice, refused
from tests.support.simulated import questionnaire

KEY = {"A": [f"a{n}" for n in range(1, 8)], "B": [f"b{n}" for n in range(1, 8)]}


def pool(seed=0, rows=600):
    return questionnaire(seed, (7, 7), rows=rows)


def found(table, **options):
    return analyze(table, method="hierarchical", **options)


def reasons(result):
    return {item["attribute"]: [reason["code"] for reason in item["reasons"]] for item in result.weak_items}


def exported(result, folder, name):
    result.export(folder)
    return (folder / name).read_text("utf-8")


def test_each_harmful_item_is_listed_with_its_reason_and_no_other():
    table, rng = pool(rows=1500), np.random.default_rng(0)
    assert reasons(found(table, check=True)) == {}
    table["a1"] = np.where(rng.random(1500) < 0.4, table.a1, rng.permutation(table.a1))
    table["a2"] = np.ceil((table.a2 + table[KEY["B"]].mean(axis=1) * 1.5) / 2.5 + rng.normal(0, 0.5, 1500))
    table["b1"] = np.where(rng.random(1500) < 0.9, table.b2, table.b1)
    table["b3"] = np.where(table.b3 + table.b4 + table.b5 > 13, 2, 1)
    listed = reasons(found(table, scales=KEY))
    assert (listed.pop("a1"), listed.pop("a2"), "one-end" in listed.pop("b3")) == (["weak"], ["cross-loading"], True)
    assert listed in ({"b1": ["duplicate"]}, {"b2": ["duplicate"]})


def test_an_item_of_another_scale_is_loose_and_its_cluster_is_not_approved():
    result = found(pool(), check=True, moves={"b1": "a1"})
    edited = {len(cluster.members): cluster for cluster in result.clusters()}
    assert (edited[6].verdict, edited[8].verdict, "“b1”" in edited[8].reason) == ("holds", "unstable", True)
    assert "loose" in reasons(result)["b1"]


@pytest.mark.parametrize("scales", [None, KEY])
def test_a_dropped_item_leaves_the_score_and_the_rest_is_checked_as_it_stands(scales):
    table, dropped = pool(), ["a5", "a6", "a7"]
    names = {} if scales else {"names": KEY}
    result = found(table, check=True, scales=scales, dropped=dropped, **names)
    np.testing.assert_allclose(result.scale_scores["A"], table[["a1", "a2", "a3", "a4"]].mean(axis=1))
    assert [(cluster.verdict, cluster.stability) for cluster in result.clusters()] == [("holds", 1)] * 2
    assert ("dropped-items" in codes(result)) == bool(scales)
    assert scales or result.certainty["clear"]
    second = pool(1)
    again = analyze(second, json.loads(json.dumps(result.settings)))
    np.testing.assert_allclose(again.scale_scores["A"], second[["a1", "a2", "a3", "a4"]].mean(axis=1))
    assert [cluster.verdict for cluster in again.clusters()] == ["holds"] * 2


def test_a_short_key_is_judged_by_its_own_items():
    result = found(pool(), check=True, scales={"A": KEY["A"][:4], "Mixed": ["a5", "a6", "b1", "b2"]})
    assert {cluster.title: cluster.stability for cluster in result.clusters()} == {"A": 1, "Mixed": 0.5}


def test_a_misspelt_item_to_drop_is_told():
    assert notice(found(pool(), dropped=["a1", "a11"]), "unused-drops").message.startswith("“a11” is")


def test_dropping_too_much_of_a_given_scale_is_refused():
    with refused("bad-option", "“A”", "Restore"):
        found(pool(), scales=KEY, dropped=KEY["A"][1:])


def test_a_short_form_has_the_figures_of_its_scores():
    table = pool().assign(a2=lambda rows: 6 - rows.a2)
    result = found(table, scales={**KEY, "A": ["a1", "-a2", *KEY["A"][2:]]})
    form = result.short_form(3, pinned=["a2"])["A"]
    assert (len(form["items"]), form["reversed"]) == (3, ["a2"])
    items = table.assign(a2=6 - table.a2)[form["items"]]
    assert form["correlation"] == pytest.approx(items.sum(axis=1).corr(result.scale_scores["A"]))
    assert form["alpha"] == pytest.approx(1.5 * (1 - items.var().sum() / items.sum(axis=1).var()))
    assert result.short_form(3)["A"]["correlation"] >= form["correlation"] > 0.85
    assert result.short_form(20)["B"]["items"] == KEY["B"]


@pytest.mark.parametrize(
    ("length", "pinned", "code"), [(0, [], "bad-option"), (2, ["z"], "unknown-column"), (1, ["a1", "a2"], "bad-option")]
)
def test_a_short_form_that_cannot_be_is_refused(length, pinned, code):
    with refused(code):
        found(pool()).short_form(length, pinned)


def held_back(table, **options):
    result = found(table, hold_back=True, **options)
    return result, table.drop(result.scores.index)


def test_held_back_rows_have_no_part_in_the_search_and_alone_give_the_fit(tmp_path):
    table = pool()
    table.iloc[::40, 0] = np.nan
    result, rest = held_back(table)
    assert len(rest) == 300
    np.testing.assert_allclose(result.correlation, found(table.drop(rest.index)).correlation)
    expected = found(rest, scales=KEY).fit
    assert [result.fit[name] for name in ("chi_square", "rows")] == pytest.approx(
        [expected["chi_square"], expected["rows"]]
    )
    assert result.fit["loadings"] == pytest.approx(expected["loadings"], abs=1e-5)
    assert result.scale_scores.notna().all(axis=None)
    assert "held back a random half" in exported(result, tmp_path, "methods.txt")
    assert not held_back(table, seed=1)[1].index.equals(rest.index)
    assert found(table, **notice(result, "held-back-rows").fix.settings).fit is None


def test_a_persons_rows_are_held_back_together():
    table = pool().assign(patient=np.repeat([f"P{number:03}" for number in range(300)], 2))
    _, rest = held_back(table, case_id="patient", repeats="rows")
    assert set(rest.patient.value_counts()) == {2}


def test_too_few_held_back_rows_are_told():
    assert ["too few" in held_back(pool(rows=rows))[0].fit["summary"] for rows in (200, 600)] == [True, False]


def test_fit_is_said_to_flatter_only_where_the_rows_shaped_the_scales(tmp_path):
    work = found(pool(), names=KEY, hold_back=True).settings
    second_wave = analyze(pool(1), work)
    assert second_wave.fit["rows"] == 600
    results = {
        "found": found(pool(), confirm=True),
        "weeded key": found(pool(), scales=KEY, dropped=["a1"]),
        "key": found(pool(), scales=KEY),
        "held back": analyze(pool(), work),
        "second wave": second_wave,
    }
    for told in (lambda r: r.fit["summary"], lambda r: exported(r, tmp_path, "scales.R")):
        assert [name for name, result in results.items() if "flatters" in told(result)] == ["found", "weeded key"]


def test_the_worst_pair_is_named_in_words():
    table = pool().assign(a2=lambda rows: 6 - rows.a2)
    assert not any(pair["text"] for pair in found(table, confirm=True).fit["misfit"])
    table["b1"] = np.where(np.arange(600) % 2, table.b2, table.b1)
    fit = document(found(table, confirm=True))["fit"]
    assert sorted(fit["misfit"][0]["columns"]) == ["b1", "b2"]
    assert "beyond their scale" in fit["misfit"][0]["text"]
    assert fit["rmsea_interval"][0] < fit["rmsea"] < fit["rmsea_interval"][1]
    assert [name for name, loading in fit["loadings"].items() if loading < 0] == ["a2"]


def test_a_total_is_scored_beside_its_subscales(tmp_path):
    table = pool()
    result = found(table, scales="A: a1-a7\nB: b1-b7\nAll: A, B", scoring={"All": {"sum": True}}, check=True)
    np.testing.assert_allclose(result.scale_scores["All"], table.sum(axis=1))
    assert result.fit["scales"] == [cluster.title for cluster in sorted(result.clusters(), key=lambda c: c.title)]
    alpha = 14 / 13 * (1 - table.var().sum() / table.sum(axis=1).var())
    assert re.search(f">All<.*?>14<.*?>{alpha:.2f}<", exported(result, tmp_path, "scales.html"))
    second = pool(1)
    np.testing.assert_allclose(
        analyze(second, {**result.settings, "scales": None}).scale_scores["All"], second.sum(axis=1)
    )


def test_the_papers_tables_have_the_users_labels_and_no_verdict_in_a_name(tmp_path):
    key = {"Mixed": ["a1", "a2", "a3", "a4", "b1", "b2"], "B": KEY["B"][2:]}
    result = found(pool(), check=True, scales=key, labels={"a1": "Sleeps <well>"})
    tables = exported(result, tmp_path, "scales.html")
    assert re.search(r">\d\. Mixed<", tables)
    assert "Read with care: Mixed, " in tables
    assert all(
        words in tables for words in ("a1: Sleeps &lt;well&gt;", "cross-loading", "CFA loading", "RMSEA [90% CI]")
    )
    assert "Sleeps &lt;well&gt; (a1)" in (tmp_path / "report.html").read_text("utf-8")
    sheets = pd.read_excel(next(tmp_path.glob("*.xlsx")), None, header=None, engine="openpyxl")
    assert any((sheet == "Sleeps <well> (a1)").any(axis=None) for sheet in sheets.values())
