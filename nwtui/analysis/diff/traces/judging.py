"""Judges the result of one read by its qualities and peaks, and by those of a reference that is a read itself."""

import re
from itertools import chain
from typing import TYPE_CHECKING

from nwtui.analysis.diff.annotation.record import Record
from nwtui.analysis.diff.intervals import Intervals
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.analysis.diff.part import Part, is_short, site_of
from nwtui.analysis.diff.reference import DiffOptions, Reference
from nwtui.analysis.diff.result import Comparison, Difference, Mixed
from nwtui.analysis.diff.traces.quality_mask import poor_stretches
from nwtui.core.nucleotides import NUCLEIC
from nwtui.core.sequence import Sequence

if TYPE_CHECKING:
    from nwtui.analysis.diff.traces.peaks import DoublePeak, Peaks


class _Read:
    """A sequence with what its qualities and peaks tell. Positions are those of its whole record."""

    def __init__(self, sequence: Sequence, choices: DiffOptions) -> None:
        self.sequence, self._min_quality = sequence, choices.min_quality
        self.qualities = sequence.qualities or b""
        self.peaks: Peaks | None = None
        self.onset: int | None = None
        self.doubles: list[DoublePeak] = []
        if sequence.letters and sequence.trace and sequence.trace.channels:
            from nwtui.analysis.diff.traces import peaks

            self.peaks = peaks.Peaks(sequence)
            self.qualities, end = self.peaks.qualities, sequence.offset + len(sequence)
            onset = self.peaks.onset(choices.min_peak_share)
            self.onset = onset if onset is not None and onset < end else None
            self.doubles = self.peaks.double_peaks(
                choices.min_peak_share, self.peaks.length if onset is None else onset
            )

    def poor(self) -> Intervals:
        offset = self.sequence.offset
        stretches = poor_stretches(self.qualities, self._min_quality)
        return Intervals((start + offset, end + offset) for start, end in stretches)

    def is_sure(self, start: int, end: int, is_substitution: bool) -> bool:
        """Whether these bases, or the two around an empty stretch, may be believed against a reference."""
        first, last = start - self.sequence.offset, end - self.sequence.offset
        if first >= last:
            first, last = max(first - 1, 0), first + 1
        own = max(min(self.qualities[first:last]), self._min_quality)
        if not self._min_quality or own >= self._min_quality + PARAMETERS.sure_margin:
            return True
        if self.peaks and is_substitution:
            if own < PARAMETERS.good_quality and self.peaks.is_faint(start):
                return False
            if self.peaks.is_sharp(start):
                return True
        reach = PARAMETERS.neighbourhood
        around = chain(range(max(first - reach, 0), first), range(last, min(last + reach, len(self.qualities))))
        # A double peak has a low quality, but is no sign of noise.
        doubles = {double.position - self.sequence.offset for double in self.doubles}
        poor = sum(self.qualities[index] < self._min_quality and index not in doubles for index in around)
        return own - PARAMETERS.poor_neighbour_cost * poor >= self._min_quality

    def has_failed(self) -> bool:
        """Whether it has no stretch of good bases that could be placed."""
        letters, least = self.sequence.letters, min(self._min_quality, PARAMETERS.impure_quality)
        size = min(PARAMETERS.readable_length, len(letters))
        needed = PARAMETERS.readable_share * size
        poor = poor_stretches(self.qualities, least)
        blank = Intervals([*poor, *(found.span() for found in re.finditer("N+", letters))])
        starts = [0, *(end for _, end in blank)]
        windows = (min(start, len(letters) - size) for start in starts)
        return bool(letters) and not any(size - blank.count(start, start + size) >= needed for start in windows)


def judged(reference: Reference, sequence: Sequence, comparison: Comparison) -> Part:
    """A record of the sample with its result, in which weak calls have become uncertain and double peaks mixed."""
    read = _Read(sequence, reference.choices)
    part = Part(reference.records, read.sequence, comparison, read.qualities)
    _give_reasons(part, reference.choices.min_quality)
    if reference.alphabet in NUCLEIC and _is_failed(read, comparison):
        comparison.failed = [sequence.id]
        # Among the millions of a FASTQ file, a failed read is no news.
        if sequence.trace:
            comparison.notices.append(f"the read {sequence.id} failed: it has no usable stretch of good bases")
        part.remove(comparison.differences)
        for name, covered in part.covered.items():
            part.mask(name, covered, "quality")
        return part
    if sequence.trace and not sequence.qualities:
        outcome = "they were estimated from its peaks" if read.peaks else "none of its bases was masked"
        comparison.notices.append(f"{sequence.id} has no quality values, so {outcome}")
    if read.peaks:
        _read_peaks(part, read, reference.choices)
    if read.qualities:
        part.doubt([found for found in comparison.differences if not _is_sure(read, found)])
    for name in part.covered:
        if reference.records[name].sequence.qualities or reference.records[name].sequence.trace:
            _mask_reference(part, reference.records[name], reference.choices)
    return part


