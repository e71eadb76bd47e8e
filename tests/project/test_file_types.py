"""Scenarios, lessons and hand-ins open by double-click on each system."""

import configparser
import os
import plistlib
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from PIL import Image

PACKAGING = Path(__file__).parents[2] / "packaging"
EXTENSIONS = ("pvstudio", "pvlesson", "pvwork")


def needs(program):
    is_missing = sys.platform != "linux" or not shutil.which(program)
    return pytest.mark.skipif(is_missing, reason=f"It needs Linux with {program}")


def test_the_mac_app_owns_each_type():
    declarations = runpy.run_path(str(PACKAGING / "file_types.py"))["macos_declarations"]()
    plist = plistlib.loads(plistlib.dumps(declarations))
    ranks = {
        each["LSItemContentTypes"][0]: each["LSHandlerRank"]
        for each in plist["CFBundleDocumentTypes"]
    }
    assert {
        each["UTTypeTagSpecification"]["public.filename-extension"][0]: ranks.pop(
            each["UTTypeIdentifier"]
        )
        for each in plist["UTExportedTypeDeclarations"]
    } == dict.fromkeys(EXTENSIONS, "Owner")
    assert ranks == {"public.json": "Alternate"}
    assert "**macos_declarations()" in (PACKAGING / "pvstudio.spec").read_text("utf-8")


@needs("makensis")
def test_setup_registers_each_type_and_the_uninstaller_removes_it(tmp_path):
    Image.new("RGB", (32, 32)).save(tmp_path / "icon.ico")
    values = {"VERSION": "1.2.3", "BUNDLE": tmp_path, "ICON": tmp_path / "icon.ico", "SETUP": "x"}
    defines = [f"-D{key}={value}" for key, value in values.items()]
    command = ["makensis", "-PPO", *defines, PACKAGING / "windows/setup.nsi"]  # Only expands it.
    script = subprocess.check_output(command, text=True).replace('"', "")
    install, uninstall = script.split("Section Uninstall")
    for extension, kind in zip(EXTENSIONS, ("Scenario", "Lesson", "Work"), strict=True):
        classes, kind = r"HKCU Software\Classes", f"PVStudio.{kind}"
        assert rf"WriteRegStr {classes}\.{extension}  {kind}" in install
        assert rf"WriteRegStr {classes}\{kind}\shell\open\command" in install
        assert rf"DeleteRegKey {classes}\.{extension}" in uninstall
        assert rf"DeleteRegKey {classes}\{kind}" in uninstall


@needs("update-mime-database")
def test_the_linux_menu_entry_opens_each_type_until_it_is_removed(tmp_path):
    folder, data = shutil.copytree(PACKAGING / "linux", tmp_path / "program"), tmp_path / "data"
    (folder / "pvstudio.svg").touch()

    def types_after(*arguments):
        command = ["sh", folder / "add-to-menu.sh", *arguments]
        subprocess.run(command, env=os.environ | {"XDG_DATA_HOME": str(data)}, check=True)
        lines = (data / "mime/globs").read_text().splitlines()
        return dict(line.split(":*.") for line in lines if not line.startswith("#"))

    types, entry = types_after(), configparser.ConfigParser(interpolation=None)
    entry.read(data / "applications/pvstudio.desktop")
    opened = entry["Desktop Entry"]["MimeType"].rstrip(";").split(";")
    assert tuple(types[each] for each in opened) == EXTENSIONS
    assert types_after("--remove") == {}
