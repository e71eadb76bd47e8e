"""A table of datasheets: a module in each row, or in each column as makers print them."""

import math
import re
from typing import Any

from ...errors import InputError, any_of
from ...language import tr
from ...model.datasheet import DIM_W_M2, Datasheet
from ...model.explain import FieldError
from ...model.limits import REFERENCE_IRRADIANCE_W_M2
from ..access import FilePath, path_in_errors
from ..tables.cells import is_gap, looks_numeric, quoted
from ..tables.columns import Columns
from ..tables.delimited import Row
from ..tables.options import AUTO_DETECT, ReadOptions
from ..tables.table import Table, cell_in, read_suitable_sheet
from ..tables.titles import key_of
from .datasheet_titles import Title, title_of

_TITLE_LINES = 30
_MOST_TURNED_ROWS = 500
_AMPERES, _VOLTS = {"a": 1.0, "ma": 1e-3}, {"v": 1.0, "mv": 1e-3}
_WATTS, _METRES = {"w": 1.0, "wp": 1.0, "mw": 1e-3}, {"m": 1.0, "cm": 1e-2, "mm": 1e-3}
_POINTS = {"i_sc_a": _AMPERES, "u_oc_v": _VOLTS, "i_mpp_a": _AMPERES, "u_mpp_v": _VOLTS}
# With the titles that datasheets give them.
_REQUIRED = {
    "i_sc_a": ["Isc"],
    "u_oc_v": ["Uoc", "Voc"],
    "i_mpp_a": ["Impp"],
    "u_mpp_v": ["Umpp", "Vmp"],
    "cells_in_series": ["Cells"],
}
_SILICON = re.compile(r"mono|poly|multi|c-si|perc|topcon|hjt|hit\b|crystal", re.IGNORECASE)
_THIN_FILM = re.compile(r"thin|cdte|cig?s|a-si|amorph", re.IGNORECASE)


class _TurnedTable(Table):
    """Its rows are the file's columns."""

    def place(self, row: Row, column: int | str) -> str:
        column = column + 1 if isinstance(column, int) else column
        return tr("column {column}, row {row}").format(column=row.line, row=column)


def read_datasheets(
    path: FilePath, options: ReadOptions = AUTO_DETECT
) -> list[tuple[str, Datasheet | InputError]]:
    """Each module's name with its datasheet, or with what is wrong: a bad one spoils no other."""
    with path_in_errors(path):
        table = read_suitable_sheet(path, options, lambda each: _Sheets(_upright(each)))
    sheets: list[tuple[str, Datasheet | InputError]] = []
    for row in table.rows:
        try:
            sheets.append((table.name(row), table.datasheet(row)))
        except InputError as error:
            sheets.append((table.name(row), error))
    return sheets


def _titles(row: Row) -> dict[int, Title]:
    found = {column: title_of(cell) for column, cell in enumerate(row.cells[:_MOST_TURNED_ROWS])}
    return {column: title for column, title in found.items() if title}


def _header(table: Table) -> Row:
    return max(
        table.rows[:_TITLE_LINES], key=lambda row: len({t.key for t in _titles(row).values()})
    )


def _upright(table: Table) -> Table:
    if not table.rows:
        raise InputError(tr("the table is empty"))
    if len(table.rows) > _MOST_TURNED_ROWS:
        return table
    width = min(max(len(row.cells) for row in table.rows), _MOST_TURNED_ROWS)
    columns = [Row(c + 1, [cell_in(row, c) for row in table.rows]) for c in range(width)]
    turned = _TurnedTable(columns, table.options, table.separator)
    if len(_titles(_header(turned))) <= max(len(_titles(_header(table))), 2):
        return table
    header = _header(turned)
    if all(title.key != "name" for title in _titles(header).values()) and not title_of(
        header.cells[0]
    ):
        header.cells[0] = "name"  # The corner above the titles is often empty.
    return turned


