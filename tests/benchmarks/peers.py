"""Runs in the peers' own environment. Arguments: the job, then a file and a factor count, or a folder."""

import sys
import time
import warnings
from pathlib import Path

import pandas as pd
from factor_analyzer import FactorAnalyzer
from varclushi import VarClusHi


def clusters(table):
    model = VarClusHi(table, maxeigval2=1, maxclus=None)
    model.varclus()
    return [list(cluster.clus) for cluster in model.clusters.values()]


def seconds(job, file, factors):
    start = time.perf_counter()
    table = pd.read_csv(file)
    if job == "varclushi":
        clusters(table)
    else:
        FactorAnalyzer(int(factors), rotation="varimax", method="principal").fit(table)
    return time.perf_counter() - start


def groups(file):
    """Nominal columns go in as 0/1 attributes, since varclushi takes numbers only."""
    table = pd.get_dummies(pd.read_csv(file), prefix_sep=">", dtype=float)
    return [f"{name.partition('>')[0]}={number}" for number, names in enumerate(clusters(table)) for name in names]


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    if sys.argv[1] == "groups":
        for path in sorted(Path(sys.argv[2]).iterdir()):
            print(path.name, *groups(path))
    else:
        print(seconds(*sys.argv[1:]))
