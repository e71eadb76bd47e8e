"""What bootstrap.py can do. Standard library only."""

import contextlib
import hashlib
import json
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
_PACKAGE_OF = {"ngspice": "ngspice", "objdump": "binutils", "makensis": "nsis"}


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
    make = (sys.executable, "-m", "venv", "--clear", str(ENVIRONMENT))
    if not environment_is_usable() and not succeeds(*make):
        sys.exit("No environment could be made. On Debian: sudo apt-get install -y python3-venv")
    # Building numba or scipy from source needs compilers, and ends in pages of their errors.
    pip = (PYTHON, "-m", "pip", "install", "-q", "--only-binary=:all:")
    install = (*pip, "-e", f".[{extra}]" if extra else ".")
    if not succeeds(*install, "-c", str(CONSTRAINTS)):
        say("The tested versions could not be installed here. Trying the newest ones instead.")
        if not succeeds(*install):
            sys.exit(
                "The packages could not be installed. Either there is no network, or they are "
                "not made for this system: see docs/install.md. pip's messages are above."
            )
    stamp.write_text(wanted)


def environment_is_usable() -> bool:
    """It may have been begun by a Python that will not do, or by one without pip."""
    return (
        Path(PYTHON).exists()
        and succeeds(PYTHON, str(ROOT / "packaging" / "python_range.py"))
        and succeeds(PYTHON, "-c", "import pip")
    )


def compile_solver() -> None:
    """Asking the engine takes a second, so its answer is kept for as long as it holds."""
    engine = ROOT / "pvstudio"
    sources = [
        *sorted((engine / "circuit" / "kernels").glob("*.py")),
        engine / "studies" / "warm_up.py",
        *sorted(ENVIRONMENT.glob("installed-*")),
    ]
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in sources))
    digest.update(os.fsencode(os.environ.get("PVSTUDIO_CACHE", "")))
    stamp = ENVIRONMENT / "compiled"
    with contextlib.suppress(OSError, ValueError):
        compiled_from, *files = json.loads(stamp.read_text())
        if compiled_from == digest.hexdigest() and all(Path(name).exists() for name in files):
            return
    script = ROOT / "packaging" / "compile_solver.py"
    # If it fails, the program compiles what it needs by itself.
    with contextlib.suppress(subprocess.CalledProcessError):
        files = json.loads(subprocess.check_output([PYTHON, str(script)]))
        stamp.write_text(json.dumps([digest.hexdigest(), *files]))


def run(arguments: list[str]) -> int:
    install_system_packages(for_x11="DISPLAY" in os.environ)
    install_python_packages("")
    compile_solver()
    return subprocess.call([PYTHON, str(ROOT / "main.py"), *arguments])


def test(arguments: list[str]) -> int:
    install_system_packages("ngspice", "makensis", for_x11=False)
    install_python_packages("test")
    compile_solver()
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


def main(words: list[str], usage: str) -> int:
    commands = {each.__name__: each for each in (run, test, lint, bundle, installer)}
    name, *arguments = words or ["run"]
    if name not in commands:
        sys.exit(usage)
    try:
        return commands[name](arguments)
    except KeyboardInterrupt:
        return 130
