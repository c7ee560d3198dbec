"""For people: a verdict on each sample, a table of its differences, and what is unknown."""

from collections import Counter
from collections.abc import Iterable, Iterator

from nwtui.analysis.diff.reference import Reference
from nwtui.analysis.diff.result import DIFFERENCE_KINDS, Comparison, Difference, Unknown
from nwtui.core.alphabet import UNITS
from nwtui.core.nucleotides import NUCLEIC, reverse_complement
from nwtui.formats.names import printable, shortened
from nwtui.formats.writers.diff.effects import annotation_remark, effect_cells, headline, mixtures_of
from nwtui.formats.writers.diff.overview import Overview
from nwtui.formats.writers.diff.reads import failure_of, mixed_phrase, read_cells, read_lines
from nwtui.formats.writers.report import Style, paint

_SPELT_OUT = 12
_LISTED = 6
# What the other columns are taken to need.
_BESIDE_FEATURES = 50


def pieces(reference: Reference, comparisons: Iterable[Comparison], style: Style) -> Iterator[str]:
    a, unit = reference.first.sequence, UNITS[reference.alphabet]
    stretch = "" if a.is_whole else f" at {_range(*a.span(0, len(a)))}"
    heading = f"Reference {printable(a.id)}: {len(a):,} {unit}{stretch}{', circular' * reference.first.circular}\n"
    if remark := annotation_remark(reference):
        heading = f"{heading[:-1]}, {remark}\n"
    overview = Overview(reference, lambda found: f"{position_of(found)} {change_of(found)}")
    for comparison in comparisons:
        overview.add(comparison)
        name = paint(printable(comparison.b_id), "1", style)
        lines = [f"{name}: {verdict(comparison, reference.alphabet in NUCLEIC)}"]
        lines += _table(comparison, style)
        lines += [f"  {line}" for line in read_lines(comparison, len(reference.records) > 1)]
        if comparison.aligned and not failure_of(comparison):
            lines += [paint(f"  {line}", "2", style) for line in _unknown_lines(comparison.unknown, unit)]
            if mixtures := mixtures_of(comparison):
                lines.append(f"  Mixed codons: {mixtures}")
        yield heading + "\n" + "\n".join(lines) + "\n"
        heading = ""
    yield overview.text(style)


def verdict(comparison: Comparison, stranded: bool = True) -> str:
    """Such as "2 substitutions; 55-29,836, plus strand, 99.59% covered, 99.99% identical"."""
    if failure := failure_of(comparison):
        return failure
    if not comparison.aligned:
        return "does not align to the reference"
    kinds = Counter("intron" if found.effect == "spliced" else found.kind for found in comparison.differences)
    named = [kind for kind in (*DIFFERENCE_KINDS, "intron") if kinds[kind]]
    counts = ", ".join(f"{kinds[kind]:,} {kind}{'s' * (kinds[kind] > 1)}" for kind in named)
    if losses := headline(comparison):
        counts += f"; {losses}"
    if comparison.identity is None:
        counts = "no letter is certain"
    counts = ", ".join(filter(None, (mixed_phrase(comparison), counts)))
    facts = [_range(comparison.a_start, comparison.a_end), *[f"{comparison.strand} strand"] * stranded]
    facts.append(f"{_percent(comparison.coverage)} covered")
    if comparison.differences and comparison.identity is not None:
        facts.append(f"{_percent(comparison.identity)} identical")
    return f"{counts or ('no differences where known' if comparison.unknown else 'identical')}; {', '.join(facts)}"


def position_of(difference: Difference) -> str:
    if not difference.ref:
        return f"after {difference.a_start:,}" if difference.a_start else "before 1"
    return _range(difference.a_start, difference.a_end)


def change_of(difference: Difference) -> str:
    """Such as "A>T", "TACATG deleted" or "300 deleted"."""
    ref, alt = (text if len(text) <= _SPELT_OUT else f"{len(text):,}" for text in (difference.ref, difference.alt))
    if difference.effect == "spliced":
        return f"intron of {len(difference.ref):,}"
    if difference.kind == "inversion":
        exact = difference.alt == reverse_complement(difference.ref)
        return f"{ref} inverted" + ", with changes" * (not exact)
    if not (ref and alt):
        return f"{ref} deleted" if ref else f"{alt} inserted"
    if difference.size > _SPELT_OUT:
        return f"{len(difference.ref):,} replaced by {len(difference.alt):,}"
    return f"{ref}>{alt}"


def _table(comparison: Comparison, style: Style) -> list[str]:
    differences = comparison.differences
    columns = {
        "Position": [position_of(found) for found in differences],
        "Change": [change_of(found) for found in differences],
        "Quality": ["" if found.quality is None else str(found.quality) for found in differences],
        "Reads": read_cells(comparison, differences),
        "Feature": [
            shortened(", ".join(found.features), max(style.width, 80) - _BESIDE_FEATURES) for found in differences
        ],
        "Protein": effect_cells(differences),
    }
    filled = [[title, *map(printable, cells)] for title, cells in columns.items() if any(cells)]
    widths = [max(map(len, cells)) for cells in filled]
    lines = ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in zip(*filled, strict=True)]
    return [paint(lines[0], "2", style), *lines[1:]] if lines else []


def _unknown_lines(unknown: list[Unknown], unit: str) -> Iterator[str]:
    for kind, title in (("uncovered", "Not covered"), ("uncertain", "Uncertain"), ("unaligned", "Unaligned")):
        stretches = [
            (found.a_start, found.a_end) if found.b_start is None else (found.b_start, found.b_end or 0)
            for found in unknown
            if found.kind == kind
        ]
        if stretches:
            listed = ", ".join(_range(*stretch) for stretch in sorted(stretches)[:_LISTED])
            more = f" and {len(stretches) - _LISTED:,} more" * (len(stretches) > _LISTED)
            total = sum(end - start for start, end in stretches)
            yield f"{title}: {total:,} {unit}{' of the sample' * (kind == 'unaligned')} at {listed}{more}"


def _range(start: int, end: int) -> str:
    return f"{end:,}" if end == start + 1 else f"{start + 1:,}-{end:,}"


def _percent(share: float) -> str:
    """Only a whole share reads 100%."""
    return "100%" if share == 1 else f"{min(share, 0.9999):.2%}"
