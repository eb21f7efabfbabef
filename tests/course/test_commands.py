"""The command line's help and errors."""

import pytest

from demolib.course._cli import main


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--help"], "affiche cette aide"),
        (["lab", "-h"], "votre dossier de travail"),
        ([], "il manque COMMANDE"),
        (["labo"], "'labo' n'existe pas"),
        (["build", "--pdf-x"], "arguments inconnus"),
        (["build", "--out"], "il manque sa valeur"),
        (["build", "--parts", "deux"], "n'est pas une liste de parties"),
        (["grade", "-h"], "exécute le code des étudiants"),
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
