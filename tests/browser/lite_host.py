"""A host for the browser edition, whose files can change and whose network can fail."""

import contextlib
import re
import shutil
import threading
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from support import ROOT
from wasm_support import build_edition

from demolib.course._edition import Edition

PREFIX = "/cours/navigateur"
PART_1 = Edition(parts=frozenset({1}))
# For tests that run no cell, and would only be slowed by a kernel.
NO_PYTHON = (r"/python/.*\.(whl|zip)", "missing", float("inf"))


class Host:
    """Serves `folder` as /cours/navigateur."""

    def __init__(self, folder):
        self.folder, self.address, self.requests, self.faults = folder, None, [], []

    def fail(self, pattern, kind, times=float("inf")):
        """The next requests that match are "cut", "missing", "down", "silent" or "portal"."""
        self.faults.append([pattern, kind, times])

    def fault_for(self, path):
        for fault in self.faults:
            if fault[2] > 0 and re.search(fault[0], path):
                fault[2] -= 1
                return fault[1]
        return None


@contextlib.contextmanager
def hosting(folder):
    host, closing = Host(folder), threading.Event()

    class Handler(SimpleHTTPRequestHandler):
        def translate_path(self, path):
            self.directory = str(host.folder)
            return super().translate_path(path.removeprefix(PREFIX))

        def do_GET(self):
            host.requests.append(self.path)
            # Editions built within one second would look alike.
            del self.headers["If-Modified-Since"]
            self.fault = host.fault_for(self.path)
            if self.fault == "silent":
                closing.wait(60)
            elif self.fault == "missing":
                self.send_error(404)
            elif self.fault == "portal":
                self.send_response(200)
                self.send_header("Content-Type", "text/html")
                self.end_headers()
                self.wfile.write(b"<h1>Identifiez-vous</h1>")
            elif self.fault != "down":
                with contextlib.suppress(ConnectionError):
                    super().do_GET()

        def copyfile(self, source, output):
            content = source.read()
            output.write(content[: len(content) // 2] if self.fault == "cut" else content)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        host.address = f"http://127.0.0.1:{server.server_port}/cours"
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield host
        finally:
            closing.set()
            server.shutdown()


def revised_edition(folder, word):
    """Part 1, with this word in the title of each of its notebooks."""
    root = folder / "course"
    for name in ("book", "notebooks", "exercises", "solutions"):
        shutil.copytree(ROOT / name, root / name)
    for path in root.glob("*/1-*/*.ipynb"):
        text = re.sub(r'("# [^"]*1\.\d )', rf"\1{word} : ", path.read_text("utf-8"), count=1)
        path.write_text(text, "utf-8")
    return build_edition(folder / "edition", root, PART_1)
