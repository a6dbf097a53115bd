"""A run's notices: those of its stages, as the checks bear them out, and those on settings that fit nothing."""

from ..base.notices import Notice, quoted
from ..checks.rivals.cautions import with_cautions
from ..methods.correlations import noise_notices
from ..tasks.given.findings import changed_names
from .firmness import found_titles
from .run import Run


def notices_of_run(run: Run) -> tuple[Notice, ...]:
    notices = [*_changed_names(run), *run.findings, *_of_scores(run), *run.tried.notices]
    if run.checks and run.checks.certainty:
        # Clusters that resamples agree on have withstood more noise than such notices warn of.
        withstood = noise_notices(run.space) if run.clusters() and run.checks.certainty.clear else []
        notices = with_cautions(notices, run.cautions, found_titles(run), withstood)
    if run.fit and run.fit["outcome"] not in ("fitted", "saturated"):
        notices.append(Notice("no-fit", run.fit["summary"], level="info"))
    return (*notices, *_of_idle_settings(run), *(run.checks.notices if run.checks else ()))


def _changed_names(run: Run) -> list[Notice]:
    if run.given or not run.settings.names:
        return []
    members = {cluster.name: {m.attribute for m in cluster.members} for cluster in run.clusters() if cluster.name}
    return changed_names(run.asked, members, {attribute.name for attribute in run.attributes})


def _of_scores(run: Run) -> list[Notice]:
    if not (run.given or run.settings.names or run.settings.scoring):
        return []
    notices = [notice for score in run.scores for notice in score.notices]
    titles = [score.title for score in run.scores]
    if idle := [name for name, _ in run.settings.scoring or () if name not in titles]:
        message = f"A scoring is set for {quoted(idle)}, and has no effect. The scales are {quoted(titles) or 'none'}."
        notices.append(Notice("unused-scoring", message))
    named = {cluster.name for cluster in run.clusters()}
    standardised = [score.title for score in run.scores if score.title in named and not score.rule.ends]
    if standardised and run.data.about:
        message = (
            f"The columns of {quoted(standardised)} do not share one answer scale, so each was standardised for the "
            "score. If they do share one, state its lowest and highest answer."
        )
        notices.append(Notice("standardised-scores", message, level="info"))
    return notices


def _of_idle_settings(run: Run) -> list[Notice]:
    notices, settings = [], run.settings
    attributes, names = {a.name for a in run.attributes}, {cluster.name for cluster in run.clusters()}
    if idle := [name for name, _ in settings.labels or () if name not in attributes]:
        message = f"The settings have a label for {quoted(idle)}, which is not in the picture. The label is kept."
        notices.append(Notice("unused-labels", message, level="info"))
    if not settings.saved_scales and (idle := [name for name in settings.dropped or () if name not in attributes]):
        message = f"{quoted(idle)} is to be dropped from its scale, but is not among the columns. Check the spelling."
        notices.append(Notice("unused-drops", message))
    if settings.scales is None and (idle := [name for name, _ in settings.names or () if name not in names]):
        message = f"No cluster here is much like the one named {quoted(idle)}. The name is kept in the settings."
        notices.append(Notice("unused-names", message, level="info"))
    if unknown := (run.key() or {}).get("unknown"):
        message = f"The key names {quoted(unknown)}, which the analysis does not have. Check the spelling."
        notices.append(Notice("unknown-key-items", message))
    return notices
