"""A placement is read from whatever a paper, a spreadsheet or a program writes."""

import numpy as np
import openpyxl
import pytest

import pvstudio
from pvstudio.errors import AmbiguousInputError, InputError
from pvstudio.files.placements.matrix import parse_placement, placement_text, read_placement

# By hand: in 2 × 3, the module of row r and string s has the number 2(s − 1) + r.
NUMBERS = [[4, 1, 6], [5, 2, 3]]
LABELS = {
    "joined": "22 11 23\n13 21 12",
    "tabs": "22\t11\t23\r\n13\t21\t12\r\n",
    "csv": "22,11,23\n13,21,12\n",
    "semicolons": "22;11;23;\n13;21;12;\n",
    "commas within": "2,2 1,1 2,3\n1,3 2,1 1,2",
    "commas within and between": "2,2, 1,1, 2,3\n1,3, 2,1, 1,2",
    "commas within semicolons": "2,2;1,1;2,3\n1,3;2,1;1,2",
    "commas within quotes": '"2,2","1,1","2,3"\n"1,3","2,1","1,2"',
    "commas and spaces within tabs": "2, 2\t1, 1\t2, 3\n1, 3\t2, 1\t1, 2",
    "dashes": "2-2 1–1 2−3\n1‑3 2-1 1-2",
    "points": "2.2 1.1 2.3\n1.3 2.1 1.2",
    "brackets": "(2, 2) (1, 1) (2, 3)\n(1,3) (2,1) (1,2)",
    "letters": "M22 M11 M23\nm13 M21 M12",
    "spaced letters": "PV 22 PV 11 PV 23\nPV 13 PV 21 PV 12",
    "subscripts": "P₂₂\u00a0P₁₁\u00a0P₂₃\nP₁₃\u00a0P₂₁\u00a0P₁₂",
    "r and c": "R2C2 R1C1 R2C3\nR1C3 R2C1 R1C2",
    "from 0": "11 00 12\n02 10 01",
    "padded": "0202 0101 0203\n0103 0201 0102",
    "titles": "Table 3: 2 x 3 pattern of [12]\n\n22 11 23\n\n13 21 12\nFig. 4 (b)",
    "headers": "\tC1\tC2\tC3\nR1\t22\t11\t23\nR2\t13\t21\t12",
    "worded headers": "Column 1 Column 2 Column 3\nRow 1 22 11 23\nRow 2 13 21 12",
    "pandas": "    0   1   2\n0  22  11  23\n1  13  21  12",
    "pandas csv": ",0,1,2\n0,22,11,23\n1,13,21,12",
    "notes": "22,11,2.3E+01,top\n13,21,12,bottom",
    "margins": "\t\t\t\t\n\t22\t11\t23\t\n\t13\t21\t12\t\n",
    "markdown": "| a | b | c |\n|:--|---|--:|\n| 22 | **11** | 23 |\n| 13 | 21 | 12 |",
    "python": "placement = [[22, 11, 23],  # top\n             [13, 21, 12]]",
    "numpy": "import numpy as np\nP = np.array([[22., 11., 23.],\n [13., 21., 12.]], dtype=float)",
    "printed": "[[22 11\n  23]\n [13 21\n  12]]",
    "savetxt": "2.200000e+01 1.100000e+01 2.300000e+01\n1.300000e+01 2.100000e+01 1.200000e+01",
    "tuples": "[[(2, 2), (1, 1), (2, 3)], [(1, 3), (2, 1), (1, 2)]]",
    "strings": "[['2,2', '1,1', '2,3'], ['1,3', '2,1', '1,2']]",
    "matlab": "% mine\nP = [22 11 ...\n 23; 13, 21, 12];",
    "matlab display": "P =\n\n    22    11    23\n    13    21    12\n",
    "bare semicolon": "22 11 23; 13 21 12",
    "braces": "{{22, 11, 23}, {13, 21, 12}}",
    "bmatrix": r"\[ P = \begin{bmatrix} 22 & 11 & 23 \\ 13 & 21 & 12 \end{bmatrix} \]",
    "tabular": r"""\begin{table}[h]\centering\caption{Pattern 2}
        \begin{tabular}{|c|p{1cm}|c|}\hline
        $M_{2,2}$ & \cellcolor{gray!20}$M_{1,1}$ & \textbf{M2,3} \\ \hline % the top
        $M_{1,3}$ & $M_{2,1}$ &
        $M_{1,2}$ \\[2pt] \cline{1-2}
        \end{tabular}\end{table}""",
    "fenced": "```text\n22 11 23\n13 21 12\n```",
}


