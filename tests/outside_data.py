"""Other people's measurements. They are not ours to ship, so tests skip without them.

Put them in a folder and name it in PVSTUDIO_TEST_DATA; docs/validation.md lists their sources.
"""

import os
from pathlib import Path

import pytest

FOLDER = Path(os.environ.get("PVSTUDIO_TEST_DATA") or Path(__file__).parents[2] / "shared" / "data")


def outside(name):
    if not (FOLDER / name).exists():
        pytest.skip(f"{name} is not in PVSTUDIO_TEST_DATA")
    return FOLDER / name
