"""What a sample's differences do to the protein of one gene."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from nwtui.analysis.diff.annotation.changes import Change
from nwtui.analysis.diff.annotation.frames import Block, Frames
from nwtui.analysis.diff.annotation.genes import Gene, as_read
from nwtui.analysis.diff.annotation.variants import Variants
from nwtui.analysis.diff.result import Consequence, Difference, Unknown, gravest
from nwtui.core.nucleotides import u_to_t

# For each strand, the byte that a letter of the sample is read as.
_AS_READ = [{code: ord(u_to_t(as_read(code, minus))) for code in "ACGTURYKMSWBDHV"} for minus in (False, True)]
_N = ord("N")
_SMALL_GENOME = 500_000


class Residue(NamedTuple):
    """A change at amino acid `number`, from `old` to `new`: one letter, `-`, or the several that a mixture may be.

    With no `old`, `new` is `fs`, or a colon and the amino acids that are gained after this one.
    """

    old: str
    number: int
    new: str

    def spelt(self, offset: int = 0) -> str:
        site = f"{self.old}{self.number - offset}"
        return "/".join([site + letter for letter in self.new]) if self.old and self.new[1:] else site + self.new


def add_consequences(gene: Gene, changes: list[Change], variants: Variants) -> None:
    """Adds to the `consequences` of each difference in the gene, and to the `protein` of each mixture."""
    letters = bytearray(gene.letters, "ascii", "replace")
    for start, end in variants.unknown.within(*gene.extent):
        for first, last, _ in gene.overlaps(start, end):
            letters[first:last] = b"N" * (last - first)
    mixtures = list(_with_codes(gene, letters, variants)) if variants.codes else []
    snps, codons = _with_snps(gene, letters, variants)
    if gene.fault:
        for difference in [*(change.difference for change in changes), *snps]:
            difference.consequences += (Consequence(gene.name, "codon_unknown"),)
        return
    known = letters.decode()
    blocks = Frames(gene, known, changes, variants).blocks() if changes else []
    in_block: dict[int, Consequence] = {}
    ordered = sorted(codons) if blocks else []
    for block in blocks:
        held = ordered[bisect_left(ordered, block.first) : bisect_left(ordered, block.last)]
        in_block |= _add_block(gene, block, held)
    # The samples of a virus share most of their changes, while a bacterium's would only fill the memory.
    seen = gene.seen if len(variants.record.letters) <= _SMALL_GENOME else {}
    for snp, index in zip(snps, codons, strict=True):
        if index in in_block:
            snp.consequences += (in_block[index],)
            continue
        key = index, known[3 * index : 3 * index + 3]
        if (found := seen.get(key)) is None:
            found = seen[key] = (_of_codon(gene, *key),)
        snp.consequences += found
    for index, stretch in mixtures:
        if not any(block.first <= index < block.last for block in blocks):
            names = _of_codon(gene, index, known[3 * index : 3 * index + 3]).changes
            stretch.protein = list(dict.fromkeys([*stretch.protein, *names]))


def _with_codes(gene: Gene, letters: bytearray, variants: Variants) -> Iterator[tuple[int, Unknown]]:
    """Writes the sample's IUPAC codes into the gene's letters, and yields the codon of each."""
    start, end = gene.extent
    for place, (code, stretch) in variants.codes.items():
        for index, _, minus in gene.overlaps(place, place + 1) if start <= place < end else ():
            letters[index] = _AS_READ[minus][code]
            yield index // 3, stretch


def _with_snps(gene: Gene, letters: bytearray, variants: Variants) -> tuple[list[Difference], list[int]]:
    """Writes the sample's substitutions into the gene's letters, and returns them and the codon of each."""
    snps, codons, positions, size = [], [], variants.positions, len(letters)
    for (start, end, minus), first in gene.parts:
        origin, step, base_of = (first + end - 1, -1, _AS_READ[1]) if minus else (first - start, 1, _AS_READ[0])
        for snp in variants.snps[bisect_left(positions, start) : bisect_left(positions, end)]:
            index = origin + step * snp.a_start
            if 0 <= index < size:
                letters[index] = base_of.get(snp.alt, _N)
                snps.append(snp)
                codons.append(index // 3)
            else:
                snp.consequences += (Consequence(gene.name, "codon_unknown"),)
    return snps, codons


def _of_codon(gene: Gene, index: int, codon: str) -> Consequence:
    """For the sample's three letters in place of the codon of this 0-based index."""
    old, new = gene.readings(gene.letters[3 * index : 3 * index + 3], index), gene.readings(codon, index)
    if len(old) > 1 or (len(new) > 1 and "N" in codon) or "X" in (old, new):
        return _bare(gene.name, "codon_unknown")
    if old == new:
        return _bare(gene.name, "synonymous")
    if len(new) > 1:
        effects = {_effect(gene, Residue(old, index + 1, letter)) for letter in new}
        effect = effects.pop() if len(effects) == 1 else "codon_unknown"
        return consequence(gene, effect, [Residue(old, index + 1, "".join(sorted(new, key=old.__ne__)))])
    number = index + 1
    effect = "missense" if index and "*" not in (old, new) else _effect(gene, Residue(old, number, new))
    held = [f"{name}:{old}{number - first + 1}{new}" for name, first, last in gene.peptides if first <= number <= last]
    return Consequence(gene.name, effect, (f"{gene.name}:{old}{number}{new}",), tuple(held), gene.isoform)


