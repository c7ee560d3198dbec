"""TSV with one row for each sample: how well it fits, its counts, what breaks its genes, and its changes."""

from collections import Counter
from collections.abc import Iterable, Iterator

from nwtui.analysis.diff.reference import Reference
from nwtui.analysis.diff.result import DIFFERENCE_KINDS, Comparison, Difference
from nwtui.formats.names import spreadsheet_cell
from nwtui.formats.writers.diff.columns import SAMPLE_COLUMNS
from nwtui.formats.writers.diff.effects import Losses, losses_of
from nwtui.formats.writers.diff.tsv import boolean, listed, share
from nwtui.formats.writers.report import Style

_COUNTS = (*(f"{kind}s" for kind in DIFFERENCE_KINDS), "mixed")
_COLUMNS = (*SAMPLE_COLUMNS, "coverage", "identity", *_COUNTS, *Losses._fields, "changes", "protein")
# More new letters than this are given by their number.
_SPELT_OUT = 60
_PREFIXES = {"deletion": "del", "replacement": "repl", "inversion": "inv", "move": "move"}


def pieces(reference: Reference, comparisons: Iterable[Comparison], style: Style) -> Iterator[str]:
    yield "\t".join(_COLUMNS) + "\n"
    names_records = len(reference.records) > 1 and not reference.choices.best_record
    for comparison in comparisons:
        differences = comparison.differences
        kinds = Counter(difference.kind for difference in differences if difference.effect != "spliced")
        counts = *(kinds[kind] for kind in DIFFERENCE_KINDS), len(comparison.mixed)
        changes = [f"{found.a_id}:{_change(found)}" if names_records else _change(found) for found in differences]
        cells = (
            spreadsheet_cell(comparison.a_id),
            spreadsheet_cell(comparison.b_id),
            boolean(comparison.aligned),
            comparison.strand or "",
            share(comparison.coverage),
            share(comparison.identity),
            # Of a sample that does not align nothing is known, not even that it has no differences.
            *(str(count) if comparison.aligned else "" for count in counts),
            *map(listed, losses_of(comparison)),
            listed(changes),
            listed(_protein_changes(comparison)),
        )
        yield "\t".join(cells) + "\n"


def _change(difference: Difference) -> str:
    """Such as "C241T", "del:11288-11296" or "ins:22204:GAG"."""
    start, end, alt = difference.a_start, difference.a_end, difference.alt
    if difference.kind == "substitution":
        return f"{difference.ref}{end}{alt}"
    new = alt if len(alt) <= _SPELT_OUT else str(len(alt))
    if difference.kind == "insertion":
        return f"ins:{start}:{new}"
    prefix = "intron" if difference.effect == "spliced" else _PREFIXES[difference.kind]
    place = f"{prefix}:{end}" if end == start + 1 else f"{prefix}:{start + 1}-{end}"
    return f"{place}:{new}" if difference.kind == "replacement" else place


def _protein_changes(comparison: Comparison) -> list[str]:
    """Each once. A lost gene is named in its own column, not by each of its amino acids."""
    changes = [
        change
        for difference in comparison.differences
        for consequence in difference.consequences
        if consequence.effect != "gene_lost"
        for change in consequence.changes
    ]
    changes += [change for stretch in comparison.unknown for change in stretch.protein]
    return list(dict.fromkeys(changes))
