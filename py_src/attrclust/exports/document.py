"""The result as the JSON document that docs/formats.md describes."""

from dataclasses import asdict

import numpy as np

from ..base.aliases import Json
from ..encoding.attributes import Attribute
from ..methods.solution import RULES
from ..presentation.firm import overview
from ..presentation.hidden import hidden_pairs, side_links
from ..presentation.scale_figures import latent_correlations, scale_correlations, unknown_links
from ..run.clusters import Cluster, columns_to_keep
from ..run.firmness import certainty_of, cores_of
from ..run.notices import notices_of_run
from ..run.run import Run
from ..run.saving import settings_to_save
from ..tasks.given.findings import regrouping

FORMAT = 1


def document(run: Run, eigenvalues: bool = True, shortlist: bool = True) -> Json:
    """The page draws without the eigenvalues and the shortlist, which take seconds for a wide table."""
    spectrum, about = run.space.spectrum, run.data.about
    return {
        "format": FORMAT,
        "settings": settings_to_save(run).to_dict(),
        "source": about.source if about else {"kind": "correlation"},
        "rows": {
            "read": about.read if about else run.space.rows,
            "used": about.used if about else run.space.rows,
        },
        "columns": _columns(run),
        "changes": [change.to_dict() for change in about.changes] if about else [],
        "attributes": [_attribute(attribute, run.labels.get(attribute.name)) for attribute in run.attributes],
        "eigenvalues": spectrum.values.tolist() if eigenvalues else [],
        "criteria": spectrum.criteria() if eigenvalues else {},
        "factors": run.factors,
        "loadings": [] if run.preview else run.loadings.tolist(),
        "reproduced": run.solution.reproduced.tolist(),
        **run.solution.facts(),
        **(_cluster_correlations(run) if run.method == "hierarchical" and not run.preview else {}),
        **({"given": regrouping(run.given, run.space)} if run.given else {}),
        **({"fit": run.fit} if run.given or run.fit else {}),
        **({"comparison": run.comparison} if run.comparison else {}),
        **({"shortlist": run.shortlist.to_dict()} if shortlist else {}),
        **conclusions(run),
    }


def conclusions(run: Run) -> Json:
    """The part of the document that the checks change."""
    return {
        "clusters": {rule: [_cluster(cluster) for cluster in run.clusters(rule)] for rule in RULES},
        "keep": {rule: columns_to_keep(run.clusters(rule), run.attributes) for rule in RULES},
        **({"key": {rule: run.key(rule) for rule in RULES}} if run.settings.key else {}),
        **({"certainty": certainty} if (certainty := certainty_of(run)) else {}),
        **({} if cores_of(run) is None else {"cores": cores_of(run)}),
        **({"overview": told} if (told := overview(run)) else {}),
        **({} if (pairs := hidden_pairs(run)) is None else {"hidden_links": pairs, "side_links": side_links(run)}),
        "notices": [notice.to_dict() for notice in notices_of_run(run)],
        **({"checks": run.checks.summary} if run.checks and run.checks.summary else {}),
    }


def _cluster_correlations(run: Run) -> Json:
    """A cluster of one column's classes has no latent, and gets 0. A link that no rows tell of is null."""
    unknown = unknown_links(run)
    matrices = {"latent_correlations": latent_correlations(run), "score_correlations": scale_correlations(run)}
    return {
        name: np.where(unknown, np.array(None), np.nan_to_num(matrix)).tolist() for name, matrix in matrices.items()
    }


def _columns(run: Run) -> list[Json]:
    if run.data.about is None:
        return [{"name": a.name, "type": "numeric", "reason": "Given by its correlations."} for a in run.attributes]
    return [{key: value for key, value in c._asdict().items() if key != "question"} for c in run.data.about.columns]


def _attribute(attribute: Attribute, label: str | None) -> Json:
    classes = {"classes": [asdict(item) for item in attribute.classes]} if attribute.classes else {}
    return {
        "name": attribute.name,
        "short": attribute.short,
        "column": attribute.column,
        "coding": attribute.coding,
        **classes,
        **({"label": label} if label else {}),
    }


def _cluster(cluster: Cluster) -> Json:
    """Keys with no value, such as those that only the checks fill in, are left out."""
    fields = {key: value for key, value in vars(cluster).items() if value is not None or key == "alpha"}
    members = [{key: value for key, value in vars(m).items() if value is not None} for m in cluster.members]
    fields |= {part: dict(vars(fields[part])) for part in ("reliability", "scale") if part in fields}
    return {**fields, "caveat": cluster.caveat, "members": members}
