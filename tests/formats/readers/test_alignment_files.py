"""Alignments written in blocks, whole and cut short."""

import random
import subprocess
from contextlib import suppress
from itertools import chain, product
from textwrap import wrap

import pytest
from Bio.Align import MultipleSeqAlignment
from Bio.Seq import Seq
from Bio.SeqRecord import SeqRecord

from nwtui.core.errors import DataError
from nwtui.core.random_sequences import random_sequence
from nwtui.formats.sequences import parse_text
from tests.support import needs_program

BLOCK_FORMS = {
    "clustal": "CLUSTAL W (1.83)\n\n\nx    AC-GT\ny    ACCGT\n     ** **\n\nx    TA\ny    TA\n     **\n",
    "stockholm": "# STOCKHOLM 1.0\n#=GS x DE first\nx AC.GT\ny ACCGT\n\nx TA\ny TA\n//\n",
    "msf": (
        "!!NA_MULTIPLE_ALIGNMENT 1.0\n\n  pair.msf MSF: 7 Type: N 01/01/26 CompCheck: 1 ..\n\n"
        "  Name: x Len: 7 Check: 1 Weight: 1.00\n  Name: y Len: 7 Check: 1 Weight: 1.00\n\n//\n\n"
        "   1     7\nx  AC.GTTA\ny  ACCGTTA\n\n"
    ),
    "clustal, by Biopython": "Biopython 1.88 multiple sequence alignment\n\n\nx    AC-GTTA\ny    ACCGTTA\n\n",
    "clustal, in groups": "PROBCONS version 1.12 multiple sequence alignment\n\nx  AC-G TTA 6\ny  ACCG TTA 7\n",
    "msf, with no first line": (
        " pair.msf  MSF: 7  Type: N  Check: 0  ..\n\n Name: x oo  Len: 7\n Name: y oo  Len: 7\n\n//\n\n"
        "  x  AC.G TTA\n  y  ACCG TTA\n"
    ),
    "phylip, interleaved": " 2 7\nx         AC-G\ny         ACCG\n\nTTA\nTTA\n",
    "phylip, names above": "2 7\n\nx\nAC-G\nTTA\ny\nACCG\nTTA\n",
    "nexus": (
        "#NEXUS\nBEGIN DATA;\nDIMENSIONS NTAX=2 NCHAR=7;\nFORMAT DATATYPE=DNA INTERLEAVE GAP=-;\n"
        "MATRIX\nx AC-G\ny ACCG\n\nx TTA\ny TTA\n;\nEND;\n"
    ),
    "emboss": (
        f"{'#' * 40}\n# Program: needle\n{'#' * 40}\n\n#{'=' * 39}\n#\n# Aligned_sequences: 2\n# 1: x\n# 2: y\n"
        f"# Length: 7\n#\n#{'=' * 39}\n\n"
        "x                  1 AC-GTTA      6\n                     || ||||\ny                  1 ACCGTTA      7\n\n"
        f"#{'-' * 39}\n"
    ),
}


@pytest.mark.parametrize("form", BLOCK_FORMS)
def test_each_row_is_a_record_and_any_cut_ends_in_a_result_or_our_error(form):
    text = BLOCK_FORMS[form]
    assert [(row.id, row.letters) for row in parse_text(text)[0]] == [("x", "ACGTTA"), ("y", "ACCGTTA")]
    for end in range(len(text)):
        with suppress(DataError):
            assert all(row.letters.isprintable() for row in parse_text(text[:end])[0])


@pytest.mark.parametrize("text", ["CLUSTAL W\n", "CLUSTAL\n ", "CLUSTAL W\n\n\n"])
def test_a_header_with_no_rows(text):
    with pytest.raises(DataError, match="it ends too soon"):
        parse_text(text)


@pytest.mark.parametrize("form", [form for form in BLOCK_FORMS if "clustal" not in form])
def test_a_cut_never_shortens_a_row_in_silence(form):
    """Clustal states no size, so a cut between two of its blocks cannot be seen."""
    text = BLOCK_FORMS[form]
    for end in range(text.index("AC-" if "AC-" in text else "AC."), len(text)):
        with suppress(DataError):
            assert [row.letters for row in parse_text(text[:end])[0]] == ["ACGTTA", "ACCGTTA"]


