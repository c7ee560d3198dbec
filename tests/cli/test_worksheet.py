import json
import re

import pytest

from nwtui.formats.writers.worksheet import worksheet_file
from tests.by_hand import AFFINE, METHODS, aligner, flags, tables_by_brute_force
from tests.support import SAMPLES, pose

every_method = pytest.mark.parametrize("method", METHODS, ids=lambda method: " ".join(map(str, method.values())))


def keys(nwtui, *words):
    return nwtui("worksheet", *words, "--format", "json", "-o", "sheet", "--answers", "-").json


def pairs(nwtui, *words):
    return [(sheet["a"], sheet["b"]) for sheet in nwtui("worksheet", *words, "--format", "json").json]


@every_method
def test_every_table_of_a_key_is_that_of_brute_force(nwtui, method):
    a, b = ("WHEA", "HWA") if "matrix" in method else ("GCAT", "CTT")
    [key] = keys(nwtui, a, b, *flags(method))
    expected = tables_by_brute_force(a, b, **method)
    names = {"best": "table"}
    if method["gap_open"] != method["gap_extend"]:
        names |= {"up": "up_table", "left": "left_table"}
    for layer, name in names.items():
        assert key[name] == [[expected.get((layer, row, column)) for column in range(4)] for row in range(5)]


@every_method
def test_made_up_pairs_differ_are_worth_doing_and_have_biopythons_alignments(nwtui, method):
    found = keys(nwtui, "--count", 6, *flags(method))
    assert len({(key["a"], key["b"]) for key in found}) == 6
    for key in found:
        expected = aligner(**method).align(key["a"], key["b"])
        rows = sorted((listed["a_aligned"], listed["b_aligned"]) for listed in key["alignments"])
        assert rows == sorted((alignment[0], alignment[1]) for alignment in expected)
        assert key["score"] == expected.score
        assert 1 <= key["optimal_count"] == len(rows) <= 4
        for alignment in expected:
            counts = alignment.counts()
            assert counts.mismatches and counts.gaps
            assert counts.internal_gaps or method["mode"] != "semiglobal"


def test_arrows_and_paths_of_a_key(nwtui):
    [key] = keys(nwtui, "AAC", "AC", "--gap-open", 3, "--gap-extend", 1)
    assert key["table"] == [[0, -3, -4], [-3, 1, -2], [-4, -2, 0], [-5, -3, -1]]
    assert key["arrows"] == [["", "H", "H"], ["V", "D", "H"], ["V", "DV", "D"], ["V", "V", "D"]]
    assert [row[1] for row in key["up_arrows"]] == ["", "o", "o", "e"]
    text = nwtui("worksheet", "AGGT", "AT", "--gap-open", 3, "--gap-extend", 1, "-o", "s", "--answers", "-").out
    best, up, left = (re.findall(r"\[(\S+)\]", part) for part in re.split(r"\n(?:up|left): ", text))
    assert (best, up, left) == (["0", "1", "-3", "-2"], ["-2", "-3"], [])


def test_a_seed_gives_its_pairs_for_good(nwtui):
    assert pairs(nwtui, "--count", 2) == [("TTCCGC", "TCTGC"), ("TTCTCT", "GTTCT")]
    assert pairs(nwtui, "--count", 9, "--seed", 5)[:3] == pairs(nwtui, "--count", 3, "--seed", 5)
    assert pairs(nwtui, "--seed", 5) != pairs(nwtui, "--seed", 6)


@pytest.mark.parametrize(
    ("words", "letters"),
    [
        (["--alphabet", "rna"], "ACGU"),
        (["--matrix", "EDNAFULL", "--gap", 6], "ACGT"),
        (["--preset", "blastp"], "ACDEFGHIKLMNPQRSTVWY"),
        (["--matrix", SAMPLES / "abc_matrix.txt"], "ABC"),
    ],
)
def test_letters_suit_the_scoring(nwtui, words, letters):
    sheets = nwtui("worksheet", *words, "--count", 40, "--length", 7, "--format", "json").json
    assert set("".join(sheet["a"] + sheet["b"] for sheet in sheets)) == set(letters)
    assert all(len(sheet["b"]) <= len(sheet["a"]) == 7 for sheet in sheets)
    assert len({sheet["scoring"] for sheet in sheets}) == 1


