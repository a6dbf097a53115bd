"""Seeded tables with the faults of real clinical and survey data.

Each case takes a seed, and gives a DataFrame and the ``truth``. That maps each column to its group; a
column that belongs to no group has a group of its own. Unless said otherwise: 400 rows, items that load 0.55 to 0.8,
traits that correlate 0.3, and answers from 1 to 5. A name that ends in "r" is a negatively worded item.
"""

import numpy as np
import pandas as pd

CUTS = np.array([-1.3, -0.5, 0.4, 1.2])


def traits(rng, rows, count, correlation):
    matrix = np.full((count, count), correlation) + (1 - correlation) * np.eye(count)
    return rng.standard_normal((rows, count)) @ np.linalg.cholesky(matrix).T


def indicator(rng, trait, loading):
    return loading * trait + np.sqrt(1 - loading**2) * rng.standard_normal(len(trait))


def items(rng, sizes=(6, 6, 6, 6), rows=400, correlation=0.3, negative=0, loadings=(0.55, 0.8), latent=None):
    """Continuous items. The last ``negative`` of each group run against its trait."""
    latent = traits(rng, rows, len(sizes), correlation) if latent is None else latent
    columns, truth = {}, {}
    for group, size in enumerate(sizes):
        letter = chr(ord("A") + group)
        for i in range(size):
            turned = i >= size - negative
            name = f"{letter}{i + 1}{'r' * turned}"
            columns[name] = indicator(rng, latent[:, group], rng.uniform(*loadings)) * (-1 if turned else 1)
            truth[name] = letter
    return pd.DataFrame(columns), truth


def likert(frame, cuts=CUTS):
    return pd.DataFrame(1 + np.searchsorted(cuts, frame.to_numpy()), columns=frame.columns)


def with_noise(rng, frame, truth, count, prefix="x"):
    names = [f"{prefix}{i + 1}" for i in range(count)]
    noise = pd.DataFrame(rng.standard_normal((len(frame), count)), columns=names)
    return pd.concat([frame, noise], axis=1), truth | {name: name for name in names}


def some_rows(rng, frame, share):
    return rng.choice(len(frame), round(share * len(frame)), replace=False)


def negatives(frame):
    return [name for name in frame if name.endswith("r")]


# Controls


def clean(seed):
    frame, truth = items(np.random.default_rng(seed))
    return likert(frame), truth


def clean_balanced(seed):
    frame, truth = items(np.random.default_rng(seed), negative=3)
    return likert(frame), truth


def clean_one_scale(seed):
    frame, truth = items(np.random.default_rng(seed), (10,), negative=5)
    return likert(frame), truth


def clean_one_scale_positive(seed):
    frame, truth = items(np.random.default_rng(seed), (12,))
    return likert(frame), truth


def clean_labs(seed):
    """Three panels of four values, and eight unrelated values."""
    rng = np.random.default_rng(seed)
    return with_noise(rng, *items(rng, (4, 4, 4), correlation=0.1), 8)


# Response styles


def _acquiescence(seed, sizes, negative, deviation):
    rng = np.random.default_rng(seed)
    frame, truth = items(rng, sizes, negative=negative)
    return likert(frame + deviation * rng.standard_normal((len(frame), 1))), truth


def acquiescence(seed):
    """Yea-saying holds 11% of the variance of four balanced scales."""
    return _acquiescence(seed, (6, 6, 6, 6), 3, 0.35)


def acquiescence_strong(seed):
    """Yea-saying holds 20%."""
    return _acquiescence(seed, (6, 6, 6, 6), 3, 0.5)


def acquiescence_one_scale(seed):
    """One balanced scale of ten items, like Rosenberg's; yea-saying holds 6%."""
    return _acquiescence(seed, (10,), 5, 0.25)


def _straight(seed, sizes, negative, share, noise=0):
    rng = np.random.default_rng(seed)
    frame, truth = with_noise(rng, *items(rng, sizes, negative=negative), noise)
    frame, rows = likert(frame), some_rows(rng, frame, share)
    frame.iloc[rows] = np.repeat(rng.integers(1, 6, (len(rows), 1)), frame.shape[1], axis=1)
    return frame, truth


