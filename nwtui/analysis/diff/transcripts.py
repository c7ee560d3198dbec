"""An mRNA against its gene. It is mapped onto the annotated exons, so that no intron is too long or exon too short."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import accumulate, groupby, pairwise

from nwtui.analysis.diff.annotation.record import Record
from nwtui.analysis.diff.edits import edits_of, left_normalised
from nwtui.analysis.diff.intervals import Interval
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.analysis.diff.reference import Reference
from nwtui.analysis.diff.variants.pieces import Mapped, Piece
from nwtui.core.alignment import Alignment
from nwtui.core.cigar import RUN, joined
from nwtui.core.nucleotides import reverse_complement, u_to_t
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence


def as_mrna(reference: Reference, mapped: Mapped, map_onto: Callable[[Reference], Mapped]) -> Mapped:
    """The sample across the introns of its likeliest transcript, if it fits as well so. Else `mapped` itself."""
    sample, options = mapped.sample, reference.options
    found = _likeliest_transcript(reference, sample) if not options.mode and options.free_ends is None else None
    if found is None:
        return mapped
    record, introns = found
    # Beyond the outermost introns it may go on as far as it likes, since many annotations have no UTRs.
    exons = _exons(record, introns, len(sample))
    spliced = Sequence(record.id, "".join(record.sequence.letters[start:end] for start, end in exons))
    on_exons = map_onto(Reference([spliced], replace(options, alphabet=reference.alphabet, circular=False)))
    if not on_exons.pieces or _matches(on_exons.pieces[:1]) < _matches(mapped.pieces):
        return mapped
    piece = Piece(record, _across_introns(on_exons.pieces[0].alignment, record, exons))
    # A piece takes a short exon between two introns for chance matches inside one replacement.
    edits, _ = edits_of(piece.alignment.cigar, (0, 0), piece.a, piece.b, piece.wildcard)
    piece.set_edits(left_normalised(edits, piece.a, piece.b, piece.rows, None))
    return Mapped(sample, [piece])


def _likeliest_transcript(reference: Reference, sample: Sequence) -> tuple[Record, list[Interval]] | None:
    """The record and the introns, as indexes in its letters, of the feature with most junctions in the sample."""
    records = reference.with_introns
    if not records or len(sample) > PARAMETERS.longest_frame:
        return None
    letters, side = u_to_t(f"{sample.letters}-{reverse_complement(sample.letters)}"), PARAMETERS.junction_side
    best, most = None, 0
    for record in records:
        for introns in _transcripts(record):
            exons = [record.letters[start:end] for start, end in _exons(record, introns, side)]
            spliced = "".join(exons)
            count = sum(spliced[max(at - side, 0) : at + side] in letters for at in accumulate(map(len, exons[:-1])))
            if count > most:
                best, most = (record, introns), count
    if best is None:
        return None
    record, introns = best
    # The sample has kept an intron if it runs on into it at both ends.
    lost = [
        ends for ends in introns if not all(record.letters[max(at - side, 0) : at + side] in letters for at in ends)
    ]
    return (record, lost) if lost else None


def _transcripts(record: Record) -> Iterator[list[Interval]]:
    """The introns of each feature whose parts lie in order."""
    offset = record.sequence.offset
    for _, own in groupby(record.introns, key=lambda intron: intron.number):
        spans = sorted((intron.start - offset, intron.end - offset) for intron in own)
        introns = [(start, end) for start, end in spans if start > 0 and end < len(record.letters)]
        if introns and all(before[1] < after[0] for before, after in pairwise(introns)):
            yield introns


def _exons(record: Record, introns: list[Interval], flank: int) -> list[Interval]:
    """What lies between the introns, and so many letters beyond the outermost."""
    first, last = max(introns[0][0] - flank, 0), min(introns[-1][1] + flank, len(record.letters))
    edges = [first, *(edge for intron in introns for edge in intron), last]
    return list(zip(edges[::2], edges[1::2], strict=True))


def _matches(pieces: list[Piece]) -> int:
    return sum(int(size) for piece in pieces for size, op in RUN.findall(piece.alignment.cigar) if op == "=")


def _across_introns(alignment: Alignment, record: Record, exons: list[Interval]) -> Alignment:
    """An alignment to the joined exons as one to the record, with a deletion for each intron."""
    problem = alignment.problem
    first = row = problem.a.offset + alignment.start[0]
    joins = accumulate(end - start for start, end in exons)
    introns = [(join, after[0] - before[1]) for join, (before, after) in zip(joins, pairwise(exons), strict=False)]
    top = exons[0][0] + first + sum(size for join, size in introns if join <= first)
    ahead, runs, skipped = [intron for intron in reversed(introns) if intron[0] > first], [], 0
    for digits, op in RUN.findall(alignment.cigar):
        size = int(digits)
        while op != "I" and ahead and ahead[-1][0] < row + size:
            join, intron = ahead.pop()
            runs += [f"{join - row}{op}" if join > row else "", f"{intron}D"]
            size, row, skipped = size - (join - row), join, skipped + intron
        runs.append(f"{size}{op}")
        row += 0 if op == "I" else size
    a = record.sequence.stretch(top, top + row - first + skipped)
    b = problem.b.stretch(alignment.start[1], alignment.end[1])
    return Alignment(Problem(a, b, replace(problem.options, mode="global")), joined(runs), (0, 0), None, exact=False)
