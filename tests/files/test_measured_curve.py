"""Every layout holds the same eight points, so a swap or a wrong scale cannot pass."""

import json

import numpy as np
import openpyxl
import pytest

from pvstudio import InputError
from pvstudio.errors import AmbiguousInputError
from pvstudio.files.tracers.curve_file import is_tracer_export, read_curves
from pvstudio.files.tracers.options import CurveReadOptions

U = [0, 5.43, 10.86, 16.29, 21.71, 27.14, 32.57, 38]
I = [9.1, 9.1, 9.1, 9.1, 9.094, 9.035, 8.329, 0]  # noqa: E741
HALF = [current / 2 for current in I]


def lines(form, points=slice(None), currents=I):
    """`form` may name u, i, p, the milli forms mv, ma, mw, the halves h and hp, and a count n."""
    rows = [
        {"u": u, "i": i, "p": u * i, "mv": 1e3 * u, "ma": 1e3 * i, "mw": 1e3 * u * i}
        | {"h": i / 2, "hp": u * i / 2, "neg": -i, "negu": -u, "ua": 1e6 * i, "kv": u / 1e3, "n": n}
        for n, (u, i) in enumerate(zip(U, currents, strict=True), 1)
    ]
    return "".join(
        form.format(**{key: f"{value:.10g}" for key, value in row.items()}) + "\n"
        for row in rows[points]
    )


def along(values, separator=","):
    return separator.join(f"{value:g}" for value in values)


@pytest.fixture
def read(tmp_path):
    def call(text, **answers):
        (tmp_path / "iv.csv").write_text(text, "utf-8")
        return read_curves(tmp_path / "iv.csv", CurveReadOptions(**answers))

    return call


def assert_points(trace, currents=I):
    assert trace.curve.u_v == pytest.approx(U)
    assert trace.curve.i_a == pytest.approx(currents)


