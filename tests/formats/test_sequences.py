"""Every ordinary form of a sequence reads as the clean one, and what is not a sequence is refused."""

import bz2
import gzip
import io
import lzma
import zipfile

import pytest
from Bio import SeqIO
from xopen import xopen

from nwtui.core.errors import DataError
from nwtui.formats.readers import source
from nwtui.formats.sequences import BadRecord, parse_text, read_records, read_sequence
from tests.support import DATA, needs_data

DNA = "GATTACAGGCTTAACCGTAGCATGCA"
PROTEIN = "MVLSPADKTNVKAAWGKVGAHAGEYGAEALERMFLSFPTTKTYFPHF"
FASTA = ">x1 café\nGATTACAGGCTTA\nACCGTAGCATGCA\n"
NUMBERED = "        1 gattacaggc ttaaccgtag\n       21 catgca\n"
GENBANK = f"LOCUS       X1  26 bp  DNA\nDEFINITION  A long\n            name.\nVERSION     X1.2\nORIGIN\n{NUMBERED}//\n"
EMBL = (
    "ID   X1; SV 2; linear; DNA; 26 BP.\nDE   A long\nDE   name\n"
    "SQ   Sequence 26 BP;\n     gattacaggc ttaaccgtag catgca     26\n//\n"
)
FASTQ = f"@x1 café\n{DNA[:13]}\n{DNA[13:]}\n+\n@{'I' * 12}\n+{'I' * 12}\n"

SILENT_FORMS = {
    "fasta": FASTA,
    "no final line end": FASTA.rstrip(),
    "comments": "; made by hand\n>x\n;note\nGATTACAGGCTTA\n# more\nACCGTAGCATGCA\n",
    "blank lines": "\n\n>x\n\nGATTACAGGCTTA\n\n\nACCGTAGCATGCA\n\n",
    "numbered": ">x\n" + NUMBERED,
    "indented": "  >x\n  GATTACAGGCTTA\n\tACCGTAGCATGCA",
    "from a spreadsheet": '">x, y"\nGATTACAGGCTTA,,\n"ACCGTAGCATGCA"\n',
    "coloured": ">x\nGATT\x1b[01;31m\x1b[KACAGG\x1b[m\x1b[KCTTAACCGTAGCATGCA\n",
    "invisible": ">x\nGATT\u200bACA\u00a0GGC\u00adTTA\u2028ACCGT\ufeffAGC\u2009ATGCA\n\x1a",
    "fastq": FASTQ,
    "genbank": GENBANK,
    "genbank, pasted": "Go to:\n" + GENBANK.replace("       ", " ").removesuffix("//\n"),
    "embl": EMBL,
    "bare": DNA.lower(),
    "bare, wrapped": f"{DNA[:10]}\n{DNA[10:20]}\n{DNA[20:]}\n",
    "bare, origin": f"ORIGIN\n{NUMBERED}//",
    "bare, ruler": "        10         20\nGATTACAGGC TTAACCGTAG\nCATGCA",
    "bare, oligo": "5′-GAT TAC AGG CTT AAC CGT AGC ATG CA–3′",
    "bare, quoted": f"“{DNA}”",
    "bare, mixed case": "GATTAca ggcTTAACCGTA Gcatgca",
    "bare, fenced": f"```\n{DNA}\n```",
}
NOTED_FORMS = {
    f"Dear Ann, here it is:\n\n{FASTA}": "text before the first",
    ">x\nGATTACA--GGCTT..AACC~GTAGCATGCA": "gaps",
    f">x\n{DNA}*\n": "final '*'",
    f">DL;x\nwhat it is\n{DNA}*\n": "final '*'",
    f"{FASTA}>x2\nAC\n": "first of several records, x1",
    f"1{DNA}26": "digits",
    f"{DNA[:13]}\n{DNA[13:]}\n": "joined its lines",
}
REFUSED = {
    f"Human insulin gene\n{DNA}\n{DNA}": "line 1: the text has 'Human insulin gene', which reads as words",
    f"seq1\n{DNA}\n{DNA}": "line 1: the text has 'seq1'",
    f"human\n{DNA}\n{DNA}": "reads as words",
    f"HBA\n{PROTEIN}": "reads as words",
    f"hemoglobin alpha\n{PROTEIN}\n{PROTEIN}": "reads as words",
    f"{DNA}\nlength 26 bp": "line 2",
    f"{DNA}\n" * 99 + "Page 2\n" + f"{DNA}\n" * 99: "line 100",
    f">x complete\ngenome\n{DNA}\n{DNA}": "line 2: record x has 'genome'",
    f">x\n{PROTEIN}\nsecond one here\n{PROTEIN}": "line 3",
    f"{PROTEIN}\nlength 47 aa": "line 2",
    "404 Not Found": "reads as words",
    "1 2 3\n": "holds no letters",
    f">x\n{DNA}>y\n{DNA}": "line 2: record x has '>' in column 27",
    ">x\nACGT\n\nAC0T\n": "line 4: record x has '0' in column 3",
    f">x\n{DNA}\u0421{DNA}": r"U\+0421",
    f"3'-{DNA}-5'": "from 3' to 5'",
    f"ORIGIN\n{NUMBERED}//\nORIGIN\n{NUMBERED}//": "line 4",
    ">x\n": "has no letters",
    " \n\n": "is empty",
    f"<!DOCTYPE html>\n<pre>\n{FASTA}</pre>": "web page",
    "{\\rtf1\\ansi ACGT}": "rich text",
    "%PDF-1.7": "PDF",
    '{"error": "not found"}': "JSON",
    "@HD\tVN:1.6\n": "SAM file",
    f"\x01\x02\x03\x04\n{FASTA}": "binary",
    ">x\nAC\0GT": "binary",
    GENBANK[: GENBANK.index("       21")]: "line 1: record X1.2 has 20 letters, but its first line states 26",
    GENBANK.replace("catgca", "cat?ca"): "line 7: record X1.2 has '\\?' in column 14",
    "LOCUS X1 9 bp\nCONTIG join(A:1..9)\n//": "only a list of contigs",
    "@r\nACGT\n+\nIII\n@s\nA\n+\nI\n": "line 1: record r has 4 letters but 3 quality values",
    "@r\nACGT\n": "cut short",
    "CLUSTAL W\n\na AC\nb\n": "clustal format",
}


