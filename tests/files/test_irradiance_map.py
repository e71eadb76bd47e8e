import numpy as np
import openpyxl
import pytest
from scipy.io import savemat

from pvstudio.errors import AmbiguousInputError, InputError
from pvstudio.files.light.irradiance_map import map_text, parse_map, read_map
from pvstudio.files.tables.options import ReadOptions

MAP = [[1000, 812.5, 0], [1200, 300, 45]]
FORMS = {
    "commas": "1000,812.5,0\n1200,300,45\n",
    "commas and spaces": "1000, 812.5, 0\n1200, 300, 45",
    "semicolons": "1000;812,5;0\r\n1200;300;45\r\n",
    "tabs": "1000\t812,5\t0\r1200\t300\t45\r",
    "spaces": "  1000  812.5   0\n  1200  300    45\n",
    "spaces and decimal commas": "1000 812,5 0\n1200 300 45",
    "quoted decimal commas": '1000,"812,5",0\n1200,300,45',
    "all quoted": '"1000","812.5","0"\n"1200","300","45"',
    "english thousands": '"1,000",812.5,0\n"1,200",300,45',
    "german thousands": "1.000;812,5;0\n1.200;300;45",
    "french thousands": "1\u202f000;812,5;0\n1\u00a0200;300;45",
    "excel's hint": "sep=;\n1000;812,5;0\n1200;300;45",
    "title": "Roof 2, measured on 3 May; by class 9b\n\n1000,812.5,0\n1200,300,45",
    "header and labels": ",String 1,String 2,String 3\nRow 1,1000,812.5,0\nRow 2,1200,300,45",
    "numbered from 1": "Row;1;2;3\n1;1000;812,5;0\n2;1200;300;45",
    "numbered rows": "Row,A,B,C\n1,1000,812.5,0\n2,1200,300,45",
    "pandas": ",0,1,2\n0,1000,812.5,0\n1,1200,300,45",
    "pandas without index": "0,1,2\n1000,812.5,0\n1200,300,45",
    "pandas printed": "      0      1   2\n0  1000  812.5   0\n1  1200  300.0  45",
    "blank rows and columns": "\n;;;;\n;1000;812,5;0;\n;;;;\n;1200;300;45;\n\n",
    "totals and a note": "a,b,c,Total\n1000,812.5,0,1812.5\n1200,300,45,1545\nSum,1,2,3\nDone.",
    "units": "1000 W/m²,812.5W/m2,0 W/m^2\n1.2 kW/m²,30 %,45 W m-2",
    "units and spaces": "1000 W/m² 812.5 W/m² 0 W/m²\n1200 W/m² 300 W/m² 45 W/m²",
    "unit in the title": "Irradiance in kW/m²\n1,0.8125,0\n1.2,0.3,0.045",
    "markdown": "| a | b | c |\n|---|---|---|\n| 1000 | 812.5 | 0 |\n| 1200 | 300 | 45 |",
    "savetxt": "# 2 3\n1.0e+03 8.125e+02 0.0e+00\n1.2e+03 3.0e+02 4.5e+01",
    "matlab": "G = [1000 812.5 0; 1200, 300, 45];",
    "matlab on lines": "% roof\nG = [\n 1000 812.5 ...\n 0\n 1200 300 45\n]; % end",
    "matlab's display": "G =\n\n   1.0e+03 *\n\n  1.0000  0.8125       0\n  1.2000  0.3000  0.0450",
    "numpy": "import numpy as np\ng = np.array([[1000, 812.5, 0],\n [1200, 300, 45]], dtype=float)",
    "numpy printed": str(np.array(MAP)),
    "numpy's repr": repr(np.array(MAP)),
    "json": "[\n  [1000, 812.5, 0],\n  [1200, 300, 45]\n]",
}


