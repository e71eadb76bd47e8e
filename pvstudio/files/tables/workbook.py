"""The sheets of an xlsx workbook, and which of them is meant."""

import functools
import io
import itertools
import re
import zipfile
from collections.abc import Iterator
from typing import Any

from ...errors import AmbiguousInputError, InputError
from ...language import tr, tr_plural
from ...model.limits import MAX_TABLE_CELLS
from ...model.wording import suggestion
from .cells import Cell, NumberWithUnit, is_unit, stands_for_number, tidy
from .delimited import Row

_MOST_UNPACKED_BYTES = 400 * 2**20
# In a number format: quoted or escaped text, padding, a colour or condition, or one character.
_FORMAT_PART = re.compile(r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|[_*].|\[[^]]*]|(?P<code>.)')


class Workbook:
    def __init__(self, content: bytes) -> None:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            _require_xlsx(archive)
            # Programs that cannot calculate set this flag, and store 0 or nothing as the result.
            self._is_uncalculated = "xl/workbook.xml" in archive.namelist() and bool(
                re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml"))
            )
            self._has_formulas = any(
                re.search(rb"<(\w+:)?f[ >]", archive.read(name))
                for name in archive.namelist()
                if "worksheets/" in name
            )
        self._content, self._cell_count = content, 0
        self._book = self._load(data_only=True)

    def rows(self, sheet_name: str | None) -> list[Row]:
        """Of the named sheet, or else of the only one that has numbers."""
        if sheet_name is not None:
            self._cell_count = 0  # Sheets that are tried in turn each get the whole limit.
            return list(self._rows(self._named(sheet_name)))
        front_first = sorted(self._book.worksheets, key=lambda each: each is not self._book.active)
        if len(front_first) == 1:
            return list(self._rows(front_first[0]))
        filled = self._with_numbers(front_first)
        if not filled:
            return next(filter(None, (list(self._rows(each)) for each in front_first)), [])
        if len(filled) == 1 and _is_visible(filled[0]):
            return list(self._rows(filled[0]))
        question = (
            tr_plural(
                "{count} sheet of this workbook has numbers.",
                "{count} sheets of this workbook have numbers.",
                len(filled),
            ).format(count=len(filled))
            if _is_visible(filled[0])
            else tr("Only hidden sheets of this workbook have numbers.")
        )
        raise AmbiguousInputError(question, "sheet", {each.title: each.title for each in filled})

    def sheets(self, sheet_name: str | None) -> dict[str, list[Row]]:
        """The named sheet, or else all that have numbers, in the order of their tabs."""
        if sheet_name is not None:
            chosen = [self._named(sheet_name)]
        else:
            chosen = self._with_numbers(self._book.worksheets)
        return {each.title: list(self._rows(each)) for each in chosen} or {"": self.rows(None)}

    def _named(self, name: str) -> Any:
        sheets = self._book.worksheets
        for form in (str, lambda text: tidy(text).casefold()):
            for sheet in sheets:
                if form(sheet.title) == form(name):
                    return sheet
        hint = suggestion(name, (sheet.title for sheet in sheets))
        raise InputError(tr('there is no sheet "{name}". {hint}').format(name=name[:80], hint=hint))

    def _with_numbers(self, sheets: list[Any]) -> list[Any]:
        """Hidden sheets count only if no other has numbers."""
        filled = [
            sheet
            for sheet in sheets
            if any(stands_for_number(cell) for row in self._rows(sheet) for cell in row.cells)
        ]
        return list(filter(_is_visible, filled)) or filled

    def _rows(self, sheet: Any) -> Iterator[Row]:
        formulas = _stored_rows(self._formulas[sheet.title]) if self._has_formulas else ()
        pairs = itertools.zip_longest(_stored_rows(sheet), formulas, fillvalue=())
        for number, (row, typed) in enumerate(pairs, 1):
            self._cell_count += len(row) + 1
            if self._cell_count > MAX_TABLE_CELLS:
                raise InputError(
                    tr_plural(
                        "the workbook has more than {count:,} cell",
                        "the workbook has more than {count:,} cells",
                        MAX_TABLE_CELLS,
                    ).format(count=MAX_TABLE_CELLS)
                )
            cells = [_cell(each) for each in row]
            for column, source in enumerate(typed):
                if source.data_type == "f" and self._lacks_result(row[column]):
                    cells[column] = source.value if isinstance(source.value, str) else "=ARRAY()"
            if any(cell != "" for cell in cells):
                yield Row(number, cells)

    def _lacks_result(self, cell: Any) -> bool:
        is_empty = cell.value is None or (self._is_uncalculated and cell.value == 0)
        return cell.data_type == "n" and is_empty

    @functools.cached_property
    def _formulas(self) -> Any:
        """openpyxl gives either the results or the formulas, so the file is opened twice."""
        return self._load(data_only=False)

    def _load(self, data_only: bool) -> Any:
        import openpyxl

        stream = io.BytesIO(self._content)
        return openpyxl.load_workbook(stream, read_only=True, data_only=data_only)


def _require_xlsx(archive: zipfile.ZipFile) -> None:
    names = archive.namelist()
    if "content.xml" in names:
        raise InputError(tr("this is an OpenDocument file. Save the table as .xlsx or CSV"))
    if "xl/workbook.bin" in names:
        raise InputError(tr("this is a binary .xlsb workbook. Save the table as .xlsx or CSV"))
    if "Index/Document.iwa" in names:
        raise InputError(tr("this is a Numbers file. Save the table as .xlsx or CSV"))
    if "word/document.xml" in names:
        raise InputError(tr("this is a Word document. Save the table as .xlsx or CSV"))
    if names and all(name.endswith(".npy") for name in names):
        raise InputError(tr("this is a NumPy .npz archive. Save one matrix with numpy.save"))
    if "[Content_Types].xml" not in names:
        raise InputError(tr("this is a zip archive. Unpack it first"))
    if sum(entry.file_size for entry in archive.infolist()) > _MOST_UNPACKED_BYTES:
        raise InputError(tr("the workbook is too large. Save the table as CSV"))


def _is_visible(sheet: Any) -> bool:
    return bool(sheet.sheet_state == "visible")


def _stored_rows(sheet: Any) -> Any:
    sheet.reset_dimensions()  # Some writers state them wrongly.
    return sheet.iter_rows()


def _cell(cell: Any) -> Cell:
    value = cell.value
    if type(value) not in (int, float):
        return "" if value is None else tidy(str(value))
    factor, unit = _shown_unit(cell.number_format, value < 0)
    return NumberWithUnit.of(factor * value, unit) if unit else float(value)


@functools.lru_cache(maxsize=256)
def _shown_unit(number_format: str, is_negative: bool) -> tuple[int, str]:
    """The factor and unit that a format shows. `0%` multiplies by 100; `0" %"` only labels."""
    sections = [("", "")]  # Each has its codes, and the text behind its last digit.
    for part in _FORMAT_PART.finditer(number_format.replace("General", "0")):
        (codes, text), code = sections[-1], part["code"] or ""
        if code == ";":
            sections.append(("", ""))
        elif code and code in "0#?":
            sections[-1] = codes + "0", ""
        else:
            sections[-1] = codes + code, text + (part["quoted"] or part["escaped"] or code)
    codes, text = sections[is_negative and len(sections) > 1]
    unit = tidy(text).strip("()[] ")
    if "%" in codes:
        return 100, unit if unit.startswith("%") and is_unit(unit) else "%"
    # A comma behind the digits shows thousands, so the unit is not that of the stored number.
    return 1, unit if is_unit(unit) and not re.search(r"0,+(?![,0])", codes) else ""
