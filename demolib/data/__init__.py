"""Les données réelles du cours, chacune avec sa source, sa licence et ses limites."""

from demolib.data._catalogue import (
    Source,
    example_file,
    load,
    load_tables,
    source,
    standard_population,
)

__all__ = ["Source", "example_file", "load", "load_tables", "source", "standard_population"]
