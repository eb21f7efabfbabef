"""Le Python du navigateur : Pyodide, la roue de demolib, et la liste de ce qui s'y importe."""

import base64
import hashlib
import io
import json
import re
import zipfile
from collections.abc import Iterator, Mapping
from email import message_from_bytes
from pathlib import Path
from typing import Any

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from demolib import __version__ as version
from demolib.course._book._lite._downloads import ABI, PYTHON, VERSION, Downloads
from demolib.course._book._lite._questions import question_files
from demolib.course._edition import Edition
from demolib.course._sources import LIBRARY, write_atomically
from demolib.questions.internal import PACKAGED

FOLDER = f"python/{VERSION}"
LOCK = "pyodide-lock.json"
# JupyterLite would install each of these itself, one after the other.
KERNEL_PACKAGES = ("micropip", "piplite", "ipykernel", "comm", "pyodide-kernel", "jedi", "ipython")

_RUNTIME, _STANDARD_LIBRARY = "pyodide.zip", "python_stdlib.zip"
_RUNTIME_FILES = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm")
_ALWAYS_NEEDED = ("numpy", "scipy", "pandas", "matplotlib", "ipywidgets")
# Left to demolib._browser, which fetches them at their first import.
_ON_DEMAND = ("sympy", "mpmath", "python-calamine", "xlsxwriter", "fonttools", "jedi", "parso")
_BROWSER = {"sys_platform": "emscripten", "python_version": PYTHON, "extra": ""}
_KERNEL_WHEEL = re.compile(r".*/((?:ipykernel|piplite|pyodide_kernel|widgetsnbextension-4).*\.whl)")


def python_files(downloads: Downloads, edition: Edition) -> dict[str, bytes]:
    """Rend, par leur nom, les fichiers à servir depuis ``FOLDER``."""
    files = distribution_files(downloads, edition)
    files[_RUNTIME] = _zipped({name: files.pop(name) for name in _RUNTIME_FILES})
    lock = json.loads(files[LOCK])
    packages = [name for name in lock["packages"] if name not in _ON_DEMAND]
    lock["start"] = {
        "runtime": _file_entry(_RUNTIME, files[_RUNTIME]),
        "library": _file_entry(_STANDARD_LIBRARY, files[_STANDARD_LIBRARY]),
        # The largest first, so that no download is left running alone at the end.
        "packages": sorted(packages, key=lambda name: -lock["packages"][name]["size"]),
    }
    return files | {LOCK: json.dumps(lock, indent=1).encode()}


def distribution_files(downloads: Downloads, edition: Edition) -> dict[str, bytes]:
    """Rend Pyodide et toutes les roues, sous la forme qu'attend un JupyterLite ordinaire."""
    files = {path.name: path.read_bytes() for path in (*downloads.pyodide, *downloads.packages)}
    with zipfile.ZipFile(downloads.tool("jupyterlite_pyodide_kernel")) as kernel:
        found = filter(None, map(_KERNEL_WHEEL.fullmatch, kernel.namelist()))
        files |= {match[1]: kernel.read(match[0]) for match in found}
    files |= _library_wheel(edition)
    return files | {LOCK: json.dumps(_lock(files), indent=1).encode()}


def write_python(files: Mapping[str, bytes], site: Path) -> None:
    """Écrit ces fichiers dans l'édition."""
    for name, content in files.items():
        write_atomically(site / FOLDER / name, content)


def _library_files() -> Iterator[Path]:
    for path in sorted(filter(Path.is_file, LIBRARY.rglob("*"))):
        name = path.relative_to(LIBRARY)
        # `course` carries every solution when demolib was installed from a wheel.
        if name.parts[0] in ("course", "_published", "__main__.py"):
            continue
        if not any(part.startswith((".", "__pycache__")) for part in name.parts):
            yield name


def _library_wheel(edition: Edition) -> dict[str, bytes]:
    info = f"demolib-{version}.dist-info"
    files = {f"demolib/{p.as_posix()}": (LIBRARY / p).read_bytes() for p in _library_files()}
    files |= {f"demolib/{PACKAGED}/{name}": text for name, text in question_files(edition).items()}
    needs = "".join(f"Requires-Dist: {name}\n" for name in _ALWAYS_NEEDED)
    about = f"Metadata-Version: 2.1\nName: demolib\nVersion: {version}\n{needs}"
    files[f"{info}/METADATA"] = about.encode()
    files[f"{info}/WHEEL"] = b"Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
    record = "".join(map(_record_line, files, files.values())) + f"{info}/RECORD,,\n"
    files[f"{info}/RECORD"] = record.encode()
    wheel = _zipped(files)
    # A host may let browsers keep a wheel for long, so its name must change with its content.
    build = hashlib.sha256(wheel).hexdigest()[:12]
    return {f"demolib-{version}-0{build}-py3-none-any.whl": wheel}


def _zipped(files: Mapping[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            # With no date, the same files give the same bytes.
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def _record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def _lock(files: Mapping[str, bytes]) -> dict[str, Any]:
    entries = (_entry(name, content) for name, content in files.items() if name.endswith(".whl"))
    packages = {entry["name"]: entry for entry in entries}
    for entry in packages.values():
        # What is left out is a browser extension, or optional.
        entry["depends"] = [name for name in entry["depends"] if name in packages]
    info = {"abi_version": ABI, "arch": "wasm32", "platform": "emscripten", "python": PYTHON}
    return {"info": info, "packages": packages}


def _file_entry(file_name: str, content: bytes) -> dict[str, Any]:
    digest = hashlib.sha256(content).hexdigest()
    return {"file_name": file_name, "sha256": digest, "size": len(content)}


def _entry(file_name: str, content: bytes) -> dict[str, Any]:
    with zipfile.ZipFile(io.BytesIO(content)) as wheel:
        names = wheel.namelist()
        about = next(n for n in names if re.fullmatch(r"[^/]+\.dist-info/METADATA", n))
        metadata = message_from_bytes(wheel.read(about))
    needs = map(Requirement, metadata.get_all("Requires-Dist", []))
    modules = {name.partition("/")[0].removesuffix(".py") for name in names}
    return {
        "name": canonicalize_name(metadata["Name"]),
        "version": metadata["Version"],
        **_file_entry(file_name, content),
        "package_type": "package",
        "install_dir": "site",
        "unvendored_tests": False,
        "imports": sorted(filter(str.isidentifier, modules)),
        "depends": [
            canonicalize_name(need.name)
            for need in needs
            if not need.marker or need.marker.evaluate(_BROWSER)
        ],
    }
