"""A long table, in whatever guise, gives what its wide twin gives. A wide table is never turned."""

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze
from tests.support.results import DATA, assert_same, codes, document, notice, refused
from tests.support.simulated import latent_table, questionnaire

UNITS = {"ALT": "U/L", "AST": "U/L", "NA": "mmol/L", "CREAT": "umol/L", "UREA": "mmol/L", "HB": "g/dL"}
PEOPLE = 80


def labs(seed=0):
    table = (latent_table(seed, PEOPLE, 6, 2) * [0.6, 0.5, 2.8, 1.6, 0.1, 0.27]).round(2)
    return table.set_axis(list(UNITS), axis=1).set_axis(pd.RangeIndex(1001, 1001 + PEOPLE, name="patient_id"))


def stacked(wide, measure="test", value="result"):
    return wide.rename_axis(columns=measure).stack().rename(value).reset_index()


def over_visits(visits, column="visit"):
    """The first visit holds LABS, and the file has it last."""
    return pd.concat([stacked(labs(seed)).assign(**{column: visit}) for seed, visit in enumerate(visits)][::-1])


def csv(table, **options):
    return table.to_csv(index=False, **options).encode()


def with_units(table):
    return table.assign(unit=table["test"].map(UNITS))


def sdtm():
    table = over_visits(["BASELINE", "WEEK 2", "WEEK 12"]).reset_index(drop=True)
    days = table["visit"].map({"BASELINE": 1, "WEEK 2": 14, "WEEK 12": 84}) + table["patient_id"] % 3
    columns = {
        "STUDYID": "S1",
        "DOMAIN": "LB",
        "USUBJID": "S1-" + table["patient_id"].astype(str),
        "LBSEQ": table.groupby("patient_id").cumcount() + 1,
        "LBTESTCD": table["test"],
        "LBTEST": "The level of " + table["test"],
        "LBCAT": np.where(table["test"] == "HB", "HEMATOLOGY", "CHEMISTRY"),
        "LBORRES": table["result"] * (1 + table["patient_id"] % 2 * 17),
        "LBORRESU": np.where(table["patient_id"] % 2, "mg/dL", "mmol/L"),
        "LBSTRESC": table["result"],
        "LBSTRESN": table["result"],
        "LBSTRESU": table["test"].map(UNITS),
        "LBNRIND": np.where(table["result"] > 40, "HIGH", "NORMAL"),
        "LBBLFL": np.where(table["visit"] == "BASELINE", "Y", ""),
        "VISITNUM": days // 14 + 1,
        "VISIT": table["visit"],
        "LBDTC": (pd.Timestamp("2031-01-01") + pd.to_timedelta(days + table["patient_id"], "D")).astype(str),
        "LBDY": days,
    }
    return pd.DataFrame(columns)


def adam():
    table = sdtm().rename(columns={"LBTESTCD": "PARAMCD", "LBTEST": "PARAM", "LBSTRESN": "AVAL", "VISIT": "AVISIT"})
    base = table[table["LBBLFL"] == "Y"].set_index(["USUBJID", "PARAMCD"])["AVAL"].rename("BASE")
    table = table.join(base, on=["USUBJID", "PARAMCD"]).eval("CHG = AVAL - BASE").assign(SAFFL="Y", ADY=table["LBDY"])
    return table[["STUDYID", "USUBJID", "SAFFL", "AVISIT", "ADY", "PARAM", "PARAMCD", "AVAL", "BASE", "CHG"]]


def dated(pattern):
    table = over_visits([0, 40, 400], "days")
    dates = pd.Timestamp("2030-11-20") + pd.to_timedelta(table["days"] + table["patient_id"] % 50, "D")
    return with_units(table.drop(columns="days").assign(collected=dates.dt.strftime(pattern)))


