"""Tables of cloud edges, and of the positions of sensors."""

from collections.abc import Sequence

import numpy as np

from ..errors import InputError
from ..language import tr
from ..model.base import Floats
from ..model.cloud import TYPICAL_EDGE
from ..model.edge_set import EDGE_KEYS, EdgeSet, require_edge_count
from ..model.explain import FieldError
from ..model.limits import MAX_EDGE_TABLE_BYTES
from ..model.wording import suggestion
from .access import FilePath, path_in_errors
from .logs.titles import short_titles
from .tables.cells import tidy
from .tables.columns import Columns
from .tables.options import AUTO_DETECT, ReadOptions
from .tables.table import read_suitable_sheet
from .tables.titles import key_of

_UNITS = {
    "shading_strength": {"%": 0.01},
    "b_s": {"s": 1.0, "ms": 0.001},
    "speed_m_s": {"m/s": 1.0, "km/h": 1 / 3.6},
    "direction_deg": {"°": 1.0, "deg": 1.0},
}
_AXES = ("x_east_m", "y_north_m")
_FARTHEST_M = 1e8  # Leaves room for any map grid.


def read_edges(path: FilePath, options: ReadOptions = AUTO_DETECT) -> EdgeSet:
    with path_in_errors(path):
        columns = read_suitable_sheet(
            path, options, lambda table: Columns(table, EDGE_KEYS, ["kind"]), MAX_EDGE_TABLE_BYTES
        )
        require_edge_count(len(columns.rows))
        mark = columns.mark(largest=360)
        values = np.column_stack([columns.numbers(key, mark, _UNITS[key]) for key in EDGE_KEYS])
        for key, column in zip(EDGE_KEYS, values.T, strict=True):
            for extreme in (column.argmin(), column.argmax()):
                try:
                    TYPICAL_EDGE.replace(**{key: column[extreme]})
                except FieldError as error:
                    line = columns.rows[extreme].line
                    raise InputError(
                        tr("line {line}, column {key}: {cause}").format(
                            line=line, key=key, cause=error.cause
                        )
                    ) from error
        kinds = [key_of(columns.text(row, "kind")) or "fall" for row in columns.rows]
        for row, kind in zip(columns.rows, kinds, strict=True):
            if kind not in ("fall", "rise"):
                raise InputError(
                    tr('{place}: must be "fall" or "rise"').format(place=columns.place(row, "kind"))
                )
        return EdgeSet(values, np.array(kinds) == "rise")


def read_positions(
    path: FilePath, options: ReadOptions = AUTO_DETECT
) -> dict[str, tuple[float, float]]:
    with path_in_errors(path):
        columns = read_suitable_sheet(
            path, options, lambda table: Columns(table, ("sensor", *_AXES))
        )
        mark, positions = columns.mark(largest=float("inf")), {}
        for row in columns.rows:
            name = columns.text(row, "sensor")
            if name in positions:
                raise InputError(
                    tr('{place}: "{name}" stands twice').format(
                        place=columns.place(row, "sensor"), name=name[:40]
                    )
                )
            east_m, north_m = (columns.number(row, axis, mark, {"m": 1.0}) for axis in _AXES)
            if max(abs(east_m), abs(north_m)) > _FARTHEST_M:
                raise InputError(
                    tr("line {line}: no position on Earth is that many metres away").format(
                        line=row.line
                    )
                )
            positions[name] = east_m, north_m
        return positions


def position_of(
    sensor: str, positions: dict[str, tuple[float, float]]
) -> tuple[float, float] | None:
    """The table of positions may leave out the unit that the sensor's title has."""
    by_key = {key_of(name): place for name, place in positions.items()}
    keys = map(key_of, (tidy(sensor), *short_titles(sensor)))
    return next((by_key[key] for key in keys if key in by_key), None)


def positions_of(sensors: Sequence[str], positions: dict[str, tuple[float, float]]) -> Floats:
    if len(sensors) != 3 or len(set(map(key_of, sensors))) != 3:
        raise InputError(tr("speed and bearing need three different sensors"))
    places = [position_of(sensor, positions) for sensor in sensors]
    if None in places:
        sensor = sensors[places.index(None)]
        hint = suggestion(sensor, positions)
        raise InputError(
            tr('there is no position for "{sensor}". {hint}').format(sensor=sensor, hint=hint)
        )
    return np.array(places)
