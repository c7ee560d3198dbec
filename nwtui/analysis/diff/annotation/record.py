"""One record of a reference, with its features, introns and genes ready to be looked up by position."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from nwtui.analysis.diff.annotation.genes import Gene, Peptide, spliced_letters
from nwtui.analysis.diff.annotation.genetic_code import genetic_code
from nwtui.analysis.diff.annotation.names import peptide_names, protein_names
from nwtui.analysis.diff.annotation.orfs import as_open_frame
from nwtui.analysis.diff.intervals import pieces_of
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.core.errors import UsageError
from nwtui.core.features import Feature, Segment
from nwtui.core.nucleotides import NUCLEIC, u_to_t
from nwtui.core.sequence import Sequence

PEPTIDES = ("mat_peptide", "sig_peptide", "propeptide", "transit_peptide")
_MESSENGERS = ("mRNA", "transcript", "prim_transcript")
_BIN = 1024


class Intron(NamedTuple):
    """The space between two segments of the feature of this `number`."""

    start: int
    end: int
    minus: bool
    number: int


def is_non_coding_gene(feature: Feature) -> bool:
    return "pseudogen" in feature.kind or ("RNA" in feature.kind and feature.kind != "mRNA")


def is_transcribed(feature: Feature) -> bool:
    return feature.kind in ("gene", "CDS", "exon", "5'UTR", "3'UTR", "UTR", *_MESSENGERS) or is_non_coding_gene(feature)


class _Index:
    """Numbered stretches of a record, to be found by overlap."""

    def __init__(self, stretches: Iterable[tuple[int, int, int]]) -> None:
        self._bins: dict[int, list[tuple[int, int, int]]] = defaultdict(list)
        for stretch in stretches:
            for index in range(stretch[0] // _BIN, stretch[1] // _BIN + 1):
                self._bins[index].append(stretch)

    def overlapping(self, start: int, end: int) -> set[int]:
        return {
            number
            for index in range(start // _BIN, end // _BIN + 1)
            for first, last, number in self._bins.get(index, ())
            if first < end and start < last
        }


class Record:
    """A chromosome, plasmid or segment. `letters` are the sequence's, with T for U. Threads may share it.

    `code` is the genetic code of features that name none, and `given` are the user's own coding features.
    `skipped` says why each unusable feature was left out.
    """

    def __init__(
        self, sequence: Sequence, alphabet: str, circular: bool, code: int = 1, given: Iterable[Feature] = ()
    ) -> None:
        self.id, self.sequence, self.alphabet, self.circular = sequence.id, sequence, alphabet, circular
        self.letters, self._code = u_to_t(sequence.letters, alphabet), code
        self.features = [feature for feature in sequence.features if feature.kind != "source"]
        self.skipped: list[str] = []
        for message, on_circle in sequence.annotation.skipped if sequence.annotation else ():
            if circular and on_circle:
                self.features.append(on_circle)
            else:
                self.skipped.append(message)
        self._add_given(list(given))
        self._genes: dict[int, Gene | None] = {}
        self._index = self._indexed()
        if not self.is_annotated and (whole := self._as_one_gene()):
            self.features.append(whole)
            self._index = self._indexed()
            del self.is_annotated

    def _add_given(self, given: list[Feature]) -> None:
        if given and self.alphabet not in NUCLEIC:
            raise UsageError(f"--cds needs a reference of DNA or RNA, and {self.id} is {self.alphabet}", "cds")
        if not self.circular and any(len(feature.segments) > 1 for feature in given):
            problem = (
                f"--cds runs past the {self.sequence.record_length:,} letters of {self.id}, which needs --circular"
            )
            raise UsageError(problem, "cds")
        self.features += given

    def _indexed(self) -> _Index:
        numbered = enumerate(self.features)
        return _Index((start, end, number) for number, feature in numbered for start, end, _ in feature.segments)

    def _as_one_gene(self) -> Feature | None:
        """All of the sequence as a CDS, if it is an open reading frame."""
        if self.alphabet not in NUCLEIC or len(self.sequence) > PARAMETERS.longest_frame:
            return None
        whole = Feature("CDS", self.id, (Segment(*self.sequence.span(0, len(self.sequence))),))
        return as_open_frame(whole, self.sequence, genetic_code(self._code), is_gene=False)

    @cached_property
    def is_annotated(self) -> bool:
        """Whether any feature codes for a protein."""
        has_cds = self.alphabet in NUCLEIC and any(feature.kind == "CDS" for feature in self.features)
        return has_cds or any(map(self.gene, range(len(self.features))))

    def features_at(self, start: int, size: int) -> list[int]:
        """The indexes in `features` of those that hold part of a stretch, or both letters beside an empty one."""
        length = self.sequence.record_length
        if not size:
            if not self.circular and start in (0, length):
                return []
            return sorted({*self.features_at((start - 1) % length, 1)} & {*self.features_at(start, 1)})
        if start + size <= length:
            return sorted(self._index.overlapping(start, start + size))
        return sorted(
            {number for piece in pieces_of(start, size, length) for number in self._index.overlapping(*piece)}
        )

    def named(self, name: str) -> list[int]:
        """The indexes in `features` of those that go by a name, in any case of letters. A protein's own name counts."""
        wanted = name.casefold()
        return [
            number
            for number, feature in enumerate(self.features)
            if wanted in map(str.casefold, [*feature.names, *self._protein_names.get(number, ())])
        ]

    @cached_property
    def introns(self) -> list[Intron]:
        introns = []
        for number, feature in enumerate(self.features):
            if (
                len(feature.segments) > 1
                and self.alphabet in NUCLEIC
                and is_transcribed(feature)
                and "gene" not in feature.kind
            ):
                for before, after in pairwise(feature.segments):
                    start, end = (after.end, before.start) if before.minus else (before.end, after.start)
                    if before.minus == after.minus and end - start >= PARAMETERS.shortest_intron:
                        introns.append(Intron(start, end, before.minus, number))
        return introns

    @cached_property
    def _intron_index(self) -> _Index:
        return _Index((intron.start, intron.end, index) for index, intron in enumerate(self.introns))

    def introns_at(self, start: int, end: int) -> list[Intron]:
        if not self.introns:
            return []
        return [self.introns[index] for index in sorted(self._intron_index.overlapping(start, end))]

    def is_intron(self, start: int, size: int, shift_range: int) -> bool:
        """Whether losing so many letters, here or up to `shift_range` further right, is splicing out an intron."""
        return size >= PARAMETERS.shortest_intron and any(
            intron.end - intron.start == size and 0 <= intron.start - start <= shift_range
            for intron in self.introns_at(start + shift_range, start + shift_range + 1)
        )

    @cached_property
    def borders(self) -> list[int]:
        """In order, the positions at which a feature or a splice site begins or ends, with the record's own ends."""
        places = {place for feature in self.features for segment in feature.segments for place in segment[:2]}
        places.update(place for intron in self.introns for place in (intron.start + 2, intron.end - 2))
        return sorted(places | {0, self.sequence.record_length})

    def gene(self, number: int) -> Gene | None:
        """For one of `features`, if it codes for a protein: a CDS, or an open reading frame that no CDS covers."""
        if number not in self._genes:
            self._genes[number] = self._gene(number) if self.alphabet in NUCLEIC else None
        return self._genes[number]

    def _gene(self, number: int) -> Gene | None:
        feature: Feature | None = self.features[number]
        if feature and feature.kind != "CDS":
            feature = None if self._is_explained(number) else self._as_open_frame(feature)
        if feature is None:
            return None
        gene = Gene(feature, self.sequence, self._code, self._continues_another(feature))
        gene.name, gene.isoform = self._protein_names.get(number, (gene.name, ""))
        if self._has_peptides and feature.kind not in PEPTIDES:
            gene.peptides = self._peptides_of(gene)
        return gene

    def is_unread_gene(self, number: int) -> bool:
        """Whether a feature is a gene of which nothing says what it makes."""
        return self.features[number].kind == "gene" and not (self.gene(number) or self._is_explained(number))

    def _is_explained(self, number: int) -> bool:
        """Whether a feature is known to make no protein, or another feature says what it makes."""
        feature = self.features[number]
        if is_non_coding_gene(feature) or (feature.segments, feature.name) in self._coding_places:
            return True
        start, end = feature.extent
        for other in map(self.features.__getitem__, self._index.overlapping(start, end) - {number}):
            first, last = other.extent
            holds, is_held = start <= first and last <= end, first <= start and end <= last
            if other.kind == "CDS" or is_non_coding_gene(other):
                # A virus's genes may lie one inside another, in different frames.
                is_apart = other.kind == "CDS" and feature.kind == "gene" and not _share_a_frame(feature, other)
                if other.name == feature.name or (
                    (holds or is_held) and not (is_apart and self._as_open_frame(feature))
                ):
                    return True
            elif other.kind == "gene" and feature.kind != "gene" and is_held and self._as_open_frame(other):
                return True
        return False

    @cached_property
    def _coding_places(self) -> set[tuple[tuple[Segment, ...], str]]:
        return {(feature.segments, feature.name) for feature in self.features if feature.kind == "CDS"}

    def _as_open_frame(self, feature: Feature) -> Feature | None:
        if feature.kind in ("exon", "intron", "primer_bind", "repeat_region") or "UTR" in feature.kind:
            return None
        is_gene = feature.kind in ("gene", "ORF", *PEPTIDES)
        return as_open_frame(feature, self.sequence, genetic_code(self._code), is_gene)

    def _continues_another(self, feature: Feature) -> bool:
        """Whether it follows another part of a polyprotein, with no stop between them."""
        start, end, minus = feature.segments[0]
        edge, before = (end, Segment(end, end + 3, True)) if minus else (start, Segment(start - 3, start))
        if (edge, minus) not in self._last_bases:
            return False
        return spliced_letters((before,), self.sequence) not in genetic_code(self._code).stops

    @cached_property
    def _last_bases(self) -> set[tuple[int, bool]]:
        lasts = (feature.segments[-1] for feature in self.features if feature.kind in ("CDS", "gene", *PEPTIDES))
        return {(start if minus else end, minus) for start, end, minus in lasts}

    @cached_property
    def _has_peptides(self) -> bool:
        return any(feature.kind in PEPTIDES for feature in self.features)

    def _peptides_of(self, gene: Gene) -> list[Peptide]:
        """Those that lie in the gene, in its frame."""
        spans = {}
        for feature in map(self.features.__getitem__, sorted(self._index.overlapping(*gene.extent))):
            if feature.kind in PEPTIDES:
                start, end, minus = feature.segments[0]
                letters = spliced_letters(feature.segments, self.sequence)
                for first, _, gene_minus in gene.overlaps(*((end - 1, end) if minus else (start, start + 1))):
                    if first % 3 == 0 and minus == gene_minus and gene.letters.upper().startswith(letters, first):
                        spans[feature] = first // 3 + 1, (first + len(letters)) // 3
        names = peptide_names(list(spans), gene.feature.name)
        return list(dict.fromkeys(Peptide(name, *span) for name, span in zip(names, spans.values(), strict=True)))

    @cached_property
    def _protein_names(self) -> dict[int, tuple[str, str]]:
        return protein_names(self.features)


def _share_a_frame(one: Feature, other: Feature) -> bool:
    (first, minus), (second, other_minus) = one.first_base, other.first_base
    return minus == other_minus and (first - second) % 3 == 0