class _Sheets:
    def __init__(self, table: Table) -> None:
        header = _header(table)
        self._title_units: dict[str, str] = {}
        keys = self._keys(table, header)
        renamed = [Row(r.line, list(keys)) if r.cells == header.cells else r for r in table.rows]
        self._table = type(table)(renamed, table.options, table.separator)
        self._columns = Columns(self._table, list(_REQUIRED), list(self._title_units))
        # SAM's list has a row of its own variables' names below the units.
        self.rows = [row for row in self._columns.rows if row.cells[0] != "[0]"]
        self._mark = self._columns.mark(largest=2000)

    def _keys(self, table: Table, header: Row) -> list[str]:
        """Our key for each column, or "-". Among two with one meaning, our own title wins."""
        keys, titles = ["-"] * len(header.cells), _titles(header)
        is_ours = {c: key_of(header.cells[c]) == key_of(title.key) for c, title in titles.items()}
        for column in sorted(titles, key=lambda each: not is_ours[each]):
            key, unit = titles[column]
            if key not in keys:
                keys[column], self._title_units[key] = key, unit
            elif key in _REQUIRED and is_ours[column] == is_ours[keys.index(key)]:
                raise InputError(
                    tr(
                        "{place}: {title} stands twice. "
                        "Keep only the figures at 1000 W/m² and 25 °C (STC)"
                    ).format(place=table.place(header, column), title=quoted(header.cells[column]))
                )
        if missing := [key for key in _REQUIRED if key not in keys]:
            name, title = missing[0], any_of(_REQUIRED[missing[0]])
            needed = ", ".join(map(any_of, _REQUIRED.values()))
            raise InputError(
                tr(
                    'there is no column "{name}" or, as datasheets call it, {title}. '
                    "Needed are: {names}"
                ).format(name=name, title=title, names=needed)
            )
        return keys

    def name(self, row: Row) -> str:
        maker, name = self._columns.text(row, "maker"), self._columns.text(row, "name")
        name = name or tr("Module {number}", "the name of a module that has none").format(
            number=row.line
        )
        return name if name.casefold().startswith(maker.casefold()) else f"{maker} {name}"

    def datasheet(self, row: Row) -> Datasheet:
        values: dict[str, Any] = {key: self._number(row, key, u) for key, u in _POINTS.items()}
        values["cells_in_series"] = self._cells(row)
        p_mpp_w = values["i_mpp_a"] * values["u_mpp_v"]
        for key, letter, whole, usual_pct in (
            ("alpha_isc_a_per_k", "a", values["i_sc_a"], 0.05),
            ("beta_uoc_v_per_k", "v", values["u_oc_v"], -0.3),
            ("gamma_pmp_pct_per_k", "w", p_mpp_w, -0.38),
        ):
            if self._has(row, key) and whole > 0:
                change = self._change_per_k(row, key, letter, whole, usual_pct)
                values[key] = 100 * change / whole if letter == "w" else change
        values["relative_efficiency_200_pct"] = self._efficiency_200_pct(row, p_mpp_w)
        try:
            return Datasheet.model_validate({"name": self.name(row), **values, **self._build(row)})
        except FieldError as error:
            raise InputError(f"{self._columns.place(row, error.place)}: {error.cause}") from error

    def _has(self, row: Row, key: str) -> bool:
        return not is_gap(self._columns.cell(row, key))

    def _number(self, row: Row, key: str, units: dict[str, float], bare: float = 1.0) -> float:
        """`bare` is the factor where neither the number nor its title has a unit."""
        unit = self._title_units[key]
        if unit and unit not in units:
            raise InputError(
                tr("{place}: the unit {unit} does not fit here").format(
                    place=self._columns.place(row, key), unit=quoted(unit)
                )
            )
        return self._columns.number(row, key, self._mark, units | {"": units.get(unit, bare)})

    def _cells(self, row: Row) -> float:
        """Also as datasheets write it: 144 (6 × 24), or 6 × 24."""
        text = self._columns.text(row, "cells_in_series")
        if product := re.fullmatch(r"(\d{1,3}) ?[x×*] ?(\d{1,3})", text):
            return int(product[1]) * int(product[2])
        if count := re.match(r"(\d{1,4}) ?(?:[(\[]|(?:half.?)?(?:cut )?cells|pcs)", text, re.I):
            return int(count[1])
        return self._number(row, "cells_in_series", {})

    def _change_per_k(
        self, row: Row, key: str, letter: str, whole: float, usual_pct: float
    ) -> float:
        """In the unit of `whole`. A number without a unit takes the one that makes it usual."""
        factors = {letter: 1.0, f"m{letter}": 1e-3, "%": whole / 100}
        units = {f"{unit}{per}": f for unit, f in factors.items() for per in ("/k", "/°c", "/c")}
        units |= {"%": whole / 100, "1/k": whole, "ppm/k": whole / 1e6}
        if not math.isnan(change := self._number(row, key, units, math.nan)):
            return change
        if (value := self._number(row, key, units)) == 0:
            return 0.0
        choices = [whole / 100, whole] if letter == "w" else [whole / 100, 1.0, 1e-3]
        best, second, *_ = sorted(
            (abs(math.log(abs(100 * value * factor / whole / usual_pct))), factor)
            for factor in choices
        )
        if second[0] < math.log(1.5) and abs(best[1] / second[1] - 1) > 0.02:
            unit = f"{letter.upper()}/K"
            raise InputError(
                tr("{place}: {value:g} could be %/K or {unit}. Write the unit in the title").format(
                    place=self._columns.place(row, key), value=value, unit=unit
                )
            )
        return value * best[1]

    def _efficiency_200_pct(self, row: Row, p_mpp_w: float) -> float | None:
        if self._has(row, "power_200") and p_mpp_w > 0:
            dim_w = self._number(row, "power_200", _WATTS)
            return 100 * dim_w / p_mpp_w * REFERENCE_IRRADIANCE_W_M2 / DIM_W_M2
        if self._has(row, "efficiency_loss_200"):
            return 100 - abs(self._number(row, "efficiency_loss_200", {"%": 1.0}))
        if not self._has(row, key := "relative_efficiency_200_pct"):
            return None
        value = self._number(row, key, {"%": 1.0})
        if 0.5 < value < 1.2 and math.isnan(self._number(row, key, {"%": 1.0}, math.nan)):
            return 100 * value
        if 0 < value < 30:
            raise InputError(
                tr(
                    "{place}: {value:g} % is not the share of the efficiency that is left at 200 "
                    "W/m². Give that share, such as 97, or the change, such as −3"
                ).format(place=self._columns.place(row, key), value=value)
            )
        return 100 + value if value <= 0 else value

    def _build(self, row: Row) -> dict[str, Any]:
        build: dict[str, Any] = {}
        technology = self._columns.text(row, "technology")
        if _SILICON.search(technology) or _THIN_FILM.search(technology):
            build["is_thin_film"] = bool(_THIN_FILM.search(technology))
        if self._has(row, "half_cut"):
            build["half_cut"] = self._yes_or_no(row, "half_cut")
        for key, units in (("bypass_diodes", {}), ("p_mpp_w", _WATTS)):
            if looks_numeric(self._columns.cell(row, key)):
                build[key] = self._number(row, key, units)
        if all(looks_numeric(self._columns.cell(row, key)) for key in ("length", "width")):
            sides = [self._number(row, key, _METRES) for key in ("length", "width")]
            build["size_m"] = [side / 1000 if max(sides) > 300 else side for side in sides]
        return build

    def _yes_or_no(self, row: Row, key: str) -> bool:
        text = self._columns.text(row, key).casefold()
        if text not in ("yes", "y", "true", "1", "x", "no", "n", "false", "0"):
            raise InputError(
                tr("{place}: {text} is not yes or no").format(
                    place=self._columns.place(row, key), text=quoted(text)
                )
            )
        return text in ("yes", "y", "true", "1", "x")
