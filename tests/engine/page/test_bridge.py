"""What the page's worker asks of the engine."""

import json
import math
import xml.etree.ElementTree as ET

import pandas as pd
import pytest

from attrclust import analyze
from attrclust.page.bridge import Session
from attrclust.page.picture import STEPS
from attrclust.pipeline import stages
from tests.support.results import DATA, document, of_sample
from tests.support.simulated import latent_table, noise, planted


class Worker:
    def __init__(self, source=None):
        self.tasks, self.warnings = [], []
        self.source = {"name": "t.csv", **({"path": str(source)} if source else {"sample": "weather"})}
        self.session = Session(lambda task, done: self.tasks.append(task), self.warnings.append)

    def ask(self, op, payload=b"", settings=None, **details):
        request = json.dumps({"op": op, "source": self.source, "settings": settings or {}, **details})
        reply, self.content = self.session.handle(request, payload)
        return json.loads(reply)


@pytest.mark.parametrize(
    ("change", "repeated"),
    [
        ({"min_variance": 0.8}, {"Rotating"}),
        ({"factors": 3}, {"Rotating"}),
        ({"rank": True}, {"Ranking", "Correlating", "Finding factors", "Rotating"}),
        ({"rule": "relative"}, set()),
    ],
)
def test_only_stale_stages_run_again(change, repeated):
    worker, fresh = Worker(), Worker()
    worker.ask("analyze")
    worker.tasks.clear()
    assert worker.ask("analyze", settings=change) == fresh.ask("analyze", settings=change)
    assert set(worker.tasks) == repeated


def test_checks_in_a_second_worker_equal_the_librarys():
    worker, checker = Worker(), Worker()
    worker.ask("job")
    job = worker.content
    checker.ask("check", job)
    early = worker.ask("conclude", checker.content)
    assert "checks" not in early
    assert {("chance" in cluster, "stability" in cluster) for cluster in early["clusters"]["absolute"]} == {
        (True, False)
    }
    checker.ask("check")
    assert worker.ask("conclude", checker.content)["clusters"] == document(of_sample("weather", check=True))["clusters"]


@pytest.mark.parametrize("settings", [{}, {"factors": 1, "rank": True}, {"factor_rule": "parallel"}], ids=str)
@pytest.mark.parametrize(("method", "step"), [(method, step) for method in STEPS for step in STEPS[method]])
def test_each_step_has_two_or_three_sentences_and_whole_tables(method, step, settings, tmp_path):
    table = planted(0)[0] if settings and method == "hierarchical" else noise(0)
    table.to_csv(tmp_path / "t.csv", index=False)
    worker = Worker(tmp_path / "t.csv")
    reply = worker.ask("step", settings={**settings, "method": method}, step=step, short=False)
    assert 2 <= len(reply["sentences"]) <= 3
    assert len(worker.content) == 8 * sum(len(grid["rows"]) * len(grid["columns"]) for grid in reply["grids"])


def test_a_failed_analysis_still_shows_the_columns():
    reply = Worker().ask("analyze", settings={"factors": 99})
    assert (reply["error"]["code"], len(reply["editor"]["columns"])) == ("bad-option", 5)


@pytest.mark.parametrize(("fault", "code"), [(MemoryError(), "out-of-memory"), (KeyError("a secret"), "internal")])
def test_a_fault_is_coded_and_quotes_no_data(monkeypatch, fault, code):
    def fail(*_):
        raise fault

    monkeypatch.setattr(stages, "encode", fail)
    error = Worker().ask("analyze")["error"]
    assert error["code"] == code
    assert "secret" not in error["message"]


def test_a_slow_run_is_announced(tmp_path):
    latent_table(0, 20, 1000, 2).to_csv(tmp_path / "t.csv", index=False)
    worker = Worker(tmp_path / "t.csv")
    worker.ask("analyze")
    assert "1,000 attributes" in worker.warnings[0]


