"""A small roof with a chimney to its east, and a few days of weather for it."""

import re

import pvstudio
from pvstudio.model.sun.site import Location
from tests import made_up_weather

PLACE = made_up_weather.PLACE
FAR_AWAY = Location(60.0, 25.0, 2.0, 10.0)
RACK = {"modules": 6, "across": 6, "tilt_deg": 30, "azimuth_deg": 180}
CHIMNEY = {"kind": "box", "x_m": 6.6, "y_m": 0.3, "width_m": 0.6, "depth_m": 0.6, "height_m": 3}


def roof(place=PLACE, obstacles=(CHIMNEY,), rows=6, columns=1, **keys):
    site = {**place._asdict(), "time": "2026-03-21T12:00", "racks": [RACK], "obstacles": obstacles}
    return pvstudio.Scenario(array=pvstudio.Array(rows=rows, columns=columns), site=site, **keys)


def weather_file(folder, name="days.epw", write=made_up_weather.epw, **rows):
    """From 30 March to 1 April."""
    path = folder / name
    path.write_text(write(made_up_weather.rows(**{"start": "2019-03-30", **rows})))
    return path


def finish(user, panel):
    user.wait_until(lambda: not panel.run.worker.is_busy)
    assert panel.run.result is not None, panel.cover.message.text()
    user.window.repaint()
    return panel.run.result


def open_year(user, scenario, path):
    user.start_from(scenario)
    user.window.pages.studies.open_weather(path)
    panel = user.window.pages.studies.panels["year"]
    finish(user, panel)
    return panel


def open_tab(user, panel, name):
    user.press(panel.results.tabs[name])
    finish(user, panel)
    user.wait_until(lambda: not panel.results.modules.view.worker.is_busy)


def numbers_in(text):
    plain = text.replace("\u202f", "").replace("−", "-")
    return [float(each) for each in re.findall(r"[-+]?\d+(?:\.\d+)?", plain)]


def export(user, panel, title, *answers):
    panel.export.menu.aboutToShow.emit()
    (entry,) = [each for each in panel.export.menu.actions() if title in each.text()]
    user.will_answer(*answers)
    entry.trigger()
