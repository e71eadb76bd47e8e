"""The program outside its checkout."""

import ast
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).parents[2]


def test_the_window_imports_itself_relatively():
    paths = list((ROOT / "ui").rglob("*.py"))
    assert ROOT / "ui" / "launch.py" in paths
    for path in paths:
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level == 0:
                assert node.module.split(".")[0] != "ui", path
            elif isinstance(node, ast.Import):
                assert all(alias.name.split(".")[0] != "ui" for alias in node.names), path


def test_the_wheel_installs_one_name_and_passes_its_self_test(tmp_path):
    source, site = tmp_path / "source", tmp_path / "site"
    for folder in ("pvstudio", "ui", "resources"):
        shutil.copytree(ROOT / folder, source / folder, ignore=shutil.ignore_patterns("__py*__"))
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, source)
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", tmp_path, source]
    subprocess.run(build, check=True, capture_output=True, cwd=tmp_path)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site)
    assert {path.name.split("-")[0] for path in site.iterdir()} == {"pvstudio"}
    assert (site / "pvstudio/resources/scenario.schema.json").exists()

    script = (
        "import sys; from importlib.metadata import entry_points;"
        "(entry,) = entry_points(group='console_scripts', name='pvstudio'); main = entry.load();"
        "print(sys.modules[main.__module__].__file__); sys.exit(main())"
    )
    done = subprocess.run(
        [sys.executable, "-c", script, "self-test", "--screenshot", "window.png"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(site)},
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == 0, done.stdout + done.stderr
    assert done.stdout.startswith(str(site))
    assert (tmp_path / "window.png").read_bytes().startswith(b"\x89PNG")
