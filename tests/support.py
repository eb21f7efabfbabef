"""Helpers shared by the tests."""

import csv
import importlib.util
import json
import re
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pandas as pd

from demolib.course._sources import counterpart, notebooks_in
from demolib.questions._course import course_sheet

ROOT = Path(__file__).resolve().parent.parent
DATA = ROOT / "tests" / "data"


def exercises_of(lesson, use="worksheet"):
    """A lesson's questions by identifier, those of earlier editions included."""
    return {one.identifier: one for one in course_sheet(lesson, use)._exercises()}


def question_named(name):
    lesson, identifier = name.split("/")
    return exercises_of(lesson)[identifier].draw()


NOTEBOOKS = notebooks_in(ROOT, "notebooks", "exercises", "solutions")
OWN_PAGES = [p.relative_to(ROOT) for p in sorted(ROOT.glob("book/*.md")) if p.stem != "accueil"]
PRACTICE_PAGES = [counterpart(path, "entrainement") for path in notebooks_in(ROOT, "notebooks")]
PRACTICE_PAGES += dict.fromkeys(path.with_name("revision") for path in PRACTICE_PAGES)
PRACTICE_PAGES += [Path("entrainement/revision"), Path("entrainement/progression")]
PAGES = [
    path.with_suffix(".html")
    for path in (Path("index"), Path("search"), *OWN_PAGES, *NOTEBOOKS, *PRACTICE_PAGES)
]


def broken_links(site):
    """Links of a built site that lead to no file, or to no anchor."""
    pages = {path.resolve(): path.read_text("utf-8") for path in site.rglob("*.html")}
    broken = set()
    for path, page in pages.items():
        for link in set(
            re.findall(r'<(?:a|img|link|script) [^>]*?(?:href|src)="(?!data:)([^"]*)"', page)
        ):
            url = urlsplit(link)
            target = (path.parent / unquote(url.path)).resolve() if url.path else path
            anchor = not url.fragment or f'id="{unquote(url.fragment)}"' in pages.get(target, "")
            inside = target.is_relative_to(site.resolve()) and target.exists()
            if "_static" not in path.parts and (url.netloc or not (inside and anchor)):
                broken.add(f"{path.name}: {link}")
    return sorted(broken)


def reference_cases():
    return [json.loads(line) for line in (DATA / "cases.jsonl").read_text("utf-8").splitlines()]


def published_values(paper=""):
    with (ROOT / "demolib/_published/values.csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["id"].startswith(paper)]
    assert rows
    return [row for row in rows if row["status"] != "not recomputable"]


def shipped(name):
    """A data set of the course, read without demolib."""
    return pd.read_csv(ROOT / "demolib" / "data" / "files" / f"{name}.csv", index_col=0)


def plain(text):
    """Undo French typography, so that expectations can be typed on a keyboard."""
    return str(text).translate({0xA0: " ", 0x202F: " ", 0x2019: "'"})


def make_notebook(path, *cells):
    """Write a notebook; a cell is its code, or a ("markdown" | "code", source, *tags) tuple."""
    from nbformat import v4, write

    kinds = {"markdown": v4.new_markdown_cell, "code": v4.new_code_cell}
    notebook = v4.new_notebook()
    for rank, cell in enumerate(cells):
        kind, source, *tags = ("code", cell) if isinstance(cell, str) else cell
        notebook.cells.append(kinds[kind](source, metadata={"tags": tags}, id=f"cell-{rank}"))
    path.parent.mkdir(parents=True, exist_ok=True)
    write(notebook, path)
    return path


@contextmanager
def serving(folder, headers=lambda path: {}, types=None, tls=None):
    """Serve a folder on loopback; yield its address, and the list of the paths asked for."""
    requests = []

    class Handler(SimpleHTTPRequestHandler):
        extensions_map = SimpleHTTPRequestHandler.extensions_map | (types or {})

        def end_headers(self):
            requests.append(self.path)
            for name, value in headers(self.path).items():
                self.send_header(name, value)
            super().end_headers()

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=folder)) as server:
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield f"{'https' if tls else 'http'}://127.0.0.1:{server.server_port}", requests
        finally:
            server.shutdown()


def run_script(folder):
    """The run.py of a folder, as a module."""
    spec = importlib.util.spec_from_file_location("run", folder / "run.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module
