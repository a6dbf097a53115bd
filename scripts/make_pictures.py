"""Follows the manual's two walk-throughs in the built site, and saves their pictures.

After ``python build.py test``, which installs Playwright, run ``.cache/venv/bin/python scripts/make_pictures.py``.
"""

import io
import sys
from pathlib import Path

from PIL import Image
from playwright.sync_api import Locator, Page

ROOT = Path(__file__).resolve().parents[1]
WINDOW = {"width": 1280, "height": 960}
PATIENCE_MS = 300_000
CHECKED = "html[data-state=done][data-checks=done]"


def save(part: Page | Locator, path: Path) -> None:
    page = part if isinstance(part, Page) else part.page
    page.wait_for_selector(CHECKED, state="attached")
    # No pointer or caret in the picture, and no bar that covers its top.
    page.mouse.move(0, 0)
    page.evaluate("document.activeElement.blur(); document.querySelector('.pinned').style.position = 'static'")
    picture = Image.open(io.BytesIO(part.screenshot(animations="disabled"))).convert("RGB")
    path.parent.mkdir(exist_ok=True)
    picture.save(path, lossless=True)


def press(page: Page, name: str) -> None:
    page.wait_for_selector(CHECKED, state="attached")
    page.get_by_role("button", name=name).click()


def name_clusters(page: Page, names: dict[str, str]) -> None:
    """``names`` has each name, with one column of its cluster."""
    for name, column in names.items():
        page.wait_for_selector(CHECKED, state="attached")
        box = page.locator(".card", has_text=column).get_by_placeholder("Name it")
        box.fill(name)
        box.press("Enter")


def questionnaire(page: Page, folder: Path) -> None:
    page.get_by_role("button", name="Questionnaire").click()
    name_clusters(page, {"Mood": "cheerful", "Company": "lonely", "Sleep": "rested", "Mobility": "Stairs"})
    save(page, folder / "questionnaire-answer.webp")
    press(page, "Build my scales")
    press(page, "Test the fit of the named clusters")
    page.wait_for_selector("#fit")
    page.wait_for_selector("#weak-items", state="attached")
    save(page.locator("#build-scales"), folder / "questionnaire-scales.webp")


def clinic(page: Page, folder: Path) -> None:
    page.get_by_role("button", name="Clinical table").click()
    page.wait_for_selector("[data-notice=confounder]")
    save(page, folder / "clinic-answer.webp")
    press(page, "A table for my model")
    page.select_option("[name=outcomes]", "Admitted")
    page.locator("[data-task]", has_text="Took out Admitted").wait_for()
    save(page.locator(".task"), folder / "clinic-model.webp")
    press(page, "Adjust for “Sex”")
    name_clusters(page, {"Build": "Waist", "Sugar": "HbA1c", "Liver": "GGT", "Blood pressure": "Diastolic"})
    page.get_by_role("tab", name="Export").click()
    page.get_by_label("Width").select_option("175")
    page.locator(".figure-export [role=status]", has_text="175").wait_for()
    save(page.locator(".figure-export"), folder / "clinic-figure.webp")


WALKS = (questionnaire, clinic)


def main() -> None:
    sys.path[:0] = [str(ROOT), str(ROOT / "py_src")]
    from tests.support.browsing import chromium
    from tests.support.serving import serving

    with serving(ROOT / "dist") as server, chromium() as browser:
        for walk in WALKS:
            page = browser.new_page(viewport=WINDOW)
            page.set_default_timeout(PATIENCE_MS)
            page.goto(server.url)
            walk(page, ROOT / "docs" / "pictures")
            page.close()


if __name__ == "__main__":
    main()
