"""Every export, parsed back. Names that look like markup or formulas must come back as the text they were."""

import csv
import json
import re
import shlex
import xml.etree.ElementTree as ET
from html.parser import HTMLParser

import numpy as np
import openpyxl
import pandas as pd
import pytest

import attrclust
from attrclust.cli import main
from tests.support.results import INPUTS, document, groups, of_sample
from tests.support.simulated import noise

NAMES = ['<b onclick="x()">bp</b>', "=1+1", 'a>b, "c" & d_1%', r"\input{x} $y$ ^~#", "@SUM(A1);=2", "血圧"]


@pytest.fixture(scope="module")
def result():
    table = pd.read_csv(INPUTS / "markup-in-names.csv", keep_default_na=False)
    table = table.rename(columns=dict(zip(["diastolic", "creatinine", "analgesic"], NAMES[3:], strict=True)))
    return attrclust.analyze(table.replace("Århus", "-2+3"), check=True)


@pytest.fixture(scope="module")
def folder(result, tmp_path_factory):
    folder = tmp_path_factory.mktemp("exports")
    result.export(folder)
    assert {name for group in groups(result) for name in group} >= set(NAMES)
    return folder


def rows_of(path, delimiter=","):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file, delimiter=delimiter))


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.texts, self.attributes = [], set()
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag, attrs):
        self.attributes |= {name for name, _ in attrs}

    def handle_data(self, data):
        self.texts.append(data)


def test_csv_holds_no_formula(folder):
    cells = {cell for path in folder.rglob("*.csv") for row in rows_of(path) for cell in row}
    assert {cell.removeprefix("'") for cell in cells} >= {*NAMES, "-2+3"}
    assert [cell for cell in cells if re.match(r"[=+@]|-(?![\d.]+(e-\d+)?$)", cell)] == []


def test_a_negative_level_stays_a_number(tmp_path):
    table = noise(0).assign(change=[-1, 0, 1, -1.5] * 125)
    attrclust.analyze(table, factors=1, columns={"change": {"type": "nominal"}}).export(tmp_path)
    assert list(pd.read_csv(tmp_path / "reduced.rows-of-data.csv")["change"]) == list(table["change"])


def test_csv_holds_the_numbers(result, folder):
    np.testing.assert_allclose(pd.read_csv(folder / "tables/loadings.csv", index_col=0), result.loadings)
    np.testing.assert_allclose(pd.read_csv(folder / "scores.rows-of-data.csv", index_col=0), result.scores, atol=1e-6)
    header, *rows = rows_of(folder / "reduced.rows-of-data.csv")
    assert ([name.removeprefix("'") for name in header[1:]], len(rows)) == (result.keep(), 60)


def test_the_workbook_holds_no_formula(result, folder):
    book = openpyxl.load_workbook(folder / "tables.xlsx")
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert {cell.data_type for cell in cells} <= {"s", "n", "inlineStr"}
    assert {cell.value for cell in cells} >= set(NAMES)
    np.testing.assert_allclose([row[1:] for row in book["loadings"].values][1:], result.loadings)


@pytest.mark.parametrize("method", ["paper", "hierarchical"])
def test_the_workbook_is_for_people_and_keeps_its_sheets_for_programs(method, tmp_path):
    result = attrclust.analyze(INPUTS / "clinic.csv", method=method, check=True)
    result.export(tmp_path)
    book = openpyxl.load_workbook(tmp_path / "tables.xlsx")
    shown = [sheet.title for sheet in book if sheet.sheet_state == "visible"]
    assert book.active.title == shown[0] == "Clusters found"
    assert all(re.fullmatch("[A-Z][a-z ]+", title) for title in shown)
    for path in (tmp_path / "tables").iterdir():
        assert list(next(book[path.stem].values)) == rows_of(path)[0]
    heads, first = book["Scales and factor loadings"][1], book["Scales and factor loadings"][2]
    [loading] = [cell for head, cell in zip(heads, first, strict=True) if head.value == "Factor loading"]
    assert (loading.value, loading.number_format) == (pytest.approx(result.items["factor loading"].iloc[0]), "0.00")
    assert "p ≤ 0.002" in list(book["Clusters found"].values)[1]


