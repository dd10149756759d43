"""The CSV files that exogen writes: UTF-8 with a byte-order mark, and never a live formula."""

import csv
import io
import re
from collections.abc import Iterable

Cell = str | float | None

_NEGATIVE_NUMBER = re.compile(r"-\d+(\.\d+)?([eE][-+]?\d+)?", re.ASCII)
_FORMULA_START = re.compile(r"'*(\s*[-=+@＝＋－＠]|[\t\r])")


def csv_bytes(rows: Iterable[Iterable[Cell]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(map(_written, row) for row in rows)
    return text.getvalue().encode("utf-8-sig", errors="replace")


def looks_like_formula(text: str) -> bool:
    return bool(_FORMULA_START.match(text)) and not _NEGATIVE_NUMBER.fullmatch(text)


def unguarded(cell: str) -> str:
    """A cell without the apostrophe that kept a spreadsheet from running it."""
    return cell[1:] if cell.startswith("'") and _FORMULA_START.match(cell) else cell


def points_text(points: float) -> str:
    """`1.5`, `2`, `0.3333`."""
    return f"{round(points, 4) + 0.0:.4f}".rstrip("0").rstrip(".")


def _written(cell: Cell) -> str:
    if cell is None:
        return ""
    if isinstance(cell, str):
        return f"'{cell}" if looks_like_formula(cell) else cell
    return points_text(cell)
