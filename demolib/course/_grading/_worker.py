"""Ce qui s'exécute dans le processus d'une copie. Les sorties enregistrées n'y entrent pas."""

import os
import signal
from collections.abc import Mapping
from typing import Any

from demolib.checking import Worksheet
from demolib.checking._bank import worksheet_questions
from demolib.checking._choices import Choice
from demolib.course._shell import start_shell


def run_copy(lesson: str, cells: Mapping[int, str], folder: str, pipe: Any) -> None:
    """Annonce par ``pipe`` le début de chaque cellule, ses verdicts, son erreur, puis la fin."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    if hasattr(os, "setsid"):
        # Whatever the copy starts can then be stopped with it.
        os.setsid()
    os.chdir(folder)
    os.environ["MPLBACKEND"] = "Agg"
    for stream in range(3):
        os.dup2(os.open(os.devnull, os.O_RDWR), stream)
    questions, shell = worksheet_questions(lesson), start_shell(folder, lambda output: None)

    def check(sheet: Worksheet, question: str, answer: object) -> None:
        # Another sheet pasted into the same notebook is marked in its own run.
        if (definition := sheet._find(question)) is not questions.get(question):
            return
        state, message = definition.judge(answer)
        if isinstance(definition, Choice) and (option := definition.chosen(answer)):
            message = f"« {option.text} » {message}"
        pipe.send(("verdict", question, state, message))

    Worksheet.check = check  # type: ignore[method-assign, assignment]
    Worksheet.summary = lambda self: None  # type: ignore[method-assign]
    # A copy whose first cell was lost can still be marked.
    shell.user_ns["sheet"] = Worksheet(lesson)
    for rank, source in cells.items():
        pipe.send(("cell", rank))
        if error := shell.run(source):
            pipe.send(("error", type(error).__name__))
    pipe.send(("end",))
