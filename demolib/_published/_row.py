"""Une ligne de values.csv. Ses libellés sont en anglais : _labels les traduit."""

import re
from typing import NamedTuple


class Row(NamedTuple):
    """Un chiffre imprimé, et les données dont il découle."""

    id: str
    section: str
    quantity: str
    inputs: str
    printed: str
    recomputable: bool

    @property
    def paper(self) -> str:
        """Les trois lettres qui désignent le texte."""
        return self.id.partition(".")[0]

    @property
    def subject(self) -> str:
        """Le lieu ou le tableau dont il s'agit, s'il y en a un."""
        return self.quantity.rpartition(": ")[0]

    @property
    def name(self) -> str:
        """La grandeur calculée."""
        return self.quantity.rpartition(": ")[2]

    @property
    def given(self) -> dict[str, float]:
        """Les données écrites « nom=valeur », fractions comprises."""
        pairs = re.findall(r"([\w-]+)=(-?[\d.]+)(?:/(\d+))?", self.inputs)
        return {name: float(value) / float(divisor or 1) for name, value, divisor in pairs}
