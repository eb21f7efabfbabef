"""``demolib lab`` : prépare le dossier de l'étudiant et y lance JupyterLab."""

import os
import secrets
from pathlib import Path

from jupyterlab.labapp import LabApp
from tornado.ioloop import IOLoop

from demolib.course._sources import WELCOME, course_root
from demolib.course._student_folder import Delivery, deliver
from demolib.french._numbers import counted

# page_config.json drops the cell toolbar: it throws on MyST cells, and deletes a cell in one click.
_SETTINGS = Path(__file__).resolve().parent / "lab_settings"


def open_lab(folder: Path, *, browser: bool, port: int | None) -> int:
    """Lance JupyterLab en français, sur cette machine seule et protégé par son jeton."""
    _report(deliver(course_root(), folder), folder.resolve())
    token = secrets.token_hex(24)
    arguments = [
        f"--IdentityProvider.token={token}",
        f"--ServerApp.root_dir={folder.resolve()}",
        "--ServerApp.ip=127.0.0.1",
        f"--LabApp.default_url=/lab/tree/{WELCOME.name}",
        f"--LabApp.app_settings_dir={_SETTINGS}",
        "--MappingKernelManager.transport_encryption=auto",
        # Open tabs belong to this folder, not to the user's other Jupyter projects.
        f"--LabApp.workspaces_dir={folder.resolve() / '.workspaces'}",
        # The default extension manager and the update check both call out to the network.
        "--LabApp.extension_manager=readonly",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        # The server's log is in English; what a student needs from it is repeated in French.
        "--ServerApp.log_level=ERROR",
        "--LabApp.log_level=ERROR",
        "--ServerApp.answer_yes=True",
    ]
    if not browser:
        arguments.append("--no-browser")
    if port is not None:
        arguments.append(f"--ServerApp.port={port}")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        arguments.append("--allow-root")
    server = LabApp.initialize_server(arguments)
    greeting = (
        "JupyterLab est prêt. Si le navigateur ne s'ouvre pas, collez-y cette adresse :\n"
        f"    http://127.0.0.1:{server.port}{server.default_url}?token={token}\n"
        "Laissez cette fenêtre ouverte. Pour quitter : enregistrez, puis tapez ici Ctrl+C."
    )
    # Queued behind the server's own start-up, so that the address works once it is shown.
    IOLoop.current().add_callback(print, greeting, flush=True)
    server.start()
    return 0


def _report(delivery: Delivery, folder: Path) -> None:
    print(f"Votre dossier de travail : {folder}")
    if delivery.added:
        print(f"{counted(len(delivery.added), 'notebook ajouté', 'notebooks ajoutés')}.")
    if delivery.updated:
        print(f"{counted(len(delivery.updated), 'notebook')} mis à jour.")
    for path in delivery.set_beside:
        print(f"Votre travail est conservé ; la nouvelle version est à côté : {path}")
