"""Freezes the program for this system, with its kernels compiled, and self-tests the result."""

import shutil
import sys
import tempfile
from pathlib import Path

from PIL import Image
from project import HERE, ROOT, THIS_SYSTEM, bundle_folder, run, work_folder
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

WORK = work_folder()


def draw_icons() -> None:
    image = QImage(1024, 1024, QImage.Format.Format_ARGB32)
    image.fill(0)
    with QPainter(image) as painter:
        QSvgRenderer(str(ROOT / "resources" / "icon.svg")).render(painter)
    image.save(str(WORK / "icon.png"))
    with Image.open(WORK / "icon.png") as icon:
        icon.save(WORK / "icon.ico")
        icon.save(WORK / "icon.icns")


def compile_kernels() -> None:
    """For a generic processor, as the frozen program asks for them."""
    run(
        *(sys.executable, "-c", "from pvstudio.studies.warm_up import warm_up; warm_up()"),
        PVSTUDIO_CACHE=str(WORK / "seed"),
        PYTHONPATH=str(ROOT),
        NUMBA_CPU_NAME="generic",
        NUMBA_CPU_FEATURES="",
    )


def freeze() -> None:
    folders = ("--distpath", WORK / "bundle", "--workpath", WORK / "pyinstaller")
    run(sys.executable, "-m", "PyInstaller", "--log-level=WARN", *folders, HERE / "pvstudio.spec")
    if THIS_SYSTEM != "macos":
        for name in ("LICENSE.txt", "THIRD-PARTY-NOTICES.txt"):
            shutil.copy(WORK / name, bundle_folder())


def self_test() -> None:
    """From an awkward path, another working folder and an empty cache: nothing may compile."""
    bundle = bundle_folder()
    moved = bundle.parent / "École de Zoë" / bundle.name
    moved.parent.mkdir()
    bundle.rename(moved)
    program = moved / ("Contents/MacOS/pvstudio" if THIS_SYSTEM == "macos" else "pvstudio")
    try:
        with tempfile.TemporaryDirectory() as folder:
            run(program, "self-test", cwd=Path(folder), PVSTUDIO_CACHE=folder)
    finally:
        moved.rename(bundle)
        moved.parent.rmdir()


if __name__ == "__main__":
    shutil.rmtree(WORK, ignore_errors=True)
    WORK.mkdir(parents=True)
    draw_icons()
    compile_kernels()
    freeze()
    self_test()
    print(f"Built {bundle_folder()}")
