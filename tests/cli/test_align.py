import csv
import gzip
import json
from math import comb
from pathlib import Path

import pytest

from nwtui import __version__
from tests.cases import ABC_MATRIX, CASES, UNIT_TABLE
from tests.support import DATA, SAMPLES, needs_data

JSON = ("--format", "json")
UNIT = ("GATTACA", "GCATGCG", "--gap", "-1")


def expected_scores():
    path = DATA / "expected_scores.tsv"
    return list(csv.reader(path.read_text().splitlines()[1:], delimiter="\t")) if path.exists() else []


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_known_cases(nwtui, tmp_path, case):
    result = nwtui("align", case.a, case.b, *case.flags(tmp_path), "--count", *JSON).json
    assert result["score"] == case.score
    assert case.aligned in (None, (result["a"]["aligned"], result["b"]["aligned"]))
    assert case.count in (None, result["optimal_count"])
    assert sum(result["points"].values()) == pytest.approx(case.score)


@needs_data
@pytest.mark.parametrize(("a", "b", "options", "score"), expected_scores())
def test_real_sequences(nwtui, a, b, options, score):
    result = nwtui("align", DATA / "real" / a, DATA / "real" / b, *options.split(), *JSON).json
    assert result["score"] == sum(result["points"].values()) == float(score)


def test_text_report(nwtui):
    assert nwtui("align", "GATTACA", "GCATGCU") == (
        0,
        "A           A (7 nt)\nB           B (7 nt)\nMode        global\nAlphabet    DNA\n"
        "Scoring     match +1, mismatch -1, gap -2\n\n"
        "A  1 GATTACA 7\n     |**|*|*\nB  1 GCATGCU 7\n\n"
        "Matches     3 (+3)\nMismatches  4 (-4)\nGaps        0 (0)\n"
        "Identity    3/7 (42.86%)\nSimilarity  3/7 (42.86%)\nScore       -1\n",
        "",
    )


def test_json_fields(nwtui):
    result = nwtui("align", "ATGCT", "AGCT", *JSON).json
    expected = {
        "score": 2,
        "mode": "global",
        "alphabet": "dna",
        "exact": True,
        "cigar": "1=1D3=",
        "a": {"id": "A", "length": 5, "start": 0, "end": 5, "aligned": "ATGCT"},
        "b": {"id": "B", "length": 4, "start": 0, "end": 4, "aligned": "A-GCT"},
        "stats": {"length": 5, "matches": 4, "mismatches": 0, "gaps": 1, "gap_opens": 1, "similar": 4, "identity": 0.8},
        "scoring": {"match": 1, "mismatch": -1, "matrix": None, "gap_open": -2, "gap_extend": -2},
    }
    assert {name: result[name] for name in expected} == expected


@pytest.mark.parametrize("width", [40, 61, 200])
def test_wrapped_lines_fit_and_keep_their_positions(nwtui, width):
    out = nwtui("align", SAMPLES / "simulated.fa", "--width", width).out
    blocks = [block.split("\n") for block in out.split("\n\n")[1:-1]]
    assert max(len(line) for block in blocks for line in block) <= width
    aligned = nwtui("align", SAMPLES / "simulated.fa", *JSON).json["b"]["aligned"]
    rows = [block[2].split()[1:] for block in blocks]
    assert "".join(text for _, text, _ in rows) == aligned
    letters = aligned.replace("-", "")
    assert all(letters[int(first) - 1 : int(last)] == text.replace("-", "") for first, text, last in rows)


def test_tables(nwtui):
    result = nwtui("align", *UNIT, "--show-matrix", "--show-directions", *JSON).json
    assert result["table"] == UNIT_TABLE
    assert result["directions"][0][:2] == ["", "H"]
    assert result["directions"][1][:3] == ["V", "D", "H"]
    # In (3, 2), T against C: the diagonal gives 0 - 1, and so does the cell above.
    assert result["directions"][3][2] == "DV"
    rows = list(csv.reader(nwtui("align", *UNIT, "--format", "csv").out.splitlines()))
    assert rows[0] == ["", "", *"GCATGCG"]
    assert [row[0] for row in rows[2:]] == list("GATTACA")
    assert [[int(cell) for cell in row[1:]] for row in rows[1:]] == UNIT_TABLE


def test_text_tables_mark_the_path(nwtui):
    out = nwtui("align", "AC", "C", "--show-matrix", "--show-directions").out
    assert "\n-  [0] -2\nA [-2] -1\nC  -4 [-1]\n" in out
    assert "C  V [D]" in out


def test_wide_tables_come_in_parts(nwtui):
    out = nwtui("align", "ACGT" * 2, "ACGT" * 10, "--show-matrix", "--width", 50).out
    table = out[out.index("Scores") : out.index("A   1 ")].splitlines()[1:]
    assert max(map(len, table)) <= 50
    last_row = [
        cell.strip("[]") for part in "\n".join(table).strip().split("\n\n") for cell in part.split("\n")[-1].split()[1:]
    ]
    assert (len(last_row), last_row[0], last_row[-1]) == (41, "-16", str(8 - 2 * 32))


def test_cells_outside_the_band_are_null(nwtui):
    table = nwtui("align", "ACGTACGT", "ACGTACGT", "--band", 2, "--show-matrix", *JSON).json["table"]
    assert (table[0][8], table[8][0], table[8][8]) == (None, None, 8)


