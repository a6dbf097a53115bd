import itertools
import os
import shutil

import pytest
from playwright.sync_api import expect

from sitebuild.project import DIST
from tests.support.app import App, SharedApp
from tests.support.browsing import FOR_SHORT_VISITS, chromium
from tests.support.serving import serving

# In milliseconds. A machine that is busy with other work may need more.
PATIENCE = 1000 * int(os.environ.get("ATTRCLUST_PATIENCE", "300"))
expect.set_options(timeout=PATIENCE)
TEST_NUMBERS = itertools.count()
WINDOW = {"width": 1280, "height": 900}


@pytest.fixture(scope="session")
def browser():
    with chromium(FOR_SHORT_VISITS) as browser:
        yield browser


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The built site, under a sub-path of a plain static server."""
    root = tmp_path_factory.mktemp("host")
    shutil.copytree(DIST, root / "some" / "folder")
    with serving(root) as server:
        server.home = f"{server.url}some/folder/"
        yield server


def new_page(browser, errors, viewport=WINDOW, service_workers="block", **options):
    """In a fresh profile. Its uncaught errors are added to ``errors``.

    Saving the site for offline use is a sixth of a visit's work, so a test that looks at it must allow service workers.
    """
    context = browser.new_context(viewport=viewport, service_workers=service_workers, **options)
    context.set_default_timeout(PATIENCE)
    page = context.new_page()
    page.on("pageerror", errors.append)
    return page


@pytest.fixture
def visit(browser, site):
    """Opens an address in a fresh profile. An uncaught error in the page fails the test."""
    contexts, errors = [], []

    def visit(address="", before=None, **options):
        page = new_page(browser, errors, **options)
        contexts.append(page.context)
        if before:
            before(page)
        page.goto(address if "://" in address else site.home + address)
        return App(page)

    yield visit
    for context in contexts:
        context.close()
    assert errors == []


@pytest.fixture(scope="session")
def spare_pages():
    """The page that the last passing test left behind, with the list of its uncaught errors."""
    return []


@pytest.fixture
def app(browser, site, spare_pages, request):
    """A page with no result and the default settings. Tests share it, since Python's start is most of a short test.

    Use ``visit`` to test the start, a link or the first screen, to open a step, or to change the window or the workers.
    """
    if spare_pages:
        page, errors = spare_pages.pop()
    else:
        errors = []
        page = new_page(browser, errors)
        page.goto(f"{site.home}?sample=weather")
    app, failures = SharedApp(page, next(TEST_NUMBERS)), request.session.testsfailed
    app.reset()
    yield app
    if errors or request.session.testsfailed > failures:
        page.context.close()
    else:
        spare_pages.append((page, errors))
    assert errors == []
