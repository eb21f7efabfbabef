"""Mesure une construction à froid, puis celle qui suit la retouche du code d'une leçon."""

import json
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# The lesson that takes longest to run.
LESSON = "notebooks/2-petits-nombres/4-approximations.ipynb"


def build(course: Path) -> tuple[float, int]:
    """Rend la durée de ``demolib build``, et le nombre de notebooks exécutés."""
    command = [sys.executable, "-X", "utf8", "-m", "demolib", "build", "--cache", "cache"]
    start = time.perf_counter()
    log = subprocess.check_output(command, cwd=course, encoding="utf-8")
    return time.perf_counter() - start, log.count(": exécuté")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        ignored = shutil.ignore_patterns(".*", "mon-cours", "site", "public")
        course = Path(shutil.copytree(ROOT, Path(folder, "course"), ignore=ignored))
        cold, everything = build(course)
        notebook = json.loads((course / LESSON).read_bytes())
        cell = next(cell for cell in notebook["cells"] if cell["cell_type"] == "code")
        cell["source"].append("\nprint(1)")
        (course / LESSON).write_text(json.dumps(notebook))
        warm, edited = build(course)
    print(f"Cold: {cold:.0f} s, {everything} notebooks. Rebuild: {warm:.0f} s, {edited} notebook.")
    print(f"Ratio: {warm / cold:.2f}")
