"""Measures the page and the library beside their baselines, and prints the table of docs/speed.md.

Arguments: which lines (the main ones by default, or "all"), and CSV files of real ratings.
"""

import sys
import tempfile
from functools import partial
from pathlib import Path
from statistics import median

import numpy as np
import pandas as pd
import pyreadstat

import attrclust
from sitebuild.project import DIST
from tests.benchmarks import timers
from tests.support.browsing import chromium
from tests.support.serving import serving
from tests.support.simulated import latent_table, questionnaire

RELEASE = "93f8aa3"


def tall(*more):
    return latent_table(0, 100_000, 50, 10, *more)


def people():
    """20,000 people with 50 measures each: a million values."""
    return latent_table(0, 20_000, 50, 10).rename_axis("patient_id").reset_index()


def many_classes():
    """Ten measurements, and five columns of codes such as diagnoses."""
    codes = np.random.default_rng(0).integers(600, size=(5, 3_000))
    columns = {f"code{place}": [f"k{code}" for code in column] for place, column in enumerate(codes)}
    return latent_table(0, 3_000, 10, 3).assign(**columns)


def analysis(table, **options):
    return attrclust.analyze(table, method="hierarchical", **options)


TABLES = {
    "mixed": lambda: tall(True),
    "gappy": lambda: tall(True, 0.03),
    "numeric": tall,
    "standard scores": lambda: ((tall() - 50) / 10).round(3),
    "answers from 1 to 5": lambda: ((tall() - 50) / 9 + 3).round().clip(1, 5).astype(int),
    "wide": lambda: latent_table(0, 2_000, 300, 30),
    "a row a person": people,
    "a row a measurement": lambda: (
        people().melt("patient_id", var_name="test").sort_values("patient_id", kind="stable")
    ),
    "million": lambda: latent_table(0, 1_000_000, 50, 10, True),
    "1,000": lambda: latent_table(0, 5_000, 1_000, 100),
    "2,000": lambda: latent_table(0, 5_000, 2_000, 200),
    "500 x 50": lambda: latent_table(0, 500, 50, 10),
    "3,000 x 135": lambda: latent_table(0, 3_000, 135, 27),
    "Simulated ratings": lambda: questionnaire(0, [5] * 5, 2_800),
}


def medians(runs):
    """Of numbers, or of each number among the readings."""
    if not isinstance(runs[0], dict):
        return median(runs)
    keys = [key for key, value in runs[0].items() if isinstance(value, int | float)]
    return {key: median(run[key] for run in runs) for key in keys}


def alternating(*measures, repeats=3):
    """Each measure's median. They take turns, so that a busy moment hits them alike."""
    rounds = [[measure() for measure in measures] for _ in range(repeats)]
    return [medians(runs) for runs in zip(*rounds, strict=True)]


def row(work, measured, baseline="", ratio="", target="", met=True):
    verdict = "" if met else ", **missed**"
    print(f"| {work} | {measured} | {baseline} | {ratio} | {target}{verdict} |", flush=True)


def versus(work, seconds, name, baseline, target=None):
    ratio = seconds / baseline
    cells = work, f"{seconds:.2f} s", f"{name}: {baseline:.2f} s", f"{ratio:.2f}x"
    if target is None:
        row(*cells)
    else:
        row(*cells, f"{target}x", ratio <= target)


def heap(readings):
    row("Its memory", f"{readings['heap'] / 1e6:.0f} MB", target="1 GB", met=readings["heap"] < 1e9)


