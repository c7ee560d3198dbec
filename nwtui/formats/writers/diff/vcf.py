"""VCF 4.2 with a haploid genotype for each sample: an allele's number, or `.` where the sample does not show."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple
from urllib.parse import quote

from nwtui.analysis.diff.intervals import Intervals, pieces_of
from nwtui.analysis.diff.letters import common_prefix
from nwtui.analysis.diff.reference import Reference
from nwtui.analysis.diff.result import Comparison, Difference
from nwtui.core.errors import UsageError
from nwtui.core.nucleotides import NUCLEIC
from nwtui.formats.names import one_word, sam_reference_name
from nwtui.formats.writers.report import Style
from nwtui.version import __version__

_FIELDS = """\
##FILTER=<ID=PASS,Description="All filters passed">
##INFO=<ID=KIND,Number=A,Type=String,Description="substitution, deletion, insertion, replacement or inversion">
##INFO=<ID=FEATURES,Number=.,Type=String,Description="The features of the reference at this site">
##FORMAT=<ID=GT,Number=1,Type=String,Description="Genotype, or . where the sample is unknown or lacks the site">
##FORMAT=<ID=PROTEIN,Number=.,Type=String,Description="Protein changes, each as gene|change">
"""
_COLUMNS = "#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO"
_NOT_A_BASE = re.compile("[^ACGT]")


class _Site(NamedTuple):
    """A record, in the order of the file. It changes `start` to `end`, which leaves out the base that pads a gap."""

    position: int
    padded: bool
    ref: str
    start: int
    end: int


class _Call(NamedTuple):
    sample: int
    alt: str
    difference: Difference


def pieces(reference: Reference, comparisons: Iterable[Comparison], style: Style) -> Iterator[str]:
    if reference.alphabet not in NUCLEIC:
        raise UsageError(f"VCF holds DNA, but the reference is {reference.alphabet}; use tsv or json", "format")
    names: dict[str, None] = {}
    descriptions, hidden = [], []
    calls: dict[_Site, list[_Call]] = {}
    for number, comparison in enumerate(comparisons):
        name = _new_name(comparison.b_id, names)
        names[name] = None
        descriptions.append(_description(name, comparison))
        hidden.append(_hidden(comparison, reference.first.sequence.record_length))
        for difference in comparison.differences:
            for site, alt in _records(difference, reference):
                calls.setdefault(site, []).append(_Call(number, alt, difference))

    contig = sam_reference_name(reference.first.sequence.id)
    yield f"##fileformat=VCFv4.2\n##source=nwtui {__version__}\n"
    yield f"##contig=<ID={contig},length={reference.first.sequence.record_length}>\n{_FIELDS}{''.join(descriptions)}"
    yield "\t".join([_COLUMNS, *["FORMAT"] * bool(names), *names]) + "\n"
    sites = sorted(calls)
    for site, genotypes in zip(sites, _backgrounds(sites, hidden), strict=True):
        yield _line(contig, site, calls[site], genotypes)


def _new_name(name: str, taken: dict[str, None]) -> str:
    """Two columns may not share one."""
    new = name = one_word(name)
    copy = 1
    while new in taken:
        copy += 1
        new = f"{name}_{copy}"
    return new


def _description(name: str, comparison: Comparison) -> str:
    """Where there is no record, only this tells agreement from ignorance."""
    unknown = ",".join(
        f"{found.a_start + 1}-{found.a_end}" for found in comparison.unknown if found.kind != "unaligned"
    )
    aligned = "true" if comparison.aligned else "false"
    return f'##SAMPLE=<ID={_escaped(name)},Aligned={aligned},Unknown="{unknown or "none"}">\n'


def _hidden(comparison: Comparison, length: int) -> Intervals:
    """Where a sample cannot be said to have the reference's allele."""
    stretches = [(found.a_start, found.a_end) for found in comparison.unknown]
    for found in comparison.differences:
        if found.kind != "substitution":
            stretches += pieces_of(found.a_start, len(found.ref), length)
    return Intervals(stretches)


