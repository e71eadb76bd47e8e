import sys

from pvstudio import storage


def test_a_portable_copy_keeps_its_files_beside_the_program(tmp_path, monkeypatch):
    for variable in ("PVSTUDIO_DATA", "PVSTUDIO_CACHE"):
        monkeypatch.delenv(variable, raising=False)
    monkeypatch.setattr(sys, "executable", str(tmp_path / "pvstudio.exe"))
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    assert tmp_path not in storage.data_folder().parents
    (tmp_path / "portable.txt").touch()
    assert (storage.data_folder(), storage.cache_folder()) == (
        tmp_path / "data",
        tmp_path / "cache",
    )
