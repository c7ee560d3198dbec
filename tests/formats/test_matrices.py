import os
from fractions import Fraction
from pathlib import Path

import pytest
from Bio.Align import substitution_matrices

import nwtui
from nwtui.core.errors import DataError
from nwtui.formats.matrices import load_matrix

SCORES = ((2, Fraction(-3, 2), 0), (Fraction(-3, 2), 3, -1), (0, -1, 4))
FORMS = {
    "ncbi": "# made by hand, 2020\n   A    B  C\nA  2 -1.5  0\nB -1.5  3 -1\nC  0   -1  4\n",
    "csv": ",A,B,C\r\nA,2,-1.5,0\r\nB,-1.5,3,-1\r\nC,0,-1,4\r\n,,,\r\n",
    "csv with spaces": "A, B, C\nA, 2, -1.5, 0\nB, -1.5, 3, -1\nC, 0, -1, 4",
    "tsv": "\tA\tB\tC\nA\t2\t-1,5\t0\nB\t-1,5\t3\t-1\nC\t0\t-1\t4\n",
    "semicolons": "sep=;\n;A;B;C\nA;2;-1,5;0\nB;-1,5;3;-1\nC;0;-1;4\n",
    "quoted": '"","A","B","C"\n"A","2","-1,5","0"\n"B","-1,5","3","-1"\n"C","0","-1","4"\n',
    "typographic": "a b c\na +2 −1.5 0\nb –1.5 3 −1\nc 0 −1 4\n",
    "title": "Table 1, my scores (version 2)\n\nA\\B;A;B;C\nA;2;-1,5;0\nB;-1,5;3;-1\nC;0;-1;4\n",
    "corner": "x A B C\nA 2 -1.5 0\nB -1.5 3 -1\nC 0 -1 4\n",
    "lower triangle": "  A B C\nA 2\nB -1.5 3\nC 0 -1 4\n",
    "lower triangle in csv": ",A,B,C\nA,2,,\nB,-1.5,3,\nC,0,-1,4\n",
    "letters below": "A 2\nB -1.5 3\nC 0 -1 4\n  A B C\n",
    "upper triangle": "  A B C\nA 2 -1.5 0\nB 3 -1\nC 4\n",
    "only a header": "3\nA B C\n2 -1.5 0\n-1.5 3 -1\n0 -1 4\n",
    "only row letters": "A 2 -1.5 0\nB -1.5 3 -1\nC 0 -1 4\n",
    "letters on the right": "A B C\n2 -1.5 0 A\n-1.5 3 -1 B\n0 -1 4 C\n",
    "markdown": "| |A|B|C|\n|---|---|---|---|\n|A|2|-1.5|0|\n|B|-1.5|3|-1|\n|C|0|-1|4|\n",
}
REFUSED = {
    "A C 0 T\nA 1 0 0 0\nC 0 1 0 0\n": "line 1: the heading '0' is a digit among letters",
    "A B\nA 1 0\nB 0\n": "line 3: row B has 1 score, but needs 2",
    "A B C\nA 1 0\nB 0 1\nC 0 0\n": "line 2: row A has 2 scores, but needs 3",
    "A B\nA 1 0 0\nB 0 1 0\n": "line 2: row A has 3 scores, but needs 2",
    "A B C\nA 1 x 0\nB 0 1 0\nC 0 0 1\n": "line 2: 'x' is not a number",
    "A B C\nA x y 0\nB 0 1 0\nC 0 0 1\n": "line 2: 'x' is not a number",
    "A B C\nA 1 0 0\nB 0 1 0\nC x y z\n": "line 4: 'x' is not a number",
    "A B\nA 1 0\nB 0 1e-12\n": "more than 9 decimal places",
    "A B\nA 1 0\na 0 1\n": "line 3: a second row for A",
    "A A\nA 1 0\nB 0 1\n": "line 1: a second column for A",
    "A B C\n1 0 0\n0 1 0\n": "2 rows for the 3 letters",
    "A B C\nA 1\nB 0 1\nC 0 1\n": "line 4: row C has 2 scores, but needs 3 in a lower triangle",
    "A BB C\nA 1 0 0\nB 0 1 0\nC 0 0 1\n": "'BB' is not a single letter",
    "1 0\n0 1\n": "names no letters",
    "1 0 0 0\n0 1 0 0\n0 0 1 0\n": "3 rows for the 4 letters",
    ">x\nACGT\n": "is a sequence file",
    "words alone": "no rows of scores",
    "": "is empty",
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_every_layout_gives_the_same_matrix(saved, form, encoding):
    matrix, notices = load_matrix(saved(FORMS[form].encode(encoding)))
    assert (matrix.rows, matrix.columns, matrix.scores, notices) == ("ABC", "ABC", SCORES, [])


@pytest.mark.parametrize("text", REFUSED)
def test_refusals_name_the_cause(saved, text):
    with pytest.raises(DataError, match=REFUSED[text]):
        load_matrix(saved(text))


@pytest.mark.parametrize(
    ("text", "letters", "notice"),
    [
        ("5 -1 0 0\n-1 1 0 0\n0 0 1 0\n0 0 0 1\n", "ACGT", "taken as A, C, G, T"),
        ("5,-1,0,0\n-1,1,0,0\n0,0,1,0\n0,0,0,1\n", "ACGT", "taken as A, C, G, T"),
        ("[[5, -1, 0, 0],\n [-1, 1, 0, 0],\n [0, 0, 1, 0],\n [0, 0, 0, 1]]", "ACGT", "taken as A, C, G, T"),
        ("A B -\nA 5 -1 -2\nB -1 1 -2\n- -2 -2 0\n", "AB", "ignored the scores for '-'"),
        ("A B\nA 5 -1\nB -1 1\nfrom the lecture\n", "AB", "skipped line 4"),
        (",A,B,Remarks\nA,5,-1,checked\nB,-1,1,\n", "AB", "skipped the column 'Remarks'"),
    ],
)
def test_what_is_assumed_or_dropped_is_noted(saved, text, letters, notice):
    matrix, (said,) = load_matrix(saved(text))
    assert (matrix.rows, matrix.columns, matrix.scores[0][:2]) == (letters, letters, (5, -1))
    assert notice in said


def test_a_piped_matrix_is_not_named_by_a_number():
    reader, writer = os.pipe()
    with open(reader), open(writer, "w") as pipe:
        pipe.write(FORMS["ncbi"])
        pipe.close()
        assert load_matrix(f"/dev/fd/{reader}")[0].name == "a piped matrix"


def test_rows_are_the_letters_of_a(saved):
    path = saved("  G A\nA 3 1\nG 1 -1\n")
    assert (nwtui.score("A", "G", matrix=path), nwtui.score("G", "A", matrix=path)) == (3, -1)


def test_digits_and_three_letter_codes_as_letters(saved):
    assert nwtui.score("011", "010", matrix=saved("  0 1\n0 5 -1\n1 -2 3\n")) == 5 + 3 - 2
    assert nwtui.score("W", "W", matrix=saved("Ala Trp\nAla 4\nTrp -3 11\n")) == 11


@pytest.mark.parametrize("name", ["BLOSUM62", "PAM250", "NUC.4.4", "GONNET1992"])
def test_published_files_read_as_biopython_reads_them(name):
    theirs = substitution_matrices.load(name)
    ours, notices = load_matrix(str(Path(substitution_matrices.__file__).parent / "data" / name))
    assert (ours.rows, notices) == (theirs.alphabet, [])
    assert [[float(score) for score in row] for row in ours.scores] == theirs.tolist()


def test_the_limit_of_255_letters(saved):
    def identity(size):
        letters = [chr(0x4E00 + index) for index in range(size)]
        rows = (" ".join([row, *(str(int(row == column)) for column in letters)]) for row in letters)
        return saved("\n".join([" ".join(letters), *rows]))

    assert len(load_matrix(identity(255))[0].rows) == 255
    with pytest.raises(DataError, match="has 256 letters; a matrix has at most 255"):
        load_matrix(identity(256))
