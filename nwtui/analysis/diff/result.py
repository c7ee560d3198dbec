"""The result of comparing a sample. Positions are 0-based and half-open, on the plus strand of each record.

Equality looks only at the fields that every release has had.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

from nwtui.analysis.diff.edits import Edit
from nwtui.core.alignment import Alignment

DIFFERENCE_KINDS = ("substitution", "deletion", "insertion", "replacement", "inversion", "move")
# The gravest first.
EFFECTS = (
    *("gene_lost", "stop_gained", "frameshift", "start_lost", "stop_lost", "splice_donor", "splice_acceptor"),
    *("inframe_deletion", "inframe_insertion", "missense", "after_frameshift", "codon_unknown", "synonymous"),
    *("spliced", "intron", "unannotated", "non_coding", "intergenic"),
)


def gravest(effects: set[str]) -> str:
    return min(effects, key=EFFECTS.index)


class Consequence(NamedTuple):
    """What a difference does to one gene. `isoform` is the protein's own name, where several go by that of `gene`."""

    gene: str
    effect: str
    changes: tuple[str, ...] = ()
    peptide: tuple[str, ...] = ()
    isoform: str = ""


class Destination(NamedTuple):
    """Where a moved piece now lies: after `a_start` letters of a record, and reversed if `strand` is "minus"."""

    a_id: str
    a_start: int
    strand: str


@dataclass(slots=True)
class Difference:
    """One event: `ref` in the reference is `alt` in the sample, both as read on the reference's plus strand.

    `kind` is "substitution", "deletion", "insertion", "replacement", "inversion" or "move". Across the origin of a
    circle, an end is no greater than its start. `quality` is the lowest Phred value of the bases that show the event,
    `features` names what it touches, and `protein` holds changes such as "S:N501Y". `a_id` and `b_id` are its records.
    It is `nested` if it lies inside an inversion or a move, whose `alt` already holds it. A move goes `to` a place.
    `reads` are the ids of all the sample's records that show it; the positions in the sample are those of the best.
    `effect` is the gravest of its `consequences`, one of `EFFECTS`. `peptide` numbers its changes in mature peptides.

    `cell` and `shift_range` serve nwtui itself: where the event's first column ends in its alignment's table, and how
    many letters further right a gap could equally lie.
    """

    kind: str
    a_start: int
    a_end: int
    ref: str
    alt: str
    b_start: int
    b_end: int
    quality: int | None = None
    features: list[str] = field(default_factory=list)
    protein: list[str] = field(default_factory=list)
    cell: tuple[int, int] = field(default=(0, 0), compare=False, repr=False)
    a_id: str = field(default="", compare=False)
    b_id: str = field(default="", compare=False)
    nested: bool = field(default=False, compare=False)
    shift_range: int = field(default=0, compare=False, repr=False)
    to: Destination | None = field(default=None, compare=False)
    reads: list[str] = field(default_factory=list, compare=False)
    effect: str = field(default="unannotated", compare=False)
    peptide: list[str] = field(default_factory=list, compare=False)
    consequences: tuple[Consequence, ...] = field(default=(), compare=False, repr=False)

    @property
    def size(self) -> int:
        return max(len(self.ref), len(self.alt))

    @property
    def is_rearrangement(self) -> bool:
        """Whether it only turns or moves letters, whose own changes are nested in it."""
        return self.kind in ("inversion", "move")


@dataclass(slots=True)
class Unknown:
    """A stretch that neither differs nor agrees. `kind` is "uncovered", "uncertain" or "unaligned".

    An unaligned part of the sample has `b_start` and `b_end`, and its place on the reference is empty.
    An uncertain stretch has a `reason`: "ambiguous", "quality", "repeat", "conflict" or "mixed".
    Where the sample has an IUPAC code, `protein` holds the amino acids that it may mean, such as "RT:K20K/K20N".
    """

    kind: str
    a_start: int
    a_end: int
    b_start: int | None = None
    b_end: int | None = None
    a_id: str = field(default="", compare=False)
    b_id: str = field(default="", compare=False)
    reason: str | None = field(default=None, compare=False)
    protein: list[str] = field(default_factory=list, compare=False)


@dataclass(slots=True)
class Mixed:
    """A site at which a trace shows two templates, of which the `share` has `alt` for the reference's `ref`.

    `kind` is "substitution", "insertion", "deletion", or "unresolved" for a stretch whose templates cannot be told
    apart. That has no `ref` or `alt`, and its `share` is that of its second peaks. The other fields are as in a
    `Difference`, with `protein` and `effect` for the template that has `alt`.
    """

    kind: str
    a_id: str
    a_start: int
    a_end: int
    ref: str
    alt: str
    share: float
    protein: list[str] = field(default_factory=list)
    features: list[str] = field(default_factory=list)
    reads: list[str] = field(default_factory=list)
    effect: str | None = None
    shift_range: int = field(default=0, compare=False, repr=False)


@dataclass(slots=True)
class Segment:
    """A collinear piece of the sample, and where it lies on the reference.

    `alignment` serves nwtui itself. Neighbouring segments with an event between them may share one. They then share
    `gaps` too: its edits other than substitutions, which may have been shifted or simplified, between two empty ones
    at the ends of the part that is used.
    """

    a_id: str
    a_start: int
    a_end: int
    b_id: str
    b_start: int
    b_end: int
    strand: str
    identity: float | None
    alignment: Alignment = field(compare=False, repr=False)
    gaps: list[Edit] = field(default_factory=list, compare=False, repr=False)


@dataclass(slots=True)
class Comparison:
    """The result of `nwtui.diff`. `differences` and `unknown` are in the reference's order.

    `identity` is the share of matches among the columns that are known. It is None if there are none, and so are
    `strand`, `preset` and `alignment` for a sample that is not `aligned`. `a_id`, `strand`, `preset` and `alignment`
    are those of most of the sample, and `a_start` and `a_end` say where it lies on that record. `coverage` is the
    share that is not unknown of the records on which the sample lies, or of all records for a grouped sample.
    A `mixed` site is also uncertain, and is no difference. `failed` has the ids of the reads that tell nothing.
    """

    a_id: str
    b_id: str
    aligned: bool
    strand: str | None = None
    identity: float | None = None
    coverage: float = 0.0
    a_start: int = 0
    a_end: int = 0
    differences: list[Difference] = field(default_factory=list)
    unknown: list[Unknown] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    alignment: Alignment | None = field(default=None, compare=False, repr=False)
    segments: list[Segment] = field(default_factory=list, compare=False)
    preset: str | None = field(default=None, compare=False)
    mixed: list[Mixed] = field(default_factory=list, compare=False)
    failed: list[str] = field(default_factory=list, compare=False)


def identity_of(differences: list[Difference], known: int) -> float | None:
    """The share of matches, where `known` letters of the reference are known. Rearranged letters still match.

    The introns that an mRNA lacks are no columns.
    """
    lost = columns = 0
    for found in differences:
        if found.kind == "substitution":
            lost, columns = lost + 1, columns + 1
        elif found.effect == "spliced":
            lost += len(found.ref)
        elif not found.is_rearrangement:
            lost, columns = lost + len(found.ref), columns + found.size
    matches = max(known - lost, 0)
    return matches / (matches + columns) if matches + columns else None
