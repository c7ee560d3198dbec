"""The public Python interface: its inputs, its results and its refusals."""

import doctest
import subprocess
import sys
from collections import UserString
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from pathlib import Path

import numpy as np
import pytest
from Bio.Align import PairwiseAligner, substitution_matrices
from Bio.Seq import Seq
from Bio.SeqRecord import SeqRecord

import nwtui
from tests.cases import ABC_MATRIX
from tests.support import mutated_pair


def test_the_public_names():
    functions = {"align", "diff", "score", "score_many", "count_optimal", "optimal_alignments"}
    assert set(nwtui.__all__) == functions | {
        "Alignment",
        "Statistics",
        "Comparison",
        "Difference",
        "Unknown",
        "NwtuiError",
        "__version__",
    }


def test_every_public_name_is_there():
    assert isinstance(nwtui.diff("GATTACA", "GATCACA").differences[0], nwtui.Difference)
    assert all(hasattr(nwtui, name) for name in nwtui.__all__) and not hasattr(nwtui, "Gene")


def test_the_example_in_the_docstring():
    for module in (nwtui.api, nwtui.core.alignment):
        failed, attempted = doctest.testmod(module)
        assert attempted and not failed


def test_a_small_alignment_imports_nothing_heavy():
    script = "import sys, nwtui; nwtui.align('ACGT', 'AGT'); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert not {"textual", "rich", "typer", "numpy", "numba", "llvmlite", "Bio"} & set(modules)


@pytest.mark.parametrize("kind", [str.lower, str.encode, Seq, lambda text: SeqRecord(Seq(text)), " \n".join])
def test_kinds_of_sequence(kind):
    assert nwtui.align(kind("ATGCT"), kind("AGCT")).aligned == ("ATGCT", "A-GCT")


@pytest.mark.parametrize("engine", ["basic", "diagonal", "numba", "simd"])
@pytest.mark.parametrize(("a", "b", "score", "cigar"), [("", "", 0, ""), ("ACG", "", -6, "3D"), ("", "AC", -4, "2I")])
def test_empty_sequences(a, b, score, cigar, engine):
    result = nwtui.align(a, b, engine=engine)
    assert (result.score, result.cigar, result.stats.identity) == (score, cigar, 0)


@pytest.mark.parametrize("gap", [0.1, -0.1, "0,1", "-0.10", Decimal("0.1")])
def test_decimals_are_exact_however_they_are_written(gap):
    assert nwtui.score("AAAA", "A", match=0.3, gap=gap) == 0


@pytest.mark.parametrize(
    ("a", "b", "alphabet", "score"),
    [
        ("ACGT", "ACGU", "dna", 4),
        ("ACGU", "ACGU", "rna", 4),
        ("GCATGCU", "GCATGCT", "dna", 5),
        ("MKWV", "MKWV", "protein", 25),
        ("jazz", "JAZZ", "text", 4),
        ("größe", "GRÖßE", "text", 5),
    ],
)
def test_alphabets_and_their_default_scoring(a, b, alphabet, score):
    result = nwtui.align(a, b)
    assert (result.alphabet, result.score) == (alphabet, score)


def test_statistics():
    result = nwtui.align("MKWVTTTF", "MRWAF", matrix="blosum62", gap_open=5, gap_extend=1)
    assert str(result) == "MKWVTTTF\n|:|   *|\nMRW---AF"
    assert result.stats == nwtui.Statistics(8, 3, 2, 4, 3, 1, 0, 22, 2, -7)


def test_a_letter_that_a_built_in_matrix_lacks_scores_as_its_wildcard():
    result = nwtui.align("MKOW", "MKAW", matrix="blosum62")
    assert result.score == nwtui.score("MKXW", "MKAW", matrix="EBLOSUM62") == 21
    assert result.notices == ["BLOSUM62 has no O, so it is scored as X"]


def test_a_letter_that_a_users_matrix_lacks_is_named(tmp_path):
    (tmp_path / "abc").write_text(ABC_MATRIX)
    with pytest.raises(nwtui.NwtuiError, match="B has 'D' at position 3"):
        nwtui.align("ABC", "ABD", matrix=tmp_path / "abc")


def test_the_letters_of_a_matrix_without_the_bases_are_not_called_dna(tmp_path):
    (tmp_path / "abc").write_text(ABC_MATRIX)
    assert nwtui.align("ABCA", "ACCA", matrix=tmp_path / "abc").alphabet == "text"


def test_the_better_strand_is_kept_and_placed_on_the_plus_strand():
    result = nwtui.align("GATTACAGG", "AAAACCTGTAATC", mode="local", strand="both")
    assert (result.strand, result.cigar, result.b_start, result.b_end) == ("minus", "9=", 4, 13)


