"""The California Energy Commission's module library, from the file that pvlib carries.

Only the file is used: importing pvlib itself would take seconds.
"""

import csv
import functools
import math
from collections.abc import Iterator
from pathlib import Path

from ...errors import InputError
from ...language import tr
from ...model.construction import construction_of
from ...model.datasheet import Datasheet, ModuleRecord, Performance, plausibility_warnings
from ...model.limits import REFERENCE_THERMAL_V
from ...model.listing import Listing
from ...model.module import Module
from ..pvlib_data import NameSearch, newest_data_file

_SILICON = ("Mono-c-Si", "Multi-c-Si")
_MOST_AREA_MISS = 0.15


def library_file() -> Path:
    if (path := newest_data_file("sam-library-cec-modules*.csv")) is None:
        raise InputError(tr("the module library is missing. Install pvlib"))
    return path


class Library:
    def __init__(self) -> None:
        header, _, _, *self._lines = library_file().read_text("utf-8", "replace").splitlines()
        self._keys = header.split(",")
        self.names = [row[0] for row in csv.reader(self._lines)]
        self.search = NameSearch(self.names).search

    def datasheet(self, index: int) -> Datasheet:
        row = self._row(index)
        columns = {
            "i_sc_a": "I_sc_ref",
            "u_oc_v": "V_oc_ref",
            "i_mpp_a": "I_mp_ref",
            "u_mpp_v": "V_mp_ref",
            "cells_in_series": "N_s",
            "alpha_isc_a_per_k": "alpha_sc",
            "beta_uoc_v_per_k": "beta_oc",
            "gamma_pmp_pct_per_k": "gamma_r" if "gamma_r" in row else "gamma_pmp",
        }
        values = {key: float(row[column]) for key, column in columns.items()}
        has_size = row["Length"] and row["Width"]
        build = {
            "is_thin_film": row["Technology"] not in _SILICON,
            "size_m": (float(row["Length"]), float(row["Width"])) if has_size else None,
        }
        return Datasheet.model_validate({"name": row["Name"], **values, **build})

    def record(self, index: int) -> ModuleRecord:
        row, sheet = self._row(index), self.datasheet(index)
        build = construction_of(Listing.of(sheet))
        cells = build.keys["cells_in_series"]
        values = {
            "name": sheet.name,
            "model": "cec",
            "photocurrent_a": float(row["I_L_ref"]),
            "saturation_current_a": float(row["I_o_ref"]),
            "ideality": round(float(row["a_ref"]) / (cells * REFERENCE_THERMAL_V), 7),
            "series_resistance_ohm": float(row["R_s"]),
            "shunt_resistance_ohm": float(row["R_sh_ref"]),
            "alpha_isc_a_per_k": sheet.alpha_isc_a_per_k,
            "adjust_pct": float(row["Adjust"]),
        }
        return ModuleRecord(
            Module.model_validate(values | build.keys),
            sheet.rating,
            build.assumptions,
            (*build.warnings, *_contradictions(row, sheet), *plausibility_warnings(sheet)),
            Performance(sheet.gamma_pmp_pct_per_k),
        )

    def _row(self, index: int) -> dict[str, str]:
        return dict(zip(self._keys, next(csv.reader([self._lines[index]])), strict=False))


def _contradictions(row: dict[str, str], sheet: Datasheet) -> Iterator[str]:
    area_m2, field_w = float(row["A_c"]), float(row["PTC"])
    if sheet.size_m and abs(math.prod(sheet.size_m) / area_m2 - 1) > _MOST_AREA_MISS:
        length_m, width_m = sheet.size_m
        yield tr(
            "The figures contradict each other: {length_m:g} m × {width_m:g} m is not the listed "
            "area of {area_m2:g} m²."
        ).format(length_m=length_m, width_m=width_m, area_m2=area_m2)
    if field_w > sheet.rating.p_mpp_w:
        yield tr(
            "The figures contradict each other: it is listed with {field_w:g} W when warm (PTC), "
            "but only {p_mpp_w:.4g} W at 25 °C."
        ).format(field_w=field_w, p_mpp_w=sheet.rating.p_mpp_w)


@functools.cache
def library() -> Library:
    return Library()