BACKWARDS = slice(None, None, -1)
PLAIN = lines("{u},{i}")
TITLES = [
    "V,I",
    "U,I",
    "u_v,i_a",
    "Voltage (V),Current (A)",
    "VOLTS,AMPS",
    "U/V,I/A",
    "U (V),I (A)",
    "U V,I A",
    "U in V,I in A",
    "Vpv,Ipv",
    "V (V),I (A)",
    "Modulspannung [V],Modulstrom [A]",
    "Tensión (V),Corriente (A)",
    "Tension,Intensité",
    "Tensão,Corrente",
    "电压(V),电流(A)",
    "電圧[V],電流[A]",
    "Напряжение (В),Ток (А)",
    "AnodeV,AnodeI",
    "SMU-1 Voltage (V),SMU-1 Current (A)",
    "Channel 1 (V),Channel 2 (A)",
    "# voltage,current",
]
ONE_CURVE = {
    "milli in brackets": "I [mA],U [mV]\n" + lines("{ma},{mv}"),
    "milli in names": "current_mA,busVoltage_mV\n" + lines("{ma},{mv}"),
    "milli glued on": "ImA,VmV\n" + lines("{ma},{mv}"),
    "micro and kilo": "Current (µA);Voltage (kV)\n" + lines("{ua};{kv}"),
    "row of units": "Current,Voltage\nmA,V\n" + lines("{ma},{u}"),
    "row of units and a rule": "I\tU\n[mA]\t[mV]\n---\t---\n" + lines("{ma}\t{mv}"),
    "units under unknown titles": "Kanal 1;Kanal 2\nmA;V\n" + lines("{ma};{u}"),
    "units behind numbers": lines("{ma} mA;{u} V"),
    "micro behind numbers": "I;U\n" + lines("{ua} µA;{u} V"),
    "spaces cut the titles": "Panel current (mA)  Panel voltage (V)\n" + lines("{ma}   {u}"),
    "spaces and in": "I in mA   U in V\n" + lines("{ma}   {u}"),
    "titles with another separator": "# I (mA), U (V)\n" + lines("{ma} {u}"),
    "decimal commas": "Spannung;Strom\n" + lines("{u};{i}").replace(".", ","),
    "backwards": "U,I\n" + lines("{u},{i}", BACKWARDS),
    "in no order": "U,I\n" + "".join(PLAIN.splitlines(True)[n] for n in (3, 7, 0, 5, 1, 6, 2, 4)),
    "load convention": "U,I\n" + lines("{u},{neg}"),
    "swapped leads": "U,I\n" + lines("{negu},{neg}"),
    "negative voltage": "U,I\n" + lines("{negu},{i}"),
    "padding": "U,I\n" + PLAIN + "0,0\n" * 20,
    "footer": "U,I\n" + PLAIN + "END OF SAMPLE\nIsc,9.1\nPmax,271\n",
    "footer of figures": "U,I\n" + PLAIN + "\nVoc,Isc\n38.2,9.3\n",
    "totals": "No,U,I\n" + lines("{n},{u},{i}") + "Max,38,9.1\nMean,19,7.8\n",
    "totals under a name": "Name,U,I\n" + lines("a,{u},{i}") + "Total,152,62.9\n",
    "titles with a space in the unit": "Current (M A),Voltage (V)\n" + lines("{ma},{u}"),
    "a gap beside the first point": "G,U,I\n" + lines("n/a,{u},{i}"),
    "titles on every page": "U,I\n"
    + lines("{u},{i}", slice(4))
    + "Page 2\nU,I\n"
    + lines("{u},{i}", slice(4, None)),
    "blank lines": "U,I\n\n" + lines("{u},{i}\n"),
    "long preamble with its own separator": 'Tracer; model 7\nNote: 6" cells\n'
    + "Setting; 5; 7\n" * 30
    + "U\tI\n"
    + lines("{u}\t{i}"),
    "figures above": "Pmax\tImax\tUmax\n271.3\t9.1\t38\nU_raw[V]\tI_raw[A]\tP_raw[A]\t\n"
    + lines("{u}\t{i}\t{p}", BACKWARDS),
    "settings above": "Voltage range,100\nCurrent limit,10\nVoltage,38\nCurrent,9\nV,I\n" + PLAIN,
    "heading above": "Current-voltage curve\nV,I\n" + PLAIN,
    "settings beside": "Setting,Value,,U,I\n" + lines("Max,{n},,{u},{i}"),
    "ohms": "Volts, Amps, Watts, Ohms\n" + lines("{u},{i},{p},inf"),
    "a shunt's voltage": "ms,Shunt Voltage (mV),Bus Voltage (V),Current (mA)\n"
    + lines("{n},{ma},{u},{ma}"),
    "set and measured": "Set voltage,Voltage,Current\n" + lines("{n},{u},{i}"),
    "i counts the rows": "i,Voltage,Current\n" + lines("{n},{u},{i}"),
    "source meter's buffer": "Style,Standard\nCount,8\nReading,Unit,Range Digits,Value,Unit\n"
    + lines("{neg},Amp DC,10,{u},Volt DC"),
    "unit by the power": "Voltage (V),Current,Power (W)\n" + lines("{u},{ma},{p}"),
    "rows": f"Site,roof\nCurrent (mA),{along(np.multiply(I, 1e3))}\nVoltage (V),{along(U)}\n",
    "rows with units": f"U;V;{along(U, ';')}\nI;mA;{along(np.multiply(I, 1e3), ';')}\n",
    "rows without labels": f"{along(U)}\n{along(I)}\n",
    "no titles": lines("{u} {i}"),
    "no titles, current first": lines("{i},{u}"),
    "no titles, under a preamble": "Tracer 7\nDate\t3.6.2024\n\n" + lines("{u}\t{i}"),
    "no titles, pairs in a cell": f'name,data\na,"{list(zip(U, I, strict=True))}"',
    "no titles, pairs in JSON": json.dumps({"points": list(zip(U, I, strict=True))}),
    "a density beside the current": "U,J (mA/cm2),I (A)\n" + lines("{u},{h},{i}"),
    "no titles, with power": lines("{p},{u},{i}"),
    "no titles, with a count": lines("{n},{u},{i}"),
    "unknown titles": "Foltedd,Cerrynt\n" + PLAIN,
    "NumPy's savetxt": "".join(f"{u:.18e} {i:.18e}\n" for u, i in zip(U, I, strict=True)),
    "a data frame": ",i,v\n" + lines("{n},{i},{u}"),
    "a matrix": "[" + lines("{u} {i};") + "]",
    "vectors": f"I = [{along(I, ' ')}];\nV = [{along(U, ' ')}];\n",
    "serial monitor": "Hello!\n"
    + lines(
        "Bus Voltage:   {u} V\nShunt Voltage: {n} mV\nCurrent:       {ma} mA\nPower: {mw} mW\n"
    ),
    "serial monitor on one line": lines("12:00:0{n}.120 -> I={ma}mA V={u}V"),
    "JSON lists": json.dumps({"module": "a", "Currents": I, "Voltages": list(map(str, U))}),
    "JSON points": json.dumps([{"i": i, "v": u} for u, i in zip(U, I, strict=True)]),
    "packed pairs": "tmst,ivdf\n2024-06-03 12:00,V*I#" + lines("{u}*{i}").replace("\n", "#"),
    "packed the other way": "id,iv\na," + lines("{u}#{i}").replace("\n", "*"),
}


