"""The samples in B's file, to step through."""

from collections.abc import Callable

from nwtui.tui.model.inputs import Inputs
from nwtui.tui.model.jobs import Jobs
from nwtui.tui.model.loading import Listed, list_records


class Samples:
    """A file is listed once, on a worker. The reference is no sample, and nor is a record that cannot be read."""

    def __init__(self, jobs: Jobs, say: Callable[[str], None]) -> None:
        self._jobs, self._say = jobs, say
        self._source: tuple[str | None, ...] = ()
        self._picks: list[str] = []
        self._numbers: dict[str, int] = {}

    def look_up(self, inputs: Inputs, then: Callable[[], None] = lambda: None) -> None:
        source, file = _source(inputs), inputs.slots[1].records_file

        def keep(records: list[Listed]) -> None:
            if source[1] is not None:
                records = _without_reference(records, inputs)
            usable = [record for record in records if record.length]
            if bad := [record.id for record in records if not record.length]:
                self._say(f"{file}: {bad[0]}{f' and {len(bad) - 1:,} more' * (len(bad) > 1)} cannot be read")
            self._source, self._picks = source, [record.pick for record in usable]
            numbered = list(enumerate(usable))
            self._numbers = {record.id: at for at, record in reversed(numbered)}
            self._numbers |= {record.pick: at for at, record in numbered}
            then()

        if file is None or source == self._source:
            then()
        else:
            self._jobs.start("samples", "Counting samples", lambda monitor: list_records(inputs, file, monitor), keep)

    def place(self, inputs: Inputs) -> tuple[int, int] | None:
        """Which sample B is, from 0, and of how many, if it is known to be one of several."""
        slot = inputs.slots[1]
        if _source(inputs) != self._source or len(self._picks) < 2 or slot.sequence is None:
            return None
        number = self._numbers.get(slot.record or "", self._numbers.get(slot.sequence.id))
        return None if number is None else (number, len(self._picks))

    def pick(self, inputs: Inputs) -> str | None:
        place = self.place(inputs)
        return self._picks[place[0]] if place else None

    def step(self, inputs: Inputs, direction: int, take: Callable[[str, str], None]) -> None:
        """`take` gets the file and the record."""

        def go() -> None:
            place, file = self.place(inputs), inputs.slots[1].records_file
            if place and file:
                take(file, self._picks[(place[0] + direction) % place[1]])
            else:
                self._say("There is no other sample; o opens another file")

        self.look_up(inputs, go)


def _source(inputs: Inputs) -> tuple[str | None, ...]:
    """B's file, and the reference's record if it is in the same one."""
    a, b = inputs.slots
    return b.records_file, (a.record or "") if a.records_file == b.records_file else None


def _without_reference(records: list[Listed], inputs: Inputs) -> list[Listed]:
    slot = inputs.slots[0]
    by_pick = [record for record in records if record.pick == slot.record]
    by_id = [record for record in records if slot.sequence is not None and record.id == slot.sequence.id]
    reference = next(iter(by_pick + by_id), None)
    return [record for record in records if record is not reference]
