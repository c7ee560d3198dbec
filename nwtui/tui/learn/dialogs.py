"""The dialogs of the Learn screen."""

from nwtui.core.matrix import builtin_names
from nwtui.core.monitor import Monitor
from nwtui.core.options import Options
from nwtui.tui.dialogs.file_picker import FilePicker
from nwtui.tui.dialogs.menu import Entry, Menu
from nwtui.tui.dialogs.pages import PAGE_WIDTH, optima_page
from nwtui.tui.learn.layout import LearnLayout
from nwtui.tui.screen.dialog_flow import DialogFlow
from nwtui.tui.session.inputs import loading
from nwtui.tui.session.inputs.inputs import SIDES
from nwtui.tui.session.inputs.scoring_fields import NO_MATRIX, NOTES
from nwtui.tui.session.table.path import Path

_FROM_FILE = "from a file"
MAX_LISTED = 100


class LearnDialogs(DialogFlow):
    _main: LearnLayout

    def sweep(self) -> None:
        from nwtui.tui.learn.sweep import SweepScreen

        def apply(options: Options) -> None:
            self._session.change(self._session.inputs.with_options(options))

        self._ask(SweepScreen(self._main.cursor.problem), apply)

    def optima(self) -> None:
        solution = self._main.cursor.solution
        if solution.path.length > PAGE_WIDTH or solution.alternatives is None:
            self._session.say(
                f"Only alignments of up to {PAGE_WIDTH} columns can be listed; l then a shows each in turn"
            )
            return
        alternatives = solution.alternatives
        count = alternatives.count

        def listing(monitor: Monitor) -> list[Path]:
            return [alternatives.path(number, monitor) for number in range(min(count, MAX_LISTED))]

        def show(paths: list[Path]) -> None:
            self._ask(optima_page(paths, count, solution.number, solution.show(solution.score), self._palette))

        if solution.path.length:
            self._session.jobs.start("route", "Listing alignments", listing, show)
        else:
            self._session.say("The alignment is empty")

    def browse(self, key: str) -> None:
        """Offer the list of choices, or the file picker, for one row of a form."""
        if key in SIDES:
            self._main.file_dialogs.open(SIDES.index(key))
            return
        field = next(field for field in self._main.scoring.fields if field.key == key)
        choices = (NO_MATRIX, _FROM_FILE, *builtin_names()) if key == "matrix" else field.choices

        def take(choice: str) -> None:
            if choice != _FROM_FILE:
                self._main.scoring.set_field(key, choice)
                return
            self._ask(
                FilePicker("Open a matrix"),
                lambda file: self._main.file_dialogs.load(lambda inputs, _: loading.load_matrix_file(inputs, file)),
            )

        self._ask(Menu(field.label, [Entry(each, NOTES.get(each, ""), each) for each in choices], field.value), take)
