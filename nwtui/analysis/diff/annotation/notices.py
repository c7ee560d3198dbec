"""What the user should know before trusting the effects: features that were left out, or cannot be translated."""

from collections.abc import Iterable

from nwtui.analysis.diff.annotation.genes import Gene
from nwtui.analysis.diff.annotation.genetic_code import genetic_code
from nwtui.analysis.diff.annotation.record import Record

_LISTED = 3
# The codes of mitochondria, Mycoplasma and ciliates, the most used first.
_OTHER_CODES = (2, 5, 4, 6)


def skipped_notices(records: Iterable[Record]) -> list[str]:
    messages = [message for record in records for message in record.skipped]
    if len(messages) > _LISTED + 1:
        return [*messages[:_LISTED], f"{len(messages) - _LISTED:,} more features of the reference are left out"]
    return messages


def gene_notices(record: Record, numbers: list[int]) -> list[str]:
    """About those of the record's features in which a sample differs."""
    genes = list(filter(None, map(record.gene, numbers)))
    notices = [f"effects on {gene.name} are unknown, since {gene.fault}" for gene in genes if gene.fault][:_LISTED]
    if stopped := [gene for gene in genes if not gene.fault and gene.inner_stops]:
        notices.append(_about_stops(sorted(stopped, key=lambda gene: -gene.inner_stops)))
    if unread := [record.features[number].name for number in numbers if record.is_unread_gene(number)]:
        notices.append(
            f"protein changes in {_listed(unread)} are unknown: the gene has no CDS and is no open reading frame; "
            "--cds or --genetic-code can say how it is read"
        )
    return notices


def _about_stops(genes: list[Gene]) -> str:
    worst = genes[0]
    stops = "a stop codon" if worst.inner_stops == 1 else f"{worst.inner_stops:,} stop codons"
    others = f" (as {'has' if len(genes) == 2 else 'have'} {_listed([gene.name for gene in genes[1:]])})"
    fact = f"the reference's own {worst.name} has {stops} inside it under genetic code {worst.code.number}"
    fact += f"{others if genes[1:] else ''}, so its protein changes may be wrong"
    if worst.feature.transl_table is None and worst.inner_stops > 1:
        size = len(worst.letters) - 3
        if fitting := [str(code) for code in _OTHER_CODES if genetic_code(code).open_length(worst.letters) >= size]:
            return f"{fact}; it has none under --genetic-code {' or '.join(fitting)}"
        return f"{fact}; check its positions, its strand and --genetic-code"
    return fact


def _listed(names: list[str]) -> str:
    names = list(dict.fromkeys(names))
    return ", ".join(names[:_LISTED]) + (f" and {len(names) - _LISTED:,} more" if len(names) > _LISTED else "")
