"""Seeded tables whose true structure is known."""

import numpy as np
import pandas as pd


def classes_of(values, count, rng):
    """Cut values into classes whose sizes and names say nothing of their order."""
    shares = rng.dirichlet(np.full(count, 4.0))
    cuts = np.quantile(values, shares.cumsum()[:-1])
    return np.array([f"c{i}" for i in rng.permutation(count)])[np.searchsorted(cuts, values)]


def planted(seed, rows=500, loadings=(0.75, 0.9), classes=(3, 5), u_shaped=False):
    """Four groups of two numeric and three nominal columns, and four noise columns. Also each column's group.

    With ``u_shaped``, the last nominal column of each group follows the distance from the latent's middle.
    """
    rng = np.random.default_rng([seed, rows])
    columns, groups = {}, {}
    for group in range(4):
        latent = rng.standard_normal(rows)
        for position in range(5):
            loading = rng.uniform(*loadings)
            values = loading * latent + np.sqrt(1 - loading**2) * rng.standard_normal(rows)
            if position >= 2:
                bent = np.abs(values) if u_shaped and position == 4 else values
                values = classes_of(bent, rng.integers(classes[0], classes[1] + 1), rng)
            name = f"g{group}_{'num' if position < 2 else 'nom'}{position}"
            columns[name], groups[name] = values, group
    for position in range(4):
        values = rng.standard_normal(rows)
        name = f"noise{position}"
        columns[name] = values if position < 2 else classes_of(values, rng.integers(classes[0], classes[1] + 1), rng)
        groups[name] = 4 + position
    return pd.DataFrame(columns), groups


def noise(seed, rows=500):
    """Twelve independent columns, half of them nominal."""
    rng = np.random.default_rng([seed, rows, 1])
    numeric = {f"num{i}": rng.standard_normal(rows) for i in range(6)}
    nominal = {f"nom{i}": classes_of(rng.standard_normal(rows), rng.integers(3, 6), rng) for i in range(6)}
    return pd.DataFrame(numeric | nominal)


def latent_table(seed, rows, columns, latents, nominal=False, missing=0.0):
    """Column i loads 0.6 to 0.9 on latent i mod ``latents``. With ``nominal``, the second half are classes."""
    rng = np.random.default_rng([seed, 2])
    factors, table = rng.standard_normal((latents, rows)), {}
    for i in range(columns):
        loading = rng.uniform(0.6, 0.9)
        values = loading * factors[i % latents] + np.sqrt(1 - loading**2) * rng.standard_normal(rows)
        if nominal and i >= columns // 2:
            column = pd.Series(classes_of(values, rng.integers(3, 7), rng), dtype=object)
        else:
            column = pd.Series((50 + 10 * values).round(3))
        table[f"v{i:02}"] = column.mask(rng.random(rows) < missing) if missing else column
    return pd.DataFrame(table)


def questionnaire(seed, sizes, rows=400, link=0.3, loadings=(0.6, 0.8)):
    """Answers from 1 to 5 to scales of these sizes, whose traits correlate by ``link``. Items are named a1, a2, b1…"""
    rng, table = np.random.default_rng([seed, 3]), {}
    general = rng.standard_normal(rows)
    for scale, size in zip("abcdefghijklmnopqrstuvwxyz", sizes, strict=False):
        trait = np.sqrt(link) * general + np.sqrt(1 - link) * rng.standard_normal(rows)
        for item in range(1, size + 1):
            loading = rng.uniform(*loadings)
            values = loading * trait + np.sqrt(1 - loading**2) * rng.standard_normal(rows)
            table[f"{scale}{item}"] = np.clip((3 + 1.1 * values).round(), 1, 5).astype(int)
    return pd.DataFrame(table)


def scales_of(table):
    return [sorted(name for name in table if name[0] == scale) for scale in sorted({name[0] for name in table})]


def with_noise(seed):
    """Two planted groups among twenty columns of noise. Also each column's group."""
    table, groups = planted(seed)
    real = table[[name for name in table if groups[name] < 2]]
    unrelated = pd.concat([noise(seed).add_prefix("a"), noise(seed + 10**6).add_prefix("b").iloc[:, 2:10]], axis=1)
    truth = {name: groups[name] for name in real} | {name: group for group, name in enumerate(unrelated, 2)}
    return pd.concat([real, unrelated], axis=1), truth


def split_questionnaire(seed, rows=500, swapped=False, **options):
    """Four scales of five, answered by so many women and as many men. The men's a1 and b1 may be ``swapped``."""
    table = questionnaire(seed, (5, 5, 5, 5), 2 * rows, **options)
    if swapped:
        table.loc[rows:, ["a1", "b1"]] = table.loc[rows:, ["b1", "a1"]].to_numpy()
    return table.assign(sex=["female"] * rows + ["male"] * rows)


def patients(seed, rows=400, gaps=0.2):
    """A liver and a heart cluster, with skewed values, classes and gaps; three other predictors; and an outcome."""
    rng = np.random.default_rng(seed)
    liver, heart, age = rng.standard_normal((3, rows))

    def measured(trait):
        return 0.85 * trait + 0.5 * rng.standard_normal(rows)

    return pd.DataFrame(
        {
            "patient_id": 1000 * (seed + 1) + np.arange(rows),
            "died": (liver + age + rng.standard_normal(rows) > 0).astype(int),
            "age": (60 + 10 * age).round(),
            "arm": rng.choice(["drug", "placebo"], rows),
            "site": rng.choice(["north", "east", "west"], rows),
            "bili": np.exp(1.2 * measured(liver)).round(2),
            "ast": (100 + 20 * measured(liver)).round(1),
            "copper": np.where(rng.random(rows) < gaps, np.nan, (90 + 25 * measured(liver)).round()),
            "stage": np.array(["fatty", "fibrotic", "cirrhotic"])[np.digitize(measured(liver), [-0.5, 0.5])],
            "sbp": (135 + 15 * measured(heart)).round(),
            "dbp": (85 + 9 * measured(heart)).round(),
            "pulse": np.where(rng.random(rows) < gaps, np.nan, (75 + 9 * measured(heart)).round()),
        }
    )


def with_skippers(table, text, words=("Ei lainkaan", "Vähän", "Kohtalaisesti", "Paljon", "Erittäin paljon")):
    """Answers from 1 to 5 in words, by default of no known language. A fifth of the people mostly give ``text``."""
    rng = np.random.default_rng(3)
    skips = (rng.random((len(table), 1)) < 0.2) & (rng.random(table.shape) < 0.7)
    return table.map(lambda answer: words[answer - 1]).mask(skips, text)
