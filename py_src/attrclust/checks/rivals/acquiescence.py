"""Yea-saying, or a reaction to negative wording, parts the reversed ratings of a scale from the others."""

from ...base.notices import Fix, Notice
from ..yea_saying import random_intercept, variance_share
from .causes import Searched, Suspicion

# Below this share of the ratings' variance, the intercept is within sampling error of none.
_LEAST_SHARE = 0.02
# Yea-saying seldom holds over a tenth. An intercept beyond this is what two unrelated scales would look like.
_MOST_SHARE = 0.25


def suspicions(found: Searched) -> list[Suspicion]:
    if found.settings.adjust_yea_saying:
        return []
    loadings = random_intercept(found.space)
    if loadings is None or not _LEAST_SHARE <= variance_share(loadings) <= _MOST_SHARE:
        return []
    message = (
        "Some people agree with anything, which parts the reversed questions of a scale from the others. If the "
        "opposed questions ask the same thing the other way round, adjust for that."
    )
    return [
        Suspicion(
            Notice("yea-saying", message, fix=Fix("Adjust for yea-saying", {"adjust_yea_saying": True})),
            cause="the wording",
            reading="Adjusted for yea-saying",
            advice="Prefer it if the opposed questions ask the same thing the other way round.",
            distorts=True,
            of_meaning="It may be one scale with its opposite, worded the other way round. Only the meaning can tell.",
        )
    ]
