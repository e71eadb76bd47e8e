"""The files of public measuring stations."""

import gzip
import socket

import numpy as np
import pytest

import pvstudio
from pvstudio.files.logs.log_file import read_log
from tests.made_up_logs import write
from tests.made_up_stations import GLOBAL_W_M2, STATIONS


def light(path):
    return read_log(path).between(0, np.inf)[1][:, 0].tolist()


@pytest.mark.parametrize("encoding", ["ascii", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("name", STATIONS)
def test_the_global_light_is_read_with_its_times(tmp_path, name, encoding):
    path = write(tmp_path / "a.txt", [f"{line}\r" for line in STATIONS[name]], encoding)
    t_s, w_m2 = read_log(path).between(0, np.inf)
    assert w_m2[:, 0].tolist() == GLOBAL_W_M2
    assert t_s.tolist() == ([0, 300, 600] if name == "CRN" else [0, 60, 120])


@pytest.mark.parametrize("name", ["SURFRAD", "SOLRAD", "CRN", "SRML"])
def test_changed_spaces_change_nothing(tmp_path, name):
    lines = [" ".join(line.split()) for line in STATIONS[name]]
    assert light(write(tmp_path / "a.dat", lines)) == GLOBAL_W_M2


@pytest.mark.parametrize("name", ["SURFRAD", "SOLRAD"])
@pytest.mark.parametrize("file_name", ["http-roof.dat", "ftp.dat", "msn24155.dat"])
def test_the_name_of_a_file_means_nothing(tmp_path, monkeypatch, name, file_name):
    monkeypatch.delattr(socket, "getaddrinfo")
    monkeypatch.chdir(tmp_path)
    write(tmp_path / file_name, STATIONS[name])
    assert light(file_name) == GLOBAL_W_M2


def test_a_packed_station_file_is_read_and_another_is_refused(tmp_path):
    path = tmp_path / "a.dat.gz"
    path.write_bytes(gzip.compress("\n".join(STATIONS["BSRN"]).encode()))
    assert light(path) == GLOBAL_W_M2
    path.write_bytes(gzip.compress(b"time_s,ghi\n0,900\n1,800\n"))
    with pytest.raises(pvstudio.InputError, match="Unpack it"):
        light(path)


@pytest.mark.parametrize(
    ("name", "good", "bad"),
    [
        ("SURFRAD", "655.0 0", "655.0 1"),
        ("SOLRAD", "  655.0 0", "-9999.9 1"),
        ("CRN", "655 0", "655 3"),
        ("SRML", "655\t12", "655\t99"),
        ("BSRN", "  655   1.0", " -999   1.0"),
    ],
)
def test_a_value_that_the_station_marks_is_a_gap(tmp_path, name, good, bad):
    lines = [line.replace(good, bad) for line in STATIONS[name]]
    np.testing.assert_array_equal(light(write(tmp_path / "a.dat", lines)), [812, np.nan, 300])


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ([*STATIONS["SURFRAD"], " 2024 155  6"], "line 6: it is cut short"),
        ([line.replace("655.0", "oops") for line in STATIONS["SOLRAD"]], 'line 4: "oops" is not'),
        (STATIONS["SURFRAD"][2:], "no titles, and the first does not count up"),
        (STATIONS["BSRN"][:3], "begins like a file of BSRN"),
        (STATIONS["BSRN"][:11], "BSRN file has no irradiances"),
        ([line.replace("655", "oops") for line in STATIONS["MIDC"]], 'line 3, .* "oops" is no irr'),
    ],
)
def test_a_damaged_file_is_refused_with_the_cause(tmp_path, lines, message):
    with pytest.raises(pvstudio.InputError, match=message):
        light(write(tmp_path / "a.dat", lines))


@pytest.mark.parametrize("name", STATIONS)
def test_a_station_is_too_slow_for_edges_and_says_so_first(tmp_path, name):
    found = pvstudio.edges(write(tmp_path / "a.dat", STATIONS[name]))
    assert found.edges == ()
    assert "too slow" in found.warnings[0]
    assert "cannot show any edges" in found.warnings[0]
