"""Gives each difference the features that it touches, its protein changes and its effect."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from itertools import islice
from typing import TypeVar

from nwtui.analysis.diff.annotation.changes import Change, broken_site, changes_in, placements
from nwtui.analysis.diff.annotation.frames import stacked
from nwtui.analysis.diff.annotation.notices import gene_notices, skipped_notices
from nwtui.analysis.diff.annotation.proteins import add_consequences, residues_of
from nwtui.analysis.diff.annotation.rearrangements import breakpoints, broken_genes, lies_within_exon
from nwtui.analysis.diff.annotation.record import Intron, Record, is_non_coding_gene
from nwtui.analysis.diff.annotation.variants import Variants
from nwtui.analysis.diff.annotation.zones import background, names_of, zone_at
from nwtui.analysis.diff.result import Comparison, Consequence, Difference, Mixed, Segment, Unknown, gravest

_Event = TypeVar("_Event", Difference, Unknown, Segment)


def annotate(records: Mapping[str, Record], comparison: Comparison) -> None:
    """Fills in `features`, `protein`, `peptide`, `effect` and `consequences`, and says what could not be judged."""
    unknown, segments = _by_record(comparison.unknown), _by_record(comparison.segments)
    differences = _by_record(comparison.differences)
    notices = skipped_notices(records[name] for name in segments or islice(records, 1))
    for name in dict.fromkeys([*differences, *unknown]):
        record = records[name]
        if record.alphabet == "protein":
            _annotate_protein(record, differences[name])
        elif record.features:
            variants = Variants(record, differences[name], unknown[name], segments[name])
            notices += _Annotator(records, variants).run()
    for site in comparison.mixed:
        other = annotated(records[site.a_id], _as_difference(site), *_in_its_codon(site, comparison))
        site.features = other.features
        if site.kind != "unresolved":
            site.protein, site.effect = other.protein, other.effect
    comparison.notices += [notice for notice in notices if notice not in comparison.notices]


def annotated(
    record: Record, difference: Difference, beside: Iterable[Difference] = (), unknown: Iterable[Unknown] = ()
) -> Difference:
    """A copy of a difference, with what it would do if the sample had only it, those `beside` and these `unknown`.

    Its `shift_range` counts.
    """
    copies = [
        replace(found, a_id=record.id, features=[], protein=[], peptide=[], consequences=())
        for found in (difference, *beside)
    ]
    in_order = sorted(copies, key=lambda found: found.a_start)
    annotate(
        {record.id: record},
        Comparison(record.id, difference.b_id, aligned=True, differences=in_order, unknown=list(unknown)),
    )
    return copies[0]


def _in_its_codon(site: Mixed, comparison: Comparison) -> tuple[list[Difference], list[Unknown]]:
    """The substitutions and unknown bases within two of a mixed base.

    A mutant among its parent has all such substitutions on one template.
    """
    if site.kind != "substitution":
        return [], []
    near = [position for position in range(site.a_start - 2, site.a_start + 3) if position != site.a_start]
    changes = {
        found.a_start: found
        for found in (*comparison.differences, *map(_as_difference, reversed(comparison.mixed)))
        if found.kind == "substitution" and found.a_id == site.a_id and found.a_start in near
    }
    stretches = [(found.a_start, found.a_end) for found in comparison.unknown if found.a_id == site.a_id]
    unread = (at for at in near if at not in changes and any(start <= at < end for start, end in stretches))
    return list(changes.values()), [Unknown("uncertain", at, at + 1, a_id=site.a_id, reason="quality") for at in unread]


def _as_difference(site: Mixed) -> Difference:
    """What the second template has. Of an unresolved stretch nothing is known."""
    kind, ref, alt = site.kind, site.ref, site.alt
    if kind == "unresolved":
        kind, ref = "replacement", "N" * max(site.a_end - site.a_start, 1)
        alt = ref
    return Difference(kind, site.a_start, site.a_end, ref, alt, 0, 0, a_id=site.a_id, shift_range=site.shift_range)


def _by_record(events: Iterable[_Event]) -> defaultdict[str, list[_Event]]:
    by_record = defaultdict(list)
    for event in events:
        by_record[event.a_id].append(event)
    return by_record


def _annotate_protein(record: Record, differences: list[Difference]) -> None:
    """Between two proteins a difference is its own protein change, so `protein` stays empty."""
    for found in differences:
        found.features = names_of(record, record.features_at(found.a_start, len(found.ref)))
        if found.effect in ("frameshift", "after_frameshift"):
            # The translation of a DNA sample found it.
            changes = (f"{found.a_start + 1}fs",) if found.effect == "frameshift" else ()
            found.consequences = (Consequence("", found.effect, changes),)
            continue
        if found.kind == "move":
            found.effect = "inframe_insertion"
        elif "*" in found.alt + found.ref:
            found.effect = "stop_gained" if "*" in found.alt else "stop_lost"
        elif len(found.ref) == len(found.alt):
            found.effect = "missense"
        else:
            found.effect = "inframe_deletion" if len(found.alt) < len(found.ref) else "inframe_insertion"
        residues = () if found.kind == "move" else residues_of(*stacked(found.ref, found.alt), found.a_start)
        found.consequences = (Consequence("", found.effect, tuple(residue.spelt() for residue in residues)),)


class _Annotator:
    """Annotates the differences on one record. `effect` first holds what a difference is if no gene is changed."""

    def __init__(self, records: Mapping[str, Record], variants: Variants) -> None:
        self._records, self._record, self._variants = records, variants.record, variants
        # For each feature that is touched, the changes that are no substitutions.
        self._changes: dict[int, list[Change]] = defaultdict(list)

    def run(self) -> list[str]:
        """Returns notices."""
        record, variants = self._record, self._variants
        self._place_snps()
        for difference in sorted(variants.others, key=lambda difference: not difference.is_rearrangement):
            self._place(difference)
        for place in variants.codes:
            self._touch(record.features_at(place, 1))
        for number in sorted(self._changes):
            if gene := record.gene(number):
                add_consequences(gene, self._changes[number], variants)
        _summarise(variants.snps)
        _summarise(variants.others)
        return gene_notices(record, sorted(self._changes))

    def _touch(self, numbers: Iterable[int]) -> None:
        for number in numbers:
            self._changes.setdefault(number, [])

    def _place_snps(self) -> None:
        """All in one zone have the same features, and are placed at once."""
        record, positions = self._record, self._variants.positions
        first = 0
        while first < len(positions):
            end, numbers, names, effect, sites = zone_at(record, positions[first])
            last = bisect_left(positions, end, first)
            self._touch(numbers)
            for snp in self._variants.snps[first:last]:
                snp.features, snp.effect, snp.consequences = names.copy(), effect, sites
            first = last

    def _place(self, difference: Difference) -> None:
        record, start, size = self._record, difference.a_start, len(difference.ref)
        numbers = record.features_at(start, size)
        difference.features, difference.consequences = names_of(record, numbers), ()
        if difference.is_rearrangement:
            self._place_rearrangement(difference)
            return
        if not difference.alt and record.is_intron(start, size, difference.shift_range):
            difference.effect = "spliced"
            return
        last = start + difference.shift_range
        introns: dict[int, list[Intron]] = defaultdict(list)
        for intron in record.introns_at(start - 1, last + size + 1):
            introns[intron.number].append(intron)
        at_last = record.features_at(last % record.sequence.record_length, size) if last > start else numbers
        inside = record.introns_at(start, start + size) if size else record.introns_at(start, start + 1)
        difference.effect = background(record, [number for number in numbers if number in at_last], inside)
        for number in sorted({*numbers, *introns}):
            self._place_in(number, difference, introns.get(number, []))

    def _place_in(self, number: int, difference: Difference, introns: list[Intron]) -> None:
        record, size = self._record, len(difference.ref)
        feature, gene, changes = record.features[number], record.gene(number), self._changes[number]
        outcome: list[Change] | str | None = None
        if gene and difference.nested and (outer := self._holder(number, difference)):
            outcome = [Change(outer.start + 1, outer.start + 1, "", difference)]
        elif gene:
            outcome = changes_in(gene, difference, introns, record.sequence.record_length)
        elif difference.a_start <= feature.extent[0] and feature.extent[1] <= difference.a_start + size:
            outcome = "gene_lost" if is_non_coding_gene(feature) and "pseudogen" not in feature.kind else None
        elif introns:
            sites = [broken_site(introns, start, size) for start in placements(difference, introns)]
            outcome = sites[0] if all(sites) else None
        if isinstance(outcome, str):
            difference.consequences += (Consequence(gene.name if gene else feature.name, outcome),)
        elif outcome:
            changes += outcome

    def _holder(self, number: int, nested: Difference) -> Change | None:
        """The inversion inside a gene whose new letters already hold a nested difference."""
        for change in self._changes[number]:
            outer = change.difference
            along = (nested.a_start - outer.a_start) % self._record.sequence.record_length
            if outer.kind == "inversion" and along < len(outer.ref):
                return change
        return None

    def _place_rearrangement(self, difference: Difference) -> None:
        record = self._record
        places = breakpoints(record, difference, self._variants.segments)
        numbers = sorted({number for place in places for number in record.features_at(place, 0)})
        introns = [intron for place in places for intron in record.introns_at(place, place + 1)]
        difference.effect = background(record, numbers, introns)
        difference.consequences = tuple(broken_genes(record, difference, places, is_source=True))
        if difference.to and difference.to.a_id in self._records:
            target = self._records[difference.to.a_id]
            difference.consequences += tuple(broken_genes(target, difference, [difference.to.a_start], is_source=False))
        for number in record.features_at(difference.a_start, 1):
            if (gene := record.gene(number)) and lies_within_exon(record, gene, difference):
                self._place_in(number, difference, [])


def _summarise(differences: list[Difference]) -> None:
    """From the consequences in each gene to the fields that hold them all."""
    for found in differences:
        consequences = found.consequences
        if len(consequences) == 1:
            _, found.effect, changes, in_peptides, _ = consequences[0]
            if changes:
                found.protein, found.peptide = [*changes], [*in_peptides]
        elif consequences:
            found.consequences, found.effect, protein, peptide = _combined(consequences)
            found.protein, found.peptide = protein.copy(), peptide.copy()


@lru_cache(maxsize=1 << 15)
def _combined(several: tuple[Consequence, ...]) -> tuple[tuple[Consequence, ...], str, list[str], list[str]]:
    """The distinct consequences, their gravest effect, and all their changes in proteins and in peptides."""
    distinct = tuple(dict.fromkeys(_told_apart(several)))
    changes = list(dict.fromkeys([name for each in distinct for name in each.changes]))
    in_peptides = list(dict.fromkeys([name for each in distinct for name in each.peptide]))
    return distinct, gravest({each.effect for each in distinct}), changes, in_peptides


def _told_apart(consequences: tuple[Consequence, ...]) -> Iterator[Consequence]:
    """Isoforms share their gene's name as long as they agree on the change."""
    for each in consequences:
        gene, _, changes, _, isoform = each
        if isoform and any(other.gene == gene and other.changes not in ((), changes) for other in consequences):
            each = each._replace(gene=isoform, changes=tuple(isoform + name[len(gene) :] for name in changes))
        yield each
