"""Lecture de la ligne de commande."""

import argparse
import errno
import sys
from collections.abc import Sequence
from pathlib import Path
from unittest import mock

from demolib.course._rates import add_rates_options, run_rates
from demolib.course._sources import CourseError, course_root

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


def _port(text: str) -> int:
    if not (text.isdecimal() and 1 <= int(text) <= 65535):
        raise argparse.ArgumentTypeError(f"« {text} » n'est pas un entier de 1 à 65535")
    return int(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="demolib",
        description="Le cours « Mesurer l'incertitude en démographie ».",
        epilog="Dans le dépôt, « python3 run.py test » lance tous les tests.",
    )
    commands = parser.add_subparsers(dest="command", metavar="COMMANDE", required=True)

    def command(name: str, purpose: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)

    lab = command("lab", "ouvre votre copie du cours dans JupyterLab")
    lab.add_argument(
        "folder",
        nargs="?",
        type=Path,
        default=Path("mon-cours"),
        metavar="DOSSIER",
        help="votre dossier de travail (par défaut : mon-cours)",
    )
    lab.add_argument("--no-browser", action="store_true", help="n'ouvre pas le navigateur")
    lab.add_argument("--port", type=_port, help="le port à écouter (par défaut : 8888)")
    add_rates_options(
        command("rates", "compare les taux des lieux d'un fichier, et écrit un rapport")
    )
    build = command("build", "construit le site du cours")
    build.add_argument(
        "--out",
        type=Path,
        default=Path("site"),
        metavar="DOSSIER",
        help="où écrire le site (par défaut : site)",
    )
    refresh = command("refresh", "réexécute les notebooks et régénère les feuilles d'exercices")
    refresh.add_argument(
        "notebooks",
        nargs="*",
        type=Path,
        metavar="NOTEBOOK",
        help="les leçons ou les corrigés à réexécuter (par défaut : tous)",
    )
    return parser


def _run(options: argparse.Namespace) -> int:
    # Imported late, so that the help is quick and works without the [course] extra.
    if options.command == "lab":
        from demolib.course._lab import open_lab

        return open_lab(options.folder, browser=not options.no_browser, port=options.port)
    if options.command == "rates":
        run_rates(options)
    elif options.command == "build":
        from demolib.course._build import build_site

        build_site(course_root(), options.out)
    else:
        from demolib.course._refresh import refresh

        refresh(course_root(), options.notebooks)
    return 0


def main(arguments: Sequence[str] | None = None) -> int:
    """Exécute la commande et rend son code de sortie."""
    with mock.patch.object(argparse, "_", lambda text: _ARGPARSE_IN_FRENCH.get(text, text)):
        options = _parser().parse_args(arguments)
    try:
        return _run(options)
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
