"""The samples of `diff`: read from any number of files, compared on all cores, and handed on in order."""

import os
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain, islice

from nwtui.analysis.diff.comparison import compare
from nwtui.analysis.diff.reference import DiffOptions, Reference
from nwtui.analysis.diff.result import Comparison
from nwtui.analysis.diff.sample import Sample
from nwtui.batch.group_advice import GroupAdvice
from nwtui.batch.grouping import Grouping, SampleFile
from nwtui.batch.sample_files import SampleFiles
from nwtui.batch.shard import Shard
from nwtui.core.errors import DataError, UsageError
from nwtui.core.monitor import Monitor
from nwtui.core.options import MIN_MAX_MEMORY
from nwtui.core.sequence import Sequence
from nwtui.engines.runtime.thread_pool import WorkerMonitor, in_order, thread_count
from nwtui.formats.readers.source import label_of
from nwtui.formats.reference import read_reference
from nwtui.formats.selection import Pick, apply_range, parse_range
from nwtui.formats.sequences import BadRecord, is_file, read_pair, read_records


class Samples:
    """Reads the records of the `reference` at once. With no `arguments`, that is the first record of its file, and the
    samples are the others. With no `a`, the caller has the reference already.

    `complain` hears of each record or file that is left out.
    """

    def __init__(
        self,
        a: str | None,
        arguments: list[str],
        picks: tuple[Pick, Pick],
        symbols: str | None,
        choices: DiffOptions,
        monitor: Monitor,
        complain: Callable[[str], None],
        shard: Shard | None = None,
    ) -> None:
        self._a, self._arguments, self._pick, self._symbols, self._shard = a, arguments, picks[1], symbols, shard
        self._monitor, self._complain = monitor, complain
        self.complaints = self._letters_done = 0
        self._is_quiet = False
        if self._pick.stretch is not None:
            parse_range(self._pick.stretch, "b_range")
        if [a, *arguments, choices.sample_sheet].count("-") > 1:
            raise UsageError("standard input can be read only once; give `-` alone to take A and B from it")
        self._grouping = Grouping(choices, self._notice)
        self._beside_reference: Iterator[Sequence | BadRecord] = iter(())
        self._files = self._new_pass()
        self.reference: list[Sequence] = []
        if a is None:
            return
        if arguments:
            self.reference, notices = read_reference(a, picks[0], symbols, monitor)
            self._tell(notices)
        else:
            self.reference = [self._from_one_file(a, picks)]

    def _from_one_file(self, a: str, picks: tuple[Pick, Pick]) -> Sequence:
        if picks[0].record is not None or picks[1].record is not None or not is_file(a):
            reference, sample, notices, _ = read_pair(
                a, None, (picks[0], Pick(picks[1].record)), self._symbols, self._monitor
            )
            self._tell(notices)
            self._beside_reference = iter([sample])
            return reference
        records = read_records(a, "A", self._symbols, self._notice)
        first, second = next(records), next(records, None)
        if isinstance(first, BadRecord):
            raise DataError(first.message)
        if second is None:
            raise UsageError(f"{label_of(a)} has only one sequence; name the samples after the reference")
        self._beside_reference = chain([second], records)
        return first if picks[0].stretch is None else apply_range(first, picks[0].stretch, "a_range")

    def _notice(self, message: str) -> None:
        if not self._is_quiet:
            self._monitor.notice(message)

    def _tell(self, notices: list[str]) -> None:
        for notice in notices:
            self._notice(notice)

    def complain(self, message: str) -> None:
        self.complaints += 1
        self._complain(message)

    def _complain_of_input(self, message: str) -> None:
        if not self._is_quiet:
            self.complain(message)

    def __iter__(self) -> Iterator[Sample]:
        return self._all() if self._shard is None else self._of_shard(self._shard)

    def _new_pass(self) -> SampleFiles:
        return SampleFiles(self._arguments, self._a, self._pick, self._symbols, self._notice, self._complain_of_input)

    def _all(self) -> Iterator[Sample]:
        files = self._files = self._new_pass()
        if self._arguments:
            return self._grouping.samples(files)
        path = self._a if self._a and is_file(self._a) else ""
        return self._grouping.samples([SampleFile(path, files.usable(self._beside_reference))])

    def _of_shard(self, shard: Shard) -> Iterator[Sample]:
        """Files are read twice, first to count their samples. What comes through a pipe is held."""
        if self._arguments and all(os.path.isfile(path) or os.path.isdir(path) for path in self._arguments):
            self._is_quiet = True
            count = sum(1 for _ in self._all())
            samples = self._all()
        else:
            held = list(self._all())
            samples, count = iter(held), len(held)
        start, stop = (count * part // shard.shards for part in (shard.number - 1, shard.number))
        # A fault in the input is told by the shard in which it lies.
        for _ in islice(samples, start):
            pass
        self._is_quiet = False
        yield from samples if shard.number == shard.shards else islice(samples, stop - start)

    def count_done(self, sample: Sample) -> None:
        self._letters_done += sum(map(len, sample.records))

    def share_done(self) -> float | None:
        """For a progress bar. Grouping may read far ahead of the comparing."""
        share, letters = self._files.share_read(), self._files.letters_read
        return None if share is None or self._shard or not letters else share * self._letters_done / letters


def compare_all(reference: Reference, samples: Samples, monitor: Monitor) -> Iterator[Comparison]:
    """The results in order. A sample that cannot be compared is complained of, and left out."""
    stream = iter(samples)
    ahead = list(islice(stream, 2))
    if len(ahead) == 1:
        # A sample that comes alone has all the threads, and its own progress.
        outcomes: Iterator[tuple[Sample, Comparison | str]] = iter([_outcome(reference, ahead[0], monitor)])
    else:
        # A trace is soon aligned, and threads would only wait for each other in the Python around that.
        are_traces = all(record.trace for sample in ahead for record in sample.records)
        threads, workers = 1 if are_traces else thread_count(reference.options), WorkerMonitor(monitor)
        memory = max(reference.options.max_memory // threads, MIN_MAX_MEMORY)
        shared = reference.with_options(replace(reference.options, threads=1, max_memory=memory))
        outcomes = in_order(
            lambda sample: _outcome(shared, sample, workers),
            chain(ahead, stream),
            threads,
            workers,
            lambda: monitor.tick("Comparing", samples.share_done()),
        )
    advice = GroupAdvice(reference)
    for sample, outcome in outcomes:
        samples.count_done(sample)
        if isinstance(outcome, str):
            samples.complain(outcome)
            continue
        for notice in outcome.notices:
            monitor.notice(notice)
        if not reference.choices.is_grouping:
            advice.observe(sample.path, outcome)
        yield outcome
    if line := advice.line():
        monitor.notice(line)


def _outcome(reference: Reference, sample: Sample, monitor: Monitor) -> tuple[Sample, Comparison | str]:
    """The sample, and its result or the reason why it has none."""
    try:
        return sample, compare(reference, sample, monitor)
    except DataError as error:
        return sample, str(error)
    except UsageError as error:
        if error.option != "max_memory":
            raise
        return sample, f"{sample.id}: {error}"
