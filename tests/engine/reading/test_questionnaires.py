"""Each kind of questionnaire export gives what tests/data/questionnaires/expected.json says."""

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze
from tests.support.results import DATA, codes, data, document, groups, notice
from tests.support.simulated import questionnaire

FOLDER = DATA / "questionnaires"
EXPECTED = data("questionnaires/expected.json")


def warnings(result):
    return [notice.code for notice in result.notices if notice.level == "warning"]


@pytest.mark.slow
@pytest.mark.parametrize("name", EXPECTED)
def test_export(name):
    expected, result = EXPECTED[name], analyze(FOLDER / name, method="hierarchical", check=True)
    clusters = [{m.column for m in cluster.members} for cluster in result.clusters() if not cluster.could_be_chance]
    homes = [[i for i, cluster in enumerate(clusters) if set(group) <= cluster] for group in expected["groups"]]
    assert all(homes)
    assert len({own[0] for own in homes}) == len(homes)
    assert not any(set(pair) <= cluster for pair in expected.get("apart", []) for cluster in clusters)
    assert {column: result.columns["type"][column] for column in expected.get("types", {})} == expected.get("types", {})
    assert set(expected.get("attributes", [])) <= set(result.attributes.index)
    assert document(result)["rows"]["used"] >= expected.get("rows_used_at_least", 0)
    assert set(expected.get("warned", [])) <= {column for notice in result.notices for column in notice.columns}
    if "same_as" in expected:
        twin = analyze(FOLDER / expected["same_as"], method="hierarchical")
        np.testing.assert_allclose(result.eigenvalues, twin.eigenvalues, atol=1e-9)
    assert len(warnings(result)) <= 3
    assert len(warnings(analyze(FOLDER / name))) <= 3


@pytest.mark.parametrize("name", EXPECTED)
def test_saved_settings_and_new_rows_are_read_as_the_fit_was(name):
    result = analyze(FOLDER / name, method="hierarchical")
    np.testing.assert_allclose(analyze(FOLDER / name, result.settings).correlation, result.correlation, atol=1e-9)
    frame = pd.read_csv(FOLDER / name, sep=None, engine="python", keep_default_na=False, encoding="utf-8-sig")
    used = result.transform(FOLDER / name).index.get_indexer(result.scores.index)
    for rows in (FOLDER / name, frame):
        scores = result.transform(rows).iloc[used]
        np.testing.assert_allclose(scores, result.scores, atol=1e-9)


def test_new_rows_alone_score_as_they_did_in_their_export():
    lines = (FOLDER / "qualtrics-not-shown.csv").read_bytes().splitlines(keepends=True)
    result = analyze(b"".join(lines), method="hierarchical")
    np.testing.assert_allclose(result.transform(b"".join(lines[:9])), result.scores[:6], atol=1e-9)


def test_saved_settings_do_not_pin_a_column_for_its_gaps():
    table = questionnaire(0, [4])
    gappy = analyze(table.assign(a1=table["a1"].mask(table.index > 99)))
    assert gappy.columns["type"]["a1"] == "excluded"
    assert analyze(table, gappy.settings).columns["type"]["a1"] == "numeric"


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("shared-code.csv", "missing-codes"),
        ("qualtrics-99-text.csv", "missing-codes"),
        ("qualtrics-not-shown.csv", "not-asked"),
        ("stray-answers.csv", "stray-answers"),
        ("other-answers.csv", "pooled-answers"),
        ("redcap-events.csv", "joined-rows"),
        ("redcap-repeating.csv", "repeated-forms"),
        ("repeated-patients.csv", "repeated-cases"),
        ("weight-and-total.csv", "possible-weights"),
        ("weight-and-total.csv", "total-columns"),
    ],
)
def test_each_guess_is_told_once_and_its_fix_changes_the_result(name, code):
    result = analyze(FOLDER / name, method="hierarchical")
    assert codes(result).count(code) == 1
    undone = analyze(FOLDER / name, method="hierarchical", **notice(result, code).fix.settings)
    assert code not in warnings(undone)
    assert document(undone)["eigenvalues"] != document(result)["eigenvalues"]


