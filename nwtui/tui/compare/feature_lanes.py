"""Features as bars of text, packed into a few lanes."""

from collections.abc import Iterable
from typing import NamedTuple

from nwtui.analysis.diff.annotation.record import Record


class Bar(NamedTuple):
    """It takes the cells from `start` up to `end`. `head` is the arrow at the end that it points to, if in view."""

    start: int
    end: int
    name: str
    codes: bool
    head: str = ""
    # Some of its cells hold the name, after a bar that is too short for it.
    name_follows: bool = False

    def with_room_for_name(self, width: int) -> "Bar":
        end = self.end + len(self.name) + 1
        needs_room = len(self.name) + 1 > self.end - self.start
        return self._replace(end=end, name_follows=True) if needs_room and end <= width else self

    @property
    def text(self) -> str:
        room = self.end - self.start
        if self.name_follows:
            line = "━" * (room - len(self.name) - 1 - len(self.head))
            return (self.head + line if self.head == "◂" else line + self.head) + self.name + " "
        head = self.head if room > 2 else ""
        room -= len(head)
        label = next((each for each in (f" {self.name} ", self.name) if len(each) <= room - 2), self.name)
        if len(label) > room:
            label = label[: room - 1] + "…" if room > 5 else ""
        body = label.center(room, "━") if self.name else "━" * room
        return head + body if head == "◂" else body + head


def worth_drawing(record: Record, numbers: Iterable[int]) -> list[int]:
    """Of these features, the coding ones first, and then the longer. A gene is not drawn beside its own CDS."""
    features = record.features
    numbers = sorted(numbers, key=lambda at: (features[at].kind != "CDS", -_size(record, at)))
    coding = {features[at].name for at in numbers if features[at].kind == "CDS"}
    return [at for at in numbers if features[at].kind == "CDS" or features[at].name not in coding]


def _size(record: Record, number: int) -> int:
    return sum(end - start for start, end, _ in record.features[number].segments)


def packed(bars: Iterable[Bar], width: int, most: int) -> list[list[Bar]]:
    """Each bar takes the first lane with room. Failing that, it keeps what is free of its cells in the last."""
    lanes: list[list[Bar]] = [[] for _ in range(most)]
    taken = [bytearray(width) for _ in range(most)]
    for bar in bars if most else ():
        at = next((at for at in range(most) if not any(taken[at][bar.start : bar.end])), most - 1)
        start = taken[at].find(0, bar.start, bar.end)
        if start >= 0:
            end = taken[at].find(1, start, bar.end)
            end = bar.end if end < 0 else end
            taken[at][start:end] = b"\1" * (end - start)
            keeps_head = start == bar.start if bar.head == "◂" else end == bar.end
            is_whole = (start, end) == bar[:2]
            lanes[at].append(bar if is_whole else Bar(start, end, bar.name, bar.codes, bar.head * keeps_head))
    return [sorted(lane) for lane in lanes if lane]
