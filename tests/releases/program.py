"""A user's program: every name of docs/python.md, shell lines, links and messages from a host.

``python build.py freeze COMMIT`` runs it with that commit's engine, and keeps a copy of it beside what it saw. Add each
new public name here. It uses public names only, and records no wording.
"""

import dataclasses
import json
import re
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path

import numpy as np
import pandas as pd

import attrclust
import attrclust.hints
from attrclust.sklearn import ClusterFeatures, FactorScores, ShortlistSelector

CLINIC = next(path for folder in Path(__file__).parents if (path := folder / "data/inputs/clinic.csv").exists())
TABLES = (
    *("attributes", "class_values", "encoded", "correlation", "determination", "eigenvalues", "eigenvectors"),
    *("full_loadings", "full_variances", "cumulative_variances", "selection", "unrotated_loadings"),
    *("unrotated_variances", "loadings", "variances", "scores"),
)
WORDINGS = ("message", "reason", "summary", "label", "fix")
SAVED = {
    "default": {},
    "checked": {"nominal": "optimal", "rank": True, "check": True, "restarts": 2, "seed": 3, "rule": "relative"},
    "edited": {
        "missing": "pairwise",
        "factors": 3,
        "columns": {"urea": {"type": "excluded"}, "site": {"coding": "one-hot"}},
    },
    "hierarchical": {"method": "hierarchical", "correlation": "polychoric"},
    "named": {
        "method": "hierarchical",
        "names": {"Pressure": ["systolic", "diastolic"], "Kidney": ["creatinine", "urea"]},
        "moves": {"site": "urea"},
        "key": {"Pressure": ["systolic", "diastolic"], "Pain": ["pain", "analgesic"]},
        "min_answered": 0.6,
    },
    "answered": {
        "exclude": ["urea"],
        "no_answer": ["Severe"],
        "real_values": ["99"],
        "guess_by_structure": False,
        "columns": {"site": {"type": "excluded", "identifier": True}},
    },
    "built": {"method": "hierarchical", "hold_back": True, "confirm": True, "dropped": ["urea"]},
    "summed": {
        "scales": {"Pressure": ["systolic", "diastolic"]},
        "scoring": {"Pressure": {"sum": True, "answers": [0, 300]}},
    },
    "given": {
        "scales": {"Pressure": ["systolic", "diastolic"], "Kidney": ["creatinine", "urea"]},
        "where": {"systolic": {"min": 100}},
        "must_keep": ["urea"],
        "outcomes": ["pain"],
        "represent": {"systolic": "alone"},
        "labels": {"urea": "Urea"},
    },
}
LINKS = {
    "?sample=weather": ["--sample", "weather"],
    "?sample=breast-cancer&settings=%7B%22rank%22%3Atrue%7D&step=eigen&names=short": [
        "--sample=breast-cancer",
        "--rank",
    ],
    "?embed=1&sample=automobile&step=rules": ["--sample", "automobile"],
}
MESSAGES = [
    {"id": 1},
    {"id": "two", "name": "mine.csv", "settings": {"check": True, "nominal": "one-hot"}},
    {"id": 3, "settings": SAVED["named"]},
]


def plain(value):
    if isinstance(value, pd.DataFrame):
        return plain(value.head(8).to_dict("split") | {"shape": value.shape})
    if dataclasses.is_dataclass(value):
        return plain(vars(value))
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items() if key not in WORDINGS}
    if isinstance(value, list | tuple | np.ndarray):
        return [plain(item) for item in value]
    return round(float(value), 9) if isinstance(value, float) else value


def shell(*words, piped=None):
    done = subprocess.run([sys.executable, "-m", "attrclust", *map(str, words)], input=piped, capture_output=True)
    return done.returncode, done.stdout.decode(), done.stderr.decode()


def library(scratch):
    result = attrclust.analyze(CLINIC, {"rank": False}, nominal="optimal", check=True)
    frame = pd.read_csv(CLINIC, keep_default_na=False)
    result.export(scratch / "library")
    with warnings.catch_warnings(record=True) as warned:
        warnings.simplefilter("always")
        unseen = result.transform(frame.head(2).assign(site="elsewhere"))
    scores = FactorScores(nominal="one-hot", rank=True, min_variance=0.6, factors=2, settings={"seed": 1}).fit(frame)
    matrix = attrclust.analyze_correlation(result.correlation, 60, factor_rule="parallel")
    refusal = None
    try:
        attrclust.analyze(CLINIC, rnak=True)
    except attrclust.InputError as error:
        refusal = error.code
    return {
        "tables": {name: getattr(result, name) for name in TABLES},
        "columns": result.columns.drop(columns="reason"),
        "facts": [result.factors, result.criteria, result.adequacy, result.settings, type(result) is attrclust.Result],
        "notices": result.notices,
        "changes": [[c.rule, c.columns, c.cells, c.origin, c.undo.settings] for c in result.changes],
        "rules": [
            [
                result.clusters(rule),
                result.keep(rule),
                result.reduced(rule),
                sorted(result.graph(rule).edges(data=True)),
            ]
            for rule in (None, "absolute", "relative")
        ],
        "plot": type(result.plot("relative")).__name__,
        "notebook": "<svg" in result._repr_html_(),
        "transform": [result.transform(CLINIC), unseen, len(warned)],
        "files": {p.relative_to(scratch).as_posix(): p.stat().st_size > 0 for p in scratch.glob("library/**/*.*")},
        "heads": {p.name: p.read_text("utf-8-sig").splitlines()[0] for p in scratch.glob("library/**/*.csv")},
        "transformer": [scores.transform(frame)[:3], scores.get_feature_names_out(), scores.result_.scores],
        "matrix": json.loads(matrix.to_json()),
        "refusal": refusal,
        "version": isinstance(attrclust.__version__, str),
    }


