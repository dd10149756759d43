"""An XLSX workbook's cells, as the text that was typed into them."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date, time, timedelta
from typing import Any

from openpyxl import load_workbook

from exogen.errors import ExogenError, error

MAX_UNPACKED_BYTES = 100_000_000
_MAX_CELLS_WITH_BLANKS = 20_000_000
_LAST_EXCEL_ROW = 1_048_576
_ESCAPED = re.compile(r"_x(00[01][0-9A-Fa-f])_")

Sheet = tuple[str, list[tuple[int, list[str]]]]


def read_sheets(content: bytes) -> list[Sheet]:
    """Each visible sheet's name, and its rows that hold something, with their numbers."""
    try:
        _check_archive(content)
        with warnings.catch_warnings():
            # openpyxl warns of styles and extensions that do not bear on the cells.
            warnings.simplefilter("ignore")
            return _sheets(content)
    except ExogenError:
        raise
    except Exception as fault:
        # A damaged part surfaces as whatever zipfile, zlib, the XML parser or openpyxl then meets.
        raise error("tables.damaged_workbook") from fault


def _check_archive(content: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        # zipfile reads no further than a member's declared size, so these sizes can be trusted.
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise error("tables.workbook_too_large", limit=MAX_UNPACKED_BYTES // 1_000_000)
        if not any(name.startswith("xl/") for name in archive.namelist()):
            raise error("tables.other_format")


def _sheets(content: bytes) -> list[Sheet]:
    sheets: dict[str, dict[int, list[str]]] = {}
    formulas = set()
    for name, line, cells in _rows(content, results=False):
        texts = [_text(cell) for cell in cells]
        while texts and not texts[-1]:
            texts.pop()
        if texts:
            sheets.setdefault(name, {})[line] = texts
        if any(cell.data_type == "f" for cell in cells):
            formulas.add((name, line))
    # A formula gives way to its result; one that was never calculated stays as typed.
    for name, line, cells in _rows(content, results=True) if formulas else ():
        if (name, line) in formulas:
            texts = sheets[name][line]
            for column, cell in enumerate(cells[: len(texts)]):
                if cell.value is not None or cell.data_type == "str":
                    texts[column] = _text(cell)
    return [(name, list(rows.items())) for name, rows in sheets.items()]


def _rows(content: bytes, *, results: bool) -> Iterator[tuple[str, int, Any]]:
    book = load_workbook(io.BytesIO(content), read_only=True, data_only=results, keep_links=False)
    cells_seen = 0
    for sheet in book.worksheets:
        if sheet.sheet_state != "visible":
            continue
        # Some writers declare a wrong extent, which would cut the table short.
        sheet.reset_dimensions()
        for line, cells in enumerate(sheet.iter_rows(), start=1):
            cells_seen += len(cells)
            if cells_seen > _MAX_CELLS_WITH_BLANKS or line > _LAST_EXCEL_ROW:
                raise error("tables.workbook_too_large", limit=MAX_UNPACKED_BYTES // 1_000_000)
            if cells:
                yield sheet.title, line, cells
    book.close()


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, str):
        return _ESCAPED.sub(lambda found: chr(int(found[1], 16)), value)
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, date | time | timedelta):
        return str(value)
    if not isinstance(value, int | float):
        return getattr(value, "text", None) or "="
    shown = cell.number_format or ""
    if shown.endswith("%"):
        return f"{100 * value:.15g}%"
    if value == int(value) and abs(value) < 1e15:
        # The format 000000 is how a spreadsheet keeps an id's leading zeros.
        return str(int(value)).zfill(len(shown) if set(shown) == {"0"} else 0)
    # Spreadsheets keep 15 digits; the rest is the binary representation's noise.
    return f"{value:.15g}"
