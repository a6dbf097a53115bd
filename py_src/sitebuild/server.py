"""A plain static server on the loopback address. It sets no special header, as the site needs none."""

from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any


class _Handler(SimpleHTTPRequestHandler):
    def log_message(self, format: str, *args: Any) -> None:
        """Keeps no log."""


class _Server(ThreadingHTTPServer):
    request_queue_size = 64

    def handle_error(self, request: Any, client_address: Any) -> None:
        """A browser that drops a download is no error."""


def make_server(folder: Path, port: int = 0) -> ThreadingHTTPServer:
    """Port 0 takes any free one."""
    return _Server(("127.0.0.1", port), partial(_Handler, directory=str(folder)))
