"""One glossary explains every term, in its own dialog and in the tooltips."""

import gettext
import re

import pytest
from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import QAction, QHelpEvent, QTextDocumentFragment
from PySide6.QtWidgets import QApplication, QComboBox, QLabel, QTableView, QToolTip, QWidget

from pvstudio import language
from pvstudio.model.tracker import TRACKER_KINDS
from pvstudio.model.wiring import WIRINGS
from tests import made_up_curves
from tests.ui.test_studies import finish, open_study
from tests.ui.user import SHIFT, Key
from ui.features.help.glossary_dialog import GlossaryDialog
from ui.look.glossary import glossary, meaning_of, terms_in
from ui.shared.dialogs.tracker_form import edit_tracker

TIP = Qt.ItemDataRole.ToolTipRole
NOT_FORMULAS = re.compile(r"W/m²|\bm/s\b|[%AV]/[Ks]\b|doi:\S+|\d+ × \d+|\b(Ctrl|Alt|Shift)\+\S+")
FORMULA = re.compile(
    r"[=^√∑Σ∫≈∝]|\b(exp|ln|log|sqrt)\(|\S ?[×·*/÷+] ?\S|\w [−-] \w|\bdivided by\b|\bover .* times\b"
)


def has_formula(text):
    return bool(FORMULA.search(NOT_FORMULAS.sub("", text)))


def plain(tip):
    return QTextDocumentFragment.fromHtml(tip or "").toPlainText()


def keys_in(text):
    keys = {term: key for key, term in glossary().items()}
    return [keys[term] for term in terms_in(text)]


def tooltips_of(window):
    tips = [each.toolTip() for kind in (QWidget, QAction) for each in window.findChildren(kind)]
    for box in window.findChildren(QComboBox):
        tips += [box.itemData(index, TIP) for index in range(box.count())]
    for model in (table.model() for table in window.findChildren(QTableView)):
        across = Qt.Orientation.Horizontal
        tips += [model.headerData(column, across, TIP) for column in range(model.columnCount())]
        tips += [model.index(row, 0).data(TIP) for row in range(model.rowCount())]
    return set(map(plain, tips))


def tooltips_along(widget):
    """Of a widget that paints several things, from left to right."""
    tips = []
    for x in range(5, widget.width(), 10):
        point = QPoint(x, widget.height() // 2)
        QApplication.sendEvent(widget, QHelpEvent(QEvent.Type.ToolTip, point, point))
        tips.append(plain(QToolTip.text()))
    QToolTip.hideText()
    return list(dict.fromkeys(tips))


def assert_explained(tips, keys):
    assert [tip for tip in tips if has_formula(tip)] == []
    assert [key for key in keys if not any(meaning_of(key) in tip for tip in tips)] == []


def open_glossary(user):
    user.key(Key.Key_F1, SHIFT)
    (dialog,) = user.window.findChildren(GlossaryDialog)
    user.wait_until(dialog.search.hasFocus)
    return dialog


def names_in(dialog):
    return [entry.splitlines()[0] for entry in dialog.text.toPlainText().split("\n")[::2]]


@pytest.mark.parametrize("text", ["P = U I", "exp(x)", "within 7.67 × b", "U·I", "dI/dU", "a − b"])
def test_a_formula_is_noticed(text):
    assert has_formula(text)


def test_every_meaning_is_a_few_sentences_without_a_formula():
    terms = glossary()
    assert {*WIRINGS, *TRACKER_KINDS} <= set(terms)
    assert len({term.name for term in terms.values()}) == len(terms)
    for term in terms.values():
        assert re.fullmatch(r"[A-Z].{20,220}\.", term.meaning)
        assert not has_formula(term.meaning), term.name


def test_every_spelling_finds_its_own_term():
    for key, term in glossary().items():
        assert term.spellings
        for spelling in term.spellings:
            assert keys_in(spelling) == [key]


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ("", []),
        ("STRINGS of modules, and a string’s batteries", ["string", "module", "battery"]),
        ("The bypass\ndiodes", ["bypass-diode"]),
        ("A diode, such as a bypass diode", ["diode", "bypass-diode"]),
        ("Its open circuit voltage in series-parallel", ["open-circuit-voltage", "sp"]),
        ("Excellent cities download a spot", []),
    ],
)
def test_the_terms_that_a_text_mentions(text, keys):
    assert keys_in(text) == keys


