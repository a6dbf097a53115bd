"""The sentences on the readings that the analyst compared, as the setting ``reading`` records them."""

from ...base.notices import quote, quoted
from ...run.run import Run


def reading_sentences(run: Run) -> list[str]:
    settings = run.settings.to_dict()
    record = settings["reading"] or {}
    compared, by = record.get("compared"), record.get("by")
    if run.settings.method != "hierarchical" or not (isinstance(compared, list) and isinstance(by, dict)):
        return []
    sentences = [
        f"We compared {len(compared)} readings of the columns on these same rows: {quoted(map(str, compared))}."
    ]
    # The analyst may have gone on from the chosen reading to another level or key.
    if any(settings.get(name) != value for name, value in by.items() if name not in ("columns", "key", "saved_scales")):
        return [*sentences, "The grouping reported here is a later choice of ours."]
    sentences.append(f"We chose {quote(str(record.get('name')))}.")
    if record.get("kind") == "names":
        sentences.append("Its scales follow the columns' names, and the direction of each column follows the data.")
    return sentences
