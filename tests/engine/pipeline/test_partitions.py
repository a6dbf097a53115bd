"""A table in partitions gives what it gives in memory."""

import json
import os
import time

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze
from attrclust.cli import main
from tests.support.results import assert_holds, codes, document, groups, notice, refused
from tests.support.simulated import latent_table, questionnaire

pytestmark = [pytest.mark.native, pytest.mark.slow]


def registry(rows=3_000):
    rng, table = np.random.default_rng(0), latent_table(0, rows, 10, 3, True, 0.02)
    scale = np.array(["Never", "Rarely", "Sometimes", "Often", "Always", "Don't know"])
    table = table.assign(
        patient_id=np.arange(rows) + 1,
        often=scale[np.where(rng.random(rows) < 0.02, 5, np.digitize(table["v00"].fillna(50), [38, 46, 54, 62]))],
        drugs=rng.choice(["a", "a;b", "b;c", "c", "a;c"], rows),
        large=1e9 + table["v01"] + rng.normal(0, 5, rows),
        sparse=table["v02"].mask(rng.random(rows) < 0.5) + rng.normal(0, 5, rows),
        flag=rng.random(rows) < 0.3,
        w=rng.integers(0, 4, rows),
        same=1,
    )
    # A class, a level and a choice that only the last rows have.
    table.loc[rows - 90 :, ["v07", "drugs"]] = "late", "d;a"
    return table


def lazy(table, count=7):
    import dask.dataframe as dd

    return dd.from_pandas(table, npartitions=count)


def assert_equal(partitioned, expected):
    assert list(partitioned.columns["type"]) == list(expected.columns["type"])
    assert document(partitioned)["rows"] == document(expected)["rows"]
    pd.testing.assert_frame_equal(partitioned.correlation, expected.correlation, atol=1e-8)
    assert groups(partitioned) == groups(expected)


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"method": "hierarchical"},
        {"nominal": "one-hot", "missing": "pairwise"},
        {"nominal": "optimal", "missing": "class"},
        {"method": "hierarchical", "weights": "w"},
        {"weights": "w", "columns": {"v00": {"type": "excluded"}, "flag": {"coding": "one-hot"}}},
    ],
    ids=str,
)
def test_it_equals_the_table_in_memory(options):
    table = registry()
    partitioned, expected = analyze(lazy(table), **options), analyze(table, **options)
    assert_equal(partitioned, expected)
    pd.testing.assert_frame_equal(partitioned.class_values, expected.class_values, atol=1e-7)
    pd.testing.assert_frame_equal(partitioned.reliability, expected.reliability, atol=1e-7)
    assert_holds(document(partitioned)["shortlist"], document(expected)["shortlist"])
    scores = partitioned.transform(lazy(table))
    assert scores.npartitions == 7
    pd.testing.assert_frame_equal(scores.compute(), expected.transform(table), atol=1e-7)


def test_a_filter_and_weights_that_sum_to_one():
    table = registry(600)[["v00", "v01", "v02", "v06", "sparse", "flag", "often", "w"]]
    table = table.assign(w=table["w"] / table["w"].sum(), sparse=table["v02"].where(table["flag"]) ** 2)
    options = {"where": {"flag": [True], "v00": {"min": 35}}, "weights": "w", "nominal": "optimal"}
    partitioned, expected = analyze(lazy(table, 3), **options), analyze(table, **options)
    assert_equal(partitioned, expected)
    assert partitioned.columns["type"]["sparse"] == "numeric"
    assert document(partitioned)["columns"] == document(expected)["columns"]
    assert notice(partitioned, "filtered-rows") == notice(expected, "filtered-rows")
    with refused("too-few-rows", "leaves 0 of 600"):
        analyze(lazy(table, 3), where={"v00": {"min": 999}})


def test_given_scales_with_gaps_have_the_same_fit():
    table = questionnaire(0, [4, 4], 400).mask(np.random.default_rng(0).random((400, 8)) < 0.02)
    options = {"scales": "A: a1, a2, a3\nB: b1, b2, b3, a4", "method": "hierarchical", "check": True}
    partitioned, expected = document(analyze(lazy(table, 3), **options)), document(analyze(table, **options))
    assert_holds(partitioned["fit"], expected["fit"])
    assert {cluster["name"] for cluster in partitioned["clusters"]["absolute"]} == {"A", "B"}
    complete = table.drop(columns="b4").dropna()
    assert f"the {len(complete)} rows" in partitioned["fit"]["summary"]
    assert partitioned["fit"]["cfi"] == pytest.approx(
        document(analyze(complete, scales=options["scales"]))["fit"]["cfi"]
    )


