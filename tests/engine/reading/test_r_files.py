"""R's files, as tests/data/formats/r/write.R wrote them."""

import gzip
import struct

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze
from attrclust.base.settings import load
from attrclust.reading.formats.r import objects
from attrclust.rules.arrange import read_table
from tests.support.results import DATA, assert_same, codes, document, notice, refused

FOLDER = DATA / "formats/r"
STUDY = FOLDER / "study.RData"
PAIN = ["nil", "twinge", "ache", "throb", "agony"]


@pytest.mark.parametrize("name", ["gzip.rds", "bzip2.rds", "xz.rds", "plain.rds", "ascii.rds", "study.RData"])
def test_a_data_frame_with_its_factors(name):
    result = analyze((FOLDER / name).read_bytes())
    told = {"pain3": {"type": "ordinal", "order": PAIN}, "ward": {"type": "nominal"}}
    assert_same(result, analyze(FOLDER / "visits.csv", columns=told))
    types = result.columns["type"][["pain3", "mood3", "ward", "site", "seen"]]
    assert list(types) == ["ordinal", "ordinal", "nominal", "nominal", "excluded"]
    assert set(result.class_values.loc["site", "class"]) == {"Süd", "Nørre", "Пульс"}


def test_choosing_among_a_workspaces_tables():
    result = analyze(STUDY)
    source = document(result)["source"]
    assert source["sheet"] == "visits"
    assert source["sheets"] == ["pilot", "visits", "correlations", "waves$first", "waves[[2]]"]
    assert "“pilot”" in notice(result, "other-sheets").message
    second = analyze(STUDY, sheet="waves[[2]]")
    assert (document(second)["rows"]["read"], "other-sheets" in codes(second)) == (30, False)
    with refused("unknown-sheet", "“model”", "“visits”"):
        analyze(STUDY, sheet="model")


def test_a_correlation_matrix():
    expected = pd.read_csv(FOLDER / "visits.csv")[["pain1", "pain2", "mood1", "mood2"]].dropna().corr()
    result = analyze(STUDY, sheet="correlations")
    assert document(result)["source"]["kind"] == "correlation"
    np.testing.assert_allclose(result.correlation.loc[expected.index, expected.columns], expected)


def test_each_kind_of_column():
    fields = {item.name: item for item in read_table(FOLDER / "kinds.rds", load()).fields}
    assert {name: "|".join(map(item.cells.text, range(4))) for name, item in fields.items()} == {
        "row.names": "ann|bo|cy|di",
        "running": "1|2|3|4",
        "lazy": "5|6|7|8",
        "sorted": "1|2.5|3|4",
        "ill": "True||False|True",
        "latin": "Süd||Nørre|",
        "stay": "1.5|2||0.25",
        "at": "2025-03-01 08:30:00|2025-03-01 08:31:00||2025-03-02 08:30:00",
        "bed": "23:30:00|00:30:00||00:00:00",
        "count": "1|2|3|40",
        "z": "-1|-1|1|1",
        "pair.time": "5|6|7|8",
        "pair.status": "1|0|0|1",
        "drugs": "a|a;b||c",
        "wave": "|||",
        "weight": "70|80||90",
        "pulse": "60|999|72|",
        "arm": "Placebo|Drug|Drug|Placebo",
        "grade": "I|III|Not available|I",
        "cylinders": "4|6|rotary|4",
    }
    assert [name for name, item in fields.items() if item.declared and item.declared[0] == "excluded"] == [
        "row.names",
        "at",
        "wave",
    ]
    assert fields["cylinders"].declared[0] == "nominal"
    assert (fields["weight"].question, fields["pulse"].missing_codes) == ("Weight in kg", ("999",))
    assert (fields["grade"].order, fields["grade"].missing_codes) == (("I", "II", "III"), ("Not available",))


def test_a_model_is_no_table():
    with refused("not-a-table", "no data frame", "as.data.frame"):
        analyze(FOLDER / "model.rds")


def serialized(*words):
    return gzip.compress(b"X\n" + struct.pack(f">{3 + len(words)}i", 2, 0, 0, *words))


def test_objects_without_end(monkeypatch):
    with refused("unsupported-format", "nest too deeply"):
        analyze(serialized(*[objects.LIST, 1] * 5_000))
    with refused("damaged-file", "R data file"):
        analyze(serialized(objects.DOUBLE, 2**31 - 1))
    monkeypatch.setattr(objects, "_MOST_OBJECTS", 100)
    with refused("too-large", "100 objects", "saveRDS"):
        analyze(serialized(objects.LIST, 200, *[254] * 200))
