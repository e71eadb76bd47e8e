"""From the source to a compiled catalogue, and from there to the program."""

import gettext
import json
from pathlib import Path

import pytest
from PySide6.QtWidgets import QDialogButtonBox

from pvstudio.files.course import built_in_lessons
from pvstudio.files.lesson_file import read_lesson
from pvstudio.files.scenario_file import load
from pvstudio.language import tr, tr_plural, use_catalogue
from tests.language.made_up import CLOSE, OPEN, made_up, tool
from ui.look import built_in_texts
from ui.look.catalogue import install_language

pytestmark = pytest.mark.usefixtures("english_afterwards")

HEADER = """msgid ""
msgstr ""
"Content-Type: text/plain; charset=utf-8\\n"
"Plural-Forms: nplurals=3; plural=(n==1 ? 0 : n<5 ? 1 : 2);\\n"
"""
BYPASS_LESSON = Path(__file__).parents[1] / "samples" / "course-1" / "03-bypass-diode.pvlesson"


def write_po(folder, language, entries):
    path = folder / language / "LC_MESSAGES" / "pvstudio.po"
    path.parent.mkdir(parents=True)
    path.write_text(f"{HEADER}\n{entries}\n", "utf-8")
    return path


def compiled(folder, language, entries):
    path = write_po(folder, language, entries)
    assert tool.compile_catalogue(path)[1] == []
    return path.with_suffix(".mo")


class Unchecked(gettext.NullTranslations):
    """A catalogue that another tool compiled, without our checks."""

    def __init__(self, translate):
        super().__init__()
        self.gettext = translate
        self.pgettext = lambda context, message: translate(message)
        self.ngettext = lambda one, many, count: translate(many)


def cancel_text():
    box = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
    return box.buttons()[0].text().replace("&", "")


def test_every_way_to_write_a_message_is_extracted():
    source = """
a = f"{tr('Inside')}: {name}"
b = tr("Row", "of a table",).format(x=tr("Two " "lines"))
c = tr_plural("One edge", "{count} edges", len(edges["all"]))
"""
    assert list(tool.messages_in(source)) == [
        ("Inside", None),
        ("Row", "of a table"),
        ("Two lines", None),
        (("One edge", "{count} edges"), None),
    ]


def test_contexts_and_three_plural_forms_reach_the_program(tmp_path):
    entries = """
msgctxt "of a table"
msgid "Row"
msgstr "Řádek"

msgid "{count} edge"
msgid_plural "{count} edges"
msgstr[0] "jedna hrana"
msgstr[1] "{count} hrany"
msgstr[2] "{count} hran"
"""
    compiled(tmp_path, "cs", entries)
    install_language(["cs-CZ"], tmp_path)
    assert (tr("Row", "of a table"), tr("Row")) == ("Řádek", "Row")
    counted = [tr_plural("{count} edge", "{count} edges", n).format(count=n) for n in (1, 3, 7)]
    assert counted == ["jedna hrana", "3 hrany", "7 hran"]


@pytest.mark.parametrize(
    ("wanted", "word", "cancel"),
    [
        (["de-AT"], "Datei", "Abbrechen"),
        (["fi-FI", "de-DE", "en-US"], "Datei", "Abbrechen"),
        (["zh-Hans-CN"], "文件", "取消"),
        (["en-GB", "de-DE"], "File", "Cancel"),
        (["fr-FR"], "File", "Cancel"),  # Qt has French, but two languages at once would confuse.
        (["C"], "File", "Cancel"),
    ],
)
def test_the_first_wanted_language_with_a_catalogue_is_used(tmp_path, wanted, word, cancel):
    compiled(tmp_path, "de", 'msgid "File"\nmsgstr "Datei"')
    compiled(tmp_path, "zh_CN", 'msgid "File"\nmsgstr "文件"')
    install_language(["de"], tmp_path)
    install_language(wanted, tmp_path)
    assert (tr("File"), cancel_text()) == (word, cancel)


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[:40],
        lambda data: b"<html>" + data,
        lambda data: data.replace(b"utf-8", b"utf-0"),
        lambda data: data.replace(b"Datei", b"Dat\xff\xff"),
        lambda data: data.replace(b"n<5", b"n<<"),
        lambda data: data.replace(b"n<5", b"n%0"),
    ],
)
def test_a_damaged_catalogue_leaves_the_program_english(tmp_path, damage):
    path = compiled(tmp_path, "de", 'msgid "File"\nmsgstr "Datei"')
    path.write_bytes(damage(path.read_bytes()))
    install_language(["de"], tmp_path)
    assert (tr("File"), cancel_text()) == ("File", "Cancel")


