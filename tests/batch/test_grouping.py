import json
import random

import pytest
from Bio import SeqIO
from Bio.Seq import Seq
from Bio.SeqRecord import SeqRecord

import nwtui as package
from nwtui.analysis.diff.reference import DiffOptions
from nwtui.batch.grouping import Grouping, SampleFile
from nwtui.core.sequence import Sequence
from nwtui.formats.read_names import templates_of
from tests.analysis.diff.support import bases, other
from tests.formats.readers.binary_files import workbook

A = bases(random.Random(0), 900)
MUTANT = A[:450] + other(A[450]) + A[451:]


def fasta(path, **records):
    path.parent.mkdir(exist_ok=True)
    path.write_text("".join(f">{name}\n{letters}\n" for name, letters in records.items()))
    return path


def samples(outcome):
    """Each sample's name, with those of its records."""
    results = map(json.loads, outcome.out.splitlines())
    return [(result["b_id"], result["differences"][0]["reads"]) for result in results]


@pytest.fixture
def diff(nwtui, tmp_path):
    fasta(tmp_path / "a.fa", a=A)
    fasta(tmp_path / "reads.fa", c1_F=MUTANT[:600], c2_F=MUTANT[:600], c1_R=MUTANT[300:], c2_R=MUTANT[300:])
    return lambda *words, **more: nwtui("diff", "a.fa", *words, "--format", "json", **more)


CLONES = [("c1", ["c1_F", "c1_R"]), ("c2", ["c2_F", "c2_R"])]


@pytest.mark.parametrize(
    ("names", "template"),
    [
        ("pUC19_F pUC19_R pUC19-fwd pUC19.REV pUC19_Reverse pUC19_F2", "pUC19"),
        ("clone3F clone3R", "clone3"),
        ("c7_T7 c7_T7term c7-T7-Term c7_SP6 c7_M13F c7_M13R c7_M13F(-21) c7_M13-rev c7_CMV-F c7_BGHR", "c7"),
        ("K12_T7_run4_A01 K12_T7term_run4_H12", "K12_run4"),
        ("c_M13F_A01_015 c_M13R_B01_013", "c"),
        ("pUCA1_VF2 pUCA1_VR", "pUCA1"),
        ("mini_A01 mini_B1", "mini"),
        ("x_F1_A03 x_R1_B03", "x"),
        ("A1_F A1_R", "A1"),
        ("T7_F T7_R", "T7"),
    ],
)
def test_names_that_differ_in_primer_or_well_are_one(names, template):
    assert set(templates_of(names.split())) == {template}


@pytest.mark.parametrize(
    "names", ["c1_F c2_R", "A1_F A2_R", "pETF pETR", "H119R_T7 H119F_T7", "fork_1 fork_2", "x_I01 x_J01", "F R"]
)
def test_other_names_stay_apart(names):
    assert len(set(templates_of(names.split()))) == 2


def test_a_well_that_two_primers_share_is_a_colony():
    assert templates_of(["p_A1_F", "p_A2_F", "p_A1_R", "p_A2_R"]) == ["p_A1", "p_A2", "p_A1", "p_A2"]


def test_by_name_and_by_pattern(diff):
    assert samples(diff("reads.fa", "--group", "name")) == CLONES
    assert samples(diff("reads.fa", "--group-pattern", "(c.)_")) == CLONES
    outcome = diff("reads.fa", "--group-pattern", "(c1)")
    assert [name for name, _ in samples(outcome)] == ["c1", "c2_F", "c2_R"]
    assert "finds no sample in c2_F, c2_R" in outcome.err


def test_one_primer_from_two_wells_may_be_two_clones(diff, tmp_path):
    fasta(tmp_path / "b.fa", x_T7_A01=MUTANT, x_T7_A02=MUTANT)
    assert "several wells of x" in diff("b.fa", "--group", "name").err


def test_by_file(diff, tmp_path):
    for folder in ("one", "two"):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "contigs.fa").write_text(f">n\n{MUTANT[:600]}\n>n\n{MUTANT[300:]}\n")
    outcome = diff("one/contigs.fa", "two/contigs.fa", "--group", "file")
    assert samples(outcome) == [("contigs", ["n", "n_2"]), ("two/contigs.fa", ["n", "n_2"])]
    assert "record 2 is called n_2" in outcome.err


ROWS = [["c1_F", "c1"], ["c1_R", "c1"], ["c2_F", "c2"], ["c2_R", "c2"]]


def table(rows, separator, end="\n"):
    return "".join(separator.join(row) + end for row in rows)


@pytest.mark.parametrize(
    "content",
    [
        table(ROWS, "\t").encode(),
        table([["File name", "Clone"], *ROWS], ",", "\r\n").encode("utf-8-sig"),
        table([["Order 17"], [], ["read", "sample"], *ROWS, ["", ""]], ";").encode("utf-16"),
        table([["Well", "Sample", "Read"], *(["A1", *row[::-1]] for row in ROWS)], "\t").encode(),
        table([["# reads"], *ROWS], "   ").encode(),
        workbook(Plate=[["read", "sample"], *ROWS]),
    ],
    ids=["tsv", "csv", "titled", "reordered", "spaces", "xlsx"],
)
def test_forms_of_a_sample_sheet(diff, tmp_path, content):
    (tmp_path / "sheet").write_bytes(content)
    outcome = diff("reads.fa", "--sample-sheet", "sheet")
    assert (samples(outcome), outcome.err) == (CLONES, "")


