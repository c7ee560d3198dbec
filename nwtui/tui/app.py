"""The Textual app around a session."""

import asyncio
import sys
import time
from functools import partial
from typing import ClassVar

from textual import events
from textual.binding import Binding, BindingType
from textual.driver import Driver
from textual.filter import LineFilter, Monochrome, NoColor
from textual.geometry import Size
from textual.message import Message

from nwtui.tui.held_input import HeldInput
from nwtui.tui.layouts import LAYOUTS
from nwtui.tui.screen.base import Layout, Shell
from nwtui.tui.session.session import Session
from nwtui.tui.terminal.capabilities import AsciiFilter, colour_depth
from nwtui.tui.terminal.colours import palette_for, theme_for
from nwtui.tui.widgets.form import Form

INTERRUPTED = 130
# A small problem is solved within this, and so is there in the first frame.
FIRST_RESULT_SECONDS = 0.05
LAST_SAVE_SECONDS = 3
# These act in dialogs too.
_APP_KEYS = {"ctrl+c": "interrupt", "ctrl+z": "suspend", "ctrl+l": "repaint"}


class NwtuiApp(Shell):
    """The app: it routes keys to the screen on show, and results from the workers to the session."""

    TITLE = "nwtui"
    CSS_PATH = "app.tcss"
    # Each layout has a palette of its own, which shows each action's key.
    ENABLE_COMMAND_PALETTE = False
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding(key, action, show=False, priority=True) for key, action in _APP_KEYS.items()
    ]

    class WorkReported(Message):
        """A worker has a result, or progress to show."""

    def __init__(self, session: Session, ascii_only: bool = False, dark: bool = True, depth: str | None = None) -> None:
        """`depth` is "truecolor", "256", "16" or "none"; by default, what the terminal offers."""
        self.DEFAULT_MODE = session.layout  # type: ignore[misc]
        super().__init__()
        self.session, self.ascii_only, self.is_dark = session, ascii_only, dark
        self.depth = depth or colour_depth(self.console.color_system)
        self.animation_level = "none"
        self._layouts: dict[str, Layout] = {}
        for name in LAYOUTS:
            self.add_mode(name, partial(self._make_layout, name))
        self._more_filters: list[LineFilter] = [AsciiFilter()] if ascii_only else []
        if self.no_color:
            self._more_filters.append(NoColor())
        for shade in (True, False):
            self.register_theme(theme_for(self.depth, shade))
        self._apply_theme()
        self.stylesheet.set_variables(self.get_css_variables())
        self._first_theme: str | None = self.theme
        self.fault: Exception | None = None
        self.held_keys = HeldInput(self, session.jobs)

    def get_driver_class(self) -> type[Driver]:
        if sys.platform == "win32":
            return super().get_driver_class()
        from nwtui.tui.terminal.driver import RemoteDriver

        return RemoteDriver

    def refresh_css(self, animate: bool = True) -> None:
        """Restyle for a change of theme.

        The styles are parsed with the first theme already, which spares the start two more rounds.
        """
        if self.theme != self._first_theme:
            self._first_theme = None
            super().refresh_css(animate)

    def on_resize(self, event: events.Resize) -> None:
        # A terminal may drop or reflow its contents when it is resized.
        self.action_repaint(event.size)

    def action_repaint(self, size: Size | None = None) -> None:
        if screen_diff := getattr(self._driver, "screen_diff", None):
            screen_diff.forget(size)
        if self.screen_stack:
            self.screen.refresh()

    def action_suspend(self) -> None:
        if suspend := getattr(self._driver, "suspend", None):
            suspend()

    @property
    def main(self) -> Layout:
        """The layout on show, or under the dialogs that are open."""
        return next(screen for screen in reversed(self.screen_stack) if isinstance(screen, Layout))

    def show_layout(self) -> None:
        """Change to the layout that the session names, once no dialog is open."""
        if self.session.layout != self.current_mode and len(self.screen_stack) == 1:
            self.switch_mode(self.session.layout)

    def _make_layout(self, name: str) -> Layout:
        layout = self._layouts[name] = LAYOUTS[name](self.session, self.ascii_only)
        layout.use_palette(palette_for(self.depth, self.is_dark, self.ascii_only))
        return layout

    def get_line_filters(self) -> list[LineFilter]:
        # Textual's own answer to NO_COLOR is shades of grey, which are colours still.
        usual = [each for each in super().get_line_filters() if not isinstance(each, Monochrome)]
        return usual + self._more_filters

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.Key | events.Paste):
            # A dialog or a form takes several messages to act on a key, so the rest of a burst waits its turn.
            main = self.main
            must_wait = self.screen is not main or not main.is_mounted or isinstance(main.focused, Form)
            if self.held_keys.holds(event, must_wait):
                return
            is_for_main = self.screen is main and not event.is_forwarded
            # A key is acted on here, before the next is routed, so a burst over a slow link keeps its order.
            if is_for_main and isinstance(event, events.Key) and event.key not in _APP_KEYS:
                self.app_focus = True
                main.press(event.key, event.character if event.is_printable else None)
                return
        await super().on_event(event)

    def on_load(self) -> None:
        self.session.jobs.wake = self._wake
        self.session.align([self.session.message] if self.session.message else None)
        self.session.jobs.wait(FIRST_RESULT_SECONDS)

    def on_unmount(self) -> None:
        self.session.jobs.cancel()

    def _wake(self) -> None:
        self.post_message(self.WorkReported())

    def on_nwtui_app_work_reported(self) -> None:
        # A worker may report while the app is closing.
        if self.screen_stack:
            self.session.jobs.deliver()
            self.main.redraw()

    def switch_theme(self) -> None:
        self.is_dark = not self.is_dark
        self._apply_theme()

    def _apply_theme(self) -> None:
        self.theme = theme_for(self.depth, self.is_dark).name
        for layout in {*self._layouts.values(), *self.screen_stack}:
            if isinstance(layout, Layout):
                layout.use_palette(palette_for(self.depth, self.is_dark, self.ascii_only))

    async def action_quit(self) -> None:
        """A save that was asked for just before gets a moment to finish, and to report a failure."""
        jobs, screen, deadline = self.session.jobs, self.screen, time.monotonic() + LAST_SAVE_SECONDS
        while "save" in jobs.running and time.monotonic() < deadline:
            await asyncio.sleep(0.01)
            jobs.deliver()
        if self.screen is screen:
            self.exit()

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