@pytest.mark.parametrize("broken", ["{Name}", "{name", "{name} {0}", "{name:d}", "{name.x}"])
def test_a_broken_placeholder_is_refused_and_never_used(tmp_path, broken):
    path = write_po(tmp_path, "de", f'msgid "Open {{name}}"\nmsgstr "Öffne {broken}"')
    (fault,) = tool.compile_catalogue(path)[1]
    assert fault.startswith(f"{path}:6: ")
    assert not path.with_suffix(".mo").exists()
    use_catalogue(Unchecked(lambda _: broken))
    assert tr("Open {name}") == "Open {name}"
    assert tr_plural("{name} file", "{name} files", 2) == "{name} files"


def test_an_update_keeps_translations_and_adds_what_is_new(tmp_path):
    path = write_po(tmp_path, "de", 'msgctxt "help"\nmsgid "Mouse and keys"\nmsgstr "Maus"')
    assert tool.update("de", tmp_path) == path
    missing, faults = tool.compile_catalogue(path)
    assert missing > 1_000
    assert faults == []
    install_language(["de"], tmp_path)
    assert "\n## Maus\n" in built_in_texts.help_markdown()
    assert "\n**Shade** is lost because" in built_in_texts.help_markdown()


def texts_that_differ(english, other):
    """Of two JSON values with the same structure."""
    if isinstance(english, dict):
        assert list(english) == list(other)
        english, other = list(english.values()), list(other.values())
    if isinstance(english, list):
        pairs = zip(english, other, strict=True)
        return [found for pair in pairs for found in texts_that_differ(*pair)]
    return [] if english == other else [(english, other)]


@pytest.mark.parametrize("path", built_in_lessons(), ids=lambda path: path.stem)
def test_a_lesson_changes_in_its_words_and_nothing_else(in_made_up_language, path):
    english, file = read_lesson(path), json.loads(path.read_text("utf-8"))
    words = [file["title"], file["aim"], file["introduction"]]
    for step in file["steps"]:
        for key in ("predict", "task", "ask", "reflect", "explain"):
            if isinstance(part := step.get(key, {}), str):
                words.append(part)
            elif part:
                words.append(part["instruction" if key == "task" else "question"])
                words += [each["text"] for each in part.get("choices", ())]
        # They would stay English, and they tell a lesson's array from a student's own.
        assert not {"name", "notes"} & set(step.get("scenario", ()))
    translated = built_in_texts.translated_lesson(english, path)
    changes = texts_that_differ(*(each.model_dump(mode="json") for each in (english, translated)))
    assert changes == [(text, made_up(text)) for text in words]


def test_a_lesson_text_that_is_too_long_or_asks_for_other_numbers_stays_english():
    english = read_lesson(BYPASS_LESSON)
    use_catalogue(Unchecked(lambda text: text.replace("before.", "after.") + "x" * 200))
    lesson = built_in_texts.translated_lesson(english, BYPASS_LESSON)
    assert lesson.title == "The bypass diode"
    assert lesson.steps[0].predict.question.endswith("covered completely?")
    assert lesson.steps[1].predict.question.endswith("x")


def test_an_example_changes_in_its_name_and_notes(in_made_up_language):
    path = built_in_texts.EXAMPLES / "basics" / "1-shaded-corner.json"
    english = load(path)
    assert english.name == "A shaded corner"
    expected = english.replace(name=made_up(english.name), notes=made_up(english.notes))
    assert built_in_texts.load_example(path) == expected


def test_the_help_keeps_its_headings_and_table(in_made_up_language):
    lines = built_in_texts.help_markdown().splitlines()
    assert lines[0] == f"## {made_up('Where the power goes')}"
    assert f"|{made_up('Pan')}|{made_up('Drag with the right button')}|" in "".join(lines)
    assert "|---|---|---|" in lines
    (mismatch,) = [line for line in lines if "**Mîsmàtçh**" in line]  # Two lines in the file.
    assert (mismatch.count(OPEN), mismatch[-1]) == (1, CLOSE)
    assert "îñsîdé à mödülé" in mismatch
