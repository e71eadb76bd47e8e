"""The report on one array."""

import pytest
from pypdf import PdfReader

MARKUP = "<b>bold</b> & <img src=x>"


@pytest.mark.parametrize(
    "notes",
    ["", MARKUP, MARKUP + " word" * 1500, MARKUP + "\nline" * 400],
    ids=["none", "short", "many words", "many lines"],
)
def test_the_report_is_one_page_and_markup_stays_text(user, tmp_path, notes):
    user.start_with(name=MARKUP, notes=notes)
    user.will_answer(tmp_path / "report.pdf")
    user.window.commands.exports.report.trigger()
    (page,) = PdfReader(tmp_path / "report.pdf").pages
    text = " ".join(page.extract_text().split())
    assert text.count(MARKUP) == 1 + bool(notes)
    assert ("The rest is in" in text) == (len(notes) > 100)
