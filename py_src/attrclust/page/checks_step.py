"""The last step of both methods: what the checks did, and what they found for each cluster."""

from ..base.notices import counted
from ..checks.stability import STABLE
from ..exports.pictures.charts import MOST_ROWS, Axis, Bar, bar_chart
from ..exports.pictures.scene import colour_of
from ..results.tables import Tables
from .steps import Step, first_rows

_PURPOSE = "The checks ask whether chance could give each cluster, and whether other rows would give it again."


def checks_step(tables: Tables, width: float) -> Step:
    run = tables.run
    if run.rows is None:
        return Step([_PURPOSE, "They need the rows, and a correlation matrix has none."])
    if not run.clusters():
        return Step([_PURPOSE, "Here there is no cluster to check."])
    if run.checks is None or not run.checks.summary:
        return Step([_PURPOSE, "They are not done yet. What they find will appear here."])
    clusters, summary = run.clusters(), run.checks.summary
    doubtful = sum(bool(cluster.could_be_chance) for cluster in clusters)
    sentences = [
        "Shuffling each column breaks every real link, and shows how strong a cluster chance can make: "
        f"{doubtful or 'none'} of the {counted(len(clusters), 'cluster')} here could be chance.",
        f"Then the analysis was repeated on {summary['resamples']} resamples, each drawn at random from the rows, "
        "to see how much of each cluster comes back.",
    ]
    bars = [
        Bar(cluster.title, [(cluster.stability or 0, colour_of(cluster.colour))], cluster.caveat or "holds up")
        for cluster in clusters[:MOST_ROWS]
    ]
    axis = Axis("Share of the cluster that comes back", percent=True, threshold=STABLE)
    picture = bar_chart("How much of each cluster comes back in the resamples", bars, axis, width)
    caption = f"A cluster must reach the dashed line, at {STABLE:.0%}." + first_rows(len(clusters), "clusters")
    return Step(sentences, picture=picture, caption=caption)
