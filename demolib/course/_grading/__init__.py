"""``demolib grade`` : exécute les feuilles rendues, et écrit le tableau des notes."""

from pathlib import Path

from demolib.course._grading._copies import Copy, find_copies
from demolib.course._grading._marks import best_versions, documents, frequent_mistakes, outputs
from demolib.course._grading._runner import Limits, Marked, mark
from demolib.course._progress import for_each
from demolib.course._sources import CourseError, write_atomically
from demolib.french._numbers import counted

__all__ = ["Limits", "grade"]

_MISTAKES_SHOWN = 5


def grade(folder: Path, out: Path, limits: Limits, *, overwrite: bool = False) -> None:
    """Corrige tous les notebooks de ``folder`` et de ses sous-dossiers, sans en modifier aucun."""
    files = outputs(out)
    if not overwrite and (present := [file for file in files if file.exists()]):
        raise CourseError(f"« {present[0]} » existe déjà : changez --out, ou ajoutez --overwrite.")
    copies = find_copies(folder)
    print("Le code des copies va s'exécuter avec vos droits : ce n'est pas un bac à sable.")
    results: dict[Copy, Marked] = {}

    def work(copy: Copy) -> str:
        marked = results[copy] = mark(copy, limits)
        score = f", feuille {copy.lesson} : {marked.points} sur {len(marked.answers)}"
        return " ".join([f"{copy.student}{score * bool(copy.lesson)}.", *marked.remarks])

    for_each(copies, work)
    batch = best_versions([results[copy] for copy in copies])
    for file, content in zip(files, documents(batch, out), strict=True):
        write_atomically(file, content)
    if mistakes := frequent_mistakes(batch)[:_MISTAKES_SHOWN]:
        print("\nErreurs les plus fréquentes :")
    for count, question, diagnosis in mistakes:
        print(f"- {counted(count, 'copie')}, {question} : {diagnosis}")
    print(f"\nÉcrit : {', '.join(map(str, files))}")
