"""From clusters to scales: reliability against R (tests/data/scales.R), scores, names, moves and keys."""

import csv
import json

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze, analyze_correlation
from tests.support.results import DATA, codes, data, groups, notice, refused
from tests.support.simulated import questionnaire

R = data("scales.json")
TABLE = pd.read_csv(DATA / "scales.csv").drop(columns="w")
ITEMS = ["a1", "a2", "a3", "a4"]
THREE = questionnaire(0, [4, 4, 4], loadings=(0.8, 0.85))
METHODS = pytest.mark.parametrize("method", ["paper", "hierarchical"])


def holding(result, name):
    return next(c for c in result.clusters() if name in [member.attribute for member in c.members])


@pytest.mark.parametrize("options", [{}, {"rank": True}, {"correlation": "polychoric"}], ids=str)
def test_reliability_agrees_with_psych(options):
    cluster = holding(analyze(TABLE, method="hierarchical", **options), "a1")
    estimates, members = cluster.reliability, sorted(cluster.members, key=lambda member: member.attribute)
    assert [estimates.alpha, estimates.omega] == pytest.approx([*R["alpha"], *R["omega"]], abs=1e-5)
    assert estimates.alpha_interval == pytest.approx(R["alpha_interval"], abs=1e-4)
    # R's is a bootstrap interval.
    assert estimates.omega_interval == pytest.approx(R["omega_interval"], abs=0.01)
    assert [member.item_rest for member in members] == pytest.approx(R["item_rest"])
    assert [member.alpha_without for member in members] == pytest.approx(R["alpha_without"])


def test_a_pair_and_a_matrix_without_rows():
    [cluster] = analyze_correlation(TABLE[["a1", "a2"]].corr(), method="hierarchical").clusters()
    link = TABLE["a1"].corr(TABLE["a2"])
    assert [cluster.reliability.alpha, cluster.reliability.omega] == pytest.approx([2 * link / (1 + link)] * 2)
    assert (cluster.reliability.alpha_interval, cluster.members[0].alpha_without) == (None, None)


def test_scale_scores_are_means_with_reversed_items_turned_round():
    table = TABLE.astype(float)
    table.loc[0, ["a1", "a2"]] = table.loc[1, ["a1", "a2", "a4"]] = np.nan
    result = analyze(table, method="hierarchical")
    rated, mixed = holding(result, "a1"), holding(result, "b1")
    expected = table[ITEMS].assign(a3=6 - table["a3"]).mean(axis=1).mask(table.index == 1)
    np.testing.assert_allclose(result.scale_scores[rated.title], expected)
    assert (rated.scale.ends, rated.scale.least, mixed.scale.ends) == ((1, 5), 2, None)
    rest = table.drop(columns=ITEMS)
    np.testing.assert_allclose(result.scale_scores[mixed.title], ((rest - rest.mean()) / rest.std()).mean(axis=1))
    assert "not on one scale" in repr(result)
    assert analyze(table, method="hierarchical", min_answered=1).scale_scores[rated.title].isna().sum() == 2


def test_items_of_five_and_of_seven_answers_are_standardised():
    assert holding(analyze(THREE.assign(a1=THREE["a1"].replace(5, 7))), "a1").scale.ends is None
    assert holding(analyze(THREE.assign(a1=THREE["a1"].clip(2))), "a1").scale.ends == (1, 5)


@METHODS
def test_scores_are_exported_beside_the_identifier_for_every_row(method, tmp_path):
    table = THREE.astype(object).assign(patient_id=[f"{number:05}" for number in range(400, 0, -1)])
    table.loc[5, "a1"] = None
    table.loc[6, ITEMS] = None
    result = analyze(table.to_csv(index=False).encode(), method=method, names={"Sleep": ITEMS})
    result.export(tmp_path)
    rows = list(csv.DictReader((tmp_path / "scales.rows-of-data.csv").read_text("utf-8-sig").splitlines()))
    assert [row["patient_id"] for row in rows] == list(table["patient_id"])
    assert (float(rows[5]["Sleep"]), rows[6]["Sleep"]) == (pytest.approx(table.loc[5, ITEMS[1:]].mean()), "")


