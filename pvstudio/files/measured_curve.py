"""An I–U curve from a tracer's table."""

import re

import numpy as np

from ..circuit.results import Curve
from ..errors import InputError
from .access import FilePath, naming
from .tables.cells import looks_numeric, units_in
from .tables.columns import key_of
from .tables.delimited import Row
from .tables.reading import UNSETTLED, Reading
from .tables.table import Table, cell_in

_TITLES = (
    re.compile(r"([uv]|volt(age|s)?|spannung[uv]?|voltage[uv])(in)?(m?v|volts?)?"),
    re.compile(r"(i|a|amps?|amperes?|(current|strom)i?)(in)?(m?a|amps?)?"),
)
_MOST_POINTS = 100_000


def read_curve(path: FilePath, reading: Reading = UNSETTLED) -> Curve:
    """By the titles U or V and I, or else the only two columns of numbers, voltage first."""
    with naming(path):
        table = Table.from_file(path, reading)
        if not table.rows:
            raise InputError("the table is empty")
        titles, rows, columns, factors = _find(table)
        if not 3 <= len(rows) <= _MOST_POINTS:
            raise InputError(
                f"a curve needs from 3 to {_MOST_POINTS:,} rows of voltage and current"
            )
        mark = table.mark_of((cell_in(row, c) for row in rows[:2000] for c in columns), 30_000)
        above = table.rows[: table.rows.index(rows[0])]
        units = units_in(above[-1].cells) if above and above[-1] is not titles else {}
        units = {column: unit for column, unit in units.items() if unit in ("mv", "ma")}
        values = np.empty((2, len(rows)))
        for (side, index), _ in np.ndenumerate(values):
            value, unit = table.number(rows[index], columns[side], mark)
            unit = unit or units.get(columns[side], "")
            factor = {"": factors[side], "va"[side]: 1.0, "m" + "va"[side]: 1e-3}.get(unit)
            if factor is None or abs(value) > 1e9:
                kind = ("voltage", "current")[side]
                raise InputError(f"{table.place(rows[index], columns[side])}: this is no {kind}")
            values[side, index] = value * factor
    u_v, i_a = values[:, np.argsort(values[0], kind="stable")]
    i_a = -i_a if i_a[0] < 0 and i_a[0] < i_a[-1] else i_a  # Some tracers count it as a load's.
    return Curve(u_v, i_a, u_v * i_a)


def _find(table: Table) -> tuple[Row | None, list[Row], list[int], list[float]]:
    for index, row in enumerate(table.rows[:200]):
        keys = list(map(key_of, row.cells))
        found = [
            next((c for c, key in enumerate(keys) if title.fullmatch(key)), None)
            for title in _TITLES
        ]
        if None not in found:
            columns = [column for column in found if column is not None]
            rows = [
                r
                for r in table.rows[index + 1 :]
                if any(looks_numeric(cell_in(r, c)) for c in columns)
            ]
            return (
                row,
                rows,
                columns,
                [1e-3 if keys[c].endswith(("mv", "ma")) else 1.0 for c in columns],
            )
    rows = [row for row in table.rows if sum(map(looks_numeric, row.cells)) >= 2]
    columns = [c for c, cell in enumerate(rows[-1].cells) if looks_numeric(cell)] if rows else []
    if len(columns) != 2:
        raise InputError('two columns must be titled "U" (or "V") and "I", or be the only ones')
    return None, rows, columns, [1.0, 1.0]
