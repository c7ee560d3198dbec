"""VCF 4.2 with a haploid genotype for each sample: an allele's number, or `.` where the sample does not show."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple
from urllib.parse import quote

from nwtui.analysis.diff.intervals import Interval, Intervals, pieces_of
from nwtui.analysis.diff.reference import Reference
from nwtui.analysis.diff.result import EFFECTS, Comparison, Difference
from nwtui.core.errors import UsageError
from nwtui.core.nucleotides import NUCLEIC
from nwtui.formats.names import one_word, quoted, sam_reference_name
from nwtui.formats.writers.diff.vcf_alleles import Site, alleles
from nwtui.formats.writers.report import Style
from nwtui.version import __version__

_FIELDS = """\
##FILTER=<ID=PASS,Description="All filters passed">
##INFO=<ID=KIND,Number=A,Type=String,Description="substitution, deletion, insertion, replacement or inversion">
##INFO=<ID=FEATURES,Number=.,Type=String,Description="The features of the reference at this site">
##FORMAT=<ID=GT,Number=1,Type=String,Description="Genotype, or . where the sample is unknown or lacks the site">
##FORMAT=<ID=PROTEIN,Number=.,Type=String,Description="Protein changes, each as gene|change">
"""
# These are declared only in a file that uses them.
_FURTHER_FIELDS = {
    "EFFECTS": 'INFO=<ID=EFFECTS,Number=.,Type=String,Description="The effects in any sample, the gravest first">',
    "NESTED": 'INFO=<ID=NESTED,Number=0,Type=Flag,Description="Inside an inversion or a move in all that have it">',
    "END": 'INFO=<ID=END,Number=1,Type=Integer,Description="The last base that a symbolic allele changes">',
    "SVTYPE": 'INFO=<ID=SVTYPE,Number=1,Type=String,Description="The kind of a symbolic allele">',
    "SVLEN": 'INFO=<ID=SVLEN,Number=.,Type=Integer,Description="Bases gained or lost, or the length of an inversion">',
    "SEQ": 'INFO=<ID=SEQ,Number=1,Type=String,Description="The new bases of a symbolic allele">',
    "<DEL>": 'ALT=<ID=DEL,Description="Deletion">',
    "<INS>": 'ALT=<ID=INS,Description="Insertion">',
    "<INV>": 'ALT=<ID=INV,Description="Inversion">',
    "<DELINS>": 'ALT=<ID=DELINS,Description="Replacement">',
    "EFFECT": 'FORMAT=<ID=EFFECT,Number=1,Type=String,Description="The gravest effect in this sample">',
    "PEPTIDE": 'FORMAT=<ID=PEPTIDE,Number=.,Type=String,Description="Changes in mature peptides, as peptide|change">',
}
_COLUMNS = "#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO"


class _Call(NamedTuple):
    """What a line needs of a sample's difference. The letters of a large one need not be kept."""

    sample: int
    alt: str
    kind: str
    effect: str
    features: list[str]
    protein: list[str]
    peptide: list[str]
    nested: bool

    @classmethod
    def of(cls, sample: int, alt: str, found: Difference) -> "_Call":
        return cls(sample, alt, found.kind, found.effect, found.features, found.protein, found.peptide, found.nested)


def notices(reference: Reference) -> Iterator[str]:
    """Where other tools would not match the file with the reference."""
    contigs = _contigs(reference)
    if renamed := next((name for name in contigs if contigs[name] != name), None):
        yield (
            f"VCF does not allow the name {quoted(renamed)}, so it is written as {quoted(contigs[renamed])}; "
            "bcftools needs the same name in its FASTA"
        )
    coded = (record.id for record in reference.records.values() if any(code in record.letters for code in "RYSWKMBDHV"))
    if reference.alphabet in NUCLEIC and (name := next(coded, None)):
        yield f"{name} has IUPAC codes, which VCF writes as N; bcftools consensus needs N for them in its FASTA too"


def pieces(reference: Reference, comparisons: Iterable[Comparison], style: Style) -> Iterator[str]:
    if reference.alphabet not in NUCLEIC:
        raise UsageError(f"VCF holds DNA, but the reference is {reference.alphabet}; use tsv or json", "format")
    records, contigs = list(reference.records.values()), _contigs(reference)
    names: dict[str, None] = {}
    descriptions, hidden = [], []
    calls: dict[Site, list[_Call]] = defaultdict(list)
    for number, comparison in enumerate(comparisons):
        name = _new_name(comparison.b_id, names)
        names[name] = None
        descriptions.append(_description(name, comparison, contigs))
        hidden.append(_hidden(comparison, reference))
        for site, alt, difference in alleles(comparison, reference, records):
            calls[site].append(_Call.of(number, alt, difference))

    further = [column.upper() for column in style.columns]
    used = {*further, *(key for site in calls for key in (site.symbol, *_info(site, calls[site])))}
    yield f"##fileformat=VCFv4.2\n##source=nwtui {__version__}\n"
    yield "".join(f"##contig=<ID={contigs[record.id]},length={record.sequence.record_length}>\n" for record in records)
    yield _FIELDS + "".join(f"##{line}\n" for key, line in _FURTHER_FIELDS.items() if key in used)
    yield "".join(descriptions) + "\t".join([_COLUMNS, *(["FORMAT", *names] if names else ())]) + "\n"
    for number, grouped in groupby(_in_order(calls), key=lambda site: site.record):
        sites, record = list(grouped), records[number]
        whole = Intervals([(0, record.sequence.record_length)])
        backgrounds = _backgrounds(sites, [by_record.get(record.id, whole) for by_record in hidden])
        for site, genotypes in zip(sites, backgrounds, strict=True):
            yield _line(contigs[record.id], site, calls[site], genotypes, further)


