"""Coding sequences that no annotation types as such: open reading frames, and those that the user names."""

import re
from collections.abc import Iterable

from nwtui.analysis.diff.annotation.genes import as_read, spliced_letters
from nwtui.analysis.diff.annotation.genetic_code import GeneticCode
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.core.errors import UsageError
from nwtui.core.features import Feature, Segment
from nwtui.core.sequence import Sequence

_CDS = r"(?:(.+):)?\s*([0-9][0-9,]{0,14})\s*(?:-|–|\.\.)\s*([0-9][0-9,]{0,14})"


def as_open_frame(feature: Feature, sequence: Sequence, code: GeneticCode, is_gene: bool) -> Feature | None:
    """The feature on the strand on which it is an open reading frame, if it is one.

    What `is_gene` needs only whole codons with no stop among them. Anything else could have those by chance.
    """
    letters = spliced_letters(feature.segments, sequence)[feature.codon_start - 1 :]
    if _is_open(letters, code) and _is_long_frame(letters, code):
        return feature
    if is_gene and len(letters) >= 6 and len(letters) % 3 == 0:
        # A virus's gene may have a stop that is read through, but far fewer than chance would give.
        stops = sum(letters[at : at + 3] in code.stops for at in range(0, len(letters) - 3, 3))
        return feature if stops * PARAMETERS.bare_frame <= len(letters) else None
    # A label on a map often has no direction.
    other = as_read(letters, True)
    if not is_gene and _is_open(other, code) and _is_complete(other, code):
        segments = (Segment(start, end, not minus) for start, end, minus in reversed(feature.segments))
        return feature._replace(segments=tuple(segments))
    return None


def _is_open(letters: str, code: GeneticCode) -> bool:
    return len(letters) >= 6 and code.open_length(letters) >= len(letters) - 3


def _is_complete(letters: str, code: GeneticCode) -> bool:
    is_whole = len(letters) >= PARAMETERS.complete_frame and len(letters) % 3 == 0
    return is_whole and letters.startswith("ATG") and letters[-3:] in code.stops


def _is_long_frame(letters: str, code: GeneticCode) -> bool:
    """Whether it is too long to be open by chance. The more signs of a gene it has, the shorter it may be."""
    if letters.startswith("ATG") and len(letters) % 3 == 0:
        return len(letters) >= PARAMETERS.frame_from_start or _is_complete(letters, code)
    # A repeat may be open in every frame.
    return len(letters) >= PARAMETERS.bare_frame and all(
        code.open_length(letters, at) < len(letters) - 5 for at in (1, 2)
    )


def parse_cds(text: object) -> tuple[str | None, int, int]:
    """The record's id, if it is given, and the first and last base of `--cds [ID:]START-END`, counted from 1."""
    found = re.fullmatch(_CDS, text.strip()) if isinstance(text, str) else None
    if not found:
        raise UsageError(f"--cds: {text!r} is not a range such as 101-400, or 400-101 for the minus strand", "cds")
    first, last = (int(number.replace(",", "")) for number in found.groups()[1:])
    if not (first and last):
        raise UsageError("--cds: positions count from 1", "cds")
    if abs(last - first) < 2:
        raise UsageError(f"--cds: {text} is shorter than a codon", "cds")
    return found[1], first, last


def given_cds(texts: Iterable[str], sequences: list[Sequence]) -> dict[str, list[Feature]]:
    """The features that `--cds` asks for, by their records. One that runs past the end is for a circle."""
    ranges = list(map(parse_cds, texts))
    lengths = {sequence.id: sequence.record_length for sequence in sequences}
    features: dict[str, list[Feature]] = {}
    for number, (name, first, last) in enumerate(ranges, 1):
        if name is None and len(lengths) > 1:
            example = f"{sequences[0].id}:{first}-{last}"
            raise UsageError(f"--cds: the reference has several records, so name one, as in {example}", "cds")
        name = sequences[0].id if name is None else name
        if name not in lengths:
            raise UsageError(f"--cds: the reference has no record {name!r}", "cds")
        start, end, length, minus = min(first, last) - 1, max(first, last), lengths[name], first > last
        if start >= length or end - start > length:
            raise UsageError(f"--cds: {first}-{last} does not fit in the {length:,} letters of {name}", "cds")
        spans = [(start, end)] if end <= length else [(start, length), (0, end - length)]
        segments = tuple(Segment(*span, minus) for span in (reversed(spans) if minus else spans))
        features.setdefault(name, []).append(Feature("CDS", f"cds{number}" if len(ranges) > 1 else "cds", segments))
    return features
