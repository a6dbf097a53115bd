"""axe-core, and no sideways scrolling."""

from sitebuild.project import SITE

AXE = (SITE / "node_modules" / "axe-core" / "axe.min.js").read_text("utf-8")
# Every rule runs. resultTypes only spares axe from describing each element that passes.
VIOLATIONS = """async () => (await axe.run({ iframes: false, preload: false, resultTypes: ['violations'] })).violations
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 150)}`))"""


def assert_accessible(app):
    if not app.evaluate("'axe' in window"):
        app.evaluate(AXE + ";0")
    assert app.evaluate(VIOLATIONS) == []
    assert app.evaluate("document.documentElement.scrollWidth <= innerWidth")