@pytest.mark.parametrize(
    ("first", "second", "kind"),
    [("pulse", "diastol", "Each dot"), ("ward", "pulse", "Each box"), ("ward", "listened", "Each tile")],
)
def test_a_relation_is_drawn_to_suit_the_types(first, second, kind):
    file, settings = DATA / "formats/clinic.csv", {"method": "hierarchical"}
    reply, table = (
        Worker(file).ask("relation", settings=settings, first=first, second=second, width=400),
        pd.read_csv(file),
    )
    rows = len(table[[first, second]].dropna())
    assert reply["text"].startswith(f"{rows} rows. {kind}")
    result = analyze(file, settings)
    # A nominal column runs towards the classes that its card names, which are those of a high score.
    nominal = [m for c in result.clusters() for m in c.members if m.column in {first, second} & {"ward", "listened"}]
    sign = math.prod(member.direction for member in nominal)
    assert reply["correlation"] == pytest.approx(sign * result.correlation.at[first, second])
    picture = ET.fromstring(reply["svg"])
    assert {node.text for node in picture.iter()} >= {
        first,
        second,
        *(table["ward"].dropna() if first == "ward" else ()),
    }
    assert len(picture.findall("{*}circle")) == rows * (kind == "Each dot")


def test_the_first_step_has_the_files_values_beside_their_codes():
    reply = Worker().ask("step", step="encoding", short=False)
    assert dict(zip(reply["grids"][0]["columns"], reply["originals"][0], strict=True))["outlook>sunny"] == "sunny"


def with_a_total(folder, rows):
    table = latent_table(0, rows, 60, 6)
    table.assign(total=table["v00"] + table["v06"] + table["v12"]).to_csv(folder / "t.csv", index=False)
    return folder / "t.csv"


def test_a_preview_draws_the_same_picture_and_takes_nothing_from_the_whole_result(tmp_path):
    file, asked = with_a_total(tmp_path, 4_000), {"settings": {"method": "hierarchical"}, "hurried": True}
    worker = Worker(file)
    preview = worker.ask("analyze", preview=True, **asked)
    drawn = worker.content
    worker.tasks.clear()
    whole = worker.ask("analyze", **asked)
    assert (preview["preview"], whole["preview"]) == (True, False)
    assert worker.tasks == []
    assert whole == Worker(file).ask("analyze", **asked)
    assert (preview["picture"], drawn) == (whole["picture"], worker.content)
    assert "total-columns" in [notice["code"] for notice in whole["result"]["notices"]]

    for early, late in zip(*(reply["result"]["clusters"]["absolute"] for reply in (preview, whole)), strict=True):
        assert late.keys() - early.keys() == {"reliability"}
        assert early["strength"] == late["strength"]
        for member, with_figures in zip(early["members"], late["members"], strict=True):
            assert member.items() < with_figures.items()


@pytest.mark.parametrize(("rows", "method"), [(500, "hierarchical"), (4_000, "paper")])
def test_a_small_table_and_the_papers_method_have_no_preview(rows, method, tmp_path):
    file, settings = with_a_total(tmp_path, rows), {"method": method}
    assert Worker(file).ask("analyze", settings=settings, preview=True) == Worker(file).ask(
        "analyze", settings=settings
    )


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"compare_by": "case_id"}, "“Compare by” is “case_id”, which"),
        ({"where": {"age": ["1"]}}, "“Rows to use” names “age”, which"),
        ({"visit": "first"}, "Set “One case for each”, “Measures named in”, “Values in”."),
        ({"must_keep": ["outlook"], "outcomes": ["outlook"]}, "“Keep as they are” and “Outcomes” both name"),
        ({"rank": True, "correlation": "polychoric"}, "“Use ranks” and polychoric correlations"),
        ({"columns": {"outlook": {"order": ["sunny", "sunny"]}}}, "” of column “outlook” lists"),
        ({"min_varaince": 0.6}, "Did you mean min_variance?"),
    ],
)
def test_a_message_names_a_setting_by_its_label_and_a_host_gets_its_name(settings, words):
    error = Worker().ask("analyze", settings=settings)["error"]
    assert words in error["message"]
    assert any(name in error["for_programs"] for name in (*settings, "order", "measure_column"))
