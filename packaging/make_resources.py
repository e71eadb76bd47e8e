"""Writes the files that are generated: the JSON Schema and the pictures in docs/.

Run it from the project's environment after changing the model or the window.
"""

import json
import os
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT))

from pvstudio.files.scenario_file import json_schema  # noqa: E402
from ui.application import make_application  # noqa: E402
from ui.driver import Driver  # noqa: E402
from ui.examples import opening_example  # noqa: E402
from ui.main_window import MainWindow  # noqa: E402

PICTURES = ROOT / "docs" / "pictures"


def write_schema() -> None:
    text = json.dumps(json_schema(), indent=2, ensure_ascii=False) + "\n"
    (ROOT / "resources" / "scenario.schema.json").write_bytes(text.encode())


class Photographer(Driver):
    def take(self, name: str) -> None:
        self.settle()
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
        self.workspace.live.hold(88)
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
        self.window.commands.view.looks["projector"].trigger()
        buttons["magic"].click()
        pages.canvas.electrical_button.click()
        self.take("magic")
        self.window.commands.view.looks["light"].trigger()
        self.workspace.document.replace(opening_example(), None)
        buttons["compare"].click()
        self.wait_until(lambda: pages.compare.rows)
        self.take("compare")


def main() -> None:
    write_schema()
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
