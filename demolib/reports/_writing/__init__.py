"""Dernière étape : le rapport, avec son sujet, ses phrases, ses figures et ses fichiers."""

from demolib.reports._writing._command import as_flags, command_of
from demolib.reports._writing._content import Content
from demolib.reports._writing._geography import located
from demolib.reports._writing._report import AreaReport, check_destination
from demolib.reports._writing._subject import subject_of

__all__ = [
    "AreaReport",
    "Content",
    "as_flags",
    "check_destination",
    "command_of",
    "located",
    "subject_of",
]