class Bench:
    """A method for each line."""

    def __init__(self, browser, site, folder, ratings):
        self.browser, self.site, self.folder = browser, site, folder
        self.ratings = ratings or ["Simulated ratings", "500 x 50"]

    def file(self, name):
        if isinstance(name, Path):
            return name
        path = self.folder / f"{name}.csv"
        if not path.exists():
            TABLES[name]().to_csv(path, index=False)
        return path

    def page(self, name, **how):
        return partial(timers.in_page, self.browser, self.site, self.file(name), **how)

    def r(self, name):
        """With as many factors as the page finds."""
        return partial(timers.in_r, "pipeline.R", self.file(name), analysis(self.file(name)).factors)

    def to_checks_done(self, name, target, repeats=3):
        psych = partial(timers.in_r, "parallel.R", self.file(name))
        ours, r = alternating(self.page(name, moment="checked"), psych, repeats=repeats)
        versus(f"{getattr(name, 'name', name)}, to all checks done", ours["seconds"], "R psych", r, target)

    def to_the_picture(self, title, name, target):
        later, at_once, r = alternating(self.page(name), self.page(name, pause=0), self.r(name))
        versus(f"{title}, to the picture", later["seconds"], "R", r, target)
        versus("The same, chosen the moment the page is ready", at_once["seconds"], "later", later["seconds"], 1.2)

    def checked(self):
        for name in self.ratings:
            self.to_checks_done(name, 0.8)

    def large(self):
        self.to_checks_done("3,000 x 135", 0.6, repeats=2)

    def tall(self):
        self.to_the_picture("Tall, standard scores", "standard scores", 0.5)

    def wide(self):
        self.to_the_picture("Wide", "wide", 0.6)

    def long(self):
        long, wide = alternating(self.page("a row a measurement"), self.page("a row a person"), repeats=2)
        if long["columns"] != wide["columns"]:
            raise RuntimeError("The long table was not turned into the wide one.")
        versus("A long table of a million rows", long["seconds"], "as a wide table", wide["seconds"], 12)
        heap(long)

    def start(self):
        released = timers.release_site(RELEASE)
        with serving(released) as old_site:
            ours, before = alternating(
                partial(timers.cold_start, self.browser, self.site, DIST),
                partial(timers.cold_start, self.browser, old_site, released),
            )
        versus("Cold start to the Weather graph", ours["seconds"], RELEASE, before["seconds"], 1.1)
        fetched = f"{ours['bytes'] / 1e6:.1f} MB", f"{RELEASE}: {before['bytes'] / 1e6:.1f} MB"
        growth = ours["bytes"] / before["bytes"]
        row("Fetched until then, gzipped", *fetched, f"{growth:.3f}x", "1.05x", growth <= 1.05)
        first = f"{ours['first'] / 1e3:.0f} kB, {ours['usable']:.2f} s"
        row("First paint with the picker, gzipped", first, target="150 kB", met=ours["first"] < 150e3)

    def classes(self):
        unchecked = partial(timers.processor_seconds, analysis, many_classes())
        checked, plain = alternating(partial(unchecked, check=True), unchecked)
        versus("Five columns of 600 classes, checked, native", checked, "unchecked", plain, 3)

    def widest(self):
        table, results = latent_table(0, 1_000, 2_000, 200), []
        plain, to_json, checked = alternating(
            partial(timers.processor_seconds, lambda: results.append(analysis(table))),
            partial(timers.processor_seconds, lambda: results.pop().to_json()),
            partial(timers.processor_seconds, analysis, table, check=True),
            repeats=1,
        )
        versus("1,000 x 2,000, `to_json`, native", to_json, "the analysis", plain, 1)
        versus("The same, checked", checked, "unchecked", plain, 4)

    def export(self):
        folder = self.folder / "export"
        ours = timers.processor_seconds(analysis(latent_table(0, 300_000, 30, 6, True)).export, folder)
        pandas = sum(
            timers.processor_seconds(pd.read_csv(file).to_csv, file, index=False)
            for file in folder.glob("*.rows-of-data.csv")
        )
        versus("Every export of 300,000 x 30, native", ours, "pandas writing the same rows", pandas, 1.5)

    def polychoric(self):
        settings = '{"format": 1, "method": "hierarchical", "correlation": "polychoric"}'
        ratings = self.ratings[0]
        psych = partial(timers.in_r, "polychoric.R", self.file(ratings))
        ours, r = alternating(self.page(ratings, settings=settings), psych)
        name = getattr(ratings, "name", ratings)
        versus(f"{name}, polychoric, to the picture", ours["seconds"], "R `polychoric`", r, 1)

    def numbers(self):
        for name in ("numeric", "answers from 1 to 5"):
            ours, r = alternating(self.page(name), self.r(name))
            versus(f"Tall, {name}, to the picture", ours["seconds"], "R", r, 0.6)

    def paper(self):
        file = self.file("wide")
        native, page, r = alternating(
            partial(timers.native, file),
            self.page("wide", settings=timers.PAPER),
            partial(timers.in_r, "pipeline.R", file, attrclust.analyze(file).factors),
        )
        versus("Wide, the paper's method, browser", page["seconds"], "R", r, 1)
        versus("Wide, the paper's method, native", native, "R", r, 0.7)

    def formats(self):
        table, book, sav = latent_table(0, 100_000, 20, 4, True), self.folder / "a.xlsx", self.folder / "a.sav"
        table.to_excel(book, index=False)
        pyreadstat.write_sav(table, sav, row_compress=True)
        read_excel = partial(timers.seconds, pd.read_excel, book, engine="openpyxl")
        native, page, pandas = alternating(partial(timers.native, book), self.page(book), read_excel, repeats=1)
        versus("Workbook of 100,000 x 20, native", native, "`read_excel`", pandas, 0.5)
        versus("The same, browser", page["seconds"], "native `read_excel`", pandas)
        ours, theirs = alternating(partial(timers.native, sav), partial(timers.seconds, pyreadstat.read_sav, sav))
        versus("SPSS file of that size, native", ours, "pyreadstat", theirs, 2)

    def peers(self):
        for name, title in (("numeric", "Tall, numeric"), ("wide", "Wide")):
            file = self.file(name)
            factors = attrclust.analyze(file).factors
            for job in ("factor_analyzer", "varclushi"):
                ours, theirs = alternating(partial(timers.native, file), partial(timers.in_peer, job, file, factors))
                versus(f"{title}, native", ours, job, theirs, 1)

    def million(self):
        million, tall = alternating(self.page("million"), self.page("mixed"))
        versus("A million rows, browser", million["seconds"], "100,000 rows", tall["seconds"], 12)
        heap(million)
        row("Its longest pause of the page", f"{million['longest']:.0f} ms")

    def changes(self):
        [times] = alternating(partial(timers.level, self.browser, self.site, self.file("mixed")))
        versus("Another level of the tree, tall", times["level"], "first analysis", times["first"], 0.05)
        [times] = alternating(partial(timers.changes, self.browser, self.site, self.file("mixed")))
        versus("New threshold, tall", times["min_variance"], "first analysis", times["first"], 0.1)
        versus("New factor count, tall", times["factors"], "first analysis", times["first"], 0.1)
        row("Other rule", f"{times['calls']} calls to the engine", target="none", met=not times["calls"])

    def options(self):
        ways = {
            "ranked": self.page("mixed", settings='{"format": 1, "rank": true}'),
            "optimal coding": self.page("mixed", settings='{"format": 1, "nominal": "optimal"}'),
            "one-hot": self.page("mixed", settings='{"format": 1, "nominal": "one-hot"}'),
            "pairwise, 3% missing": self.page("gappy", settings='{"format": 1, "missing": "pairwise"}'),
        }
        plain, *others = alternating(self.page("mixed", settings=timers.PAPER), *ways.values())
        for way, ours in zip(ways, others, strict=True):
            versus(f"Tall, {way}, browser", ours["seconds"], "the paper's defaults", plain["seconds"])

    def attributes(self):
        ours = self.page("1,000")()
        row("1,000 columns, browser", f"{ours['seconds']:.1f} s")
        row("Its longest pause of the page", f"{ours['longest']:.0f} ms")
        row("2,000 columns, browser", f"{self.page('2,000')()['seconds']:.1f} s")
        row("The same, the paper's method", f"{self.page('2,000', settings=timers.PAPER)()['seconds']:.1f} s")


MAIN_LINES = ["checked", "large", "tall", "wide", "long", "start", "classes", "widest", "export"]
OTHER_LINES = ["polychoric", "numbers", "paper", "changes", "formats", "peers", "million", "options", "attributes"]
LINES = MAIN_LINES + OTHER_LINES


def main(arguments):
    ratings = [Path(word) for word in arguments if word.endswith(".csv")]
    lines = [word for word in arguments if not word.endswith(".csv")] or MAIN_LINES
    if lines == ["all"]:
        lines = LINES
    if not set(lines) <= set(LINES):
        sys.exit(f"Give all, or any of: {', '.join(LINES)}.")
    with tempfile.TemporaryDirectory() as scratch, chromium() as browser, serving(DIST) as site:
        print(f"Chromium {browser.version}\n\n| Work | Measured | Baseline | Ratio | At most |\n{'| --- ' * 5}|")
        bench = Bench(browser, site, Path(scratch), ratings)
        for line in lines:
            getattr(bench, line)()


if __name__ == "__main__":
    main(sys.argv[1:])
