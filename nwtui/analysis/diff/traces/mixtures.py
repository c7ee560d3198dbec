"""Places the double peaks and the mixed tail of a read on the reference."""

from collections.abc import Iterator
from itertools import cycle, pairwise

from nwtui.analysis.diff.annotation.record import Record
from nwtui.analysis.diff.intervals import Interval, Intervals, pieces_of
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.analysis.diff.part import Part, extent_of, site_of
from nwtui.analysis.diff.projection import Block
from nwtui.analysis.diff.result import Difference, Mixed
from nwtui.analysis.diff.traces.alleles import Allele, Tail
from nwtui.analysis.diff.traces.peaks import DoublePeak, Peaks
from nwtui.core.nucleotides import reverse_complement
from nwtui.core.trace import BASES


def add_double_peaks(part: Part, doubles: list[DoublePeak]) -> None:
    """Makes a mixed site of each base in a double peak that the reference does not have there."""
    for position, first, second, share in doubles:
        block = part.projection.block_at(position)
        if block is None:
            continue
        record, start = part.records[block.a_id], block.a_of(position)
        index = start - record.sequence.offset
        if record.letters[index] not in BASES:
            continue
        for base, its_share in ((first, 1 - share), (second, share)):
            alt = reverse_complement(base) if block.minus else base
            if alt != record.letters[index]:
                _add(
                    part,
                    Mixed("substitution", record.id, start, start + 1, record.sequence.letters[index], alt, its_share),
                )
        part.mask(record.id, [(start, start + 1)], "mixed")


def add_tail(part: Part, peaks: Peaks, onset: int, min_share: float) -> None:
    """Makes uncertain all that a read shows from `onset` on, and names the indels that explain it if any do."""
    comparison, end = part.comparison, part.sequence.offset + len(part.sequence)
    behind = [found for found in comparison.differences if _reaches(found, onset, part)]
    anchor = min([onset, *(found.b_start - found.shift_range for found in behind)]) - PARAMETERS.neighbourhood
    block = next((block for block in reversed(part.projection.blocks) if block.b_start < onset), None)
    block = part.projection.block_at(anchor) or block
    hidden = list(part.projection.facing(Intervals([(onset, end)])))
    hidden += [(found.a_id, *piece) for found in behind for piece in site_of(found, part.records[found.a_id])]
    part.remove(behind)
    if block is None or onset - (block.b_start + block.size) > PARAMETERS.onset_window:
        # The trace turns mixed outside the reference, so nothing tells where its templates would lie.
        sites = _unresolved(part, hidden, peaks, onset)
    else:
        anchor = min(max(anchor, block.b_start, onset - PARAMETERS.fitted_calls), block.b_start + block.size - 1)
        along = _Along(part.records[block.a_id], block, anchor)
        stop = min(end, onset + PARAMETERS.fitted_calls)
        hidden += [(block.a_id, *piece) for piece in along.stretch(onset - anchor, stop - anchor)]
        part.onset = next(((block.a_id, start) for start, _ in along.stretch(onset - anchor, onset - anchor + 1)), None)
        tail = Tail(peaks.shares[:, anchor:stop], along.letters(stop - anchor), onset - anchor)
        sites = [along.site(allele) for allele in tail.indels()]
        comparison.notices += [_slippage(part, site) for site in sites if _is_in_a_run(site)][:1]
        if len(sites) > 1:
            comparison.notices.append(
                f"both templates of {part.sequence.id} have an indel; the trace shows their sizes, but their places "
                "only to within a few bases"
            )
        if not sites:
            sites = [*_unresolved(part, hidden, peaks, onset), *map(along.site, tail.substitutions(min_share))]
    for site in sites:
        _add(part, site)
        hidden += [(site.a_id, *piece) for piece in site_of(site, part.records[site.a_id])]
    for name in dict.fromkeys(name for name, _, _ in hidden):
        part.mask(name, _joined(hidden, name), "mixed")
    if not sites:
        comparison.notices.append(f"{part.sequence.id} turns mixed at its base {onset + 1:,}, outside the reference")


def _add(part: Part, site: Mixed) -> None:
    site.reads = [part.sequence.id]
    part.comparison.mixed.append(site)


