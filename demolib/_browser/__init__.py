"""Ce qui prépare un noyau dans le navigateur. Rien ici ne s'exécute ailleurs."""

import gc
import sys
from importlib import import_module

# Loaded while the student reads the opening of the lesson, rather than at its first cell.
_ALWAYS_USED = ("demolib.checking", "demolib.data", "demolib.explorers")


def prepare_kernel() -> None:
    """Branche le chargement à la demande et les entiers de 64 bits, puis charge le cours."""
    from IPython.core.interactiveshell import InteractiveShell

    from demolib._browser._lean import complete_with_jedi_on_demand
    from demolib._browser._on_demand import load_on_demand
    from demolib._browser._wide_imports import WideImports

    load_on_demand()
    shell = InteractiveShell.instance()
    shell.ast_transformers.append(WideImports())
    complete_with_jedi_on_demand(shell)
    # Each look into the student's folder is a round trip to the page.
    path = sys.path.copy()
    sys.path[:] = filter(None, path)
    try:
        for name in _ALWAYS_USED:
            import_module(name)
    finally:
        sys.path[:] = path
        # boot.js turned the collector off: no import leaves garbage.
        gc.freeze()
        gc.enable()
    import_module("demolib.checking").explain_errors()
