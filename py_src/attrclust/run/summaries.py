"""A cluster in plain words: what a high factor means for each member, and one sentence for them all."""

import re

from ..base.notices import listing
from ..encoding.attributes import Attribute

_NAMED = 5


def high(attribute: Attribute, positive: bool) -> str:
    """The sign of a coded attribute says nothing by itself, so its classes are named."""
    if attribute.coding == "ranking":
        return f"{attribute.level} placed {'later' if positive else 'earlier'}"
    if attribute.level is not None:
        ticked = attribute.coding == "multi-choice"
        return (
            f"{attribute.level} {'' if positive else 'not '}ticked"
            if ticked
            else f"{'' if positive else 'not '}{attribute.level}"
        )
    if not attribute.classes:
        return "higher" if positive else "lower"
    sign = 1 if positive else -1
    classes = sorted(attribute.classes, key=lambda item: -sign * round(item.value, 7))
    if attribute.coding == "ordinal":
        return f"towards {classes[0].name}"
    mean = sum(item.value * item.rows for item in classes) / sum(item.rows for item in classes)
    return listing([item.name for item in classes if sign * (item.value - mean) > 1e-7], 3, "or")


def _brief(name: str) -> str:
    """The questions of a survey's grid share their start, so a long name keeps more of its end."""
    if len(name) <= 60:
        return name if len(name) <= 40 else f"“{name}”"
    item = re.search(r"(?:\[| - )[^\[]{1,45}$", name)
    return f"“{name[:15].rstrip()}…{item[0] if item else name[-35:]}”"


def _phrase(attribute: Attribute, positive: bool) -> str:
    column, value = _brief(attribute.column), high(attribute, positive)
    match attribute.coding:
        case "numeric":
            return f"{value} {column}"
        case "ordinal":
            return f"{column} towards “{value.removeprefix('towards ')}”"
        case "multi-choice" if attribute.name == attribute.column:
            return f"{'' if positive else 'not '}ticking {column}"
        case "multi-choice":
            return f"{'' if positive else 'not '}choosing “{attribute.level}” in {column}"
        case _ if value.casefold() == attribute.column.casefold():
            return f"“{value}”"
        case _:
            return f"{column} “{value}”"


def _phrases(attributes: list[Attribute], loadings: list[float]) -> str:
    # One phrase a column; "is sunny" says more than "is not rainy".
    phrases: dict[str, str] = {}
    pairs = list(zip(attributes, loadings, strict=True))
    for attribute, loading in sorted(pairs, key=lambda pair: pair[0].level is not None and pair[1] < 0):
        phrases.setdefault(attribute.column, _phrase(attribute, loading > 0))
    first, *rest = (phrases[column] for column in dict.fromkeys(attribute.column for attribute in attributes))
    return f"{first} goes with {listing(rest, _NAMED - 1)}."


def _shared_answers(attributes: list[Attribute], loadings: list[float]) -> str | None:
    """For questions on one answer scale, whose ends need naming only once."""
    if len(attributes) < 3 or any(attribute.coding != "ordinal" for attribute in attributes):
        return None
    by_end: dict[str, list[str]] = {}
    for attribute, loading in zip(attributes, loadings, strict=True):
        end = high(attribute, loading > 0).removeprefix("towards ")
        by_end.setdefault(end, []).append(f"“{_brief(attribute.column).strip('“”')}”")
    if len(by_end) > 2:
        return None
    sides = [f"towards “{end}” on {listing(names, _NAMED - 1)}" for end, names in by_end.items()]
    return f"a high score means answers {', and '.join(sides)}."


def sentence(attributes: list[Attribute], loadings: list[float], doubtful: bool) -> str:
    columns = list(dict.fromkeys(attribute.column for attribute in attributes))
    if len(columns) == 1:
        classes = listing([attribute.level or "" for attribute in attributes], _NAMED)
        doubt = "Could be chance: only" if doubtful else "Only"
        return f"{doubt} classes of one column, {_brief(columns[0])} ({classes}), so no link between columns."
    link = _shared_answers(attributes, loadings) or _phrases(attributes, loadings)
    if doubtful:
        return f"Could be chance: in these rows, {link}"
    # Each column is named in the link, and a long list is not worth reading twice.
    names = listing(columns) if len(columns) <= 3 and sum(map(len, columns)) <= 40 else f"{len(columns):,} columns"
    return f"{names} belong together: {link}"
