"""Un classeur xlsx dont les textes restent des textes."""

import io
import math
from collections.abc import Mapping, Sequence
from numbers import Real
from typing import Any

_WIDEST = 90


def workbook(
    sheets: Mapping[str, Mapping[str, Sequence[Any]]], decimals: Mapping[str, int]
) -> bytes:
    """Écrit un tableau par feuille ; ``decimals`` dit comment afficher une colonne de nombres."""
    import xlsxwriter

    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        bold = book.add_format({"bold": True, "text_wrap": True, "valign": "top"})
        text = book.add_format({"num_format": "@", "text_wrap": True, "valign": "top"})
        for name, columns in sheets.items():
            sheet = book.add_worksheet(name)
            for rank, (heading, values) in enumerate(columns.items()):
                code = f"#,##0.{'0' * decimals.get(heading, 0)}".rstrip(".")
                figures = book.add_format({"num_format": code, "valign": "top"})
                longest = max((len(value) for value in values if isinstance(value, str)), default=0)
                sheet.set_column(rank, rank, min(max(longest + 2, 15), _WIDEST))
                sheet.write_string(0, rank, heading, bold)
                # write() would make a formula of "=A1", and a link of an address.
                for row, value in enumerate(values, 1):
                    if not isinstance(value, Real):
                        sheet.write_string(row, rank, value, text)
                    elif math.isfinite(value):
                        sheet.write_number(row, rank, value, figures)
            sheet.freeze_panes(1, int(len(columns) > 1))
    return buffer.getvalue()
