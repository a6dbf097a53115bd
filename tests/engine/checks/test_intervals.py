"""The 95% intervals of alpha and omega hold the true value, also for skewed and rare answers."""

import pickle

import numpy as np
import pandas as pd
import pytest

from attrclust.base.settings import load
from attrclust.checks.influence import ItemAnswers, item_answers
from attrclust.checks.reliability import reliability
from attrclust.pipeline.stages import Pipeline
from attrclust.run.saving import without_rows
from tests.support.simulated import latent_table

CUTS = {"rare": [1.28], "skewed": [0.52, 1.04, 1.48, 2.05], "even": [-1.4, -0.5, 0.5, 1.4]}


def answers(rng, kind, rows):
    return np.digitize(0.75 * rng.standard_normal(rows) + 0.66 * rng.standard_normal((5, rows)), CUTS[kind]) * 1.0


@pytest.mark.parametrize(("kind", "gaps"), [("rare", 0), ("skewed", 0), ("skewed", 0.15)])
def test_coverage(kind, gaps):
    rng = np.random.default_rng(0)
    everyone = answers(rng, kind, 200_000)
    truth = reliability(np.corrcoef(everyone), everyone.std(axis=1), None)[0]
    covered = []
    for _ in range(250):
        values = np.where(rng.random((5, 250)) < gaps, np.nan, answers(rng, kind, 250))
        correlation, deviations = pd.DataFrame(values.T).corr().to_numpy(), np.nanstd(values, axis=1)
        figures = reliability(correlation, deviations, 250 * (1 - gaps) ** 2, ItemAnswers(values))[0]
        (a, b), (c, d) = figures.alpha_interval, figures.omega_interval
        covered.append([a < truth.alpha < b, c < truth.omega < d])
    assert (np.mean(covered, axis=0) >= 0.92).all()
    assert (np.mean(covered, axis=0) < 0.995).all()


def test_even_ratings_keep_the_intervals_of_normal_theory():
    values = answers(np.random.default_rng(0), "even", 400)
    given = np.corrcoef(values), values.std(axis=1), 400
    assert reliability(*given, ItemAnswers(values)) == reliability(*given)


def test_a_run_widens_them_and_keeps_them_without_its_rows():
    values = answers(np.random.default_rng(0), "rare", 400)
    run = Pipeline(pd.DataFrame(values.T).add_prefix("q")).run(load(method="hierarchical"))
    given = np.corrcoef(values), values.std(axis=1), 400
    widened, normal = reliability(*given, ItemAnswers(values))[0], reliability(*given)[0]
    assert widened.alpha_interval[0] < normal.alpha_interval[0] - 0.02
    for kept in (run, pickle.loads(pickle.dumps(without_rows(run)))):
        assert kept.clusters()[0].reliability.alpha_interval == pytest.approx(widened.alpha_interval)


def test_the_answers_of_a_tall_table_are_a_part_of_its_rows():
    table = latent_table(0, 12_000, 2, 1).assign(kind=np.resize(list("aabbc"), 12_000))
    sample = Pipeline(table).run(load(nominal="one-hot")).data.rows.encoding.sample
    values = item_answers(sample, [3, 1], np.array([1, -1])).values
    np.testing.assert_array_equal(values, [table["kind"][::3] == "b", -table["v01"][::3]])
