"""What a sample's differences do to the proteins of the reference's coding features."""

from collections.abc import Iterator
from typing import NamedTuple

from nwtui.analysis.diff.annotation.genes import Gene
from nwtui.analysis.diff.intervals import Intervals, pieces_of
from nwtui.analysis.diff.letters import common_prefix
from nwtui.analysis.diff.result import Difference
from nwtui.core.nucleotides import reverse_complement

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


def add_protein_changes(gene: Gene, found: list[tuple[Difference, int]], unknown: Intervals, length: int) -> None:
    """`found` has each difference in the gene with its shift_range, and `length` is the record's."""
    changes = [
        change for difference, shift_range in found for change in _in_gene(gene, difference, shift_range, length)
    ]
    changes.sort(key=lambda change: change[:2])
    known = gene.letters
    for first, last, _ in (overlap for stretch in unknown.within(*gene.extent) for overlap in gene.overlaps(*stretch)):
        known = known[:first] + "N" * (last - first) + known[last:]
    for group in _groups(changes):
        shifting = [change for change in group if change.shift % 3]
        if shifting and not _is_soon_undone(shifting):
            # Nothing that lies in the shifted frame has a change of its own.
            names, group = [f"{gene.name}:{shifting[0].start // 3 + 1}fs"], shifting
        else:
            names = [f"{gene.name}:{name}" for name in _amino_acid_changes(gene, group, known)]
        for change in group:
            # Two features may share a name and a frame, as a polyprotein's short and long forms do.
            earlier = change.difference.protein
            change.difference.protein = list(dict.fromkeys(earlier + names)) if earlier else names.copy()


def _in_gene(gene: Gene, difference: Difference, shift_range: int, length: int) -> Iterator[_Change]:
    start, size, alt = difference.a_start, len(difference.ref), difference.alt.replace("U", "T")
    if difference.kind == "inversion" and _is_turned_whole(gene, difference, length):
        return
    if size == len(alt):
        for first, last, minus in _overlaps(gene, start, size, length):
            offset = (gene.place(last - 1 if minus else first) - start) % length
            yield _Change(first, last, _as_read(alt[offset : offset + last - first], minus), difference)
    elif size:
        yield from _resized(gene, difference, alt, shift_range, length)
    else:
        # A gap in a repeat at the gene's edge may as well lie outside, and then the gene is whole.
        leftmost, rightmost = (_insertion_point(gene, place % length, length) for place in (start, start + shift_range))
        if leftmost and rightmost:
            index, minus = leftmost
            yield _Change(index, index, _as_read(alt, minus), difference)


def _is_turned_whole(gene: Gene, inversion: Difference, length: int) -> bool:
    """Such a gene reads as before, from the other strand."""
    ref, turned = inversion.ref.replace("U", "T"), reverse_complement(inversion.alt).replace("U", "T")
    pieces = [((start - inversion.a_start) % length, end - start) for start, end, _ in gene.feature.segments]
    return all(first + size <= len(ref) and ref[first : first + size] in turned for first, size in pieces)


def _resized(gene: Gene, difference: Difference, alt: str, shift_range: int, length: int) -> Iterator[_Change]:
    """For a deletion, or a replacement by more or fewer letters."""
    size = len(difference.ref)

    def is_inside(overlaps: list[tuple[int, int, bool]]) -> bool:
        return sum(last - first for first, last, _ in overlaps) >= size

    overlaps, rightmost = (
        _overlaps(gene, (difference.a_start + shift) % length, size, length) for shift in (0, shift_range)
    )
    if not rightmost or (is_inside(rightmost) and not is_inside(overlaps)):
        overlaps = rightmost
    for number, (first, last, minus) in enumerate(overlaps):
        if is_inside(overlaps):
            yield _Change(first, last, _as_read(alt, minus) if number == 0 else "", difference)
        elif first == 0 or last == len(gene.letters):
            # With an end of the gene gone there is no frame to shift, and a broken codon is lost.
            yield _Change(first - first % 3, last + -last % 3, "", difference)
        else:
            yield _Change(first, last, "", difference)


def _as_read(letters: str, minus: bool) -> str:
    return reverse_complement(letters) if minus else letters


def _overlaps(gene: Gene, start: int, size: int, length: int) -> list[tuple[int, int, bool]]:
    return sorted([overlap for piece in pieces_of(start, size, length) for overlap in gene.overlaps(*piece)])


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


def _is_soon_undone(shifting: list[_Change]) -> bool:
    return sum(change.shift for change in shifting) % 3 == 0 and shifting[-1].start - shifting[0].end <= _SHORT_SHIFT


def _amino_acid_changes(gene: Gene, group: list[_Change], known: str) -> Iterator[str]:
    """`known` is the gene's letters, with N where the sample is unknown."""
    codon = group[0].start // 3
    letters, done = "", 3 * codon
    for change in group:
        letters += known[done : change.start] + change.new
        done = max(done, change.end)
    end = done + -done % 3
    old, new = gene.translate(gene.letters[3 * codon : end], codon), gene.translate(letters + known[done:end], codon)
    if len(old) != len(new):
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
