import numpy as np
import pytest

from pvstudio import InputError
from pvstudio.files.measured_curve import read_curve
from tests.outside_data import outside


@pytest.mark.parametrize(
    "text",
    [
        "V,I\n0,2\n20,1.5\n30,0",
        "Tracer 7\nNo.;Current (mA);Voltage (V);Power\n1;0;30;0\n2;1500;20;30\n3;2000;0;0",
        "0 -2\n20 -1.5\n30 0",
        "curve,u_v,i_a,p_w\na,0,2,0\na,20,1.5,30\na,30,0,0",
    ],
)
def test_a_tracers_table(tmp_path, text):
    (tmp_path / "iv.csv").write_text(text)
    curve = read_curve(tmp_path / "iv.csv")
    assert (curve.u_v.tolist(), curve.i_a.tolist()) == ([0, 20, 30], [2, 1.5, 0])


def test_a_curve_measured_in_the_dark_keeps_its_sign(tmp_path):
    (tmp_path / "iv.csv").write_text("U,I\n0,-0.01\n20,-0.5\n30,-3")
    assert read_curve(tmp_path / "iv.csv").i_a.tolist() == [-0.01, -0.5, -3]


@pytest.mark.parametrize(
    ("text", "message"),
    [("1,2,3\n4,5,6\n7,8,9", "two columns must be titled"), ("\n", "the table is empty")],
)
def test_a_table_that_is_no_curve_is_refused(tmp_path, text, message):
    (tmp_path / "iv.csv").write_text(text)
    with pytest.raises(InputError, match=message):
        read_curve(tmp_path / "iv.csv")


def test_a_real_measured_curve():
    curve = read_curve(outside("curves/IV_step3.csv"))
    assert (np.max(curve.u_v), curve.i_a[0]) == (36.097, 2.085)
