"""The Textual app around a session."""

import asyncio
import sys
import time
from collections import deque
from functools import partial
from typing import ClassVar

from textual import events
from textual.app import App
from textual.binding import Binding, BindingType
from textual.driver import Driver
from textual.filter import LineFilter, Monochrome, NoColor
from textual.message import Message

from nwtui.tui.model.session import Session
from nwtui.tui.screens.choice import LAYOUTS
from nwtui.tui.screens.layout import Layout
from nwtui.tui.terminal.capabilities import AsciiFilter, colour_depth
from nwtui.tui.terminal.colours import palette_for, theme_for

INTERRUPTED = 130
# A small problem is solved within this, and so is there in the first frame.
FIRST_RESULT_SECONDS = 0.05
LAST_SAVE_SECONDS = 3
# A message between two handlers is in no queue, so one look at empty queues is not enough.
QUIET_TURNS = 2


class NwtuiApp(App[None]):
    TITLE = "nwtui"
    CSS_PATH = "app.tcss"
    # Each layout has a palette of its own, which shows each action's key.
    ENABLE_COMMAND_PALETTE = False
    BINDINGS: ClassVar[list[BindingType]] = [Binding("ctrl+c", "interrupt", show=False, priority=True)]

    class WorkReported(Message):
        """A worker has a result, or progress to show."""

    def __init__(self, session: Session, ascii_only: bool = False, dark: bool = True, depth: str | None = None) -> None:
        """`depth` is "truecolor", "256" or "16"; by default, what the terminal offers."""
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
        self.fault: Exception | None = None
        self.held_keys: deque[events.Key] = deque()

    def get_driver_class(self) -> type[Driver]:
        if sys.platform == "win32":
            return super().get_driver_class()
        from nwtui.tui.terminal.driver import RemoteDriver

        return RemoteDriver

    def on_resize(self) -> None:
        # A terminal may drop or reflow its contents when it is resized.
        self.action_repaint()

    def action_repaint(self) -> None:
        if screen_diff := getattr(self._driver, "screen_diff", None):
            screen_diff.forget()
        if self.screen_stack:
            self.screen.refresh()

    @property
    def main(self) -> Layout:
        """The layout on show, or under the dialogs that are open."""
        return self._layouts[self.current_mode]

    def show_layout(self) -> None:
        """Change to the layout that the session names, once no dialog is open."""
        if self.session.layout != self.current_mode and self.screen is self.main:
            self.switch_mode(self.session.layout)

    def _make_layout(self, name: str) -> Layout:
        layout = self._layouts[name] = LAYOUTS[name](self.session, self.ascii_only)
        layout.use_palette(palette_for(self.depth, self.is_dark))
        return layout

    def get_line_filters(self) -> list[LineFilter]:
        # Textual's own answer to NO_COLOR is shades of grey, which are colours still.
        usual = [each for each in super().get_line_filters() if not isinstance(each, Monochrome)]
        return usual + self._more_filters

    async def on_event(self, event: events.Event) -> None:
        """A dialog takes several messages to act on a key, so the rest of a burst waits its turn."""
        held = self.held_keys
        is_new_key = isinstance(event, events.Key) and not event.is_forwarded and not (held and event is held[0])
        if is_new_key and (held or self.screen is not self.main or not self.main.is_mounted):
            assert isinstance(event, events.Key)
            held.append(event)
            if len(held) == 1:
                self.run_worker(self._release_keys())
        else:
            await super().on_event(event)

    async def _release_keys(self) -> None:
        while self.held_keys:
            await self._caught_up()
            self.post_message(self.held_keys[0])
            await self._caught_up()
            self.held_keys.popleft()

    async def _caught_up(self) -> None:
        quiet = 0
        while quiet < QUIET_TURNS:
            await asyncio.sleep(0.001)
            busy = any(node.message_queue_size for node in (self, *self.screen.walk_children(with_self=True)))
            quiet = 0 if busy or not self.screen.is_mounted else quiet + 1

    def on_load(self) -> None:
        self.session.jobs.wake = self._wake
        self.session.align([self.session.message] if self.session.message else None)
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
        for layout in self._layouts.values():
            layout.use_palette(palette_for(self.depth, self.is_dark))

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