@pytest.mark.parametrize("titles", TITLES)
def test_titles_are_found_in_either_order(read, titles):
    backwards = ",".join(reversed(titles.split(",")))
    for text in (f"{titles}\n{PLAIN}", f"{backwards}\n{lines('{i},{u}')}"):
        (trace,) = read(text)
        assert_points(trace)
        assert not trace.warnings


@pytest.mark.parametrize("layout", ONE_CURVE)
def test_one_curve(read, layout):
    (trace,) = read(ONE_CURVE[layout])
    assert trace.name == "iv"
    assert_points(trace)


SECOND = lines("{u},{h}")
NUMBERED = ",".join(f"V{n},I{n}" for n in range(1, 9))
TWO_CURVES = {
    "side by side": ("V1,I1,V2,I2\n" + lines("{u},{i},{u},{h}"), ": I2"),
    "voltages first": ("V a1,V b,I b,I a1\n" + lines("{u},{u},{i},{h}"), ": I a1"),
    "names above": ("East,,West,\nU,I,U,I\n" + lines("{u},{i},{u},{h}"), ": West"),
    "one voltage": ("U (V),I east (A),I west (A)\n" + lines("{u},{i},{h}"), ": I west (A)"),
    "one voltage and names": ("Voltage,East,West\n" + lines("{u},{i},{h}"), ": West"),
    "corrected first": ("V_STC,I_STC,V,I\n" + lines("{u},{h},{u},{i}"), ": I_STC"),
    "blocks": (f"Sample No.,1\nU,I\n{PLAIN}END\n\nSample No.,7\nU,I\n{SECOND}", ": 7"),
    "blocks under one title": (f"U,I\n{PLAIN}Curve B\n{SECOND}", ": Curve B"),
    "blocks with other units": (
        f"U,I\n{PLAIN}Name: B\nI (mA),U\n{lines('{ma},{u}', currents=HALF)}",
        ": B",
    ),
    "no titles": (f"{PLAIN}\n\n{SECOND}", " (2)"),
    "a figure above": ("Isc,9.1\nNo.,V,I,V STC,I STC\n" + lines("{n},{u},{i},{u},{h}"), ": I STC"),
    "one after another": (f"U,I\n{PLAIN}{SECOND}", " (2)"),
    "there and back": (f"U,I\n{PLAIN}{lines('{u},{h}', BACKWARDS)}", " (2)"),
    "by id": ("curve,u_v,i_a\n" + lines("a,{u},{i}") + lines("b,{u},{h}"), ": b"),
    "by id, mixed": ("string,U,I\n" + lines("1,{u},{i}\n2,{u},{h}"), ": 2"),
    "by time": ("Time,U,I\n" + lines("9:00,{u},{i}") + lines("9:05,{u},{h}"), ": 9:05"),
    "rows": (f"VOpc,{along(U)}\nIOpc,{along(I)}\n\nVOpc,{along(U)}\nIOpc,{along(HALF)}", " (2)"),
    "lists in cells": (
        f'Date_Time,volts_curve,amps_curve\n9:00,"{U}","{I}"\n9:05,"{U}","{HALF}"',
        ": 9:05",
    ),
    "numbered points": (
        f"Name,{NUMBERED}\n"
        + "\n".join(
            f"{name},{along(np.ravel([U, each], 'F'))}" for name, each in (("a", I), ("b", HALF))
        ),
        ": b",
    ),
    "counted points": (
        "Time,Pairs (n),n I values followed by n V values\n"
        f"9:00,8,{along(I + U)}\n9:05,8,{along(HALF + U)}",
        ": 9:05",
    ),
}


