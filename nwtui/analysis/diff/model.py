"""The result of comparing a sample. Positions are 0-based and half-open, on the plus strand of each record."""

from dataclasses import dataclass, field

from nwtui.core.alignment import Alignment

DIFFERENCE_KINDS = ("substitution", "deletion", "insertion", "replacement", "inversion")


@dataclass(slots=True)
class Difference:
    """One event: `ref` in the reference is `alt` in the sample, both as read on the reference's plus strand.

    `kind` is "substitution", "deletion", "insertion", "replacement" or "inversion". Across the origin of a circle,
    an end is no greater than its start. `quality` is the lowest Phred value of the bases that show the event,
    `features` names what it touches, and `protein` holds changes such as "S:N501Y".
    `cell` serves nwtui itself: it is where the event's first column ends in the alignment's table.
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

    @property
    def size(self) -> int:
        return max(len(self.ref), len(self.alt))


@dataclass(slots=True)
class Unknown:
    """A stretch that neither differs nor agrees. `kind` is "uncovered", "uncertain" or "unaligned".

    An unaligned end of the sample has `b_start` and `b_end`, and its place on the reference is empty.
    """

    kind: str
    a_start: int
    a_end: int
    b_start: int | None = None
    b_end: int | None = None


@dataclass(slots=True)
class Comparison:
    """The result of `nwtui.diff`. `differences` and `unknown` are in the reference's order.

    `identity` is the share of matches among the columns that are known. It is None if there are none, and so are
    `strand` and `alignment` for a sample that is not `aligned`. `a_start` and `a_end` say where the sample lies,
    and `coverage` is the share of the reference that is not unknown.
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