def exported_scores(source, folder):
    analyze(source, method="hierarchical").export(folder)
    return pd.read_csv(folder / "scales.rows-of-data.csv", dtype=str)


@pytest.mark.parametrize("first", [12345678901234567, "9E"])
def test_identifiers_are_exported_as_they_were_written(first, tmp_path):
    table = THREE.assign(id=[first + type(first)(number) for number in range(len(THREE))])
    for source in (table, table.set_index("id"), table.to_csv(index=False).encode()):
        assert list(exported_scores(source, tmp_path)["id"]) == list(map(str, table["id"]))


def test_a_blank_row_does_not_shift_the_scores(tmp_path):
    table = THREE.astype(float)
    table.loc[[2, 7]] = np.nan
    table.to_csv(tmp_path / "data.csv", index=False)
    table.to_excel(tmp_path / "data.xlsx", index=False, startrow=2)
    for file in (tmp_path / "data.csv", tmp_path / "data.xlsx"):
        assert list(exported_scores(file, tmp_path / "out")["row"][:4]) == ["1", "2", "4", "5"]
        scores = analyze(file, names={"A": ITEMS}).scale_scores
        np.testing.assert_allclose(table.join(scores)["A"], table[ITEMS].mean(axis=1))


@pytest.mark.filterwarnings("ignore:Skipped")
def test_a_row_has_one_number_everywhere(tmp_path):
    table = THREE.astype(float)
    table.loc[5, "a1"] = np.nan
    lines = table.to_csv(index=False).splitlines()
    (tmp_path / "data.csv").write_text("\n".join([*lines[:3], "," * 11, *lines[3:]]))
    result = analyze(tmp_path / "data.csv")
    result.export(tmp_path)
    read = [number for number in range(1, 402) if number != 3]
    used = [number for number in read if number != 7]
    for name, expected in {"scales": read, "reduced": read, "scores": used}.items():
        assert list(pd.read_csv(tmp_path / f"{name}.rows-of-data.csv")["row"]) == expected, name
    assert list(result.scale_scores.index + 1) == list(result.transform(tmp_path / "data.csv").index + 1) == read
    assert list(result.scores.index + 1) == list(result.encoded.index + 1) == used


@pytest.mark.native
@pytest.mark.parametrize("labelled", [True, False])
def test_an_ordinal_variable_is_scored_by_its_files_codes(labelled, tmp_path):
    import pyreadstat

    table = (THREE - 1).assign(a2=(THREE["a2"] - 1).clip(1))
    labels = {name: dict(enumerate(["Not", "Seldom", "Some days", "Most days", "Daily"])) for name in table}
    about = {"variable_value_labels": labels if labelled else None, "variable_measure": dict.fromkeys(table, "ordinal")}
    pyreadstat.write_sav(table, tmp_path / "data.sav", **about)
    scores = analyze(tmp_path / "data.sav", names={"A": ITEMS}).scale_scores
    np.testing.assert_allclose(scores["A"], table[ITEMS].mean(axis=1))


@METHODS
def test_a_score_is_turned_round(method):
    table = THREE.assign(a4=6 - THREE["a4"])
    usual, turned = (analyze(table, method=method, rising=[name]) for name in ("a1", "a4"))
    title = holding(usual, "a1").title
    assert {m.attribute for m in holding(turned, "a1").members if m.reversed} == {"a1", "a2", "a3"}
    np.testing.assert_allclose(turned.scale_scores[title], 6 - usual.scale_scores[title])
    np.testing.assert_allclose(turned.transform(table)[title], -usual.scores[title], atol=1e-9)
    np.testing.assert_allclose(turned.factor_correlations, turned.scores.corr(), atol=1e-9)


@METHODS
def test_a_named_scale_keeps_its_direction_in_other_samples(method):
    def sample(seed):
        table = questionnaire(seed, [4, 4], loadings=(0.8, 0.85))
        return table.assign(a3=6 - table["a3"], a4=6 - table["a4"])

    def reversed_in(settings):
        results = (analyze(sample(seed), settings) for seed in range(8))
        return {frozenset(m.attribute for m in holding(result, "a1").members if m.reversed) for result in results}

    assert len(reversed_in({"method": method})) == 2
    assert len(reversed_in(analyze(sample(0), method=method, names={"A": ITEMS}).settings)) == 1


