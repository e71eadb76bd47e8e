"""PVsyst's .PAN module files, in the text form that it has written since version 6.40."""

import math
import re
from typing import Any

from ...errors import InputError
from ...language import tr
from ...model.construction import construction_of
from ...model.datasheet import ModuleRecord, Performance, Rating
from ...model.listing import Listing
from ...model.module import (
    PVSYST_DARK_SHUNT_RATIO,
    PVSYST_SHUNT_EXPONENT,
    SILICON_BAND_GAP_EV,
    Module,
)
from ...model.wording import signed
from ..access import FilePath, decode, path_in_errors, read_bytes
from ..tables.cells import quantity, tidy

# By what the technology's name holds, whatever its spelling. The first that fits counts.
_THIN_FILM_BAND_GAPS_EV = {"cdte": 1.5, "cig?s": 1.03, "[uµμ]csi|asi|amorph": 1.7}
_SILICON = re.compile("mono|poly|multi|efg|ribbon|hit|hjt")
_BUILT_IN_V_FOR_A_JUNCTION = 0.9
_MOST_JUNCTION_V = 0.88


def read_pan(path: FilePath) -> ModuleRecord:
    with path_in_errors(path):
        content = read_bytes(path)
        if not content.strip():
            raise InputError(tr("the file is empty"))
        try:
            text = decode(content)
        except InputError as error:
            if b"PVObject_" in content:  # The text form, but damaged.
                raise
            raise _old_format() from error
        if not re.search(r"PVObject_\s*=\s*pvModule", text, re.IGNORECASE):
            if re.search(rb"[\x01-\x08\x0e-\x19]", content):
                raise _old_format()
            raise InputError(tr("this is not a PVsyst module file"))
        return _PanFile(text).record()


def _old_format() -> InputError:
    return InputError(
        tr(
            "this is an old binary PAN file, from before PVsyst 6.40, or no PAN file at all. "
            "Open it in a newer PVsyst and save it again"
        )
    )


