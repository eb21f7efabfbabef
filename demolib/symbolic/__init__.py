"""Les démonstrations du cours, menées par SymPy."""

from demolib.symbolic._cluster_size import ClusterSizeDerivation, derive_optimal_cluster_size
from demolib.symbolic._fisher import FisherDerivation, derive_fisher_tail

__all__ = [
    "ClusterSizeDerivation",
    "FisherDerivation",
    "derive_fisher_tail",
    "derive_optimal_cluster_size",
]
