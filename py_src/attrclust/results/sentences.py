"""The result in words, for a terminal and for the report."""

import re
from itertools import combinations

from ..base.notices import counted, listing
from ..pipeline.clusters import Cluster, Member
from ..pipeline.run import Run

_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
NOT_CHECKED = "Not checked for chance: the method also finds clusters in unrelated columns."
NO_CLUSTERS = "No clusters: the method finds no columns that belong together."


def printable(text: str) -> str:
    """With a replacement mark for each character that XML forbids, or that a terminal would obey."""
    return _UNPRINTABLE.sub("\ufffd", text)


def overview(run: Run) -> str:
    used = f"{run.about.used:,} of {counted(run.about.read, 'row')} used, " if run.about else ""
    clusters, attributes = counted(len(run.clusters()), "cluster"), counted(len(run.attributes), "attribute")
    if run.settings.method == "hierarchical":
        return f"{clusters} by the hierarchical method: {used}{attributes}."
    return f"{clusters} under the {run.rule(None)} rule: {used}{attributes}, {counted(run.factors, 'factor')}."


def remarks(member: Member, run: Run) -> list[str]:
    """What sets a member apart from the others of its cluster."""
    other = [cluster.title for cluster in run.clusters() if cluster.factor == member.also] if member.also else []
    return ["moved here"] * member.moved + ["fits weakly"] * member.weak + [f"fits {t} nearly as well" for t in other]


def related_line(run: Run) -> list[str]:
    """The clusters whose scores correlate most, if any reach 0.3."""
    links, clusters = run.solution.correlations, run.clusters()
    pairs = [(float(links[a.factor - 1, b.factor - 1]), a, b) for a, b in combinations(clusters, 2)]
    strong = sorted((pair for pair in pairs if abs(pair[0]) >= 0.3), key=lambda pair: -abs(pair[0]))
    told = [f"{a.title} with {b.title} ({link:.2f})" for link, a, b in strong]
    return [f"Clusters that correlate: {listing(told, 8)}."] if told else []


def p_value(p: float) -> str:
    return "p < 0.001" if p < 0.001 else f"p = {p:.3f}"


def figures(cluster: Cluster) -> str:
    """A cluster's chance, stability and alpha, as far as they are known."""
    parts = (
        [] if cluster.chance is None else [f"chance {p_value(cluster.chance)}", f"stability {cluster.stability:.0%}"]
    )
    parts += ["so unstable"] * bool(cluster.unstable) + ["edited, so not checked"] * cluster.edited
    why = "classes of one column are no scale" if cluster.single_column else "the members' sum does not vary"
    return ", ".join([*parts, f"no alpha ({why})" if cluster.alpha is None else f"alpha {cluster.alpha:.2f}"])


def _with_interval(value: float | None, interval: tuple[float, float] | None) -> str:
    return "" if value is None else f"{value:.2f}" + (f" [{interval[0]:.2f}, {interval[1]:.2f}]" if interval else "")


def reliabilities(cluster: Cluster) -> tuple[str, str]:
    """The scale's alpha and omega, each with its 95% interval."""
    estimates = cluster.reliability
    return (
        (
            _with_interval(estimates.alpha, estimates.alpha_interval),
            _with_interval(estimates.omega, estimates.omega_interval),
        )
        if estimates
        else ("", "")
    )


def scale_line(cluster: Cluster) -> str:
    scale, (alpha, omega) = cluster.scale, reliabilities(cluster)
    kind = (
        f"items from {scale.ends[0]:g} to {scale.ends[1]:g}"
        if scale.ends
        else "standardised items (they are not on one scale)"
    )
    figures = f"; alpha {alpha}" * bool(alpha) + f", omega {omega}" * bool(omega)
    return f"Scale score: the mean of at least {scale.least} of {len(cluster.members)} {kind}{figures}."


def key_lines(run: Run) -> list[str]:
    comparison = run.key()
    if not comparison:
        return []
    titles = {cluster.factor: cluster.title for cluster in run.clusters()}
    strays = [
        f"{item['attribute']} ({scale['name']}) in {titles.get(item['factor'], 'no cluster')}"
        for scale in comparison["scales"]
        for item in scale["elsewhere"]
    ]
    return [
        f"Key: {comparison['placed']} of {counted(comparison['items'], 'item')} sit with their scale; "
        f"adjusted Rand index {comparison['agreement']:.2f}.{f' Elsewhere: {listing(strays, 60)}.' * bool(strays)}"
    ]


def check_lines(run: Run) -> list[str]:
    if not run.checks:
        return [NOT_CHECKED] if run.clusters() else []
    checks = run.checks.summary
    kmo, test = checks["kmo"], checks["bartlett"]
    if kmo["reason"] and kmo["reason"] == test["reason"]:
        return [checks["method"], f"KMO and Bartlett's test are undefined. {kmo['reason']}"]
    return [
        checks["method"],
        f"KMO is undefined. {kmo['reason']}" if kmo["reason"] else f"KMO = {kmo['value']:.2f}.",
        f"Bartlett's test is undefined. {test['reason']}"
        if test["reason"]
        else f"Bartlett's test: chi-square({test['df']}) = {test['chi_square']:.1f}, {p_value(test['p'])}.",
    ]


def criteria_line(run: Run) -> str:
    counts = run.space.spectrum.criteria()
    return (
        f"The classical criteria would keep {counts['percentage']} (70% of the variance on average), "
        f"{counts['eigenvalue']} (eigenvalue of at least 1) and at most {counts['half']} (half the attributes)."
    )


def _count_line(run: Run) -> str:
    levels = run.solution.facts().get("levels")
    if levels is None:
        return criteria_line(run)
    return f"For broader or finer clusters, set factors from 1 to {len(levels)}." if len(levels) > 1 else ""


def summary(run: Run) -> str:
    lines = [overview(run)]
    clusters = run.clusters()
    for cluster in clusters:
        lines += [
            "",
            f"F{cluster.factor}{f' ({cluster.name})' * bool(cluster.name)}: {cluster.summary}",
            f"    {figures(cluster)}",
            *[f"    {scale_line(cluster)}"] * bool(cluster.reliability),
        ]
        for member in cluster.members:
            notes = [f"at high F{cluster.factor}: {member.high}", *["relative rule only"] * (not member.absolute)]
            notes += [] if member.stability is None else [f"stays in {member.stability:.0%} of resamples"]
            name = f"{member.attribute} [{member.label}]" if member.label else member.attribute
            lines.append(f"    {member.variance:6.1%}  {name}  ({'; '.join(notes + remarks(member, run))})")
    lines += [""] if clusters else ["", NO_CLUSTERS]
    if run.unclustered():
        lines.append(f"In no cluster: {listing(run.unclustered(), 60)}")
    lines += [
        *related_line(run),
        *key_lines(run),
        f"Columns to keep: {listing(run.keep(), 60)}",
        _count_line(run),
        *check_lines(run),
    ]
    return printable("\n".join(lines))


def reading(run: Run) -> str:
    """How the file was read and each column typed."""
    if run.about is None:
        return "Read as a correlation matrix."
    told = ", ".join(f"{key} {value!r}" for key, value in run.about.source.items() if key not in ("kind", "sheets"))
    codings = {attribute.column: attribute.coding for attribute in run.attributes}
    lines = [f"Read with {told}."]
    for column in run.about.columns:
        coding = f" ({codings[column.name]})" if column.type == "nominal" else ""
        lines.append(f"    {column.name}: {column.type}{coding}. {column.reason}")
    return printable("\n".join(lines))
