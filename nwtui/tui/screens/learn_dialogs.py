"""The dialogs that only the Learn layout has."""

from nwtui.core.matrix import builtin_names
from nwtui.core.options import Options
from nwtui.tui.dialogs.file_picker import FilePicker
from nwtui.tui.dialogs.menu import Entry, Menu
from nwtui.tui.dialogs.pages import substitution_page
from nwtui.tui.model import loading
from nwtui.tui.model.inputs import SIDES
from nwtui.tui.model.scoring_fields import NO_MATRIX, NOTES
from nwtui.tui.screens.learn_layout import LearnLayout
from nwtui.tui.screens.shared_dialogs import SharedDialogs

_FROM_FILE = "from a file"


class LearnDialogs(SharedDialogs):
    _main: LearnLayout

    def substitution(self) -> None:
        explorer = self._main.explorer
        self._ask(substitution_page(explorer.problem, explorer.cursor, self._palette))

    def sweep(self) -> None:
        from nwtui.tui.screens.sweep import SweepScreen

        def apply(options: Options) -> None:
            self._session.change(self._session.inputs.with_options(options))

        self._ask(SweepScreen(self._main.explorer.problem), apply)

    def browse(self, key: str) -> None:
        """The list or the file for one row of a form."""
        if key in SIDES:
            self.open(SIDES.index(key))
            return
        field = next(field for field in self._main.scoring.fields if field.key == key)
        choices = (NO_MATRIX, _FROM_FILE, *builtin_names()) if key == "matrix" else field.choices

        def take(choice: str) -> None:
            if choice != _FROM_FILE:
                self._main.scoring.set_field(key, choice)
                return
            self._ask(
                FilePicker("Open a matrix"),
                lambda file: self._load(lambda inputs, _: loading.load_matrix_file(inputs, file)),
            )

        self._ask(Menu(field.label, [Entry(each, NOTES.get(each, ""), each) for each in choices], field.value), take)