@pytest.mark.parametrize("text", FORMS.values(), ids=FORMS)
def test_every_usual_form_reads_the_same(text):
    assert parse_map(text).tolist() == MAP


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_every_usual_encoding_reads_the_same(tmp_path, encoding):
    (tmp_path / "map.csv").write_bytes(FORMS["units"].encode(encoding))
    assert read_map(tmp_path / "map.csv").tolist() == MAP


def test_xlsx_npy_and_mat(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Roof"], [], [None, "A", "B", "C"], ["top", *MAP[0]], ["low", "1200", 300, 45]):
        book.active.append(row)
    book.save(tmp_path / "map.xlsx")
    np.save(tmp_path / "map.npy", MAP)
    savemat(tmp_path / "map.mat", {"G": MAP})
    for path in tmp_path.iterdir():
        assert read_map(path).tolist() == MAP
        path.write_bytes(path.read_bytes()[:150])
        with pytest.raises(InputError, match=path.name):
            read_map(path)


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("800", [[800]]),
        ("800 600", [[800, 600]]),
        ("800 600\n400 200", [[800, 600], [400, 200]]),
        ("1000,800\n600,400", [[1000, 800], [600, 400]]),
        ("1000,0\n1000,0", [[1000, 0], [1000, 0]]),
        ("812,5\n600\n400", [[812.5], [600], [400]]),
        ("812.345\t600.125", [[812.345, 600.125]]),
        ("1000\t1.250", [[1000, 1.25]]),  # This writer does not group thousands.
        ("1 000\n800", [[1000], [800]]),
        ("1 000\n1 200", [[1000], [1200]]),
        ("0,0\n0,0", [[0, 0], [0, 0]]),
        ("[1000; 200]", [[1000], [200]]),
    ],
)
def test_small_maps(text, values):
    assert parse_map(text).tolist() == values


@pytest.mark.parametrize(
    ("text", "option", "answers"),
    [
        ("1 0.5", "unit", {"suns": [[1000, 500]], "w-m2": [[1, 0.5]]}),
        ("1,000;800", "decimal", {"point": [[1000, 800]], "comma": [[1, 800]]}),
        ("1.000\t800", "decimal", {"point": [[1, 800]], "comma": [[1000, 800]]}),
        ("812,5\n600,5", "decimal", {"point": [[812, 5], [600, 5]], "comma": [[812.5], [600.5]]}),
    ],
)
def test_what_is_ambiguous_is_asked_and_never_guessed(text, option, answers):
    with pytest.raises(AmbiguousInputError, match=f"--{option} ") as caught:
        parse_map(text)
    assert caught.value.choices.keys() == answers.keys()
    for answer, values in answers.items():
        assert parse_map(text, ReadOptions(**{option: answer})).tolist() == values


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "there are no numbers"),
        ("800,600,400\n800,,400", "line 2, column 2: a value is missing"),
        ("800,600,400\n800,600", "line 2, column 3: a value is missing"),
        ("800;600\n\n8OO;600", 'line 3, column 1: "8OO" is not a number'),
        ("800;600\n400", "line 2, column 2: a value is missing"),
        ("800;600\nn/a;n/a", "line 2, column 1: a value is missing"),
        ("#DIV/0!;600\n800;600", "line 1, column 1"),
        ("800;2001", "line 1, column 2: 2001 W/m² is outside"),
        ("800;-5", "-5 W/m² is outside"),
        ("25 °C;30 °C", "no unit of irradiance"),
        ("[800 600; 400 200]'", "only a plain matrix"),
        (str(np.ones((100, 100))), "left out part"),
        ("800\n" * 501, "at most 500 rows"),
    ],
)
def test_a_bad_map_is_refused_with_the_place(text, message):
    with pytest.raises(InputError, match=message):
        parse_map(text)


@pytest.mark.parametrize("mark", [".", ","])
@pytest.mark.parametrize("values", [MAP, [[1, 0.5]], [[812.5], [600]], [[0]]])
def test_what_is_copied_pastes_back(values, mark):
    assert parse_map(map_text(np.array(values, float), mark)).tolist() == values
