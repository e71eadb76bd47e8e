"""The check of the source finds each kind of fault, and lets good code be."""

import pytest

from tests.language.check_texts import problems_in


def in_function(line):
    return f"def show(name, n):\n    {line}\n"


FAULTS = {
    "tr(name)": "not a plain string literal",
    'tr(f"Open {name}")': "not a plain string literal",
    'tr("Row", name)': "not a plain string literal",
    'tr_plural("{count} edge", name, n)': "not a plain string literal",
    'tr_plural("{count} edge", "{count} edges")': "not a plain string literal",
    'tr("Row {}").format(n)': "not a plain name",
    'tr("Row {0}").format(n)': "not a plain name",
    'tr("Open {path.name}").format(path=name)': "not a plain name",
    'tr("Open {path")': "stray brace",
    'tr("Row {row} of {rows}").format(row=n)': "no value for rows",
    'tr_plural("One edge", "{count} edges", n).format(n=n)': "no value for count",
    'tr("Saved") + "s" + " now"': "glued to English",
    "f\"{tr('Saved')} as {name}\"": "glued to English",
    'tr("Delete") + " " + tr("module")': "glued to another message",
    'tr("No {thing}.").format(thing=tr("module"))': "glued into another",
    'tr("No {thing}.").format(thing=name if n else tr("cell"))': "glued into another",
    'tr(", each cut in two")': "piece of a message",
    'tr("Module").lower()': "rewords",
    'raise InputError("the file is empty")': "outside tr",
    'raise ValueError(f"{name} is missing")': "outside tr",
    'warnings.append(f"Of {n} points, some")': "outside tr",
    'return f"line {n}"': "outside tr",
    'return " or ".join(name)': "outside tr",
    'box.setText("Open")': "outside tr",
    'return {"mV": "Millivolts"}': "outside tr",
    'return "<b>Too dark</b>"': "outside tr",
}
FINE = [
    'return tr("Row {row:g}", "of a table").format(row=n)',
    'return tr_plural("One edge", "{count} edges", n).format(count=n)',
    'return tr("Not yet.") + " " + tr("Try again.")',
    "return f\"{name}: {tr('the file is empty')}\"",
    'return tr("No sheet. {hint}").format(hint=tr("Is it hidden?"))',
    'return tr("It must be in {{ }}").format()',
    '"""What this function does."""',
    'assert n, "there is always one"',
    'raise RuntimeError("the programmer forgot it")',
    'return re.search("short circuit", name) or name.startswith("Station name")',
    'return name == "open circuit" or table["Cell count"]',
    r'return r"\bcells? in series"',
    'box.setStyleSheet("QLabel { border: 1px solid red; }")',
    'return f"{n} kW, {n} W/m², Isc {n} A"',
    'return "PDF (*.pdf)", "magic-square", "u_mpp_v", f"Ctrl+{n}"',
]


@pytest.mark.parametrize("line", FAULTS)
def test_a_planted_fault_is_found(line):
    found = problems_in(in_function(line))
    assert [number for number, problem in found if FAULTS[line] in problem] == [2]


@pytest.mark.parametrize("line", FINE)
def test_good_code_passes(line):
    assert problems_in(in_function(line)) == []


@pytest.mark.parametrize(
    ("source", "problem"),
    [
        ('TITLE = tr("Open")', "imported"),
        ('class Panel:\n    title = tr("Open")', "imported"),
        ('def show(title=tr("Open")): ...', "imported"),
        ('def title():\n    return tr("Open")\nTITLE = title()', "imported"),
        ('@functools.cache\ndef title():\n    return tr("Open")', "cached"),
        ('@lru_cache(8)\ndef title():\n    return [tr("Open")]', "cached"),
    ],
)
def test_a_translation_that_would_be_kept_is_found(source, problem):
    ((_, found),) = problems_in(source)
    assert problem in found


def test_a_translation_that_is_put_off_passes():
    assert problems_in('TITLES = {"open": lambda: tr("Open")}') == []


def test_an_exception_covers_only_what_it_names():
    source = 'KNOWN = "clear sky"\nOTHER = "dark sky"\nKNOWN = tr("Open")'
    assert [line for line, _ in problems_in(source, ["KNOWN"])] == [2, 3]