@pytest.mark.parametrize("shape", [(2, 3), None])
@pytest.mark.parametrize("text", LABELS.values(), ids=LABELS)
def test_labels_are_read_in_every_spelling(text, shape):
    found = parse_placement(text, shape)
    assert found.numbers.tolist() == NUMBERS
    assert "labels with the row first" in found.reading


@pytest.mark.parametrize("text", ["22 11 23 13 21 12", "22\n11\n23\n13\n21\n12\n"])
def test_one_list_as_from_a_pdf_fills_the_rows_and_says_so(text):
    found = parse_placement(text, (2, 3))
    assert found.numbers.tolist() == NUMBERS
    assert "row by row" in found.reading


@pytest.mark.parametrize(
    ("text", "numbering", "words"),
    [
        ("4 1 6\n5 2 3", "down", "from 1 down the first string"),
        ("3 0 5\n4 1 2", "down", "from 0 down the first string"),
        ("5 1 6\n3 4 2", "across", "from 1 along the first electrical row"),
        ("4 0 5\n2 3 1", "across", "from 0 along the first electrical row"),
    ],
)
def test_module_numbers_are_read_only_once_their_direction_is_known(text, numbering, words):
    with pytest.raises(AmbiguousInputError, match="--numbering down or --numbering across"):
        parse_placement(text, (2, 3))
    found = parse_placement(text, (2, 3), numbering)
    assert found.numbers.tolist() == NUMBERS
    assert words in found.reading


@pytest.mark.parametrize(
    "text",
    [
        "A1 B2 C3\nB1 C2 A3\nC1 A2 B3",
        "A1 A2 A3\nB1 B2 B3",  # The first row is no header.
        "A1 B1\nA2 B2\nA3 B3",
        "a-1 b-2\nb-1 a-2",
        "PA1 PB2\nPB1 PA2",
        "A11 B22\nB21 A12",
        "2 1\nB1 B2",
    ],
)
def test_letters_that_vary_are_never_dropped(text):
    lines = text.splitlines()
    for shape in (None, (len(lines), len(lines[0].split()))):
        with pytest.raises(InputError, match="A letter could mean a row or a string"):
            parse_placement(text, shape, "down")


def test_one_string_has_only_one_direction():
    assert parse_placement("2\n3\n1", (3, 1)).numbers.tolist() == [[2], [3], [1]]


@pytest.mark.parametrize("top", ["", "1 2 3 4\n"])
@pytest.mark.parametrize("shape", [(4, 4), None])
def test_a_sudoku_keeps_each_module_in_its_column(top, shape):
    found = parse_placement(top + "1 2 3 4\n3 4 1 2\n2 1 4 3\n4 3 2 1", shape)
    assert found.numbers.tolist() == [[1, 6, 11, 16], [3, 8, 9, 14], [2, 5, 12, 15], [4, 7, 10, 13]]
    assert "Each column stays one string" in found.reading


def test_other_electrical_rows_take_their_strings_from_left_to_right():
    found = parse_placement("1 2 2\n1 1 2", (2, 3))
    assert found.numbers.tolist() == [[1, 2, 4], [3, 5, 6]]
    assert "from left to right" in found.reading


def joined(rows, columns, pattern):
    lines = ([pattern.format(r + 1, c + 1) for c in range(columns)] for r in range(rows))
    return "\n".join(map(" ".join, lines))


@pytest.mark.parametrize(
    ("shape", "pattern"), [((10, 10), "{}{}"), ((28, 6), "{}{}"), ((12, 12), "{}{:02}")]
)
def test_long_labels_are_read_where_they_have_one_meaning(shape, pattern):
    in_order = np.arange(shape[0] * shape[1]).reshape(shape[::-1]).T + 1
    assert np.array_equal(parse_placement(joined(*shape, pattern), shape).numbers, in_order)


