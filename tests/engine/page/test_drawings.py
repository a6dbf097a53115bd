"""The tree's picture is true to the correlations, and fits a journal's page."""

import re
import xml.etree.ElementTree as ET

import numpy as np
import pytest

from attrclust import analyze, analyze_correlation
from attrclust.exports.pictures import main_scene
from attrclust.exports.pictures.dendrogram import average_linkage
from attrclust.exports.pictures.outline import GAP, outline
from attrclust.exports.pictures.scene import MILLIMETRE, POINT, Heat, Paper, Text, text_width
from attrclust.page.drawings import DRAWINGS
from attrclust.page.picture import picture
from tests.support.results import of_sample
from tests.support.simulated import latent_table, planted, questionnaire, with_noise


def hierarchical(table, **options):
    return analyze(table, method="hierarchical", **options)._run


def texts(scene):
    return [mark for mark in scene.marks if isinstance(mark, Text)]


def cells(scene):
    return next(mark.values for mark in scene.marks if isinstance(mark, Heat))


def branches(forks):
    """For each fork, the rows under each of its two ends, found by following the lines."""
    under = {}
    for fork in forks:
        upper, lower = (under.pop(end, [int(end[1])]) for end in (fork.points[0], fork.points[-1]))
        under[fork.height, (fork.points[0][1] + fork.points[-1][1]) / 2] = upper + lower
        yield upper, lower


EMPTIED = dict.fromkeys(["g0_num0", "g0_num1", "g0_nom2", "g0_nom3", "g0_nom4"], "g1_num0")


@pytest.mark.parametrize(
    "options",
    [{}, {"factors": 1}, {"factors": 4}, {"moves": {"g0_num0": None, "anum0": "g1_num0"}}, {"moves": EMPTIED}],
    ids=["chosen", "broader", "finer", "moved", "emptied"],
)
def test_each_fork_is_at_the_mean_correlation_of_its_branches(options):
    run = hierarchical(with_noise(0)[0], **options)
    slots, forks = outline(run)
    assert sorted(slots) == [GAP, *range(len(run.attributes))]
    assert len(forks) == slots.index(GAP) - 1
    sizes, widest = np.abs(run.space.correlation[np.ix_(slots, slots)]), {}
    for fork, (upper, lower) in zip(forks, branches(forks), strict=True):
        assert fork.height == pytest.approx(sizes[np.ix_(upper, lower)].mean())
        widest[fork.colour] = upper + lower
    start = 0
    for cluster in run.clusters():
        rows = list(range(start, start + len(cluster.members)))
        assert widest[cluster.colour] == rows
        assert {run.attributes[slots[row]].name for row in rows} == {member.attribute for member in cluster.members}
        start += len(rows)


def test_a_close_pair_and_a_loose_pair_fork_at_their_correlations():
    matrix = np.eye(4)
    matrix[0, 1] = matrix[1, 0] = 0.81
    matrix[2, 3] = matrix[3, 2] = 0.27
    forks = outline(analyze_correlation(matrix, 5000, method="hierarchical")._run).forks
    assert sorted(fork.height for fork in forks) == pytest.approx([0, 0.27, 0.81])


@pytest.mark.native
def test_average_linkage_is_scipys():
    from scipy.cluster.hierarchy import linkage
    from scipy.spatial.distance import squareform

    sizes = latent_table(0, 60, 40, 3).corr().abs().to_numpy()
    expected = linkage(squareform(1 - sizes, checks=False), "average")[:, 2]
    assert sorted(1 - join.height for join in average_linkage(sizes)) == pytest.approx(expected)


@pytest.mark.parametrize("first", ["female", "male"])
@pytest.mark.parametrize("direction", [1, -1])
def test_a_nominal_column_runs_towards_the_class_that_its_card_names(first, direction):
    table = latent_table(0, 300, 3, 1)
    table["sex"] = np.where(direction * (table["v00"] + table["v01"] - 100) > 4, first, "other")
    run = hierarchical(table)
    [named] = [member.high for member in run.clusters()[0].members if member.attribute == "sex"]
    expected = table["v02"].corr((table["sex"] == named).astype(float))
    assert expected > 0.3

    scene, slots = main_scene(run), outline(run).slots
    assert cells(scene)[slots.index(2), slots.index(3)] == pytest.approx(expected)
    assert f"sex: {named}" in [mark.text for mark in texts(scene)]
    shown, hundredths = picture(run)
    assert (shown["outline"]["classes"], hundredths[2 * 4 + 3]) == ({3: named}, round(100 * expected))
    relation, _ = DRAWINGS["relation"](run, {"first": "sex", "second": "v02", "width": 400})
    assert relation["correlation"] == pytest.approx(expected)
    assert f"sex counts as high where it is {named}" in relation["text"]