def scales():
    result = attrclust.analyze(CLINIC, **SAVED["named"])
    scores = FactorScores(method="hierarchical").fit(pd.read_csv(CLINIC, keep_default_na=False))
    return {
        "tables": {name: getattr(result, name) for name in ("factor_correlations", "scale_scores", "loadings")},
        "heads": {name: dict.fromkeys(getattr(result, name), True) for name in ("reliability", "items")},
        "facts": [result.levels, result.key, result.keep()],
        "clusters": result.clusters(),
        "transformer": scores.result_.scores,
    }


def every_score(scratch):
    """With a faint cluster beside a strong one, since a release could withhold what the clinic's never lack."""
    rng = np.random.default_rng(0)
    traits = np.repeat(rng.normal(size=(1500, 2)), 3, axis=1) * np.repeat([1.5, 0.55], 3)
    table = pd.DataFrame(np.digitize(traits + rng.normal(size=(1500, 6)), [-1.5, -0.5, 0.5, 1.5]), columns=[*"abcxyz"])
    result = attrclust.analyze(table, method="hierarchical")
    result.export(scratch / "scores")
    return {
        "scores": result.scale_scores,
        "head": (scratch / "scores" / "scales.rows-of-data.csv").read_text("utf-8-sig").splitlines()[0],
    }


def tasks(scratch):
    table = pd.read_csv(CLINIC, keep_default_na=False)
    table = pd.concat([table.assign(wave="first"), table[::-1].assign(wave="second")]).drop(columns="patient_id")
    checked = attrclust.analyze(table, method="hierarchical", check=True, adjust_for=["site"], compare_by="wave")
    given = attrclust.analyze(CLINIC, **SAVED["given"])
    given.export(scratch / "tasks")
    return {
        "certainty": {name: checked.certainty[name] for name in ("clear", "alternatives")},
        "verdicts": [cluster.verdict for cluster in checked.clusters()],
        "facts": [checked.comparison, given.shortlist, given.fit, given.given],
        "tables": [given.score_correlations, given.latent_correlations, given.scale_scores],
        "links": [checked.hidden_links, checked.side_links],
        "model": [given.model_table(), given.model_table(CLINIC), ClusterFeatures().fit_transform(table)[:3]],
        "selected": ShortlistSelector().fit(table).get_feature_names_out(),
        "files": {path.name: True for path in (scratch / "tasks").glob("*.*")},
        "plot": type(given.plot(ax=given.plot().axes[0], turned=True)).__name__,
    }


def building():
    rng = np.random.default_rng(0)
    traits = np.repeat(rng.normal(size=(600, 2)), 4, axis=1) * [*[1.2] * 7, 0.4]
    table = pd.DataFrame(np.digitize(traits + rng.normal(size=(600, 8)), [-1.5, -0.5, 0.5, 1.5]), columns=[*"abcdwxyz"])
    result = attrclust.analyze(table, method="hierarchical", check=True, hold_back=True, confirm=True, dropped=["a"])
    return {
        "groups": [result.cores, result.membership.fillna("").to_dict(), [r["settings"] for r in result.readings]],
        "weak": [[item["attribute"], item["reasons"][0]["code"], item["alpha_without"]] for item in result.weak_items],
        "short": result.short_form(2, pinned=["b"]),
        "fit": {name: result.fit[name] for name in ("loadings", "rmsea_interval", "rows")},
        "misfit": [pair["columns"] for pair in result.fit["misfit"][:2]],
        "hints": dict.fromkeys(attrclust.hints.__all__, True),
    }


def shell_lines(scratch):
    pd.read_csv(CLINIC, keep_default_na=False).to_excel(scratch / "clinic.xlsx", sheet_name="Visits", index=False)
    (scratch / "saved.json").write_text('{"format": 1, "factors": 2}')
    book = shell(scratch / "clinic.xlsx", "--sheet", "Visits", "--settings", scratch / "saved.json", "--json")
    written = shell("--plot", scratch / "plot.png", "--out", scratch / "out", piped=CLINIC.read_bytes())
    code, _, told = shell(CLINIC, "--min-variance", "2")
    return {
        "flags": dict.fromkeys(re.findall(r"(?<=[ \[])--[a-z][a-z-]*[a-z]\b(?!-)", shell("--help")[1]), True),
        "workbook": [book[0], json.loads(book[1])],
        "written": [written[0], (scratch / "plot.png").exists(), (scratch / "out" / "report.html").exists()],
        "notices": dict.fromkeys(re.findall(r"^notice\[(.*?)\]", written[2], re.MULTILINE), True),
        "error": [code, told.partition(":")[0]],
    }


def observe():
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        parts = {"library": library, "tasks": tasks, "shell": shell_lines, "every_score": every_score}
        return plain(
            {"scales": scales(), "building": building(), **{name: part(folder) for name, part in parts.items()}}
        )


def freeze(folder):
    """The page's answers are those of its engine, which the tests of each release show."""
    links = {link: json.loads(shell(*words, "--json")[1])["clusters"] for link, words in LINKS.items()}
    answers = [json.loads(attrclust.analyze(CLINIC, sent.get("settings")).to_json()) for sent in MESSAGES]
    page = {"links": plain(links), "messages": [[sent, plain(a)] for sent, a in zip(MESSAGES, answers, strict=True)]}
    (folder / "page.json").write_text(json.dumps(page))
    (folder / "observed.json").write_text(json.dumps(observe()))
    for name, options in SAVED.items():
        result = attrclust.analyze(CLINIC, **options)
        (folder / f"{name}.settings.json").write_text(json.dumps(result.settings))
        (folder / f"{name}.result.json").write_text(result.to_json())


if __name__ == "__main__":
    freeze(Path(sys.argv[1]))