def straight_5(seed):
    return _straight(seed, (6, 6, 6, 6), 3, 0.05)


def straight_15(seed):
    return _straight(seed, (6, 6, 6, 6), 3, 0.15)


def straight_5_one_scale(seed):
    return _straight(seed, (10,), 5, 0.05)


def straight_10_one_scale(seed):
    return _straight(seed, (10,), 5, 0.10)


def straight_10_unrelated(seed):
    """Three scales and six unrelated questions; 10% give one answer throughout."""
    return _straight(seed, (6, 6, 6), 2, 0.10, noise=6)


def _wording(seed, sizes, negative):
    rng = np.random.default_rng(seed)
    frame, truth = items(rng, sizes, negative=negative)
    frame[negatives(frame)] += 0.5 * rng.standard_normal((len(frame), 1))
    return likert(frame), truth


def wording_one_scale(seed):
    return _wording(seed, (10,), 5)


# Skew


def difficulty_binary(seed):
    """One trait, 16 yes/no items: half are endorsed by about 85%, half by about 15%."""
    rng = np.random.default_rng(seed)
    frame, truth = items(rng, (16,), rows=1000, loadings=(0.65, 0.85))
    return (frame > np.repeat([-1.0, 1.0], 8) + rng.normal(0, 0.2, 16)).astype(int), truth


def difficulty_spread(seed):
    """One trait, 12 strong yes/no items evenly spread in difficulty, as in a scale of daily activities."""
    rng = np.random.default_rng(seed)
    frame, truth = items(rng, (12,), rows=600, loadings=(0.8, 0.92))
    return (frame > np.linspace(-1.4, 1.4, 12)).astype(int), truth


def floor_symptoms(seed):
    """Three scales scored 0 to 3; from 40% to 93% answer 0."""
    rng = np.random.default_rng(seed)
    frame, truth = items(rng, (7, 7, 7), correlation=0.5, loadings=(0.65, 0.85))
    frame -= rng.uniform(-0.25, 1.5, frame.shape[1])
    return likert(frame, [0, 0.7, 1.3]) - 1, truth


# Structure


def _correlated(seed, correlation, rows):
    frame, truth = items(np.random.default_rng(seed), rows=rows, correlation=correlation)
    return likert(frame), truth


def correlated_60(seed):
    return _correlated(seed, 0.6, 400)


def correlated_80(seed):
    return _correlated(seed, 0.8, 400)


def _doublets(seed, sizes, pairs):
    rng = np.random.default_rng(seed)
    frame, truth = items(rng, sizes, loadings=(0.5, 0.7))
    for first, second in pairs:
        shared = rng.standard_normal(len(frame))
        frame[first] += shared
        frame[second] += shared
    return likert(frame / frame.std()), truth


def near_duplicates(seed):
    """One pair of reworded items (r about 0.65) in each of three scales."""
    return _doublets(seed, (8, 8, 8), [("A1", "A2"), ("B1", "B2"), ("C1", "C2")])


def near_duplicates_one_scale(seed):
    return _doublets(seed, (10,), [("A1", "A2"), ("A3", "A4")])


def unequal_correlated(seed):
    frame, truth = items(np.random.default_rng(seed), (12, 6, 3, 2), correlation=0.6)
    return likert(frame), truth


def two_item_groups(seed):
    """Fourteen scales of two items, like the Brief COPE."""
    frame, truth = items(np.random.default_rng(seed), (2,) * 14, loadings=(0.7, 0.85))
    return likert(frame), truth


def two_item_five(seed):
    """Five scales of two items, like the TIPI."""
    frame, truth = items(np.random.default_rng(seed), (2,) * 5, negative=1, loadings=(0.6, 0.8))
    return likert(frame), truth


def rows_100(seed):
    return _correlated(seed, 0.3, 100)


# Rows that are not one population


def _labs(rng, rows=400):
    return with_noise(rng, *items(rng, (4, 4, 4), rows=rows, correlation=0.1), 8)


