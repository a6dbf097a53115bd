"""Runs inside Pyodide, for preview.py. site/src/views/frame/Welcome.tsx reads what it returns."""

import json

from attrclust.base.settings import load
from attrclust.exports.pictures import main_scene
from attrclust.exports.pictures.svg import svg
from attrclust.pipeline.stages import Pipeline
from attrclust.samples import sample

SAMPLE = "questionnaire"
# The name that a person would give to the cluster of each of these questions.
NAMES = {
    "I feel cheerful": "Mood",
    "I see friends often": "Company",
    "I wake up rested": "Sleep",
    "I can walk for an hour": "Mobility",
}


def preview_json() -> str:
    path, settings = sample(SAMPLE)
    pipeline = Pipeline(path)
    names = {}
    for cluster in pipeline.run(load(settings)).clusters():
        questions = [member.attribute for member in cluster.members]
        # If the engine ever groups the sample otherwise, this fails the build, and no wrong name is shown.
        (name,) = (NAMES[question] for question in questions if question in NAMES)
        names[name] = questions
    run = pipeline.run(load(settings, names=names))
    picture = svg(main_scene(run), on_paper=False)
    return json.dumps({"sample": SAMPLE, "settings": {"names": names}, "clusters": len(names), "svg": picture})
