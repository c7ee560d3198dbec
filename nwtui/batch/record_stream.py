"""One argument of a job as a stream of blocks, which can be gone through again in bounded memory."""

import os
import pickle
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, suppress
from itertools import islice
from typing import IO

from nwtui.core.errors import DataError
from nwtui.core.monitor import Monitor
from nwtui.core.options import Options
from nwtui.core.sequence import Sequence
from nwtui.engines.bulk.packed_records import MAX_LETTERS, MAX_RECORDS, Block, Listed
from nwtui.formats.readers.sequences.fasta_fastq_bulk import Untidy, tidy_runs
from nwtui.formats.readers.source import label_of, text_blocks
from nwtui.formats.selection import Pick, parse_range
from nwtui.formats.sequences import NO_PICK, BadRecord, is_file, read_records, read_sequence

MAX_HELD_BYTES = 64 << 20


class Input:
    """Iterate over it once, or call `keep` and then as often as need be. `complain` hears of each bad record once."""

    def __init__(
        self,
        argument: str,
        name: str,
        options: Options,
        monitor: Monitor,
        complain: Callable[[str], None],
        pick: Pick = NO_PICK,
    ) -> None:
        self._argument, self._name, self._options, self._pick = argument, name, options, pick
        self._monitor, self._complain = monitor, complain
        self.label = label_of(argument) if is_file(argument) else f"sequence {name}"
        self._regular = argument != "-" and os.path.isfile(argument)
        if pick.stretch is not None:
            parse_range(pick.stretch, f"{name.lower()}_range")
        # Known once the end has been reached.
        self.count: int | None = None
        self.blocks = 0
        self._held: list[Block] | None = None
        self._spool: IO[bytes] | None = None

    def keep(self, stack: ExitStack) -> int:
        """Reads it all, and returns the count of records. What is too large to hold is read again each time.

        A pipe cannot be, so it goes to a temporary file, which `stack` closes.
        """
        if self.count is None:
            held: list[Block] | None = []
            room = min(MAX_HELD_BYTES, self._options.max_memory // 8)
            for block in self._first_pass():
                self._monitor.tick("Reading")
                room -= block.footprint
                if held is not None and room < 0 and held:
                    if not self._regular:
                        self._spool = stack.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
                        for earlier in held:
                            pickle.dump(earlier, self._spool)
                    held = None
                if held is not None:
                    held.append(block)
                elif self._spool:
                    pickle.dump(block, self._spool)
            self._held = held
        assert self.count is not None
        return self.count

    def __iter__(self) -> Iterator[Block]:
        if self._held is not None:
            return iter(self._held)
        if self._spool:
            return self._unspooled(self._spool)
        return self._first_pass() if self.count is None else self._read(lambda _: None)

    def estimated_count(self) -> int | None:
        """Good enough for a progress bar: from the size of an uncompressed file and its first megabyte."""
        if self.count is not None or not self._regular:
            return self.count
        with open(self._argument, "rb") as file:
            head = file.read(1 << 20)
        records = {b">": head.count(b"\n>") + 1, b"@": head.count(b"\n") // 4}.get(head[:1])
        return records and records * os.path.getsize(self._argument) // len(head)

    def _unspooled(self, spool: IO[bytes]) -> Iterator[Block]:
        # Two passes may be under way at once.
        position = 0
        for _ in range(self.blocks):
            spool.seek(position)
            block = pickle.load(spool)
            position = spool.tell()
            yield block

    def _first_pass(self) -> Iterator[Block]:
        count = 0
        for block in self._read(self._complain):
            count += len(block)
            self.blocks += 1
            yield block
        self.count = count

    def _read(self, complain: Callable[[str], None]) -> Iterator[Block]:
        alphabet, first = self._options.alphabet, 0
        if self._regular and self._pick == NO_PICK:
            with suppress(Untidy, DataError):
                for run in tidy_runs(text_blocks(self._argument)):
                    yield Block(run, first, alphabet)
                    first += len(run.ids)
                if first:
                    return
        records: list[Sequence] = []
        bad: list[int] = []
        letters = 0
        try:
            for record in islice(self._records(), first, None):
                if isinstance(record, BadRecord):
                    complain(record.message)
                    bad.append(len(records))
                    record = Sequence(record.id, "")
                records.append(record)
                letters += len(record.letters)
                if len(records) == MAX_RECORDS or letters >= MAX_LETTERS:
                    yield Block(Listed(records), first, alphabet, bad)
                    first, records, bad, letters = first + len(records), [], [], 0
        except DataError as damage:
            if not first and not records:
                raise
            complain(f"{damage}; it was read up to record {first + len(records):,}")
        if records:
            yield Block(Listed(records), first, alphabet, bad)

    def _records(self) -> Iterator[Sequence | BadRecord]:
        pick, symbols = self._pick, self._options.symbols
        if pick.record is not None:
            sequence, notices = read_sequence(self._argument, self._name, pick, symbols)
            for notice in notices:
                self._monitor.notice(notice)
            return iter([sequence])
        return read_records(self._argument, self._name, symbols, self._monitor.notice, stretch=pick.stretch)
