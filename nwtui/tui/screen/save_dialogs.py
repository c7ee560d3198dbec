"""The dialogs that save: the result in a format, the screen, and the shell command."""

import os
from collections.abc import Callable, Sequence
from functools import partial

from nwtui.core.errors import NwtuiError
from nwtui.core.monitor import Monitor
from nwtui.tui.dialogs.menu import Entry, Menu
from nwtui.tui.dialogs.pages import CommandPage
from nwtui.tui.dialogs.prompt import Confirm, Prompt
from nwtui.tui.screen.dialog_flow import DialogFlow
from nwtui.tui.session import saving
from nwtui.tui.session.inputs.align_command import align_command, diff_command, placed_command

SHORT_LIST = 5


class SaveDialogs(DialogFlow):
    def save(self, formats: Sequence[saving.SaveFormat], listed: int = SHORT_LIST) -> None:
        """Ask for a format, and then for a file.

        Only the first `listed` formats are shown at first. Typing finds the others, and so does a last entry.
        """
        entries: list[Entry[Callable[[], None]]] = [
            Entry(each.label, each.note, partial(self.save_in, each), is_rare=at >= listed)
            for at, each in enumerate(formats)
        ]
        if rest := formats[listed:]:
            entries.append(Entry(f"{len(rest)} more…", "or type a name", partial(self.save, formats, len(formats))))
        self._ask(Menu("Save as", entries), lambda act: act())

    def save_in(self, format: saving.SaveFormat) -> None:
        cursor = self._main.cursor
        try:
            self._save_as(format.file, format.renderer(cursor), cursor.solution.inputs.files)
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
        self.show_command(command)

    def show_command(self, command: str) -> None:
        inputs = self._session.inputs

        def act(wish: str) -> None:
            if wish == "save":
                self._save_as("align.sh", lambda _: os.fsencode(f"#!/usr/bin/env bash\n{command}\n"), inputs.files)
                return
            self._main.app.copy_to_clipboard(command.encode(errors="replace").decode())
            self._session.say(
                "Sent to the terminal, which may not pass it on (tmux often does not); saving it to a file always works"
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