@pytest.mark.parametrize("layout", TWO_CURVES)
def test_two_curves(read, layout):
    text, ending = TWO_CURVES[layout]
    first, second = read(text)
    assert_points(first)
    if layout == "there and back":  # The point at which the sweep turns is measured twice.
        assert set(zip(second.curve.u_v, second.curve.i_a, strict=True)) == set(
            zip(U, HALF, strict=True)
        )
    else:
        assert_points(second, HALF)
    assert second.name == second.curve.name == "iv" + ending


def test_curves_side_by_side_may_differ_in_length(read):
    text = "U,I,U,I\n" + lines("{u},{i},{u},{h}", slice(5)) + lines(",,{u},{h}", slice(5, None))
    short, whole = read(text)
    assert (short.curve.u_v, short.warnings) == (tuple(U[:5]), ())
    assert_points(whole, HALF)


def test_a_curve_on_each_sheet(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Voc", 38, 37, 36])
    for name, currents in (("East", I), ("West", HALF)):
        sheet = book.create_sheet(name)
        for row in [("I", "U"), *zip(currents, U, strict=True)]:
            sheet.append(row)
    book.save(tmp_path / "roof.xlsx")
    east, west = read_curves(tmp_path / "roof.xlsx")
    assert (east.name, west.name) == ("roof: East", "roof: West")
    assert_points(east)
    assert_points(west, HALF)


@pytest.mark.parametrize(
    ("above", "light", "celsius"),
    [
        ("Irradiance (W/m2),812.5\nCell temperature (C),47\nAmbient temperature,21", 812.5, 47),
        ("# G = 812.5 W/m², Tc = 47 °C", 812.5, 47),
        ("Einstrahlung: 812,5 W/m²\nModultemperatur: 47,0 °C", 812.5, 47),
        ("Irr,T mod,T amb\n812.5,47,21", 812.5, 47),
        ("Irradiance,0.8125,kW/m2\nTemperature 1,320.15 K", 812.5, 47),
        ("Irradiance [W/m2],812.5\nModule temp (°F),116.6", 812.5, 47),
        ("STC irradiance,1000\nTemperature coefficient,-0.3\nNOCT temperature,45", None, None),
        ("Irradiance 1,768\nIrradiance 2,1051\nAir temperature,20", None, None),
        ("Date,03.06.2024\nTime,12:00:00", None, None),
    ],
)
def test_conditions_in_the_preamble(read, above, light, celsius):
    (trace,) = read(f"{above}\n\nU,I\n{PLAIN}")
    assert (trace.curve.irradiance_w_m2, trace.curve.temperature_c) == (light, celsius)


@pytest.mark.parametrize(
    "text",
    [
        f"Irradiance,900\nU,I\n{PLAIN}Irradiance,450\nU,I\n{SECOND}",
        f"U,I\n{PLAIN}Irradiance,900\nU,I\n{SECOND}Irradiance,450\n",
        "G (W/m2),U,I\n" + lines("900,{u},{i}") + lines("450,{u},{h}"),
        "U,900 W/m2,450 W/m2\n" + lines("{u},{i},{h}"),
        "Irradiance,900,Irradiance,450\nU,I,U,I\n" + lines("{u},{i},{u},{h}"),
        f'poa,volts,amps\n900,"{U}","{I}"\n450,"{U}","{HALF}"',
    ],
)
def test_each_curve_has_its_own_light(read, text):
    assert [trace.curve.irradiance_w_m2 for trace in read(text)] == [900, 450]


def test_a_corrected_curve_is_at_standard_conditions(read):
    above = "Irradiance,500\nCell temperature,40\nCells in series,60\nModules in series,1\n"
    traces = read(above + "V,I,P,I_STC,V_STC,P_STC\n" + lines("{u},{h},{hp},{i},{u},{p}"))
    found = [(t.curve.irradiance_w_m2, t.curve.temperature_c, t.curve.i_a[0]) for t in traces]
    assert found == [(500, 40, 4.55), (1000, 25, 9.1)]
    assert (traces[0].curve.cells_in_series, traces[0].curve.modules_in_series) == (60, 1)


@pytest.mark.parametrize(("above", "factor"), [("area in cm²: 2.5\n", 2.5), ("", 1)])
def test_a_current_density_is_multiplied_by_the_area(read, above, factor):
    (trace,) = read(f"{above}voltage in V\tcurrent density in mA/cm²\n" + lines("{u}\t{neg}"))
    assert_points(trace, np.multiply(I, factor / 1000))
    assert "current density" in trace.warnings[0]


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        ("Voltage,Current\n" + lines("{u},{ma}"), {"current_unit": "mA"}),
        ("Voltage,Current (A)\n" + lines("{mv},{i}"), {"voltage_unit": "mV"}),
        ("Currents are in mA\nU,I\n" + PLAIN, {"current_unit": "A"}),
    ],
)
def test_a_doubtful_unit_is_asked_for(read, text, answer):
    with pytest.raises(AmbiguousInputError, match="its unit is not given") as caught:
        read(text)
    assert [caught.value.option] == list(answer)
    assert_points(*read(text, **answer))