SCALES = [
    "Muy en desacuerdo|En desacuerdo|Ni de acuerdo ni en desacuerdo|De acuerdo|Muy de acuerdo|No sabe",
    "Nunca|Rara vez|A veces|A menudo|Siempre|No contesta",
    "Trifft überhaupt nicht zu|Trifft eher nicht zu|Teils/teils|Trifft eher zu|Trifft voll und ganz zu|Weiß nicht",
    "Nie|Selten|Manchmal|Oft|Immer|Keine Angabe",
    "Pas du tout d'accord|Plutôt pas d'accord|Ni d'accord ni pas d'accord|Plutôt d'accord"
    "|Tout à fait d'accord|Ne sait pas",
    "Très insatisfait|Insatisfait|Neutre|Satisfait|Très satisfait|Je ne sais pas",
    "Discordo totalmente|Discordo|Nem concordo nem discordo|Concordo|Concordo totalmente|Não sei",
    "Mai|Raramente|A volte|Spesso|Sempre|Non so",
    "Per niente|Poco|Abbastanza|Molto|Moltissimo|Non so",
    "Helemaal mee oneens|Mee oneens|Neutraal|Mee eens|Helemaal mee eens|Weet ik niet",
    "Zdecydowanie się nie zgadzam|Raczej się nie zgadzam|Ani tak, ani nie|Raczej się zgadzam"
    "|Zdecydowanie się zgadzam|Nie wiem",
    "Nigdy|Rzadko|Czasami|Często|Zawsze|Nie dotyczy",
    "Unter 18|18 bis 29|30 bis 44|45 bis 64|65 und älter|Keine Angabe",
    "Menos de 18 años|De 18 a 29 años|De 30 a 44 años|De 45 a 64 años|65 años o más|No contesta",
    "Very ineffective|Somewhat ineffective|Neither effective nor ineffective|Somewhat effective"
    "|Very effective|Not applicable",
    "Not at all|2|3|4|Extremely|Don't know",
    "Strongly disagree (1)|(2)|(3)|(4)|Strongly agree (5)|No basis to judge",
    "Disagree strongly|Disagree a little|Neutral; no opinion|Agree a little|Agree strongly|N/A",
    "I have no trouble walking|I have slight trouble walking|I have moderate trouble walking"
    "|I have severe trouble walking|I am unable to walk|Refused",
    "No, never|Yes, rarely|Yes, sometimes|Yes, often|Yes, always|Not applicable",
    "Jamais|Rarement|Parfois|Souvent|Toujours|Non concerné(e)",
    "Mau|Insuficiente|Suficiente|Bom|Muito bom|Não sei opinar",
    "unter 10 Minuten|10-30 Minuten|30-60 Minuten|1-2 Stunden|mehr als 2 Stunden|Keine Angabe",
]


@pytest.mark.parametrize("scale", SCALES, ids=lambda scale: scale[:22])
def test_ordered_answers_in_other_words_and_languages(scale):
    table = questionnaire(0, [3])
    table.loc[:4, "a1"] = 6
    worded = table.assign(a1=table["a1"].map(dict(enumerate(scale.replace(" ", "\u00a0", 1).split("|"), 1))))
    np.testing.assert_allclose(analyze(worded).correlation, table[5:].corr())


def test_an_order_set_for_one_column_is_offered_to_the_others():
    order = ["ugh", "meh", "okay", "nice", "wow"]
    table = questionnaire(0, [4])
    worded = table.map(lambda answer: order[answer - 1])
    one = analyze(worded, columns={"a1": {"order": order}})
    np.testing.assert_allclose(
        analyze(worded, one.settings, **notice(one, "same-answers").fix.settings).correlation, table.corr()
    )


def test_columns_that_nobody_answered_together_are_named():
    table = questionnaire(0, [6]).astype(float)
    table.loc[:199, "a1"] = table.loc[200:, "a2"] = np.nan
    assert notice(analyze(table, method="hierarchical"), "few-shared-rows").columns == ("a1", "a2")
    lost = analyze(table)
    assert groups(analyze(table, factors=1, **notice(lost, "gappy-columns").fix.settings)) != groups(lost)
