"""What Python users call beside ``analyze``."""

import dataclasses
import pickle

import numpy as np
import pandas as pd
import pytest

import attrclust
from attrclust import analyze, analyze_correlation
from tests.support.results import INPUTS, codes, document, groups, of_sample, refused
from tests.support.simulated import latent_table, planted, questionnaire


def test_the_public_names():
    assert attrclust.__all__ == ["InputError", "Result", "__version__", "analyze", "analyze_correlation"]


def test_a_result_is_frozen_and_can_be_pickled():
    result = of_sample("weather")
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.factors = 1
    table = result.loadings
    table.iloc[0, 0] = 9
    assert result.loadings.iloc[0, 0] != 9
    assert pickle.loads(pickle.dumps(result)).to_json() == result.to_json()


def test_the_json_holds_no_rows():
    table = latent_table(0, 50, 3, 1).assign(name=[f"Person{i}" for i in range(50)])
    text = analyze(table, check=True).to_json()
    assert "Person" not in text
    assert str(table["v00"][0]) not in text


@pytest.mark.parametrize("options", [{}, {"rank": True}, {"nominal": "optimal"}, {"nominal": "one-hot"}], ids=str)
def test_a_row_scores_the_same_alone_as_in_its_table(options):
    table = planted(0, rows=120)[0]
    result = analyze(table, **options)
    pd.testing.assert_frame_equal(result.transform(table), result.scores, check_index_type=False)
    for row in (0, 57):
        np.testing.assert_allclose(result.transform(table.iloc[[row]]), result.scores.iloc[[row]], atol=1e-12)
    correlations = np.corrcoef(result.encoded.T, result.scores.T)[: len(result.attributes), -result.factors :]
    np.testing.assert_allclose(correlations, result.loadings, atol=1e-9)


@pytest.mark.parametrize(
    "name", ["excel-danish.csv", "typed-by-hand.csv", "qualtrics.csv", "google-forms.csv", "redcap.csv"]
)
def test_a_file_is_scored_as_it_was_read(name):
    result = analyze(INPUTS / name)
    np.testing.assert_allclose(result.transform(INPUTS / name), result.scores, atol=1e-12)


def test_an_unseen_class_counts_as_missing_with_a_warning():
    table = planted(0, rows=120)[0]
    result, row = analyze(table), table.iloc[[0]]
    with pytest.warns(UserWarning, match="“new”, not seen"):
        unseen = result.transform(row.assign(g0_nom2="new"))
    pd.testing.assert_frame_equal(unseen, result.transform(row.assign(g0_nom2=None)))
    with refused("unknown-column", "g0_nom2"):
        result.transform(row.drop(columns="g0_nom2"))


def test_a_correlation_matrix_gives_what_its_table_gives():
    table = latent_table(0, 200, 9, 3)
    result, expected = analyze_correlation(table.corr(), rows=200), analyze(table)
    pd.testing.assert_frame_equal(result.loadings, expected.loadings)
    assert result.adequacy["bartlett"]["chi_square"] == pytest.approx(expected.adequacy["bartlett"]["chi_square"])
    assert analyze_correlation(table.corr(), rows=200, factor_rule="parallel").factors == 3
    with refused("no-rows"):
        _ = result.scores


def test_a_bare_matrix():
    result = analyze_correlation([[1, 0.9, -0.9], [0.9, 1, 0.9], [-0.9, 0.9, 1]])
    assert "repaired-correlations" in codes(result)
    assert document(result)["rows"] == {"read": None, "used": None}
    assert groups(analyze_correlation([[1, 0.8], [0.8, 1]])) == [["A1", "A2"]]


@pytest.mark.parametrize(
    ("matrix", "words"),
    [
        ([[1, 0.5, 0]], "square"),
        ([[4, 1], [1, 4]], "covariances"),
        ([[1, 0.5], [0.2, 1]], "mirror"),
        ([[1, np.nan], [np.nan, 1]], "missing"),
        ([["a", "b"], ["c", "d"]], "numbers"),
    ],
)
def test_a_bad_matrix(matrix, words):
    with refused("bad-matrix", words):
        analyze_correlation(matrix)


def test_the_notebook_display_escapes_names():
    shown = analyze(INPUTS / "markup-in-names.csv")._repr_html_()
    assert "<svg" in shown
    assert "&lt;b onclick" in shown
    assert "<b onclick" not in shown


@pytest.mark.native
def test_the_graph():
    result = of_sample("weather")
    graph = result.graph(rule="relative")
    assert sorted(sorted(graph.successors(node)) for node in ("F1", "F2", "F3")) == groups(result, "relative")
    assert [name for _, name, absolute in graph.edges(data="absolute") if not absolute] == ["temperature>mild"]


@pytest.mark.native
def test_a_column_named_like_a_factor_is_a_node_of_its_own():
    graph = analyze(latent_table(0, 100, 2, 1).set_axis(["F1", "F2"], axis=1)).graph()
    assert (len(graph), graph.number_of_edges()) == (3, 2)


@pytest.mark.native
def test_the_plot_takes_no_name_for_a_formula(tmp_path):
    figure = analyze(latent_table(0, 100, 2, 1).set_axis([r"$\nonsense$", "b"], axis=1)).plot()
    figure.savefig(tmp_path / "plot.png")
    assert r"$\nonsense$" in [text.get_text() for text in figure.axes[0].texts]


