import os
import shutil

import pytest
from playwright.sync_api import expect

from sitebuild.project import DIST
from tests.support.app import App
from tests.support.browsing import FOR_SHORT_VISITS, chromium
from tests.support.serving import serving

# In milliseconds. A machine that is busy with other work may need more.
PATIENCE = 1000 * int(os.environ.get("ATTRCLUST_PATIENCE", "300"))
expect.set_options(timeout=PATIENCE)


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


@pytest.fixture
def visit(browser, site):
    """Opens an address in a fresh profile. An uncaught error in the page fails the test."""
    contexts, errors = [], []

    def visit(address="", before=None, **options):
        contexts.append(browser.new_context(**{"viewport": {"width": 1280, "height": 900}, **options}))
        contexts[-1].set_default_timeout(PATIENCE)
        page = contexts[-1].new_page()
        page.on("pageerror", errors.append)
        if before:
            before(page)
        page.goto(address if "://" in address else site.home + address)
        return App(page)

    yield visit
    for context in contexts:
        context.close()
    assert errors == []
