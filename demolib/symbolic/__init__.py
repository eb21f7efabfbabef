"""Les démonstrations du cours, menées par SymPy."""

from demolib.symbolic._fisher import FisherDerivation, derive_fisher_tail

__all__ = ["FisherDerivation", "derive_fisher_tail"]
