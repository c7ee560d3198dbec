"""Every sample's result in brief, and how many samples share each change. A worker adds the rows one by one."""

import time
from array import array
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from nwtui.analysis.diff.comparison import compare
from nwtui.analysis.diff.reference import Reference
from nwtui.analysis.diff.result import EFFECTS, Comparison, Difference, Mixed
from nwtui.analysis.diff.sample import Sample
from nwtui.batch.group_advice import GroupAdvice
from nwtui.core.errors import NwtuiError
from nwtui.core.monitor import Monitor
from nwtui.core.options import MIN_MAX_MEMORY
from nwtui.engines.runtime.thread_pool import WorkerMonitor, in_order, thread_count
from nwtui.formats.writers.diff.effects import headline
from nwtui.formats.writers.diff.overview import Overview
from nwtui.formats.writers.diff.reads import troubles_of
from nwtui.formats.writers.diff.text import change_of, position_of
from nwtui.tui.session.inputs.inputs import Inputs
from nwtui.tui.session.references import References
from nwtui.tui.session.samples import Listed, each_sample
from nwtui.tui.session.track import Axis, Track
from nwtui.tui.session.wording import without_flags

# After a key the workers rest for this long, since in Python they would take turns with its drawing.
REST_SECONDS = 0.04
_GRAVITY = {effect: rank for rank, effect in enumerate(EFFECTS)}

Change = Difference | Mixed
Key = tuple[str, int, int, str, str, bool]


def key_of(change: Change) -> Key:
    """What two samples must have in common to share a change."""
    return change.a_id, change.a_start, change.a_end, change.kind, change.alt, isinstance(change, Mixed)


def gravity_of(change: Change) -> int:
    """From 0 for the gravest effect."""
    return _GRAVITY[change.effect or "unannotated"]


class Row(NamedTuple):
    """One sample. Its `changes` are in order, at these `places` along the axis, and `gravest` is the index of one.

    One that could not be compared has no `track`, and its `result` says why. One that tells nothing has no `identity`.
    """

    result: str
    track: Track | None = None
    coverage: float = 0
    identity: float | None = None
    changes: tuple[Change, ...] = ()
    places: "array[int] | tuple[()]" = ()
    gravest: int = 0
    has_troubles: bool = False

    def find(self, change: Change, along: int) -> int | None:
        """Which of its changes is the same as this one."""
        near, key = range(bisect_left(self.places, along), bisect_right(self.places, along)), key_of(change)
        return next((at for at in near if key_of(self.changes[at]) == key), None)


class Sharing(NamedTuple):
    """Of the samples that are compared so far, how many have a change, and how many are unknown at its site."""

    holders: int
    unknown: int
    samples: int


