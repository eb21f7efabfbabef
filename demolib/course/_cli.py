"""Lecture de la ligne de commande."""

import argparse
import errno
import sys
from collections.abc import Sequence
from unittest import mock

from demolib.course import _commands, _rates
from demolib.course._options import add_student_folder
from demolib.course._sources import CourseError

# Name -> what it does, what declares its options, and what runs it.
_COMMANDS = {
    "lab": (
        "ouvre votre copie du cours dans JupyterLab",
        _commands.add_lab_options,
        _commands.run_lab,
    ),
    "rates": (
        "compare les taux des lieux d'un fichier, et écrit un rapport",
        _rates.add_rates_options,
        _rates.run_rates,
    ),
    "build": (
        "construit le site du cours, et son PDF",
        _commands.add_build_options,
        _commands.run_build,
    ),
    "copy": (
        "copie le cours dans un dossier, sans ouvrir JupyterLab",
        add_student_folder,
        _commands.run_copy,
    ),
    "grade": (
        "corrige les feuilles d'exercices rendues ; exécute le code des étudiants",
        _commands.add_grade_options,
        _commands.run_grade,
    ),
    "refresh": (
        "réexécute les notebooks et régénère les feuilles d'exercices",
        _commands.add_refresh_options,
        _commands.run_refresh,
    ),
}
# argparse ships no translation; these are the messages that this command can reach.
_ARGPARSE_IN_FRENCH = {
    "usage: ": "usage : ",
    "positional arguments": "arguments",
    "show this help message and exit": "affiche cette aide",
    "%(prog)s: error: %(message)s\n": "%(prog)s : erreur : %(message)s\n",
    "argument %(argument_name)s: %(message)s": "%(argument_name)s : %(message)s",
    "the following arguments are required: %s": "il manque %s",
    "unrecognized arguments: %s": "arguments inconnus : %s",
    "expected one argument": "il manque sa valeur",
    "ignored explicit argument %r": "cette option ne prend pas de valeur (%r)",
    "invalid choice: %(value)r (choose from %(choices)s)": (
        "%(value)r n'existe pas (choisissez parmi %(choices)s)"
    ),
}
_FILE_PROBLEMS: dict[int | None, str] = {
    errno.EACCES: "accès refusé",
    errno.EROFS: "disque en lecture seule",
    errno.ENOSPC: "disque plein",
    errno.ENOENT: "chemin introuvable",
    errno.ENOTDIR: "un fichier occupe la place d'un dossier",
    errno.EEXIST: "un fichier occupe la place d'un dossier",
    errno.EISDIR: "un dossier occupe la place d'un fichier",
}


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="demolib",
        description="Le cours « Mesurer l'incertitude en démographie ».",
        epilog="Dans le dépôt, « python3 run.py test » lance tous les tests.",
    )
    commands = parser.add_subparsers(dest="command", metavar="COMMANDE", required=True)
    for name, (purpose, declare, _) in _COMMANDS.items():
        declare(commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False))
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    """Exécute la commande et rend son code de sortie."""
    with mock.patch.object(argparse, "_", lambda text: _ARGPARSE_IN_FRENCH.get(text, text)):
        options = _parser().parse_args(arguments)
    try:
        _COMMANDS[options.command][2](options)
        return 0
    except CourseError as error:
        problem = str(error)
    except ModuleNotFoundError as error:
        problem = (
            f"le module {error.name} manque. Depuis le dossier du cours, installez-le par "
            'pip install ".[course]".'
        )
    except OSError as error:
        cause = _FILE_PROBLEMS.get(error.errno, error.strerror)
        problem = f"impossible d'utiliser « {error.filename} » : {cause}."
    except KeyboardInterrupt:
        print("\nInterrompu. Vous pouvez relancer la même commande.", file=sys.stderr)
        return 130
    print(f"Erreur : {problem}", file=sys.stderr)
    return 1
