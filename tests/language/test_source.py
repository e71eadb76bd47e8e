"""Every text of the engine and the window is ready for translation."""

import subprocess
import sys

import pytest

from tests.language.check_texts import ROOT, check
from tests.language.english_on_purpose import ENGLISH_ON_PURPOSE

# It also finds a call that reaches `tr` through another file.
IMPORT_EVERYTHING = """
import gettext, importlib, pkgutil
import pvstudio, ui
from pvstudio.language import use_catalogue

class Complaining(gettext.NullTranslations):
    def gettext(self, *message):
        raise AssertionError(f"{message} is translated during an import")
    pgettext = ngettext = gettext

use_catalogue(Complaining())
for package in (pvstudio, ui):
    for module in pkgutil.walk_packages(package.__path__, package.__name__ + "."):
        print(importlib.import_module(module.name).__name__)
"""


def test_no_text_breaks_the_rules():
    assert list(check([ROOT / "pvstudio", ROOT / "ui"])) == []


@pytest.mark.parametrize("key", ENGLISH_ON_PURPOSE)
def test_each_exception_is_still_needed(key):
    others = set(ENGLISH_ON_PURPOSE) - {key}
    assert next(check([ROOT / key.partition(":")[0]], others), None)


def test_nothing_is_translated_during_an_import():
    command = [sys.executable, "-c", IMPORT_EVERYTHING]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    assert "ui.app.main_window" in done.stdout.split()
