"""The command line, the build's guards and the wheel."""

import os
import shutil
import subprocess
import sys
import zipfile

import pytest
from hatchling.builders.wheel import WheelBuilder
from support import ROOT

from demolib.course._build import build_site
from demolib.course._cli import main
from demolib.course._sources import CourseError, notebooks_in


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--help"], "affiche cette aide"),
        (["lab", "-h"], "votre dossier de travail"),
        ([], "il manque COMMANDE"),
        (["labo"], "'labo' n'existe pas"),
        (["build", "--pdf-x"], "arguments inconnus"),
        (["build", "--out"], "il manque sa valeur"),
        (["lab", "--port", "abc"], "« abc » n'est pas un entier"),
    ],
)
def test_help_and_errors_are_in_french(arguments, words, capsys):
    with pytest.raises(SystemExit):
        main(arguments)
    output = "".join(capsys.readouterr())
    assert words in output
    assert output.startswith("usage : ")


def test_a_file_system_problem_is_explained(tmp_path, capsys):
    (tmp_path / "file").touch()
    assert main(["lab", str(tmp_path / "file" / "cours")]) == 1
    assert "Erreur : impossible d'utiliser" in capsys.readouterr().err


def test_build_refuses_a_folder_that_it_did_not_make(tmp_path, capsys):
    (tmp_path / "these.tex").write_text("précieux", "utf-8")
    assert main(["build", "--out", str(tmp_path)]) == 1
    assert "n'a pas été créé par demolib build" in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["these.tex"]


def test_a_rebuild_drops_only_its_own_stale_files_and_a_warning_fails(tmp_path):
    root, out = tmp_path / "course", tmp_path / "site"
    shutil.copytree(ROOT / "book", root / "book")
    shutil.copy(ROOT / "_config.yml", root)

    def build(welcome, chapter):
        (root / "book/accueil.md").write_text(f"# Accueil\n\n{welcome}\n")
        (root / f"book/{chapter}.md").write_text("# Page\n")
        toc = f"format: jb-book\nroot: book/accueil\nchapters:\n- file: book/{chapter}\n"
        (root / "_toc.yml").write_text(toc)
        build_site(root, out)

    build("Premier", "old")
    (out / "CNAME").touch()
    build("Second", "new")
    assert [path.name for path in (out / "book").iterdir()] == ["new.html"]
    assert (out / "CNAME").exists()
    with pytest.raises(CourseError, match=r"nulle-part"):
        build("[lien](nulle-part.md)", "new")
    assert "Second" in (out / "index.html").read_text("utf-8")


def test_the_wheel_carries_the_course(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    zipfile.ZipFile(wheel).extractall(tmp_path / "installed")
    code = (
        "from pathlib import Path; from demolib.course import _sources, _student_folder;"
        "from demolib.data import load; load('namur'); root = _sources.course_root();"
        "_student_folder.deliver(root, Path('cours')); print(root)"
    )
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "installed")}
    command = [sys.executable, "-c", code]
    root = subprocess.check_output(command, cwd=tmp_path, env=environment, text=True).strip()
    content = tmp_path / "installed/demolib/course/content"
    assert content.samefile(root)
    folders = ("notebooks", "exercises", "solutions")
    assert notebooks_in(tmp_path / "cours", *folders) == notebooks_in(ROOT, *folders)
    needed = (
        "_toc.yml",
        "_config.yml",
        "book/_ext/course_site.py",
        "../lab_settings/overrides.json",
    )
    assert [name for name in needed if not (content / name).exists()] == []
