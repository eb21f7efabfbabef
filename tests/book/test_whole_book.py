"""The whole site and its PDF, read as files."""

import gzip
import json
import re
import shutil
import subprocess
from collections import defaultdict
from pathlib import Path

import nbformat
import pytest
import yaml
from pypdf import PdfReader
from support import NOTEBOOKS, PAGES, ROOT, broken_links, plain, published_values
from test_package import PUBLIC

from demolib.course._cli import _parser, main
from demolib.explorers._catalogue import EXPLORERS
from demolib.questions._course import LESSONS


def page(site, name):
    return (site / "book" / f"{name}.html").read_text("utf-8")


def test_every_link_leads_somewhere_inside(site):
    assert broken_links(site) == []


@pytest.mark.parametrize("path", PAGES, ids=str)
def test_a_page_weighs_under_a_megabyte_with_its_images(site, path):
    content = (site / path).read_bytes()
    images = set(re.findall(rb'src="[^"]*(_images/[^"]+)"', content))
    weight = len(gzip.compress(content, 6)) + sum(
        (site / i.decode()).stat().st_size for i in images
    )
    assert weight < 10**6


def test_downloads_are_the_students_notebooks(site):
    def code_of(path):
        cells = json.loads(path.read_bytes())["cells"]
        return ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]

    for path in NOTEBOOKS:
        html = (site / path).with_suffix(".html").read_text("utf-8")
        (link,) = re.findall(r'href="../../([^"]+)" download', html)
        assert code_of(site / link) == code_of(ROOT / path)
        notebook = nbformat.read(site / link, 4)
        nbformat.validate(notebook)
        assert notebook.metadata.kernelspec.name == "python3"


def test_no_file_is_published_twice(site):
    names = defaultdict(list)
    for path in filter(Path.is_file, site.rglob("*")):
        content = path.read_bytes()
        if path.suffix == ".ipynb" and "cells" in json.loads(content):
            content = [cell.get("id") for cell in json.loads(content)["cells"]]
            content = f"{content}{''.join(nbformat.read(path, 4).cells[0].source)}".encode()
        # A licence goes with each script that it covers, and tiny files weigh nothing.
        if len(content) > 500 and "LICENSE" not in path.name:
            names[hash(content)].append(path.relative_to(site).as_posix())
    assert [same for same in names.values() if len(same) > 1] == []


def test_every_static_file_is_named_by_a_page_or_by_another(site):
    """The browser edition names its files by number, and its own tests load them."""
    files = [p for p in site.rglob("*") if p.is_file() and "navigateur" not in p.parts]
    readable = (p for p in files if p.suffix in (".html", ".css", ".js"))
    named = {name for p in readable for name in re.findall(r"[\w.-]+", p.read_text("utf-8"))}
    # MathJax puts together the names of its fonts and of its rarer commands.
    composed = ("woff-v2", "extensions")
    static = (p for p in files if "_static" in p.parts and p.parent.name not in composed)
    assert [p.name for p in static if p.name not in named and "LICENSE" not in p.name] == []


def test_every_page_opens_its_own_notebook_in_the_browser(site, pyodide):
    opened = set()
    for path in NOTEBOOKS:
        html = (site / path).with_suffix(".html").read_text("utf-8")
        (name,) = re.findall(r'index.html\?path=([^"]+)"[^>]*>Ouvrir dans le navigateur<', html)
        cells = json.loads((site / "navigateur/files" / name).read_bytes())["cells"]
        title = json.loads((ROOT / path).read_bytes())["cells"][0]["source"][0]
        assert cells[0]["source"].startswith(title)
        opened.add(name.rpartition("/")[2])
    # JupyterLite tells kernels apart by file name alone.
    assert len(opened) == len(NOTEBOOKS)


def test_the_appendices_leave_nothing_out(site):
    assert set(re.findall(r"#explorateur-([\w-]+)", page(site, "explorateurs"))) == set(EXPLORERS)
    documented = re.findall(r'<h3><code[^>]*><span class="pre">(\w+)', page(site, "reference"))
    assert sorted(documented) == sorted(" ".join(PUBLIC.values()).split())
    assert all(
        f">{f.stem}<" in page(site, "donnees") for f in ROOT.glob("demolib/data/files/*.csv")
    )
    figures = page(site, "chiffres-publies")
    assert figures.count('<td class="text-right">') == 2 * 566
    agreeing = sum(row["status"] == "agrees" for row in published_values())
    assert f"retrouve {agreeing}, à la précision imprimée" in plain(figures)