@lru_cache(maxsize=64)
def _bare(name: str, effect: str) -> Consequence:
    return Consequence(name, effect)


def _effect(gene: Gene, residue: Residue) -> str:
    old, number, new = residue
    if old == new:
        return "synonymous"
    if number == 1 and old and gene.starts:
        return "start_lost"
    if "*" in new:
        return "stop_gained"
    if old == "*":
        return "stop_lost"
    return "inframe_deletion" if new == "-" else "missense" if old else "inframe_insertion"


def consequence(gene: Gene, effect: str, residues: list[Residue]) -> Consequence:
    """With the changes named in the gene, and in each mature peptide that holds them."""
    names = tuple([f"{gene.name}:{residue.spelt()}" for residue in residues])
    in_peptides = [
        f"{name}:{residue.spelt(first - 1)}"
        for name, first, last in gene.peptides
        for residue in residues
        if first <= residue.number <= last
    ]
    return Consequence(gene.name, effect, names, tuple(in_peptides), gene.isoform)


def _add_block(gene: Gene, block: Block, codons: list[int]) -> dict[int, Consequence]:
    """Gives the block's changes their consequences, and returns those for substitutions in these of its codons."""
    if block.rows is None:
        shift = consequence(gene, "frameshift", [Residue("", block.loose[0].start // 3 + 1, "fs")])
        # Nothing that lies in the shifted frame has a change of its own.
        behind = Consequence(gene.name, "after_frameshift")
        for change in block.changes:
            change.difference.consequences += (shift if change in block.loose else behind,)
        return dict.fromkeys(codons, behind)
    residues = list(residues_of(*block.rows, block.first))
    whole = consequence(gene, _block_effect(gene, block, residues), residues)
    for change in block.changes:
        change.difference.consequences += (whole,)
    if not block.is_realigned:
        return dict.fromkeys(codons, whole)
    numbers = [residue.number for residue in residues]
    doubt = "codon_unknown" if "X" in "".join(block.rows) else "synonymous"
    own = {codon: residues[bisect_left(numbers, codon + 1) : bisect_right(numbers, codon + 1)] for codon in codons}
    return {codon: consequence(gene, _gravest(gene, held, doubt), held) for codon, held in own.items()}


def residues_of(old_row: str, new_row: str, number: int) -> Iterator[Residue]:
    """The changes in two aligned rows that follow amino acid `number`. An unknown amino acid is no change."""
    gained = ""
    for old, new in zip(old_row, new_row, strict=True):
        if old == "-":
            gained += new
            continue
        if gained:
            yield Residue("", number, f":{gained}")
        number, gained = number + 1, ""
        if old != new and "X" not in (old, new):
            yield Residue(old, number, new)
    if gained:
        yield Residue("", number, f":{gained}")


def _gravest(gene: Gene, residues: Iterable[Residue], otherwise: str) -> str:
    return gravest({_effect(gene, residue) for residue in residues} or {otherwise})


def _block_effect(gene: Gene, block: Block, residues: list[Residue]) -> str:
    assert block.rows is not None
    if block.first == 0 and 3 * block.last == len(gene.letters) and not block.rows[1].strip("-"):
        return "gene_lost"
    effect = _gravest(gene, residues, "codon_unknown" if "X" in "".join(block.rows) else "synonymous")
    if effect == "inframe_deletion" and not (block.moves_start or block.moves_end):
        # An end that has no start or stop codon of its own is lost all the same, unless the frame runs on through it.
        for change in block.changes:
            if change.cut and (len(change.difference.ref) - len(change.difference.alt)) % 3:
                return "start_lost" if change.start == 0 else "stop_lost"
    return effect


def broken_from(gene: Gene, index: int) -> Consequence:
    """For a gene that is parted before the letter of this index, and so loses every codon from there on."""
    first = index // 3
    lost = gene.translate(gene.letters[3 * first :], first)
    return consequence(gene, "gene_lost", [] if gene.fault else list(residues_of(lost, "-" * len(lost), first)))
