import json
import random

from Bio import SeqIO
from Bio.Seq import reverse_complement

import nwtui as package
from tests.analysis.diff.support import bases, mutated
from tests.support import DATA, SAMPLES, needs_data, write_fasta

PLASMID, CLONES, READS = (SAMPLES / name for name in ("plasmid.gb", "clones.fa", "reads.fq"))
COMPARE = DATA / "compare"


def results(outcome):
    return [json.loads(line) for line in outcome.out.splitlines()]


def proteins(result):
    return [change for found in result["differences"] for change in found["protein"]]


def test_samples_come_in_order_on_any_number_of_threads(nwtui):
    alone, together = (nwtui("diff", PLASMID, CLONES, READS, "--format", "json", "--threads", n) for n in (1, 3))
    assert alone == together
    assert [result["b_id"] for result in results(alone)] == [*(f"clone{n}" for n in range(1, 6)), "read1", "read2"]
    assert [result["aligned"] for result in results(alone)] == [True] * 4 + [False, True, True]


def test_python_gives_what_the_command_does(nwtui):
    plasmid = SeqIO.read(PLASMID, "genbank")
    samples = [*SeqIO.parse(CLONES, "fasta"), *SeqIO.parse(READS, "fastq")]
    for sample, printed in zip(
        samples, results(nwtui("diff", PLASMID, CLONES, READS, "--format", "json")), strict=True
    ):
        result = package.diff(plasmid, sample)
        assert (result.b_id, result.aligned, result.strand) == (printed["b_id"], printed["aligned"], printed["strand"])
        for name in ("differences", "unknown"):
            for found, fields in zip(getattr(result, name), printed[name], strict=True):
                assert {field: getattr(found, field) for field in fields} == fields


def test_tsv_has_both_lists_and_a_row_for_every_sample(nwtui):
    rows = nwtui("diff", PLASMID, CLONES, "--format", "tsv").rows
    shown = [tuple(row[name] for name in ("b_id", "aligned", "kind", "a_start", "a_end")) for row in rows]
    assert shown[0] == ("clone1", "true", "identical", "1", "1500")
    assert shown[-4:] == [
        ("clone4", "true", "insertion", "297", "297"),
        ("clone4", "true", "uncertain", "621", "660"),
        ("clone5", "false", "uncovered", "1", "1500"),
        ("clone5", "false", "unaligned", "0", "0"),
    ]


def test_min_quality_decides_what_is_a_difference(nwtui):
    counts = [
        len(results(nwtui("diff", PLASMID, READS, "--format", "json", "--min-quality", q))[0]["differences"])
        for q in (0, 20, 60)
    ]
    assert counts == [3, 1, 0]
    assert nwtui("diff", PLASMID, READS, "--min-quality", 200).status == 2


def test_a_bad_record_or_file_is_named_and_loses_no_other(nwtui, tmp_path):
    letters = str(SeqIO.read(PLASMID, "genbank").seq)
    mixed = write_fasta(tmp_path / "b.fa", [letters, "ACGT!ACGT", "MKWVTFISLLFLFSSAYSRGVFRRDAHKSE", letters[:900]])
    outcome = nwtui("diff", PLASMID, mixed, "absent.fa", READS, "--format", "json")
    assert (outcome.status, [result["b_id"] for result in results(outcome)]) == (1, ["b0", "b3", "read1", "read2"])
    assert all(name in outcome.err for name in ("b1", "b2 is a protein", "absent.fa"))


def test_a_failure_leaves_the_output_file_alone(nwtui, tmp_path):
    (tmp_path / "out.tsv").write_text("keep")
    assert nwtui("diff", PLASMID, "absent.fa", "-o", "out.tsv").status == 1
    assert (tmp_path / "out.tsv").read_text() == "keep"


