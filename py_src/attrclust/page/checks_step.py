"""The last step of both methods: what the checks did, and what they found for each cluster."""

from ..base.aliases import Json
from ..base.notices import counted
from ..checks.certainty import CLEAR
from ..checks.stability import RECURS, STABLE
from ..checks.verdicts import WORDS
from ..exports.pictures.charts import MOST_ROWS, Axis, Bar, bar_chart
from ..exports.pictures.scene import colour_of
from ..presentation.tables import Tables
from ..run.clusters import Cluster
from ..run.firmness import certainty_of
from .steps import Step, first_rows

_PURPOSE = "The checks ask whether chance could give each cluster, and whether other rows would give it again."


def checks_step(tables: Tables, width: float) -> Step:
    run = tables.run
    if run.data.rows is None:
        return Step([_PURPOSE, "They need the rows, and a correlation matrix has none."])
    if not run.clusters():
        return Step([_PURPOSE, "Here there is no cluster to check."])
    if run.checks is None or not run.checks.summary:
        return Step([_PURPOSE, "They are not done yet. What they find will appear here."])
    clusters = run.clusters()
    sentences = [
        _chance(clusters, run.checks.summary["shuffles"]),
        _resampling(run.checks.summary["resamples"], certainty_of(run)),
        "A cluster holds up only if it passes both, is strong enough to measure one thing, and is explained neither "
        "by arithmetic nor by a cause that a caution names.",
    ]
    bars = [
        Bar(cluster.title, [(cluster.stability or 0, colour_of(cluster.colour))], WORDS[cluster.verdict])
        for cluster in clusters[:MOST_ROWS]
        if cluster.verdict
    ]
    limit = RECURS if certainty_of(run) else STABLE
    axis = Axis("Share of the cluster that comes back", percent=True, threshold=limit)
    picture = bar_chart("How much of each cluster comes back in the resamples", bars, axis, width)
    caption = f"To hold up, a cluster must reach the dashed line, at {limit:.0%}."
    return Step(sentences, picture=picture, caption=caption + first_rows(len(clusters), "clusters"))


def _chance(clusters: tuple[Cluster, ...], shuffles: int) -> str:
    idea = "Shuffling each column breaks every real link, and so shows what chance alone can give"
    if not shuffles:
        return f"{idea}; here the links are so strong that a formula rules chance out, and no shuffle was needed."
    doubtful = sum(bool(cluster.could_be_chance) for cluster in clusters)
    return (
        f"{idea}; by {shuffles} shuffles, {counted(doubtful, 'cluster') if doubtful else 'no cluster'} could be chance."
    )


def _resampling(resamples: int, certainty: Json | None) -> str:
    done = f"Then the analysis was repeated on {resamples} resamples, each drawn at random from the rows"
    if certainty is None:
        return f"{done}, to see how much of each cluster comes back."
    agreement = f"{done}; their clusters agree with these by {certainty['agreement']:.2f}, where 1 is the same"
    if certainty["clear"]:
        return f"{agreement}, so the grouping is clear."
    if certainty["agreement"] < CLEAR:
        return f"{agreement} and a clear grouping needs {CLEAR}."
    return f"{agreement}, but other doubts keep the grouping from being clear."