def _records(difference: Difference, reference: Reference) -> Iterator[tuple[_Site, str]]:
    """VCF has no circles, so an event across the origin is two records."""
    a, alt = reference.first.sequence, difference.alt.replace("U", "T")
    for start, end in pieces_of(difference.a_start, len(difference.ref), a.record_length):
        start, end, alt = _normalised(reference.first.letters, start - a.offset, end - a.offset, alt)
        first, ref, padded = start, reference.first.letters[start:end], start == end or not alt
        if ref or alt:
            if padded and start:
                first, ref, alt = (
                    start - 1,
                    reference.first.letters[start - 1 : end],
                    reference.first.letters[start - 1] + alt,
                )
            elif padded:
                ref, alt = reference.first.letters[: end + 1], alt + reference.first.letters[end : end + 1]
            site = _Site(a.offset + first + 1, padded, _NOT_A_BASE.sub("N", ref), a.offset + start, a.offset + end)
            yield site, _NOT_A_BASE.sub("N", alt)
        alt = ""


def _normalised(letters: str, start: int, end: int, alt: str) -> tuple[int, int, str]:
    """Trimmed, and a gap moved left. A part of an event, or a gap at a sample's end, may not be so yet."""
    while start < end and alt and letters[end - 1] == alt[-1]:
        end, alt = end - 1, alt[:-1]
    same = common_prefix(letters[start:end], alt)
    start, alt = start + same, alt[same:]
    while start and bool(alt) == (start == end) and letters[start - 1] == (alt[-1] if alt else letters[end - 1]):
        start, end, alt = start - 1, end - 1, alt and letters[start - 1] + alt[:-1]
    return start, end, alt


def _backgrounds(sites: list[_Site], hidden: list[Intervals]) -> Iterator[list[str]]:
    """For each site, the genotypes of samples that have no allele there. Intervals open and close as sites go by."""
    waiting = sorted(((*stretch, sample) for sample, held in enumerate(hidden) for stretch in held), reverse=True)
    current: list[tuple[int, int, int]] = []
    for site in sites:
        # An insertion is ruled out by the letters on both its sides.
        start, end = (site.start, site.end) if site.start < site.end else (site.start - 1, site.end + 1)
        while waiting and waiting[-1][0] < end:
            current.append(waiting.pop())
        current = [stretch for stretch in current if stretch[1] >= site.position]
        genotypes = ["0"] * len(hidden)
        for first, last, sample in current:
            if first < end and start < last:
                genotypes[sample] = "."
        yield genotypes


def _line(contig: str, site: _Site, calls: list[_Call], genotypes: list[str]) -> str:
    kinds = {call.alt: call.difference.kind for call in calls}
    numbers = {alt: str(number) for number, alt in enumerate(kinds, 1)}
    features = dict.fromkeys(_escaped(name) for call in calls for name in call.difference.features)
    for sample, alt, _ in calls:
        genotypes[sample] = numbers[alt]
    keys = "GT"
    if any(call.difference.protein for call in calls):
        # Another change in the same codon makes the protein's a matter of the sample, not of the allele.
        keys, changes = "GT:PROTEIN", {sample: difference.protein for sample, _, difference in calls}
        genotypes = [f"{genotype}:." for genotype in genotypes]
        for sample, protein in changes.items():
            listed = ",".join(_escaped(change.replace(":", "|")) for change in protein)
            genotypes[sample] = genotypes[sample][:-1] + (listed or ".")
    info = f"KIND={','.join(kinds.values())}" + f";FEATURES={','.join(features)}" * bool(features)
    return (
        "\t".join([contig, str(site.position), ".", site.ref, ",".join(kinds), ".", "PASS", info, keys, *genotypes])
        + "\n"
    )


def _escaped(text: str) -> str:
    return quote(text, safe="|*/+()'", errors="replace")
