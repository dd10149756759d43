"""`marks.xlsx`: the marks as numbers and all else as text, in any locale's spreadsheet."""

import io
import zipfile
from collections.abc import Collection, Sequence
from datetime import datetime

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

from exogen.classroom.csv_files import Cell

# The earliest date of a ZIP file stands for the clock, so that the same marks give the same bytes.
_NO_DATE = (1980, 1, 1, 0, 0, 0)
_WAITING = PatternFill("solid", fgColor="FFE9B3")
_HEADER = PatternFill("solid", fgColor="E3EAF2")


def workbook_bytes(
    rows: Sequence[Sequence[Cell]], waiting: Collection[tuple[Cell, Cell]], title: str
) -> bytes:
    """The cells in `waiting`, by student and column, are shaded."""
    book = Workbook(write_only=True)
    book.properties.creator = "exogen"
    book.properties.created = book.properties.modified = datetime(*_NO_DATE)
    sheet = book.create_sheet(title)
    sheet.freeze_panes = "C2"
    header = rows[0]
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(header))}{len(rows)}"
    for column in range(len(header)):
        longest = max(len(cell) for row in rows if isinstance(cell := row[column], str))
        sheet.column_dimensions[get_column_letter(column + 1)].width = min(longest + 5, 40)

    def styled(value: Cell, fill: PatternFill | None) -> object:
        if not isinstance(value, str) and fill is None:
            return None if value is None else round(value, 4)
        cell = WriteOnlyCell(sheet)
        if isinstance(value, str):
            cell.value = (
                ILLEGAL_CHARACTERS_RE.sub(" ", value).replace("\uffff", "").replace("\ufffe", "")
            )
            cell.data_type, cell.number_format = "s", "@"
        if fill is not None:
            cell.fill, cell.font = fill, Font(name="Calibri", size=11, bold=True)
        return cell

    sheet.append([styled(name, _HEADER) for name in header])
    for row in rows[1:]:
        cells = zip(row, header, strict=True)
        sheet.append([styled(v, _WAITING if (row[0], c) in waiting else None) for v, c in cells])
    draft = io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(draft, "w")).save()
    return _undated(draft)


def _undated(draft: io.BytesIO) -> bytes:
    final = io.BytesIO()
    with zipfile.ZipFile(draft) as source, zipfile.ZipFile(final, "w") as archive:
        for name in source.namelist():
            member = zipfile.ZipInfo(name, _NO_DATE)
            archive.writestr(member, source.read(name), zipfile.ZIP_DEFLATED)
    return final.getvalue()
