"""For people: a verdict on each sample, a table of its differences, and what is unknown."""

from collections import Counter
from collections.abc import Iterable, Iterator
from heapq import nlargest, nsmallest

from nwtui.analysis.diff.reference import Reference
from nwtui.analysis.diff.result import DIFFERENCE_KINDS, EFFECTS, Comparison, Difference
from nwtui.core.alphabet import UNITS
from nwtui.core.nucleotides import NUCLEIC, reverse_complement
from nwtui.core.numbers import plural
from nwtui.formats.names import printable, shortened
from nwtui.formats.writers.diff.effects import EFFECT_WORDS, annotation_remark, effect_cells, headline, mixtures_of
from nwtui.formats.writers.diff.overview import Overview
from nwtui.formats.writers.diff.reads import failure_of, mixed_phrase, read_cells, read_lines
from nwtui.formats.writers.diff.stretches import range_of, record_name, unknown_lines
from nwtui.formats.writers.report import Style, paint

_SPELT_OUT = 12
# What the other columns are taken to need.
_BESIDE_FEATURES = 50
# A table has at most so many rows: the first for a genome, and the second for a gene, a plasmid or a small virus.
_MOST_ROWS, _MOST_ROWS_IF_SMALL, _SMALL_SAMPLE = 60, 200, 100_000
# A shortened table has so many events of at least this size, and so many that break a gene.
_LARGEST, _LARGE, _GRAVEST = 20, 50, 15
_MANY_CONTIGS = 10
_GRAVE = EFFECTS[: EFFECTS.index("inframe_deletion")]


def pieces(reference: Reference, comparisons: Iterable[Comparison], style: Style) -> Iterator[str]:
    heading = _heading(reference)
    overview = Overview(reference, lambda found: f"{position_of(found)} {change_of(found)}")
    for comparison in comparisons:
        overview.add(comparison)
        name = paint(printable(comparison.b_id), "1", style)
        lines = [f"{name}: {verdict(comparison, reference.alphabet in NUCLEIC, len(reference.records) > 1)}"]
        alignments = {id(segment.alignment): segment.alignment for segment in comparison.segments}
        is_small = sum(alignment.problem.m for alignment in alignments.values()) <= _SMALL_SAMPLE
        if len(comparison.differences) <= (_MOST_ROWS_IF_SMALL if is_small else _MOST_ROWS):
            lines += _table(comparison, comparison.differences, style)
        else:
            lines += _shortened_table(comparison, style)
        lines += [f"  {line}" for line in read_lines(comparison, len(reference.records) > 1)]
        if comparison.aligned and not failure_of(comparison):
            lines += [paint(f"  {line}", "2", style) for line in unknown_lines(comparison, reference)]
            if mixtures := mixtures_of(comparison):
                lines.append(f"  Mixed codons: {mixtures}")
        yield heading + "\n" + "\n".join(lines) + "\n"
        heading = ""
    yield overview.text(style)


def _heading(reference: Reference) -> str:
    a, unit, count = reference.first.sequence, UNITS[reference.alphabet], len(reference.records)
    if count > 1:
        facts = [
            f"Reference: {count:,} records",
            f"{sum(len(each.letters) for each in reference.records.values()):,} {unit}",
        ]
    else:
        stretch = "" if a.is_whole else f" at {range_of(*a.span(0, len(a)))}"
        facts = [
            f"Reference {printable(a.id)}: {len(a):,} {unit}{stretch}",
            "circular" if reference.first.circular else "",
        ]
    return ", ".join(filter(None, [*facts, annotation_remark(reference)])) + "\n"


def verdict(comparison: Comparison, stranded: bool = True, names_records: bool = False) -> str:
    """Such as "2 substitutions; 55-29,836, plus strand, 99.59% covered, 99.99% identical"."""
    if failure := failure_of(comparison):
        return failure
    if not comparison.aligned:
        return "does not align to the reference"
    kinds = Counter("intron" if found.effect == "spliced" else found.kind for found in comparison.differences)
    named = [kind for kind in (*DIFFERENCE_KINDS, "intron") if kinds[kind]]
    counts = ", ".join(f"{kinds[kind]:,} {plural(kind, kinds[kind])}" for kind in named)
    if losses := headline(comparison):
        counts += f"; {losses}"
    if comparison.identity is None:
        counts = "no letter is certain"
    counts = ", ".join(filter(None, (mixed_phrase(comparison), counts)))
    facts = [*_place(comparison, stranded, names_records), f"{_percent(comparison.coverage)} covered"]
    if comparison.differences and comparison.identity is not None:
        facts.append(f"{_percent(comparison.identity)} identical")
    if comparison.preset == "diverged":
        facts.append("scored as diverged")
    return f"{counts or ('no differences where known' if comparison.unknown else 'identical')}; {', '.join(facts)}"


