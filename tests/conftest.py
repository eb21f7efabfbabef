"""The whole book, built once for all the workers of a test run."""

import os
import shutil
import subprocess
import sys

import pytest
from filelock import FileLock


@pytest.fixture(scope="session")
def shared(tmp_path_factory):
    base = tmp_path_factory.getbasetemp()
    return base.parent if "PYTEST_XDIST_WORKER" in os.environ else base


@pytest.fixture(scope="session")
def site(shared):
    """Its folder; the build's output is in `build.log` and its cache in `cache`, under `shared`."""
    out, log = shared / "mon site", shared / "build.log"
    with FileLock(shared / "build.lock"):
        if not log.exists():
            options = ["--out", out, "--cache", shared / "cache"]
            options += ["--pdf"] * bool(shutil.which("xelatex"))
            with log.open("wb") as file:
                command = [sys.executable, "-X", "utf8", "-m", "demolib", "build", *options]
                subprocess.run(command, stdout=file, stderr=file)
    assert (out / "index.html").exists(), log.read_text("utf-8")[-3000:]
    return out
