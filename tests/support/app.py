"""The page as a user works it, in a tab or in a frame."""

import json
from pathlib import Path

from attrclust import analyze

GRAPH = """() => [...document.querySelectorAll('#graph [data-factor]')].map((cluster) =>
    [...cluster.querySelectorAll('[data-attribute]')].map((member) => member.dataset.attribute))"""


def recommended(data, settings=None, **options):
    """What the page does with a person's own file."""
    return analyze(data, settings, method="hierarchical", **options)


def upload(content, name="table.csv"):
    if isinstance(content, Path):
        return content
    return {"name": name, "mimeType": "text/csv", "buffer": content if isinstance(content, bytes) else content.encode()}


class App:
    def __init__(self, view):
        self.view = view

    def __getattr__(self, name):
        return getattr(self.view, name)

    def until(self, state):
        self.wait_for_selector(f"html[data-state={state}]", state="attached")
        return self

    def done(self):
        self.wait_for_selector("html:is([data-state=done], [data-state=error])", state="attached")
        assert self.locator("[data-error]").all_inner_texts() == []
        return self

    def checked(self):
        self.done().wait_for_selector("html[data-checks=done]", state="attached")
        return self

    def error(self):
        return self.until("error").locator("[data-error]").get_attribute("data-error")

    def choose(self, content, name="table.csv"):
        self.locator("input[type=file]").first.set_input_files(upload(content, name))
        return self

    def sample(self, name):
        self.select_option("[aria-label=Sample]", name)
        return self

    def press_button(self, name):
        self.get_by_role("button", name=name, exact=True).click()
        return self

    def tab(self, name):
        self.get_by_role("tab", name=name).click()
        return self

    def settings(self):
        button = self.tab("Answer").get_by_role("button", name="Settings", exact=True)
        if button.get_attribute("aria-expanded") == "false":
            button.click()
        return self

    def paper(self):
        self.done().tab("Answer").check("input[value=paper]")
        return self.done()

    def rank(self, on=True):
        self.settings().set_checked("input[name=rank]", on)
        return self

    def step(self, name):
        self.tab("How it was computed").click(f"[data-step={name}] summary")
        self.wait_for_selector(f"[data-step={name}] .unfolded")
        return self

    def enter(self, name, text):
        self.settings()
        self.fill(f"input[name={name}]", text)
        self.press(f"input[name={name}]", "Enter")
        return self

    def task(self, title):
        self.tab("Answer").locator("#tasks > .choices button", has_text=title).click()
        return self

    def unfold(self, title):
        self.locator("summary", has_text=title).click()
        return self

    def groups(self):
        """The clusters as the graph draws them."""
        return sorted(map(sorted, self.done().evaluate(GRAPH)))

    def saved(self, button):
        with self.expect_download() as download:
            self.locator(button).click()
        return download.value.path().read_bytes()

    def save_work(self):
        return self.saved("button:text-is('Save my work')")

    def continue_work(self, saved, name="settings.json"):
        self.locator("input[accept='.json']").first.set_input_files(upload(saved, name))
        return self

    def export(self, name):
        button = f"[data-file='{name}']"
        if not self.tab("Export").done().locator(f"#export {button}").count():
            self.unfold("Files for other programs")
        return self.saved(f"#export {button}")

    def result(self):
        return json.loads(self.checked().export("result.json"))

    def text(self, selector="body"):
        return self.locator(selector).text_content()


class SharedApp(App):
    """A page that earlier tests have used. It remembers work by a file's name, so each test's names are its own."""

    def __init__(self, view, number):
        super().__init__(view)
        self.number = number

    def choose(self, content, name="table.csv"):
        if isinstance(content, Path):
            content, name = content.read_bytes(), content.name
        return super().choose(content, f"{self.number}-{name}")

    def reset(self):
        """A file that follows a sample starts with the default settings, and an empty one leaves no result."""
        self.emulate_media(color_scheme="light")
        self.sample("weather").done().choose(b"", "empty.csv").error()
        self.evaluate("scrollTo(0, 0)")
