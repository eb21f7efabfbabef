"""Les explorateurs : une figure, quelques commandes et une phrase qui dit ce que l'on voit."""

from demolib.explorers._catalogue import explore
from demolib.explorers._definition import Explorer, Menu, Slider, View

__all__ = ["Explorer", "Menu", "Slider", "View", "explore"]
