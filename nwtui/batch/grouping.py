"""Which records make one sample: those of a file, of like names, or of a sample sheet's rows."""

import os
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import takewhile
from typing import NamedTuple

from nwtui.analysis.diff.reference import DiffOptions
from nwtui.analysis.diff.sample import Sample
from nwtui.core.errors import DataError
from nwtui.core.sequence import Sequence
from nwtui.formats.names import printable, quoted, shortened
from nwtui.formats.output import COMPRESSED_EXTENSIONS
from nwtui.formats.read_names import parse_read_name, templates_of
from nwtui.formats.reference import with_distinct_ids

_NAMED = 6


class SampleFile(NamedTuple):
    """The `records` of the file at `path`, which is empty for typed letters and for Python's records.

    `argument` is what the user gave: the file itself, or the folder or archive that holds it.
    """

    path: str
    records: Iterable[Sequence]
    argument: str = ""


class Grouping:
    """Makes samples from files as `choices` ask. A sample sheet is read at once. `notify` gets the notices."""

    def __init__(self, choices: DiffOptions, notify: Callable[[str], None]) -> None:
        self._choices, self._notify = choices, notify
        self._sheet: dict[str, str] = {}
        if choices.sample_sheet is not None:
            from nwtui.formats.sample_sheet import read_sample_sheet

            self._sheet = read_sample_sheet(choices.sample_sheet)

    def samples(self, files: Iterable[SampleFile]) -> Iterator[Sample]:
        """The samples in the order of their first records, each as soon as it is known to be whole."""
        if self._sheet:
            return self._by_sheet(files)
        if self._choices.group == "file":
            return self._by_file(files)
        if self._choices.group == "name" or self._choices.group_pattern is not None:
            return self._by_name(files)
        return (Sample.of(record, file.path) for file in files for record in file.records)

    def _by_file(self, files: Iterable[SampleFile]) -> Iterator[Sample]:
        names: set[str] = set()
        for file in files:
            if records := list(file.records):
                name = stem_of(file.path) or records[0].id
                if name in names and file.path:
                    # Assemblers give every result the same name, in a folder of its own.
                    self._notify(f"several files are named {quoted(name)}, so the later ones go by their paths")
                    name = printable(file.path)
                names.add(name)
                yield _grouped(name, records, self._notify, file.path)

    def _by_name(self, files: Iterable[SampleFile]) -> Iterator[Sample]:
        records = [record for file in files for record in file.records]
        ids = [record.id for record in records]
        pattern = self._choices.group_pattern
        names = templates_of(ids) if pattern is None else [_captured(pattern, name) for name in ids]
        if missed := [record.id for record, name in zip(records, names, strict=True) if not name]:
            self._notify(f"--group-pattern finds no sample in {_listed(missed)}; each stands alone")
        groups: dict[str | int, list[Sequence]] = defaultdict(list)
        for number, (record, name) in enumerate(zip(records, names, strict=True)):
            groups[name or number].append(record)
        if pattern is None and (pooled := [str(name) for name, reads in groups.items() if _repeats_a_primer(reads)]):
            self._notify(
                f"the same primer was read from several wells of {_listed(pooled)}; if those are different clones, "
                "tell them apart with --sample-sheet or --group-pattern"
            )
        for key, members in groups.items():
            yield _grouped(key, members, self._notify) if isinstance(key, str) else Sample.of(members[0])

    def _by_sheet(self, files: Iterable[SampleFile]) -> Iterator[Sample]:
        rows = _Rows(self._sheet)
        waiting: dict[str | int, list[Sequence]] = {}
        unlisted: list[str] = []
        for file in files:
            file_row = rows.of_file(file)
            for record in file.records:
                if (row := rows.of_record(record.id) or file_row) is None:
                    waiting[len(unlisted)] = [record]
                    unlisted.append(record.id)
                else:
                    waiting.setdefault(self._sheet[row], []).append(record)
            # A folder or an archive that has a row is whole only when its last file has come.
            if file_row is None or file.argument == file.path or rows.names_file(file_row, file.path):
                yield from self._released(waiting, rows.is_whole)
        yield from self._released(waiting, lambda name: True)
        label = printable(str(self._choices.sample_sheet))
        if unlisted:
            self._notify(f"{label} has no row for {_listed(unlisted)}; each stands alone")
        if unused := rows.unused():
            self._notify(f"{label} names {_listed(unused)}, but no such file or record was given")

    def _released(self, waiting: dict[str | int, list[Sequence]], is_whole: Callable[[str], bool]) -> Iterator[Sample]:
        while waiting and (isinstance(key := next(iter(waiting)), int) or is_whole(key)):
            records = waiting.pop(key)
            yield _grouped(key, records, self._notify) if isinstance(key, str) else Sample.of(records[0])