@pytest.mark.native
def test_the_plot_goes_into_given_axes():
    from matplotlib.figure import Figure

    figure = Figure(figsize=(12, 5))
    left, right = figure.subplots(1, 2)
    assert analyze(latent_table(0, 100, 4, 2), method="hierarchical").plot(ax=right) is figure
    assert ("v00" in [text.get_text() for text in right.texts], list(left.texts)) == (True, [])


@pytest.mark.native
def test_the_transformer_passes_the_estimator_checks():
    from sklearn.utils.estimator_checks import check_estimator

    from attrclust.sklearn import FactorScores

    outcomes = check_estimator(FactorScores(), on_skip=None)
    assert sum(outcome["status"] == "passed" for outcome in outcomes) > 40


@pytest.mark.native
def test_the_transformer_takes_mixed_frames():
    from attrclust.sklearn import FactorScores

    table = planted(0, rows=120)[0]
    scores = FactorScores(nominal="optimal").set_output(transform="pandas").fit_transform(table)
    pd.testing.assert_frame_equal(
        scores, analyze(table, nominal="optimal").scores, check_index_type=False, check_column_type=False
    )


@pytest.mark.native
def test_the_transformer_scores_each_row_of_a_case():
    from attrclust.sklearn import FactorScores

    table = latent_table(0, 120, 6, 2).assign(patient=np.arange(120) // 2).set_axis([7] * 120)
    model = FactorScores(settings={"case_id": "patient", "repeats": "mean"}).set_output(transform="pandas")
    scores = model.fit_transform(table)
    assert (len(model.result_.scores), list(scores.index)) == (60, list(table.index))
    np.testing.assert_allclose(scores.iloc[[5]], model.transform(table.iloc[[5]]))
    np.testing.assert_allclose(scores.groupby(np.arange(120) // 2).mean(), model.result_.scores, atol=1e-9)


@pytest.mark.native
def test_the_transformer_keeps_a_row_for_a_surveys_wordings():
    from attrclust.sklearn import FactorScores

    table = pd.read_csv(INPUTS / "qualtrics.csv")
    model = FactorScores().fit(table)
    with pytest.warns(UserWarning, match="No answers were read in 2 rows"):
        scores = model.transform(table)
    assert not scores[:2].any()
    np.testing.assert_allclose(scores[2:], model.result_.transform(table))


@pytest.mark.native
def test_a_persons_rows_are_not_joined_partition_by_partition():
    import dask.dataframe

    table = latent_table(0, 120, 6, 2).assign(patient=np.arange(120) // 2)
    with refused("bad-option", "in memory"):
        analyze(table, case_id="patient").transform(dask.dataframe.from_pandas(table, 7))


def test_a_sentence_keeps_the_ends_of_long_questions():
    stem = "Thinking about your most recent visit, how satisfied were you with the following?"
    table = latent_table(0, 200, 2, 1).set_axis([f"{stem} [Nurses]", f"{stem} [Parking]"], axis=1)
    summary = analyze(table).clusters()[0].summary
    assert (summary.count("…[Nurses]”"), summary.count("…[Parking]”"), summary.count("satisfied")) == (1, 1, 0)


def test_transform_scores_every_row_of_a_new_file():
    table = pd.DataFrame({"a": ["Average", "Fine", "Fine"] * 20, "b": ["u", "v", "v", "v"] * 15})
    rows = table.iloc[[0, *[1] * 11]]
    for new in (rows, rows[::-1]):
        np.testing.assert_allclose(
            analyze(table).transform(new.to_csv(index=False).encode()), analyze(table).transform(new)
        )


def test_a_matrix_takes_its_own_settings_back_and_wants_its_rows_in_order():
    matrix = latent_table(0, 100, 4, 2).corr()
    assert analyze_correlation(matrix, **analyze_correlation(matrix, factors=3).settings).factors == 3
    with refused("bad-matrix", "another order"):
        analyze_correlation(matrix.set_axis(matrix.index[::-1]))


@pytest.mark.native
@pytest.mark.parametrize("method", ["paper", "hierarchical"])
def test_a_pickled_transformer_keeps_no_rows_and_still_transforms(method):
    from attrclust.sklearn import FactorScores

    def fitted(rows):
        table = latent_table(0, rows, 8, 2, True, 0.02).assign(patient_id=[f"secret{i}" for i in range(rows)])
        return table, FactorScores(method=method).fit(table.set_index("patient_id", drop=False))

    table, model = fitted(5000)
    content = pickle.dumps(model)
    assert b"secret" not in content
    assert not any(value.tobytes() in content for value in np.sort(table["v00"].dropna())[10:-10:50])
    assert len(content) < 1.1 * len(pickle.dumps(fitted(500)[1]))
    again = pickle.loads(content)
    np.testing.assert_allclose(again.transform(table), model.transform(table))
    assert again.result_.to_json() == model.result_.to_json()
    assert len(model.result_.scores) > 4000
    with refused("no-rows", "keeps none"):
        _ = again.result_.scores


def test_membership_gives_each_columns_cluster():
    table = questionnaire(0, (3, 3)).assign(other=np.random.default_rng(1).normal(size=400))
    homes = analyze(table, method="hierarchical", names={"A": ["a1", "a2", "a3"]}).membership
    assert (list(homes.index), list(homes[:3]), homes[3:6].nunique()) == (list(table), ["A"] * 3, 1)
    assert list(homes.isna()) == [False] * 6 + [True]
