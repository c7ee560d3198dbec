"""The dialogs that bring a new pair: files, their records, pastes and the examples."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path as FilePath

from nwtui.core.monitor import Monitor
from nwtui.formats.saved import is_saved_result
from nwtui.tui.dialogs.file_picker import FilePicker
from nwtui.tui.dialogs.menu import Entry, Menu
from nwtui.tui.screen.dialog_flow import DialogFlow
from nwtui.tui.session.inputs import loading
from nwtui.tui.session.inputs.examples import EXAMPLES, Example, samples_folder
from nwtui.tui.session.inputs.inputs import LONG_LETTERS, Inputs
from nwtui.tui.session.samples import load_samples

_BOTH, _AS_SAMPLES, _AS_REFERENCE = -1, -2, -3
_ROLES = "A, the reference", "B, the sample"


class FileDialogs(DialogFlow):
    def examples(self) -> None:
        def load(example: Example) -> None:
            self._session.open_example(example)
            self._main.focus_pane(self._main.home)

        self._ask(Menu("Examples", [Entry(each.title, each.lesson, each) for each in EXAMPLES]), load)

    def paste(self, text: str) -> None:
        if text.lstrip().startswith(">") and ("\n>" in text or "\r>" in text):
            self._session.paste(0, text)
        else:
            self._ask_side(f"Use the paste ({len(text):,} characters) as", lambda side: self._session.paste(side, text))

    def open(self, side: int | None = None) -> None:
        """Ask for a file. A file is looked for beside the user's last. After a first one, for A, the next is B."""
        a, b = self._session.inputs.slots
        own_files = [slot.file for slot in (b, a) if slot.file and samples_folder() not in FilePath(slot.file).parents]
        if side is None and a.records_file in own_files and b.file not in own_files:
            side = 1
        heading = "Open" if side is None else f"Open {_ROLES[side]}"
        folder = os.path.dirname(own_files[0]) if own_files else ""
        self._ask(FilePicker(heading, folder), partial(self._look_into, side))

    def open_folder(self) -> None:
        inputs = self._session.inputs
        last = next(iter(inputs.sample_files), inputs.slots[0].file) or ""
        folder = "" if samples_folder() in FilePath(last).parents else os.path.dirname(os.path.normpath(last))
        picker = FilePicker("Choose any file in the folder of samples", folder)
        self._ask(picker, lambda file: self._take_samples(os.path.dirname(file) or os.curdir))

    def _take_samples(self, file: str) -> None:
        inputs = self._session.inputs if file in self._session.inputs.files else self._session.inputs.without_example()
        self._session.load("Reading", partial(load_samples, inputs.with_grouping(), (file,)), self._ask_for_the_other)

    def records(self) -> None:
        files = list(dict.fromkeys(slot.records_file for slot in self._session.inputs.slots if slot.records_file))
        if not files:
            self._session.say("Neither sequence came from a file; o opens one")
        elif len(files) == 1:
            self._look_into(None, files[0])
        else:
            self._ask(Menu("Records of", [Entry(file, "", file) for file in files]), partial(self._look_into, None))

    def _look_into(self, side: int | None, file: str) -> None:
        def take(records: list[loading.Listed], at: int) -> None:
            def take_picks(picks: dict[int, str | None]) -> None:
                inputs = self._session.inputs
                read = partial(
                    loading.load_records, inputs if file in inputs.files else inputs.without_example(), file, picks
                )
                self._session.load("Reading", read, self._ask_for_the_other)

            pick = records[at].pick if len(records) > 1 and at >= 0 else None
            if at == _AS_SAMPLES:
                self._take_samples(file)
            elif at == _AS_REFERENCE:
                read = partial(loading.load_reference, self._session.inputs.without_example(), file)
                self._session.load("Reading", read, self._ask_for_the_other)
            elif at == _BOTH:
                take_picks({0: records[0].pick, 1: records[1].pick})
            elif side is None:
                self._ask_side(f"Use {records[at].id} as", lambda chosen: take_picks({chosen: pick}))
            else:
                take_picks({side: pick})

        def offer(records: list[loading.Listed] | loading.Loaded) -> None:
            if isinstance(records, tuple):
                self._session.open(*records)
            elif len(records) == 1:
                take(records, 0)
            else:
                entries = [Entry("The first two", "as A and B", _BOTH)] if side is None else []
                if max(record.length or 0 for record in records) >= LONG_LETTERS or self._session.inputs.as_diff:
                    if side != 0:
                        entries.append(Entry(f"All {len(records):,}, as samples", "a row for each", _AS_SAMPLES))
                    if side != 1:
                        entries.append(Entry(f"All {len(records):,}, as A", "chromosomes or segments", _AS_REFERENCE))
                for at, (_, name, description, length) in enumerate(records):
                    entries.append(
                        Entry(name, f"{'unreadable' if length is None else f'{length:>9,}'}  {description}", at)
                    )
                self._ask(Menu(f"Records of {os.path.basename(file)}", entries), partial(take, records))

        def read(monitor: Monitor) -> list[loading.Listed] | loading.Loaded:
            if is_saved_result(file):
                return loading.load_saved_result(inputs, file, monitor)
            if loading.is_annotation(file):
                return loading.load_annotation(inputs, file)
            return loading.list_records(inputs, file, monitor)

        inputs = self._session.inputs
        if file.lower().endswith(".zip"):
            self._take_samples(file)
        else:
            self._session.jobs.start("load", "Reading", read, offer)

    def _ask_for_the_other(self) -> None:
        for side, slot in enumerate(self._session.inputs.slots):
            if not slot.letters:
                self._session.say(f"Now choose {_ROLES[side]}; or press esc, and type or paste it")
                self.open(side)
                return

    def load(self, work: Callable[[Inputs, Monitor], loading.Loaded]) -> None:
        self._session.load("Reading", partial(work, self._session.inputs))

    def _ask_side(self, heading: str, then: Callable[[int], None]) -> None:
        entries = [Entry("A", "the reference, down the rows", 0), Entry("B", "the sample, across the columns", 1)]
        self._ask(Menu(heading, entries, int(self._session.layout == "compare")), then)