def zstd(data):
    buffer = io.BytesIO()
    with xopen(buffer, "wb", format="zst", threads=0) as stream:
        stream.write(data)
    return buffer.getvalue()


def gzip_in_members(data):
    return gzip.compress(data[:9]) + gzip.compress(data[9:])


COMPRESSORS = [gzip.compress, gzip_in_members, bz2.compress, lzma.compress, zstd]


@pytest.mark.parametrize("form", SILENT_FORMS)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_layout_makes_no_difference(saved, form, line_end):
    text = SILENT_FORMS[form].replace("\n", line_end)
    sequence, notices = read_sequence(saved(text))
    assert (sequence.letters, notices) == (DNA, [])
    assert parse_text(text) == ([sequence], [])


@pytest.mark.parametrize("text", NOTED_FORMS)
def test_what_is_dropped_or_chosen_is_noted(saved, text):
    sequence, (notice,) = read_sequence(saved(text))
    assert sequence.letters == DNA
    assert NOTED_FORMS[text] in notice


@pytest.mark.parametrize("text", REFUSED, ids=range(len(REFUSED)))
def test_refusals_name_the_cause(saved, text):
    with pytest.raises(DataError, match=REFUSED[text]):
        read_sequence(saved(text))


@pytest.mark.parametrize(
    "text",
    [
        "kitten",
        "Kitten",
        "MVLSPADKTN VKAAWGKVGA HAGEY",
        ">p\nmvlspadktn VKAAWGKVGA\nHAGEYGAEAL ERMF",
        ">p\nMVLSPADKTNVKAAWGKVGAHAGEY\nGAGAGAGTGAGAGAGNGA*",
        ">p\n--mvl-spadk--tnv\nKAAWGKVGAHAGEYGA",
        "MV------------------LSPADKTNVK\nAAWGKVGAHAGEYGAEALERMFLSFPTTKT\nYF",
        "MVLSPADKTNVKAAWGKVGA\nHAGEYGAEALERMFLSFPTT\nKTyfphf",
        "ATG NNK NNK RYW GCT GCA TAA",
        "MVLSPADKTNVKAAWGKVGAhageygaealermflsfptt",
    ],
)
def test_unusual_sequences_are_not_taken_for_words(saved, text):
    letters = "".join(filter(str.isalpha, text.removeprefix(">p"))).upper()
    assert read_sequence(saved(text))[0].letters == letters


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(saved, encoding):
    sequence, notices = read_sequence(saved(FASTA.replace("TTA\n", "TTA\u00a0\r\n").encode(encoding)))
    assert (sequence.id, sequence.description, sequence.letters, notices) == ("x1", "café", DNA, [])


