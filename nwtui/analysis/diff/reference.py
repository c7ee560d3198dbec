"""A reference with its settings, prepared once for all its samples."""

import re
import threading
from collections.abc import Collection, Iterable
from copy import copy
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from nwtui.analysis.diff.annotation.genetic_code import check_code
from nwtui.analysis.diff.annotation.orfs import given_cds, parse_cds
from nwtui.analysis.diff.annotation.record import Record
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.core.alphabet import detect_alphabet
from nwtui.core.cache import BoundedCache
from nwtui.core.errors import DataError, UsageError, flag
from nwtui.core.features import Feature
from nwtui.core.nucleotides import NUCLEIC
from nwtui.core.options import Options
from nwtui.core.sequence import Sequence

if TYPE_CHECKING:
    from nwtui.analysis.diff.mapping.mapper import Mapper

# The keywords that lie under the user's own.
DEFAULTS = {"strand": "both"}
MAX_QUALITY = 93
GROUPINGS = ("file", "name")
# Fewer letters than this may spell a peptide though they all look like bases.
_SURELY_BASES = 20
_TRIED_VERSIONS = 3
_making_mapper = threading.Lock()


@dataclass(frozen=True)
class DiffOptions:
    """The user's choices that only `diff` has, checked."""

    min_quality: int = 20
    best_record: bool = False
    group: str | None = None
    group_pattern: str | None = None
    sample_sheet: str | None = None
    genetic_code: int = 1
    cds: Collection[str] = ()
    min_peak_share: float = 0.2

    def __post_init__(self) -> None:
        if not isinstance(self.min_quality, int) or not 0 <= self.min_quality <= MAX_QUALITY:
            problem = f"{self.min_quality!r} is not a whole number from 0 to {MAX_QUALITY}"
            raise UsageError(f"--min-quality: {problem}", "min_quality")
        if not isinstance(self.best_record, bool):
            raise UsageError(f"--best-record: {self.best_record!r} is neither True nor False", "best_record")
        if not isinstance(self.min_peak_share, int | float) or not 0 < self.min_peak_share <= 1:
            problem = f"{self.min_peak_share!r} is not a share above 0 and up to 1, such as 0.3"
            raise UsageError(f"--min-peak-share: {problem}", "min_peak_share")
        self._check_grouping()
        check_code(self.genetic_code)
        for text in self.cds if isinstance(self.cds, Collection) else [self.cds]:
            parse_cds(text)

    def _check_grouping(self) -> None:
        given = [name for name in ("group", "group_pattern", "sample_sheet") if getattr(self, name) is not None]
        if len(given) > 1:
            raise UsageError(f"{flag(given[0])} and {flag(given[1])} both say what a sample is; give one", given[1])
        if self.group not in (None, *GROUPINGS):
            raise UsageError(f"--group: {self.group!r} is not {' or '.join(GROUPINGS)}", "group")
        if self.group_pattern is not None:
            try:
                groups = re.compile(self.group_pattern).groups
            except (re.error, TypeError, OverflowError, RecursionError) as error:
                raise UsageError(f"--group-pattern is no regular expression: {error}", "group_pattern") from None
            if not groups:
                problem = "--group-pattern needs brackets around the sample's name, as in '^([^_]+)_'"
                raise UsageError(problem, "group_pattern")

    @property
    def is_grouping(self) -> bool:
        return (self.group, self.group_pattern, self.sample_sheet) != (None, None, None)


