"""In words: the shortlist, the comparison of subgroups, and how the scales fit. Each has no line if it is absent."""

from itertools import combinations

from ..base.notices import counted, listing, quote
from ..run.run import Run
from ..tasks.given.findings import regrouping
from .sentences import p_value

_MOST_NAMES = 60
# With more attributes, the shortlist can take longer than the analysis.
_QUICKLY_SHORTLISTED = 400


def quick_shortlist_lines(run: Run) -> list[str]:
    """For a glance at the result, which should not wait for a wide table's shortlist."""
    if len(run.attributes) > _QUICKLY_SHORTLISTED:
        return ["The shortlist of columns is in the JSON and in the exports."]
    return shortlist_lines(run)


def shortlist_lines(run: Run) -> list[str]:
    shortlist, limit = run.shortlist, f"{run.settings.min_predicted:.0%}"
    total = counted(len(shortlist.kept) + len(shortlist.dropped), "column")
    if shortlist.dropped:
        dropped = [
            f"{name} ({prediction.share:.0%}, by {listing(prediction.by)})"
            for name, prediction in shortlist.dropped.items()
        ]
        lines = [
            f"Shortlist: keep {len(shortlist.kept):,} of {total}: {listing(shortlist.kept, _MOST_NAMES)}.",
            f"They predict at least {limit} of the variance of {listing(dropped, _MOST_NAMES)}.",
        ]
    else:
        lines = [f"Shortlist: keep all {total}. A column is dropped only if the others predict {limit} of it."]
    if shortlist.outcomes:
        lines.append(f"Carried along: {listing(shortlist.outcomes, _MOST_NAMES)}.")
    return lines


def comparison_lines(run: Run) -> list[str]:
    """The answer first, and then each subgroup's clusters, if they are not the same."""
    if run.comparison is None:
        return []
    lines = [f"Compared by {quote(run.comparison['column'])}. {run.comparison['summary']}"]
    groups = {f"{group['name']} ({counted(group['rows'], 'row')})": group for group in run.comparison["groups"]}
    if not run.comparison["moved"]:
        return [*lines, f"The groups are {listing(list(groups))}."]
    for title, group in groups.items():
        clusters = "; ".join(listing(cluster["attributes"], _MOST_NAMES) for cluster in group["clusters"])
        lines.append(f"{title}: {clusters or 'no cluster'}.")
    return lines


def fit_lines(run: Run) -> list[str]:
    """Plain words first, and then the figures."""
    fit = run.fit
    if fit is None:
        return []
    lines = [fit["summary"]]
    if fit["outcome"] == "fitted":
        indices = ", ".join(f"{name.upper()} {fit[name]:.3f}" for name in ("cfi", "tli", "rmsea", "srmr"))
        lines.append(f"{indices}; chi-square({fit['df']}) = {fit['chi_square']:.1f}, {p_value(fit['p'])}.")
        lines.append("The 90% interval of the RMSEA is {:.3f} to {:.3f}.".format(*fit["rmsea_interval"]))
        lines += [f"{pair['text']} (Modification index {pair['index']:.0f}.)" for pair in fit["misfit"] if pair["text"]]
        shares = [f"{name} {share:.2f}" for name, share in zip(fit["scales"], fit["ave"], strict=True)]
        lines.append(f"The share of its columns' variance that each scale holds (AVE): {listing(shares, _MOST_NAMES)}.")
    ratios = {
        f"{fit['scales'][first]} with {fit['scales'][second]}": fit["htmt"][first][second]
        for first, second in combinations(range(len(fit["scales"])), 2)
        if fit["htmt"][first][second] is not None
    }
    if ratios:
        told = [f"{pair} {ratios[pair]:.2f}" for pair in sorted(ratios, key=lambda pair: -ratios[pair])]
        lines.append(f"How alike two scales are (HTMT), the most alike first: {listing(told, 10)}.")
    return lines


def regrouping_lines(run: Run) -> list[str]:
    """Where the table, left to itself, would put the given scales' columns."""
    if run.given is None:
        return []
    strays = [
        f"{item['attribute']} ({item['scale']}) " + (f"with {item['joins']}" if item["joins"] else "in no cluster")
        for item in regrouping(run.given, run.space)["elsewhere"]
    ]
    return [f"Left to itself, this table would put {listing(strays, _MOST_NAMES)}."] if strays else []