def _in_order(calls: dict[Site, list[_Call]]) -> list[Site]:
    """Of two lines at one position bcftools applies the first, so an event goes before what is nested in it."""
    return sorted(calls, key=lambda site: (*site[:3], any(call.nested for call in calls[site]), site))


def _contigs(reference: Reference) -> dict[str, str]:
    """Each record's name as VCF allows it."""
    taken: dict[str, None] = {}
    for name in reference.records:
        taken[_new_name(sam_reference_name(name), taken)] = None
    return dict(zip(reference.records, taken, strict=True))


def _new_name(name: str, taken: dict[str, None]) -> str:
    """Two columns may not share one."""
    new = name = one_word(name)
    copy = 1
    while new in taken:
        copy += 1
        new = f"{name}_{copy}"
    return new


def _description(name: str, comparison: Comparison, contigs: dict[str, str]) -> str:
    """Where there is no line, only this tells agreement from ignorance."""
    stretches = [found for found in comparison.unknown if found.kind != "unaligned"]
    unknown = [f"{found.a_start + 1}-{found.a_end}" for found in stretches]
    if len(contigs) > 1:
        unknown = [f"{contigs[found.a_id]}:{positions}" for found, positions in zip(stretches, unknown, strict=True)]
        told = {event.a_id for events in (stretches, comparison.segments) for event in events}
        unknown += [contig for record, contig in contigs.items() if record not in told]
    aligned = "true" if comparison.aligned else "false"
    return f'##SAMPLE=<ID={_escaped(name)},Aligned={aligned},Unknown="{",".join(unknown) or "none"}">\n'


def _hidden(comparison: Comparison, reference: Reference) -> dict[str, Intervals]:
    """Where a sample cannot be said to have the reference's allele, for each record on which it lies."""
    stretches: dict[str, list[Interval]] = {segment.a_id: [] for segment in comparison.segments}
    for unknown in comparison.unknown:
        if unknown.a_id in stretches:
            stretches[unknown.a_id].append((unknown.a_start, unknown.a_end))
    for found in comparison.differences:
        if found.kind != "substitution":
            length = reference.records[found.a_id].sequence.record_length
            stretches.setdefault(found.a_id, []).extend(pieces_of(found.a_start, len(found.ref), length))
    return {name: Intervals(found) for name, found in stretches.items()}


def _backgrounds(sites: list[Site], hidden: list[Intervals]) -> Iterator[list[str]]:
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


def _info(site: Site, calls: list[_Call]) -> dict[str, object]:
    """A flag has the value True."""
    effects = {call.effect for call in calls} - {"unannotated"}
    info: dict[str, object] = {
        "KIND": ",".join({call.alt: call.kind for call in calls}.values()),
        "FEATURES": ",".join(dict.fromkeys(_escaped(name) for call in calls for name in call.features)),
        "EFFECTS": ",".join(sorted(effects, key=EFFECTS.index)),
        "NESTED": all(call.nested for call in calls),
    }
    if site.symbol:
        size = site.end - site.start
        length = size if site.symbol == "<INV>" else len(site.new) - size
        info |= {
            "END": max(site.end, site.position),
            "SVTYPE": site.symbol[1:-1],
            "SVLEN": str(length),
            "SEQ": site.new,
        }
    return {key: value for key, value in info.items() if value}


def _line(contig: str, site: Site, calls: list[_Call], genotypes: list[str], further: list[str]) -> str:
    numbers = {alt: str(number) for number, alt in enumerate(dict.fromkeys(call.alt for call in calls), 1)}
    # Another change in the same codon makes the protein's a matter of the sample, not of the allele.
    keys = ["PROTEIN", *further] if further or any(call.protein for call in calls) else []
    blank = ":." * len(keys)
    cells = [genotype + blank for genotype in genotypes] if keys else genotypes
    for call in calls:
        values = {"PROTEIN": call.protein, "EFFECT": [call.effect], "PEPTIDE": call.peptide}
        listed = (",".join(_escaped(value.replace(":", "|")) for value in values[key]) or "." for key in keys)
        cells[call.sample] = ":".join([numbers[call.alt], *listed])
    info = ";".join(key if value is True else f"{key}={value}" for key, value in _info(site, calls).items())
    fixed = [contig, str(site.position), ".", site.ref, ",".join(numbers), ".", "PASS", info, ":".join(["GT", *keys])]
    return "\t".join([*fixed, *cells]) + "\n"


def _escaped(text: str) -> str:
    return quote(text, safe="|*/+()'", errors="replace")
