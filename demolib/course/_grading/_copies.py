"""Retrouver, dans un dossier de rendus, le code de chaque copie, son auteur et sa feuille."""

import json
import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from demolib.checking._bank import LESSONS as BANK
from demolib.checking._bank import worksheet_questions
from demolib.course._grading._names import is_own, is_shipped, printable, student_names
from demolib.course._sources import (
    CourseError,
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
    return _CHECK.findall(_uncommented(code))


def _uncommented(code: str) -> str:
    return re.sub(r"(?m)^\s*#.*", "", code)


def find_copies(folder: Path) -> list[Copy]:
    """Rend les copies, sans les leçons ni les corrigés qu'un dossier de travail contient aussi."""
    if not folder.is_dir():
        raise CourseError(f"« {folder} » n'est pas un dossier : donnez celui des copies.")
    files = [path.relative_to(folder) for path in sorted(folder.rglob("*")) if path.is_file()]
    files = [f for f in files if not any(part.startswith((".", "__MACOSX")) for part in f.parts)]
    handed_in = [f for f in files if f.suffix.lower() in (".ipynb", ".zip") and not is_shipped(f)]
    if not handed_in:
        raise CourseError(f"« {folder} » ne contient aucun notebook (.ipynb) à corriger.")
    copies = [copy for file in handed_in for copy in _read(folder, file)]
    names = student_names([(copy.path.relative_to(folder), copy.lesson) for copy in copies])
    unread = {f.parts[0] for f in files if len(f.parts) > 1} - {f.parts[0] for f in handed_in}
    remarks = ("Aucun notebook dans ce dossier.",)
    return [
        *(replace(copy, student=name) for copy, name in zip(copies, names, strict=True)),
        *(
            Copy(folder / name, printable(name), "", (), remarks)
            for name in sorted(unread)
            if is_own(name)
        ),
    ]


def _read(folder: Path, file: Path) -> list[Copy]:
    """Rend une copie par feuille que contient le notebook."""
    cells, remarks = _code_of(folder / file)
    code = _uncommented("\n".join(cells))
    lessons = [name for name in dict.fromkeys(_OPENING.findall(code)) if name in BANK]
    if not lessons and (asked := set(questions_in(code))):
        shared = {name: len(asked & set(worksheet_questions(name))) for name in BANK}
        lessons = [max(shared, key=shared.__getitem__)] * any(shared.values())
    if not lessons:
        remarks.append("Aucune feuille d'exercices n'y est reconnue.")
    if re.search(r"strict\s*=\s*True", code):
        remarks.append("Ce notebook commence comme un corrigé.")
    said = tuple(f"{printable(file.name)} : {remark}" for remark in remarks)
    return [Copy(folder / file, "", lesson, tuple(cells), said) for lesson in lessons or [""]]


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
