"""The library on WebAssembly: what it loads and when, then its own tests with 32-bit integers."""

import re
import sysconfig
from pathlib import Path

import pytest
from support import ROOT
from wasm_support import printed, texts_of, wasm_kernel

from demolib.questions._course import LESSONS

LATE = ["python_calamine", "sympy", "xlsxwriter"]
FILES = "/mnt/tests/data/files"


@pytest.fixture(scope="module")
def run(edition):
    with wasm_kernel(edition, ROOT) as kernel:
        yield kernel


def test_sympy_and_the_spreadsheet_libraries_arrive_on_first_use(run):
    def loaded_after(code):
        run(code)
        check = f"[name for name in {LATE} if os.path.isdir(f'{{site}}/{{name}}')]"
        return printed(run(f"print(*{check})")).split()

    run("import os, sys, sysconfig\nsite = sysconfig.get_path('purelib')")
    assert (
        printed(run("print('scipy.stats' in sys.modules, 'pandas' in sys.modules)"))
        == "False True\n"
    )
    run("from demolib import compare_areas, read_table\nfrom demolib.checking import *")
    assert loaded_after(f"for lesson in {list(LESSONS)}: quiz(lesson), Worksheet(lesson)") == []
    assert loaded_after(f"Worksheet('1.1')\nclean = read_table('{FILES}/clean.csv')") == []
    assert loaded_after(f"assert read_table('{FILES}/notes-first.xlsx').equals(clean)") == LATE[:1]

    # As when the network drops: a French error, and the next try succeeds.
    run("import js\nsend = js.XMLHttpRequest.prototype.send")
    run("js.XMLHttpRequest.prototype.send = js.Function.new('')")
    with pytest.raises(AssertionError, match=r"ImportError: \w+ n'a pas pu être téléchargé"):
        run("__import__('sympy')")
    run("js.XMLHttpRequest.prototype.send = send")
    assert loaded_after("__import__('sympy')") == LATE[:2]
    saving = "compare_areas(clean, area='Commune', events='Décès').save('/tmp/taux.xlsx')"
    assert loaded_after(saving) == LATE


def test_a_first_error_is_explained_before_any_cell_has_imported_the_course(edition):
    with wasm_kernel(edition) as kernel:
        for cell, words in (("sheet.check('a', 1)", "première cellule"), ("x = 13,05", "13.05")):
            assert words in str(texts_of(kernel(cell, failing=True)))


def test_completion_loads_jedi_when_it_is_first_needed(edition):
    loaded = "import sys\nprint([name in sys.modules for name in ('jedi', 'prompt_toolkit')])"
    completing = "print(get_ipython().kernel.complete({!r}, None)['matches'])"
    with wasm_kernel(edition) as run:
        assert printed(run(loaded)) == "[False, False]\n"
        run("import js\nsend = js.XMLHttpRequest.prototype.send\npopulation = 1")
        run("js.XMLHttpRequest.prototype.send = js.Function.new('')")
        assert printed(run(completing.format("populat"))) == "['population']\n"
        run("js.XMLHttpRequest.prototype.send = send")
        # Only jedi reads code that has not run.
        unrun = "ville = 'Namur'\nville.startsw"
        assert "startswith" in printed(run(completing.format(unrun)))


def test_the_librarys_own_tests_pass(run):
    """The papers' figures, R's values and every explorer's corners, on the browser's versions."""
    packages = Path(sysconfig.get_path("purelib"))
    if not packages.is_relative_to(ROOT):
        pytest.skip("pytest is out of Pyodide's reach: use python3 run.py test")
    run(Path(__file__).with_name("inner_pytest.py").read_text("utf-8"))
    folders = [f"tests/{name}" for name in ("methods", "files", "display")]
    folders += [f"tests/questions/test_{name}.py" for name in ("judging", "stable_draws")]
    mounted = f"/mnt/{packages.relative_to(ROOT).as_posix()}"
    report = printed(run(f"run_tests({mounted!r}, *{folders})"))
    assert report.endswith("status 0\n"), report[-6000:]
    passed, skipped = map(int, re.search(r"(\d+) passed, (\d+) skipped", report).groups())
    assert skipped < passed / 20
