"""Every change to the data is recorded in one shape, and can be undone."""

import json
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from attrclust import InputError, analyze
from attrclust.base.changes import Change
from attrclust.base.settings import load
from attrclust.exports.methods.data import data_sentences
from attrclust.pipeline.stages import Pipeline
from attrclust.rules import registry
from attrclust.rules.rule import Rule, skipping
from tests.support.results import DATA, codes, refused
from tests.support.simulated import latent_table, questionnaire

FOLDERS = ("guesses", "inputs", "questionnaires", "clinical", "formats", "syntax", "wrong-numbers")
FILES = sorted(path for folder in FOLDERS for path in (DATA / folder).iterdir() if path.suffix != ".json")


def changes_of(source, **options):
    return Pipeline(source).run(load(**options)).data.about.changes


def assert_each_can_be_undone(source, **options):
    """Gives the rules of the changes."""
    pipeline = Pipeline(source)
    about = pipeline.run(load(**options)).data.about
    changes = about.changes if about else ()
    for change in changes:
        assert change.cells is not None
        assert json.loads(json.dumps(change.to_dict()))["undo"]["settings"] == change.undo.settings
        after = pipeline.run(load(options, **change.undo.settings)).data.about.changes
        assert (change.rule, change.columns) not in [(other.rule, other.columns) for other in after]
    return [change.rule for change in changes]


@pytest.mark.parametrize("path", FILES, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_every_change_in_a_file_can_be_undone(path):
    try:
        analyze(path, method="hierarchical")
    except InputError:
        return  # the file is one of those that show a refusal
    assert_each_can_be_undone(path, method="hierarchical")


def answers():
    table = questionnaire(0, (5, 5), 120).astype(float)
    table.iloc[:6], table.iloc[10:14, 0] = 3, np.nan
    return table.assign(sex=["f", "m"] * 60, w=[0, *[1] * 119])


@pytest.mark.parametrize(
    ("options", "rule"),
    [
        ({"where": {"sex": ["f"]}}, "filtered-rows"),
        ({"weights": "w"}, "zero-weights"),
        ({"missing": "drop"}, "dropped-rows"),
        ({"missing": "class"}, "filled-missing"),
        ({"skip_straight_lines": True}, "straight-lines-left-out"),
        ({"outcomes": ["sex"]}, "outcomes"),
        ({"columns": {"sex": {"type": "excluded"}}}, "excluded"),
        ({"columns": {"w": {"missing": ["0"]}}}, "set-missing"),
    ],
)
def test_what_the_user_asks_for_is_their_change_and_can_be_undone(options, rule):
    options = {"method": "hierarchical", **options}
    assert rule in assert_each_can_be_undone(answers(), **options)
    assert {change.origin for change in changes_of(answers(), **options) if change.rule == rule} == {"user"}


def test_each_kind_of_skipped_row_comes_back_on_its_own():
    text = latent_table(0, 40, 4, 2).round(2).rename_axis("id").to_csv()
    content = f"{text},,,,\nTotal,1,2,3,4\n".encode()
    skipped = {change.rule: change for change in changes_of(content) if change.drops_rows}
    assert {rule: change.cells for rule, change in skipped.items()} == {"blank-rows": 5, "footer": 5}
    assert Pipeline(content).run(load(**skipped["footer"].undo.settings)).data.about.read == 41


def test_a_change_counts_its_cells_and_names_them():
    table = latent_table(0, 60, 4, 2).round(1).astype(object)
    table.iloc[:3, 0], table.iloc[3:5, 1] = "lost", "<1"
    run = Pipeline(table).run(load())
    found = {change.rule: (change.columns, change.cells, change.texts) for change in run.data.rows.changes}
    assert not any(change.texts for change in run.data.about.changes)
    assert found["unreadable-numbers"] == ((table.columns[0],), 3, ("lost",))
    assert found["detection-limits"] == ((table.columns[1],), 2, ("<1",))


def test_saved_work_keeps_the_origin_of_each_change():
    path = DATA / "wrong-numbers" / "outcome-with-codes.csv"
    replayed = Pipeline(path).run(load(analyze(path).settings)).data.about.changes
    assert replayed == changes_of(path)
    assert {change.origin for change in replayed if change.rule == "missing-codes"} == {"guess"}


def test_an_unknown_rule_is_refused():
    with refused("bad-option", "Did you mean “footer”?"):
        analyze(answers(), skip_rules=["foter"])


def test_a_new_rule_needs_only_its_line_in_the_registry(monkeypatch):
    def detect(table, settings):
        return [item.name for item in table.fields if item.name.startswith("tmp_")]

    def apply(table, names, settings):
        undo, summary = skipping("scratch", "Keep them", settings), "We removed {}."
        change = Change("scratch", "Removed scratch columns.", tuple(names), table.rows, undo, summary=summary)
        return replace(table, fields=[item for item in table.fields if item.name not in names]).noting(change)

    rules = (*registry.RULES, Rule("scratch", "cases", detect, apply))
    monkeypatch.setattr(registry, "RULES", rules)
    monkeypatch.setattr("attrclust.rules.arrange.RULES", rules)
    table = pd.concat([latent_table(0, 60, 4, 2), latent_table(1, 60, 2, 1).add_prefix("tmp_")], axis=1)
    assert assert_each_can_be_undone(table) == ["scratch"]
    assert "scratch" in codes(analyze(table))
    assert any(text.startswith("We removed “tmp_") for text in data_sentences(Pipeline(table).run(load())))