LABS, LONG = labs(), stacked(labs())
TWIN = analyze(LABS)
GUISES = {
    "plain": lambda: csv(with_units(LONG)),
    "a frame": lambda: LONG,
    "a frame of categories": lambda: LONG.astype({"test": "category", "patient_id": "category"}),
    "melted": lambda: LABS.reset_index().melt("patient_id"),
    "shuffled": lambda: csv(LONG.sample(frac=1, random_state=0)),
    "numbered rows": lambda: LONG.rename_axis("id").to_csv().encode(),
    "German": lambda: csv(LONG.set_axis(["Patientennummer", "Analyt", "Messwert"], axis=1), sep=";", decimal=","),
    "Chinese": lambda: csv(with_units(LONG).set_axis(["住院号", "检验项目", "检验结果", "单位"], axis=1)),
    "unknown words": lambda: csv(with_units(LONG).set_axis(["potilas", "tutkimus", "tulos", "yksikkö"], axis=1)),
    "unknown words, no units": lambda: csv(LONG.set_axis(["a", "b", "c"], axis=1)),
    "unknown words, visits": lambda: csv(over_visits([1, 2]).set_axis(["potilas", "koe", "tulos", "käynti"], axis=1)),
    "no header": lambda: csv(with_units(LONG), header=False),
    "named once": lambda: csv(LONG.assign(patient_id=LONG["patient_id"].astype(str).mask(LONG["test"] != "ALT"))),
    "typed in any case": lambda: csv(LONG.assign(test=LONG["test"].mask(LONG.index > 99, LONG["test"].str.lower()))),
    "codes, flags and ranges": lambda: csv(
        with_units(LONG).assign(
            itemid=pd.factorize(LONG["test"])[0] + 50_800,
            panel=np.where(LONG["test"] == "HB", "Blood count", "Chemistry"),
            flag=np.where(LONG["result"] > 40, "H", ""),
            ref_high=LONG["patient_id"] % 2 + LONG["test"].str.len(),
        )
    ),
    "visits": lambda: csv(over_visits(["Baseline", "Week 2", "Week 12"])),
    "visits in order of time": lambda: csv(over_visits(["Day 3", "Week 2", "Month 1"])),
    "numbered visits": lambda: csv(over_visits([2, 10], "wave")),
    "ISO dates": lambda: csv(dated("%Y-%m-%d %H:%M")),
    "day first": lambda: csv(dated("%d.%m.%Y")),
    "month first": lambda: csv(dated("%m/%d/%y %I:%M %p")),
    "named months": lambda: csv(dated("%d-%b-%Y")),
    "SDTM": lambda: csv(sdtm()),
    "ADaM": lambda: csv(adam()),
}


def assert_like(result, wide):
    names = list(wide)
    assert sorted(result.attributes.index) == sorted(names)
    assert document(result)["rows"]["used"] == len(wide)
    np.testing.assert_allclose(result.correlation.loc[names, names], wide.corr(), atol=1e-9)


@pytest.mark.parametrize("guise", GUISES)
def test_a_long_table_is_turned_and_new_rows_are_read_alike(guise):
    source = GUISES[guise]()
    result = analyze(source)
    assert_like(result, LABS)
    assert codes(result).count("long-table") == 1
    assert_same(analyze(source, result.settings), result)
    np.testing.assert_allclose(result.transform(source), result.scores, atol=1e-9)


@pytest.mark.parametrize("names", [["respondent", "question", "answer"], ["id", "q", "a"], ["who", "item", "resp"]])
def test_answers_stacked_by_question(names):
    wide, words = questionnaire(0, [3, 3], 60), ["Never", "Rarely", "Sometimes", "Often", "Always"]
    long = stacked(wide.map(lambda answer: words[answer - 1])).set_axis(names, axis=1)
    assert_like(analyze(csv(long.assign(rt=np.arange(len(long)) * 37 % 101))), wide)


def test_items_that_are_numbered_within_each_scale():
    wide = questionnaire(0, [3, 3], 60).rename_axis("pid")
    table = stacked(wide, "item", "score")
    table = table.assign(scale=table["item"].str[0], item=table["item"].str[1].astype(int))
    assert_like(analyze(table), wide.rename(columns=lambda name: f"{name[1]} ({name[0]})"))


def test_the_notice_undoes_it_and_earlier_work_keeps_its_table():
    result = analyze(LONG)
    assert document(analyze(LONG, **notice(result, "long-table").fix.settings))["rows"]["read"] == len(LONG)
    assert document(analyze(LONG, {"known_columns": list(LONG)}))["rows"]["read"] == len(LONG)


def test_a_case_is_numbered_by_its_first_row():
    lines = csv(LONG).splitlines(keepends=True)
    assert list(analyze(b"".join(lines)).scale_scores.index[:3]) == [0, 6, 12]
    assert list(analyze(LONG.set_axis(LONG.index + 500)).scale_scores.index[:3]) == [500, 506, 512]


def test_exported_scores_name_the_person(tmp_path):
    analyze(csv(sdtm()), method="hierarchical").export(tmp_path)
    scores = pd.read_csv(tmp_path / "scales.rows-of-data.csv")
    assert list(scores["USUBJID"]) == [f"S1-{number}" for number in LABS.index]


def test_the_visit_is_told_and_can_be_chosen():
    table = over_visits(["Baseline", "Week 2", "Week 12"])
    result = analyze(table)
    assert "The visit “Baseline” was used" in notice(result, "long-table").message
    assert document(result)["source"]["visits"] == ["Baseline", "Week 2", "Week 12"]
    assert_like(analyze(table, visit="week 2"), labs(1))
    assert_like(analyze(table, repeats="last"), labs(2))
    assert_like(analyze(table, repeats="mean"), (labs(0) + labs(1) + labs(2)) / 3)
    with refused("unknown-visit", "“Week 3”", "“Week 12”"):
        analyze(table, visit="Week 3")
    with refused("bad-option", "no column of visits"):
        analyze(LONG, visit="Week 2")