def test_an_answer_does_not_overrule_a_title(read):
    assert_points(*read("U (V),I (A)\n" + PLAIN, current_unit="mA", first_column="current"))


def test_a_doubtful_order_is_asked_for(read):
    text = "0,1\n0.5,0.5\n1,0.0\n0.25,0.75"
    with pytest.raises(AmbiguousInputError, match="--first-column voltage"):
        read(text)
    (trace,) = read(lines("{u},{i}"), first_column="current")
    assert max(trace.curve.u_v) == 9.1


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("U,I\n" + lines("{i},{u}"), "Are they swapped?"),
        (lines("{i},{u}"), "the current is first"),
        ("U (V),I (A),P (W)\n" + lines("{u},{ma},{p}"), "Check the units"),
        ("U,I\n" + PLAIN.replace("9.094", "NaN"), "left out: 1. The first is at line 6"),
        ("U,I\n" + PLAIN.replace("9.094", "9.9e37"), "left out: 1"),
        ("U,I\n" + PLAIN.replace("21.71", "oops"), "left out: 1"),
        ("U,I\nn/a" + PLAIN[1:], "left out: 1"),
        ("U,I\nabout 0.0" + PLAIN[1:], "left out: 1"),
        ("U,I\n" + PLAIN + "39,NaN", "left out: 1"),
        ("U (V),I (A)\n" + lines("{u},{ma}"), "Is its unit right?"),
    ],
)
def test_what_is_odd_is_said(read, text, warning):
    (trace,) = read(text)
    assert warning in " ".join(trace.warnings)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("\n", "the table is empty"),
        ("Dear Sam\nsee you soon", "the table has no numbers"),
        ("1\n2\n3\n4", "only one column of numbers"),
        ("1,2,3\n4,5,6\n7,8,9", "3 columns of numbers and no titles"),
        ("1;2\n2;4\n3;5\n4;9", "one does not fall towards zero as the other rises"),
        ("time_s,ghi\n0,900\n1,880\n2,500\n3,20", 'no title names a voltage or a current.*"ghi"'),
        ("a;b\n1;900\n2;890\n3;500\n4;360", "one does not fall towards zero"),
        ("Model,Isc (A),Voc (V)\nA,9.3,38.6", "figures such as Voc and Isc"),
        ("Name,Isc,Voc\n,A,V\na,9,30\nb,8,40\nc,2,90", "figures such as Voc and Isc"),
        ("Voc,Isc,Pmax\n38,9,271\n37,9,265\n36,8,250", "figures such as Voc and Isc"),
        ("U,P\n" + lines("{u},{p}"), "a column of voltage, but none of current"),
        ("U,I\n0,9\n38,0", "from 3 to 100,000 rows"),
        ("U,I\n" + PLAIN.replace("9.094", "9.o94"), 'line 6, column 2: "9.o94" is not a number'),
        ("Voltage (V),Current (counts)\n" + PLAIN, "is not one of current"),
        ("U,I\n" + lines("{u} A,{i} V"), "is no voltage"),
        ("U,I\n0,900 mA\n20,800\n30,0", "this number has no unit"),
        ("V = [0 10 20 30]\nI = [9 8 0]", "cannot be paired"),
        ('{"format": "pvstudio-scenario"}', "no lists of voltage and current"),
    ],
)
def test_a_refusal_names_the_cause(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_a_damaged_curve_spoils_no_other(read):
    bad, good = read(f"U,I\n{PLAIN.replace('9.094', 'x')}\nU,I\n{SECOND}")
    assert (bad.curve, bad.error) == (None, 'line 6, column 2: "x" is not a number')
    assert_points(good, HALF)


def test_a_curve_measured_in_the_dark_keeps_its_sign(read):
    assert read("U,I\n0,-0.01\n20,-0.5\n30,-3")[0].curve.i_a == (-0.01, -0.5, -3)


def test_a_very_long_sweep_is_thinned(read):
    (trace,) = read("U,I\n" + "".join(f"{n / 1000},{12 - n / 1000}\n" for n in range(12_001)))
    assert (len(trace.curve.u_v), trace.curve.u_v[-1]) == (10_000, 12)
    assert "Of 12,001 points" in trace.warnings[0]


@pytest.mark.parametrize(
    ("text", "is_export"),
    [
        (ONE_CURVE["milli in brackets"], True),
        (ONE_CURVE["rows"], True),
        ("Voltage,Current\n" + lines("{u},{ma}"), True),
        (PLAIN, False),
        ("A,B,I,U,V\n" + "1000,900,800,700,600\n900,800,700,600,900\n" * 3, False),
        ("time,Battery voltage,Current\n" + lines("{n},12.{n},{i}"), False),
        ("\0", False),
    ],
)
def test_an_export_is_told_from_other_tables(tmp_path, text, is_export):
    (tmp_path / "file").write_text(text, "utf-8")
    assert is_tracer_export(tmp_path / "file") is is_export


def test_every_layout_with_titles_is_an_export(tmp_path):
    untitled = ("no titles", "unknown titles", "NumPy", "a matrix", "rows without", "units behind")
    for name, text in ONE_CURVE.items():
        (tmp_path / "file").write_text(text, "utf-8")
        expected = not name.startswith((*untitled, "packed the other way"))
        assert is_tracer_export(tmp_path / "file") is expected, name
