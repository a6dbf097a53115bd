"""What the Columns tab is given: blocks, the values that may mean no answer, and the rows."""

import numpy as np
import pandas as pd

from attrclust.base.settings import load
from attrclust.page.editor import editor_view
from attrclust.page.sheet import sheet_view
from attrclust.pipeline.stages import Pipeline
from tests.support.simulated import questionnaire

RNG = np.random.default_rng(0)


def analysed(table, **options):
    pipeline = Pipeline(table.to_csv(index=False).encode())
    pipeline.run(load(method="hierarchical", **options))
    return pipeline


def test_blocks_come_from_grids_stems_scales_and_neighbours():
    batteries = {
        "How often": (["How often [sleep]", "How often [eat]", "How often [walk]"], range(4)),
        "Q5": (["Q5_1", "Q5_2", "Q5_3"], range(1, 6)),
        "Q6": (["Q6_1", "Q6_2", "Q6_3"], range(1, 6)),
        "Q7": (["Q7a", "Q7b", "Q7c"], range(1, 6)),
        "anx": (["anx1", "anx2_r", "anx3"], range(1, 6)),
        "lab": (["lab_alt", "lab_ast", "lab_ggt"], range(50)),
        "v1 to v3": (["v1", "v2", "v3"], range(2)),
        "v4 to v6": (["v4", "v5", "v6"], range(1, 8)),
        "asthma to gout": (["asthma", "stroke", "gout"], ["yes", "no"]),
        "Other columns": (["age"], range(20, 80)),
    }
    table = pd.DataFrame({name: RNG.choice(values, 150) for names, values in batteries.values() for name in names})
    for options in ({}, {"exclude": ["Q5_1", "stroke"]}):
        blocks = editor_view(analysed(table.assign(id=range(150)), **options))["blocks"]
        assert [(b["title"], b["columns"]) for b in blocks] == [(t, names) for t, (names, _) in batteries.items()]


def test_each_value_is_listed_once_with_its_count_and_can_be_unticked():
    steps = np.array(["Never", "Rarely", "Sometimes", "Often", "Always"], object)
    table = questionnaire(0, (4, 4), 150).astype(object)
    table[["b1", "b2"]] = steps[table[["b1", "b2"]].to_numpy(int) - 1]
    table.loc[:4, ["a1", "a2", "a3"]], table.loc[:6, ["b1", "b2"]] = 99, "Don't know"
    for real, missing in (([], True), (["99", "Don't know"], False)):
        values = editor_view(analysed(table, real_values=real))["values"]
        listed = {value["value"]: (value["cells"], value["missing"]) for value in values}
        assert listed == {"99": (15, missing), "Don't know": (14, missing)}


def test_a_window_marks_changed_cells_and_unused_rows():
    table = questionnaire(0, (4,), 60).assign(crp=[f"{2.5 + row / 7:.1f}" for row in range(60)], sex=["f", "m"] * 30)
    table.loc[50, ["a1", "a2", "a3"]], table.loc[51, "crp"] = 99, "<2"
    view = sheet_view(analysed(table, where={"sex": ["f"]}), {"row": 50, "rows": 2, "column": 2, "columns": 3})
    assert (view["total"], view["numbers"], view["unused"]) == (60, [51, 52], [False, True])
    a3, a4, crp = (column["cells"] for column in view["columns"])
    assert a4 == list(map(str, table.a4[50:52]))
    assert [(cell["was"], cell["now"]) for cell in (a3[0], crp[1])] == [("99", ""), ("<2", "1")]
    assert "no answer" in a3[0]["why"]