def _is_failed(read: _Read, comparison: Comparison) -> bool:
    """Long reads of other methods are poor throughout and still of use, so they fail only if they tell nothing."""
    is_suspect = comparison.identity is None or read.sequence.trace is not None
    return is_suspect and read.onset is None and read.has_failed()


def _give_reasons(part: Part, min_quality: int) -> None:
    """A stretch is put down to quality if a poor base faces it or lies beside it, and otherwise to its letters."""
    qualities, offset = part.sequence.qualities, part.sequence.offset
    for stretch in part.comparison.unknown:
        if stretch.kind == "uncertain" and stretch.reason is None:
            stretch.reason = "ambiguous"
            if qualities:
                first, last = (end - offset for end in part.bases_facing(stretch.a_id, stretch.a_start, stretch.a_end))
                if min(qualities[max(first - 1, 0) : last + 1]) < min_quality:
                    stretch.reason = "quality"


def _read_peaks(part: Part, read: _Read, choices: DiffOptions) -> None:
    from nwtui.analysis.diff.traces.mixtures import add_double_peaks, add_tail

    assert read.peaks is not None
    if read.onset is not None:
        add_tail(part, read.peaks, read.onset, choices.min_peak_share)
    add_double_peaks(part, read.doubles)
    # The bases that are poor by their own qualities have been masked already.
    poor = read.poor()
    tall = read.peaks.impure_calls(choices.min_peak_share) if choices.min_quality else []
    unsure = Intervals((position, position + 1) for position in tall).without(poor)
    facing = list(part.projection.facing(unsure if read.sequence.qualities else Intervals([*unsure, *poor])))
    for name in part.covered:
        part.mask(name, [(start, end) for a_id, start, end in facing if a_id == name], "quality")
    if not read.sequence.qualities:
        # Poor new letters face nothing.
        added = [found for found in part.comparison.differences if found.kind in ("insertion", "replacement")]
        part.doubt([found for found in added if poor.count(found.b_start, found.b_end) > _tolerated(found)])


def _tolerated(difference: Difference) -> float:
    return PARAMETERS.doubtful_share * len(difference.alt)


def _is_sure(read: _Read, found: Difference) -> bool:
    return not is_short(found) or read.is_sure(found.b_start, found.b_end, found.kind == "substitution")


def _mask_reference(part: Part, record: Record, choices: DiffOptions) -> None:
    """The noise of a reference that is itself a read is no finding, and nor is a mixture that it has too."""
    read, comparison = _Read(record.sequence, choices), part.comparison
    if not read.qualities:
        return
    noise = [*read.poor(), *((double.position, double.position + 1) for double in read.doubles)]
    if read.onset is not None:
        noise.append((read.onset, record.sequence.record_length))
    for found in comparison.differences:
        if found.a_id == record.id and is_short(found):
            start, end = found.a_start, found.a_start + len(found.ref)
            if not read.is_sure(start, end, found.kind == "substitution"):
                noise += site_of(found, record)
    covered = part.covered[record.id]
    part.mask(record.id, [piece for stretch in noise for piece in covered.within(*stretch)], "quality")
    if read.peaks is None:
        return
    shared = [site for site in comparison.mixed if site.a_id == record.id and _has_too(read, site, part)]
    comparison.mixed = [site for site in comparison.mixed if site not in shared]
    left = Intervals(piece for site in comparison.mixed if site.a_id == record.id for piece in site_of(site, record))
    for stretch in comparison.unknown if shared else ():
        if stretch.reason == "mixed" and stretch.a_id == record.id and not left.within(stretch.a_start, stretch.a_end):
            stretch.reason = "quality"


def _has_too(reference: _Read, site: Mixed, part: Part) -> bool:
    """Whether the reference's trace has the same second peak, or is itself mixed where the sample turns so."""
    assert reference.peaks is not None
    if site.kind == "substitution" and (reference.onset is None or site.a_start < reference.onset):
        own = reference.peaks.share_of(site.alt, site.a_start)
        return own >= PARAMETERS.like_peak * min(site.share, 1 - site.share)
    start = site.a_start if part.onset is None or site.kind == "substitution" else part.onset[1]
    return reference.onset is not None and start >= reference.onset - PARAMETERS.neighbourhood
