"""Ce que ce paquet prête au reste de demolib. Rien ici n'est public, ni promis."""

from demolib.data._catalogue import notices
from demolib.data._outlines import departements, outlines, overseas_outlines

__all__ = ["departements", "notices", "outlines", "overseas_outlines"]
