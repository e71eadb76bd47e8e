"""Writes the files that are generated: the JSON Schema, the sample log and the pictures in docs/.

Run it from the project's environment after changing the model or the window.
"""

import json
import os
import sys
import tempfile
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT))

from pvstudio.files.course import labs
from pvstudio.files.scenario_file import json_schema, load
from pvstudio.files.work_file import write_work
from pvstudio.model.lessons.lesson import Lesson
from pvstudio.model.lessons.work import LessonWork, StepWork, Work
from pvstudio.model.sun.obstacle_edits import with_new
from pvstudio.model.sun.world import Item
from pvstudio.storage import data_folder
from ui.app.application import make_application
from ui.app.driver import Driver
from ui.app.main_window import MainWindow
from ui.features.compare.wirings_panel import WiringsPanel
from ui.features.documents.examples import example_paths, opening_example, sunlit_example
from ui.features.modules.dialog import ModuleDialog
from ui.features.studies.log_panel import LogPanel
from ui.features.studies.log_settings import SAMPLE_LOG, SAMPLE_POSITIONS
from ui.features.studies.population_panel import PopulationPanel
from ui.features.studies.shadows.panel import ShadowsPanel
from ui.features.studies.sweep_panel import SweepPanel
from ui.features.studies.year.panel import YearPanel

PICTURES = ROOT / "docs" / "pictures"


def write_schema() -> None:
    text = json.dumps(json_schema(), indent=2, ensure_ascii=False) + "\n"
    (ROOT / "resources" / "scenario.schema.json").write_bytes(text.encode())


def write_sample_log() -> None:
    """Twenty minutes at 5 Hz from three sensors, under shadows that head north-east."""
    random = np.random.RandomState(1)
    positions_m = {"roof": (0, 0), "gate": (30, 0), "shed": (0, 25)}
    t_s, places_m = np.arange(0, 1200, 0.2), np.array(list(positions_m.values()))
    light_w_m2 = np.full((len(t_s), 3), 920.0)
    for start_s in range(40, 1100, 130):
        strength = random.uniform(0.25, 0.8)
        arrived = []
        for middle_s in (start_s, start_s + random.uniform(40, 75)):
            bearing, speed_m_s = np.radians(random.normal(50, 15)), random.uniform(4, 11)
            delays_s = places_m @ [np.sin(bearing), np.cos(bearing)] / speed_m_s
            progress = (t_s[:, None] - middle_s - delays_s) / random.uniform(0.4, 2.2)
            arrived.append(0.5 + 0.5 * np.tanh(progress / 2))
        light_w_m2 *= 1 - strength * (arrived[0] - arrived[1])
    light_w_m2 += random.normal(0, 2, light_w_m2.shape)
    lines = [
        "# Synthetic: made up for trying PV Studio and never measured",
        "time_s,roof,gate,shed",
    ]
    lines += [
        f"{t:.1f},{a:.0f},{b:.0f},{c:.0f}" for t, (a, b, c) in zip(t_s, light_w_m2, strict=True)
    ]
    SAMPLE_LOG.write_bytes("\n".join([*lines, ""]).encode())
    lines = ["sensor,x_east_m,y_north_m", *(f"{n},{x},{y}" for n, (x, y) in positions_m.items())]
    SAMPLE_POSITIONS.write_bytes("\n".join([*lines, ""]).encode())


def write_made_up_class(folder: Path, lesson: Lesson) -> None:
    """They have all done the first step, with seeded guesses and answers."""
    random, done = np.random.RandomState(1), lesson.states()[0][1]
    folder.mkdir()
    for number in range(1, 25):
        step = StepWork(
            guess=int(random.choice([1, 2, 3], p=[0.3, 0.15, 0.55])),
            attempts=int(random.randint(1, 3)),
            checked=done,
            answers=(float(random.choice([7.3, 7.3, 7.3, 8.0, 0.0])),),
            words="It goes through the diodes.",
            words_were_sent=True,
        )
        work = Work(
            student=f"Student {number}", lessons=(LessonWork(lesson=lesson, steps=(step,)),)
        )
        write_work(work, folder / f"{number}.pvwork")


