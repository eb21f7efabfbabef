"""An instructor's own edition, and what a rebuild does again."""

import json
import re
import shutil
import zipfile

import pytest
from support import ROOT, broken_links, make_notebook, plain

from demolib.course._book import _cache, build_book
from demolib.course._cli import main
from demolib.course._edition import WHOLE_COURSE
from demolib.course._sources import CourseError

TITLE, AUTHOR = '<b>R&D</b> à 100 % : $x$ *et* "y"', "A. <i>Nom</i>"
LESSON = "notebooks/1-a/1-a.ipynb"
DRAWN_SOLUTION = "La somme des produits est le taux comparatif"


def present(folder, phrases):
    files = [path.read_bytes() for path in folder.rglob("*") if path.is_file()]
    for path in folder.rglob("demolib*.whl"):
        with zipfile.ZipFile(path) as wheel:
            files += map(wheel.read, wheel.namelist())
    return [phrase for phrase in phrases if any(phrase.encode() in content for content in files)]


def test_a_withheld_solution_is_nowhere_even_after_a_full_build(site, shared, obtained, tmp_path):
    out = shutil.copytree(site, tmp_path / "site")
    # Words of solutions 1.3 and 6.1, as a page and as the search index hold them.
    secrets = ["allègent celui des autres", "all\\u00e8gent", "Corrigé 1.3", "Activité 11."]
    # And a question of part 2, as its page and the browser's wheel hold it.
    secrets.append("borne-sans-evenement")
    # And a drawn exercise's worked solution, in part 1.
    secrets.append(DRAWN_SOLUTION)
    assert present(out, secrets) == secrets
    options = ["--parts", "1,6", "--solutions", "6", "--title", TITLE, "--author", AUTHOR]
    options += ["--lite"] * bool(obtained)
    assert main(["build", "--out", str(out), "--cache", str(shared / "cache"), *options]) == 0
    assert present(out, [*secrets, "Relisez-vous"]) == ["Relisez-vous"]
    assert [path.name for path in (out / "solutions").iterdir()] == ["6-atelier"]
    assert not list(out.rglob("2-petits-nombres")) + list(out.rglob("*.pdf"))
    assert broken_links(out) == []
    home = (out / "index.html").read_text("utf-8")
    pages = "".join(path.read_text("utf-8") for path in out.rglob("*.html"))
    assert not re.findall("<b>R|<i>Nom|&amp;lt;", pages)
    assert "&lt;b&gt;R&amp;D&lt;/b&gt; à 100 % : $x$ *et*" in home.partition("<h1>")[2][:200]
    assert "Les petits nombres" not in home
    download = out.rglob("notebooks/6-atelier/*.ipynb")
    assert "2-petits-nombres" not in next(download).read_text("utf-8")


def test_a_copy_warns_of_the_solutions_that_an_earlier_one_left(tmp_path, capsys):
    for choice in ("all", "none"):
        assert main(["copy", str(tmp_path), "--parts", "5", "--solutions", choice]) == 0
        assert ("laissé 2 corrigés" in plain(capsys.readouterr().out)) == (choice == "none")


def test_a_copy_to_hand_out_has_only_whole_links(tmp_path):
    assert main(["copy", str(tmp_path), "--parts", "2-3", "--solutions", "none"]) == 0
    assert not (tmp_path / "solutions").exists()
    assert len(list(tmp_path.glob("exercises/*/*.ipynb"))) == 17
    for path in [*tmp_path.rglob("*.ipynb"), *tmp_path.rglob("*.md")]:
        links = re.findall(r"\]\(([\w./-]+\.(?:ipynb|md))\)", path.read_text("utf-8"))
        assert [link for link in links if not (path.parent / link).exists()] == []


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--parts", "9"], "la partie 9 n'existe pas"),
        (["--parts", "1", "--solutions", "2"], "que --parts ne retient pas"),
        (["--cache", "site/cache"], "hors du dossier du site"),
        (["--pyodide", "."], "ajoutez --lite"),
        (["--lite", "--pyodide", "absent", "--cache", "c"], "n'est pas un dossier"),
    ],
)
def test_an_impossible_edition_is_refused(options, words, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["build", *options]) == 1
    assert words in capsys.readouterr().err


def test_build_refuses_a_folder_that_it_did_not_make(tmp_path, capsys):
    (tmp_path / "these.tex").write_text("précieux", "utf-8")
    assert main(["build", "--out", str(tmp_path)]) == 1
    assert "n'a pas été créé par demolib build" in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["these.tex"]


def test_a_rebuild_executes_only_what_changed_and_a_fault_keeps_the_old_site(tmp_path, capsys):
    root, out = tmp_path / "course", tmp_path / "site"
    shutil.copytree(ROOT / "book", root / "book")
    shutil.copy(ROOT / "_config.yml", root)
    (root / "book/accueil.md").write_text("# Accueil\n")
    chapters = [{"file": "notebooks/1-a/1-a"}, {"file": "notebooks/1-a/2-b"}]
    toc = {"format": "jb-book", "root": "book/accueil", "parts": [{"chapters": chapters}]}
    (root / "_toc.yml").write_text(json.dumps(toc))
    make_notebook(root / "notebooks/1-a/2-b.ipynb", ("markdown", "# B"), "print(5)")

    def build(code, text="# A"):
        make_notebook(root / LESSON, ("markdown", text), code)
        build_book(root, out, WHOLE_COURSE, cache=tmp_path / "cache")
        return re.findall(r"(\S+) : exécuté", capsys.readouterr().out)

    assert len(build("print(111 * 111)")) == 2
    (out / "CNAME").touch()
    assert build("print(222 * 222)") == [LESSON]
    for code, text, words in (
        ("1 / 0", "# A", "ZeroDivisionError"),
        ("print(1)", "# A\n\n[lien](nulle-part.md)", "nulle-part"),
    ):
        with pytest.raises(CourseError, match=words):
            build(code, text)
    assert "49284" in (out / LESSON).with_suffix(".html").read_text("utf-8")
    assert (out / "CNAME").exists()


@pytest.mark.parametrize("name", ["figures/_style.py", "data/files/namur.csv"])
def test_any_change_to_the_library_empties_the_cache(tmp_path, monkeypatch, name):
    library = shutil.copytree(ROOT / "demolib", tmp_path / "demolib")
    monkeypatch.setattr(_cache, "LIBRARY", library)

    def cached(value):
        return _cache.Cache(tmp_path / "cache").get("code", lambda: value)[0]

    assert (cached("old"), cached("new")) == ("old", "old")
    with (library / name).open("a") as file:
        file.write("\n")
    assert cached("new") == "new"
