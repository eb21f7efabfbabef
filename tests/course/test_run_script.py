"""run.py's decisions, with the installers replaced by a recorder; CI runs the real ones."""

import importlib.util
import shutil
from pathlib import Path

import pytest
from support import ROOT


@pytest.fixture
def run(tmp_path, monkeypatch):
    for name in ("run.py", "pyproject.toml", "constraints.txt"):
        shutil.copy(ROOT / name, tmp_path)
    spec = importlib.util.spec_from_file_location("run", tmp_path / "run.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.calls, module.outcome = [], lambda command: 0

    def call(command, **_):
        module.calls.append(command)
        if command[2] == "venv":
            Path(module.PYTHON).parent.mkdir(parents=True, exist_ok=True)
            Path(module.PYTHON).touch()
        return module.outcome(command)

    monkeypatch.setattr(module.subprocess, "call", call)
    monkeypatch.setattr(module.signal, "signal", lambda *_: None)
    return module


def launch(run, *arguments):
    run.calls.clear()
    run.main(list(arguments))
    return [command[2] for command in run.calls]


def test_set_up_shows_progress_then_is_skipped_until_the_pins_change(run, capsys):
    assert launch(run) == ["venv", "pip", "uv", "demolib"]
    assert "[3/3]" in capsys.readouterr().out
    assert run.calls[-1][3:] == ["lab", str(run.ROOT / "mon-cours")]
    assert launch(run) == ["demolib"]
    (run.ROOT / "constraints.txt").write_text("numpy==2.4.7")
    assert launch(run) == ["venv", "pip", "uv", "demolib"]
    assert "--clear" not in run.calls[0]


def test_an_interrupted_set_up_starts_clean(run):
    def interrupt(command):
        if command[2] == "uv":
            raise KeyboardInterrupt
        return 0

    run.outcome = interrupt
    with pytest.raises(SystemExit, match="Relancez la même commande"):
        launch(run)
    run.outcome = lambda command: 0
    assert launch(run) == ["venv", "pip", "uv", "demolib"]
    assert "--clear" in run.calls[0]


def test_pip_takes_over_when_uv_fails(run):
    run.outcome = lambda command: command[2] == "uv"
    assert launch(run) == ["venv", "pip", "uv", "pip", "demolib"]


@pytest.mark.parametrize(("failing", "remedy"), [("venv", "python3-venv"), ("pip", "Internet")])
def test_a_failure_names_its_step_and_a_remedy(run, failing, remedy):
    run.outcome = lambda command: command[2] == failing
    with pytest.raises(SystemExit, match=f"(?s)Échec de l'étape.*{remedy}"):
        launch(run)


def test_arguments_and_exit_codes_pass_through(run):
    launch(run, "build", "--out", "x")
    assert run.calls[-1][2:] == ["demolib", "build", "--out", "x"]
    run.outcome = lambda command: 5
    assert run.main(["test", "-x"]) == 5
    assert (run.calls[-1][2], run.calls[-1][-1]) == ("pytest", "-x")
