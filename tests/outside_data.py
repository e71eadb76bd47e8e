"""Other people's measurements. They are not ours to ship, so tests skip without them.

Put them in a folder and name it in PVSTUDIO_TEST_DATA; docs/validation.md lists their sources.
"""

import os
from pathlib import Path

import pytest

FOLDER = os.environ.get("PVSTUDIO_TEST_DATA")


def outside(name):
    """Once a folder is named, a file that it lacks is a failure: a skip would go unseen."""
    if not FOLDER:
        pytest.skip("PVSTUDIO_TEST_DATA names no folder of outside data")
    path = Path(FOLDER) / name
    assert path.exists(), f"{path} is missing"
    return path
