"""The pictures in the exports, short labels, and the result's schema."""

import json
import xml.etree.ElementTree as ET
from importlib.resources import files

import numpy as np
import pytest

from attrclust import InputError, analyze, analyze_correlation
from attrclust.exports.pictures.labels import shortened
from attrclust.exports.pictures.outline import outline
from attrclust.exports.pictures.plot import plot
from tests.support.results import DATA, document, of_sample
from tests.support.simulated import latent_table, noise

STEM = "Thinking about your last visit to the clinic, how much do you agree"
FAMILIES = {
    "grid": [f"{STEM} [{item}]" for item in ("Staff listened", "Staff explained the plan", "The room was clean")],
    "in the middle": [
        f"{STEM} that {who} took enough time to explain everything to you?" for who in ("nurses", "doctors")
    ],
    "twice alike": [f"{STEM} - {a} - {STEM} - {b}" for a in ("Morning", "Evening") for b in ("first", "again")],
    "one inside another": [STEM, f"{STEM} (2)", "short"],
}


@pytest.mark.parametrize("most", [20, 46])
@pytest.mark.parametrize("family", FAMILIES)
def test_names_that_begin_alike_show_what_differs(family, most):
    labels = shortened(FAMILIES[family], most)
    assert len(set(labels)) == len(labels)
    assert max(map(len, labels)) <= most


def test_a_grids_rows_are_shown_whole():
    assert shortened(FAMILIES["grid"], 46)[1] == "…[Staff explained the plan]"
    again = [name.replace("Thinking", "Speaking") for name in FAMILIES["grid"]]
    assert shortened(FAMILIES["grid"] + again, 46)[1] == "Thinking…[Staff explained the plan]"


@pytest.mark.parametrize(
    "table", [noise(0), latent_table(0, 200, 9, 3), latent_table(0, 300, 240, 12)], ids=["none", "few", "many"]
)
def test_the_tree_is_in_the_exports(table, tmp_path):
    result = analyze(table, method="hierarchical")
    result.export(tmp_path)
    picture = (tmp_path / "graph.svg").read_text("utf-8")
    texts = {node.text for node in ET.fromstring(picture).iter()}
    assert texts >= {
        "Correlation",
        *(cluster.title for cluster in result.clusters()),
        *(table if table.shape[1] < 200 else ()),
    }
    if result.clusters():
        assert picture in result._repr_html_()
        assert picture in (tmp_path / "report.html").read_text("utf-8")
    assert not (tmp_path / "factors.svg").exists()


@pytest.mark.native
def test_the_plot_shows_the_reordered_correlations():
    result = analyze(latent_table(0, 200, 9, 3), method="hierarchical")
    [axes], order = result.plot().axes, outline(result._run).slots
    darkness = 255 * 3 - np.asarray(axes.images[0].get_array(), float).sum(axis=2)
    assert np.corrcoef(darkness.ravel(), result.correlation.abs().iloc[order, order].to_numpy().ravel())[0, 1] > 0.99
    assert {text.get_text() for text in axes.texts} >= {"F3", *result.attributes.index}


@pytest.mark.native
@pytest.mark.parametrize("method", ["hierarchical", "paper"])
def test_the_plot_goes_into_given_axes(method):
    from matplotlib.figure import Figure

    figure = Figure((9, 4))
    other, ax = figure.subplots(1, 2)
    assert plot(analyze(latent_table(0, 200, 9, 3), method=method, factors=3)._run, ax=ax) is figure
    figure.draw_without_rendering()
    assert (figure.axes, list(other.texts)) == ([other, ax], [])
    assert {text.get_text() for text in ax.texts} >= {"F3", "v08"}
    room = ax.bbox.padded(2)
    assert all(room.contains(*corner) for text in ax.texts for corner in text.get_window_extent().corners())


@pytest.mark.native
def test_an_array_of_axes_is_refused():
    from matplotlib.figure import Figure

    with pytest.raises(InputError, match="must be one matplotlib Axes"):
        plot(of_sample("weather")._run, ax=Figure().subplots(1, 2))


def closed(schema):
    """With no keys but those that it describes."""
    if not isinstance(schema, dict):
        return schema
    return {
        **({"additionalProperties": False} if "properties" in schema else {}),
        **{k: closed(v) for k, v in schema.items()},
    }


@pytest.mark.native
def test_the_schema_describes_every_key_of_a_result():
    from jsonschema import validate

    schema = closed(json.loads((files("attrclust") / "exports/result.schema.json").read_bytes()))
    edits = {
        "names": {"Care": ["listened", "explains", "respect"]},
        "moves": {"pulse": None},
        "key": "A: ward, pulse, x",
    }
    for result in (
        of_sample("automobile", restarts=2),
        analyze(DATA / "formats/spss.sav", method="hierarchical", check=True, **edits),
        analyze(DATA / "formats/correlations-lower.csv"),
        analyze_correlation(noise(0).iloc[:, :6].corr(), 500, method="hierarchical"),
    ):
        validate(document(result), schema)