def test_reversed_columns_are_turned_on_request():
    table = questionnaire(0, [4, 4])
    run, upright = hierarchical(table.assign(a2=6 - table["a2"])), table.corr().to_numpy()
    slots = outline(run).slots
    assert cells(main_scene(run)).min() < -0.3
    assert cells(main_scene(run, turned=True)) == pytest.approx(upright[np.ix_(slots, slots)])
    assert "shown turned" in " ".join(mark.text for mark in texts(main_scene(run, turned=True)))


def test_a_small_table_has_its_figures():
    table = latent_table(0, 200, 6, 2)
    written = [mark.text for mark in texts(main_scene(hierarchical(table)))]
    assert f"{table['v00'].corr(table['v02']):.2f}"[1:] in written


@pytest.mark.parametrize("method", ["hierarchical", "paper"])
def test_the_users_words_are_printed_and_an_edit_is_not(method):
    edits = {"names": {"Sleep": ["a1", "a2", "a3"]}, "moves": {"a4": None}, "labels": {"a1": "Wakes early"}}
    run = analyze(questionnaire(0, [4, 4], loadings=(0.8, 0.9)), method=method, factors=2, **edits)._run
    written = [mark.text for mark in texts(main_scene(run))]
    assert {"Sleep", "Wakes early"} <= set(written)
    assert "a1" not in written
    assert "edited" not in " ".join(written)


WORDY = planted(0)[0].add_prefix("How often, in the last two weeks, were you troubled by ")


@pytest.mark.parametrize("millimetres", [85, 175])
@pytest.mark.parametrize("table", [WORDY, latent_table(0, 200, 150, 10)], ids=["wordy", "wide"])
def test_the_figure_fits_a_journals_column_in_type_that_can_be_read(table, millimetres):
    run = hierarchical(table, names={"Cardiorespiratory fitness": list(table)[:5]})
    reply, _ = DRAWINGS["figure"](run, {"millimetres": millimetres, "turned": False})
    root = ET.fromstring(reply["svg"])
    assert root.get("width") == f"{millimetres}.0mm"
    assert float(root.get("height").removesuffix("mm")) <= 230
    assert int(re.search(r"(\d+) pt", reply["size"])[1]) >= 6
    assert ("too many" in reply["size"]) == (table is not WORDY)
    assert ("cut short" in reply["size"]) == (table is WORDY)

    scene = main_scene(run, paper=Paper(millimetres * MILLIMETRE, 230 * MILLIMETRE))
    for mark in texts(scene):
        assert mark.size >= 6 * POINT
        if mark.anchor == "start":
            assert mark.x + text_width(mark.text, mark.size, mark.bold) <= scene.width + 4, mark.text


def test_in_one_column_the_matrix_has_the_room_and_the_names_are_in_the_key():
    run = hierarchical(questionnaire(0, [5, 5]), names={"Cardiorespiratory fitness": ["a1", "a2", "a3", "a4", "a5"]})
    scene = main_scene(run, paper=Paper(85 * MILLIMETRE, 230 * MILLIMETRE))
    heat = next(mark for mark in scene.marks if isinstance(mark, Heat))
    assert heat.cell_width * len(heat.values) > 0.6 * scene.width
    assert re.search(r"F\d: Cardiorespiratory fitness\.", " ".join(mark.text for mark in texts(scene)))
    assert scene.omission == ""


def test_a_label_that_fits_is_not_cut_for_the_sake_of_another():
    table = questionnaire(0, [4, 4]).rename(columns={"a1": "cholesterol", "b1": "W" * 30})
    scene = main_scene(hierarchical(table), paper=Paper(85 * MILLIMETRE, 230 * MILLIMETRE))
    assert scene.omission == "1 label had to be cut short."


@pytest.mark.parametrize("millimetres", [None, 85])
@pytest.mark.parametrize("method", ["hierarchical", "paper"])
def test_verdicts_can_be_left_off(method, millimetres):
    run = analyze(questionnaire(0, [4, 4], rows=40, loadings=(0.7, 0.8)), method=method, factors=4, check=True)._run
    caveats = {cluster.caveat for cluster in run.clusters()} - {""}
    for verdicts in (True, False):
        reply, _ = DRAWINGS["figure"](run, {"millimetres": millimetres, "turned": False, "verdicts": verdicts})
        written = " ".join(ET.fromstring(reply["svg"]).itertext())
        assert any(caveat in written for caveat in caveats) == verdicts


def test_the_papers_graph_takes_one_column_of_clusters_in_a_narrow_figure():
    reply, _ = DRAWINGS["figure"](of_sample("weather")._run, {"millimetres": 85, "turned": False})
    assert len({circle.get("cx") for circle in ET.fromstring(reply["svg"]).findall("{*}circle")}) == 1
    assert reply["size"].startswith("85 × ")
