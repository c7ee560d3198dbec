"""The dialog that says which records make one sample."""

import os
from collections.abc import Callable
from functools import partial

from nwtui.core.errors import UsageError
from nwtui.tui.dialogs.file_picker import FilePicker
from nwtui.tui.dialogs.menu import Entry, Menu
from nwtui.tui.dialogs.prompt import Prompt
from nwtui.tui.screen.dialog_flow import DialogFlow


class GroupDialogs(DialogFlow):
    def group(self) -> None:
        regroup, choices = self._session.regroup, self._session.inputs.choices
        ways: dict[str | None, Entry[Callable[[], None]]] = {
            "name": Entry("Reads of one name", "a clone's forward and reverse", partial(regroup, group="name")),
            "file": Entry("Each file", "a draft's contigs, a virus's segments", partial(regroup, group="file")),
            "sheet": Entry("As a sample sheet says…", "a file or record, then its sample", self._by_sheet),
            "pattern": Entry("As a pattern finds…", "a regular expression on the names", self._by_pattern),
            None: Entry("Each record", "no grouping", regroup),
        }
        current = choices and (
            choices.group or (choices.sample_sheet and "sheet") or (choices.group_pattern and "pattern")
        )
        self._ask(
            Menu("One sample is", list(ways.values()), ways[current].value if current else None), lambda act: act()
        )

    def _by_sheet(self) -> None:
        folder = os.path.dirname(os.path.normpath(self._session.inputs.sample_files[0]))
        self._ask(FilePicker("Open the sample sheet", folder), lambda file: self._session.regroup(sample_sheet=file))

    def _by_pattern(self) -> None:
        inputs = self._session.inputs

        def read(pattern: str) -> str:
            try:
                inputs.with_grouping(group_pattern=pattern)
            except UsageError as error:
                raise UsageError(str(error).replace("--group-pattern", "It")) from None
            return pattern

        note = "Its first group finds the sample in a record's name. ^([^_]+)_ takes what is before the first _."
        typed = (inputs.choices and inputs.choices.group_pattern) or ""
        self._ask(
            Prompt("Group by a pattern", note, read, typed), lambda text: self._session.regroup(group_pattern=text)
        )