def test_the_latest_by_date():
    result = analyze(csv(dated("%d/%m/%Y")), repeats="last")
    assert_like(result, labs(2))
    assert "the last by “collected”" in notice(result, "long-table").message


def test_what_describes_the_person_is_kept():
    table = over_visits(["Screening", "Baseline", "Week 2"])
    person, rng = table["patient_id"] - 1001, np.random.default_rng(0)
    age, weight, height = rng.integers(20, 90, PEOPLE), rng.normal(80, 9, PEOPLE), rng.normal(170, 9, PEOPLE)
    table = table.assign(age=age[person], weight=weight[person] + (table["visit"] != "Baseline") * person)
    once = table[(table["visit"] == "Screening") & (table["test"] == "ALT")].assign(test="HEIGHT", result=height)
    result = analyze(pd.concat([table, once]))
    assert_like(result, labs(1).assign(age=age, weight=weight, HEIGHT=height))
    assert "from another visit: “HEIGHT”" in notice(result, "long-table").message


def test_people_who_missed_the_visit_are_counted():
    table = over_visits(["Baseline", "Week 2"])
    result = analyze(table[(table["visit"] != "Baseline") | (table["patient_id"] > 1005)])
    assert_like(result, LABS[5:])
    assert "5 cases with no results at the visit “Baseline”" in notice(result, "skipped-rows").message


def test_results_in_another_unit_are_never_mixed_in():
    table = with_units(LONG)
    foreign = (table["test"] == "CREAT") & (table["patient_id"] <= 1010)
    table.loc[foreign, ["result", "unit"]] = table[foreign].assign(result=table["result"] / 88.4, unit="mg/dL")
    table.loc[(table["test"] == "HB") & (table["patient_id"] <= 1030), "unit"] = "g/100 ml"
    result = analyze(table)
    assert_like(result, LABS[10:])
    assert notice(result, "mixed-units").columns == ("CREAT",)


def test_one_test_in_two_specimens_is_two_measures():
    urine = LONG["test"] == "HB"
    table = LONG.assign(test=LONG["test"].mask(urine, "CREAT"), specimen=np.where(urine, "urine", "serum"))
    result = analyze(table)
    assert_like(result, LABS.rename(columns={"CREAT": "CREAT (serum)", "HB": "CREAT (urine)"}))
    np.testing.assert_allclose(result.transform(table[:6]), result.scores[:1], atol=1e-9)


def test_results_in_words_come_from_the_column_beside():
    table = sdtm().astype({"LBSTRESC": str})
    worded = table["LBTESTCD"] == "HB"
    table.loc[worded, "LBSTRESC"] = np.where(table["LBSTRESN"][worded] > 13, "POSITIVE", "NEGATIVE")
    table.loc[worded, "LBSTRESN"] = np.nan
    result = analyze(csv(table))
    assert list(result.columns["type"]) == ["excluded", *["numeric"] * 5, "nominal"]
    assert list(result.encoded["UREA"]) == list(LABS["UREA"])


def test_limits_and_pairs_are_read_as_in_a_wide_table():
    wide = LABS.astype(str).assign(ALT=LABS["ALT"].astype(str).mask(LABS["ALT"] < 27, "<27"))
    wide["BP"] = (LABS["NA"].round().astype(int)).astype(str) + "/" + LABS["CREAT"].round().astype(int).astype(str)
    assert_same(analyze(csv(stacked(wide))), analyze(csv(wide)))


def test_a_few_new_rows_follow_the_fit():
    table = over_visits(["Baseline", "Week 2"])
    result, one = analyze(table), table[table["patient_id"] == 1001]
    np.testing.assert_allclose(result.transform(one), result.scores[:1], atol=1e-9)
    np.testing.assert_allclose(result.transform(LABS), result.scores, atol=1e-9)
    np.testing.assert_allclose(result.transform(one[one["visit"] == "Week 2"]), result.transform(labs(1)[:1]))
    lacking = LABS[:1].assign(HB=np.nan)
    np.testing.assert_allclose(result.transform(one[one["test"] != "HB"]), result.transform(lacking))
    with refused("unknown-column", "“result”"):
        result.transform(one.drop(columns="result"))
    assert len(analyze(LABS.reset_index()).transform(pd.concat([LABS, LABS]).reset_index())) == 2 * PEOPLE


def test_an_unsure_table_is_a_question():
    wide = latent_table(0, 40, 6, 2).rename_axis("subject")
    table = stacked(wide, "electrode", "amplitude")
    asked = analyze(table)
    assert document(asked)["rows"]["read"] == len(table)
    assert_like(analyze(table, **notice(asked, "possible-long-table").fix.settings), wide)


