"""Each format is read back by a program that really consumes it."""

import csv
import io
import json
import re
import subprocess
from random import Random
from xml.etree import ElementTree

import pytest
from Bio import Align, AlignIO, SeqIO
from Bio.Seq import reverse_complement

from nwtui.core.alignment import Alignment
from nwtui.core.random_sequences import mutate, random_sequence
from nwtui.core.sequence import Sequence
from nwtui.engines.dispatch import best_alignment, filled_table
from nwtui.engines.orientation.placement import make_problem
from nwtui.formats.keywords import make_options
from nwtui.formats.writers import RECORD_FORMATS, RecordWriter, Report, render
from tests.support import needs_program, pose

AWKWARD = '=cmd|<b>&"x"\\N:[1],@é'
SETTINGS = [
    {},
    {"preset": "needle"},
    {"preset": "water"},
    {"mode": "fitting", "strand": "minus"},
    {"mode": "local", "strand": "minus"},
    {"mode": "semiglobal", "preset": "blastn"},
    {"strand": "minus", "preset": "blastn"},
]


def solve(a, b, **keywords):
    return best_alignment(make_problem(a, b, make_options(**keywords)[0]))


def written(alignment, format, **rest):
    return render(Report.of(alignment, **rest), format).decode()


@pytest.fixture(scope="module", params=range(4 * len(SETTINGS)))
def case(request):
    """The whole records, and an alignment of them or of a range of each."""
    random, settings = Random(request.param), SETTINGS[request.param % len(SETTINGS)]
    core = random_sequence(40, random) + "N" + random_sequence(40, random)
    a = random_sequence(random.choice([5, 120]), random) + core + random_sequence(random.choice([5, 120]), random)
    b = random_sequence(8, random) + mutate(core, 0.15, random) + random_sequence(8, random)
    b = reverse_complement(b) if "strand" in settings else b
    first, second = Sequence("ref", a, "a reference"), Sequence("read", b)
    if request.param % 2:
        first, second = first.stretch(3, len(a) - 1), second.stretch(2, len(b) - 5)
    return a, b, solve(first, second, **settings)


@pytest.mark.parametrize("format", ["fasta", "clustal"])
def test_biopython_reads_the_rows(case, format):
    *_, alignment = case
    text = written(alignment, format)
    rows = AlignIO.read(io.StringIO(text), format)
    assert [(row.id, str(row.seq)) for row in rows] == list(zip(["ref", "read"], alignment.aligned, strict=True))
    assert tuple(Align.read(io.StringIO(text), format)) == alignment.aligned


@pytest.mark.parametrize("settings", SETTINGS[:3] + SETTINGS[4:5])
def test_biopython_reads_emboss(settings):
    # Biopython cannot follow needle's own numbering of a reversed or partial B through a line of gaps.
    core = random_sequence(80, 1)
    b = mutate(core, 0.15, 2)
    a = random_sequence(120, 3) + core + random_sequence(70, 4)
    alignment = solve(Sequence("a", a), Sequence("b", reverse_complement(b) if "strand" in settings else b), **settings)
    if "strand" not in settings:
        rows = AlignIO.read(io.StringIO(written(alignment, "emboss")), "emboss")
        assert tuple(str(row.seq) for row in rows) == alignment.aligned
    theirs = Align.read(io.StringIO(written(alignment, "emboss")), "emboss")
    assert tuple(theirs) == alignment.aligned
    counts, stated = theirs.counts(), theirs.annotations
    assert (stated["Score"], stated["Identity"], stated["Gaps"]) == (alignment.score, counts.identities, counts.gaps)
    assert theirs.coordinates[0, [0, -1]].tolist() == [alignment.a_start, alignment.a_end]
    assert sorted(theirs.coordinates[1, [0, -1]]) == [alignment.b_start, alignment.b_end]


def test_emboss_keeps_its_columns_at_long_positions():
    alignment = solve(Sequence("a_very_long_name", "ACGTT", offset=12_345_678), Sequence("b", "ACTT"))
    assert Align.read(io.StringIO(written(alignment, "emboss")), "emboss").coordinates[0, 0] == 12_345_678


def walk(cigar, reference, query):
    """Checks = and X against the letters. Returns the letters used of each, the matches, and SAM's NM."""
    row = column = matches = edits = 0
    for digits, operation in re.findall(r"(\d+)([=XID])", cigar):
        for _ in range(int(digits)):
            if operation in "=X":
                assert (reference[row] == query[column]) == (operation == "=")
            matches += operation == "=" and reference[row] != "N"
            edits += operation != "=" or reference[row] == "N"
            row, column = row + (operation != "I"), column + (operation != "D")
    return row, column, matches, edits


