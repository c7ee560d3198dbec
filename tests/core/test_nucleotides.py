"""The facts about bases, against Biopython."""

from Bio import Seq
from Bio.Data.IUPACData import ambiguous_dna_letters, ambiguous_rna_letters

from nwtui.core.nucleotides import reverse_complement, u_to_t


def test_the_reverse_complement_of_every_code():
    assert reverse_complement(ambiguous_dna_letters) == Seq.reverse_complement(ambiguous_dna_letters)
    assert reverse_complement(ambiguous_rna_letters) == Seq.reverse_complement_rna(ambiguous_rna_letters)


def test_selenocysteine_is_no_uracil():
    assert [u_to_t("ACGU", alphabet) for alphabet in ("rna", "protein", "text")] == ["ACGT", "ACGU", "ACGU"]
