"""One object a line for each sample."""

import json
from collections.abc import Iterable, Iterator
from json.encoder import encode_basestring_ascii as _text

from nwtui.analysis.diff.reference import Reference
from nwtui.analysis.diff.result import Comparison, Difference, Segment, Unknown
from nwtui.formats.writers.report import Style

FORMAT_VERSION = 1
# A genome's line has tens of megabytes, which need not be held at once.
_AT_A_TIME = 1000
_UNKNOWN = ("kind", "a_start", "a_end", "b_start", "b_end", "a_id", "b_id", "reason", "protein")
_SEGMENT = ("a_id", "a_start", "a_end", "b_id", "b_start", "b_end", "strand")
_MIXED = ("kind", "a_id", "a_start", "a_end", "ref", "alt", "share", "protein", "features", "reads", "effect")


def pieces(reference: Reference, comparisons: Iterable[Comparison], style: Style) -> Iterator[str]:
    for comparison in comparisons:
        before = {
            "format_version": FORMAT_VERSION,
            "a_id": comparison.a_id,
            "b_id": comparison.b_id,
            "aligned": comparison.aligned,
            "strand": comparison.strand,
            "identity": _rounded(comparison.identity),
            "coverage": _rounded(comparison.coverage),
            "a_start": comparison.a_start,
            "a_end": comparison.a_end,
        }
        after = {
            "unknown": [_unknown(stretch) for stretch in comparison.unknown],
            "notices": comparison.notices,
            "preset": comparison.preset,
            "segments": [_segment(segment) for segment in comparison.segments],
            "mixed": [{name: getattr(site, name) for name in _MIXED} for site in comparison.mixed],
            "failed": comparison.failed,
        }
        yield f'{json.dumps(before)[:-1]}, "differences": ['
        for start in range(0, len(comparison.differences), _AT_A_TIME):
            some = comparison.differences[start : start + _AT_A_TIME]
            yield (", " if start else "") + ", ".join(map(_difference, some))
        yield f"], {json.dumps(after)[1:]}\n"


def _rounded(share: float | None) -> float | None:
    """Only a whole share reads 1."""
    return share if share in (None, 1) else min(round(share or 0, 4), 0.9999)


def _difference(found: Difference) -> str:
    """Written out, since `json.dumps` would take longer over a genome's differences than finding them does."""
    to = f', "to": {json.dumps(found.to._asdict())}' if found.to else ""
    return (
        f'{{"kind": "{found.kind}", "a_start": {found.a_start}, "a_end": {found.a_end}, "ref": {_text(found.ref)}, '
        f'"alt": {_text(found.alt)}, "b_start": {found.b_start}, "b_end": {found.b_end}, '
        f'"quality": {"null" if found.quality is None else found.quality}, '
        f'"features": [{", ".join(map(_text, found.features)) if found.features else ""}], '
        f'"protein": [{", ".join(map(_text, found.protein)) if found.protein else ""}], "effect": "{found.effect}", '
        f'"peptide": [{", ".join(map(_text, found.peptide)) if found.peptide else ""}], '
        f'"a_id": {_text(found.a_id)}, "b_id": {_text(found.b_id)}, "nested": {"true" if found.nested else "false"}, '
        f'"reads": [{", ".join(map(_text, found.reads))}]{to}}}'
    )


def _segment(segment: Segment) -> dict[str, object]:
    return {name: getattr(segment, name) for name in _SEGMENT} | {"identity": _rounded(segment.identity)}


def _unknown(stretch: Unknown) -> dict[str, object]:
    return {name: getattr(stretch, name) for name in _UNKNOWN if getattr(stretch, name) not in (None, [])}
