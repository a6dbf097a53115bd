"""Sizes the checks to the table. Only the table's shape counts, never a clock, so that a run repeats exactly."""

from ..encoding.sample import Sample

# The costs below are rough seconds in a browser.
_BUDGET = 10.0
_ROUND = 12
# Further resamples or splits only sharpen a borderline verdict, so they get a fifth of the budget.
_IMPATIENCE = 5


def _correlating(sample: Sample) -> float:
    width = sample.width
    return (
        len(sample) * width * (width + 60) * 5e-10
        + width**2 * 1e-7
        + len(sample.blocks) * (2e-4 + 4e-4 * sample.fitted)
    )


def _most(choices: tuple[int, ...], each: float) -> int:
    return next((count for count in choices if count * each <= _BUDGET), choices[-1])


def shuffles_to_make(sample: Sample) -> int:
    """Each count makes 0.05 a possible p-value."""
    return _most((499, 199, 99, 39), _correlating(sample))


def resamples_to_make(sample: Sample, factors: int) -> int:
    width = sample.width
    rotating = 15 * factors * (2e-4 + factors * width * 1.5e-8)
    return _most((100, 50, 20, 10), _correlating(sample) + width**3 * 1.5e-9 + rotating)


def search_rounds(sample: Sample) -> tuple[int, ...]:
    """The hierarchical method's resamples, round by round. Twelve mostly settle the verdicts."""
    searching = 0.03 + sample.width**2 * 3e-6
    rounds = _most((3, 2, 1), _ROUND * (_correlating(sample) + searching) * _IMPATIENCE)
    return (_ROUND,) * rounds


def splits_to_make(sample: Sample) -> int:
    """The random splits that subgroups are compared with. Each count makes 0.05 a possible p-value."""
    return _most((99, 59, 39), _correlating(sample) * _IMPATIENCE)
