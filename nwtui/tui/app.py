"""The Textual app around a session."""

from typing import ClassVar

from textual.app import App
from textual.binding import Binding, BindingType
from textual.filter import LineFilter, Monochrome, NoColor
from textual.message import Message

from nwtui.tui.colours import palette_for, theme_for
from nwtui.tui.main_screen import MainScreen
from nwtui.tui.model.session import Session
from nwtui.tui.terminal import AsciiFilter, colour_depth

INTERRUPTED = 130
# A small problem is solved within this, and so is there in the first frame.
FIRST_RESULT_SECONDS = 0.05


class NwtuiApp(App[None]):
    TITLE = "nwtui"
    CSS_PATH = "app.tcss"
    # The main screen has a palette of its own, which shows each action's key.
    ENABLE_COMMAND_PALETTE = False
    BINDINGS: ClassVar[list[BindingType]] = [Binding("ctrl+c", "interrupt", show=False, priority=True)]

    class WorkReported(Message):
        """A worker has a result, or progress to show."""

    def __init__(self, session: Session, ascii_only: bool = False, dark: bool = True, depth: str | None = None) -> None:
        """`depth` is "truecolor", "256" or "16"; by default, what the terminal offers."""
        super().__init__()
        self.session, self.ascii_only, self.is_dark = session, ascii_only, dark
        self.depth = depth or colour_depth(self.console.color_system)
        self.animation_level = "none"
        self.main = MainScreen(session, ascii_only)
        self._more_filters: list[LineFilter] = [AsciiFilter()] if ascii_only else []
        if self.no_color:
            self._more_filters.append(NoColor())
        for shade in (True, False):
            self.register_theme(theme_for(self.depth, shade))
        self._apply_theme()
        self.fault: Exception | None = None

    def get_default_screen(self) -> MainScreen:
        return self.main

    def get_line_filters(self) -> list[LineFilter]:
        # Textual's own answer to NO_COLOR is shades of grey, which are colours still.
        usual = [each for each in super().get_line_filters() if not isinstance(each, Monochrome)]
        return usual + self._more_filters

    def on_load(self) -> None:
        self.session.jobs.wake = self._wake
        self.session.align()

    def on_mount(self) -> None:
        self.session.jobs.wait(FIRST_RESULT_SECONDS)

    def on_unmount(self) -> None:
        self.session.jobs.cancel()

    def _wake(self) -> None:
        self.post_message(self.WorkReported())

    def on_nwtui_app_work_reported(self) -> None:
        self.session.jobs.deliver()
        self.main.redraw()

    def action_switch_theme(self) -> None:
        self.is_dark = not self.is_dark
        self._apply_theme()

    def _apply_theme(self) -> None:
        self.theme = theme_for(self.depth, self.is_dark).name
        self.main.use_palette(palette_for(self.depth, self.is_dark))

    def action_interrupt(self) -> None:
        """Ctrl-C stops long work, and with none it leaves."""
        if self.session.cancel():
            self.main.redraw()
        else:
            self.exit(return_code=INTERRUPTED)

    def _fatal_error(self) -> None:
        """Keep the fault for the command line to report in one line, in place of Textual's traceback."""
        self.fault = self._exception
        self.panic()
