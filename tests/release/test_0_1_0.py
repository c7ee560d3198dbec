"""The Python interface and the benchmark fields of release 0.1.0, which every later release keeps."""

import inspect

import pytest

import nwtui as package

KEYWORDS = {
    "preset": "textbook",
    "mode": "global",
    "free_ends": [],
    "match": 1,
    "mismatch": -1,
    "matrix": None,
    "gap": None,
    "gap_open": -2,
    "gap_extend": -2,
    "alphabet": "dna",
    "ties": "diag,up,left",
    "strand": "plus",
    "engine": "basic",
    "band": "100%",
    "threads": 1,
    "max_memory": "1G",
}


def test_fields_of_bench(nwtui, monkeypatch):
    from nwtui.bench import comparisons

    monkeypatch.setattr(comparisons, "TIMED_METHODS", comparisons.TIMED_METHODS[:1])
    monkeypatch.setattr(comparisons, "QUALITY_METHODS", comparisons.QUALITY_METHODS[:1])
    timings = "reads length error_percent engine band runs reads_aligned mean_seconds sd_seconds speed_up peak_bytes"
    for words, fact, columns in (
        (["--runs", 1], "cpu", f"{timings} added_bytes compile_seconds optimal_pairs"),
        (["--quality"], "length", "edits percent engine band score optimum lost exact"),
    ):
        words = ["bench", "--max-length", 50, *words, "--format"]
        document = nwtui(*words, "json").json
        assert list(document) == ["format_version", "genome", "seed", "mode", "scoring", fact, "rows"]
        assert list(document["rows"][0]) == nwtui(*words, "tsv").out.splitlines()[0].split("\t") == columns.split()


def test_python_functions():
    pair = {"align", "count_optimal", "optimal_alignments", "score"}
    assert set(package.__all__) >= {*pair, "score_many", "Alignment", "NwtuiError", "Statistics", "__version__"}
    for name in pair:
        assert list(inspect.signature(getattr(package, name)).parameters)[:2] == ["a", "b"]
    assert package.score(a="CATTG", b="CATG", **KEYWORDS) == 2
    assert package.count_optimal("CATTG", "CATG", **KEYWORDS) == 2
    assert [found.cigar for found in package.optimal_alignments("CATTG", "CATG", **KEYWORDS)] == ["2=1D2=", "3=1D1="]
    assert package.score_many(queries=["CATTG"], targets=["CATG", ""], **KEYWORDS).tolist() == [[2, -10]]


def test_python_attributes():
    result = package.align("TTTTGATTACATTTT", b"GATCACA", preset="blastn", mode="local")
    assert isinstance(result, package.Alignment) and isinstance(result.stats, package.Statistics)
    assert str(result) == "GATTACA\n|||*|||\nGATCACA"
    attributes = {"score": 9, "aligned": ("GATTACA", "GATCACA"), "cigar": "3=1X3=", "exact": True, "notices": []}
    attributes |= {"a_start": 4, "a_end": 11, "b_start": 0, "b_end": 7}
    attributes |= {"mode": "local", "alphabet": "dna", "strand": "plus"}
    assert {name: getattr(result, name) for name in attributes} == attributes
    stats = {"length": 7, "matches": 6, "mismatches": 1, "gaps": 0, "similar": 6, "gap_opens": 0, "free_gaps": 0}
    stats |= {"identity": 6 / 7, "similarity": 6 / 7, "match_points": 12, "mismatch_points": -3, "gap_points": 0}
    assert {name: getattr(result.stats, name) for name in stats} == stats


def test_python_errors():
    assert issubclass(package.NwtuiError, ValueError)
    with pytest.raises(package.NwtuiError):
        package.align("AC3T", "ACGT")
    with pytest.raises(TypeError):
        package.align("ACGT", "ACGT", no_such_option=1)