def test_every_lesson_links_its_terms_to_the_glossary(site):
    for path in site.glob("notebooks/*/*.html"):
        assert "glossaire.html#terme-" in path.read_text("utf-8"), path.name


def test_every_lesson_follows_a_section_of_a_paper():
    mapped = re.findall(r"\[(\d\.\d)\]", (ROOT / "book/chiffres-publies.md").read_text("utf-8"))
    assert set(mapped) == set(LESSONS) - {"6.1"}


@pytest.mark.parametrize("hours", [12, 24])
def test_a_plan_fills_its_hours_and_respects_the_prerequisites(site, hours):
    guide = (ROOT / "book/parcours.md").read_text("utf-8")
    plan = re.search(rf"## En {hours} heures.*?(?=##)", guide, re.DOTALL)[0]
    assert sum(map(int, re.findall(r"\((\d+) min\)", plan))) == 60 * hours
    sessions = re.findall(r"(?m)^\| \d.*", plan)
    assert {sum(map(int, re.findall(r"\((\d+) min\)", row))) for row in sessions} == {180}
    order = re.findall(r"\[(\d\.\d)\]", plan)
    for rank, lesson in enumerate(order):
        (path,) = ROOT.glob("notebooks/{}-*/{}-*".format(*lesson.split(".")))
        box = re.search(r"\*\*Prérequis.*\n.*", path.read_text("utf-8"))[0]
        assert set(re.findall(r"(\d\.\d)\]\(", box)) <= set(order[:rank])
        stated = re.findall(rf"\[{lesson}\]\(\S+\) \((\d+) min", plan)
        assert stated in ([], re.findall(r"(\d+) minutes", box)[:1])


def test_both_hosts_publish_what_the_same_command_builds():
    steps = yaml.safe_load((ROOT / ".github/workflows/pages.yml").read_bytes())["jobs"]["build"]
    job = yaml.safe_load((ROOT / ".gitlab-ci.yml").read_bytes())["pages"]
    (command,) = (step["run"] for step in steps["steps"] if "run" in step)
    assert job["script"] == [command]
    options = _parser().parse_args(command.split()[2:])
    assert job["artifacts"]["paths"] == [steps["steps"][-1]["with"]["path"]] == [str(options.out)]
    assert options.lite
    assert job["pages"] is True
    assert job["cache"]["paths"] == [options.cache.as_posix()]


@pytest.fixture
def pdf(site):
    if not (shutil.which("xelatex") and shutil.which("pdftotext")):
        pytest.skip("No XeLaTeX or pdftotext: install TeX and poppler-utils as .ci/run does")
    return site / "cours.pdf"


def test_the_pdf_holds_the_whole_book_in_french(pdf):
    text = plain(subprocess.check_output(["pdftotext", pdf, "-"], encoding="utf-8"))
    for lesson in LESSONS:
        assert f"Exercices {lesson}" in text
        assert f"Corrigé {lesson}" in text
    assert text.count("Explorateur. ") == len(EXPLORERS)
    assert "Table des matières" in text
    assert not re.findall(r"Contents|continue[ds] |Chapter|:::|\$\$|\\frac|\{admonition", text)
    drawn = sum(
        path.read_text("utf-8").count('"image/png": "') for path in map(ROOT.joinpath, NOTEBOOKS)
    )
    images = (p["/Resources"].get("/XObject", ()) for p in PdfReader(pdf).pages)
    assert sum(map(len, images)) >= drawn


def test_nothing_runs_off_the_page_and_no_glyph_is_missing(pdf, shared):
    assert "Attention" not in (shared / "build.log").read_text("utf-8")
    boxes = subprocess.check_output(["pdftotext", "-bbox", pdf, "-"], encoding="utf-8")
    words = re.findall(r'xMin="(\S+)" yMin="\S+" xMax="(\S+)" yMax="(\S+)">(.*)<', boxes)
    assert len(words) > 100_000
    # A4 is 595 × 842 points, and the text stops 60 points from each side.
    assert [w for w in words if float(w[0]) < 45 or float(w[1]) > 550 or float(w[2]) > 820] == []


def test_without_tex_the_command_says_what_to_install(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert main(["build", "--pdf", "--out", str(tmp_path / "site")]) == 1
    assert "texlive-xetex" in capsys.readouterr().err
    assert not any(tmp_path.iterdir())
