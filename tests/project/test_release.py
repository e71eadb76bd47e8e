"""The order of the release workflow's jobs, and the draft that it ends with."""

import importlib
import subprocess
from pathlib import Path

import pytest
from ruamel.yaml import YAML

from pvstudio.version import VERSION

ROOT = Path(__file__).parents[2]
JOBS = YAML(typ="safe").load(ROOT / ".github/workflows/build.yml")["jobs"]
ENDINGS = (
    *("Setup.exe", "windows-portable.zip"),
    *("macos-arm64.dmg", "macos-x86_64.dmg", "linux-x86_64.tar.xz"),
)
NAMES = [f"PV-Studio-{VERSION}-{ending}" for ending in ENDINGS]
SHA256_OF_ABC = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"  # FIPS 180-2.


def with_what_it_waits_for(job):
    needs = JOBS[job].get("needs", [])
    earlier = [needs] if isinstance(needs, str) else needs
    return {job}.union(*map(with_what_it_waits_for, earlier))


def commands(*jobs):
    return "\n".join(step.get("run", "") for job in jobs for step in JOBS[job]["steps"])


def artifacts(job, action):
    steps = JOBS[job]["steps"]
    return [step["with"] for step in steps if f"/{action}-artifact@" in step.get("uses", "")]


@pytest.mark.parametrize("system", ["linux", "macos", "windows"])
def test_a_system_waits_only_for_its_own_tests_and_its_own_trial(system):
    jobs = with_what_it_waits_for(system) - {"tag"}
    assert all(job.startswith(system) for job in jobs)
    assert "bootstrap.py test" in commands(*jobs)
    assert JOBS[system].get("strategy", {"fail-fast": False})["fail-fast"] is False
    *_, trial, upload = JOBS[system]["steps"]
    assert "self-test" in trial["run"]
    assert upload["with"]["name"].startswith("tried-")
    assert "if" not in upload


def test_the_draft_is_made_after_a_failure_too_and_only_of_tried_files():
    assert JOBS["release"]["if"] == "${{ !cancelled() && needs.tag.result == 'success' }}"
    assert with_what_it_waits_for("release") == set(JOBS) - {"test"}
    assert [each["pattern"] for each in artifacts("release", "download")] == ["tried-*"]


def test_setup_is_made_once_as_under_wine_and_that_file_is_tried():
    wine_trial = (ROOT / "packaging/windows/try-under-wine.sh").read_text("utf-8")
    assert 'packaging/installer.py" windows' in wine_trial
    assert "packaging/installer.py windows" in commands("windows-setup")
    assert JOBS["windows-setup"]["container"].endswith("-bookworm")  # Debian 12.
    assert "installer" not in commands("windows-bundle", "windows")
    for giver, taker in (("windows-bundle", "windows-setup"), ("windows-setup", "windows")):
        assert artifacts(giver, "upload")[0]["name"] == artifacts(taker, "download")[0]["name"]


@pytest.fixture
def draft(tmp_path, monkeypatch):
    """Makes the draft from these files, and gives what `gh` was told to do."""
    monkeypatch.syspath_prepend(ROOT / "packaging")
    module = importlib.import_module("draft_release")
    monkeypatch.setattr(module, "DIST", tmp_path)

    def make(names, is_draft=b""):
        calls, answer = [], subprocess.CompletedProcess([], 0, is_draft)
        monkeypatch.setattr(subprocess, "run", lambda *_, **__: answer)
        monkeypatch.setattr(subprocess, "call", lambda words, **_: calls.append(words))
        for name in names:
            (tmp_path / name).write_text("abc")
        module.main()
        return calls

    return make


def option(words, name):
    return words[words.index(name) + 1]


def test_a_complete_draft_has_every_file_and_its_checksum(draft, tmp_path):
    (words,) = draft(NAMES)
    assert words[:5] == ["gh", "release", "create", f"v{VERSION}", "--draft"]
    assert words[-6:] == [*NAMES, "SHA256SUMS.txt"]
    assert option(words, "--title") == f"PV Studio {VERSION}"
    assert "missing" not in option(words, "--notes")
    sums = (tmp_path / "SHA256SUMS.txt").read_text().splitlines()
    assert sums == [f"{SHA256_OF_ABC}  {name}" for name in NAMES]


@pytest.mark.parametrize("absent", NAMES)
def test_the_draft_says_which_file_is_missing(draft, absent):
    (words,) = draft(set(NAMES) - {absent})
    assert set(NAMES) - set(words) == {absent}
    assert option(words, "--title").endswith("(incomplete)")
    _, missing = option(words, "--notes").split("are missing")
    assert [name for name in NAMES if name in missing] == [absent]


def test_a_second_run_completes_the_same_draft(draft):
    upload, edit = draft(NAMES, is_draft=b"true\n")
    assert (upload[2], upload[-6:]) == ("upload", [*NAMES, "SHA256SUMS.txt"])
    assert (edit[2], option(edit, "--title")) == ("edit", f"PV Studio {VERSION}")


def test_a_published_release_keeps_its_files(draft):
    assert [words[2] for words in draft(NAMES, is_draft=b"false\n")] == ["create"]


def test_without_any_installer_there_is_no_draft(draft):
    with pytest.raises(SystemExit, match="nothing to release"):
        draft([])


def test_a_linux_binary_that_needs_a_newer_glibc_than_promised_is_named(tmp_path, monkeypatch):
    def objdump(words, **_):
        versions = words[-1].read_text().split()[1:]
        return "".join(f"    0x069691b4 0x00 02 {each}\n" for each in versions)

    monkeypatch.syspath_prepend(ROOT / "packaging")
    monkeypatch.setattr(subprocess, "check_output", objdump)
    (tmp_path / "old.so").write_text("\x7fELF GLIBC_2.4 GLIBC_2.35 GLIBCXX_3.4.29")
    (tmp_path / "new.so").write_text("\x7fELF GLIBC_2.36 GLIBC_2.2.5")
    (tmp_path / "notes.txt").write_text("About GLIBC_2.40")
    with pytest.raises(SystemExit, match=r"newer glibc than 2\.35: new\.so$"):
        importlib.import_module("check_glibc").check(tmp_path)
    assert "packaging/check_glibc.py" in commands("linux")
