"""The folder build for all three systems. packaging/bundle.py prepares for it and runs it."""

import re
import shutil
import sys

sys.path[:0] = [SPECPATH, SPECPATH + "/.."]

from file_types import macos_declarations
from notices import notices
from project import NAME, OLDEST_MACOS, ROOT, THIS_SYSTEM, VERSION, work_folder

from pvstudio.cli.main import COMMANDS, command_module
from pvstudio.files.inverter_list import inverter_list_file
from pvstudio.files.modules.library import library_file
from pvstudio.files.weather.typical import TYPICAL_YEARS, typical_file

WORK = work_folder()
KERNELS = "pvstudio.circuit.kernels"

# numpy.f2py looks unused, but scipy imports it.
UNUSED_MODULES = [
    *("PIL", "_tkinter", "tkinter", "curses", "readline", "sqlite3", "pydoc_data", "xmlrpc"),
    *("pytest", "_pytest", "hypothesis", "mypy", "setuptools", "pkg_resources", "yaml"),
    *("rich", "pygments", "IPython", "matplotlib", "jinja2", "babel"),
    *("h5py", "requests"),  # See pvlib_hook.py.
    *("numba.tests", "numba.cuda.tests", "numba.np.ufunc.tbbpool", "numba.np.ufunc.omppool"),
    *("pyqtgraph.examples", "pyqtgraph.opengl", "pyqtgraph.jupyter"),
    *("PySide6.QtNetwork", "PySide6.QtQml", "PySide6.QtQuick", "PySide6.QtDBus", "PySide6.QtTest"),
]
UNUSED_FILES = re.compile(
    r"""opengl32sw | Qt6?(Qml|Quick|Pdf|Network|VirtualKeyboard|EglFS|EglFs)
    | /translations/ | pyqtgraph/(examples|icons/peegee) | /tests?/ | \.(pyi|pxd|h|c|cpp)$
    | /plugins/(egldevice|generic|networkinformation|tls|xcbgl|wayland-graphics)
    | /(lib)?q(eglfs|linuxfb|minimal|vkkhr|vnc|direct2d|gtk3|tvirtualkeyboard)[^/]*$
    | /imageformats/(?!(lib)?qsvg)""",
    re.VERBOSE,
)
# Desktops differ in whether they have these. Every other system library must be the
# desktop's own, to match its drivers and fonts.
CARRIED_ON_LINUX = re.compile(
    r"lib(xcb-(cursor|icccm|image|keysyms|render-util|util|shape|xkb)|python|ffi|ssl|crypto"
    r"|bz2|lzma|zstd|mpdec|uuid|z\.so)"
)
# Qt's own words, for the languages that the program has.
LANGUAGES = {path.name.partition("_")[0] for path in (ROOT / "resources" / "locale").glob("*")}
QT_WORDS = re.compile(r"/translations/qtbase_([a-z]+)(_[A-Z]+)?\.qm$")


def is_used(entry):
    target, source = "/" + entry[0].replace("\\", "/"), entry[1]
    from_system = THIS_SYSTEM == "linux" and source.startswith(("/lib", "/usr/lib"))
    if from_system and entry[2] == "BINARY" and not CARRIED_ON_LINUX.search(target):
        return False
    if words := QT_WORDS.search(target):
        return words[1] in LANGUAGES
    return not UNUSED_FILES.search(target)


(seed,) = (WORK / "seed" / "kernels").iterdir()
analysis = Analysis(
    [str(ROOT / "main.py")],
    pathex=[str(ROOT)],
    datas=[
        (ROOT / "resources", "resources"),
        (seed, KERNELS.replace(".", "/") + "/compiled"),
        (library_file(), "pvlib/data"),
        (inverter_list_file(), "pvlib/data"),
        *((typical_file(each.name), "pvlib/data") for each in TYPICAL_YEARS),
    ],
    hiddenimports=[command_module(name) for name in COMMANDS],
    excludes=UNUSED_MODULES,
    runtime_hooks=[str(ROOT / "packaging" / "pvlib_hook.py")],
    # The kernels' source is what names their cache.
    module_collection_mode={KERNELS: "py"},
)
binaries, datas = (list(filter(is_used, files)) for files in (analysis.binaries, analysis.datas))

shutil.copy(ROOT / "LICENSE", WORK / "LICENSE.txt")
text = notices([entry[0] for entry in analysis.pure], [entry[1] for entry in binaries])
(WORK / "THIRD-PARTY-NOTICES.txt").write_text(text + "\n", "utf-8")
datas += [(name, str(WORK / name), "DATA") for name in ("LICENSE.txt", "THIRD-PARTY-NOTICES.txt")]


def windows_version():
    from PyInstaller.utils.win32 import versioninfo as info

    numbers = (*map(int, VERSION.split(".")), 0)
    words = {"ProductName": NAME, "FileDescription": NAME, "ProductVersion": VERSION}
    table = info.StringTable("040904B0", [info.StringStruct(*pair) for pair in words.items()])
    language = info.VarFileInfo([info.VarStruct("Translation", [0x0409, 1200])])
    return info.VSVersionInfo(
        info.FixedFileInfo(numbers, numbers), [info.StringFileInfo([table]), language]
    )


archive = PYZ(analysis.pure)
on_windows = THIS_SYSTEM == "windows"


def program(name, *, console):
    return EXE(
        archive,
        analysis.scripts,
        exclude_binaries=True,
        name=name,
        console=console,
        upx=False,
        icon=str(WORK / "icon.ico") if on_windows else None,
        version=windows_version() if on_windows else None,
    )


# A windowed program has no console on Windows, so the command line is a second one.
programs = [program("pvstudio", console=True)]
if THIS_SYSTEM != "linux":
    programs.insert(0, program(NAME, console=False))
folder = COLLECT(*programs, binaries, datas, name=NAME, upx=False)

if THIS_SYSTEM == "macos":
    BUNDLE(
        folder,
        name=f"{NAME}.app",
        icon=str(WORK / "icon.icns"),
        bundle_identifier="org.pvstudio.app",
        version=VERSION,
        info_plist={
            "CFBundleExecutable": NAME,
            "CFBundleVersion": VERSION,
            "LSBackgroundOnly": False,
            "LSMinimumSystemVersion": ".".join(map(str, OLDEST_MACOS)),
            "LSApplicationCategoryType": "public.app-category.education",
            "NSHighResolutionCapable": True,
            **macos_declarations(),
        },
    )
