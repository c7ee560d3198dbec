"""The samples in B's file, or in all the files that were named with it, made as `diff` makes them."""

import os
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

from nwtui.core.errors import DataError
from nwtui.core.monitor import SILENT, Monitor
from nwtui.formats.selection import Pick
from nwtui.tui.session.inputs.examples import Example, samples_folder
from nwtui.tui.session.inputs.inputs import Inputs, Slot
from nwtui.tui.session.inputs.loading import MAX_LISTED_RECORDS, Loaded, load_example, load_reference, symbols_of
from nwtui.tui.session.jobs import Jobs
from nwtui.tui.session.wording import without_flags

if TYPE_CHECKING:
    from nwtui.analysis.diff.sample import Sample
    from nwtui.batch import samples as batch

# Samples are kept up to this many letters in all. A later one is read again when it is opened.
MAX_HELD_LETTERS = 200_000_000
_NAMED_TROUBLES = 2


class Listed(NamedTuple):
    """A sample of the file at `path`, itself if it is `held`. `pick` is what names it there, if anything does."""

    name: str
    path: str
    held: "Sample | None"
    pick: str | None = None


class Samples:
    """The files are listed once, on a worker. The reference is no sample, and nor is a record that cannot be read."""

    def __init__(self, jobs: Jobs, say: Callable[[str], None]) -> None:
        self._jobs, self._say = jobs, say
        self._source: object = None
        self.listed: list[Listed] = []
        # What is left out of the list, or may be grouped wrongly.
        self.caveat = ""
        # The numbers of the samples that the user has listed, in their order.
        self.order: list[int] = []
        self._numbers: dict[tuple[str | None, str], int] = {}

    def are_listed(self, inputs: Inputs) -> bool:
        return _source(inputs) == self._source

    def look_up(self, inputs: Inputs, then: Callable[[], None] = lambda: None, tells: bool = True) -> None:
        """List the samples, unless that is done. If it `tells`, the caveat is said too."""

        def keep(found: tuple[list[Listed], list[str]]) -> None:
            self._source, (self.listed, troubles) = _source(inputs), found
            self.order = []
            more = [f"and {len(troubles) - _NAMED_TROUBLES:,} more"] if troubles[_NAMED_TROUBLES:] else []
            self.caveat = without_flags("; ".join(troubles[:_NAMED_TROUBLES] + more))
            if self.caveat and tells:
                self._say(self.caveat)
            self._numbers = {(each.path, each.name): at for at, each in reversed(list(enumerate(self.listed)))}
            then()

        if not inputs.sample_files or self.are_listed(inputs):
            then()
        else:
            self._jobs.start("samples", "Reading the samples", lambda monitor: _list_samples(inputs, monitor), keep)

    def number(self, inputs: Inputs) -> int | None:
        """Which of the listed samples B is, from 0."""
        slot = inputs.slots[1]
        if not self.are_listed(inputs) or slot.sequence is None:
            return None
        if slot.number is not None:
            return slot.number
        return self._numbers.get((slot.file, slot.sequence.id), 0 if slot.among else None)

    def place(self, inputs: Inputs) -> tuple[int, int] | None:
        """Which sample B is, from 0, and of how many, if it is known to be one of several."""
        number = self.number(inputs)
        return None if number is None or len(self.listed) < 2 else (number, len(self.listed))

    def neighbour(self, number: int, direction: int) -> int:
        """The next sample (+1) or the previous (-1), going round those that are listed with this one."""
        order = self.order if number in self.order else range(len(self.listed))
        return order[(order.index(number) + direction) % len(order)]

    def pick(self, inputs: Inputs) -> str | None:
        place = self.place(inputs)
        return self.listed[place[0]].pick if place else None

    def loader(self, inputs: Inputs, number: int) -> Callable[[Monitor], Inputs]:
        """For a worker: the inputs with this sample as B."""
        listed = self.listed[number]

        def load(monitor: Monitor) -> Inputs:
            sample = listed.held or next(islice(each_sample(inputs, monitor), number, None), None)
            if sample is None or sample.id != listed.name:
                raise DataError(f"{listed.name} is no longer in its file")
            return inputs.with_slot(1, slot_of(sample, inputs.sample_files, number, listed.pick))

        return load


def slot_of(sample: "Sample", among: tuple[str, ...], number: int | None, pick: str | None = None) -> Slot:
    """A sample as B. It has a file only if that file and the `pick` lead to it again."""
    if sample.grouped:
        return Slot("", sample.records[0], records=sample.records, name=sample.id, among=among, number=number)
    file = sample.path if pick is not None and os.path.isfile(sample.path) else None
    return Slot("", sample.records[0], file, pick or None, among=among, number=number)


