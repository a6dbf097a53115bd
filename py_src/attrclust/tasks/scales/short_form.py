"""A scale's short forms. Items are added one by one, each time the one that best reproduces the long score.

That favours items that cover different parts of the scale, so a short form's alpha is lower than that of the items that
are most alike, and its score closer to the long one.
"""

from collections.abc import Collection

from ...base.aliases import Json
from ...methods.space import Space
from . import Scale, part_with_whole


def short_forms(scale: Scale, space: Space, pinned: Collection[str], longest: int) -> list[Json]:
    """One for each length up to ``longest``, each within the next. The ``pinned`` items come first.

    The long score is that of the scale as it stands.
    """
    items = sorted(scale.directions)
    covariances, names = scale.covariances(items, space), [space.attributes[item].name for item in items]
    chosen, forms = list[int](), []
    for _ in range(min(longest, len(items))):
        left = [place for place in range(len(items)) if place not in chosen]
        candidates = [place for place in left if names[place] in pinned] or left
        chosen.append(max(candidates, key=lambda place: part_with_whole(covariances, [*chosen, place])))
        figures = scale.reliability([items[place] for place in chosen], space)
        forms.append(
            {
                "items": [names[place] for place in sorted(chosen)],
                "reversed": [names[place] for place in sorted(chosen) if scale.directions[items[place]] < 0],
                "alpha": figures.alpha if figures else None,
                "omega": figures.omega if figures else None,
                "correlation": part_with_whole(covariances, chosen),
            }
        )
    return forms
