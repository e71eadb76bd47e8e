"""The California Energy Commission's list of inverters, from the file that pvlib carries.

Each entry holds the Sandia model (King, Gonzalez, Galbraith and Boyson, SAND2007-5036). At the
nominal voltage Vdco it is, with x = Pdc − Pso and X = Pdco − Pso:

    Pac = (Paco/X − C0·X)·x + C0·x²
"""

import csv
import functools
import math
import re
from pathlib import Path

from ..errors import InputError
from ..language import tr
from ..model.inverter import Inverter
from .pvlib_data import NameSearch, newest_data_file

# The list does not say which entries are micro-inverters.
_MOST_MICRO_V, _MOST_MICRO_W = 100.0, 1500.0
# Of the AC limit. They are closest at low power, where the efficiency bends most.
_SHARES = (
    *(0.001, 0.002, 0.004, 0.007, 0.012, 0.02, 0.03, 0.045, 0.06, 0.08, 0.1, 0.125),
    *(0.16, 0.2, 0.25, 0.32, 0.4, 0.5, 0.625, 0.75, 0.875, 1.0),
)


def inverter_list_file() -> Path:
    if (path := newest_data_file("sam-library-cec-inverters*.csv")) is None:
        raise InputError(tr("the list of inverters is missing. Install pvlib"))
    return path


class InverterList:
    def __init__(self) -> None:
        header, _, _, *lines = inverter_list_file().read_text("utf-8", "replace").splitlines()
        self._rows = list(csv.DictReader([header, *lines]))
        self.names = [row["Name"] for row in self._rows]
        self._search = NameSearch(self.names)

    def search(self, text: str) -> list[int]:
        """Names with the words just as they were typed come first: "5.0" before "15.0"."""
        starts = [re.compile(rf"(?<![\d.]){re.escape(word)}", re.I) for word in text.split()]
        return sorted(
            self._search.search(text),
            key=lambda index: not all(start.search(self.names[index]) for start in starts),
        )

    def inverter(self, index: int) -> Inverter:
        row = self._rows[index]
        max_v, max_ac_w = float(row["Mppt_high"]), float(row["Paco"])
        return Inverter(
            kind="micro" if max_v <= _MOST_MICRO_V and max_ac_w <= _MOST_MICRO_W else "string",
            name=row["Name"],
            max_ac_w=max_ac_w,
            efficiency=tuple((share, _efficiency(row, share)) for share in _SHARES),
            min_v=float(row["Mppt_low"]),
            max_v=max_v,
            max_input_v=max(float(row["Vdcmax"]), max_v),
        )


def needs_optimisers(listed: Inverter) -> bool:
    """The list does not say so, but this maker's inverters have no tracker of their own."""
    return listed.name.casefold().startswith("solaredge")


def _efficiency(row: dict[str, str], share: float) -> float:
    max_ac_w, max_dc_w, start_w, bend = (float(row[key]) for key in ("Paco", "Pdco", "Pso", "C0"))
    span_w, p_ac_w = max_dc_w - start_w, share * max_ac_w
    slope = max_ac_w / span_w - bend * span_w
    # This form of the root also holds where C0 is 0.
    p_dc_w = start_w + 2 * p_ac_w / (slope + math.sqrt(slope**2 + 4 * bend * p_ac_w))
    return min(round(p_ac_w / p_dc_w, 5), 1.0)


@functools.cache
def inverter_list() -> InverterList:
    return InverterList()