def load_example_samples(inputs: Inputs, example: Example, monitor: Monitor) -> Inputs:
    """An example, with all the records of its files if it is one of samples."""
    loaded = load_example(inputs, example)
    if not example.samples_by:
        return loaded
    reference, *files = (os.fspath(samples_folder() / name) for name in example.files)
    loaded = load_reference(loaded, reference, monitor)[0]
    grouped = loaded if example.samples_by == "record" else loaded.with_grouping(group=example.samples_by)
    loaded = load_samples(grouped, tuple(files), monitor)[0]
    a, b = (replace(slot, is_example=True) for slot in loaded.slots)
    return loaded.with_slots(a, b)


def load_samples(inputs: Inputs, files: tuple[str, ...], monitor: Monitor) -> Loaded:
    """With the first sample of these files as B, which stands for them all if there are more."""
    notices: list[str] = []
    stream = each_sample(replace(inputs, slots=(inputs.slots[0], Slot(among=files))), monitor, notices.append)
    first, second = next(stream, None), next(stream, None)
    if first is None:
        raise DataError("; ".join(notices[:_NAMED_TROUBLES]) or f"{files[0]} holds no sample")
    return inputs.with_slot(1, slot_of(first, files, None if second else 0)), [] if second else notices


def reader_of(inputs: Inputs, monitor: Monitor, complain: Callable[[str], None]) -> "batch.Samples":
    """What reads the samples for `diff`. If the reference's own file is named, its other records are samples."""
    from nwtui.analysis.diff.reference import DiffOptions
    from nwtui.batch import samples as batch

    a, files = inputs.slots[0], list(inputs.sample_files)
    settings = (Pick(), Pick()), symbols_of(inputs), inputs.choices or DiffOptions(), monitor, complain
    if inputs.is_one_file:
        return batch.Samples(a.records_file, [], *settings)

    class WithoutReference(batch.Samples):
        def __iter__(self) -> "Iterator[Sample]":
            # A folder of samples may hold the reference's file too.
            self._a = a.records_file
            own = {record.id for record in a.records or [a.sequence] if record}
            for sample in super().__iter__():
                if sample.path == a.records_file and sample.id in own:
                    own.remove(sample.id)
                else:
                    yield sample

    return WithoutReference(None, files, *settings)


def each_sample(
    inputs: Inputs, monitor: Monitor, complain: Callable[[str], None] = SILENT.notice
) -> "Iterator[Sample]":
    """`complain` hears of what is left out, and of doubts about a grouping."""
    for sample in reader_of(inputs, _Reading(monitor, complain if inputs.is_grouped else SILENT.notice), complain):
        monitor.tick("Reading the samples")
        yield sample


class _Reading(Monitor):
    """Passes a cancel on from the job, and the notices to `notify`."""

    def __init__(self, job: Monitor, notify: Callable[[str], None]) -> None:
        self._job, self._notify = job, notify

    def progress(self, stage: str, fraction: float | None) -> None:
        self._job.tick("Reading the samples")

    def notice(self, message: str) -> None:
        self._notify(message)


def _source(inputs: Inputs) -> object:
    """What the list depends on: the files, the grouping, and the reference's record if it is in one of the files."""
    a, files, choices = inputs.slots[0], inputs.sample_files, inputs.choices
    grouping = (choices.group, choices.group_pattern, choices.sample_sheet) if inputs.is_grouped and choices else None
    return files, grouping, (a.records_file, a.record) if a.records_file in files else None


def _list_samples(inputs: Inputs, monitor: Monitor) -> tuple[list[Listed], list[str]]:
    """With a line on each record or file that is left out."""
    listed, troubles, letters = list[Listed](), list[str](), 0
    for sample in each_sample(inputs, monitor, troubles.append):
        if len(listed) == MAX_LISTED_RECORDS:
            troubles.insert(0, f"only the first {len(listed):,} samples are listed; saving takes them all")
            break
        letters += sum(map(len, sample.records))
        listed.append(Listed(sample.id, sample.path, sample if letters <= MAX_HELD_LETTERS else None))
    in_file, named = Counter(each.path for each in listed), Counter(each[:2] for each in listed)
    own_file = inputs.slots[0].records_file
    for at, each in enumerate(listed):
        if named[each[:2]] == 1:
            listed[at] = each._replace(pick=each.name if in_file[each.path] > 1 or each.path == own_file else "")
    return listed, troubles
