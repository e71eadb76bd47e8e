"""PVsyst's .PAN module files, in the text form that it has written since version 6.40."""

import math
import re

from ...errors import InputError
from ...model.datasheet import Offer, Rating, assumed_build
from ...model.limits import REFERENCE_THERMAL_V
from ...model.module import Module
from ..access import FilePath, decode, naming, read_bytes
from ..tables.cells import quantity, tidy

_BAND_GAPS_EV = {"mtcdte": 1.5, "mtcis": 1.03, "mtasih": 1.7, "mtucsiasih": 1.7}
_OLD_FORMAT = (
    "this is an old binary PAN file, from before PVsyst 6.40, or no PAN file at all. "
    "Open it in a newer PVsyst and save it again"
)


def read_pan(path: FilePath) -> Offer:
    with naming(path):
        try:
            text = decode(content := read_bytes(path))
        except InputError as error:
            raise InputError(_OLD_FORMAT if "text file" in str(error) else str(error)) from error
        if not re.search(r"PVObject_\s*=\s*pvModule", text, re.IGNORECASE):
            is_text = not re.search(rb"[\x01-\x08\x0e-\x19]", content)
            raise InputError("this is not a PVsyst module file" if is_text else _OLD_FORMAT)
        return _PanFile(text).offer()


class _PanFile:
    def __init__(self, text: str) -> None:
        self._values: dict[str, tuple[int, str]] = {}
        for number, line in enumerate(text.split("\n"), 1):
            key, is_pair, value = line.partition("=")
            if is_pair:
                self._values.setdefault(tidy(key).casefold(), (number, tidy(value)))

    def offer(self) -> Offer:
        if (self._number("GRef", 1000), self._number("TRef", 25)) != (1000, 25):
            raise InputError("GRef and TRef must be 1000 and 25")
        cells, ideality = round(self._positive("NCelS")), self._positive("Gamma")
        stated = Rating(self._positive("Isc"), self._positive("Voc"), self._positive("PNom"))
        series_ohm, shunt_ohm = self._number("RSerie"), self._positive("RShunt")
        technology = self._text("Technol").casefold()
        size_m = self._number("Height", 0), self._number("Width", 0)
        diodes = round(self._number("NDiode", -1))
        if not 1 <= cells <= 2000 or diodes > cells:
            raise InputError("NCelS must be from 1 to 2000, and no less than NDiode")
        build, guessed = assumed_build(
            cells,
            stated.p_mpp_w,
            # Two strings in parallel alone do not make a module half-cut: thin films have them too.
            half_cut=self._text("SubModuleLayout").casefold() == "sltwinhalfcells",
            is_thin_film=technology in _BAND_GAPS_EV,
            diodes=None if diodes < 0 else diodes,
            size_m=size_m if min(size_m) > 0 else None,
        )
        photocurrent_a, saturation_a = _currents(
            stated, ideality * cells * REFERENCE_THERMAL_V, series_ohm, shunt_ohm
        )
        values = {
            "name": f"{self._text('Manufacturer')} {self._text('Model')}".strip(),
            "model": "pvsyst",
            "photocurrent_a": float(f"{photocurrent_a:.7g}"),
            "saturation_current_a": float(f"{saturation_a:.7g}"),
            "ideality": ideality,
            "series_resistance_ohm": series_ohm,
            "shunt_resistance_ohm": shunt_ohm,
            "alpha_isc_a_per_k": round(self._number("muISC", 0) / 1000, 9),
            "mu_ideality_per_k": self._number("muGamma", 0),
            "dark_shunt_resistance_ohm": self._number("Rp_0", 4 * shunt_ohm),
            "shunt_exponent": self._number("Rp_Exp", 5.5),
            "band_gap_ev": _BAND_GAPS_EV.get(technology, 1.121),
        }
        left_out = ["The file’s recombination loss (D2MuTau) is left out."] * bool(
            self._number("D2MuTau", 0)
        )
        return Offer(Module.model_validate(values | build), stated, (*guessed, *left_out))

    def _text(self, key: str) -> str:
        return self._values.get(key.casefold(), (0, ""))[1]

    def _number(self, key: str, default: float | None = None) -> float:
        line, text = self._values.get(key.casefold(), (0, ""))
        if not text and default is not None:
            return default
        if not text:
            raise InputError(f"{key} is missing")
        found = quantity(text, "," if "," in text and "." not in text else ".")
        if found is None or abs(found.value) > 1e12:
            raise InputError(f'line {line}: {key} must be a number, not "{text[:40]}"')
        return found.value

    def _positive(self, key: str) -> float:
        if (value := self._number(key)) < 1e-9:
            raise InputError(f"line {self._values[key.casefold()][0]}: {key} must be more than 0")
        return value


def _currents(
    stated: Rating, thermal_v: float, series_ohm: float, shunt_ohm: float
) -> tuple[float, float]:
    """Iph and I0, such that the curve passes through Isc and Uoc."""
    short_v = stated.i_sc_a * series_ohm
    diode_a = stated.i_sc_a + (short_v - stated.u_oc_v) / shunt_ohm
    if not 0 <= short_v < stated.u_oc_v < 200 * thermal_v or diode_a <= 0:
        raise InputError("Isc, Voc, RSerie, RShunt, Gamma and NCelS contradict each other")
    saturation_a = diode_a / (
        math.exp(short_v / thermal_v) * math.expm1((stated.u_oc_v - short_v) / thermal_v)
    )
    return saturation_a * math.expm1(
        stated.u_oc_v / thermal_v
    ) + stated.u_oc_v / shunt_ohm, saturation_a