def test_pysam_reads_sam(case, tmp_path):
    pysam = pytest.importorskip("pysam")
    a, b, alignment = case
    (tmp_path / "r.sam").write_text(written(alignment, "sam"))
    with pysam.AlignmentFile(tmp_path / "r.sam") as file:
        (read,) = file
        assert (file.references, file.lengths) == (("ref",), (len(a),))
    assert (read.query_name, read.is_reverse, read.infer_read_length()) == ("read", alignment.strand == "minus", len(b))
    hard_clip = read.cigartuples[0][1] if read.cigartuples[0][0] == pysam.CHARD_CLIP else 0
    assert (reverse_complement(b) if read.is_reverse else b)[hard_clip:].startswith(read.query_sequence)
    *_, edits = walk(read.cigarstring, a[read.reference_start :], read.query_alignment_sequence)
    assert (read.get_tag("NM"), read.get_tag("AS")) == (edits, round(alignment.score))
    assert read.get_tag("sc" if alignment.score % 1 else "AS") == alignment.score


def test_biopython_reads_sam():
    alignment = solve(Sequence("ref", "TTTTGATTACATTTT"), Sequence("read", "GATCACA"), mode="fitting")
    theirs = Align.read(io.StringIO(written(alignment, "sam")), "sam")
    assert (theirs.score, theirs.coordinates[:, [0, -1]].tolist()) == (5, [[4, 11], [0, 7]])


@needs_program("samtools")
def test_samtools_finds_nothing_to_correct(case, tmp_path):
    a, _, alignment = case
    (tmp_path / "ref.fa").write_text(f">ref\n{a}\n")
    done = subprocess.run(
        ["samtools", "calmd", "-b", "-", tmp_path / "ref.fa"],
        input=written(alignment, "sam").encode(),
        capture_output=True,
    )
    assert (done.returncode, done.stderr) == (0, b"")


def test_paf_describes_the_letters(case):
    a, b, alignment = case
    query, q_length, q_start, q_end, strand, target, *numbers = written(alignment, "paf").rstrip("\n").split("\t")
    t_length, t_start, t_end, matches, columns, quality = map(int, numbers[:6])
    tags = {tag[:4]: tag[5:] for tag in numbers[6:]}
    assert (query, int(q_length), target, t_length, quality) == ("read", len(b), "ref", len(a), 255)
    piece = b[int(q_start) : int(q_end)]
    walked = walk(tags["cg:Z"], a[t_start:t_end], reverse_complement(piece) if strand == "-" else piece)
    assert walked == (t_end - t_start, len(piece), matches, int(tags["NM:i"]))
    assert columns == sum(map(int, re.findall(r"\d+", tags["cg:Z"])))


def test_tsv_and_json_agree_with_the_letters(case):
    a, b, alignment = case
    (row,) = csv.DictReader(io.StringIO(written(alignment, "tsv")), delimiter="\t")
    document = json.loads(written(alignment, "json"))
    for side, letters in (("a", a), ("b", b)):
        part = document[side]
        assert (int(row[f"{side}_start"]), int(row[f"{side}_end"])) == (part["start"] + 1, part["end"])
        piece = letters[part["start"] : part["end"]]
        flipped = side == "b" and row["strand"] == "minus"
        assert part["aligned"].replace("-", "") == (reverse_complement(piece) if flipped else piece)
    assert float(row["score"]) == document["score"]
    assert float(row["identity"]) == pytest.approx(document["stats"]["identity"], abs=1e-4)


@pytest.mark.parametrize(
    ("a", "b", "settings", "fields"),
    [
        ("TTTTTGATTAC", "GATTACGGGGG", {"mode": "overlap"}, "0 A 6 255 6=5S * 0 0 GATTACGGGGG * NM:i:0 AS:i:6"),
        ("GATTACA", "ATTAC", {}, "0 A 1 255 1D5=1D * 0 0 ATTAC * NM:i:2 AS:i:1"),
        ("GATTACA", "UGUAAUCC", {"mode": "local", "strand": "both"}, "16 A 1 255 1S7= * 0 0 GGATTACA * NM:i:0 AS:i:7"),
        ("AAAA", "CCCT", {"mode": "local"}, "4 * 0 0 * * 0 0 CCCT *"),
        ("AAAA", "CCCC", {"mode": "semiglobal", "strand": "minus"}, "4 * 0 0 * * 0 0 CCCC *"),
    ],
)
def test_sam_lines_worked_by_hand(a, b, settings, fields):
    assert written(best_alignment(pose(a, b, **settings)), "sam").splitlines()[-1].split("\t") == ["B", *fields.split()]


