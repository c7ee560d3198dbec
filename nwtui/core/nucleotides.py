"""The facts about DNA and RNA that every layer needs. The IUPAC codes and their scores are in `ambiguity.py`."""

# The alphabets whose letters are bases, and which therefore have two strands.
NUCLEIC = ("dna", "rna")
# The letter that stands for any other. Text has none.
WILDCARD_OF = {"dna": "N", "rna": "N", "protein": "X"}

_DNA_COMPLEMENT = str.maketrans("ACGTURYKMBVDH", "TGCAAYRMKVBHD")
_RNA_COMPLEMENT = str.maketrans("ACGURYKMBVDH", "UGCAYRMKVBHD")


def is_rna(letters: str) -> bool:
    """Whether upper-case bases hold U and no T."""
    return "U" in letters and "T" not in letters


def is_dna(letters: str) -> bool:
    """Whether upper-case bases hold T and no U."""
    return "T" in letters and "U" not in letters


def reverse_complement(letters: str) -> str:
    """The other strand of upper-case bases and IUPAC codes. It is RNA if they are; other letters stay as they are."""
    return letters.translate(_RNA_COMPLEMENT if is_rna(letters) else _DNA_COMPLEMENT)[::-1]


def u_to_t(letters: str, alphabet: str = "dna") -> str:
    """Upper-case letters with T for U, so that RNA compares equal to DNA. A protein's U (selenocysteine) stays."""
    return letters.replace("U", "T") if alphabet in NUCLEIC else letters