def test_another_code_page_is_noted(saved):
    sequence, (notice,) = read_sequence(saved(f">праймер\n{DNA}".encode("cp1251")))
    assert sequence.letters == DNA
    assert "read as Windows-1252" in notice


@pytest.mark.parametrize("compress", COMPRESSORS)
def test_compression(saved, compress):
    packed = compress(FASTA.encode("utf-16"))
    assert read_sequence(saved(packed))[0].letters == DNA
    with pytest.raises(DataError, match="damaged or cut short"):
        read_sequence(saved(packed[:-10]))


def test_archives_are_named(saved):
    with zipfile.ZipFile(saved(b""), "w") as archive:
        archive.writestr("a.fa", FASTA)
    with pytest.raises(DataError, match="ZIP archive"):
        read_sequence("input")


@pytest.mark.parametrize(
    ("text", "title"), [(GENBANK, ("X1.2", "A long name")), (EMBL, ("X1.2", "A long name")), (DNA, ("B", ""))]
)
def test_names(saved, text, title):
    sequence, _ = read_sequence(saved(text), "B")
    assert (sequence.id, sequence.description) == title


def test_names_hold_no_control_characters(saved):
    sequence, _ = read_sequence(saved(">a\x1b]0;x\x07\x9b b\x08\tc\nAC"))
    assert (sequence.id + sequence.description).isprintable()


def test_symbols(saved):
    assert read_sequence(saved("0110 1\n"), symbols="01")[0].letters == "01101"
    assert read_sequence(saved("To be, or not?*"), symbols=None)[0].letters == "TOBE,ORNOT?*"


@pytest.mark.parametrize("size", [1, 2, 3, 7, 64])
@pytest.mark.parametrize("record", [FASTA, " " + FASTA, FASTQ, GENBANK, EMBL])
def test_records_may_straddle_blocks(saved, monkeypatch, size, record):
    path = saved((record * 30 + record.replace("GCA\n", "G?A\n").replace("gca", "g?a")).replace("\n", "\r\n"))
    whole = list(read_records(path))
    monkeypatch.setattr(source, "BLOCK_BYTES", size)
    monkeypatch.setattr("nwtui.formats.readers.detect.HEAD_CHARACTERS", 100)
    assert list(read_records(path)) == whole
    assert [one.letters for one in whole[:-1]] == [DNA] * 30
    assert whole[-1].number == 31


def test_a_stream_names_bad_records_and_goes_on(saved):
    notices = []
    path = saved(">a\nAC\n>b\nA!\n>\nG-T\n>d\n>e\nT-T\n")
    records = list(read_records(path, notify=notices.append))
    assert records.pop(1) == BadRecord(
        "b",
        2,
        "input, line 4: record b has '!' in column 2, which is not a sequence letter"
        " (--alphabet text allows any symbol)",
    )
    assert [(one.id, one.letters) for one in records] == [("a", "AC"), ("A_3", "GT"), ("d", ""), ("e", "TT")]
    assert notices == ["input: removed the gaps of an earlier alignment (first in record 3)"]


def test_a_record_over_the_limit_can_be_passed_over(saved, monkeypatch):
    monkeypatch.setattr("nwtui.formats.readers.entry.MAX_CHARACTERS", 1000)
    monkeypatch.setattr(source, "BLOCK_BYTES", 100)
    long, short, bad = read_records(saved(">long\n" + "ACGT\n" * 3000 + ">short\nAC\n>bad\n!"))
    assert "record long is too long" in long.message
    assert short.letters == "AC"
    assert "line 3005" in bad.message


@needs_data
def test_real_files_read_as_biopython_reads_them():
    parsers = {"fasta": "fasta-pearson", "fastq": "fastq", "genbank": "genbank", "embl": "embl", "uniprot": "swiss"}
    paths = sorted(path for path in (DATA / "formats").iterdir() if "NT_019265" not in path.name)
    assert len(paths) > 10
    for path in paths:
        with xopen(path, threads=0) as stream:
            theirs = list(SeqIO.parse(io.StringIO(stream.read()), parsers[path.name.partition("_")[0]]))
        expected = [(one.id, str(one.seq).upper().replace("-", "").removesuffix("*")) for one in theirs]
        assert [(one.id, one.letters) for one in read_records(str(path))] == expected, path.name