@pytest.mark.parametrize(
    ("text", "shape", "message"),
    [
        ("4 1 6\n5 4 3", (2, 3), "row 2, column 2: 4 is also in row 1, column 1, and 2 is missing"),
        ("4 1 6\n5 2 9", (2, 3), "row 2, column 3: 9 is not one of 1 to 6, and 3 is missing"),
        ("22 11 23\n31 21 12", (2, 3), "row 2, column 1: 31 is not one of 11 to 23, and 13 is"),
        ("2,2 1,1 2,3\n3,1 2,1 1,2", (2, 3), "3,1 is not one of 1,1 to 2,3, and 1,3 is missing"),
        ("R1C1 R1C2\nR2C1 R1C2", (2, 2), "R1C2 is also in row 1, column 2, and R2C2 is missing"),
        ("M11 M12\nM21 M12", (2, 2), "M12 is also in row 1, column 2, and M22 is missing"),
        ("0101 0102\n0201 0102", (2, 2), "and 0202 is missing"),
        ("11.0 12.0\n21.0 12.0", (2, 2), ": 12 is also in row 1, column 2, and 22 is missing"),
        ("7-7 8-8\n9-9 6-6", (2, 2), "7-7 is not one of 1 to 4"),
        ("22 11 23\nl3 21 12", (2, 3), 'row 2, column 1: "l3" has a letter, but most entries'),
        ("S1-1 S2-2\nS1-2 S2-1", (2, 2), '"S1-1" seems to name a string first'),
        ("C2 C1\nC1 C2", (2, 2), '"C2" seems to name a string first'),
        ("1 2 1\n2 1 1", (2, 3), "row 2, column 3: the electrical row 1 has too many modules"),
        ("22 11 23\n13 2l 12", (2, 3), 'row 2, column 2: "2l" is no module number or label'),
        ("22 11 23\n13 -21 12", (2, 3), 'row 2, column 2: "-21" is no module number or label'),
        ("22\t11\t23\n13\t\t12", (2, 3), "row 2, column 2: a value is missing"),
        ("#REF!,11,23\n13,21,12", (2, 3), 'row 1, column 1: "#REF!" is no module number'),
        ("22 11 23\n13 21", (2, 3), "row 2 has 2 entries, but needs 3"),
        ("11 12\n21 22\n31 32", (2, 3), "the matrix is 3 × 2, but the array is 2 × 3"),
        ("R1 11 12\nR2 21 22", (2, 3), "the matrix is 2 × 2, but the array is 2 × 3"),
        ("[11 12; 21 22]'", (2, 2), "only a plain matrix"),
        ("np.array([[11, 12], [21, 22]]).T", (2, 2), "only a plain matrix"),
        ("[[11, 12], [21, 22]] + 1", (2, 2), "only a plain matrix"),
        ("[11 12; 21 22", (2, 2), "a bracket is not closed"),
        ("", (2, 3), "there is no matrix"),
        ("Some words", None, "there is no matrix"),
        pytest.param(joined(11, 11, "{}{}"), (11, 11), "Write labels with a dash", id="111"),
        pytest.param(joined(501, 1, "{}-{}"), None, "at most 500", id="too many rows"),
        pytest.param("1 " * 600_000, None, "too long", id="too long"),
    ],
)
def test_an_error_names_the_place_and_the_cause(text, shape, message):
    with pytest.raises(InputError) as caught:
        parse_placement(text, shape)
    assert message in str(caught.value)


@pytest.mark.parametrize("shape", [(1, 1), (1, 5), (5, 1), (2, 2), (3, 7), (12, 12), (100, 100)])
def test_our_own_text_comes_back_without_a_question(shape):
    for seed in range(1 if shape[0] > 50 else 20):
        numbers = np.random.RandomState(seed).permutation(shape[0] * shape[1]).reshape(shape) + 1
        for known in (shape, None):
            assert np.array_equal(parse_placement(placement_text(numbers), known).numbers, numbers)


def test_files_of_every_kind_are_read(tmp_path):
    book = openpyxl.Workbook()
    for row in (["My pattern"], [], [None, 22, "R1C1", 23], [None, 13, 21, "1-2"]):
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    np.save(tmp_path / "a.npy", NUMBERS)
    (tmp_path / "a.txt").write_text(LABELS["tabs"], "utf-16")
    array = pvstudio.Array(rows=2, columns=3, placement=NUMBERS)
    pvstudio.save(pvstudio.Scenario(array=array), tmp_path / "a.pvstudio")
    for path in tmp_path.iterdir():
        assert read_placement(path, (2, 3), "down").numbers.tolist() == NUMBERS
        with pytest.raises(InputError, match=f"{path.name}: the matrix is 2 × 3, but the array"):
            read_placement(path, (4, 4), "down")