@pytest.mark.parametrize("kind", [UserString, np.array, np.str_, np.bytes_, lambda text: np.array(text.encode())])
@pytest.mark.parametrize("letters", ["GATTACA", "NAN"])
def test_what_stands_for_a_string_is_taken(kind, letters):
    assert nwtui.align(kind(letters), letters).cigar == f"{len(letters)}="


def test_a_band_says_when_it_is_not_proven():
    a, b = "AAAACCGTGCATTG", "CCGTGCATTGAAAA"
    narrow, wide = nwtui.align(a, b, band=2, gap=1), nwtui.align(a, b, band=12, gap=1)
    assert narrow.score < wide.score == 2
    assert (narrow.exact, wide.exact) == (False, True)


@pytest.mark.parametrize(
    ("a", "keywords", "message"),
    [
        ("AC3T", {}, "sequence A has '3' at position 3"),
        (None, {}, "sequence A is None"),
        ("ACGT", {"gap_open": 1, "gap_extend": 2}, "may not cost more than opening"),
        ("ACGT", {"gap": 1, "gap_open": 2}, "^gap and gap_open contradict"),
        ("ACGT", {"matrix": "blosum62", "match": 2}, "^matrix and match contradict"),
        ("ACGT", {"mode": "local", "free_ends": "a-end"}, "contradict"),
        ("ACGT", {"mode": "glocal"}, "'glocal' is not one of global, local"),
        ("ACGT", {"ties": "up,up,left"}, "name each of diag, up and left once"),
        ("ACGT", {"match": float("nan")}, "^match: "),
        ("ACGT", {"match": 10**18}, "too large"),
        ("ACGT", {"band": -1}, "^band: "),
        ("ACGT", {"threads": 0}, "^threads: "),
        ("MKWVF", {"strand": "minus"}, '^strand="minus" needs DNA or RNA.*alphabet="dna"'),
        (float("nan"), {}, "sequence A is of type float"),
        (np.float32("inf"), {}, "of type float32"),
        (np.array(np.nan), {}, "of type ndarray"),
        (True, {"alphabet": "text"}, "of type bool"),
        (["A", "C"], {"alphabet": "text"}, "of type list"),
        ({"A"}, {"alphabet": "text"}, "of type set"),
        (iter("AC"), {"alphabet": "text"}, "of type str_"),
        (np.array(["A", "C"]), {"alphabet": "text"}, "of type ndarray"),
        (Path("plasmid"), {}, "Path; read the file first"),
        ("ACGT", {"matrix": [[1]]}, "^matrix takes .* not list"),
        ("ACGT", {"matrix": {}}, "^matrix is empty"),
        ("ACGT", {"matrix": {"A": {"A": 1}}}, "the key 'A' is not a pair"),
        ("ACGT", {"matrix": {"AA": 1, "AC": 0}}, r"no score for \('C', 'C'\)"),
        ("ACGT", {"matrix": {"AA": "high"}}, "^matrix, at 'AA'"),
        ("ACGT", {"matrix": "blosum62", "ambiguity": True}, "^ambiguity=True needs match and mismatch"),
    ],
)
def test_refusals_name_the_cause(a, keywords, message):
    with pytest.raises(nwtui.NwtuiError, match=message):
        nwtui.align(a, "ACGT", **keywords)


def test_a_matrix_from_biopython_or_a_dict():
    matrix = substitution_matrices.load("PAM250")
    expected = PairwiseAligner(substitution_matrix=matrix, gap_score=-5).score("HEAGAWGHEE", "PAWHEAE")
    triangle = {(a + b).lower(): score for (a, b), score in matrix.items() if a <= b}
    for given in (matrix, dict(matrix), triangle):
        assert nwtui.score("HEAGAWGHEE", "PAWHEAE", matrix=given, gap=5) == expected
    lopsided = {("A", "A"): 0, ("C", "C"): 0, ("A", "C"): 3, ("C", "A"): 1}
    assert nwtui.score_many(["A", "C"], ["A", "C"], matrix=lopsided).tolist() == [[0, 3], [1, 0]]


def test_an_unknown_keyword_is_a_type_error():
    with pytest.raises(TypeError, match="gapopen"):
        nwtui.score("A", "A", gapopen=1)


def test_calls_from_several_threads_do_not_disturb_each_other():
    pairs = [mutated_pair(300 + 40 * seed, 0.1, seed) for seed in range(20)] * 10

    def cigar(pair, engine="simd"):
        return nwtui.align(*pair, preset="blastn", engine=engine).cigar

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(cigar, pairs)) == [cigar(pair, "numba") for pair in pairs[:20]] * 10
