"""The end of a text report on several samples: a line for each, and the changes that all of them share."""

from collections.abc import Callable, Iterator

from nwtui.analysis.diff.across_samples import CodingBases, SharedChanges
from nwtui.analysis.diff.reference import Reference
from nwtui.analysis.diff.result import Comparison, Difference
from nwtui.formats.names import printable, shortened
from nwtui.formats.read_names import parse_read_name
from nwtui.formats.writers.diff.effects import EFFECT_WORDS, headline, protein_of
from nwtui.formats.writers.diff.reads import failure_of, mixed_phrase, troubles_of
from nwtui.formats.writers.report import Style, paint

# The reports of fewer samples than this fit on a screen.
MANY_SAMPLES = 6
_LISTED = 4
_WIDEST_NAME = 48


class Overview:
    """Is given each result as it is written. `name_of` spells a difference, as in "217 G>A"."""

    def __init__(self, reference: Reference, name_of: Callable[[Difference], str]) -> None:
        self._reference, self._name_of = reference, name_of
        self._rows: list[tuple[str, str, str]] = []
        self._first: Comparison | None = None
        self._tallies: tuple[CodingBases, SharedChanges] | None = None

    def add(self, comparison: Comparison) -> None:
        # A sample that stays alone is spared the work.
        if self._tallies is None and self._first is None:
            self._first = comparison
            return
        coding, shared = self._tallies = self._tallies or (CodingBases(self._reference), SharedChanges(self._reference))
        for each in filter(None, (self._first, comparison)):
            shared.add(each)
            unread = coding.unread(each)
            read = "none" if each.identity is None else f"all but {unread:,}" if unread else "all"
            self._rows.append((printable(shortened(each.b_id, _WIDEST_NAME)), read, printable(self.outcome(each))))
        self._first = None

    def text(self, style: Style) -> str:
        """Nothing, or paragraphs that each start with an empty line."""
        if self._tallies is None:
            return ""
        coding, shared = self._tallies
        paragraphs = [list(self._table(coding.is_annotated, style)), list(self._shared_lines(shared))]
        return "".join("\n" + "\n".join(lines) + "\n" for lines in paragraphs if lines)

    def _table(self, is_annotated: bool, style: Style) -> Iterator[str]:
        if len(self._rows) >= MANY_SAMPLES:
            rows = [("Sample", "Coding bases read" if is_annotated else "Bases read", "Result"), *self._rows]
            widths = [max(len(row[column]) for row in rows) for column in (0, 1)]
            heading, *lines = (f"{name:{widths[0]}}  {read:{widths[1]}}  {outcome}" for name, read, outcome in rows)
            yield from (paint(heading, "1", style), *lines)

    def _shared_lines(self, shared: SharedChanges) -> Iterator[str]:
        # The reads of one clone share its changes whatever the reference.
        names = [parse_read_name(name) for name, _, _ in self._rows[:MANY_SAMPLES]]
        is_one_clone = len({name.template for name in names}) == 1 and len({name.primer for name in names}) == len(
            self._rows
        )
        if not is_one_clone and (found := shared.found()):
            changes = "this change" if len(found) == 1 else f"these {len(found):,} changes"
            yield f"Every sample read there has {changes}. If unintended, the reference may be wrong:"
            for difference, count in found[:_LISTED]:
                protein = protein_of(difference)
                yield printable(f"  {self._name(difference)}{f', {protein}' if protein else ''}, in {count:,} samples")
            if len(found) > _LISTED:
                yield f"  and {len(found) - _LISTED:,} more"

    def outcome(self, comparison: Comparison) -> str:
        """A sample's result in a few words, such as "E177D" or "45 differences"."""
        if comparison.identity is None:
            return failure_of(comparison) or ("no letter is certain" if comparison.aligned else "does not align")
        findings = list(filter(None, (self._changes(comparison), self._mixture(comparison))))
        if not findings and not any(stretch.reason == "conflict" for stretch in comparison.unknown):
            if_whole = "no differences" if comparison.unknown else "identical"
            findings = [if_whole if comparison.coverage == 1 else "no differences where known"]
        return "; ".join([*findings, *troubles_of(comparison)])

    def _changes(self, comparison: Comparison) -> str:
        """By their protein changes where they have any. Of many, the number and what breaks a gene."""
        differences = comparison.differences
        if len(differences) <= 3 * _LISTED:
            names = list(dict.fromkeys(map(self._change, differences)))
            if len(names) <= _LISTED:
                return ", ".join(names)
        return ", ".join(filter(None, (f"{len(differences):,} differences", headline(comparison))))

    def _change(self, difference: Difference) -> str:
        if protein := protein_of(difference):
            return protein
        name = self._name(difference)
        return name if difference.effect == "unannotated" else f"{name} ({EFFECT_WORDS[difference.effect]})"

    def _name(self, difference: Difference) -> str:
        name = self._name_of(difference)
        return f"{difference.a_id} {name}" if len(self._reference.records) > 1 else name

    def _mixture(self, comparison: Comparison) -> str:
        changes = list(dict.fromkeys(change for site in comparison.mixed for change in site.protein))
        phrase = mixed_phrase(comparison)
        return f"{phrase} ({' '.join(changes)})" if 0 < len(changes) <= _LISTED else phrase
