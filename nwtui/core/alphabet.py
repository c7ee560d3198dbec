"""Which letters two sequences use, and what kind of sequence that makes them."""

from nwtui.core.nucleotides import NUCLEIC, is_rna

ALPHABETS = ("dna", "rna", "protein", "text")
UNITS = {"dna": "nt", "rna": "nt", "protein": "aa", "text": "letters"}

_BASES = "ACGTUN"
_NUCLEOTIDE_CODES = frozenset(_BASES + "RYKMSWBDHVX")
_CODES_WITH_INOSINE = "".join(_NUCLEOTIDE_CODES) + "I"
_LATIN = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
LATIN_BYTES = _LATIN.encode()
_PROTEIN_CODES = frozenset(_LATIN + "*")
_RARE_IN_PROTEINS = "BJOZ"
# In anything shorter than a primer, I is more likely isoleucine than inosine.
_SHORTEST_WITH_INOSINE = 12

_AMINO_ACIDS = "ALA ARG ASN ASP CYS GLN GLU GLY HIS ILE LEU LYS MET PHE PRO SER THR TRP TYR VAL ASX GLX XAA SEC PYL TER"
THREE_LETTER_CODES = dict(zip(_AMINO_ACIDS.split(), "ARNDCQEGHILKMFPSTWYVBZXUO*", strict=True))


def letters_used(text: str) -> str:
    """The distinct letters, in order. Byte scans keep this far quicker than `set(text)`."""
    if not text.isascii():
        return "".join(sorted(set(text)))
    rest = text.encode().translate(None, b"ACGT")
    if not rest:
        return "".join([base for base in "ACGT" if base in text])
    used = [letter for letter in _LATIN if letter in text]
    if rest.isalpha():
        return "".join(used)
    return "".join(sorted({*used, *rest.translate(None, LATIN_BYTES).decode()}))


def detect_alphabet(a: str, b: str = "", used: tuple[str, str] | None = None) -> str:
    """The alphabet of a pair, or of `a` alone. `used` is `letters_used` of each, if at hand."""
    used_a, used_b = used or (letters_used(a), letters_used(b))
    both = used_a + used_b
    if not both.strip(_BASES) or _mostly_bases(a, b, both):
        return "rna" if is_rna(both) else "dna"
    if _PROTEIN_CODES.issuperset(both):
        rare = sum(a.count(letter) + b.count(letter) for letter in _RARE_IN_PROTEINS if letter in both)
        if 5 * rare < len(a) + len(b):
            return "protein"
    return "text"


def _mostly_bases(a: str, b: str, used: str) -> bool:
    """Over half plain bases among ambiguity codes, or nine tenths of each sequence among anything."""
    if not used.isascii():
        return False
    others_a, others_b = (len(text.encode().translate(None, _BASES.encode())) for text in (a, b))
    if "I" in used and _may_hold_inosine(a, others_a) and _may_hold_inosine(b, others_b):
        used = used.replace("I", "")
    if _NUCLEOTIDE_CODES.issuperset(used):
        return 2 * (others_a + others_b) < len(a) + len(b)
    return 10 * others_a <= len(a) and 10 * others_b <= len(b)


def holds_inosine(letters: str) -> bool:
    """Whether these letters have an I, and pass for DNA or RNA if it is inosine and not isoleucine."""
    if "I" not in letters or letters.strip(_CODES_WITH_INOSINE):
        return False
    return detect_alphabet(letters) in NUCLEIC


def _may_hold_inosine(text: str, others: int) -> bool:
    return "I" not in text or (len(text) >= _SHORTEST_WITH_INOSINE and 2 * others < len(text))


def spells_three_letter_codes(letters: str) -> bool:
    triplets = (letters[start : start + 3].upper() for start in range(0, len(letters), 3))
    return len(letters) >= 9 and all(triplet in THREE_LETTER_CODES for triplet in triplets)
