"""Static servers on the loopback address."""

import threading
from contextlib import contextmanager

from sitebuild.server import make_server


@contextmanager
def serving(folder):
    """A server of the folder, with its ``url``, and in ``seen`` the request line and headers of all that reached it."""
    with make_server(folder) as server:
        server.url, server.seen = f"http://127.0.0.1:{server.server_port}/", []

        class Recording(server.RequestHandlerClass.func):
            def parse_request(self):
                understood = super().parse_request()
                server.seen.append(f"{self.requestline}\n{getattr(self, 'headers', '')}")
                return understood

        server.RequestHandlerClass = lambda *arguments: Recording(*arguments, directory=str(folder))
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