def _place(comparison: Comparison, stranded: bool, names_records: bool) -> Iterator[str]:
    """Contigs or reads that lie on both strands have none of their own."""
    records = {segment.a_id for segment in comparison.segments}
    if len(records) > 1:
        yield f"on {len(records):,} records"
        return
    if len(contigs := {segment.b_id for segment in comparison.segments}) > _MANY_CONTIGS:
        yield f"{len(contigs):,} records placed"
        return
    positions = range_of(comparison.a_start, comparison.a_end)
    yield f"{record_name(comparison.a_id)}:{positions}" if names_records else positions
    if stranded and (len(contigs) == 1 or len({segment.strand for segment in comparison.segments}) == 1):
        yield f"{comparison.strand} strand"


def position_of(difference: Difference) -> str:
    if not difference.ref:
        return _between(difference.a_start)
    return range_of(difference.a_start, difference.a_end)


def _between(letters_before: int, record: str = "") -> str:
    return f"after {record}{letters_before:,}" if letters_before else f"before {record}1"


def change_of(difference: Difference) -> str:
    """Such as "A>T", "TACATG deleted" or "300 deleted"."""
    ref, alt = (text if len(text) <= _SPELT_OUT else f"{len(text):,}" for text in (difference.ref, difference.alt))
    if difference.effect == "spliced":
        return f"intron of {len(difference.ref):,}"
    if difference.kind == "inversion":
        exact = difference.alt == reverse_complement(difference.ref)
        return f"{ref} inverted" if exact else f"{ref} inverted, with changes"
    if to := difference.to:
        record = "" if to.a_id == difference.a_id else f"{record_name(to.a_id)}:"
        return f"{ref} moved to {_between(to.a_start, record)}{', inverted' if to.strand == 'minus' else ''}"
    if not (ref and alt):
        return f"{ref} deleted" if ref else f"{alt} inserted"
    if difference.size > _SPELT_OUT:
        return f"{len(difference.ref):,} replaced by {len(difference.alt):,}"
    return f"{ref}>{alt}"


def _shortened_table(comparison: Comparison, style: Style) -> list[str]:
    """The largest events and the gravest, and counts of all."""
    differences = comparison.differences
    large = [found for found in differences if found.kind != "substitution" and found.size >= _LARGE]
    grave = [found for found in differences if found.effect in _GRAVE and found.size < _LARGE]
    chosen = nlargest(_LARGEST, large, key=lambda found: found.size)
    chosen += nsmallest(_GRAVEST, grave, key=lambda found: EFFECTS.index(found.effect))
    shown = {id(found) for found in chosen}
    lines = _table(comparison, [found for found in differences if id(found) in shown], style)
    effects = Counter(found.effect for found in differences)
    if set(effects) != {"unannotated"}:
        counts = ", ".join(f"{effects[effect]:,} {EFFECT_WORDS[effect]}" for effect in EFFECTS if effects[effect])
        lines.append(f"  By effect: {counts}")
    which = " and ".join(word for word, found in (("largest", large), ("gravest", grave)) if found)
    listed = f"Shown: the {len(chosen):,} {which} of" if chosen else "All are small:"
    return [*lines, f"  {listed} {len(differences):,} differences. --format tsv lists them all."]


def _table(comparison: Comparison, differences: list[Difference], style: Style) -> list[str]:
    """A difference inside an inversion or a move is indented."""
    has_records = len({segment.a_id for segment in comparison.segments}) > 1
    columns = {
        "Record": [record_name(found.a_id) if has_records else "" for found in differences],
        "Position": [f"  {position_of(found)}" if found.nested else position_of(found) for found in differences],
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


def _percent(share: float) -> str:
    """Only a whole share reads 100%."""
    return "100%" if share == 1 else f"{min(share, 0.9999):.2%}"
