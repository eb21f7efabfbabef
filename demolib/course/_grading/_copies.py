"""Retrouver, dans un dossier de rendus, le code de chaque copie, son auteur et sa feuille."""

import json
import os
import re
from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from demolib.checking._bank import LESSONS as BANK
from demolib.checking._bank import worksheet_questions
from demolib.course._sources import (
    EXERCISES,
    LESSONS,
    SOLUTIONS,
    WELCOME,
    CourseError,
    course_root,
    notebooks_in,
)

_MAX_MEGABYTES = 50
_OPENING = re.compile(r"""Worksheet\(\s*(?:lesson\s*=\s*)?["']([\d.]+)["']""")
_CHECK = re.compile(r"""\.check\(\s*(?:question\s*=\s*)?["']([\w-]+)["']""")


@dataclass(frozen=True)
class Copy:
    """Un notebook rendu ; ``lesson`` est vide si l'on n'y reconnaît aucune feuille."""

    path: Path
    student: str
    lesson: str
    cells: tuple[str, ...]
    remarks: tuple[str, ...]


def questions_in(code: str) -> list[str]:
    """Rend les identifiants des questions que vérifie un morceau de code."""
    return _CHECK.findall(code)


def find_copies(folder: Path) -> list[Copy]:
    """Rend les copies, sans les leçons ni les corrigés qu'un dossier de travail contient aussi."""
    if not folder.is_dir():
        raise CourseError(f"« {folder} » n'est pas un dossier : donnez celui des copies.")
    files = [path.relative_to(folder) for path in sorted(folder.rglob("*")) if path.is_file()]
    files = [f for f in files if not any(part.startswith((".", "__MACOSX")) for part in f.parts)]
    worksheets = notebooks_in(course_root(), EXERCISES)
    shipped = {(kind, w.parent.name) for kind in (LESSONS, SOLUTIONS) for w in worksheets}
    copies = [
        _read(folder, file)
        for file in files
        if file.suffix.lower() in (".ipynb", ".zip")
        and file.parts[-3:-1] not in shipped
        and not file.name.startswith(WELCOME.stem)
    ]
    if not copies:
        raise CourseError(f"« {folder} » ne contient aucun notebook (.ipynb) à corriger.")
    return _named(copies, {part for path in worksheets for part in path.with_suffix("").parts})


def _read(folder: Path, file: Path) -> Copy:
    cells, remarks = _code_of(folder / file)
    code = "\n".join(cells)
    lesson = next((name for name in _OPENING.findall(code) if name in BANK), "")
    if not lesson and (asked := set(questions_in(code))):
        lesson = max(BANK, key=lambda name: len(asked & set(worksheet_questions(name))))
        lesson *= bool(asked & set(worksheet_questions(lesson)))
    if not lesson:
        remarks.append("Aucune feuille d'exercices n'y est reconnue.")
    if re.search(r"strict\s*=\s*True", code):
        remarks.append("Ce notebook commence comme un corrigé.")
    remarks = [f"{_printable(file.name)} : {remark}" for remark in remarks]
    return Copy(folder / file, file.with_suffix("").as_posix(), lesson, tuple(cells), (*remarks,))


def _code_of(path: Path) -> tuple[list[str], list[str]]:
    if path.suffix.lower() == ".zip":
        return [], ["C'est une archive : décompressez-la."]
    try:
        if path.stat().st_size > _MAX_MEGABYTES * 10**6:
            return [], [f"Le fichier dépasse {_MAX_MEGABYTES} Mo : effacez ses sorties."]
        content = path.read_bytes()
    except OSError:
        return [], ["Le fichier ne peut pas être ouvert."]
    try:
        return _code_cells(json.loads(content)["cells"]), []
    except (ValueError, KeyError, TypeError, RecursionError):
        cells = _code_cells(_whole_cells(content.decode(errors="replace")))
        return cells, [f"Fichier endommagé ; cellules de code retrouvées : {len(cells)}."]


def _whole_cells(text: str) -> list[Any]:
    """Retrouve les cellules intactes d'un fichier tronqué ou abîmé."""
    cells = []
    for start in re.finditer(r'\{\s*"(?:cell_type|id)"', text):
        try:
            cells.append(json.JSONDecoder().raw_decode(text, start.start())[0])
        except (ValueError, RecursionError):
            continue
    return cells


def _code_cells(cells: Any) -> list[str]:
    sources = (
        c.get("source") for c in cells if isinstance(c, dict) and c.get("cell_type") == "code"
    )
    return ["".join(map(str, source)) for source in sources if isinstance(source, str | list)]


def _named(copies: list[Copy], course_names: set[str]) -> list[Copy]:
    """Un sous-dossier nomme l'étudiant, sauf s'il réunit plusieurs copies d'une même feuille."""
    candidates = []
    for copy in copies:
        parts = copy.student.split("/")
        own = [part for part in parts if part not in {*course_names, "mon-cours"}] or parts[-1:]
        candidates.append((own[0], "/".join(own), copy.student + copy.path.suffix))
    pairs = list(zip(copies, candidates, strict=True))
    uses = Counter((name, copy.lesson) for copy, names in pairs for name in set(names))
    shared = {name for (name, lesson), count in uses.items() if lesson and count > 1}
    return [
        replace(copy, student=_printable(next(name for name in names if name not in shared)))
        for copy, names in pairs
    ]


def _printable(name: str) -> str:
    # An archive made on Windows can leave names that are not UTF-8.
    text = os.fsencode(name).decode(errors="replace")
    return "".join(char if char.isprintable() else " " for char in text)