class Reference:
    """The `records` that samples are compared with, by their ids. Threads may share it.

    `options` were made with `DEFAULTS`.
    """

    def __init__(self, sequences: Iterable[Sequence], options: Options, choices: DiffOptions | None = None) -> None:
        sequences = list(sequences)
        for sequence in sequences:
            if not sequence.letters:
                raise DataError(f"the reference {sequence.id} has no letters")
            if options.circular and not sequence.is_whole:
                problem = "--circular needs the whole of A, since a stretch of a circle has two ends"
                raise UsageError(problem, "circular")
        self.options, self.choices = options, choices or DiffOptions()
        self.alphabet = detect_alphabet(sequences[0].letters) if options.alphabet == "auto" else options.alphabet
        given = given_cds(self.choices.cds, sequences)
        self.records = {sequence.id: self._record(sequence, given.get(sequence.id, [])) for sequence in sequences}
        self.notices: list[str] = []
        self._alone: BoundedCache[str, Reference] = BoundedCache(4 * PARAMETERS.best_record_candidates)
        self._keep(list(self.records))
        if not self.choices.best_record and self._are_versions():
            self.notices.append(
                f"the {len(self.records):,} records of the reference look like versions of one another, so only the "
                f"first, {self.first.id}, is used; --best-record gives each sample the closest"
            )
            vars(self).update(vars(self.only(self.first.id)))

    def _keep(self, names: list[str]) -> None:
        self.records = {name: self.records[name] for name in names}
        self.numbers = {name: number for number, name in enumerate(names)}
        self.first = self.records[names[0]]
        self.with_introns = [record for record in self.records.values() if record.introns]
        # A list, so that every copy of this reference shares the one mapper.
        self._mappers: list[Mapper] = []

    @property
    def mapper(self) -> "Mapper":
        """Made on first use, since a short pair needs neither it nor NumPy."""
        from nwtui.analysis.diff.mapping.mapper import Mapper

        with _making_mapper:
            if not self._mappers:
                self._mappers.append(Mapper(list(self.records.values())))
        return self._mappers[0]

    def only(self, name: str) -> "Reference":
        """The reference that is just one of its records."""
        alone = self._alone.get(name)
        if alone is None:
            alone = copy(self)
            alone._keep([name])
            self._alone.put(name, alone)
        return alone.with_options(self.options)

    def _are_versions(self) -> bool:
        """Whether the records are alleles or strains, not chromosomes. A few of them are tried against the first."""
        first, *others = (record.sequence for record in self.records.values())
        tried, votes = others[:: max(len(others) // _TRIED_VERSIONS, 1)], 0
        options = replace(self.options, alphabet=self.alphabet)
        for other in tried if self.alphabet != "text" else ():
            least = PARAMETERS.version_share * max(len(first), len(other))
            if len(other) >= least and len(first) >= least:
                votes += self.only(first.id).mapper.shared_length(other, options) >= least
        return bool(others) and (self.alphabet == "text" or 2 * votes > len(tried))

    def _record(self, sequence: Sequence, cds: list[Feature]) -> Record:
        stated = self.options.circular
        circular = sequence.circular and sequence.is_whole if stated is None else stated
        return Record(sequence, self.alphabet, circular, self.choices.genetic_code, cds)

    def with_options(self, options: Options) -> "Reference":
        """The same reference under other limits on threads and memory."""
        twin = copy(self)
        twin.options = options
        return twin

    def translates(self, sample: Sequence) -> bool:
        """Whether the sample is DNA or RNA that must be translated to face a protein."""
        if self.options.alphabet != "auto" or self.alphabet != "protein":
            return False
        return len(sample) >= _SURELY_BASES and detect_alphabet(sample.letters) in NUCLEIC

    def options_for(self, sample: Sequence) -> Options:
        """The options, with the alphabet of the pair settled."""
        if self.options.alphabet != "auto":
            return self.options
        a, alphabet, other = self.first.sequence, self.alphabet, detect_alphabet(sample.letters)
        if sample.letters and (alphabet in NUCLEIC) != (other in NUCLEIC):
            bases, rest = (a, sample) if alphabet in NUCLEIC else (sample, a)
            alphabet = detect_alphabet(a.letters, sample.letters)
            if len(bases) >= _SURELY_BASES and "protein" in (self.alphabet, other):
                raise DataError(
                    f"{bases.id} is DNA or RNA and {rest.id} is a protein, so their letters cannot be compared; "
                    "give the protein first, as the reference, or name one --alphabet for both"
                )
        return replace(self.options, alphabet=alphabet)
