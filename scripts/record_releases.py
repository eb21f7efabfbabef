"""Note ceux des appels de ``tests/pandas_inputs.py`` auxquels une version publiée répond juste.

À relancer, dans un clone complet, après avoir changé ces appels ou publié une version.
"""

import io
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
RELEASES = ("f59f6bf", "18b9dc6")
_RIGHT_CASES = """
import math, demolib, pandas_inputs as inputs
for case in inputs.cases():
    value = inputs.outcome(case, demolib).value
    if value is not None and math.isclose(value, case.right):
        print(case.name)
"""


def right_in(release: str) -> set[str]:
    """Rend le nom des appels auxquels cette version donne la bonne valeur."""
    archive = subprocess.check_output(["git", "archive", release, "demolib"], cwd=ROOT)
    with tempfile.TemporaryDirectory() as folder, tarfile.open(fileobj=io.BytesIO(archive)) as tar:
        tar.extractall(folder, filter="data")
        code = f"import sys; sys.path[:0] = {[folder, str(ROOT / 'tests')]}{_RIGHT_CASES}"
        command = [sys.executable, "-X", "utf8", "-c", code]
        return set(subprocess.check_output(command, cwd=folder, encoding="utf-8").splitlines())


if __name__ == "__main__":
    names = sorted(set().union(*map(right_in, RELEASES)))
    (ROOT / "tests/data/right-in-a-release.txt").write_text("\n".join(names) + "\n", "utf-8")
