"""A table of datasheets, one module a row."""

from ...errors import InputError
from ...model.datasheet import Datasheet
from ..access import FilePath, naming
from ..tables.cells import is_gap
from ..tables.columns import Columns
from ..tables.delimited import Row
from ..tables.reading import UNSETTLED, Reading
from ..tables.table import Table

_AMPERES, _VOLTS = {"a": 1.0, "ma": 1e-3}, {"v": 1.0, "mv": 1e-3}
_REQUIRED = {
    "i_sc_a": _AMPERES,
    "u_oc_v": _VOLTS,
    "i_mpp_a": _AMPERES,
    "u_mpp_v": _VOLTS,
    "cells_in_series": {},
}
# Each coefficient, its unit's letter, and the value that a per cent is of.
_COEFFICIENTS = {"alpha_isc_a_per_k": ("a", "i_sc_a"), "beta_uoc_v_per_k": ("v", "u_oc_v")}


def read_datasheets(
    path: FilePath, reading: Reading = UNSETTLED
) -> list[tuple[str, Datasheet | InputError]]:
    """Each row's name with its datasheet, or with what is wrong: a bad row spoils no other."""
    with naming(path):
        columns = Columns(Table.from_file(path, reading), ["name", *_REQUIRED], list(_COEFFICIENTS))
        mark = columns.mark(largest=2000)
    sheets: list[tuple[str, Datasheet | InputError]] = []
    for row in columns.rows:
        try:
            sheets.append((columns.text(row, "name"), _datasheet(columns, row, mark)))
        except InputError as error:
            sheets.append((columns.text(row, "name"), error))
    return sheets


def _datasheet(columns: Columns, row: Row, mark: str) -> Datasheet:
    values = {key: columns.number(row, key, mark, units) for key, units in _REQUIRED.items()}
    for key, (letter, whole) in _COEFFICIENTS.items():
        factors = {letter: 1.0, f"m{letter}": 1e-3, "%": values[whole] / 100}
        units = {f"{unit}/{per}": factor for unit, factor in factors.items() for per in ("k", "°c")}
        if not is_gap(columns.cell(row, key)):
            values[key] = columns.number(row, key, mark, units)
    try:
        return Datasheet.model_validate({"name": columns.text(row, "name"), **values})
    except InputError as error:
        raise InputError(f"line {row.line}, column {error}") from error
