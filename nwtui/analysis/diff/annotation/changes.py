"""Where a difference other than a substitution falls in a gene: among its codons, on a splice site, or outside."""

from collections.abc import Iterator
from typing import NamedTuple

from nwtui.analysis.diff.annotation.genes import Gene, as_read
from nwtui.analysis.diff.annotation.record import Intron
from nwtui.analysis.diff.intervals import pieces_of
from nwtui.analysis.diff.result import Difference
from nwtui.core.nucleotides import u_to_t

_Overlap = tuple[int, int, bool]


class Change(NamedTuple):
    """`new` stands for `gene.letters[start:end]`. One that is `cut` goes on past an end of the gene."""

    start: int
    end: int
    new: str
    difference: Difference
    cut: bool = False

    @property
    def shift(self) -> int:
        """With an end of the gene gone, there is no frame to shift."""
        return 0 if self.cut else len(self.new) - (self.end - self.start)


def broken_site(introns: list[Intron], start: int, size: int) -> str | None:
    """The effect of changing a stretch on one feature's introns: "splice_donor", "splice_acceptor" or None.

    Losing an even number of whole sites joins exon to exon or intron to intron, and leaves splicing as it is.
    """
    end, hit, is_clean = start + size, [], True
    for intron in introns:
        for site, is_donor in ((intron.start, not intron.minus), (intron.end - 2, intron.minus)):
            if start < site + 2 and site < end:
                hit.append(is_donor)
                is_clean = is_clean and start <= site and site + 2 <= end
    if is_clean and len(hit) % 2 == 0:
        return None
    return "splice_donor" if 2 * sum(hit) >= len(hit) else "splice_acceptor"


def placements(difference: Difference, introns: list[Intron]) -> list[int]:
    """The starts that are worth trying for a gap in a repeat: the outermost, and those flush with a splice site."""
    first, last, size = difference.a_start, difference.a_start + difference.shift_range, len(difference.ref)
    edges = [edge for start, end, _, _ in introns for edge in (start, start + 2, end - 2, end)]
    return sorted({first, last, *(at for edge in edges for at in (edge, edge - size) if first < at < last)})


def changes_in(gene: Gene, difference: Difference, introns: list[Intron], length: int) -> list[Change] | str:
    """The changes to the gene's letters, or else the effect on a splice site.

    A gap in a repeat is taken where it does the least harm, since the sample is the same wherever it lies.
    """
    size, alt = len(difference.ref), u_to_t(difference.alt)
    outcomes: list[tuple[int, list[Change] | str]] = []
    for start in placements(difference, introns):
        turn, start = (start - difference.a_start) % max(len(alt), 1), start % length
        if not size:
            changes = list(_inserted(gene, difference, alt[turn:] + alt[:turn], start, introns, length))
        elif size == len(alt):
            changes = list(_exchanged(gene, difference, alt, length))
        else:
            changes = list(_resized(gene, difference, alt, _overlaps(gene, start, size, length)))
        site = broken_site(introns, start, size) if introns else None
        if any(change.cut for change in changes):
            outcomes.append((4, changes))
        elif site:
            outcomes.append((3, site))
        else:
            at_an_end = any(change.start < 3 or change.end > len(gene.letters) - 3 for change in changes)
            outcomes.append((bool(changes) + at_an_end, changes))
    return min(outcomes, key=lambda outcome: outcome[0])[1]


def _overlaps(gene: Gene, start: int, size: int, length: int) -> list[_Overlap]:
    return sorted([overlap for piece in pieces_of(start, size, length) for overlap in gene.overlaps(*piece)])


def _exchanged(gene: Gene, difference: Difference, alt: str, length: int) -> Iterator[Change]:
    for first, last, minus in _overlaps(gene, difference.a_start, len(alt), length):
        offset = (gene.place(last - 1 if minus else first) - difference.a_start) % length
        is_whole = last - first == len(gene.letters) and difference.kind == "replacement"
        yield Change(first, last, as_read(alt[offset : offset + last - first], minus), difference, is_whole)


def _resized(gene: Gene, difference: Difference, alt: str, overlaps: list[_Overlap]) -> Iterator[Change]:
    """For a deletion, or a replacement by more or fewer letters."""
    if not overlaps:
        return
    (first, _, minus), (_, last, _) = overlaps[0], overlaps[-1]
    is_inside = sum(end - start for start, end, _ in overlaps) >= len(difference.ref)
    new = as_read(alt, minus)
    if is_inside or (len(overlaps) > 1 and first > 0 and last < len(gene.letters)):
        for number, (start, end, _) in enumerate(overlaps):
            yield Change(start, end, "" if number else new, difference)
    elif first == 0 and last == len(gene.letters) and sum(end - start for start, end, _ in overlaps) < last:
        # On a circle, one event can take both ends of a gene and leave its middle.
        yield from (Change(start, end, "", difference, cut=True) for start, end, _ in overlaps)
    elif first == 0 or last == len(gene.letters):
        yield Change(first, last, new, difference, cut=True)
    else:
        yield Change(first, last, "", difference)


def _inserted(
    gene: Gene, difference: Difference, alt: str, place: int, introns: list[Intron], length: int
) -> Iterator[Change]:
    """Letters count if the gene reads straight across their place, or if they lengthen an exon."""
    before, after = (list(gene.overlaps(at, at + 1)) for at in ((place - 1) % length, place))
    for left, _, minus in before:
        for right, _, _ in after:
            if right - left == (-1 if minus else 1):
                yield Change(max(left, right), max(left, right), as_read(alt, minus), difference)
                return
    for intron in introns:
        for index, _, minus in before if place == intron.start else after if place == intron.end else ():
            at = index + ((place == intron.start) != minus)
            yield Change(at, at, as_read(alt, minus), difference)
