"""The result that the empty page shows. The shipped engine computes it under Node, so the build needs no NumPy."""

from pathlib import Path

from .project import CACHE, ROOT, SITE, once, run, say

_SCRIPT = Path(__file__).with_name("preview_result.py")


def preview(runtime: dict[str, Path]) -> str:
    """JSON that may stand inside a script element."""
    runner, output = CACHE / "preview.cjs", CACHE / "preview.json"
    archives = [runtime[name] for name in ("stdlib", "numpy", "engine")]

    def compute() -> None:
        say("Computing the empty page's example")
        run("node", SITE / "tools" / "bundle.mjs", "tools/preview.mjs", runner, "{}", cwd=SITE, quiet=True)
        run("node", runner, ROOT, _SCRIPT, output, *archives, quiet=True)

    once(CACHE / "preview.stamp", [_SCRIPT, *archives], compute)
    return output.read_text("utf-8").replace("<", "\\u003c")
