"""The methods paragraph of a paper: what was done to the data, how it was clustered, scored and checked."""

from ...run.run import Run
from .analysis import analysis_sentences, opening
from .data import data_sentences
from .references import references_in
from .tasks import task_sentences


def methods_paragraph(run: Run) -> tuple[str, list[str]]:
    """The paragraph, and the references that it cites."""
    paragraph = " ".join([opening(run), *data_sentences(run), *analysis_sentences(run), *task_sentences(run)])
    return paragraph, references_in(paragraph)


def methods_text(run: Run) -> str:
    paragraph, references = methods_paragraph(run)
    return "\n\n".join([paragraph, "References", *references]) + "\n"