def confounder_sex(seed):
    """Five unrelated values differ by sex (d = 1.2 to 1.8). Sex is in the table."""
    rng = np.random.default_rng(seed)
    frame, truth = _labs(rng)
    male = rng.integers(0, 2, len(frame))
    for i in range(1, 6):
        frame[f"x{i}"] += rng.uniform(1.2, 1.8) * male
    return frame.assign(sex=np.where(male, "male", "female")), truth | {"sex": "sex"}


def batch(seed):
    """Four batches shift every value (deviation 0.7). The batch is in the table."""
    rng = np.random.default_rng(seed)
    frame, truth = _labs(rng)
    labels = rng.integers(0, 4, len(frame))
    frame += rng.normal(0, 0.7, (4, frame.shape[1]))[labels]
    return frame.assign(site=np.array(["north", "south", "east", "west"])[labels]), truth | {"site": "site"}


def _repeated(seed):
    rng = np.random.default_rng(seed)
    people, truth = _labs(rng, 40)
    person = np.repeat(np.arange(40), 10)
    frame = people.iloc[person].reset_index(drop=True)
    return frame + 0.5 * rng.standard_normal(frame.shape), truth, person


def repeated_rows(seed):
    """Forty people with ten visits each, and their identifier."""
    frame, truth, person = _repeated(seed)
    return frame.assign(patient_id=[f"P{i:03}" for i in person]), truth


# Laboratory values


def log_normal(seed):
    frame, truth = _labs(np.random.default_rng(seed))
    return np.exp(1.2 * frame), truth


def typos(seed):
    """One cell in 200 has slipped a decimal place."""
    rng = np.random.default_rng(seed)
    frame, truth = _labs(rng)
    return (100 + 15 * frame) * np.where(rng.random(frame.shape) < 0.005, 10, 1), truth


def outlying_rows(seed):
    """Four very ill patients (1%) lie 5 to 8 deviations out in five otherwise unrelated values."""
    rng = np.random.default_rng(seed)
    frame, truth = _labs(rng)
    frame.loc[some_rows(rng, frame, 0.01), ["x1", "x2", "x3", "x4", "x5"]] += rng.uniform(5, 8, (4, 5))
    return frame, truth


def zero_inflated(seed):
    """Counts with 50% extra zeros, drawn for each cell on its own."""
    rng = np.random.default_rng(seed)
    frame, truth = _labs(rng)
    return pd.DataFrame(
        rng.poisson(np.exp(1 + 0.7 * frame)) * (rng.random(frame.shape) < 0.5), columns=frame.columns
    ), truth


def zero_rows(seed):
    """40% have no symptom at all, and score 0 on three otherwise separate scales."""
    rng = np.random.default_rng(seed)
    frame, truth = items(rng, (6, 6, 6), correlation=0.2)
    frame = likert(frame) - 1
    frame.iloc[some_rows(rng, frame, 0.4)] = 0
    return frame, truth


# Classes


def nominal_bridge(seed):
    """A diagnosis of four classes: one contrast follows trait A, the other trait B. It may sit with either."""
    rng = np.random.default_rng(seed)
    latent = traits(rng, 400, 3, 0.0)
    frame, truth = items(rng, (5, 5, 5), latent=latent)
    classes = (indicator(rng, latent[:, 0], 0.9) > 0) * 2 + (indicator(rng, latent[:, 1], 0.9) > 0)
    return likert(frame).assign(diagnosis=np.array(["pale", "blue", "sour", "warm"])[classes]), truth | {
        "diagnosis": "A"
    }


ARTEFACTS = (
    *(straight_5, straight_15, straight_5_one_scale, straight_10_one_scale, straight_10_unrelated),
    *(acquiescence, acquiescence_strong, acquiescence_one_scale, wording_one_scale),
    *(difficulty_binary, difficulty_spread, confounder_sex, batch, near_duplicates_one_scale, repeated_rows),
)
CLEAN = (
    *(clean, clean_balanced, clean_one_scale, clean_one_scale_positive, clean_labs, floor_symptoms, correlated_60),
    *(unequal_correlated, two_item_groups, two_item_five, rows_100, log_normal, zero_inflated, nominal_bridge),
)
