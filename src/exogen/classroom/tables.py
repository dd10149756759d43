"""Teachers' tables, however they were saved: CSV, TSV or XLSX, with or without a title."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice, pairwise
from pathlib import Path
from typing import NamedTuple

from exogen.classroom.headers import is_known
from exogen.errors import ExogenError, error
from exogen.files import encoding_of, read_bytes

MAX_FILE_BYTES = 50_000_000
MAX_ROWS = 100_000
MAX_COLUMNS = 1_000
MAX_CELLS = 5_000_000

_ROWS_ABOVE_HEADER = 50
_DELIMITERS = ",;\t|"
_DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?[,;\t ]*(?=\n)', re.IGNORECASE)
_PADDING = " \t\r\n\u00a0\u2007\u2009\u202f\u3000\u200b\u200e\u200f\u2060\ufeff\x1a"
# A line drawn under a header, or the fence of a table copied from a web page.
_RULE = re.compile(r"[-=_]{3,}|```\w*")
_ZIP = b"PK\x03\x04"
# An old or password-protected Excel workbook, a PDF, RTF.
_OTHER_FORMATS = (b"\xd0\xcf\x11\xe0", b"%PDF", b"{\\rtf")

Recogniser = Callable[[str], bool]


class Row(NamedTuple):
    line: int
    cells: tuple[str, ...]


@dataclass(frozen=True)
class Table:
    """Every row is as wide as the header, which is empty where none was recognised.

    `place` names the file, and the sheet where a workbook has several.
    """

    path: Path
    place: str
    line: int
    header: tuple[str, ...]
    rows: tuple[Row, ...]
    delimiter: str | None = None
    encoding: str = "utf-8"


def read_tables(path: str | Path, recognised: Recogniser = is_known) -> list[Table]:
    """A file's tables, one a sheet. The header is the row with the most `recognised` cells."""
    path = Path(path)
    try:
        content = read_bytes(path, MAX_FILE_BYTES)
        if content.startswith(_OTHER_FORMATS):
            raise error("tables.other_format")
        if content.startswith(_ZIP):
            tables = _workbook_tables(path, content, recognised)
        else:
            tables = _text_tables(path, content, recognised)
        if not tables:
            raise error("tables.empty")
    except ExogenError as fault:
        raise fault.at(path) from None
    return tables


def _workbook_tables(path: Path, content: bytes, recognised: Recogniser) -> list[Table]:
    from exogen.classroom.workbooks import read_sheets

    sheets = {name: rows for name, cells in read_sheets(content) if (rows := _filled(cells))}
    return [
        _table(path, f"{path} [{name}]" if len(sheets) > 1 else str(path), rows, recognised, None)
        for name, rows in sheets.items()
    ]


def _text_tables(path: Path, content: bytes, recognised: Recogniser) -> list[Table]:
    encoding = encoding_of(content)
    text = re.sub(r"\r\n?", "\n", content.decode(encoding))
    # One endless answer is for the judge to refuse; it must not stop the class.
    csv.field_size_limit(max(csv.field_size_limit(), MAX_FILE_BYTES))
    if declared := _DECLARED_DELIMITER.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = max(_DELIMITERS, key=lambda tried: _fit(text, tried, recognised))
    rows = _filled(_records(text, delimiter, path))
    if not rows:
        return []
    return [replace(_table(path, str(path), rows, recognised, delimiter), encoding=encoding)]


def _records(text: str, delimiter: str, path: Path) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(
        io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True
    )
    line = 1
    try:
        for cells in reader:
            yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        # Read leniently, an unclosed quote would swallow the students below it.
        raise error("tables.quote").at(path, line) from None


def _fit(text: str, delimiter: str, recognised: Recogniser) -> tuple[int, int, int]:
    """How well a delimiter suits: headers recognised, then rows that fit, then columns."""
    reader = csv.reader(io.StringIO(text[:200_000], newline=""), delimiter=delimiter)
    rows = _filled(enumerate(islice(reader, 4 * _ROWS_ABOVE_HEADER)))
    if not rows:
        return 0, 0, 0
    score, index = _header(rows, recognised)
    width = len(rows[index].cells)
    return score, -sum(any(row.cells[width:]) for row in rows[index:]), width


def _filled(records: Iterable[tuple[int, Sequence[str]]]) -> list[Row]:
    rows: list[Row] = []
    cells_seen = 0
    for line, cells in records:
        cells_seen += len(cells)
        if len(rows) > MAX_ROWS or cells_seen > MAX_CELLS:
            raise _too_large()
        trimmed = tuple([cell.strip(_PADDING) for cell in cells])
        if any(trimmed) and not (len(trimmed) == 1 and _RULE.fullmatch(trimmed[0])):
            rows.append(Row(line, trimmed))
    return rows


def _too_large() -> ExogenError:
    return error("tables.too_large", rows=MAX_ROWS, columns=MAX_COLUMNS, cells=MAX_CELLS)


def _header(rows: list[Row], recognised: Recogniser) -> tuple[int, int]:
    """The best score among the first rows, and the first row that has it."""
    scores = [
        sum(recognised(cell) for cell in row.cells[:MAX_COLUMNS] if cell)
        for row in rows[:_ROWS_ABOVE_HEADER]
    ]
    best = max(scores)
    index = scores.index(best)
    # A title such as "Students" may stand over a list whose one column is "Name".
    lone = [sum(map(bool, row.cells)) == 1 for row in rows[index : index + 2]]
    titled = best and all(lone) and scores[index + 1 : index + 2] == [best]
    return best, index + 1 if titled else index


def _table(
    path: Path, place: str, rows: list[Row], recognised: Recogniser, delimiter: str | None
) -> Table:
    score, index = _header(rows, recognised)
    if not score:
        return Table(path, place, rows[0].line, (), (), delimiter)
    line, header = rows[index]
    # Files joined end to end repeat their header.
    body = [row for row in rows[index + 1 :] if row.cells != header]
    if delimiter:
        _refuse_shifted_rows(place, header, body, delimiter)
    width = max(_used_width(cells) for cells in (header, *(row.cells for row in body)))
    if width > MAX_COLUMNS or width * len(body) > MAX_CELLS:
        raise _too_large()
    fitted = tuple(Row(row.line, _padded(row.cells, width)) for row in body)
    return Table(path, place, line, _padded(header, width), fitted, delimiter)


def _refuse_shifted_rows(
    place: str, header: tuple[str, ...], body: list[Row], delimiter: str
) -> None:
    """An unquoted `12,5` moves every later answer one column to the right."""
    all_alike = len(body) > 1 and len({len(row.cells) for row in body}) == 1
    for line, cells in body:
        if len(cells) <= len(header):
            continue
        split_number = delimiter == "," and any(
            left[-1:].isdigit() and right[:1].isdigit() for left, right in pairwise(cells)
        )
        if any(cells[len(header) :]) or (split_number and not all_alike):
            raise error(
                "tables.long_row", found=len(cells), expected=len(header), delimiter=delimiter
            ).at(place, line)


def _used_width(cells: tuple[str, ...]) -> int:
    return next((width for width in range(len(cells), 0, -1) if cells[width - 1]), 0)


def _padded(cells: tuple[str, ...], width: int) -> tuple[str, ...]:
    return cells[:width] + ("",) * (width - len(cells))
