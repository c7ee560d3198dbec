"""The dialogs of the Samples screen: filtering, sorting, finding a change, and saving them all."""

from collections.abc import Callable
from functools import partial

from nwtui.core.errors import UsageError
from nwtui.core.monitor import Monitor
from nwtui.core.nucleotides import NUCLEIC
from nwtui.tui.dialogs.menu import Entry, Menu
from nwtui.tui.dialogs.prompt import Prompt
from nwtui.tui.samples.selection import FILTERS, ORDERS, Filter, Order, Selection, change_filters, text_filter
from nwtui.tui.screen.base import Layout
from nwtui.tui.screen.save_dialogs import SaveDialogs
from nwtui.tui.session.inputs.align_command import diff_command
from nwtui.tui.session.sample_table import SampleTable
from nwtui.tui.session.samples import reader_of
from nwtui.tui.session.saving import DIFFERENCES
from nwtui.tui.widgets.events import change_of, name_of, position_of
from nwtui.tui.widgets.pane import clip

MAX_LISTED_CHANGES = 10_000
_WIDEST_NAME = 26


class SamplesDialogs(SaveDialogs):
    def __init__(self, main: Layout, selection: Selection, table: SampleTable) -> None:
        super().__init__(main)
        self._selection, self._table = selection, table

    def filter(self) -> None:
        selection, table = self._selection, self._table
        offered = [*(change_filters(table, selection.change) if selection.change else ()), *FILTERS]
        rows = [(listed.name, row) for listed, row in zip(table.listed, table.rows, strict=False)]
        entries: list[Entry[Callable[[], None]]] = [
            Entry(each.label, f"{count:,}", partial(self._filter_by, each, pins=each not in FILTERS))
            for each in offered
            if (count := sum(each.passes(*row) for row in rows))
        ]
        entries.append(Entry("all samples", f"{len(table.listed):,}", partial(self._filter_by, None)))
        self._ask(Menu("List the samples", entries), lambda act: act())

    def _filter_by(self, chosen: Filter | None, pins: bool = False) -> None:
        if pins:
            self._selection.pinned = self._selection.change
        self._selection.filter = chosen

    def find(self) -> None:
        table = self._table

        def read(text: str) -> Filter:
            if not text.strip():
                raise UsageError("type a part of a name or of a change")
            chosen = text_filter(text.strip())
            if not any(chosen.passes(listed.name, row) for listed, row in zip(table.listed, table.rows, strict=False)):
                raise UsageError(f"no sample has {text.strip()[:40]} in its name or its changes")
            return chosen

        note = "List the samples with this in their name or in a protein change, or with a change in this gene."
        self._ask(Prompt("Find samples", note, read), self._filter_by)

    def sort(self) -> None:
        def take(order: Order | None) -> None:
            self._selection.order = order
            self._selection.go(0)

        entries = [Entry(order.label, "", partial(take, order)) for order in ORDERS]
        entries.append(Entry("as in the files", "", partial(take, None)))
        self._ask(Menu("Sort the samples", entries), lambda act: act())

    def go_to(self) -> None:
        table, entries = self._table, []
        for change, count in table.commonest(MAX_LISTED_CHANGES):
            place, name = f"{position_of(change)} {change_of(change)}", name_of(change)
            note = f"in {count:,} of {len(table.rows):,}" + ("" if name == place else f"  {place}")
            words = " ".join([f"{change.ref[:1]}{change.a_start + 1}{change.alt[:1]}", *change.protein[:20]])
            entries.append(
                Entry(clip(name, _WIDEST_NAME), note, change, f"{words} {' '.join(change.features[:3])}".lower())
            )
        if entries:
            self._ask(Menu("Changes, the commonest first", entries), self._selection.pin)
        else:
            self._session.say("No sample has a difference")

    def save_all(self) -> None:
        has_bases = self._table.inputs.likely_alphabet in NUCLEIC
        formats = sorted(DIFFERENCES, key=lambda each: each[0] != "summary")
        entries = [Entry(name, note, (name, file)) for name, note, file in formats if has_bases or name != "vcf"]

        def save(chosen: tuple[str, str]) -> None:
            self._save_as(chosen[1], partial(self._render, chosen[0]), self._table.inputs.files)

        self._ask(Menu(f"Save all {len(self._table.listed):,} samples as", entries), save)

    def _render(self, format: str, monitor: Monitor) -> bytes:
        """A row keeps too little for a report, so the samples are compared again, just as the command does it."""
        from nwtui.batch.samples import compare_all
        from nwtui.formats.writers.diff import diff_pieces

        inputs, quiet = self._table.inputs, _Saving(monitor)
        reference = self._session.references.of(inputs, inputs.read(0)[0])[0]
        comparisons = compare_all(reference, reader_of(inputs, quiet, quiet.notice), quiet)
        return "".join(diff_pieces(format, reference, comparisons)).encode(errors="replace")

    def command(self) -> None:
        self.show_command(diff_command(self._table.inputs, None, all_samples=True))


class _Saving(Monitor):
    """Passes on progress and a cancel, but no notice, since those were told when the samples were listed."""

    def __init__(self, job: Monitor) -> None:
        self._job = job

    def progress(self, stage: str, fraction: float | None) -> None:
        self._job.tick("Saving", fraction)