@pytest.mark.parametrize("format", ["text", "html", "json"])
def test_a_sheet_is_made_without_filling_the_table(monkeypatch, format):
    monkeypatch.delattr("nwtui.analysis.exercise.DenseTable")
    assert b"GATTACA" in worksheet_file(pose("GATTACA", "GCATGC", **AFFINE), format, key=False)


def test_html_has_a_page_for_each_and_the_key_follows_its_own_name(nwtui, tmp_path):
    assert nwtui("worksheet", "--count", 3, "--preset", "blastp", "-o", "s.html", "--answers", "k.json").status == 0
    page = (tmp_path / "s.html").read_text()
    assert (page.count("<section>"), page.count('class="grid"'), page.count("Pair scores")) == (3, 9, 3)
    assert all(key["a"] in page for key in json.loads((tmp_path / "k.json").read_text()))


def test_letters_stay_text_in_html():
    page = worksheet_file(pose("<Q>&", "<Q>", alphabet="text"), "html", key=True).decode()
    assert "<Q" not in page and "&lt;Q&gt;&amp;" in page


def test_text_keeps_to_its_width_and_to_ascii(nwtui):
    key = nwtui("worksheet", "--length", 20, "--width", 50, "--ascii", "-o", "s", "--answers", "-").out
    assert key.isascii() and "?" not in key and max(map(len, key.splitlines())) <= 50


def test_a_key_says_when_it_lists_only_some_ties_or_none(nwtui):
    key = nwtui("worksheet", "A" * 20, "A" * 10, "-o", "s", "--answers", "-").out
    assert "184,756 optimal alignments; these are the first 200" in key
    assert "no local alignment" in nwtui("worksheet", "AA", "CC", "--mode=local", "-o", "s", "--answers", "-").out


def test_a_band_and_trimming_are_left_out():
    plain, narrowed = (pose("GGGATTACA", "TTAC", mode="fitting", **more) for more in ({}, {"band": 2, "trim": True}))
    assert worksheet_file(plain, "json", key=True) == worksheet_file(narrowed, "json", key=True)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["A" * 21, "ACGT"], "the limit is 20"),
        (["--length", 21], "limit of 20"),
        (["--length", 2], "from 3"),
        (["--count", 501], "limit of 500"),
        (["--count", 500, "--length", 3], "found only"),
        (["--mismatch", -9, "--length", 4], "two gaps now do as well as any mismatch"),
        (["ACGT", "AGT", "--count", 2], "--count is for made-up pairs"),
        (["--strand", "both"], "--strand is for a pair of your own"),
        (["--answers", "./sheet.txt"], "the same place"),
        (["--answers", "missing/key.txt"], "no folder missing"),
        (["--answers", "key.pdf"], "text, html, json"),
        (["pair.txt", "--answers", "pair.txt"], "is an input"),
    ],
)
def test_a_refusal_names_its_cause_and_writes_nothing(nwtui, tmp_path, words, cause):
    before = {"sheet.txt": "last year's", "pair.txt": ">x\nACGT\n>y\nAGT\n"}
    for name, content in before.items():
        (tmp_path / name).write_text(content)
    outcome = nwtui("worksheet", "-o", "sheet.txt", *words)
    assert outcome.status and cause in outcome.err
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == before


@pytest.mark.parametrize("failing", [0, 1])
def test_if_one_file_does_not_reach_the_disk_neither_appears(nwtui, tmp_path, monkeypatch, failing):
    calls = iter(range(9))

    def sync(descriptor):
        if next(calls) == failing:
            raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", sync)
    assert "the disk is full" in nwtui("worksheet", "-o", "sheet.txt", "--answers", "key.txt").err
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("place", ["-", "/dev/stdout"])
def test_a_printed_key_follows_its_sheet(nwtui, place):
    key = nwtui("worksheet", "-o", "sheet.txt", "--answers", "-").out
    assert nwtui("worksheet", "--answers", place).out == nwtui("worksheet").out + "\n" + key
    assert "the same place" in nwtui("worksheet", "--answers", place, "--format", "json").err