@METHODS
def test_names_and_moves_are_saved_and_reach_every_export(method, tmp_path):
    edits = {"names": {"Sleep & rest": [*ITEMS, "b1"]}, "moves": {"b1": "a1"}}
    result = analyze(THREE, method=method, check=True, **edits)
    assert groups(result) == [[*ITEMS, "b1"], ["b2", "b3", "b4"], ["c1", "c2", "c3", "c4"]]
    edited, untouched = holding(result, "a1"), holding(result, "c1")
    assert (edited.name, edited.edited, untouched.edited, untouched.could_be_chance) == (
        "Sleep & rest",
        True,
        False,
        False,
    )
    verdicts = {"paper": ("edited", "edited"), "hierarchical": ("unstable", "holds")}
    assert (edited.verdict, holding(result, "b2").verdict) == verdicts[method]
    assert (edited.chance is None, edited.stability is None) == (method == "paper",) * 2
    assert analyze(THREE, json.loads(json.dumps(result.settings))).to_json() == result.to_json()
    result.export(tmp_path)
    figure = (tmp_path / "graph.svg").read_text("utf-8")
    assert ("Sleep" in figure, "edited" in figure) == (True, False)
    for name in (
        "report.html",
        "graph.graphml",
        "graph.dot",
        "tables.tex",
        "tables/clusters.csv",
        "scales.html",
    ):
        assert all(word in (tmp_path / name).read_text("utf-8") for word in ("Sleep", "edited")), name
    for name in ("scales.R", "scales.sps", "scales.rows-of-data.csv", "scores.rows-of-data.csv"):
        assert "Sleep & rest" in (tmp_path / name).read_text("utf-8"), name


@METHODS
def test_a_member_is_dropped_and_edits_that_fit_nothing_are_told(method):
    result = analyze(THREE, method=method, moves={"a1": None, "gone": "b1"}, names={"Other": ["x", "y"]})
    assert groups(result)[0] == ITEMS[1:]
    assert {"unused-moves", "unused-names"} <= set(codes(result))


@pytest.mark.parametrize(
    "key",
    [
        {"A": [*ITEMS, "b1"], "B": ["b2", "b3", "b4"]},
        "A: a1, -a2, A3, a4, b1\nB = b2 b3 b4",
        "-a1\tA\nA2\tA\na3\tA\na4\tA\nb1\tA\nB2\tB\nb3\tB\nb4\tB",
        "\n".join(f"{name}\t{'A' if name < 'b2' else 'B'}" for name in THREE.columns[:8]),
        "\n".join(f"{'A' if name < 'b2' else 'B'},{name}" for name in THREE.columns[:8]),
    ],
    ids=["mapping", "lines", "marked items first", "items first", "scales first"],
)
def test_a_key_shows_what_sits_elsewhere(key):
    result = analyze(THREE, key=key)
    assert (result.key["placed"], result.key["items"]) == (7, 8)
    assert result.key["scales"][0]["elsewhere"] == [{"attribute": "b1", "factor": holding(result, "b1").factor}]
    # Of 28 pairs, 9 are together in both, 13 in the key and 12 in the clusters.
    assert result.key["agreement"] == pytest.approx((9 - 13 * 12 / 28) / (12.5 - 13 * 12 / 28))
    assert "b1 (A) in F" in repr(result)


@pytest.mark.parametrize("spell", ["{}{}", "{}_0{}r", "Scale {} [item {}]", "{}.q{}"])
def test_a_key_from_the_stems_of_the_names(spell):
    comparison = analyze(THREE.rename(columns=lambda name: spell.format(*name)), key="stems").key
    assert (comparison["agreement"], len(comparison["scales"])) == (1, 3)


def test_a_faulty_key():
    assert "“a9”" in notice(analyze(THREE, key="A: a1, a9"), "unknown-key-items").message
    with refused("bad-option", "no items"):
        analyze(THREE, key="Sleep")