ROWS = {f"taxon_{number}": random_sequence(70, number) + "--" + random_sequence(61, number + 9) for number in range(3)}


def read_rows(text):
    return {row.id: row.letters for row in parse_text(text)[0]}


@pytest.mark.parametrize("format", ["clustal", "stockholm", "nexus", "phylip", "phylip-sequential", "phylip-relaxed"])
def test_what_biopython_writes(format):
    records = [SeqRecord(Seq(row), name, annotations={"molecule_type": "DNA"}) for name, row in ROWS.items()]
    text = f"{MultipleSeqAlignment(records):{format}}"
    assert read_rows(text) == {name: row.replace("-", "") for name, row in ROWS.items()}


@needs_program("seqret")
@pytest.mark.parametrize("format", ["clustal", "msf", "nexus", "nexusnon", "phylip", "phylipnon", "pir"])
def test_what_emboss_writes(format):
    fasta = "".join(f">{name}\n{row}\n" for name, row in ROWS.items())
    text = subprocess.check_output(["seqret", "-filter", "-osformat", format], input=fasta, text=True)
    assert read_rows(text) == {name: row.replace("-", "") for name, row in ROWS.items()}


def test_names_that_fill_phylips_ten_columns():
    assert read_rows(" 2 6\nE. coli K1GATTAC\nSalmonellaGAT?.C\n") == {"E._coli_K1": "GATTAC", "Salmonella": "GATNAC"}


def test_a_phylip_size_that_looks_like_a_ruler():
    assert len(read_rows("10 20\n" + "".join(f"row{number} {'GATTACAGGC' * 2}\n" for number in range(10)))) == 10


def test_clustal_names_that_were_cut_alike():
    rows = parse_text("CLUSTAL W\n\nsample AC\nsample AG\n\nsample TT\nsample TA\n")[0]
    assert [row.letters for row in rows] == ["ACTT", "AGTA"]


def test_nexus_marks():
    matrix = "'Mus m.' GATTACA [a [nested]; comment]\nrat .{AG}.?.\n.T\n"
    taxa = "#nexus\nbegin taxa; dimensions ntax=2; end;\n"
    text = f"{taxa}begin characters; dimensions nchar = 7;\nformat matchchar=.;\nmatrix\n{matrix};\nend;"
    assert read_rows(text) == {"Mus_m.": "GATTACA", "rat": "GRTNACT"}
    with pytest.raises(DataError, match="no matrix of DNA"):
        parse_text("#NEXUS\nbegin trees; tree t = (a,b); end;")


@pytest.mark.parametrize(
    "names", [("Chaffinchs", "Wolverines", "Nightjar_1"), ("HEMIPTERAN", "GASTERALES", "PASSERINES")]
)
@pytest.mark.parametrize("letters", ["ACGT", "ACDEFGHIKLMNPQRSTVWY"])
@pytest.mark.parametrize("interleaved", [False, True])
def test_phylip_names_as_long_as_a_group(names, letters, interleaved):
    rng = random.Random(1)
    for length, width, gap in product((65, 95, 110, 170), (50, 60), ("", " ")):
        ancestor = rng.choices(letters, k=length)
        rows = {name: "".join(rng.choice(letters) if rng.random() < 0.2 else one for one in ancestor) for name in names}
        lines = [[name + gap + row[:50], *wrap(row[50:], width)] for name, row in rows.items()]
        text = "\n".join(chain(*(zip(*lines, strict=True) if interleaved else lines)))
        assert read_rows(f"3 {length}\n{text}\n") == rows


def test_an_underscore_in_a_nexus_name_is_a_space():
    text = BLOCK_FORMS["nexus"].replace("x AC-G", "'Mus m' AC-G").replace("x TTA", "Mus_m TTA")
    assert read_rows(text) == {"Mus_m": "ACGTTA", "y": "ACCGTTA"}
