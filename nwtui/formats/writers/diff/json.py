"""One object a line for each sample."""

import json
from collections.abc import Iterable, Iterator

from nwtui.analysis.diff.reference import Reference
from nwtui.analysis.diff.result import Comparison, Difference, Segment, Unknown
from nwtui.formats.writers.report import Style

FORMAT_VERSION = 1
_DIFFERENCE = ["kind", "a_start", "a_end", "ref", "alt", "b_start", "b_end", "quality", "features", "protein"]
_DIFFERENCE += ["effect", "peptide", "a_id", "b_id", "nested", "reads"]
_UNKNOWN = ("kind", "a_start", "a_end", "b_start", "b_end", "a_id", "b_id", "reason", "protein")
_SEGMENT = ("a_id", "a_start", "a_end", "b_id", "b_start", "b_end", "strand")
_MIXED = ("kind", "a_id", "a_start", "a_end", "ref", "alt", "share", "protein", "features", "reads", "effect")


def pieces(reference: Reference, comparisons: Iterable[Comparison], style: Style) -> Iterator[str]:
    for comparison in comparisons:
        record = {
            "format_version": FORMAT_VERSION,
            "a_id": comparison.a_id,
            "b_id": comparison.b_id,
            "aligned": comparison.aligned,
            "strand": comparison.strand,
            "identity": _rounded(comparison.identity),
            "coverage": _rounded(comparison.coverage),
            "a_start": comparison.a_start,
            "a_end": comparison.a_end,
            "differences": [_difference(found) for found in comparison.differences],
            "unknown": [_unknown(stretch) for stretch in comparison.unknown],
            "notices": comparison.notices,
            "preset": comparison.preset,
            "segments": [_segment(segment) for segment in comparison.segments],
            "mixed": [{name: getattr(site, name) for name in _MIXED} for site in comparison.mixed],
            "failed": comparison.failed,
        }
        yield json.dumps(record) + "\n"


def _rounded(share: float | None) -> float | None:
    """Only a whole share reads 1."""
    return share if share in (None, 1) else min(round(share or 0, 4), 0.9999)


def _difference(found: Difference) -> dict[str, object]:
    fields = {name: getattr(found, name) for name in _DIFFERENCE}
    return fields | {"to": found.to._asdict()} if found.to else fields


def _segment(segment: Segment) -> dict[str, object]:
    return {name: getattr(segment, name) for name in _SEGMENT} | {"identity": _rounded(segment.identity)}


def _unknown(stretch: Unknown) -> dict[str, object]:
    return {name: getattr(stretch, name) for name in _UNKNOWN if getattr(stretch, name) not in (None, [])}