class _PanFile:
    def __init__(self, text: str) -> None:
        self._values: dict[str, tuple[int, str]] = {}
        for number, line in enumerate(text.split("\n"), 1):
            key, is_pair, value = line.partition("=")
            if is_pair:
                self._values.setdefault(tidy(key).casefold(), (number, tidy(value)))

    def record(self) -> ModuleRecord:
        from ...studies.module_tuning import through_isc_and_uoc

        if (self._number("GRef", 1000), self._number("TRef", 25)) != (1000, 25):
            raise InputError(tr("GRef and TRef must be 1000 and 25"))
        listing = self._listing()
        build = construction_of(listing)
        values = self._parameters(listing, build.keys["cells_in_series"]) | build.keys
        module = Module.model_validate(values)
        try:
            module = through_isc_and_uoc(module, listing.rating)
        except InputError as error:
            keys = ["Isc", "Voc", "RSerie", "RShunt", "Gamma"]
            names = ", ".join([*keys, "D2MuTau"] if module.recombination else keys)
            raise InputError(
                tr("{names} and NCelS contradict each other").format(names=names)
            ) from error
        module, changes = self._meeting_its_own_figures(module, listing.rating)
        efficiency_pct = 100 + self._number("RelEffic200") if self._text("RelEffic200") else None
        behaviour = Performance(self._number("muPmpReq", 0) or None, efficiency_pct)
        assumptions = (*changes, *build.assumptions)
        return ModuleRecord(
            module.replace(), listing.rating, assumptions, build.warnings, behaviour
        )

    def _listing(self) -> Listing:
        cells, diodes = round(self._positive("NCelS")), round(self._number("NDiode", -1))
        if not 1 <= cells <= 2000 or diodes > cells:
            raise InputError(tr("NCelS must be from 1 to 2000, and no less than NDiode"))
        size_m = self._number("Height", 0), self._number("Width", 0)
        layout, strings = self._text("SubModuleLayout").casefold(), self._number("NCelP", 1)
        is_thin_film = True if self._thin_film_band_gap_ev() else None
        if _SILICON.search(self._technology):
            is_thin_film = False
        # Older files state no layout. Thin films have parallel strings without being half-cut.
        is_twin = "twin" in layout or (strings == 2 and not layout and is_thin_film is False)
        return Listing(
            f"{self._text('Manufacturer')} {self._text('Model')}".strip(),
            cells,
            Rating(self._positive("Isc"), self._positive("Voc"), self._positive("PNom")),
            is_thin_film,
            half_cut=is_twin or None,
            has_odd_layout=not is_twin and (strings > 1 or layout not in ("", "slinlength")),
            diodes=None if diodes < 0 else diodes,
            size_m=size_m if min(size_m) > 0 else None,
        )

    def _parameters(self, listing: Listing, cells: int) -> dict[str, Any]:
        """The file's figures for one cell are for its own count of cells, right or wrong."""
        scale, shunt_ohm = listing.cells / cells, self._positive("RShunt")
        values = {
            "name": listing.name,
            "model": "pvsyst",
            "photocurrent_a": listing.rating.i_sc_a,  # These two are solved afterwards.
            "saturation_current_a": 1e-9,
            "ideality": self._positive("Gamma") * scale,
            "series_resistance_ohm": self._number("RSerie"),
            "shunt_resistance_ohm": shunt_ohm,
            "alpha_isc_a_per_k": round(self._number("muISC", 0) / 1000, 9),
            "mu_ideality_per_k": self._number("muGamma", 0) * scale,
            "dark_shunt_resistance_ohm": self._number("Rp_0", PVSYST_DARK_SHUNT_RATIO * shunt_ohm),
            "shunt_exponent": self._number("Rp_Exp", PVSYST_SHUNT_EXPONENT),
            "band_gap_ev": self._thin_film_band_gap_ev() or SILICON_BAND_GAP_EV,
        }
        if d2mutau_v := self._number("D2MuTau", 0):
            junctions = math.ceil(listing.rating.u_oc_v / cells / _MOST_JUNCTION_V)
            built_in_v = round(junctions * _BUILT_IN_V_FOR_A_JUNCTION, 9)
            values["recombination"] = {"d2mutau_v": d2mutau_v, "built_in_voltage_v": built_in_v}
        return values

    def _meeting_its_own_figures(self, module: Module, stated: Rating) -> tuple[Module, list[str]]:
        """PVsyst solves Gamma and muGamma from PNom and muPmpReq, and stores them rounded."""
        from ...circuit.one_module import OneModule
        from ...studies import module_figures as figures
        from ...studies import module_tuning as tuning

        def misses(ours: float, theirs: float) -> bool:
            return abs(100 * (ours / theirs - 1)) >= figures.NOTED_DEVIATION_PCT

        notes, gamma = [], self._number("muPmpReq", 0)
        peak_w = self._number("Imp", 0) * self._number("Vmp", 0)
        if misses(OneModule(module).peak().p_w, stated.p_mpp_w) and not misses(
            peak_w, stated.p_mpp_w
        ):
            module = tuning.meeting_power(module, stated)
            notes.append(
                tr("To meet its rated power, the ideality is changed to {ideality:.3f}.").format(
                    ideality=module.ideality
                )
            )
        ours = figures.power_coefficient_pct_per_k(module)
        is_real = -2 < gamma < -0.05  # In %/K. Any other is left for the list of misses.
        if is_real and misses(*(100 + each * figures.WARMING_K for each in (ours, gamma))):
            module = tuning.meeting_power_coefficient(module, gamma)
            drift = signed(module.mu_ideality_per_k or 0, 4)
            notes.append(
                tr(
                    "To meet its power coefficient, the ideality’s change with temperature "
                    "(muGamma) is set to {drift} per K."
                ).format(drift=drift)
            )
        return module, notes

    @property
    def _technology(self) -> str:
        return re.sub(r"^mt|[\W_]", "", self._text("Technol").casefold())

    def _thin_film_band_gap_ev(self) -> float | None:
        gaps = _THIN_FILM_BAND_GAPS_EV.items()
        return next((gap_ev for name, gap_ev in gaps if re.search(name, self._technology)), None)

    def _text(self, key: str) -> str:
        return self._values.get(key.casefold(), (0, ""))[1]

    def _number(self, key: str, default: float | None = None) -> float:
        line, text = self._values.get(key.casefold(), (0, ""))
        if not text and default is not None:
            return default
        if not text:
            raise InputError(tr("{key} is missing").format(key=key))
        found = quantity(text, "," if "," in text and "." not in text else ".")
        if found is None or abs(found.value) > 1e12:
            raise InputError(
                tr('line {line}: {key} must be a number, not "{text}"').format(
                    line=line, key=key, text=text[:40]
                )
            )
        return found.value

    def _positive(self, key: str) -> float:
        if (value := self._number(key)) < 1e-9:
            line, _ = self._values[key.casefold()]
            raise InputError(
                tr("line {line}: {key} must be more than 0").format(line=line, key=key)
            )
        return value
