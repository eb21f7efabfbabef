"""Helpers shared by the tests."""

import csv
import json
from pathlib import Path

import pandas as pd

from demolib.checking._bank import LESSONS, worksheet_questions

ROOT = Path(__file__).resolve().parent.parent
DATA = ROOT / "tests" / "data"

QUESTIONS = {
    f"{lesson}/{name}": question
    for lesson in LESSONS
    for name, question in worksheet_questions(lesson).items()
}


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
