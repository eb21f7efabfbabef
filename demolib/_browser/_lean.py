"""Ce qu'IPython importe au démarrage, et dont un notebook n'a pas besoin si tôt."""

import importlib
import sys
from types import ModuleType
from typing import Any

_TERMINAL = "IPython.terminal.embed"


def import_ipython() -> None:
    """Importe IPython sans son terminal, ni jedi, qui ne sert qu'à la touche Tab."""
    terminal: Any = ModuleType(_TERMINAL)
    terminal.embed = _embed
    absent: Any = None
    sys.modules.update({_TERMINAL: terminal, "jedi": absent})
    try:
        importlib.import_module("IPython.core.completer")
    finally:
        del sys.modules[_TERMINAL], sys.modules["jedi"]


def _embed(**options: Any) -> None:
    importlib.import_module(_TERMINAL).embed(**options)


def complete_with_jedi_on_demand(shell: Any) -> None:
    """Charge jedi à la première complétion. Sans réseau, IPython complète seul les noms connus."""
    completer = shell.Completer
    completer.use_jedi = False
    completions = completer.completions

    def completions_with_jedi(text: str, offset: int) -> Any:
        completer.use_jedi = completer.use_jedi or _has_loaded_jedi()
        return completions(text, offset)

    completer.completions = completions_with_jedi


def _has_loaded_jedi() -> bool:
    try:
        jedi = importlib.import_module("jedi")
    except ImportError:
        return False
    # What IPython does as it is imported, when jedi is there.
    jedi.settings.case_insensitive_completion = False
    vars(sys.modules["IPython.core.completer"]).update(jedi=jedi, JEDI_INSTALLED=True)
    return True
