"""Judges a read's result by its qualities: whether the read failed, and which of its calls are too weak to stand."""

from nwtui.analysis.diff.part import Part
from nwtui.analysis.diff.reference import Reference
from nwtui.analysis.diff.result import Comparison
from nwtui.core.sequence import Sequence


def judged(reference: Reference, sequence: Sequence, comparison: Comparison) -> Part:
    """A record of the sample with its result, in which every uncertain stretch has a reason."""
    part = Part(reference.records, sequence, comparison)
    _give_reasons(part, reference.choices.min_quality)
    return part


def _give_reasons(part: Part, min_quality: int) -> None:
    """A stretch is put down to quality if a poor base faces it or lies beside it, and otherwise to its letters."""
    qualities, offset = part.sequence.qualities, part.sequence.offset
    for stretch in part.comparison.unknown:
        if stretch.kind == "uncertain" and stretch.reason is None:
            stretch.reason = "ambiguous"
            if qualities:
                ends = (
                    part.projection.b_near(stretch.a_id, at) or offset for at in (stretch.a_start, stretch.a_end - 1)
                )
                first, last = sorted(end - offset for end in ends)
                if min(qualities[max(first - 1, 0) : last + 2]) < min_quality:
                    stretch.reason = "quality"
