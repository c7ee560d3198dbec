"""The samples in B's file, or in all the files that were named with it, to step through."""

from collections.abc import Callable
from typing import NamedTuple

from nwtui.core.errors import DataError
from nwtui.core.monitor import Monitor
from nwtui.tui.session.inputs.inputs import Inputs
from nwtui.tui.session.inputs.loading import Listed, list_records
from nwtui.tui.session.jobs import Jobs


class Sample(NamedTuple):
    file: str
    pick: str
    id: str


class Samples:
    """The files are listed once, on a worker. The reference is no sample, and nor is a record that cannot be read."""

    def __init__(self, jobs: Jobs, say: Callable[[str], None]) -> None:
        self._jobs, self._say = jobs, say
        self._source: object = None
        self._samples: list[Sample] = []
        self._numbers: dict[tuple[str | None, str | None], int] = {}

    def look_up(self, inputs: Inputs, then: Callable[[], None] = lambda: None) -> None:
        def keep(listed: tuple[list[Sample], list[str]]) -> None:
            self._source, (self._samples, troubles) = _source(inputs), listed
            if troubles:
                self._say("; ".join(troubles))
            numbered = list(enumerate(self._samples))
            self._numbers = {(sample.file, sample.id): at for at, sample in reversed(numbered)}
            self._numbers |= {(sample.file, sample.pick): at for at, sample in numbered}
            then()

        if not _files(inputs) or _source(inputs) == self._source:
            then()
        else:
            self._jobs.start("samples", "Counting samples", lambda monitor: _list_samples(inputs, monitor), keep)

    def place(self, inputs: Inputs) -> tuple[int, int] | None:
        """Which sample B is, from 0, and of how many, if it is known to be one of several."""
        slot = inputs.slots[1]
        if _source(inputs) != self._source or len(self._samples) < 2 or slot.sequence is None:
            return None
        number = self._numbers.get((slot.file, slot.record), self._numbers.get((slot.file, slot.sequence.id)))
        return None if number is None else (number, len(self._samples))

    def pick(self, inputs: Inputs) -> str | None:
        place = self.place(inputs)
        return self._samples[place[0]].pick if place else None

    def step(self, inputs: Inputs, direction: int, take: Callable[[str, str], None]) -> None:
        """`take` gets the file and the record."""

        def go() -> None:
            if place := self.place(inputs):
                sample = self._samples[(place[0] + direction) % place[1]]
                take(sample.file, sample.pick)
            else:
                self._say("There is no other sample; o opens another file")

        self.look_up(inputs, go)


def _files(inputs: Inputs) -> tuple[str, ...]:
    file = inputs.slots[1].records_file
    return inputs.sample_files if file in inputs.sample_files else (file,) if file else ()


def _source(inputs: Inputs) -> object:
    """What the list depends on: the files, and the reference's record if it is in one of them."""
    a, files = inputs.slots[0], _files(inputs)
    return files, (a.records_file, a.record) if a.records_file in files else None


def _list_samples(inputs: Inputs, monitor: Monitor) -> tuple[list[Sample], list[str]]:
    """With a line on each file that has something unreadable."""
    samples, troubles = [], []
    for file in _files(inputs):
        try:
            records = list_records(inputs, file, monitor)
        except DataError as error:
            troubles.append(str(error))
            continue
        if file == inputs.slots[0].records_file:
            records = _without_reference(records, inputs)
        samples += [Sample(file, record.pick, record.id) for record in records if record.length]
        if bad := [record.id for record in records if not record.length]:
            troubles.append(f"{file}: {bad[0]}{f' and {len(bad) - 1:,} more' * (len(bad) > 1)} cannot be read")
    return samples, troubles


def _without_reference(records: list[Listed], inputs: Inputs) -> list[Listed]:
    slot = inputs.slots[0]
    by_pick = [record for record in records if record.pick == slot.record]
    by_id = [record for record in records if slot.sequence is not None and record.id == slot.sequence.id]
    reference = next(iter(by_pick + by_id), None)
    return [record for record in records if record is not reference]
