"""Which Pythons are taken, and what the others are told."""

import ast
import importlib
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet

ROOT = Path(__file__).parents[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
SYSTEMS = {
    "linux": ("linux", "x86_64"),
    "windows": ("win32", "AMD64"),
    "apple mac": ("darwin", "arm64"),
    "intel mac": ("darwin", "x86_64"),
}
PRETEND = """
import platform, runpy, sys, sysconfig, types
sysconfig.get_config_vars()
sys.path.insert(0, "packaging")
sys.modules["tasks"] = types.SimpleNamespace(main=lambda *_, **__: print("taken"))
sys.platform, sys.version_info = "linux", (3, 12, 0)
{}
runpy.run_path("packaging/bootstrap.py", run_name="__main__")
"""


def bootstrap(pretence):
    command = [sys.executable, "-c", PRETEND.format(pretence)]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    return done.returncode, done.stdout + done.stderr


@pytest.mark.parametrize(
    ("system", "minor"), [("linux", 11), ("linux", 14), ("win32", 14), ("darwin", 13)]
)
def test_a_python_in_the_range_is_taken(system, minor):
    pretence = f"sys.platform, sys.version_info = {system!r}, (3, {minor}, 9)"
    assert bootstrap(pretence) == (0, "taken\n")


@pytest.mark.parametrize(
    ("pretence", "words"),
    [
        ("sys.version_info = (3, 10, 9)", "3.11 to 3.14. This is Python 3.10."),
        ("sys.version_info = (3, 15, 0)", "3.11 to 3.14. This is Python 3.15."),
        (
            "sys.platform, sys.version_info = 'darwin', (3, 14, 0)",
            "3.11 to 3.13 on a Mac. This is Python 3.14.\nInstall Python 3.13",
        ),
        ("sys.maxsize = 2**31 - 1", "This is a 32-bit Python."),
        ("platform.python_implementation = lambda: 'PyPy'", "This is PyPy."),
        ("sysconfig.get_config_var = lambda _: 1", "This is a free-threaded Python."),
    ],
)
def test_any_other_is_refused_in_plain_words(pretence, words):
    status, output = bootstrap(pretence)
    assert status == 1
    assert output.startswith("PV Studio needs")
    assert words in output


@pytest.mark.parametrize("name", ["bootstrap.py", "python_range.py"])
def test_the_refusal_needs_no_syntax_that_python_2_lacks(name):
    tree = ast.parse((ROOT / "packaging" / name).read_text("ascii"))
    newer = (ast.JoinedStr, ast.AnnAssign, ast.NamedExpr, ast.Starred, ast.Match, ast.FunctionDef)
    assert [node for node in ast.walk(tree) if isinstance(node, newer)] == []


def test_pip_is_given_the_same_range():
    versions = [f"3.{minor}.2" for minor in range(8, 20)]
    taken = SpecifierSet(PROJECT["requires-python"]).filter(versions)
    assert list(taken) == ["3.11.2", "3.12.2", "3.13.2", "3.14.2"]


def requirements(lines, system):
    environment = dict(zip(("sys_platform", "platform_machine"), SYSTEMS[system], strict=True))
    for each in map(Requirement, lines):
        if not each.marker or each.marker.evaluate(environment):
            yield each.name.lower().replace("_", "-"), each.specifier


def allows(system, package, version):
    wanted = requirements(PROJECT["dependencies"], system)
    return all(version in specifier for name, specifier in wanted if name == package)


def test_pip_keeps_macs_on_the_versions_that_run_there():
    assert [each for each in SYSTEMS if not allows(each, "numba", "0.63.0")] == ["intel mac"]
    refusing = [each for each in SYSTEMS if not allows(each, "pyside6-essentials", "6.10.0")]
    assert refusing == ["apple mac", "intel mac"]


@pytest.mark.parametrize("system", SYSTEMS)
def test_each_dependency_has_one_pin_that_pip_allows(system):
    lines = (ROOT / "packaging/constraints.txt").read_text("utf-8").splitlines()
    pins = list(requirements([line for line in lines if line[:1].isalpha()], system))
    for package, wanted in requirements(PROJECT["dependencies"], system):
        (version,) = (str(pin).removeprefix("==") for name, pin in pins if name == package)
        assert version in wanted, package


@pytest.mark.parametrize("is_in_range", [True, False])
def test_only_wheels_are_installed_and_a_wrong_environment_is_remade(
    is_in_range, tmp_path, monkeypatch
):
    monkeypatch.syspath_prepend(ROOT / "packaging")
    tasks, commands = importlib.import_module("tasks"), []

    def succeeds(*command):
        commands.append(command)
        if command[-1].endswith("python_range.py"):
            return is_in_range
        return not command[-1].endswith("constraints.txt")  # So that the second try is seen too.

    monkeypatch.setattr(tasks, "ENVIRONMENT", tmp_path)
    monkeypatch.setattr(tasks, "PYTHON", sys.executable)
    monkeypatch.setattr(tasks, "succeeds", succeeds)
    tasks.install_python_packages("")
    assert ["--only-binary=:all:" in each for each in commands if "install" in each] == [True, True]
    assert any("--clear" in each for each in commands) == (not is_in_range)