def test_a_long_row_counter_is_known_as_in_memory():
    count = np.arange(1, 12_001)
    skips = count + (count > 11_000)
    table = latent_table(0, len(count), 2, 1).assign(counter=count, zero=count - 1.0, skips=skips, X=skips)
    partitioned = analyze(lazy(table, 3))
    assert list(partitioned.columns["type"][2:]) == ["excluded", "excluded", "numeric", "excluded"]
    # Only all the rows at once show that "skips" never repeats.
    assert analyze(table).columns["type"]["skips"] == "excluded"
    assert [each.columns for each in partitioned.notices if each.code == "possible-identifier"] == [("skips",)]
    plain = {"guess_by_structure": False}
    assert_equal(analyze(lazy(table, 3), plain), analyze(table, plain))


def test_missing_codes_are_told_from_answers_as_in_memory():
    table, rng = questionnaire(0, [4, 4], 900), np.random.default_rng(0)
    table.iloc[:, :4] = table.iloc[:, :4].mask(rng.random((900, 4)) < 0.05, 9)
    table.iloc[:, 4:] -= 2
    partitioned = analyze(lazy(table), method="hierarchical")
    assert_equal(partitioned, analyze(table, method="hierarchical"))
    assert list(partitioned.columns["missing"] > 0) == [True] * 4 + [False] * 4


def test_more_values_and_rows_than_reach_the_client():
    table = registry(60_000)
    partitioned = analyze(lazy(table, 20), method="hierarchical", check=True)
    assert_equal(partitioned, analyze(table, method="hierarchical"))
    assert document(partitioned)["checks"]["rows"] <= 10_000
    assert not any(cluster.could_be_chance for cluster in partitioned.clusters() if not cluster.single_column)
    with refused("no-rows", "transform"):
        _ = partitioned.scores


def test_empty_partitions_and_a_column_that_the_dropped_rows_take_with_them():
    table = latent_table(0, 600, 6, 2).assign(arm=["a"] * 560 + ["b"] * 40)
    table.loc[560:, "v00"] = np.nan
    frame = lazy(table, 12)
    partitioned = analyze(frame.map_partitions(lambda part: part[part.index >= 100]))
    assert_equal(partitioned, analyze(table[100:]))
    assert "dropped-rows" in codes(partitioned)


@pytest.mark.parametrize("options", [{"rank": True}, {"correlation": "polychoric"}, {"case_id": "w"}], ids=str)
def test_what_sums_cannot_give_is_refused(options):
    with refused("bad-option", next(iter(options)), "partitions"):
        analyze(lazy(registry(200)), **options)


def test_bad_weights_in_one_partition():
    with refused("bad-weights", "negative"):
        analyze(lazy(registry(200).assign(w=[1] * 199 + [-1])), weights="w")


def test_the_shell_takes_a_folder_of_parquet_files(tmp_path, capsys):
    assert main([str(tmp_path)]) == 2
    assert "no readable Parquet" in capsys.readouterr().err
    lazy(registry()).to_parquet(tmp_path / "parts")
    assert main([str(tmp_path / "parts"), "--json", "--out", str(tmp_path / "out")]) == 0
    partitioned = json.loads(capsys.readouterr().out)
    np.testing.assert_allclose(partitioned["eigenvalues"], document(analyze(registry()))["eigenvalues"], atol=1e-8)


def test_a_folders_files_are_known_by_their_bytes_and_must_agree(tmp_path):
    table = registry()
    (tmp_path / "site=b").mkdir()
    (tmp_path / "site=a").mkdir()
    (tmp_path / "_SUCCESS").touch()
    (tmp_path / "notes.txt").write_text("An export")
    table[:300].to_parquet(tmp_path / "site=a" / "000000_0")
    table[300:].to_parquet(tmp_path / "site=b" / "part.parquet")
    partitioned = analyze(tmp_path)
    assert (document(partitioned)["rows"]["read"], list(partitioned.columns.index)) == (len(table), [*table, "site"])
    table[:300].iloc[:, 1:].to_parquet(tmp_path / "site=a" / "000000_0")
    with refused("unknown-column", "000000_0", table.columns[0]):
        analyze(tmp_path)


@pytest.mark.filterwarnings("ignore::ResourceWarning", "ignore::pytest.PytestUnraisableExceptionWarning")
def test_a_cluster_of_two_processes_loses_a_worker(tmp_path):
    from distributed import Client, LocalCluster

    table, mark = registry(), tmp_path / "stopped"

    def dying(part, partition_info):
        time.sleep(0.02)
        if partition_info["number"] == 9 and not mark.exists():
            mark.write_text(str(os.getpid()))
            os._exit(1)
        return part

    local = {"host": "127.0.0.1", "dashboard_address": None, "local_directory": str(tmp_path)}
    with LocalCluster(n_workers=2, threads_per_worker=1, processes=True, **local) as cluster, Client(cluster) as client:
        workers = set(client.run(os.getpid).values())
        frame = lazy(table, 16)
        partitioned = analyze(frame.map_partitions(dying, meta=frame._meta), method="hierarchical")
    assert len(workers) == 2
    assert int(mark.read_text()) in workers
    assert_equal(partitioned, analyze(table, method="hierarchical"))
