"""Short labels for long names. Names that begin alike lose their shared part, so that what differs is shown."""

import re
from itertools import pairwise

from ...run.run import Run

# Names that share this many first letters are a family, as the rows of one grid of a survey are.
_FAMILY_PREFIX = 14
# A wording that is cut to fewer letters says nothing.
_LEAST_WORDING = 14
# So many letters should be seen from the place where a name parts from its family.
_TELLING_LETTERS = 4
_SEPARATOR = ": "


def short_labels(run: Run, most: int) -> list[str]:
    """The user's label stands alone. A name such as Q1 stays whole, and its wording gets the room that is left."""
    given = {name: label for name, label in run.settings.labels or () if label}
    names = shortened([" ".join(given.get(a.name, a.name).split()) for a in run.attributes], most)
    wordings = {
        place: run.labels[attribute.name]
        for place, attribute in enumerate(run.attributes)
        if attribute.name in run.labels and attribute.name not in given and len(names[place]) < most - _LEAST_WORDING
    }
    room = most - len(_SEPARATOR) - max((len(names[place]) for place in wordings), default=0)
    for place, wording in zip(wordings, shortened(list(wordings.values()), room), strict=True):
        names[place] += _SEPARATOR + wording
    return names


def shortened(texts: list[str], most: int) -> list[str]:
    """Each text in at most ``most`` letters."""
    if max(map(len, texts), default=0) <= most:
        return texts
    families = _families(sorted(set(texts)), min(_FAMILY_PREFIX, most // 2))
    # A family's first words are worth their room only beside another family.
    several = sum(len(family) > 1 for family in families) > 1
    head_length = most // 5 if several else 0
    short: dict[str, str] = {}
    for family in families:
        short.update(zip(family, _shorten_family(family, head_length, most), strict=True))
    return [short[text] for text in texts]


def cut_end(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1].rstrip() + "…"


def _common_prefix_length(a: str, b: str) -> int:
    for place, (x, y) in enumerate(zip(a, b, strict=False)):
        if x != y:
            return place
    return min(len(a), len(b))


def _families(ordered: list[str], prefix_length: int) -> list[list[str]]:
    families = [[ordered[0]]]
    for before, text in pairwise(ordered):
        if _common_prefix_length(before, text) >= prefix_length:
            families[-1].append(text)
        else:
            families.append([text])
    return families


def _shorten_family(family: list[str], head_length: int, most: int) -> list[str]:
    if len(family) == 1:
        return [cut_end(family[0], most)]
    shared = [_common_prefix_length(a, b) for a, b in pairwise(family)]
    stem = min(shared)
    labels = [
        _without_stem(text, stem, max(with_neighbours), head_length, most)
        for text, with_neighbours in zip(family, pairwise([0, *shared, 0]), strict=True)
    ]
    if len(set(labels)) == len(labels):
        return labels
    return [_at_forks(text, family, most) for text in family]


def _without_stem(text: str, stem: int, parting: int, head_length: int, most: int) -> str:
    """Its first ``stem`` letters are its whole family's, and at ``parting`` it parts from the last of them."""
    if len(text) <= most:
        return text
    head = text[:head_length].rstrip() + "…"
    room = most - len(head)
    rest = text[_telling_start(text, stem, parting, room) :]
    if len(rest) < room // 3:
        # An end such as "(2)" needs some words before it.
        rest = text[_word_start(text, len(text) - room // 2) :][-room:]
    return head + cut_end(rest, room)


def _telling_start(text: str, stem: int, parting: int, room: int) -> int:
    """A place from which ``room`` letters reach past the parting; the start of a word, if one will do."""
    for start in (_word_start(text, stem), _word_start(text, parting)):
        if start + room > parting + _TELLING_LETTERS:
            return start
    return parting - room // 2


def _at_forks(text: str, family: list[str], most: int) -> str:
    """A piece from each place at which some of its family part from it."""
    forks = sorted({_word_start(text, _common_prefix_length(text, other)) for other in family if other != text})
    room = max(2, most // len(forks) - 1)
    pieces = [text[start:end][:room].rstrip() for start, end in pairwise([*forks, len(text)])]
    return "".join(f"…{piece}" for piece in pieces)[:most]


def _word_start(text: str, at: int) -> int:
    word = re.search(r"[\[(]?[^\W_]*$", text[:at])
    return word.start() if word else at