class SampleTable:
    """`rows` are those of the first of the `listed` samples. `axis` and `reference` are there once any row is."""

    reference: Reference
    axis: Axis

    def __init__(self, inputs: Inputs, listed: list[Listed], references: References) -> None:
        self.inputs, self.listed, self._references = inputs, listed, references
        self.rows: list[Row] = []
        self.holders = Counter[Key]()
        self.changed = self.longest_result = self.most_changes = self.all_changes = 0
        # The `--group` that the samples seem to want.
        self.advised_grouping = ""
        # Samples that share a change and its effect share one object for it.
        self._changes: dict[tuple[Key, object], Change] = {}
        self._unknown_edges: tuple[list[int], list[int]] = [], []
        self._edges_from = self._without_track = 0
        self._advice: GroupAdvice | None = None
        self._rest_until = 0.0

    def is_for(self, inputs: Inputs, listed: list[Listed]) -> bool:
        mine = self.inputs
        same_settings = (mine.keywords, mine.choices) == (inputs.keywords, inputs.choices)
        return listed is self.listed and mine.slots[0] is inputs.slots[0] and same_settings

    @property
    def is_complete(self) -> bool:
        return len(self.rows) == len(self.listed)

    def make_way(self) -> None:
        """Have the workers rest while a key is answered."""
        self._rest_until = time.monotonic() + REST_SECONDS

    def rest(self) -> None:
        while (seconds := self._rest_until - time.monotonic()) > 0:
            time.sleep(seconds)

    def fill(self, known: dict[int, Comparison], monitor: Monitor) -> None:
        """For a worker. It carries on from the last row, and takes any `known` result by its sample's number."""
        self.reference = reference = self._references.of(self.inputs, self.inputs.read(0)[0])[0]
        self.axis = Axis(list(reference.records.values()))
        self._advice = self._advice or GroupAdvice(reference)
        overview = Overview(reference, lambda found: f"{position_of(found)} {change_of(found)}")
        threads, workers = thread_count(reference.options), _Resting(monitor, self)
        memory = max(reference.options.max_memory // threads, MIN_MAX_MEMORY)
        shared = reference.with_options(replace(reference.options, threads=1, max_memory=memory))

        def work(task: tuple[int, Sample]) -> tuple[Sample, Comparison | str]:
            number, sample = task
            self.rest()
            try:
                return sample, known.get(number) or compare(shared, sample, workers)
            except NwtuiError as error:
                monitor.tick("Comparing")
                return sample, without_flags(str(error))

        def tick() -> None:
            self.rest()
            monitor.tick("Comparing", len(self.rows) / len(self.listed))

        tasks = enumerate(self._samples(monitor), len(self.rows))
        for sample, outcome in in_order(work, tasks, threads, workers, tick):
            row = Row(outcome) if isinstance(outcome, str) else self._row(outcome, overview)
            if not (isinstance(outcome, str) or self.inputs.is_grouped):
                self._advice.observe(sample.path, outcome)
            self.longest_result = max(self.longest_result, len(row.result))
            self.rows.append(row)
        self.advised_grouping = self._advice.grouping()

    def _samples(self, monitor: Monitor) -> Iterator[Sample]:
        for number in range(len(self.rows), len(self.listed)):
            if not (held := self.listed[number].held):
                yield from islice(each_sample(self.inputs, monitor), number, len(self.listed))
                return
            yield held

    def _row(self, comparison: Comparison, overview: Overview) -> Row:
        shifts, track = self.axis.shifts, Track(self.axis, comparison)
        found: list[Change] = [*comparison.differences, *comparison.mixed]
        found.sort(key=lambda change: shifts[change.a_id] + change.a_start)
        keys = list(map(key_of, found))
        changes = tuple(
            change if isinstance(change, Mixed) else self._changes.setdefault((key, change.consequences), change)
            for key, change in zip(keys, found, strict=True)
        )
        self.holders.update(set(keys))
        self.changed += bool(changes)
        self.most_changes = max(self.most_changes, len(changes))
        self.all_changes += len(changes)
        gravities = list(map(gravity_of, changes))
        places = array("q", (shifts[change.a_id] + change.a_start for change in changes))
        gravest = gravities.index(min(gravities)) if changes else 0
        result, losses = overview.outcome(comparison), headline(comparison)
        if losses and f", {losses}" in result:
            # In a narrow column, only the start is read.
            result = f"{losses}, {result.replace(f', {losses}', '', 1)}"
        return Row(
            result,
            track,
            comparison.coverage,
            comparison.identity,
            changes,
            places,
            gravest,
            bool(troubles_of(comparison)),
        )

    def along(self, change: Change) -> int:
        return self.axis.shifts[change.a_id] + change.a_start

    def sharing(self, change: Change) -> Sharing:
        (starts, ends), rows = self._unknown_edges, self.rows[self._edges_from :]
        for row in rows:
            self._without_track += row.track is None
            for start, end in (*row.track.uncovered, *row.track.uncertain) if row.track else ():
                starts.append(start)
                ends.append(end)
        if rows:
            self._edges_from += len(rows)
            starts.sort()
            ends.sort()
        along, holders = self.along(change), self.holders[key_of(change)]
        unknown = bisect_right(starts, along) - bisect_right(ends, along) + self._without_track
        # A mixed site is uncertain too.
        unknown -= holders if isinstance(change, Mixed) else 0
        return Sharing(holders, max(unknown, 0), max(self._edges_from, holders))

    def commonest(self, most: int) -> list[tuple[Change, int]]:
        """The differences that most samples have, each with their number."""
        examples = {key: change for (key, _), change in list(self._changes.items())}
        counts = Counter({key: self.holders[key] for key in examples})
        return [(examples[key], count) for key, count in counts.most_common(most)]


class _Resting(WorkerMonitor):
    """A long comparison rests too, whenever it reports."""

    def __init__(self, parent: Monitor, table: SampleTable) -> None:
        super().__init__(parent)
        self._table = table

    def progress(self, stage: str, fraction: float | None) -> None:
        self._table.rest()
        super().progress(stage, fraction)
