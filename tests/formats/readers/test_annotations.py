"""Qualities, topology and features come with a sequence, and damage to them harms nothing else."""

import io
import pickle
import re

import pytest
from Bio import SeqIO
from Bio.Seq import Seq
from Bio.SeqFeature import SeqFeature, SimpleLocation
from Bio.SeqRecord import SeqRecord

from nwtui.core.errors import DataError
from nwtui.core.features import Feature, Segment
from nwtui.core.random_sequences import random_sequence
from nwtui.formats.readers.annotated.seq_record import from_seq_record
from nwtui.formats.readers.sequences.fasta_fastq_bulk import tidy_runs
from nwtui.formats.sequences import Pick, read_records, read_sequence
from tests.formats.readers.binary_files import snapgene, trace
from tests.support import DATA, needs_data

LETTERS = random_sequence(90, 3)
FEATURES = (
    Feature("CDS", "abcA", (Segment(3, 12), Segment(20, 31)), 2, 11),
    Feature("CDS", "tag_2", (Segment(50, 60, True), Segment(35, 40, True))),
    Feature("promoter", "my promoter", (Segment(0, 2, True), Segment(80, 90, True))),
)
GFF3 = (
    "##gff-version 3\n"
    "pX.1\t.\tregion\t1\t90\t.\t+\t.\tID=r;Is_circular=true\n"
    "pX.1\t.\tgene\t4\t31\t.\t+\t.\tID=g;Name=abcA\n"
    "pX.1\t.\tmRNA\t4\t31\t.\t+\t.\tID=t;Parent=g\n"
    "pX.1\t.\tCDS\t21\t31\t.\t+\t2\tID=c2;Parent=t;transl_table=11\n"
    "pX.1\t.\tCDS\t4\t12\t.\t+\t1\tID=c1;Parent=t;transl_table=11\n"
    "pX.1\t.\tCDS\t36\t40\t.\t-\t2\tID=d;Name=XP_1;protein_id=XP_1;locus_tag=tag_2\n"
    "pX.1\t.\tCDS\t51\t60\t.\t-\t0\tID=d;Name=XP_1;protein_id=XP_1;locus_tag=tag_2\n"
    "pX.1\t.\tpromoter\t81\t92\t.\t-\t.\tName=my%20promoter\n"
)
SNAPGENE_FEATURES = (
    '<Feature name="A" type="CDS"><Segment range="4-12"/><Segment range="13-20" type="gap"/><Segment range="21-31"/>'
    '<Q name="gene"><V text="abcA"/></Q><Q name="codon_start"><V int="2"/></Q><Q name="transl_table"><V int="11"/></Q>'
    '</Feature><Feature name="tag_2" type="CDS" directionality="2"><Segment range="36-40"/><Segment range="51-60"/>'
    '</Feature><Feature name="my promoter" type="promoter" directionality="2"><Segment range="81-2"/></Feature>'
)


def seq_record():
    def location(*spans, strand):
        first, second = (SimpleLocation(*span, strand) for span in spans)
        return first + second

    first = {"product": ["x"], "gene": ["abcA"], "codon_start": [2], "transl_table": [11]}
    second = {"product": ["y"], "locus_tag": ["tag_2"], "note": ["a " * 25 + "ORIGIN of it " + "/gene=no " * 9]}
    features = [
        SeqFeature(SimpleLocation(0, 90), "source"),
        SeqFeature(location((3, 12), (20, 31), strand=1), "CDS", qualifiers=first),
        SeqFeature(location((50, 60), (35, 40), strand=-1), "CDS", qualifiers=second),
        SeqFeature(location((0, 2), (80, 90), strand=-1), "promoter", qualifiers={"label": ["my promoter"]}),
    ]
    annotations = {"molecule_type": "DNA", "topology": "circular"}
    return SeqRecord(Seq(LETTERS), "pX.1", "pX", features=features, annotations=annotations)


ANNOTATED = {
    "genbank": seq_record().format("genbank"),
    "embl": seq_record().format("embl"),
    "gff3": f"{GFF3}##FASTA\n>pX.1\n{LETTERS}\n",
    "snapgene": snapgene(LETTERS.lower(), SNAPGENE_FEATURES),
}


def leaves(sequence):
    return tuple(Feature(*feature[:5]) for feature in sequence.features if feature.kind not in ("gene", "mRNA"))


@pytest.mark.parametrize("format", ANNOTATED)
def test_every_format_gives_the_same_features(saved, format):
    sequence, notices = read_sequence(saved(ANNOTATED[format], "pX.1.map"), pick=Pick(stretch="11-40"))
    sequence = pickle.loads(pickle.dumps(sequence.reverse_complement())).reverse_complement()
    assert (sequence.id, sequence.letters, sequence.circular, notices) == ("pX.1", LETTERS[10:40], True, [])
    assert leaves(sequence) == FEATURES


def test_a_record_of_biopython():
    record = seq_record()
    record.letter_annotations["phred_quality"] = list(range(90))
    sequence = from_seq_record(record, "A")
    assert (sequence.id, sequence.letters, sequence.circular, leaves(sequence)) == ("pX.1", LETTERS, True, FEATURES)
    assert sequence.qualities == bytes(range(90))
    assert [from_seq_record(value, "B").id for value in (SeqRecord(Seq("AC")), "AC")] == ["B", "B"]