class Photographer(Driver):
    def take(self, name: str) -> None:
        self.wait_until_idle()
        self.window.grab().save(str(PICTURES / f"{name}.png"))

    def take_all(self) -> None:
        self.take("window")
        pages, buttons, playback = (
            self.window.pages,
            self.window.toolbar.buttons,
            self.workspace.playback,
        )
        pages.plots.pin.click()
        buttons["tct"].click()
        self.workspace.operating_point.hold(88)
        probe = pages.canvas.input.probe
        probe.point_at(self.centre_of((5, 2)))
        self.wait_until(lambda: probe.lines)
        self.take("inside")
        probe.point_at(None)
        pages.plots.unpin.click()
        pages.plots.to_peak.click()

        self.window.commands.view.looks["dark"].trigger()
        playback.seek(3.5)
        self.take("cloud")
        playback.clear_sky()
        self.window.commands.view.looks["light"].trigger()
        buttons["magic"].click()
        self.wait_until_idle()
        probe.point_at(self.view.picture.grid.block_rect(1, 6).center())
        self.take("magic")
        probe.point_at(None)
        self.workspace.document.replace(opening_example(), None)
        buttons["compare"].click()
        wirings = pages.comparisons.panels["wirings"]
        assert isinstance(wirings, WiringsPanel)
        self.wait_until(lambda: wirings.rows)
        self.take("compare")
        self.take_studies()
        self.take_many_shadows()
        self.take_scene()
        self.take_year()
        self.take_modules()
        self.take_real_arrays()
        self.take_lesson()

    def take_lesson(self) -> None:
        run, side = self.workspace.lesson, self.window.pages.side
        side.shadow_tabs[side.shadows].click()
        run.begin(labs()[1][0], is_trial=True, index=2)
        run.submit_guess(1)
        self.wait_until(lambda: run.phase == "task")
        for position in 0, 15, 30, 42, 52, 70:
            self.window.pages.bench.load.dial.setValue(position)
            self.snapshot()
            self.workspace.readings.record()
        self.take("lesson")
        run.leave()
        self.window.navigation.home.trigger()
        self.take("start")
        self.take_teaching(labs()[2][0])

    def take_teaching(self, lesson: Lesson) -> None:
        self.window.writing.open.trigger()
        editor = self.window.writing.page
        assert editor is not None
        editor.commands.start_from(lesson)
        editor.steps.choose(0)
        self.wait_until(lambda: not editor.writing.is_busy)
        self.take("editor")
        folder = data_folder() / "A made-up class"
        write_made_up_class(folder, lesson)
        self.window.classes.open(folder)
        page = self.window.classes.page
        self.wait_until(lambda: page.register)
        page.views.show_view(page.views.questions)
        self.take("class")

    def take_modules(self) -> None:
        pages = self.window.pages
        pages.show_page("array")
        self.workspace.document.replace(load(example_paths("cells")[1]), None)
        pages.side.shadow_tabs[pages.side.cells].click()
        pages.side.diodes.bypass.click()
        pages.side.cells.open.click()
        self.take("hot-spot")
        dialog = ModuleDialog(self.workspace.document, self.workspace.preferences, self.window)
        dialog.show()
        dialog.show_tab(dialog.datasheet)
        self.wait_until(lambda: not dialog.worker.is_busy)
        dialog.grab().save(str(PICTURES / "module.png"))
        dialog.reject()

    def take_real_arrays(self) -> None:
        examples, document, side = (
            example_paths("real"),
            self.workspace.document,
            self.window.pages.side,
        )
        faulty = load(examples[2])
        more = [
            {"row": 1, "column": 2, "module": "550 W half-cut"},
            {"row": 5, "column": 3, "state": "absent"},
        ]
        document.replace(faulty.replace(overrides=[*faulty.overrides, *more], notes=""), None)
        self.window.pages.drawers.open("")
        side.shadow_tabs[side.shadows].click()
        side.fold.click()
        self.take("faults")
        side.fold.click()
        document.replace(load(examples[3]), None)
        self.take("optimisers")

    def take_studies(self) -> None:
        self.window.toolbar.buttons["studies"].click()
        page = self.window.pages.studies
        names = "sweep", "population", "log"
        for name in names:
            page.show_panel(name)
        sweep, population, log = panels = [page.panels[name] for name in names]
        assert isinstance(population, PopulationPanel)
        assert isinstance(sweep, SweepPanel)
        assert isinstance(log, LogPanel)
        sweep.presets.setCurrentIndex(sweep.presets.count() - 1)
        sweep.presets.activated.emit(0)
        population.start()
        log.settings.sample_button.click()
        for name, panel in zip(names, panels, strict=True):
            page.show_panel(name)
            self.wait_until(lambda panel=panel: not panel.worker.is_busy)  # type: ignore[misc]
            self.take(name)

    def take_many_shadows(self) -> None:
        pages = self.window.pages
        pages.show_page("studies")
        pages.studies.show_panel("shadows")
        panel = pages.studies.panels["shadows"]
        assert isinstance(panel, ShadowsPanel)
        panel.start()
        self.wait_until(lambda: not panel.worker.is_busy)
        self.take("many-shadows")

    def take_scene(self) -> None:
        workspace, pages = self.workspace, self.window.pages
        pages.show_page("array")
        workspace.document.replace(with_new(sunlit_example(), "tree", np.array([-6, 1.5, 0])), None)
        scene = pages.place.scene
        assert scene is not None
        self.wait_until(lambda: workspace.live.snapshot and workspace.day_solver.is_current)
        self.wait_until(lambda: scene.view.sight and not scene.view.is_busy)
        scene.view.zoom_by(1.15)
        scene.editor.choose(Item("obstacle", 1))
        self.take("scene")

    def take_year(self) -> None:
        pages = self.window.pages
        self.workspace.document.replace(sunlit_example(), None)
        pages.show_page("studies")
        pages.studies.show_panel("year")
        panel = pages.studies.panels["year"]
        assert isinstance(panel, YearPanel)
        self.wait_until(lambda: panel.run.result)
        self.take("year")
        pages.show_page("array")
        self.workspace.document.replace(opening_example(), None)


def main() -> None:
    write_schema()
    write_sample_log()
    PICTURES.mkdir(exist_ok=True)
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    with tempfile.TemporaryDirectory() as folder:
        os.environ["PVSTUDIO_DATA"] = folder
        make_application()
        window = MainWindow()
        window.show()
        window.resize(1280, 720)
        Photographer(window).take_all()
        window.workspace.document.history.setClean()
        window.close()


if __name__ == "__main__":
    main()
