"""Judges the table for a model, the shortlist and the hidden links on other rows. Prints figures of docs/quality.md.

Arguments: folders of CSV files. One with a NAME.source.json, which lists its ``outcomes``, is also used for a model.
"""

import json
import sys
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import roc_auc_score
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

from attrclust import analyze
from attrclust.sklearn import ClusterFeatures
from tests.benchmarks.printing import row, table
from tests.support.simulated import noise

SPLITS = 5
FEW_ROWS = (130, 190, 250)
NOISE_TABLES = 100


def auc_and_width(train, test, outcome, every_column):
    features = ClusterFeatures(represent=dict.fromkeys(train, "all") if every_column else None)
    model = make_pipeline(features, StandardScaler(), LogisticRegression(max_iter=2000))
    model.fit(train, outcome[train.index])
    predictors = len(features._recipe.scores) + len(features._recipe.columns)
    return roc_auc_score(outcome[test.index], model.predict_proba(test)[:, 1]), predictors


def models(files):
    table("Table", "AUC, all columns", "AUC, the model's table", "Share of the columns")
    means = []
    for file in files:
        outcomes = json.loads(file.with_suffix(".source.json").read_bytes())["outcomes"]
        data = pd.read_csv(file).dropna(subset=outcomes[0])
        outcome, data = data[outcomes[0]] == data[outcomes[0]].mode()[0], data.drop(columns=outcomes)
        figures = []
        for seed in range(SPLITS):
            train = data.sample(frac=0.5, random_state=seed)
            whole, ours = (auc_and_width(train, data.drop(train.index), outcome, every) for every in (True, False))
            figures.append([whole[0], ours[0], ours[1] / whole[1]])
        means.append(np.mean(figures, axis=0))
        row(file.stem, *(f"{figure:.3f}" for figure in means[-1]))
    row("Mean", *(f"{figure:.3f}" for figure in np.mean(means, axis=0)))


def delivered(train, test, shortlist):
    """For each dropped column of numbers, the R squared in the test rows of a plain regression on the kept ones."""
    x = pd.get_dummies(pd.concat([train, test])[shortlist["kept"]], dtype=float)
    x = x.fillna(x[: len(train)].mean()).fillna(0).assign(intercept=1.0)
    shares = []
    for name in train[list(shortlist["dropped"])].select_dtypes("number"):
        known, new = train[name].dropna(), test[name].dropna()
        predicted = x.loc[new.index] @ np.linalg.lstsq(x.loc[known.index], known, rcond=1e-8)[0]
        shares.append((shortlist["dropped"][name], 1 - ((new - predicted) ** 2).mean() / new.var()))
    return shares


def shortlists(files):
    table("Shortlist, on 130 to 250 rows", "Dropped", "Median promised", "Median in new rows", "Under one half")
    tables = [data for file in files if len(data := pd.read_csv(file)) >= 400 and data.shape[1] <= 140]
    for title, cross_validate in (("Cross-validated", True), ("By the adjusted R²", False)):
        shares = []
        for data in tables:
            for rows in FEW_ROWS:
                train = data.sample(rows, random_state=rows)
                result = analyze(train, method="hierarchical", cross_validate=cross_validate)
                shares += delivered(train, data.drop(train.index), result.shortlist)
        promised, new = np.transpose(shares)
        row(title, len(new), f"{np.median(promised):.2f}", f"{np.median(new):.2f}", f"{np.mean(new < 0.5):.0%}")
    print(f"\n{len(tables)} tables.")


def false_links():
    tables = (noise(seed, (50, 150, 500)[seed % 3]) for seed in range(NOISE_TABLES))
    listed = sum(bool(analyze(data, method="hierarchical", check=True).hidden_links) for data in tables)
    print(f"\nNoise tables with a hidden link: {listed} of {NOISE_TABLES}.")


def main(*folders):
    warnings.simplefilter("ignore")
    files = sorted(file for folder in folders for file in Path(folder).glob("*.csv"))
    models([file for file in files if file.with_suffix(".source.json").exists()])
    shortlists(files)
    false_links()


if __name__ == "__main__":
    main(*sys.argv[1:])
