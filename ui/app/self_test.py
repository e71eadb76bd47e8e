"""`pvstudio self-test`: works the real window and holds its numbers against ngspice's."""

import math
import os
import sys
import tempfile
import traceback
from pathlib import Path

from pvstudio.files.access import decode
from pvstudio.files.course import labs
from pvstudio.files.light.irradiance_map import read_map
from pvstudio.model.array import Array
from pvstudio.model.load import resistor
from pvstudio.model.scenario import Scenario
from pvstudio.model.sun.site import Site

from ..features.documents.examples import example_paths, opening_example
from ..features.inverter.dialog import InverterDialog
from ..features.modules.dialog import ModuleDialog
from ..features.studies.log_panel import LogPanel
from ..features.studies.shadows.panel import ShadowsPanel
from .application import finish_process, make_application
from .driver import Driver
from .main_window import MainWindow


def run_self_test(screenshot: str | None) -> int:
    make_application()
    faults: list[BaseException] = []
    sys.excepthook = lambda _kind, error, _trace: faults.append(error)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        os.environ["PVSTUDIO_DATA"] = folder  # The user's settings are neither read nor changed.
        window = MainWindow()
        window.show()
        try:
            _SelfTest(window, Path(folder)).run(screenshot)
        except Exception as error:
            faults.append(error)
        window.workspace.document.history.setClean()
        window.close()
    for fault in faults:
        traceback.print_exception(fault)
    print("self-test FAILED" if faults else "self-test passed")
    return finish_process(1 if faults else 0)


def _require(condition: bool, what: str) -> None:
    if not condition:
        raise AssertionError(what)
    print(f"ok: {what}")


def _require_near(what: str, value: float, expected: float) -> None:
    _require(math.isclose(value, expected, rel_tol=1e-3), f"{what}: {value:.2f} ({expected})")


