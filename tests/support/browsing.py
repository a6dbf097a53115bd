"""Starts Chromium."""

import os
from contextlib import closing, contextmanager

from playwright.sync_api import sync_playwright

_DISABLED_FEATURES = [
    # Chromium would start a process for its own toolbar, and a spare one, in every test's window.
    *("InitialWebUI", "WebUIReloadButton", "WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "WebUIOmniboxFullPopup"),
    "SpareRendererForSitePerProcess",
    # Chromium reads only the last such list, so Playwright's own must be repeated.
    *("AimEnabled", "LensOverlay", "MediaRouter", "NetworkTimeServiceQuerying", "OptimizationHints"),
    *("PreconnectToSearch", "HttpsUpgrades", "HttpsFirstBalancedModeAutoEnable", "ThirdPartyStoragePartitioning"),
    *("AvoidCorsURLLoaderRestartOnRedirect", "AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose"),
    *("PaintHolding", "SuppressFullscreenFromUnfocusedView", "TcpPortRandomizationWin"),
]
FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    f"--disable-features={','.join(_DISABLED_FEATURES)}",
]
FOR_SHORT_VISITS = ["--js-flags=--wasm-tiering-budget=2000000000"]
"""V8 then optimises only what has run for about a second. A test is over before the rest would repay the work."""


def launch(browser_type, more_flags=()):
    return browser_type.launch(executable_path=os.environ.get("ATTRCLUST_CHROMIUM"), args=[*FLAGS, *more_flags])


@contextmanager
def chromium(more_flags=()):
    with sync_playwright() as playwright, closing(launch(playwright.chromium, more_flags)) as browser:
        yield browser