def _reaches(difference: Difference, onset: int, part: Part) -> bool:
    """Whether a difference lies in the tail, or is a gap that could lie at its start."""
    if difference.ref and difference.alt:
        return difference.b_end > onset
    slack = difference.shift_range if part.comparison.strand == "plus" else 0
    return difference.b_end + slack >= onset


def _unresolved(part: Part, hidden: list[tuple[str, int, int]], peaks: Peaks, onset: int) -> list[Mixed]:
    """The stretch of the reference that the tail faces, in two if it runs across the origin."""
    if not hidden:
        return []
    name = hidden[-1][0]
    shares = sorted(peaks.second[onset : onset + PARAMETERS.fitted_calls].tolist())
    return [Mixed("unresolved", name, *piece, "", "", shares[len(shares) // 2]) for piece in _joined(hidden, name)]


def _joined(hidden: list[tuple[str, int, int]], name: str) -> Intervals:
    """The stretches on one record, without the gaps that the alignment of mixed calls leaves between them."""
    pieces = list(Intervals((start, end) for a_id, start, end in hidden if a_id == name))
    gaps = [(before[1], after[0]) for before, after in pairwise(pieces)]
    return Intervals([*pieces, *((start, end) for start, end in gaps if end - start < PARAMETERS.long_event)])


def _is_in_a_run(site: Mixed) -> bool:
    letters = site.ref or site.alt
    return len(set(letters)) == 1 and len(site.ref) + site.shift_range >= PARAMETERS.slippery_run


def _slippage(part: Part, site: Mixed) -> str:
    return (
        f"{part.sequence.id} turns mixed in a run of {len(site.ref) + site.shift_range} {(site.ref or site.alt)[0]} at "
        f"{site.a_start + 1:,}, where the polymerase may have slipped on a pure template"
    )


class _Along:
    """A record of the reference as a read runs along it, counted from the letter that faces the read's `anchor`."""

    def __init__(self, record: Record, block: Block, anchor: int) -> None:
        self._record, self._first, self._minus = record, block.a_of(anchor), block.minus

    def stretch(self, start: int, end: int) -> list[Interval]:
        """Where these letters are on the plus strand, as far as the record has them."""
        low, length = self._low(start, end), self._record.sequence.record_length
        if self._record.circular:
            return pieces_of(low % length, min(end - start, length), length)
        return Intervals([extent_of(self._record)]).within(low, low + end - start)

    def _low(self, start: int, end: int) -> int:
        return self._first + 1 - end if self._minus else self._first + start

    def _plus_letters(self, start: int, end: int, letters: str) -> str:
        offset = self._record.sequence.offset
        return "".join(letters[first - offset : last - offset] for first, last in self.stretch(start, end))

    def letters(self, calls: int) -> str:
        """Enough of them to face so many calls behind the longest deletion."""
        letters = self._plus_letters(0, calls + PARAMETERS.longest_mixed_deletion, self._record.letters)
        return reverse_complement(letters) if self._minus else letters

    def site(self, allele: Allele) -> Mixed:
        """On the plus strand, and an indel at the leftmost of its equal places."""
        record, end = self._record, allele.start + allele.lost
        start, alt = self._low(allele.start, end), reverse_complement(allele.new) if self._minus else allele.new
        start = start % record.sequence.record_length if record.circular else start
        if allele.lost and alt:
            ref = self._plus_letters(allele.start, end, record.sequence.letters)
            return Mixed("substitution", record.id, start, start + 1, ref, alt, allele.share)
        letters, offset = record.letters, record.sequence.offset
        gap, index = alt or self._plus_letters(allele.start, end, letters), start - offset
        while index and letters[index - 1] == gap[-1]:
            index, gap = index - 1, gap[-1] + gap[:-1]
        shift_range = sum(1 for _ in _repeating(letters[index + allele.lost :], gap))
        start = index + offset
        if alt:
            return Mixed("insertion", record.id, start, start, "", gap, allele.share, shift_range=shift_range)
        stop = pieces_of(start, len(gap), record.sequence.record_length)[-1][1]
        return Mixed("deletion", record.id, start, stop, gap, "", allele.share, shift_range=shift_range)


def _repeating(letters: str, unit: str) -> Iterator[str]:
    for letter, expected in zip(letters, cycle(unit), strict=False):
        if letter != expected:
            return
        yield letter
