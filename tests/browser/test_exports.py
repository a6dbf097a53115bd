"""What the page saves, parsed back. The engine's tests look deeper into the files that it writes."""

import csv
import io
import xml.etree.ElementTree as ET
import zipfile

import networkx as nx
import openpyxl
import pydot
import pytest
from matplotlib.image import imread
from playwright.sync_api import expect

from attrclust.page.picture import STEPS
from tests.support.app import recommended
from tests.support.results import INPUTS, groups

FILE = INPUTS / "markup-in-names.csv"
NAMES = {'<b onclick="x()">bp</b>', "=1+1", 'a>b, "c" & d_1%'}


def cells(content):
    return {cell for row in csv.reader(io.StringIO(content.decode("utf-8-sig"))) for cell in row}


@pytest.mark.filterwarnings("ignore::DeprecationWarning:pydot.dot_parser")
def test_names_stay_text_in_every_view_and_export(visit):
    app = visit().choose(FILE).checked()
    assert app.groups() == groups(recommended(FILE))
    app.get_by_label("Name of F1").fill("<b onclick=y()>")
    app.keyboard.press("Enter")
    app.checked().press_button("Details of F1").click(".cells canvas", position={"x": 80, "y": 5})
    app.wait_for_selector("#relation svg")
    assert {"".join(text.itertext()) for text in ET.fromstring(app.export("graph.svg")).findall(".//{*}text")} >= NAMES
    for method in STEPS:
        app.tab("Answer").check(f"input[value={method}]")
        for step in STEPS[method]:
            assert app.done().step(step).locator("b, [onclick]").count() == 0
    assert app.paper().checked().tab("Export").locator("#export button:not(.link)").count() <= 8
    app.unfold("Files for other programs").wait_for_selector("[data-file='graph.dot']")
    files = {name: app.export(name) for b in app.locator("[data-file]").all() if (name := b.get_attribute("data-file"))}
    graph = ET.fromstring(files.pop("graph.svg"))
    assert {"".join(text.itertext()) for text in graph.findall(".//{*}text")} >= NAMES
    assert "4 kept" in "".join(ET.fromstring(files.pop("factors.svg")).itertext())
    for name in ("graph.png", "factors.png"):
        picture = imread(io.BytesIO(files.pop(name)))
        assert picture.shape[1] > 1000
        assert picture[..., :3].min() < 0.3 < picture.mean()
    assert {label for _, label in nx.parse_graphml(files.pop("graph.graphml")).nodes(data="label")} >= NAMES
    assert len(pydot.graph_from_dot_data(files.pop("graph.dot").decode())[0].get_edges()) == 6
    written = [
        c for sheet in openpyxl.load_workbook(io.BytesIO(files.pop("tables.xlsx"))) for row in sheet for c in row
    ]
    assert {cell.value for cell in written if cell.data_type == "s"} >= NAMES
    assert "f" not in {cell.data_type for cell in written}
    assert "'=1+1" in cells(zipfile.ZipFile(io.BytesIO(files.pop("tables.zip"))).read("tables/loadings.csv"))
    assert len(files.pop("model.rows-of-data.csv").splitlines()) == 61
    assert rb"\& d\_1\%" in files.pop("tables.tex")
    app.goto("about:blank")
    app.set_content(files.pop("report.html").decode())
    assert all(name in app.text() for name in NAMES)
    assert app.locator("[onclick], script").count() == 0
    app.set_content(files.pop("scales.html").decode())
    assert all(name in app.text() for name in NAMES)
    assert app.locator("[onclick], script").count() == 0
    assert len(files.pop("scales.rows-of-data.csv").splitlines()) == 61
    assert sorted(files) == ["result.json", "scales.R", "scales.sps"]


def test_the_table_is_copied_as_html_and_the_methods_as_text(visit):
    app = visit("?sample=automobile", permissions=["clipboard-read", "clipboard-write"]).checked()
    app.tab("Export").press_button("Copy for Word").wait_for_selector("text=Paste it into")
    copied = app.evaluate("async () => (await (await navigator.clipboard.read())[0].getType('text/html')).text()")
    assert all(words in copied for words in ("<table", "city-mpg (R)", "ω [95% CI]"))
    app.press_button("Copy the paragraph")
    expect(app.get_by_text("Paste it into")).to_have_count(2)
    assert app.evaluate("navigator.clipboard.readText()") == app.text(".methods")
    assert "Gniazdowski" in app.text(".methods")


def test_a_failed_copy_names_its_cause(visit):
    app = visit("?sample=weather", permissions=[]).checked().tab("Export")
    app.press_button("Copy for Word")
    expect(app.locator(".jobs")).to_contain_text("The browser did not allow copying")