def test_listing_is_in_tie_order(nwtui):
    result = nwtui("align", "CATTTTG", "CATTG", "--max-alignments", 100, *JSON).json
    rows = [one["b"]["aligned"] for one in result["alignments"]]
    assert (len(set(rows)), rows[0], rows[-1]) == (6, "CA--TTG", "CATT--G")
    text = nwtui("align", "CATTTTG", "CATTG", "--max-alignments", 2, "--count").out
    assert ("Alignment 2" in text, "Alignment 3" in text) == (True, False)
    assert text.endswith("Optimal alignments  6\n")
    table = list(
        csv.DictReader(
            nwtui("align", "CATTTTG", "CATTG", "--max-alignments", 9, "--count", "--format", "tsv").out.splitlines(),
            delimiter="\t",
        )
    )
    assert [row["optimal_count"] for row in table] == ["6"] * 6


def test_count_is_a_delannoy_number_when_all_paths_tie(nwtui):
    out = nwtui("align", "A" * 40, "T" * 40, "--mismatch", 0, "--gap", 0, "--count").out
    assert out.split()[-1] == str(sum(comb(40, k) ** 2 * 2**k for k in range(41)))


def test_score_only(nwtui):
    result = nwtui("align", "kitten", "sitting", "--preset", "edit", "--score-only", *JSON).json
    assert (result["score"], result["edit_distance"], "cigar" in result) == (-3, 3, False)
    assert nwtui("align", "kitten", "sitting", "--preset", "edit", "--score-only").out.endswith("Edit distance  3\n")


def test_coursework_form(nwtui):
    for name, text in {"a.txt": "BCAB\n", "b.txt": "ABAB\n", "m.txt": ABC_MATRIX}.items():
        Path(name).write_text(text)
    assert nwtui("align", "-C1", "a.txt", "-C2", "b.txt", "-U", "m.txt", "-V", "-2", *JSON).json["score"] == 9


def test_standard_input(nwtui):
    pair = b">x\nATGCT\n>y\nAGCT\n"
    assert nwtui("align", "-", *JSON, stdin=gzip.compress(pair)).json["cigar"] == "1=1D3="
    assert nwtui("align", "-", "-", *JSON, stdin=pair).json["b"]["id"] == "y"
    assert nwtui("align", "ATGCT", "-", *JSON, stdin=b"agct\n").json["score"] == 2


def test_positions_refer_to_the_record(nwtui):
    Path("ref.fa").write_text(">other\nAAAA\n>chr\nCCCCCCCCCCGATTACAGGTCCCCC\n")
    # Positions 3 to 12 of the read are the reverse complement of 11 to 20 of chr.
    words = ("ref.fa", "GGACCTGTAATCAAA", "--a-record", "chr", "--a-range", "6-22", "--b-range", "3-14")
    result = nwtui("align", *words, "--mode", "local", "--strand", "both", *JSON).json
    assert (result["strand"], result["score"]) == ("minus", 10)
    assert result["a"] == {"id": "chr", "length": 25, "start": 10, "end": 20, "aligned": "GATTACAGGT"}
    assert result["b"] == {"id": "B", "length": 15, "start": 2, "end": 12, "aligned": "GATTACAGGT"}
    text = nwtui("align", *words, "--mode", "local", "--strand", "both").out
    assert "chr  11 GATTACAGGT 20\n" in text
    assert "B    12 GATTACAGGT 3\n" in text


def test_band_notices(nwtui):
    lost = nwtui("align", SAMPLES / "shifted.fa", "--band", 2, *JSON)
    assert not lost.json["exact"]
    assert "not proven optimal" in lost.err
    assert not nwtui("align", SAMPLES / "shifted.fa", "--band", 2, "--score-only", *JSON).json["exact"]
    assert "widened" in nwtui("align", "GATTACA", "GATTACA", "--band", "1%").err
    assert nwtui("align", "GATTACA", "GATTACA", "--band", 3).err == ""


def test_likely_slips_are_noted(nwtui):
    Path("human.fa").write_text(">h\nACGT\n")
    assert "not as the file human.fa" in nwtui("align", "human", "mouse").err
    assert "--mismatch -3" in nwtui("align", "AC", "AG", "--match", 2, "--mismatch", 3).err
    assert nwtui("align", "AC", "AG", "--match", 2, "--mismatch", 1).err == ""


def test_notices_go_to_standard_error(nwtui):
    outcome = nwtui("align", "MK-VLU*", "MKVLE", *JSON)
    assert outcome.json["a"]["aligned"] == "MKVLU"
    assert [word in outcome.err for word in ("gaps", "'*'", "scored as X")] == [True] * 3


@pytest.mark.parametrize(("name", "start"), [("r.SAM", "@HD"), ("r.aln", "CLUSTAL"), ("r.afa", ">A"), ("r.out", "A  ")])
def test_extension_picks_the_format(nwtui, name, start):
    assert nwtui("align", "ACGT", "ACT", "-o", name) == (0, "", "")
    assert Path(name).read_text().startswith(start)


def test_format_wins_over_extension_and_gz_is_compressed(nwtui):
    nwtui("align", "ACGT", "ACT", "-o", "r.sam.gz", *JSON)
    assert json.loads(gzip.decompress(Path("r.sam.gz").read_bytes()))["score"] == 1


def test_help_and_version(nwtui):
    assert nwtui("--version") == (0, f"nwtui {__version__}\n", "")
    bare = nwtui()
    assert bare.status == 0
    assert all(command in bare.out for command in ("align", "view", "batch", "sweep", "bench", "rescore"))
    out = nwtui("align", "--help").out
    assert all(word in out for word in ("Scoring", "Output", "Examples", "--gap-open", "-C1"))


@pytest.mark.parametrize("format", ["csv", "clustal", "dot"])
def test_a_format_without_a_heading_says_where_a_circle_was_cut(nwtui, format):
    assert "before its position 8" in nwtui("align", "ACGTTGCAGG", "AGGACGTTGC", "--circular", "--format", format).err
