"""The docs name only files, and the architecture page only names, that exist."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
FOLDERS = "pvstudio", "ui", "tests", "packaging", "resources", "docs"
FILES = [path for folder in FOLDERS for path in (ROOT / folder).rglob("*")] + [*ROOT.glob("*.py")]


@pytest.mark.parametrize(
    "page", ["README.md", *sorted(f"docs/{p.name}" for p in ROOT.glob("docs/*.md"))]
)
def test_every_source_file_and_link_exists(page):
    text, paths = (ROOT / page).read_text("utf-8"), [path.as_posix() for path in FILES]
    named = re.findall(r"`([\w/]+\.py)`", text)
    assert [name for name in named if not any(path.endswith(f"/{name}") for path in paths)] == []
    links = re.findall(r"\]\((?!\w+:|\.\./\.\./)([^)#]+)", text)
    assert [link for link in links if not (ROOT / page).parent.joinpath(link).exists()] == []


def test_the_architecture_page_uses_the_names_of_the_code():
    text = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    source = [path for folder in FOLDERS[:2] for path in (ROOT / folder).rglob("*.py")]
    words = {word for path in source for word in re.findall(r"\w+", path.read_text("utf-8"))}
    assert set(re.findall(r"`(\w+)`", text)) - words == set()
    for folder in re.findall(r"`([\w/]+)/`", text):
        assert any(path.as_posix().endswith(f"/{folder}") for path in [*FILES, *ROOT.iterdir()])
