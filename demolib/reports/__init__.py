"""D'un fichier de décès ou de naissances par lieu à un rapport : ``demolib.compare_areas``.

Chaque dossier est une étape : ``_reading``, ``_selecting``, ``_joining``, ``_statistics``, puis
``_writing``. Toutes écrivent dans le même registre, ``_ledger``.
"""

from demolib.reports._compare import compare_areas
from demolib.reports._writing import AreaReport, as_flags, check_destination

__all__ = ["AreaReport", "as_flags", "check_destination", "compare_areas"]
