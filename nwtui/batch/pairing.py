"""The pairs that two inputs make, the bad records among them, and how far the work has come."""

from collections.abc import Callable, Generator, Iterator
from contextlib import ExitStack, closing
from itertools import chain
from time import monotonic
from typing import Self, TypeVar

from nwtui.batch.plan import Layout, Plan
from nwtui.batch.record_stream import Input
from nwtui.batch.shard import Shard
from nwtui.core.errors import DataError, UsageError
from nwtui.core.monitor import Monitor
from nwtui.core.options import Options
from nwtui.core.sequence import Sequence
from nwtui.engines.bulk.packed_records import Block
from nwtui.engines.bulk.pair_chunks import Chunk, cut
from nwtui.engines.bulk.results import Results
from nwtui.engines.runtime.thread_pool import WorkerMonitor, in_order, thread_count
from nwtui.formats.names import shortened
from nwtui.formats.selection import Pick
from nwtui.formats.sequences import NO_PICK, is_file

# Messages that are remembered, so that a record in many pairs is named once.
MAX_REMEMBERED = 100_000
# After this long the pace is known, and a job that will take hours says so.
FORECAST_SECONDS = 10

_Result = TypeVar("_Result")


class Pairing:
    """Use it in a `with`. `complain` hears of everything that is left out, and `complaints` counts it."""

    def __init__(
        self,
        a: str,
        b: str | None,
        layout: Layout,
        options: Options,
        monitor: Monitor,
        complain: Callable[[str], None],
        picks: tuple[Pick, Pick] = (NO_PICK, NO_PICK),
        by_b: bool = False,
    ) -> None:
        """With no `b`, the records of `a` meet each other. Pairs come in the order of A, or of B if `by_b`."""
        self.options, self.monitor, self.workers = options, monitor, WorkerMonitor(monitor)
        self.complaints, self._untried = 0, True
        self._layout, self._complain = layout, complain
        self._said: set[str] = set()
        self._stack = ExitStack()
        self._a = self._b = Input(a, "A", options, monitor, self.complain, picks[0])
        self._shared = b is None or (b == a and is_file(a) and picks[0] == picks[1])
        if b is not None and not self._shared:
            if a == b == "-":
                raise UsageError("standard input can be read only once; save it to a file to pick from it twice")
            self._b = Input(b, "B", options, monitor, self.complain, picks[1])
        self._by_b = by_b
        self._outer, self._inner = (self._b, self._a) if by_b else (self._a, self._b)
        self._plan = Plan(layout, 1)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stack.close()

    def complain(self, message: str, cause: str | None = None) -> None:
        if (cause or message) not in self._said:
            if len(self._said) < MAX_REMEMBERED:
                self._said.add(cause or message)
            self.complaints += 1
            self._complain(message)

    def columns(self) -> int:
        """The count of B's records."""
        return self._b.keep(self._stack)

    def oriented(self, chunk: Chunk) -> Chunk:
        """With the input that leads the order as `a`, as the plan has it; and back again."""
        return chunk.swapped if self._by_b else chunk

    def report_failures(self, stages: list[Results]) -> None:
        """`stages` are one chunk's. Options that suit none of the first pairs are at fault, and not the records."""
        errors = [error for results in stages for error in results.failures.values()]
        if self._untried and len(errors) == stages[0].chunk.size > 1 and isinstance(errors[0], UsageError):
            raise errors[0]
        self._untried = False
        for results in stages:
            a, b, i, j = results.chunk
            for index, error in sorted(results.failures.items()):
                names = a.records.ids[i[index]], b.records.ids[j[index]]
                pair = " against ".join(map(shortened, names))
                # An error that is one record's begins with its name.
                own = str(error).startswith(tuple(f"{name} has " for name in names))
                self.complain(str(error) if own else f"left out {pair}, and any pair like it: {error}", str(error))

    def rows(self) -> int:
        """The count of A's records. After this the job can be run more than once."""
        return self._a.keep(self._stack)

    def references(self) -> Iterator[Sequence]:
        """The records of A."""
        self.rows()
        return (block.records[index] for block in self._a for index in range(len(block)) if block.good[index])

    def chunks(self, shard: Shard | None = None, whole_rows: bool = False) -> Iterator[Chunk]:
        """An input that cannot be read at all fails here, before any output.

        `whole_rows` keeps all the pairs of a leading record in one shard.
        """
        a, b, paired = self._outer, self._inner, self._layout == "paired"
        self._untried = True
        if shard or self._shared:
            a.keep(self._stack)
        blocks_a = _started(iter(a))
        if not paired:
            self._plan = Plan(self._layout, b.keep(self._stack))
        if self._layout in ("later", "others") and a.count == 1:
            raise DataError(f"{a.label} holds only one sequence; give a second file, or one with more records")
        if shard:
            self._plan.take_shard(*shard, a.keep(self._stack), whole_rows)
        if paired:
            return cut(self._paired(blocks_a, _started(iter(b))), self.options)
        crossed = (self._plan.crossed(block, b.__iter__, b.blocks > 1) for block in blocks_a)
        return cut(map(self.oriented, chain.from_iterable(crossed)), self.options)

    def run(self, work: Callable[[Chunk], _Result], chunks: Iterator[Chunk]) -> Generator[_Result, None, None]:
        """The result for each chunk, in order."""
        plan, rows = self._plan, self._outer.estimated_count()
        began, done, forecast = monotonic(), 0, True

        def tick() -> None:
            nonlocal forecast
            known = self._outer.count or rows
            total = known and min(plan.stop, plan.pairs_before(known)) - plan.start
            fraction = min(done / total, 1) if total else None
            self.monitor.tick("Aligning", fraction)
            if forecast and fraction and (spent := monotonic() - began) > FORECAST_SECONDS:
                forecast = False
                if (hours := spent / fraction / 3600) >= 1:
                    self.monitor.notice(
                        f"at this pace the job takes {hours:,.1f} hours; --shard spreads it over machines"
                    )

        results = in_order(lambda chunk: (chunk, work(chunk)), chunks, thread_count(self.options), self.workers, tick)
        for chunk, result in self._stack.enter_context(closing(results)):
            done = int(plan.numbers(self.oriented(chunk))[-1]) + 1 - plan.start
            yield result

    def _paired(self, blocks_a: Iterator[Block], blocks_b: Iterator[Block]) -> Iterator[Chunk]:
        a, b = next(blocks_a, None), next(blocks_b, None)
        while a and b:
            yield self._plan.paired(a, b)
            end_a, end_b = a.first + len(a), b.first + len(b)
            a, b = next(blocks_a, None) if end_a <= end_b else a, next(blocks_b, None) if end_b <= end_a else b
        if a or b:
            short, long = (self._b, self._a) if a else (self._a, self._b)
            self.complain(f"--paired: {short.label} ends after record {short.count:,}, but {long.label} has more")


def _started(blocks: Iterator[Block]) -> Iterator[Block]:
    return chain([next(blocks)], blocks)
