"""Sets up .venv on a machine that has only Python, then runs something in it.

    python packaging/bootstrap.py run [ARGUMENTS]    the window, or a command
    python packaging/bootstrap.py test [ARGUMENTS]   the tests; arguments go to pytest
    python packaging/bootstrap.py lint               ruff, mypy, import-linter and the workflows
    python packaging/bootstrap.py installer          this system's installer, in dist/
    python packaging/bootstrap.py bundle             only the frozen program, self-tested

Standard library only.
"""

import hashlib
import os
import platform
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
TOOLS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(TOOLS / ("python.exe" if os.name == "nt" else "python"))
CONSTRAINTS = ROOT / "packaging" / "constraints.txt"
_PACKAGE_OF = {"ngspice": "ngspice", "objdump": "binutils"}


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def succeeds(*command: str) -> bool:
    """Its output goes to stderr, so that `run solve --json` prints nothing but JSON."""
    return subprocess.call(command, cwd=ROOT, stdout=sys.stderr) == 0


def install_system_packages(*programs: str, for_x11: bool) -> None:
    """Installs Qt's libraries where that needs no password, and otherwise prints the line."""
    libraries = runpy.run_path(str(ROOT / "ui" / "system_libraries.py"))
    missing: list[str] = libraries["missing_packages"](for_x11=for_x11)
    if sys.platform == "linux":
        missing += [_PACKAGE_OF[program] for program in programs if not shutil.which(program)]
    has_font = sys.platform != "linux" or any(Path("/usr/share/fonts").rglob("*.[ot]t[fc]"))
    if has_font and not missing:
        return
    sudo = [] if sys.platform == "win32" or os.geteuid() == 0 else ["sudo", "-n"]
    apt = [*sudo, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
    if not (
        shutil.which("apt-get")
        and shutil.which(apt[0])
        and succeeds(*apt, "update")
        and succeeds(
            *apt, "install", "-y", "--no-install-recommends", *missing, libraries["FONT_PACKAGE"]
        )
    ):
        say("Some system packages are missing. On Debian or Ubuntu, install them with:")
        say(f"    {libraries['install_line'](missing)}")


def install_python_packages(extra: str) -> None:
    sources = (ROOT / "pyproject.toml").read_bytes() + CONSTRAINTS.read_bytes() + bytes(ROOT)
    stamp, wanted = ENVIRONMENT / f"installed-{extra or 'run'}", hashlib.sha256(sources).hexdigest()
    if Path(PYTHON).exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    say(f"Installing packages into {ENVIRONMENT}. This is needed once.")
    has_pip = Path(PYTHON).exists() and succeeds(PYTHON, "-c", "import pip")
    if not has_pip and not succeeds(sys.executable, "-m", "venv", "--clear", str(ENVIRONMENT)):
        sys.exit("No environment could be made. On Debian: sudo apt-get install -y python3-venv")
    install = (PYTHON, "-m", "pip", "install", "-q", "-e", f".[{extra}]" if extra else ".")
    if not succeeds(*install, "-c", str(CONSTRAINTS)):
        say("The tested versions could not be installed here. Trying the newest ones instead.")
        if not succeeds(*install):
            sys.exit("The packages could not be installed; pip's messages are above.")
    stamp.write_text(wanted)


def run(arguments: list[str]) -> int:
    install_system_packages(for_x11="DISPLAY" in os.environ)
    install_python_packages("")
    return subprocess.call([PYTHON, str(ROOT / "main.py"), *arguments])


def test(arguments: list[str]) -> int:
    install_system_packages("ngspice", for_x11=False)
    install_python_packages("test")
    return subprocess.call([PYTHON, "-m", "pytest", "-q", *arguments], cwd=ROOT)


def lint(arguments: list[str]) -> int:
    install_python_packages("lint")
    workflows = [str(path) for path in (ROOT / ".github" / "workflows").glob("*.yml")]
    checks = (
        ("ruff", "check", "."),
        ("ruff", "format", "--check", "."),
        ("mypy",),
        ("lint-imports",),
        ("check-jsonschema", "--builtin-schema", "vendor.github-workflows", *workflows),
        ("zizmor", "--offline", "--quiet", *workflows),
    )
    failed = [tool for tool, *rest in checks if not succeeds(str(TOOLS / tool), *rest)]
    return 1 if failed else 0


def bundle(arguments: list[str]) -> int:
    install_system_packages("objdump", for_x11=True)  # The Linux bundle takes copies of them along.
    install_python_packages("installer")
    if sys.platform == "darwin":
        use_wheels_for_old_macs()
    return subprocess.call([PYTHON, str(ROOT / "packaging" / "bundle.py")])


def installer(arguments: list[str]) -> int:
    return bundle([]) or subprocess.call([PYTHON, str(ROOT / "packaging" / "installer.py")])


def use_wheels_for_old_macs() -> None:
    """pip prefers wheels for the building Mac's own macOS, which older ones cannot load."""
    wheels = ROOT / "build" / "wheels"
    shutil.rmtree(wheels, ignore_errors=True)
    oldest = ("--only-binary=:all:", "--platform", f"macosx_12_0_{platform.machine()}")
    pip = (PYTHON, "-m", "pip", "-q")
    download = (*pip, "download", *oldest, "-c", str(CONSTRAINTS), "-d", str(wheels), ".")
    subprocess.run(download, check=True, cwd=ROOT)
    reinstall = (*pip, "install", "--force-reinstall", "--no-deps", *map(str, wheels.glob("*.whl")))
    subprocess.run(reinstall, check=True)


def main() -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("PV Studio needs Python 3.11 or later.")
    commands = {each.__name__: each for each in (run, test, lint, bundle, installer)}
    name, *arguments = sys.argv[1:] or ["run"]
    if name not in commands:
        sys.exit(__doc__)
    try:
        return commands[name](arguments)
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
