"""What an inversion or a move does to genes. It breaks those that it parts, and leaves those that it carries whole."""

from collections.abc import Iterator

from nwtui.analysis.diff.annotation.genes import Gene, letters_at
from nwtui.analysis.diff.annotation.proteins import broken_from
from nwtui.analysis.diff.annotation.record import Record
from nwtui.analysis.diff.intervals import pieces_of
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.analysis.diff.result import Consequence, Difference, Segment
from nwtui.core.nucleotides import reverse_complement


def breakpoints(record: Record, difference: Difference, segments: list[Segment]) -> list[int]:
    """Where the piece is cut out of its record. A move shows no cut at an end where the sample itself stops."""
    end = difference.a_start + len(difference.ref)
    places = [difference.a_start, end % record.sequence.record_length if record.circular else end]
    for segment in segments if difference.kind == "move" else ():
        if (
            segment.b_id == difference.b_id
            and difference.b_start <= segment.b_start < segment.b_end <= difference.b_end
        ):
            sample = segment.alignment.problem.b
            outside = segment.b_start, sample.record_length - segment.b_end
            ends = (segment.a_start, segment.a_end) if segment.strand == "plus" else (segment.a_end, segment.a_start)
            stops = [at for at, rest in zip(ends, outside, strict=True) if rest < PARAMETERS.least_piece]
            places = [place for place in places if sample.circular or place not in stops]
    return places


def lies_within_exon(record: Record, gene: Gene, difference: Difference) -> bool:
    """Whether it is an inversion that only exchanges some of the gene's letters for others."""
    pieces = pieces_of(difference.a_start, len(difference.ref), record.sequence.record_length)
    exons = gene.feature.segments
    is_inside = all(any(exon.start <= start and end <= exon.end for exon in exons) for start, end in pieces)
    return difference.kind == "inversion" and is_inside and len(difference.ref) < len(gene.letters)


def broken_genes(record: Record, difference: Difference, places: list[int], is_source: bool) -> Iterator[Consequence]:
    """For each gene that is parted at these places: the piece's own ends if `is_source`, or else where it lands."""
    numbers = {number for place in places for number in record.features_at(place, 0)}
    start, end = difference.a_start, difference.a_start + len(difference.ref)
    for place in places if is_source else ():
        # A piece that lands in an intron, or lies within one, parts no exons.
        introns = record.introns_at(place - 1, place + 1)
        numbers.update(intron.number for intron in introns if not intron.start < start < end < intron.end)
    for gene in filter(None, map(record.gene, sorted(numbers))):
        if is_source and lies_within_exon(record, gene, difference):
            continue
        cuts = [_index_after(gene, place) for place in places if _is_parted(record, gene, difference, place)]
        if inside := [index for index in cuts if 0 < index < len(gene.letters)]:
            yield broken_from(gene, min(inside))


def _index_after(gene: Gene, place: int) -> int:
    """How many of the gene's letters are read before it first comes to a place, in an exon or an intron."""
    for (start, end, minus), first in gene.parts:
        if start < place < end:
            return first + (end - place if minus else place - start)
    for ((start, end, minus), _), (after, first) in zip(gene.parts, gene.parts[1:], strict=False):
        if after.end <= place <= start if minus else end <= place <= after.start:
            return first
    return 0


def _is_parted(record: Record, gene: Gene, difference: Difference, place: int) -> bool:
    """An inversion between inverted repeats could as well end anywhere in them, so a gene that reaches in is whole."""
    start, end = gene.extent
    if not start < place < end:
        return False
    sides = (start, place), (place, end)
    return difference.kind != "inversion" or not any(_is_mirrored(record, difference, *side) for side in sides)


def _is_mirrored(record: Record, inversion: Difference, start: int, end: int) -> bool:
    """Whether a stretch has an inverted copy as far from the inversion's middle on the other side."""
    axis, length = 2 * inversion.a_start + len(inversion.ref), record.sequence.record_length
    pieces = pieces_of((axis - end) % length, end - start, length)
    copy = "".join(letters_at(record.sequence, *piece) for piece in pieces)
    return reverse_complement(copy) == letters_at(record.sequence, start, end)