@pytest.mark.parametrize(
    ("format", "right", "wrong", "complaint"),
    [
        ("genbank", "join(4..12,21..31)", "join(4..12,21..", r"line \d+: the CDS at 'join\(4..12,21..' is left out"),
        ("genbank", "21..31", "21..310", "outside the record's 90 letters"),
        ("genbank", '"abcA"', '"abcA', "no closing quote"),
        ("embl", "codon_start=2", "codon_start=x", "codon_start"),
        ("gff3", "\t21\t31", "\t21", "line 5: .* nine columns"),
    ],
)
def test_a_damaged_feature_is_skipped_alone(saved, format, right, wrong, complaint):
    sequence, notices = read_sequence(saved(ANNOTATED[format].replace(right, wrong)))
    assert (sequence.letters, notices, leaves(sequence)[-2:]) == (LETTERS, [], FEATURES[1:])
    (skipped,) = sequence.annotation.skipped
    assert re.search(complaint, skipped.message)


def test_damage_to_all_features_stops_only_those_who_ask(saved):
    sequence, notices = read_sequence(saved(ANNOTATED["snapgene"].replace(b'"4-12"/>', b'"4-12" >')))
    assert (sequence.letters, notices) == (LETTERS, [])
    with pytest.raises(DataError, match="features of this SnapGene file are damaged"):
        leaves(sequence)


def test_a_qualifier_line_may_start_with_origin(saved):
    assert " ORIGIN of it" in ANNOTATED["genbank"].replace("\n", "")
    text = ANNOTATED["genbank"].replace('/product="y"', '/product="at the\n' + " " * 21 + 'ORIGIN"')
    assert read_sequence(saved(text))[0].letters == LETTERS


def test_qualities_of_fastq_follow_their_letters(saved):
    sequence, _ = read_sequence(saved("@r\nAC-\nGTA\n+\n!#$\n5?~\n"), pick=Pick(stretch="2-"))
    assert (sequence.letters, list(sequence.qualities)) == ("CGTA", [2, 20, 30, 93])
    assert list(sequence.reverse_complement().qualities) == [93, 30, 20, 2]


def test_wrapped_qualities_may_start_like_a_header(saved):
    records = read_records(saved("@a\nGATTAC\n+\n555\n@55\n@b\nGA\n+\n@@\n"))
    assert [(one.id, list(one.qualities)) for one in records] == [("a", [20, 20, 20, 31, 20, 20]), ("b", [31, 31])]


@pytest.mark.parametrize(
    ("remark", "circular"),
    [
        ("depth=1.0x circular=true", True),
        ("[topology=circular]", True),
        ("circular=false", False),
        ("circular RNA", False),
    ],
)
def test_a_fasta_header_may_state_the_topology(saved, remark, circular):
    text = f">1 {remark}\nGATTACA\n"
    assert read_sequence(saved(text))[0].circular is next(tidy_runs([text]))[0].circular is circular


def test_qualities_in_bulk():
    (run,) = tidy_runs(["@a\nAC\n+\n#I\n@b\nGT\n+\nI\x7f\n"])
    assert (run.quality_lines, run[0].qualities, run[1].qualities) == (["#I", ""], bytes([2, 40]), None)


def test_a_trace_is_named_after_its_file(saved):
    data = trace("NGATTACA", range(1, 9))
    assert SeqIO.read(io.BytesIO(data), "abi").seq == "NGATTACA"
    sequence, _ = read_sequence(saved(data, "clone 3.ab1"))
    assert (sequence.id, sequence.description, sequence.letters) == ("clone_3", "order 77", "NGATTACA")
    assert sequence.qualities == bytes(range(1, 9))


@pytest.mark.parametrize("data", [trace("GATTACA", range(7)), snapgene("GATTACA")[:-1]], ids=["trace", "snapgene"])
def test_a_cut_binary_file_is_refused(saved, data):
    # A SnapGene file that ends right after its letters cannot be told from one with no features.
    for end in set(range(14, len(data))) - {32}:
        with pytest.raises(DataError, match=r"cut short|no sequence"):
            read_sequence(saved(data[:end]))


@needs_data
@pytest.mark.parametrize(
    ("name", "format"),
    [("plasmid.gb", "gb"), ("sars_cov_2.gb", "gb"), ("pFA-KanMX4.dna", "snapgene"), ("plasmid_clone1.ab1", "abi")],
)
def test_real_files_agree_with_biopython(name, format):
    ours, theirs = read_sequence(str(DATA / "compare" / name))[0], SeqIO.read(DATA / "compare" / name, format)
    assert ours.letters == theirs.seq.upper()
    assert list(ours.qualities or []) == theirs.letter_annotations.get("phred_quality", [])
    assert ours.circular == (theirs.annotations.get("topology") == "circular")
    assert [list(feature.segments) for feature in ours.features] == [
        [(part.start, part.end, part.strand == -1) for part in feature.location.parts]
        for feature in theirs.features
        if feature.type != "source"
    ]
