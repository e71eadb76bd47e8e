"""Units that are spelled oddly, or that only the file's other figures tell."""

import pytest

from pvstudio.errors import AmbiguousInputError
from pvstudio.files.tracers.curve_file import read_curves

# A small panel: 6 V and 27 mA, with a peak of 125 mW.
POINTS = [(0, 27), (1, 27), (2, 27), (3, 26.9), (4, 26.5), (5, 25), (5.5, 18), (6, 0)]


@pytest.fixture
def read(tmp_path):
    def call(top, bottom="", row=lambda u, i: f"{u},{i}"):
        path = tmp_path / "curve.csv"
        path.write_text("\n".join([top, *(row(*each) for each in POINTS), bottom]), "utf-8")
        (trace,) = read_curves(path)
        return trace

    return call


def ends(trace):
    return pytest.approx((max(trace.curve.u_v), max(trace.curve.i_a)))


@pytest.mark.parametrize(
    "title",
    [
        "currentMa",
        "Current / 10^-3 A",
        "I (×10⁻³ A)",
        "Current (milli amps)",
        "Intensidad (miliamperios)",
        "电流(毫安)",
        "Current (DC mA)",
        "Current (mA.)",
    ],
)
def test_milliamperes_in_other_words(read, title):
    assert ends(read(f"U (V),{title}")) == (6, 0.027)


@pytest.mark.parametrize(
    ("top", "bottom"),
    [
        ("Isc = 27 mA\nV,I", ""),
        ("Isc (A),0.027\n\nV,I", ""),
        ("Pmax: 125 mW\nV,I", ""),
        ("Isc,Voc\nA,V\n0.027,6\n\nV,I", ""),
        ("V,I,,Isc,27 mA", ""),
        ("V,I", "\nIsc,27,mA"),
    ],
)
def test_stated_figures_tell_the_unit(read, top, bottom):
    trace = read(top, bottom)
    assert ends(trace) == (6, 0.027)
    assert trace.warnings == ("The current has no unit. The file’s figures show that it is mA.",)


def test_a_column_of_power_tells_the_unit(read):
    assert ends(read("V,I,P (mW)", row=lambda u, i: f"{u},{i},{u * i}")) == (6, 0.027)


def test_figures_in_small_units_leave_points_in_volts_and_amperes(read):
    trace = read("Voc: 6000 mV\nIsc: 27 mA\nV,I", row=lambda u, i: f"{u},{i / 1000}")
    assert ends(trace) == (6, 0.027)


@pytest.mark.parametrize(
    ("top", "bottom"),
    [
        ("Isc: 0.1 A\nV,I", ""),
        ("Reference cell Isc: 27 mA\nV,I", ""),
        ("Currents are in milliamperes\nV,I", ""),
        ("V,I", "All currents in mA"),
    ],
)
def test_a_hint_that_settles_nothing_leads_to_a_question(read, top, bottom):
    with pytest.raises(AmbiguousInputError, match="its unit is not given"):
        read(top, bottom)


def test_more_amperes_than_volts_are_doubted(read):
    assert read("V,I").warnings == ("The current has no unit, and was read as amperes.",)


@pytest.mark.parametrize("titles", ["U (V),ΔU (V),I (mA),ΔI (mA)", "U (V),± V,I (mA),± mA"])
def test_uncertainties_are_no_second_curve(read, titles):
    assert ends(read(titles, row=lambda u, i: f"{u},{u / 50},{i},{i / 50}")) == (6, 0.027)


def test_a_mark_for_no_reading_is_no_point(read):
    trace = read("U (V),I (mA)", "-9999,-9999")
    assert len(trace.curve.u_v) == len(POINTS)
    assert "left out: 1" in trace.warnings[0]