@pytest.mark.parametrize("format", [*RECORD_FORMATS, "clustal", "dot"])
def test_nothing_aligned(format):
    text = written(best_alignment(pose("AAAA", "CCCC", mode="local")), format)
    assert "AAAA" not in text.replace('"letters": "AAAA"', "")
    assert (text == "") == (format == "paf")


def test_names_stay_names():
    alignment = solve(Sequence(AWKWARD, "ACGT"), Sequence(AWKWARD, "ACT"))
    read = written(alignment, "sam").splitlines()[-1].split("\t")
    # The patterns of the SAM specification.
    assert re.fullmatch("[!-?A-~]{1,254}", read[0])
    assert re.fullmatch("[0-9A-Za-z!#$%&+./:;?@^_|~-][0-9A-Za-z!#$%&*+./:;=?@^_|~-]*", read[2])
    assert written(alignment, "tsv").splitlines()[1].startswith(f"'{AWKWARD}\t'{AWKWARD}\t")
    for format in ("fasta", "clustal", "emboss"):
        assert tuple(Align.read(io.StringIO(written(alignment, format)), format)) == ("ACGT", "AC-T")


@pytest.mark.parametrize("format", [*RECORD_FORMATS, "clustal", "dot"])
def test_no_format_passes_on_control_characters(format):
    alignment = solve(Sequence("a\x1b[2J\tb\nc", "ACGT", "\x07"), Sequence("b", "ACT"))
    assert not re.search("[\x1b\x07]|\tb\nc", written(alignment, format))


def test_a_count_of_many_thousand_digits():
    alignment = best_alignment(pose("A", "A"))
    assert written(alignment, "text", count=10**5000).split()[-1] == "1" + "0" * 5000
    assert json.loads(written(alignment, "json", count=10**5000))["optimal_count"] == "1" + "0" * 5000
    assert json.loads(written(alignment, "json", count=10**4299))["optimal_count"] == 10**4299


@pytest.mark.parametrize("format", RECORD_FORMATS)
def test_many_records(format):
    references = [Sequence("one", "ACGTAC"), Sequence("two", "TTGACA")]
    alignments = [solve(reference, Sequence("read", "ACGAC")) for reference in references]
    writer = RecordWriter(format, make_options()[0])
    stream = io.StringIO(writer.header(references) + "".join(writer.record(Report.of(one)) for one in alignments))
    readers = {
        "tsv": lambda: [row["a_id"] for row in csv.DictReader(stream, delimiter="\t")],
        "json": lambda: [json.loads(line)["a"]["id"] for line in stream],
        "text": lambda: re.findall(r"(?m)^A {5,}(\w+)", stream.read()),
        "fasta": lambda: [record.id for record in SeqIO.parse(stream, "fasta")][::2],
        "paf": lambda: [line.split("\t")[5] for line in stream],
    }
    read = readers.get(format, lambda: [one.sequences[0].id for one in Align.parse(stream, format)])
    assert read() == ["one", "two"]


def test_figure_tells_the_kinds_apart_and_wraps():
    alignment = Alignment(pose("A" * 60 + "CG", "A" * 60 + "T"), "60=1X1D", (0, 0), None)
    cells = re.findall(r'<TD BGCOLOR="(#\w+)"[^>]*>([A-Z–])</TD>', written(alignment, "dot"))
    assert "".join(letter for _, letter in cells) == "A" * 100 + "A" * 10 + "CG" + "A" * 10 + "T–"
    colours = {letter: colour for colour, letter in cells}
    assert len({colours["A"], colours["C"], colours["G"]}) == 3
    assert (colours["C"], colours["G"]) == (colours["T"], colours["–"])


@needs_program("dot")
def test_pictures():
    alignment = solve(Sequence(AWKWARD, "GATTACA"), Sequence("b", "GCATGCU"))
    report = Report.of(alignment, table=filled_table(alignment.problem), show_matrix=True)
    svg = ElementTree.fromstring(render(report, "svg"))
    texts = [node.text.strip() for node in svg.iterfind(".//{*}text") if node.text]
    assert AWKWARD in texts
    assert texts.count("-14") == 2
    assert sum(node.get("fill") == "#ffd86b" for node in svg.iterfind(".//{*}polygon")) == 8
    assert render(report, "png").startswith(b"\x89PNG")
    assert render(report, "pdf").startswith(b"%PDF")