def test_a_sheet_names_files_by_name_stem_or_path(diff, tmp_path):
    paths = ["x/f.fa", "y/f.fa", "x/my read.fa", "x/g.1.fa"]
    for number, path in enumerate(paths):
        fasta(tmp_path / path, **{f"r{number}": MUTANT})
    (tmp_path / "s.csv").write_text("C:\\run\\x\\f.fa,one\ny/f.fa,two\nmy read,one\ng.1.fa,two\n")
    assert samples(diff(*paths, "--sample-sheet", "s.csv")) == [("one", ["r0", "r2"]), ("two", ["r1", "r3"])]


def test_what_a_sheet_lacks_or_has_too_many_is_named(diff, tmp_path):
    (tmp_path / "s.csv").write_text(table([*ROWS[:3], ["c3_F", "c3"]], ","))
    outcome = diff("reads.fa", "--sample-sheet", "s.csv")
    assert samples(outcome) == [CLONES[0], ("c2", ["c2_F"]), ("c2_R", ["c2_R"])]
    assert "no row for c2_R" in outcome.err and "names c3_F, but" in outcome.err


@pytest.mark.parametrize(
    ("content", "message"),
    [("", "no sample sheet"), ("a\nb\n", "no sample sheet"), ("a,x\nb,\n", "line 2"), ("a,x\na,y\n", "both 'x' and")],
)
def test_a_faulty_sheet_is_refused(diff, tmp_path, content, message):
    (tmp_path / "s.csv").write_text(content)
    outcome = diff("reads.fa", "--sample-sheet", "s.csv")
    assert (outcome.status, outcome.out) == (1, "") and message in outcome.err


@pytest.mark.parametrize(
    "words",
    ["--group well", "--group file --group-pattern (x)", "--group-pattern x", "--group-pattern (", "--shard 3/2"],
)
def test_faulty_options(diff, words):
    outcome = diff("reads.fa", *words.split())
    assert outcome.status == 2 and words.split()[0] in outcome.err


def test_a_sample_comes_before_the_next_file_is_read(tmp_path):
    (tmp_path / "s.csv").write_text("1.fa,x\n2.fa,x\n3.fa,y\n")
    for choices, needed in ((DiffOptions(group="file"), 1), (DiffOptions(sample_sheet=str(tmp_path / "s.csv")), 2)):
        files = iter([SampleFile(f"{n}.fa", [Sequence(f"r{n}", A)], f"{n}.fa") for n in (1, 2, 3)])
        assert len(next(Grouping(choices, print).samples(files)).records) == needed
        assert len(list(files)) == 3 - needed


def test_advice_names_the_grouping_to_use(diff, tmp_path):
    assert "c1_F and c1_R look like reads of one clone; --group name" in diff("reads.fa").err
    assert "--group file" in diff(fasta(tmp_path / "draft.fa", n1=A[:500], n2=A[450:])).err
    assert diff(fasta(tmp_path / "isolates.fa", i1=A, i2=MUTANT, i3=A[:500])).err == ""
    assert diff("draft.fa", "--group", "file").err == ""


@pytest.mark.parametrize("grouping", [(), ("--group", "name")])
@pytest.mark.parametrize("shards", [2, 3, 7])
def test_shards_add_up_to_the_whole(diff, tmp_path, grouping, shards):
    (tmp_path / "reads.fa").write_text((tmp_path / "reads.fa").read_text().replace(">c1_R", ">bad\nAC!GT\n>c1_R"))
    parts = [diff("reads.fa", *grouping, "--shard", f"{k}/{shards}") for k in range(1, shards + 1)]
    assert "".join(part.out for part in parts) == diff("reads.fa", *grouping).out
    assert sum("bad" in part.err for part in parts) == sum(part.status for part in parts) == 1
    piped = diff("-", *grouping, "--shard", f"2/{shards}", stdin=(tmp_path / "reads.fa").read_bytes())
    assert piped.out == parts[1].out


def test_lists_in_python(tmp_path):
    reads = [SeqRecord(Seq(MUTANT[:600]), id="c1_F"), SeqRecord(Seq(MUTANT[300:]), id="c1_R")]
    result = package.diff([A], reads)
    assert (result.b_id, result.coverage, result.differences[0].reads) == ("c1", 1, ["c1_F", "c1_R"])
    assert package.diff(A, [MUTANT[:600], MUTANT[300:]]).differences[0].reads == ["B", "B_2"]
    assert package.diff(A, SeqIO.parse(fasta(tmp_path / "b.fa", x=A[:500], y=A[400:]), "fasta")).coverage == 1
    assert package.diff(A, reads, group_pattern="c(.)").b_id == "1"
    for b, keywords in (([], {}), (list("ACGT"), {}), (reads, {"group_pattern": "_(.)"})):
        with pytest.raises(package.NwtuiError):
            package.diff(A, b, **keywords)


def test_records_of_a_reference_get_distinct_ids_and_a_bad_one_is_left_out(nwtui, tmp_path):
    more = bases(random.Random(1), 500)
    (tmp_path / "a.fa").write_text(f">p\n{A}\n>bad\nAC!GT\n>p\n{more}\n")
    outcome = nwtui("diff", "a.fa", fasta(tmp_path / "b.fa", b=A), "--group", "file", "--format", "json")
    assert outcome.json["coverage"] == round(900 / 1400, 4)
    assert "is called p_2" in outcome.err and "left out of the reference" in outcome.err


@pytest.mark.parametrize("format", ["tsv", "summary"])
def test_tables_of_shards_join_without_their_headers(nwtui, diff, format):
    words = "diff", "a.fa", "reads.fa", "--format", format
    assert nwtui(*words, "--shard", "1/2").out + nwtui(*words, "--shard", "2/2", "--no-header").out == nwtui(*words).out