def one_sample(records: list[Sequence], is_list: bool, choices: DiffOptions, notify: Callable[[str], None]) -> Sample:
    """The sample of a call from Python. A list is one sample, which takes the name that its reads share."""
    if choices.is_grouping:
        first, *others = Grouping(choices, notify).samples([SampleFile("", records)])
        if others:
            listing = _listed([sample.id for sample in (first, *others)])
            raise DataError(f"the records of sequence B make several samples, {listing}; compare each on its own")
        return first
    if not is_list:
        return Sample.of(records[0])
    names = {records[0].id} if len(records) == 1 else set(templates_of(record.id for record in records))
    return _grouped(names.pop() if len(names) == 1 else "B", records, notify)


def _grouped(name: str, records: list[Sequence], notify: Callable[[str], None], path: str = "") -> Sample:
    records, notices = with_distinct_ids(records, name)
    for notice in notices:
        notify(notice)
    return Sample(name, tuple(records), path=path)


class _Rows:
    """Finds the row of a sample sheet for a file or a record, and keeps count of the rows that were found."""

    def __init__(self, sheet: dict[str, str]) -> None:
        self._sheet = sheet
        self._unused = dict.fromkeys(sheet)
        self._awaited = Counter(sheet.values())
        self._by_id = {_key(row): row for row in sheet}
        self._by_name: dict[str, list[str]] = defaultdict(list)
        for row in sheet:
            self._by_name[_key(_parts(row)[-1])].append(row)

    def of_record(self, name: str) -> str | None:
        return self._use(self._by_id.get(_key(name)))

    def of_file(self, file: SampleFile) -> str | None:
        """The row whose path ends most like the file's, with or without its extension."""
        for path in filter(None, (file.path, file.argument)):
            parts = _parts(path)
            rows = self._by_name.get(_key(parts[-1])) or self._by_name.get(_key(stem_of(path)))
            rows = rows or self._by_name.get(_key(os.path.splitext(parts[-1])[0]))
            if rows:
                shared = {row: _shared_folders(_parts(row), parts) for row in rows}
                best = [row for row in rows if shared[row] == max(shared.values())]
                if len(best) == 1:
                    return self._use(best[0])
        return None

    def names_file(self, row: str, path: str) -> bool:
        return _key(stem_of(path)) in (_key(stem_of(row)), _key(_parts(row)[-1]))

    def _use(self, row: str | None) -> str | None:
        if row in self._unused:
            del self._unused[row]
            self._awaited[self._sheet[row]] -= 1
        return row

    def is_whole(self, sample: str) -> bool:
        return not self._awaited[sample]

    def unused(self) -> list[str]:
        return list(self._unused)


def stem_of(path: str) -> str:
    """A file's name without its folder and extensions. A pipe has none."""
    if path == "-" or path.startswith(("/dev/", "/proc/")):
        return ""
    name = _parts(path)[-1]
    if name.endswith(COMPRESSED_EXTENSIONS):
        name = os.path.splitext(name)[0]
    return "_".join(printable(os.path.splitext(name)[0]).split())


def _parts(path: str) -> list[str]:
    """A sheet may have been written on Windows."""
    return re.split(r"[/\\]+", path.rstrip("/\\"))


def _shared_folders(first: list[str], second: list[str]) -> int:
    """How many folders two paths have in common, counted from their ends."""
    return sum(takewhile(bool, map(str.__eq__, first[-2::-1], second[-2::-1])))


def _key(name: str) -> str:
    """An id has no spaces, and macOS writes an accent as a character of its own."""
    return "_".join(unicodedata.normalize("NFC", name).split())


def _captured(pattern: str, name: str) -> str:
    found = re.search(pattern, name)
    return (found[1] or "") if found else ""


def _repeats_a_primer(reads: list[Sequence]) -> bool:
    reactions = {(name.primer, name.well) for name in (parse_read_name(read.id) for read in reads)}
    return len(reactions) > len({primer for primer, _ in reactions})


def _listed(names: list[str]) -> str:
    listing = ", ".join(printable(shortened(name, 60)) for name in names[:_NAMED])
    return listing if len(names) <= _NAMED else f"{listing} and {len(names) - _NAMED:,} more"
