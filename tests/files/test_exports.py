import csv
import io

import pytest

import pvstudio
from pvstudio.files.csv_export import csv_bytes
from pvstudio.files.netlist import netlist
from pvstudio.model.wiring import WIRINGS
from tests import references
from tests.ngspice import needs_ngspice, ngspice_peak_w

NAMES = [
    *("circuits/random-custom-1", "circuits/random-custom-3", "circuits/no-resistances-bl"),
    *("circuits/one-dark-of-three-cec", "papers/soni-case2-sp", "cells/leaves-1", "cells/leaves-6"),
]


@needs_ngspice
@pytest.mark.parametrize("wiring", WIRINGS)
@pytest.mark.parametrize("name", NAMES)
def test_ngspice_gives_our_power_from_the_netlist(name, wiring):
    scenario = references.scenario(name).with_wiring(wiring)
    expected_w = pytest.approx(pvstudio.solve(scenario).p_mpp_w, rel=1e-4)
    assert ngspice_peak_w(netlist(scenario)) == expected_w


@needs_ngspice
def test_a_name_cannot_add_lines_to_the_netlist():
    plain = references.scenario("circuits/one-module")
    text = "#x\nRshort plus 0 1\r.end\x0b\u2028*# echo"
    named = plain.replace(name=text, module=plain.module.replace(name=text))
    assert len(netlist(named).splitlines()) == len(netlist(plain).splitlines())
    assert ngspice_peak_w(netlist(named)) == pytest.approx(189.87, rel=1e-4)


@pytest.mark.parametrize("mark", [".", ","])
def test_text_in_csv_never_becomes_a_formula(mark):
    texts = ["=1+1", " +1", "-x", "@a", "\t=1", "a;=1", "a,=1", "a\n=1"]
    content = csv_bytes([[text, -1.5, None] for text in texts], mark).decode("utf-8-sig")
    rows = list(csv.reader(io.StringIO(content), delimiter=";" if mark == "," else ","))
    assert [row[1:] for row in rows] == [[f"-1{mark}5", ""]] * len(texts)
    for row in rows:
        assert row[0][0] not in "=+-@"
        assert not set(row[0]) & set(",;\t\n")


def test_csv_keeps_nine_digits_and_leaves_what_is_undefined_empty():
    assert (
        csv_bytes([[31898.14321, float("nan"), 0.5]]).decode("utf-8-sig") == "31898.1432,,0.5\r\n"
    )