class _SelfTest(Driver):
    def __init__(self, window: MainWindow, folder: Path) -> None:
        super().__init__(window)
        self._folder = folder

    def run(self, screenshot: str | None) -> None:
        self._edit()
        self._rewire()
        self._play()
        self._save_and_reopen()
        self._study_a_log()
        self._study_many_shadows()
        self._read_binary_tables()
        self._read_a_station_file()
        self._read_a_legacy_name()
        self._take_a_lesson()
        self._arrange()
        self._use_a_library_module()
        self._use_a_listed_inverter()
        self._stand_in_the_sun()
        self._run_a_year()
        self._check_kernels()
        if screenshot:
            self.workspace.document.replace(opening_example(), None)
            self.wait_until_idle()
            _require(self.window.grab().save(screenshot, "PNG"), f"write {screenshot}")

    def _edit(self) -> None:
        self.workspace.document.replace(Scenario(array=Array(rows=3, columns=1)), None)
        _require_near("three modules in full sun, W", self.snapshot().solution.p_mpp_w, 569.61)
        _require(self.drop_chip(self.window.pages.side.light_chips[0], (1, 0)), "drop a light chip")
        _require_near("with one of them covered, W", self.snapshot().solution.p_mpp_w, 364.15)

    def _rewire(self) -> None:
        self.window.commands.files.open(self._saved_first(example_paths("soni")[2]), as_copy=True)
        self.window.toolbar.buttons["bl"].click()
        _require_near("Soni's case 2 as bridge-link, W", self.snapshot().solution.p_mpp_w, 1177.77)

    def _play(self) -> None:
        self.window.commands.files.open(self._saved_first(example_paths("lappalainen")[0]))
        playback = self.workspace.playback
        before_w = self.snapshot().solution.p_mpp_w
        playback.rate = 20.0
        self.window.pages.cloud.transport.play.click()
        self.wait_until(lambda: not playback.is_playing)
        self.wait_until_idle()
        _require(self.snapshot().solution.p_mpp_w < 0.5 * before_w, "play a cloud edge")
        passage = self.workspace.passage_solver.passage
        assert passage is not None
        _require_near("its worst mismatch loss, %", passage.max_mismatch_loss_pct, 16.90)

    def _save_and_reopen(self) -> None:
        files, path = self.window.commands.files, self._folder / "saved ü.json"
        self.drop_chip(self.window.pages.side.light_chips[400], (0, 0))
        edited = self.workspace.document.scenario
        saved = files.save_to(path)
        files.new()
        _require(
            saved and files.open(path) and self.workspace.document.scenario == edited,
            "save and reopen",
        )

    def _study_a_log(self) -> None:
        self.window.pages.show_page("studies")
        self.window.pages.studies.show_panel("log")
        panel = self.window.pages.studies.panels["log"]
        assert isinstance(panel, LogPanel)
        panel.settings.sample_button.click()
        self.wait_until(lambda: not panel.worker.is_busy)
        _require(len(panel.result.found.edges) == 18, "find the edges of the sample log")
        self.window.pages.show_page("array")

    def _study_many_shadows(self) -> None:
        self.workspace.document.replace(Scenario(array=Array(rows=3, columns=3)), None)
        self.window.pages.show_page("studies")
        self.window.pages.studies.show_panel("shadows")
        panel = self.window.pages.studies.panels["shadows"]
        assert isinstance(panel, ShadowsPanel)
        panel.shadows.count.setValue(20)
        panel.run_button.click()
        self.wait_until(lambda: not panel.worker.is_busy)
        _require(len(panel.board.lines) == 8, "try four wirings and two placements under shadows")
        line = panel.board.lines[0]
        line.click()
        quick_w = round(float(line.row.p_mpp_w[line.row.worst_shadow]), 2)
        _require_near(
            "the worst shadow, solved whole, W", self.snapshot().solution.p_mpp_w, quick_w
        )
        self.window.banner.back.click()
        self.window.pages.show_page("array")

    def _read_binary_tables(self) -> None:
        """Their libraries are loaded late, so only this shows that a bundle has them."""
        import openpyxl
        from scipy.io import savemat

        light_w_m2, book = [812.0, 300.0], openpyxl.Workbook()
        book.active.append(light_w_m2)
        book.save(self._folder / "light.xlsx")
        savemat(self._folder / "light.mat", {"light": light_w_m2})
        for name in ("light.xlsx", "light.mat"):
            _require(read_map(self._folder / name).tolist() == [light_w_m2], f"read {name}")

    def _read_a_station_file(self) -> None:
        """SRML's format needs both pvlib and the table of time zones."""
        from pvstudio.files.logs.log_file import read_log

        path = self._folder / "station.txt"
        path.write_text("90000\t2024\t1000\t0\n155\t1201\t812\t12\n155\t1202\t300\t12\n", "ascii")
        t_s, w_m2 = read_log(path).between(0, math.inf)
        _require([*t_s, *w_m2[:, 0]] == [0, 60, 812, 300], "read a station's file")

    def _read_a_legacy_name(self) -> None:
        """Two code pages can spell this one, so it takes charset-normalizer."""
        name = "屋顶光伏组件阵列"
        _require(decode(name.encode("gbk")) == name, "read a name in a legacy code page")

    def _take_a_lesson(self) -> None:
        run = self.workspace.lesson
        run.begin(labs()[1][0], is_trial=True)
        run.submit_guess(1)
        self.wait_until(lambda: not run.is_busy)
        run.show_me()
        self.wait_until(lambda: not run.is_busy)
        _require(run.phase == "ask", "check a lesson")
        self.workspace.operating_point.set_load(resistor(2.0))
        (reading,) = self.snapshot().readings()
        _require_near("a resistor’s U / I, Ω", reading.u_v / reading.i_a, 2.0)
        self.snapshot()
        _require(self.window.commands.exports.report_pdf().startswith(b"%PDF"), "print a report")
        run.leave()

    def _arrange(self) -> None:
        self.workspace.document.replace(opening_example().with_wiring("tct"), None)
        before_w = self.snapshot().solution.p_mpp_w
        self.workspace.arranger.toggle()
        self.wait_until(lambda: not self.workspace.arranger.is_busy)
        _require(self.snapshot().solution.p_mpp_w > before_w, "find a better arrangement")
        self.workspace.document.history.undo()

    def _use_a_library_module(self) -> None:
        dialog = ModuleDialog(self.workspace.document, self.workspace.preferences, self.window)
        dialog.library.search.setText("Canadian Solar CS5P-220M")
        self.wait_until(lambda: not dialog.worker.is_busy)
        assert dialog.preview is not None
        _require_near("a module from the library, W", dialog.preview.rating.p_mpp_w, 219.96)
        dialog.show_tab(dialog.datasheet)
        dialog.datasheet.fields["i_mpp_a"].setValue(4.6)
        self.wait_until(lambda: not dialog.worker.is_busy)
        _require_near("a module from a datasheet, W", dialog.preview.rating.p_mpp_w, 215.74)
        dialog.reject()

    def _use_a_listed_inverter(self) -> None:
        scenario, look = self.workspace.document.committed, self.workspace.preferences.look
        dialog = InverterDialog(scenario, None, look, self.window)
        dialog.listed.search.setText("ABB MICRO-0.25-I-OUTD-US-208")
        self.wait_until(lambda: not dialog.worker.is_busy)
        limit_w = dialog.inverter.max_ac_w if dialog.inverter else None
        _require_near("an inverter from the list, W", limit_w or 0.0, 250.0)
        dialog.reject()

    def _stand_in_the_sun(self) -> None:
        """The place and the time are the worked example of NREL's solar position algorithm."""
        wall = {"kind": "box", "x_m": 0, "y_m": -2, "width_m": 30, "depth_m": 1, "height_m": 9}
        site = Site.model_validate(
            {"latitude_deg": 39.742476, "longitude_deg": -105.1786, "utc_offset_h": -7}
            | {"altitude_m": 1830.14, "time": "2003-10-17T12:30:30", "obstacles": [wall]}
        )
        self.workspace.document.replace(Scenario(array=Array(rows=3, columns=1), site=site), None)
        solution = self.snapshot().solution
        _require_near("the sun’s azimuth, °", solution.sun_azimuth_deg or 0.0, 194.34)
        _require_near("its elevation, °", solution.sun_elevation_deg or 0.0, 39.89)
        _require(0 < solution.p_mpp_w < 0.2 * solution.p_unshaded_w, "shade modules with a wall")

    def _run_a_year(self) -> None:
        from pvstudio.api.year import year
        from pvstudio.files.weather.typical import TYPICAL_YEARS, typical_year

        rack = {"modules": 1, "across": 1, "tilt_deg": 90, "azimuth_deg": 90}
        site = Site.model_validate(TYPICAL_YEARS[0].location._asdict() | {"racks": [rack]})
        light_kwh_m2 = year(Scenario(array=Array(rows=1, columns=1), site=site)).in_plane_kwh_m2
        _require_near("a year on an east wall in Greensboro, kWh/m²", light_kwh_m2, 900.18)
        hours = {len(typical_year(each.name).times) for each in TYPICAL_YEARS}
        _require(hours == {8_760}, "read every typical year")

    def _check_kernels(self) -> None:
        from pvstudio.studies.warm_up import warm_up

        compiled = warm_up()
        if getattr(sys, "frozen", False):
            _require(not compiled, f"every kernel was ready {compiled or ''}".strip())

    def _saved_first(self, path: Path) -> Path:
        self.workspace.document.history.setClean()  # So that opening asks no question.
        return path
