"""What a sample's differences do to the proteins of the reference's coding features."""

from collections.abc import Iterator
from typing import NamedTuple

from nwtui.analysis.diff.genes import Gene, reverse_complement
from nwtui.analysis.diff.model import Difference
from nwtui.analysis.diff.search import common_prefix
from nwtui.analysis.diff.stretches import Stretches, pieces_of

# A shift of frame that is undone within this many bases is spelt out as amino acids.
_SHORT_SHIFT = 30


class _Change(NamedTuple):
    """`new` stands for `gene.letters[start:end]`."""

    start: int
    end: int
    new: str
    difference: Difference

    @property
    def shift(self) -> int:
        return len(self.new) - (self.end - self.start)


def add_protein_changes(gene: Gene, found: list[tuple[Difference, int]], unknown: Stretches, length: int) -> None:
    """`found` has each difference in the gene with its slack, and `length` is the record's."""
    changes = [change for difference, slack in found for change in _in_gene(gene, difference, slack, length)]
    changes.sort(key=lambda change: change[:2])
    for group in _groups(changes):
        shifting = [change for change in group if change.shift % 3]
        restored = sum(change.shift for change in shifting) % 3 == 0
        if shifting and not (restored and shifting[-1].start - shifting[0].end <= _SHORT_SHIFT):
            # Nothing that lies in the shifted frame has a change of its own.
            names, group = [f"{shifting[0].start // 3 + 1}fs"], shifting
        else:
            names = list(_amino_acid_changes(gene, group, unknown))
        for change in group:
            protein = change.difference.protein
            protein[:] = dict.fromkeys([*protein, *(f"{gene.name}:{name}" for name in names)])


def _in_gene(gene: Gene, difference: Difference, slack: int, length: int) -> Iterator[_Change]:
    start, size, alt = difference.a_start, len(difference.ref), difference.alt.replace("U", "T")
    # A gap in a repeat at the gene's edge may as well lie outside, and then the gene is whole.
    if not size:
        places = [_insertion_point(gene, place % length, length) for place in (start, start + slack)]
        if places[0] and places[1]:
            index, minus = places[0]
            yield _Change(index, index, reverse_complement(alt) if minus else alt, difference)
        return
    if slack and not _overlaps(gene, (start + slack) % length, size, length):
        return
    overlaps = _overlaps(gene, start, size, length)
    inside = sum(last - first for first, last, _ in overlaps) >= size
    for number, (first, last, minus) in enumerate(overlaps):
        if len(alt) == size:
            offset = (gene.place(last - 1 if minus else first) - start) % length
            new = alt[offset : offset + last - first]
        elif inside:
            new = alt if number == 0 else ""
        else:
            new = ""
        if len(alt) != size and not inside:
            # With an end of the gene gone there is no frame to shift, and a broken codon is lost.
            first, last = first - first % 3 * (last == len(gene.letters)), last + -last % 3 * (first == 0)
        yield _Change(first, last, reverse_complement(new) if minus else new, difference)


def _overlaps(gene: Gene, start: int, size: int, length: int) -> list[tuple[int, int, bool]]:
    return sorted(overlap for piece in pieces_of(start, size, length) for overlap in gene.overlaps(*piece))


def _insertion_point(gene: Gene, place: int, length: int) -> tuple[int, bool] | None:
    """The index in the gene, if it reads straight across this point, and whether it does so on the minus strand."""
    for before, _, minus in gene.overlaps((place - 1) % length, (place - 1) % length + 1):
        for after, _, _ in gene.overlaps(place, place + 1):
            if after - before == (-1 if minus else 1):
                return max(before, after), minus
    return None


def _groups(changes: list[_Change]) -> Iterator[list[_Change]]:
    """Changes go together if they share a codon, or while the frame is shifted."""
    group: list[_Change] = []
    shift = 0
    for change in changes:
        if group and shift % 3 == 0 and change.start // 3 >= (group[-1].end + 2) // 3:
            yield group
            group = []
        group.append(change)
        shift += change.shift
    if group:
        yield group


def _amino_acid_changes(gene: Gene, group: list[_Change], unknown: Stretches) -> Iterator[str]:
    def unchanged(start: int, end: int) -> str:
        places = ((index, gene.place(index)) for index in range(start, end))
        return "".join(["N" if unknown.within(place, place + 1) else gene.letters[index] for index, place in places])

    codon = group[0].start // 3
    end = max(change.end + -change.end % 3 for change in group)
    letters, done = "", 3 * codon
    for change in group:
        letters += unchanged(done, change.start) + change.new
        done = change.end
    old = gene.translate(gene.letters[3 * codon : end], codon)
    new = gene.translate(letters + unchanged(done, end), codon)

    same = common_prefix(old, new)
    old, new, codon = old[same:], new[same:], codon + same
    same = common_prefix(old[::-1], new[::-1])
    old, new = old[: len(old) - same], new[: len(new) - same]
    # As Nextclade has it, the lost amino acids come first and the gained ones last.
    paired = new[: len(old)].rjust(len(old), "-")
    if len(old) != len(new) and "X" in new[: len(old)]:
        return
    for number, (before, after) in enumerate(zip(old, paired, strict=True), codon + 1):
        if before != after and "X" not in (before, after):
            yield f"{before}{number}{after}"
    if len(new) > len(old):
        yield f"{codon + len(old)}:{new[len(old) :]}"
