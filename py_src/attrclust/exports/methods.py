"""What a paper needs to say of a run: a methods paragraph, the citation, and the lines that repeat it."""

import shlex

from ..base.notices import counted, listing, quote
from ..base.settings import OPTIONS, load
from ..base.version import __version__
from ..methods.hierarchical.evidence import WEAKEST
from ..methods.hierarchical.search import ALIKE, DISTINCT
from ..pipeline.run import Run

CITATION = (
    "Gniazdowski, Z. (2024). New Approach to Clustering Random Attributes. Zeszyty Naukowe WWSI, 31. "
    "doi:10.26348/znwwsi.31.41"
)
_CODINGS = {
    "ordinal": "ordinal levels by position",
    "cardinality": "nominal classes by their size",
    "one-hot": "nominal classes as 0/1 attributes",
    "optimal": "nominal classes by the values that maximise their squared correlations with the other columns",
    "multi-choice": "multiple choices as 0/1 attributes",
    "ranking": "rankings by the place of each choice",
}
_MISSING = {
    "drop": "Rows with a missing value were dropped.",
    "pairwise": "Each correlation used the rows complete for its pair of columns.",
    "class": "Missing values formed a class of their own, or were replaced by the mean.",
}
_RULES = {
    "absolute": "more than half of its variance (absolute rule)",
    "relative": "more than half of its reproduced variance (relative rule)",
}


def _paper(run: Run) -> str:
    settings = run.settings
    chosen = f"the fewest that reproduce more than {settings.min_variance:.0%} of every attribute's variance"
    if settings.factors:
        chosen = "a number set in advance"
    elif settings.factor_rule == "parallel":
        chosen = "as chosen by parallel analysis at the 95th percentile"
    return (
        f"{counted(run.factors, 'principal component')} {'was' if run.factors == 1 else 'were'} kept, {chosen}, and "
        f"rotated by varimax with Kaiser normalisation. An attribute joined the factor that held "
        f"{_RULES[settings.rule]}; two or more form a cluster."
    )


def _hierarchical(run: Run) -> str:
    chosen = run.solution.facts()["tree"]["chosen"]
    other = (
        f" The analyst chose the level with {counted(run.factors, 'cluster')} of the nested tree round that solution."
    )
    return (
        "attributes with no link beyond chance were set aside, and the rest were joined by Ward's method on the "
        "congruence of their rows of correlations. At each cut of the tree, every attribute moved to the group on "
        "whose latent it loaded most, and the cut was taken that best matched the correlations left by one general "
        f"factor. Groups were split where the latents of their halves correlated under {DISTINCT}, and joined where "
        f"theirs correlated over {ALIKE} or could not be told apart; members loading under {WEAKEST}, or not beyond "
        f"chance, were left out. This gave {counted(chosen, 'cluster')}.{other * (run.factors != chosen)} "
        "A cluster's score is the first principal component of its members."
    )


_METHODS = {
    "paper": ("the method of Gniazdowski (2024)", _paper),
    "hierarchical": ("a hierarchical method for variables", _hierarchical),
}


def citation(run: Run) -> str:
    """The paper is credited with its own method only."""
    return CITATION if run.settings.method == "paper" else f"attrclust {__version__} [computer software]."


def methods_paragraph(run: Run) -> str:
    settings = run.settings
    name, steps = _METHODS[settings.method]
    sentences = [f"Attributes were clustered by {name}, using attrclust {__version__}."]
    if about := run.about:
        codings = list({attribute.column: attribute.coding for attribute in run.attributes}.values())
        sentences.append(
            f"The analysis used {about.used:,} of {counted(about.read, 'row')} and "
            f"{len(codings):,} of {counted(len(about.columns), 'column')}, which gave "
            f"{counted(len(run.attributes), 'attribute')}."
        )
        sentences += [_MISSING[about.missing]] if about.missing else []
        sentences += [f"Rows were weighted by {quote(settings.weights)}."] if settings.weights else []
        used = [
            f"{text} ({counted(codings.count(coding), 'column')})"
            for coding, text in _CODINGS.items()
            if coding in codings
        ]
        sentences += [f"Coding was as follows: {'; '.join(used)}."] * bool(used)
    kind = "Spearman correlations" if settings.rank else "Pearson correlations"
    if settings.correlation == "polychoric":
        kind = "polychoric, polyserial or Pearson correlations, as suited each pair"
    if settings.rank and not settings.rank_pairs and about and about.missing == "pairwise":
        kind = "correlations of each column's ranks"
    sentences.append(f"From the {kind}, {steps(run)}")
    if edited := [cluster.title for cluster in run.clusters() if cluster.edited]:
        sentences.append(f"The members of {listing(edited, 20)} were then changed by hand, and not checked.")
    if any(cluster.reliability for cluster in run.clusters()):
        sentences.append(
            "Reliability is Cronbach's alpha, with Feldt's interval, and McDonald's omega from one least-squares "
            "factor of the standardised items, with a delta-method interval."
        )
    if run.checks and run.checks.summary["shuffles"]:
        effort = run.checks.summary
        sentences.append(
            f"Each cluster's strongest link between columns was compared with the strongest in {effort['shuffles']} "
            f"tables with permuted columns, and its stability is the mean Jaccard index over {effort['resamples']} "
            f"bootstrap resamples ({effort['rows']:,} rows, seed {settings.seed})."
        )
    return " ".join(sentences)


def flag(key: str, value: object, joint: str) -> str:
    name = key.replace("_", "-")
    return f"--{name}" if value is True else f"--no-{name}" if value is False else f"--{name}{joint}{value}"


def repeat_lines(run: Run, file: str) -> tuple[str, str]:
    """The Python and the shell that repeat the run. The shell needs settings.json for what no flag can say."""
    default = load(method=run.asked.method).to_dict() | {"method": OPTIONS["method"].default}
    asked = run.asked.to_dict() | {"check": run.checks is not None}
    changed = {key: value for key, value in asked.items() if key != "known_columns" and value != default.get(key)}
    arguments = ", ".join([repr(file), *(f"{key}={value!r}" for key, value in changed.items())])
    words = ["attrclust", "./" * file.startswith("-") + file]
    flags = {key: value for key, value in changed.items() if not isinstance(value, dict | list)}
    if len(flags) < len(changed):
        words += ["--settings", "settings.json"]
    words += [flag(key, value, "=") for key, value in flags.items()]
    return f"import attrclust\nresult = attrclust.analyze({arguments})", shlex.join(words)
