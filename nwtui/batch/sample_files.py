"""The records of the arguments that hold samples: files, folders, ZIP archives, a pipe or typed letters."""

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress

from nwtui.batch.grouping import SampleFile
from nwtui.core.errors import DataError, UsageError
from nwtui.core.sequence import Sequence
from nwtui.formats.folders import files_in
from nwtui.formats.output import COMPRESSED_EXTENSIONS
from nwtui.formats.readers.source import label_of
from nwtui.formats.selection import Pick, apply_range, choose
from nwtui.formats.sequences import BadRecord, is_file, read_records, read_sequence


class SampleFiles:
    """One pass over the `arguments`. `complain` hears of each record or file that is left out.

    The file of the `reference` is no sample, though it may lie in a folder of them.
    """

    def __init__(
        self,
        arguments: list[str],
        reference: str | None,
        pick: Pick,
        symbols: str | None,
        notify: Callable[[str], None],
        complain: Callable[[str], None],
    ) -> None:
        self._arguments, self._reference, self._pick, self._symbols = arguments, reference, pick, symbols
        self._notify, self._complain = notify, complain
        self.letters_read = 0
        self._arguments_read, self._size, self._bytes_read = 0.0, 0, 0

    def __iter__(self) -> Iterator[SampleFile]:
        for number, argument in enumerate(self._arguments):
            self._arguments_read, self._size, self._bytes_read = number, 0, 0
            try:
                with files_in(argument, self._notify) as paths:
                    yield from [self._file(argument)] if paths is None else self._files(argument, paths)
            except DataError as damage:
                if len(self._arguments) == 1:
                    raise
                self._complain(str(damage))
        self._arguments_read, self._size = len(self._arguments), 0

    def _file(self, argument: str) -> SampleFile:
        path = argument if is_file(argument) else ""
        if os.path.isfile(path) and not path.endswith(COMPRESSED_EXTENSIONS):
            self._size = os.path.getsize(path)
        return SampleFile(
            path, self.usable(self._records(argument, self._pick.record), len(self._arguments) == 1), path
        )

    def _files(self, argument: str, paths: list[str]) -> Iterator[SampleFile]:
        paths, first = [path for path in paths if not self._is_reference(path)], self._arguments_read
        if not paths:
            raise DataError(f"{label_of(argument)} holds only the reference")
        if self._pick.record is not None:
            records = (record for path in paths for record in self._readable(self._records(path), is_alone=False))
            (sample,), _, notices = choose(records, {"B": Pick(self._pick.record)}, label_of(argument))
            self._tell([f"{label_of(argument)}: {notice}" for notice in notices])
            yield SampleFile(argument, self.usable([sample]), argument)
            return
        for number, path in enumerate(paths):
            self._arguments_read = first + number / len(paths)
            yield SampleFile(path, self.usable(self._records(path)), argument)

    def _is_reference(self, path: str) -> bool:
        with suppress(OSError, ValueError):
            return self._reference is not None and os.path.samefile(path, self._reference)
        return False

    def _records(self, argument: str, wanted: str | None = None) -> Iterator[Sequence | BadRecord]:
        if wanted is None:
            yield from read_records(argument, "B", self._symbols, self._notify)
        else:
            sample, notices = read_sequence(argument, "B", Pick(wanted), self._symbols)
            self._tell(notices)
            yield sample

    def _tell(self, notices: list[str]) -> None:
        for notice in notices:
            self._notify(notice)

    def usable(self, records: Iterable[Sequence | BadRecord], is_alone: bool = False) -> Iterator[Sequence]:
        """The picked stretch of each sound record. Damage is raised only if it leaves no sample at all."""
        for record in self._readable(records, is_alone):
            try:
                cut = record if self._pick.stretch is None else apply_range(record, self._pick.stretch, "b_range")
            except UsageError as error:
                self._complain(str(error))
            else:
                self.letters_read += len(cut)
                yield cut

    def _readable(self, records: Iterable[Sequence | BadRecord], is_alone: bool) -> Iterator[Sequence]:
        try:
            for record in records:
                if isinstance(record, BadRecord):
                    self._complain(record.message)
                else:
                    self._bytes_read += len(record) * (2 if record.qualities else 1)
                    yield record
        except DataError as damage:
            if is_alone and not self._bytes_read:
                raise
            self._complain(str(damage))

    def share_read(self) -> float | None:
        """Each argument counts alike. Within a file it is letters against bytes, which says nothing of a pipe."""
        if not self._arguments or not (self._arguments_read or self._size):
            return None
        within = min(self._bytes_read / self._size, 1) if self._size else 0
        return (self._arguments_read + within) / len(self._arguments)
