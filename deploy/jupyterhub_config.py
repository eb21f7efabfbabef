"""Un JupyterHub pour une classe : chaque étudiant y reçoit sa copie du cours, dans son compte.

En tant que root : .venv/bin/jupyterhub -f deploy/jupyterhub_config.py
Le guide de l'enseignant donne la marche à suivre.
"""

import sys

c = get_config()  # type: ignore[name-defined]  # noqa: F821

# À adapter : les comptes admis, et ce qu'ils reçoivent (par exemple, "--parts", "1,2").
GROUP = "demographie"
EDITION = ["--solutions", "all"]

# Les mots de passe y circulent en clair : c'est votre serveur HTTPS qui doit y donner accès.
c.JupyterHub.bind_url = "http://127.0.0.1:8000"

c.JupyterHub.authenticator_class = "pam"
c.PAMAuthenticator.allowed_groups = {GROUP}
# Retirer un compte du groupe suffit ainsi à lui fermer le hub.
c.Authenticator.allow_existing_users = False

# La copie se fait sous le compte de l'étudiant, et se met à jour à chaque démarrage du serveur.
c.Spawner.cmd = [sys.executable, "-m", "demolib", "lab", "--hub", *EDITION]
# Toute une classe se connecte dans la même minute.
c.Spawner.http_timeout = 180
c.Spawner.environment = {"OPENBLAS_NUM_THREADS": "1"}