def test_translators_list_their_own_spellings_also_in_scripts_without_spaces(monkeypatch):
    class Catalogue(gettext.NullTranslations):
        def pgettext(self, context, message):
            return {
                "diode, diodes": "二极管",
                "bypass diode, bypass diodes": "旁路二极管、旁通二极管",
                "module, modules": "组件, Modul, Modulen,",
                "cell, cells": "सेल",
            }.get(message, message)

    monkeypatch.setattr(language, "_catalogue", Catalogue())
    assert keys_in("每个PV组件都有旁通二极管和TCT接线") == ["module", "bypass-diode", "tct"]
    assert keys_in("Mit zwei Modulen") == ["module"]
    assert keys_in("Die Modulation, सेल्सियस") == []


def test_the_glossary_is_searched_and_read_with_the_keyboard(user):
    dialog = open_glossary(user)
    assert not dialog.isModal()
    names = names_in(dialog)
    assert sorted(names) == sorted(term.name for term in glossary().values())
    assert names.index("Ammeter") < names.index("Speed") < names.index("SPICE netlist")
    user.key(Key.Key_PageDown)
    assert dialog.text.verticalScrollBar().value() > 0

    user.type("DIODE\n")
    assert names_in(dialog)[:3] == ["Diode", "Blocking diode", "Bypass diode"]
    assert "Battery" in names_in(dialog)
    assert dialog.text.verticalScrollBar().value() == 0
    user.fill(dialog.search, "voc")
    assert meaning_of("open-circuit-voltage") in dialog.text.toPlainText()
    user.fill(dialog.search, "<b>(")
    assert dialog.text.toPlainText().startswith("No term was found.")
    user.key(Key.Key_Escape)
    assert not dialog.isVisible()


@pytest.mark.parametrize("look", ["light", "dark", "projector"])
def test_there_is_one_glossary_and_it_fits_a_small_screen(user, look):
    user.window.commands.view.looks[look].trigger()
    dialog = open_glossary(user)
    user.window.commands.help.glossary.trigger()
    assert user.window.findChildren(GlossaryDialog) == [dialog]
    assert dialog.frameGeometry().width() <= 1024
    assert dialog.frameGeometry().height() <= 700
    assert not dialog.text.horizontalScrollBar().isVisible()


def test_the_legend_explains_the_word_under_the_pointer(user):
    user.start_with(2, 1, irradiance_w_m2=[[1000], [100]])
    tips = tooltips_along(user.window.pages.canvas.legend)
    assert tips == [meaning_of("generating"), meaning_of("bypassed")]


def test_the_pages_explain_their_terms_without_formulas(user):
    window = user.window
    tips = set(tooltips_along(window.pages.plots.readout))
    user.press(window.toolbar.buttons["compare"])
    for tab in window.pages.comparisons.tabs.values():
        user.press(tab)
        user.wait_until(
            lambda: any(
                t.isVisible() and t.model().rowCount() for t in window.findChildren(QTableView)
            )
        )
        tips |= tooltips_of(window)
    for name in ("sweep", "population", "log"):
        panel = open_study(user, name)
        if name == "log":
            user.press(panel.settings.sample_button)
            user.wait_until(lambda panel=panel: panel.result)
        else:
            (panel.points if name == "sweep" else panel.count).show_value(2)
            panel.start()
        finish(user, panel)
    keys = "string darkness softness direction fill-factor mismatch-loss ramp seed worst-instant"
    assert_explained(tips | tooltips_of(window), [*keys.split(), "tct", *TRACKER_KINDS])


def test_the_dialogs_explain_their_terms_without_formulas(user, tmp_path):
    window, tips, captions = user.window, set(), {}
    curve = tmp_path / "curve.csv"
    curve.write_text(made_up_curves.as_csv(made_up_curves.swept()), "utf-8")

    def read(dialog):
        tips.update(tooltips_of(dialog))
        captions.update(
            {each.text(): plain(each.toolTip()) for each in dialog.findChildren(QLabel)}
        )
        dialog.reject()

    for show in (
        window.commands.modules.choose_action.trigger,
        window.commands.wiring.geometry.trigger,
        lambda: edit_tracker(window, user.workspace.operating_point),
        lambda: window.open_file(curve),
    ):
        user.will_answer(read)
        show()
    keys = "ideality shunt-resistance breakdown half-cut open-circuit-voltage tilt residual"
    assert_explained(tips, keys.split())
    assert captions["Ideality, per cell"] == meaning_of("ideality")
    assert captions["Steps in a second"]
