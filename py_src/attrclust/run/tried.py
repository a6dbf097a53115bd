"""The part of the checks that needs the table: trying other explanations."""

from dataclasses import dataclass

from ..base.notices import Notice
from ..checks.rivals.causes import Trial
from ..checks.rivals.cautions import Cautions, cautions_of, with_untried
from ..checks.runner import Checks
from ..checks.verdicts import CHANCE_LEVEL


@dataclass(frozen=True, eq=False)
class Tried:
    trials: tuple[Trial, ...] = ()
    """What the remedies of warnings and of rival explanations would do."""
    notices: tuple[Notice, ...] = ()
    """Why none were tried, if that is so."""
    questions: tuple[Notice, ...] = ()
    """Those that are open about the data."""

    def cautions(self, checks: Checks | None, clusters: dict[int, set[str]], are_given: bool) -> Cautions:
        """``clusters`` has each one's columns as the method gave them, by factor."""
        checked = checks.clusters["absolute"] if checks else {}
        to_explain = {
            factor: columns
            for factor, columns in clusters.items()
            if factor in checked and checked[factor].chance <= CHANCE_LEVEL and not checked[factor].recoding
        }
        tried = [trial.suspicion.notice.message for trial in self.trials]
        untried = [question for question in self.questions if question.message not in tried]
        return with_untried(cautions_of(self.trials, to_explain, are_given), untried, to_explain)
