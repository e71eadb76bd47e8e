"""The California Energy Commission's module library, from the file that pvlib carries.

Only the file is used: importing pvlib itself would take seconds.
"""

import csv
import functools
import importlib.util
import re
from pathlib import Path

from ...errors import InputError
from ...model.datasheet import Datasheet, Offer, Rating, assumed_build, is_like_half_cells
from ...model.limits import REFERENCE_THERMAL_V
from ...model.module import Module

_SILICON = ("Mono-c-Si", "Multi-c-Si")


def library_file() -> Path:
    spec = importlib.util.find_spec("pvlib")
    # A frozen program has no pvlib, only this file in a folder of that name.
    folders = [
        *((spec and spec.submodule_search_locations) or ()),
        Path(__file__).parents[3] / "pvlib",
    ]
    found = sorted(
        path for f in folders for path in Path(f).glob("data/sam-library-cec-modules*.csv")
    )
    if not found:
        raise InputError("the module library is missing. Install pvlib")
    return found[-1]


def search_words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", text.casefold())


class Library:
    def __init__(self) -> None:
        header, _, _, *self._lines = library_file().read_text("utf-8", "replace").splitlines()
        self._keys = header.split(",")
        self.names = [row[0] for row in csv.reader(self._lines)]
        self._searched = ["".join(search_words(name)) for name in self.names]

    def search(self, text: str) -> list[int]:
        """The modules whose name holds every word, whatever the case and punctuation."""
        found = list(range(len(self.names)))
        for word in search_words(text):
            found = [index for index in found if word in self._searched[index]]
        return found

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
        }
        values = {key: float(row[column]) for key, column in columns.items()}
        return Datasheet.model_validate({"name": row["Name"], **values})

    def offer(self, index: int) -> Offer:
        row, sheet = self._row(index), self.datasheet(index)
        cells, is_silicon, notes = sheet.cells_in_series, row["Technology"] in _SILICON, []
        half_cut = is_silicon and is_like_half_cells(cells, sheet.u_oc_v)
        if half_cut:
            notes.append(f"The library’s {cells} cells are taken for half cells.")
            cells //= 2
        p_mpp_w = sheet.i_mpp_a * sheet.u_mpp_v
        size_m = (
            (float(row["Length"]), float(row["Width"])) if row["Length"] and row["Width"] else None
        )
        build, guessed = assumed_build(
            cells, p_mpp_w, half_cut=half_cut, is_thin_film=not is_silicon, size_m=size_m
        )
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
        stated = Rating(sheet.i_sc_a, sheet.u_oc_v, p_mpp_w)
        return Offer(Module.model_validate(values | build), stated, (*notes, *guessed))

    def _row(self, index: int) -> dict[str, str]:
        return dict(zip(self._keys, next(csv.reader([self._lines[index]])), strict=False))


@functools.cache
def library() -> Library:
    return Library()