def test_the_columns_can_be_named():
    table = LONG.set_axis(["x", "y", "z"], axis=1).assign(y=pd.factorize(LONG["test"])[0], w=LONG["result"] ** 2)
    told = {"case_id": "x", "measure_column": "y", "value_column": "z"}
    assert_like(analyze(table, **told), LABS.set_axis(list("012345"), axis=1))
    with refused("unknown-column", "value_column is “v”"):
        analyze(table, **told | {"value_column": "v"})
    with refused("bad-option", "both “y”"):
        analyze(table, **told | {"value_column": "y"})
    with refused("bad-option", "Set case_id, value_column"):
        analyze(LABS, measure_column="ALT")
    with refused("bad-option", "could not all be found"):
        analyze(table.assign(x=""), **told)


def test_the_limits_hold_for_the_turned_table():
    rows = np.arange(30_000)
    sparse = pd.DataFrame({"patient": rows // 3, "test": [f"t{row % 5_000}" for row in rows], "result": rows % 7})
    with refused("too-large", "10,000 rows and 5,000 columns"):
        analyze(sparse)


def repeated(levels, column, outcomes):
    table = latent_table(0, 30 * len(levels), len(outcomes), 1).set_axis(outcomes, axis=1)
    return table.assign(subject=np.arange(len(table)) // len(levels), **{column: levels * 30})


WIDE = {
    "a row a visit": repeated(["Baseline", "Week 2", "Week 4"], "visit", ["sbp", "dbp", "score"]),
    "growth": repeated([8, 10, 12, 14, 16], "age", ["value"]),
    "a crossover": repeated(["placebo", "low", "high"], "treatment", ["response"]),
    "before and after": repeated(["pre", "post"], "test", ["score"]),
    "a row an eye": repeated(["left", "right"], "eye", ["pressure", "result"]),
    "a row a joint": repeated(["hip", "knee", "ankle", "wrist", "elbow"], "joint", ["pain", "swelling", "score"]),
    "a count of symptoms": repeated([1, 2, 3, 4], "visit", ["score"]).assign(symptoms=np.arange(120) * 7 % 9),
    "one test each": latent_table(0, 60, 3, 1).assign(patient=range(60), test=list("abc") * 20, result=[1, 2] * 30),
}


@pytest.mark.parametrize("name", WIDE)
def test_a_wide_table_is_left_as_it_is(name):
    result = analyze(WIDE[name])
    assert document(result)["rows"]["read"] == len(WIDE[name])
    assert "possible-long-table" not in codes(result)


def test_wide_tables_with_a_test_and_a_result_are_only_asked_about():
    table = repeated(["bike", "treadmill", "walk"], "test", ["result", "pulse", "lactate", "effort"])
    assert document(analyze(table))["rows"]["read"] == len(table)


PANELS = pd.read_csv(DATA / "clinical/panels-on-own-rows.csv")
JOINED = pd.read_csv(DATA / "clinical/panels-on-own-rows-twin.csv").set_index("patient_id")
AGES = PANELS["patient_id"] * 7 % 61


@pytest.mark.parametrize(
    ("table", "more"),
    [
        (PANELS.rename(columns={"patient_id": "potilas"}), {}),
        (PANELS.sort_values("wbc"), {}),
        (PANELS.assign(panel=["Count", "Chemistry"] * 100, date=["2031-01-02", "2031-01-05"] * 100), {}),
        (PANELS.assign(age=AGES), {"age": list(AGES[::2])}),
    ],
    ids=["an unknown name", "apart", "with a date", "with an age"],
)
def test_rows_that_fill_different_columns_are_joined(table, more):
    result = analyze(csv(table))
    assert_like(result, JOINED.assign(**more))
    np.testing.assert_allclose(result.transform(table), result.scores, atol=1e-9)
    for undone in (notice(result, "joined-rows").fix.settings, {"known_columns": list(table)}):
        assert document(analyze(table, undone, method="hierarchical"))["rows"]["read"] == len(table)


@pytest.mark.parametrize("table", [LONG, LONG.sort_values("test"), PANELS], ids=["long", "by measure", "panels"])
def test_partitions_are_refused(table):
    import dask.dataframe as dd

    frame = dd.from_pandas(table, 3)
    with refused("bad-option", "several rows for each person") as caught:
        analyze(frame)
    assert document(analyze(frame, method="hierarchical", **caught.value.fix.settings))["rows"]["read"] == len(table)


def test_rows_are_not_joined_where_an_answer_would_be_lost():
    result = analyze(PANELS.assign(cohort=["North", "South"] * 100), method="hierarchical")
    assert document(result)["rows"]["read"] == len(PANELS)
