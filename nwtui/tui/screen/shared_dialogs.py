"""The dialogs that every layout has: each asks its questions in turn, and then changes the session."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path as FilePath

from nwtui.core.errors import NwtuiError
from nwtui.core.monitor import Monitor
from nwtui.formats.saved import is_saved_result
from nwtui.tui.dialogs.file_picker import FilePicker
from nwtui.tui.dialogs.menu import Entry, Menu
from nwtui.tui.dialogs.pages import CommandPage
from nwtui.tui.dialogs.prompt import Confirm, Prompt
from nwtui.tui.screen.trust_dialogs import TrustDialogs
from nwtui.tui.session import saving
from nwtui.tui.session.inputs import loading
from nwtui.tui.session.inputs.align_command import align_command, diff_command, placed_command
from nwtui.tui.session.inputs.examples import EXAMPLES, Example, samples_folder
from nwtui.tui.session.inputs.inputs import Inputs
from nwtui.tui.session.search import find_motif, locate, locate_in_record
from nwtui.tui.session.table.path import Path, Place

_BOTH = -1


class SharedDialogs(TrustDialogs):
    def go_to(self) -> None:
        note = "A position in A (120) or B (b 95), an alignment column (c 40), or a cell's row and column (12 30)."
        self._ask_place(note, locate)

    def _ask_place(self, note: str, otherwise: Callable[[str, Path], Place]) -> None:
        def read(text: str) -> Place:
            solution = self._main.cursor.solution
            return locate_in_record(text, solution.path, solution.a) or otherwise(text, solution.path)

        self._ask(Prompt("Go to", note, read), lambda place: self._main.cursor.go(*place))

    def change_layout(self) -> None:
        self._session.change_layout("learn" if self._session.layout == "compare" else "compare")

    def follow_advice(self) -> None:
        self._session.follow_advice()

    def next_sample(self) -> None:
        self._session.next_sample(1)

    def previous_sample(self) -> None:
        self._session.next_sample(-1)

    def find(self) -> None:
        note = "Letters to find in A and B. IUPAC codes, and X in proteins, are wildcards. Then . and , step through."
        prompt = Prompt("Find a motif", note, lambda text: find_motif(text, self._main.cursor.problem))
        self._ask(prompt, lambda hits: self._main.cursor.show_hits(hits))

    def examples(self) -> None:
        def load(example: Example) -> None:
            self._session.open_example(example)
            self._main.action_pane(self._main.HOME)

        self._ask(Menu("Examples", [Entry(each.title, each.lesson, each) for each in EXAMPLES]), load)

    def paste(self, text: str) -> None:
        if text.lstrip().startswith(">") and ("\n>" in text or "\r>" in text):
            self._session.paste(0, text)
        else:
            self._ask_side(f"Use the paste ({len(text):,} characters) as", lambda side: self._session.paste(side, text))

    def open(self, side: int | None = None) -> None:
        """After the user's first file, the next is looked for beside it, and is B unless it is said to be A."""
        a, b = self._session.inputs.slots
        own_files = [slot.file for slot in (b, a) if slot.file and samples_folder() not in FilePath(slot.file).parents]
        if side is None and a.records_file in own_files and b.file not in own_files:
            side = 1
        heading = "Open" if side is None else f"Open {'AB'[side]}"
        folder = os.path.dirname(own_files[0]) if own_files else ""
        self._ask(FilePicker(heading, folder), partial(self._look_into, side))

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
            def load(picks: dict[int, str | None]) -> None:
                self._load(lambda inputs, monitor: loading.load_records(inputs, file, picks, monitor))

            pick = records[at].pick if len(records) > 1 else None
            if at == _BOTH:
                load({0: records[0].pick, 1: records[1].pick})
            elif side is None:
                self._ask_side(f"Use {records[at].id} as", lambda chosen: load({chosen: pick}))
            else:
                load({side: pick})

        def offer(records: list[loading.Listed] | loading.Loaded) -> None:
            if isinstance(records, tuple):
                self._session.open(*records)
            elif len(records) == 1:
                take(records, 0)
            else:
                entries = [Entry("The first two", "as A and B", _BOTH)] * (side is None)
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
        self._session.jobs.start("load", "Reading", read, offer)

    def _load(self, work: Callable[[Inputs, Monitor], loading.Loaded]) -> None:
        self._session.load("Reading", partial(work, self._session.inputs))

    def _ask_side(self, heading: str, then: Callable[[int], None]) -> None:
        entries = [Entry("A", "the reference, down the rows", 0), Entry("B", "the query, across the columns", 1)]
        self._ask(Menu(heading, entries, int(self._session.layout == "compare")), then)

    def save(self) -> None:
        entries = [Entry(kind.label, kind.note, kind) for kind in self._main.save_formats()]
        self._ask(Menu("Save as", entries), self.save_in)

    def save_in(self, kind: saving.SaveFormat) -> None:
        cursor = self._main.cursor
        try:
            self._save_as(kind.file, kind.renderer(cursor), cursor.solution.inputs.files)
        except NwtuiError as error:
            self._session.complain(error)

    def save_dot_plot(self) -> None:
        self.save_in(saving.dot_plot_format(as_read=self._session.layout == "compare"))

    def save_screen(self) -> None:
        picture = self._main.app.export_screenshot(simplify=True).encode(errors="replace")
        self._save_as("screen.svg", lambda _: picture, self._session.inputs.files)

    def command(self) -> None:
        inputs, problem = self._main.cursor.solution.inputs, self._main.cursor.problem
        if not inputs.as_diff:
            command = align_command(inputs)
        elif self._session.layout == "learn" and problem.n:
            command = placed_command(inputs, problem)
        else:
            command = diff_command(inputs, self._session.samples.pick(inputs))
            if inputs.options.confidence and problem.n:
                command += f"; {placed_command(inputs, problem)}"

        def act(wish: str) -> None:
            if wish == "save":
                self._save_as("align.sh", lambda _: os.fsencode(f"#!/usr/bin/env bash\n{command}\n"), inputs.files)
                return
            self._main.app.copy_to_clipboard(command.encode(errors="replace").decode())
            self._session.say(
                "Sent to the terminal, which may not pass it on (tmux often does not); c, then s, saves a file"
            )

        self._ask(CommandPage(command, self._palette), act)

    def _save_as(self, name: str, render: Callable[[Monitor], bytes], inputs: list[str], error: str = "") -> None:
        """A refusal or a failure asks again, with the name as it was typed."""
        session = self._session

        def write(path: str) -> None:
            session.jobs.start(
                "save",
                "Saving",
                partial(saving.write_file, path, render, inputs),
                lambda _: session.say(f"Saved {path}"),
                lambda failure: self._save_as(path, render, inputs, str(failure)),
            )

        def confirm(path: str) -> None:
            if not os.path.exists(path):
                write(path)
                return
            question = Confirm("Overwrite?", f"{path} exists already. Replace it?")
            self._ask(question, lambda yes: write(path) if yes else self._save_as(path, render, inputs))

        self._ask(
            Prompt("Save", "The name of the file.", partial(saving.checked_path, inputs=inputs), name, error), confirm
        )