def test_svg(folder):
    assert {node.text for node in ET.parse(folder / "graph.svg").iter()} >= set(NAMES)
    assert "MinVar" in {node.text for node in ET.parse(folder / "factors.svg").iter()}


def test_graphml_has_labels_and_places_for_yed(folder):
    shapes = ET.parse(folder / "graph.graphml").findall(".//{*}ShapeNode")
    assert {shape.findtext("{*}NodeLabel") for shape in shapes} >= set(NAMES)
    assert len({(shape[0].get("x"), shape[0].get("y")) for shape in shapes}) == len(shapes)


@pytest.mark.native
def test_graphml_opens_in_networkx(result, folder):
    import networkx as nx

    graph = nx.read_graphml(folder / "graph.graphml")
    clusters = [sorted(graph.nodes[node]["label"] for node in graph[factor]) for factor in graph if graph[factor]]
    assert sorted(clusters) == groups(result)


@pytest.mark.native
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_dot(folder):
    from html import unescape

    import pydot

    [graph] = pydot.graph_from_dot_data((folder / "graph.dot").read_text("utf-8"))
    labels = [node.get("label") for node in graph.get_nodes() if node.get("label")]
    assert {unescape(json.loads(label)) for label in labels} >= set(NAMES)


@pytest.mark.native
def test_latex(folder):
    from pylatexenc.latex2text import LatexNodes2Text, MacroTextSpec, get_default_latex_context_db

    marks = {
        "textbackslash": "\\",
        "textasciitilde": "~",
        "textasciicircum": "^",
        "textquotedbl": '"',
        "textless": "<",
        "textgreater": ">",
        "{": "{",
        "}": "}",
    }
    context = get_default_latex_context_db()
    context.add_context_category(
        "marks", [MacroTextSpec(name, lambda _, m=mark: m) for name, mark in marks.items()], prepend=True
    )
    source = (folder / "tables.tex").read_text("utf-8")
    rows = [re.split(r"(?<!\\)&", line) for line in source.splitlines() if " & " in line]
    assert {LatexNodes2Text(context).latex_to_text(row[0]).strip() for row in rows} >= set(NAMES)
    assert r"\input" not in source


def test_the_report_stands_alone(result, folder):
    page = Page(folder / "report.html")
    assert set(page.texts) >= set(NAMES)
    assert not page.attributes & {"onclick", "src", "href"}
    for words in ("doi:10.26348/znwwsi.31.41", "60 of 60 rows", "499 tables", result.notices[0].message):
        assert words in "".join(page.texts)


def test_json(result, folder):
    assert json.loads((folder / "result.json").read_bytes()) == document(result)
    assert json.loads((folder / "settings.json").read_bytes()) == result.settings


def test_chance_is_marked_in_every_export(tmp_path):
    of_sample("weather", check=True).export(tmp_path)
    for name in ("report.html", "graph.svg", "graph.graphml", "graph.dot", "tables.tex", "tables/clusters.csv"):
        assert "could be chance" in (tmp_path / name).read_text("utf-8"), name


def test_a_result_with_no_factor_exports(tmp_path):
    attrclust.analyze(noise(0), factor_rule="parallel").export(tmp_path)
    assert "No clusters" in (tmp_path / "report.html").read_text("utf-8")


def test_the_reports_lines_repeat_the_run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "my data.csv").write_bytes((INPUTS / "clinic.csv").read_bytes())
    (tmp_path / "own.json").write_text('{"columns": {"urea": {"type": "excluded"}}}')
    assert main(["my data.csv", "--settings", "own.json", "--rank", "--factors", "3", "--out", "."]) == 0
    expected, texts = json.loads((tmp_path / "result.json").read_bytes()), Page(tmp_path / "report.html").texts
    names = {}
    exec(texts[texts.index("In Python:") + 1], names)
    assert document(names["result"])["loadings"] == expected["loadings"]
    capsys.readouterr()
    assert main([*shlex.split(texts[texts.index("In a shell:") + 1])[1:], "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["loadings"] == expected["loadings"]
