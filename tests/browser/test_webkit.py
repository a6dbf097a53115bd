"""The main flow in WebKitGTK, over WebDriver on a virtual screen. It is the nearest to Safari that runs on Linux."""

import json
import os
import signal
import socket
import subprocess
import time
from contextlib import contextmanager, suppress
from http.client import HTTPConnection

import pytest

from sitebuild.bundle import ONE_FILE
from sitebuild.project import DIST
from tests.support.app import GRAPH, recommended
from tests.support.results import DATA, INPUTS, groups


def until(work, seconds=400):
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        with suppress(ConnectionError):
            if outcome := work():
                return outcome
        time.sleep(0.2)
    pytest.fail("WebKit did not get there.")


@contextmanager
def webkit():
    """A function that sends a command to a new session."""
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]

    def call(path, body=None):
        connection = HTTPConnection("127.0.0.1", port, timeout=400)
        try:
            connection.request("GET" if body is None else "POST", path, None if body is None else json.dumps(body))
            response = connection.getresponse()
            value = json.load(response)["value"]
        finally:
            connection.close()
        assert response.status == 200, value
        return value

    command = ["xvfb-run", "-a", "WebKitWebDriver", f"--port={port}"]
    with subprocess.Popen(command, start_new_session=True, stderr=subprocess.DEVNULL) as driver:
        try:
            until(lambda: call("/status"), 30)
            session = call("/session", {"capabilities": {}})["sessionId"]
            yield lambda path, **body: call(f"/session/{session}/{path}", body)
        finally:
            os.killpg(driver.pid, signal.SIGTERM)


@pytest.mark.parametrize("copy", ["site", "one file"])
def test_files_are_analysed_and_checked(site, copy):
    with webkit() as send:

        def evaluate(script):
            return send("execute/sync", script=f"return {script}", args=[])

        send("url", url=site.home if copy == "site" else (DIST / ONE_FILE).as_uri())
        for file in (INPUTS / "excel-danish.csv", DATA / "formats/spss.zsav", DATA / "formats/snappy.parquet"):
            [picker] = until(lambda: evaluate("document.querySelector('input[type=file]')")).values()
            send(f"element/{picker}/value", text=str(file))
            until(lambda name=file.name: name in evaluate("document.querySelector('.status').textContent"))
            until(lambda: evaluate("document.documentElement.matches('[data-checks=done], [data-state=error]')"))
            assert evaluate("document.querySelector('[data-error]')?.textContent") is None
            native = recommended(file, check=True)
            assert sorted(map(sorted, evaluate(f"({GRAPH})()"))) == groups(native)
            assert native.certainty["reason"] in evaluate("document.querySelector('.checking').textContent")