def test_one_file_holds_the_reference_and_its_samples(nwtui):
    outcome = nwtui("diff", "-", "--format", "tsv", stdin=b">r\nGATTACA\n>s\nGATCACA\n>t\nGATACA\n")
    assert [(row["a_id"], row["b_id"], row["kind"]) for row in outcome.rows] == [
        ("r", "s", "substitution"),
        ("r", "t", "deletion"),
    ]
    assert "only one sequence" in nwtui("diff", PLASMID).err


def test_ranges_keep_the_records_positions(nwtui):
    words = "--b-record", "clone2", "--a-range", "200-1000", "--b-range", "181-960", "--format", "json"
    (result,) = results(nwtui("diff", PLASMID, CLONES, *words))
    assert [(found["a_start"], found["b_start"]) for found in result["differences"]] == [
        (216, 216),
        (344, 344),
        (942, 942),
    ]
    assert proteins(result) == ["glo:E23K", "res:Q40*"]
    records = {"a_id": "pDemo", "b_id": "clone2"}
    assert result["unknown"] == [
        {"kind": "unaligned", "a_start": 199, "a_end": 199, "b_start": 180, "b_end": 199, **records},
        {"kind": "uncovered", "a_start": 960, "a_end": 1000, **records},
    ]


def test_annotation_and_topology_from_beside_a_fasta_file(nwtui, tmp_path):
    write_fasta(tmp_path / "a.fa", [SeqIO.read(PLASMID, "genbank").seq])
    (tmp_path / "a.gff3").write_text("##gff-version 3\na0\t.\tCDS\t701\t1060\t.\t-\t0\tID=c;gene=res\n")
    words = "diff", "a.fa", CLONES, "--b-record", "clone3", "--annotation", "a.gff3", "--format", "json"
    assert proteins(nwtui(*words, "--circular").json) == ["res:N78-", "res:C79-"]
    assert proteins(nwtui(*words).json) == ["res:N78-", "res:C79-"]


@needs_data
def test_the_published_changes_of_alpha(nwtui):
    _, second, alpha = results(
        nwtui("diff", COMPARE / "sars_cov_2.gb", COMPARE / "sars_cov_2_samples.fa", "--format", "json")
    )
    spike = "Y37* H69- V70- Y144- N501Y A570D D614G P681H T716I S982A D1118H"
    assert " ".join(change[2:] for change in proteins(alpha) if change.startswith("S:")) == spike
    assert "N:D3L" in proteins(alpha)
    assert [found["kind"] for found in second["differences"]] == ["substitution"] * 9
    assert sum(found["a_end"] - found["a_start"] for found in second["unknown"] if found["kind"] == "uncertain") == 344


@needs_data
def test_a_trace_shows_its_new_guides_and_none_of_its_noise(nwtui):
    result = nwtui("diff", COMPARE / "plasmid.gb", COMPARE / "plasmid_clone2.ab1", "--format", "json").json
    read = reverse_complement(str(SeqIO.read(COMPARE / "plasmid_clone2.ab1", "abi").seq))
    shown = [(found["kind"], found["a_start"], found["a_end"]) for found in result["differences"]]
    assert shown == [("replacement", 1500, 1520), ("replacement", 1852, 1872), ("substitution", 2291, 2292)]
    assert result["differences"][0]["alt"] in read


def test_the_report_on_a_genome_has_the_large_events_and_points_to_the_rest(nwtui, tmp_path):
    rng = random.Random(5)
    a = bases(rng, 150_000)
    b = mutated(rng, a[:40_000] + a[43_000:90_000] + reverse_complement(a[90_000:95_000]) + a[95_000:], 0.005)
    words = "diff", write_fasta(tmp_path / "a.fa", [a]), write_fasta(tmp_path / "b.fa", [b])
    report, rows = nwtui(*words).out, nwtui(*words, "--format", "tsv").rows
    assert len(report.splitlines()) < 10 and "3,000 deleted" in report and "inverted, with changes" in report
    assert f"the 2 largest of {len(rows)} differences. --format tsv" in report and len(rows) > 700
