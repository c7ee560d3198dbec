"""What every layout has: panes that follow the session, a footer, and the actions of the shared keys."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, ClassVar, Protocol

from textual import events
from textual.binding import Binding
from textual.screen import Screen

from nwtui.tui.actions.table import Command, KeyTable
from nwtui.tui.session.cursor import Cursor
from nwtui.tui.session.session import Session
from nwtui.tui.terminal.colours import Palette, palette_for
from nwtui.tui.widgets.footer import Footer
from nwtui.tui.widgets.form import Form
from nwtui.tui.widgets.pane import Lines, Pane

if TYPE_CHECKING:
    from nwtui.tui.session.saving import SaveFormat


class Dialogs(Protocol):
    """A subclass of `SharedDialogs`. The action `dialog('name')` calls its method of that name."""

    def paste(self, text: str) -> None: ...


class Layout(Screen[None]):
    """A subclass sets KEYS and HOME, composes its panes and then `footer`, and has the actions that KEYS names."""

    KEYS: ClassVar[KeyTable]
    # The pane that has the focus at first, and that escape returns to.
    HOME: ClassVar[str]

    AUTO_FOCUS = None
    ALLOW_SELECT = False
    ALLOW_IN_MAXIMIZED_VIEW = "#footer"
    ESCAPE_TO_MINIMIZE = False

    def __init_subclass__(cls, **rest: Any) -> None:
        # With priority, a key is acted on before the next is routed, so a burst over a slow link keeps its order.
        if "KEYS" in vars(cls):
            cls.BINDINGS = [
                Binding("comma" if key == "," else key, f"perform({action!r})", show=False, priority=True)
                for key, action in cls.KEYS.actions.items()
            ]
        super().__init_subclass__(**rest)

    def __init__(self, session: Session, panes: Iterable[Pane]) -> None:
        """The panes are drawn in the order given."""
        super().__init__()
        self.session, self.palette, self._last_focus = session, palette_for("16", True), self.HOME
        self.footer = Footer(session, "footer", self.hints)
        self.panes: dict[str, Lines] = {}
        for pane in panes:
            pane.number = self.KEYS.panes.index(str(pane.id)) + 1 if self.KEYS.panes else 0
            self.panes[str(pane.id)] = pane
        self.panes["footer"] = self.footer

    def hints(self) -> str:
        """What the footer offers now, as "key meaning|key meaning". The first ones and the last two matter most."""
        raise NotImplementedError

    def trust_hints(self) -> list[str]:
        """The keys for the margins and the hits, where there are any to use them on."""
        cursor, hints = self.session.cursor, []
        if cursor and (confidence := cursor.confidence):
            hints += ["U runner-up"] * confidence.is_doubtful(cursor.column)
            hints += ["{/} doubtful"] * bool(confidence.stretch_starts)
        return hints + ["i hits"] * bool(cursor and cursor.solution.hits)

    def wanted_classes(self, focus: str) -> set[str]:
        """The CSS classes that suit the terminal's size, the result and the pane with the focus."""
        return set()

    def commands(self) -> list[Command]:
        """What the palette offers."""
        return list(self.KEYS.commands.values())

    def save_formats(self) -> "list[SaveFormat]":
        """What the save dialog offers."""
        from nwtui.tui.session.saving import alignment_formats

        return alignment_formats()

    @property
    def dialogs(self) -> Dialogs:
        """Imported only now, to start sooner."""
        raise NotImplementedError

    @property
    def cursor(self) -> Cursor:
        assert self.session.cursor is not None
        return self.session.cursor

    @property
    def focused_pane(self) -> str:
        # Nothing has the focus while the terminal's window is in the background.
        if self.focused and self.focused.id:
            self._last_focus = self.focused.id
        return self._last_focus

    def use_palette(self, palette: Palette) -> None:
        self.palette = palette
        for pane in self.panes.values():
            pane.palette = palette

    def redraw(self) -> None:
        """Bring the screen up to date with the session, which may by now want another layout."""
        self.app.show_layout()  # type: ignore[attr-defined]
        self.fold()
        for pane in self.panes.values():
            pane.redraw()

    def fold(self, focus: str | None = None) -> None:
        # Restyling is slow, so it is done only for a change.
        classes = self.wanted_classes(focus or self.focused_pane) | {each for each in self.classes if each[0] == "-"}
        if classes != self.classes:
            self.set_classes(classes)

    def on_mount(self) -> None:
        self.action_pane(self.first_pane())

    def first_pane(self) -> str:
        return self.HOME

    def on_resize(self) -> None:
        self.fold()
        self.call_after_refresh(self.redraw)

    def on_screen_resume(self) -> None:
        self.redraw()

    def on_descendant_focus(self) -> None:
        self.redraw()

    def on_lines_changed(self) -> None:
        self.redraw()

    def on_form_finished(self) -> None:
        self.action_pane(self.HOME)

    async def on_key(self, event: events.Key) -> None:
        # A click on a hint sends the character itself, by which no binding knows it.
        await self.action_press(event.key, event.character)

    def on_paste(self, event: events.Paste) -> None:
        if event.text.strip():
            self.dialogs.paste(event.text)

    async def action_perform(self, action: str) -> None:
        """Every key and palette entry comes through here."""
        self.session.say("")
        command = self.KEYS.commands.get(action)
        if self.session.cursor is None and command and command.needs_result:
            self.session.say("There is no alignment yet")
        else:
            await self.app.run_action(action, self)
        self.redraw()

    async def action_press(self, key: str, character: str | None) -> None:
        """A key that a form had no use for."""
        if action := self.KEYS.actions.get(key) or self.KEYS.actions.get(character or ""):
            await self.action_perform(action)

    def action_dialog(self, name: str) -> None:
        getattr(self.dialogs, name)()

    def action_pane(self, name: str) -> None:
        self.fold(name)
        if self.maximized:
            self.maximized = self.panes[name]
        self.set_focus(self.panes[name], scroll_visible=False)

    def action_next_pane(self, direction: int) -> None:
        panes = self.KEYS.panes
        self.action_pane(panes[(panes.index(self.focused_pane) + direction) % len(panes)])

    def action_maximise(self) -> None:
        self.maximized = None if self.maximized else self.panes[self.focused_pane]

    def action_difference(self, direction: int) -> None:
        self.cursor.next_difference(direction)

    def action_hit(self, direction: int) -> None:
        self.cursor.next_hit(direction)

    def action_swap(self) -> None:
        self.session.change(self.session.inputs.swapped())

    def action_reverse(self) -> None:
        self.session.reverse_b()

    def action_undo(self) -> None:
        self.session.undo()

    def action_back(self) -> None:
        """One thing a press: leave a form, cancel the work, leave the activity, or show every pane again."""
        session, in_form = self.session, isinstance(self.focused, Form)
        if in_form or not (session.cancel() or (session.cursor and session.cursor.leave())):
            self.maximized = None
            self.action_pane(self.HOME)
