"""The pictures of the walk through a method."""

import re
import xml.etree.ElementTree as ET
from functools import cache

import numpy as np
import pytest

from attrclust import analyze
from attrclust.checks.verdicts import WORDS
from attrclust.exports.pictures.scene import Line
from attrclust.methods.hierarchical.solution import structure_of
from attrclust.page.drawings import DRAWINGS
from attrclust.page.picture import STEPS, steps_of
from attrclust.presentation.tables import Tables
from attrclust.run.firmness import certainty_of
from tests.support.results import of_sample
from tests.support.simulated import latent_table, planted

EVERY_STEP = [(method, step) for method in STEPS for step in STEPS[method]]


@cache
def checked(method):
    return analyze(planted(0, rows=200)[0].iloc[:, 5:], method=method, check=True)._run


def ask(run, step, width=340):
    return DRAWINGS["step"](run, {"step": step, "short": False, "width": width})


@pytest.mark.parametrize(("method", "step"), EVERY_STEP)
def test_each_step_has_a_picture_that_fits_a_phone(method, step):
    reply, _ = ask(checked(method), step)
    assert reply["plane"] or ET.fromstring(reply["svg"]).get("width") == "340"
    assert "nan" not in (reply["svg"] or "")


@pytest.mark.parametrize("step", STEPS["hierarchical"])
def test_the_hierarchical_steps_speak_of_columns_and_clusters(step):
    reply, _ = ask(checked("hierarchical"), step)
    heads = [f"{grid['title']} {grid['corner']}" for grid in reply["grids"]]
    words = " ".join([STEPS["hierarchical"][step][0], *reply["sentences"], reply["caption"], *heads])
    assert not re.search(r"(attribute|member|item|factor|group)s?\b", words, re.IGNORECASE)


@pytest.mark.parametrize("table", [planted(0)[0], latent_table(0, 300, 8, 1), latent_table(0, 200, 90, 6)], ids=len)
def test_the_dashed_line_cuts_as_many_branches_as_the_step_says(table):
    run = analyze(table, method="hierarchical")._run
    lines = [
        mark for mark in STEPS["hierarchical"]["tree"][1](Tables(run), 600).picture.marks if isinstance(mark, Line)
    ]
    [cut] = [line.points[0][0] for line in lines if line.dash]
    brackets = [line.points for line in lines if len(line.points) == 4]
    crossed = sum(end[0] < cut < points[1][0] for points in brackets for end in (points[0], points[-1]))
    assert max(crossed, 1) == structure_of(run.space).ward_count


def test_the_last_step_tells_what_the_checks_found():
    run = checked("hierarchical")
    reply, _ = ask(run, "checks")
    assert f"{certainty_of(run)['agreement']:.2f}" in reply["sentences"][1]
    verdicts = [node.text for node in ET.fromstring(reply["svg"]).iter() if node.text in WORDS.values()]
    assert verdicts == [WORDS[cluster.verdict] for cluster in run.clusters()]


def test_given_scales_are_not_said_to_be_searched_for():
    run = analyze(latent_table(0, 200, 6, 2), scales={"Even": ["v00", "v02", "v04"]})._run
    assert list(steps_of(run)) == ["encoding", "correlation", "groups"]
    reply, _ = ask(run, "groups")
    assert "no search" in reply["sentences"][0]
    assert "v04" in reply["svg"]


def test_the_correlation_step_tells_of_an_adjustment():
    run = analyze(planted(0)[0], method="hierarchical", adjust_for=["noise0"])._run
    assert "noise0" in ask(run, "correlation")[0]["sentences"][-1]


@pytest.mark.parametrize("sample", ["weather", "automobile"])
def test_the_turned_axes_give_the_loadings_of_the_table_below(sample):
    result = of_sample(sample)
    reply, numbers = ask(result._run, "rotation")
    plane, table = reply["plane"], np.frombuffer(numbers)[: result.loadings.size].reshape(result.loadings.shape)
    cos, sin = np.cos(plane["angle"]), np.sin(plane["angle"])
    along_axes = np.array(plane["points"]) @ np.array([[cos, -sin], [sin, cos]])
    assert table == pytest.approx(result.loadings.to_numpy())
    assert along_axes == pytest.approx(table[:, np.array(plane["factors"]) - 1])


def test_with_two_factors_the_turn_starts_from_the_loadings_before_rotation():
    run = of_sample("automobile", factors=2)._run
    start, before = np.abs(ask(run, "rotation")[0]["plane"]["points"]), np.abs(run.space.spectrum.loadings(2))
    assert start[:, np.argsort(-(start**2).sum(axis=0))] == pytest.approx(before)
