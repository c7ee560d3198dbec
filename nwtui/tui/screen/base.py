"""What every screen has: panes that follow the session, a footer with its menus, and the keys' way to their actions."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, partial
from typing import ClassVar, NamedTuple

from textual.app import App, ComposeResult
from textual.screen import Screen

from nwtui.tui.actions.legend import Mark
from nwtui.tui.actions.table import ALIASES, MENUS, Action, Hint, Offer, Offers, hint, key_sign
from nwtui.tui.session.cursor import Cursor
from nwtui.tui.session.session import Session
from nwtui.tui.terminal.colours import Palette, palette_for
from nwtui.tui.widgets.footer import Footer, FooterKeys
from nwtui.tui.widgets.form import Form
from nwtui.tui.widgets.menu_popup import MenuPopup
from nwtui.tui.widgets.pane import Lines, Pane

# A form has no use for these, whatever row it is on.
_LEAVING_KEYS = ("tab", "shift+tab", "escape")
# A small pair is aligned within this, and waiting for it spares a key a second drawing.
QUICK_RESULT_SECONDS = 0.01


class Shell(App[None]):
    """What a screen asks of the app around it."""

    is_dark: bool

    def show_layout(self) -> None:
        raise NotImplementedError

    def switch_theme(self) -> None:
        raise NotImplementedError

    def action_repaint(self) -> None:
        raise NotImplementedError


class Series(NamedTuple):
    """Things that the user steps through, such as the matches of a motif. `step` takes 1 or -1."""

    name: str
    step: Callable[[int], object]


class Layout(Screen[None]):
    """A screen that fills the terminal. A subclass sets the constants and has `compose_panes`, `offers` and `hints`."""

    # The ids of the panes that can have the focus, in the order of their number keys.
    PANES: ClassVar[tuple[str, ...]] = ()
    # The pane that has the focus at first, and that escape returns to.
    HOME: ClassVar[str]
    LEGEND: ClassVar[tuple[Mark, ...]] = ()

    AUTO_FOCUS = None
    ALLOW_SELECT = False
    ALLOW_IN_MAXIMIZED_VIEW = "#spacer, #footer, #menu"
    ESCAPE_TO_MINIMIZE = False

    def __init__(self, session: Session, panes: Iterable[Pane]) -> None:
        """The panes are drawn in the order given."""
        super().__init__()
        self.session, self.palette, self._last_focus = session, palette_for("16", True), self.HOME
        self.footer = Footer(session, "footer", self._footer_keys)
        self.popup = MenuPopup(session, "menu", self.perform)
        self.series: Series | None = None
        self.panes: dict[str, Lines] = {}
        for pane in panes:
            pane.number = self.PANES.index(str(pane.id)) + 1 if pane.id in self.PANES else 0
            self.panes[str(pane.id)] = pane
        self.panes |= {"footer": self.footer, "menu": self.popup}

    def compose(self) -> ComposeResult:
        self.fold()
        yield from self.compose_panes()
        yield from (self.footer.spacer, self.footer, self.popup)

    def compose_panes(self) -> ComposeResult:
        raise NotImplementedError

    def offers(self) -> Offers:
        """The actions that can be done now. Of two offers of one action, the later holds."""
        shell = self.shell
        offers = [
            Action.BACK.does(self.go_back, needs_result=False),
            Action.THEME.does(shell.switch_theme, is_on=not shell.is_dark, needs_result=False),
            Action.REPAINT.does(shell.action_repaint, needs_result=False),
            Action.QUIT.does(partial(shell.call_next, shell.action_quit), needs_result=False),
        ]
        if self.PANES:
            offers += [
                Action.AGAIN.does(partial(self._step_again, 1)),
                Action.AGAIN_BACKWARDS.does(partial(self._step_again, -1)),
                Action.NEXT_PANE.does(partial(self._next_pane, 1), needs_result=False),
                Action.PREVIOUS_PANE.does(partial(self._next_pane, -1), needs_result=False),
                Action.MAXIMISE.does(self._maximise, is_on=self.maximized is not None, needs_result=False),
            ]
        return offers

    def settings(self) -> list[Offer]:
        """What help and the palette list besides the actions, once a word has been typed."""
        return []

    def hints(self) -> list[Hint]:
        """What the footer offers now. A narrow one keeps the first few, and the last."""
        raise NotImplementedError

    def wanted_classes(self, focus: str) -> set[str]:
        """The CSS classes that suit the terminal's size, the result and the pane with the focus."""
        return set()

    @property
    def shell(self) -> Shell:
        assert isinstance(self.app, Shell)
        return self.app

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

    @property
    def home(self) -> str:
        return self.HOME

    def first_pane(self) -> str:
        return self.home

    def use_palette(self, palette: Palette) -> None:
        self.palette = palette
        for pane in self.panes.values():
            pane.palette = palette

    def redraw(self) -> None:
        """Bring the screen up to date with the session, which may by now want another screen."""
        self.shell.show_layout()
        self.fold()
        for pane in self.panes.values():
            pane.redraw()

    def fold(self, focus: str | None = None) -> None:
        """Arrange the panes for this one to have the focus, or else the one that has it."""
        # Restyling is slow, so it is done only for a change.
        classes = self.wanted_classes(focus or self.focused_pane) | {each for each in self.classes if each[0] == "-"}
        if classes != self.classes:
            self.set_classes(classes)

    def on_mount(self) -> None:
        self.focus_pane(self.first_pane())

    def on_resize(self) -> None:
        if self.popup.menu:
            self._open_menu(self.popup.menu)
        self.fold()
        self.call_after_refresh(self.redraw)

    def on_screen_resume(self) -> None:
        self.redraw()

    def on_descendant_focus(self) -> None:
        self.redraw()

    def on_lines_changed(self) -> None:
        self.redraw()

    def on_form_finished(self) -> None:
        self.focus_pane(self.home)

    def on_click(self) -> None:
        if self.popup.menu:
            self.popup.close()
            self.redraw()

    def listed_offers(self) -> list[Offer]:
        """All that can be done now, in the table's order, and then the panes' numbers."""
        offers = dict(self.offers())
        return [*(offers[action] for action in Action if action in offers), *self._pane_offers()]

    def _pane_offers(self) -> Iterator[Offer]:
        for number, pane in enumerate(self.PANES, 1):
            yield Offer(f"{pane.title()} pane", partial(self.focus_pane, pane), (str(number),), needs_result=False)

    def press(self, key: str, character: str | None) -> None:
        """Give a key to the open menu, or else to the form, or else to its action."""
        self.session.say("")
        sign = character if character and character != " " else key
        form = self.focused if isinstance(self.focused, Form) and key not in _LEAVING_KEYS else None
        if self.popup.menu:
            self._press_in_menu(self.popup.menu, sign)
        elif not (form and form.take(key, character)):
            self._press_on_screen(ALIASES.get(sign, sign))
        if "align" in self.session.jobs.running and self.session.cursor and self.cursor.is_small:
            self.session.jobs.wait(QUICK_RESULT_SECONDS)
        self.redraw()

    def _press_in_menu(self, menu: str, key: str) -> None:
        menus = self._menus
        if key in ("left", "right"):
            self._open_menu(menus[(menus.index(menu) + (1 if key == "right" else -1)) % len(menus)])
        elif key in self.popup.entries or key not in (*menus, "?"):
            self.popup.press(key)
        else:
            self.popup.close()
            if key != menu:
                self._press_on_screen(key)

    def _press_on_screen(self, key: str) -> None:
        offers = self._pane_offers() if key.isdigit() else (offer for _, offer in reversed(self.offers()))
        if offer := next((offer for offer in offers if key in offer.keys), None):
            self.perform(offer)
        elif key in self._menus:
            self._open_menu(key)
        elif len(key) == 1 and not isinstance(self.focused, Form):
            self.session.say(self.about_spare_key(key_sign(key)))

    def about_spare_key(self, key: str) -> str:
        return f"{key} does nothing here; ? lists the keys"

    @cached_property
    def _menus(self) -> list[str]:
        """The keys of the menus in which this screen has something that no single key does."""
        first_keys = [offer.keys[0] for _, offer in self.offers() if offer.keys]
        return [menu for menu in MENUS if any(key.startswith(f"{menu} ") for key in first_keys)]

    def _open_menu(self, menu: str) -> None:
        entries = {letter: offer for offer in self.listed_offers() if (letter := offer.letter_in(menu))}
        self.popup.open(menu, entries)

    def _footer_keys(self) -> FooterKeys:
        """A form that takes letters as text leaves no key for the menus."""
        if isinstance(self.focused, Form) and self.focused.takes_letters:
            return FooterKeys(self.hints(), [])
        menus = [*(Hint(menu, MENUS[menu]) for menu in self._menus), hint("help", Action.HELP)]
        again = [hint(self.series.name, Action.AGAIN, Action.AGAIN_BACKWARDS)] if self.series else []
        return FooterKeys([*again, *self.hints()], menus, self.popup.menu)

    def perform(self, offer: Offer) -> None:
        if self.session.cursor is None and offer.needs_result:
            self.session.say("There is no alignment yet")
        else:
            offer.run()

    def step_through(self, name: str, step: Callable[[int], object], direction: int = 1) -> None:
        """Take a step in a series, which the keys for "again" then carry on."""
        self.series = Series(name, step)
        step(direction)

    def _step_again(self, direction: int) -> None:
        if self.series:
            self.series.step(direction)
        else:
            self.session.say("Nothing to repeat yet; / finds a motif")

    def focus_pane(self, name: str) -> None:
        self.fold(name)
        if self.maximized:
            self.maximized = self.panes[name]
        self.set_focus(self.panes[name], scroll_visible=False)

    def _next_pane(self, direction: int) -> None:
        self.focus_pane(self.PANES[(self.PANES.index(self.focused_pane) + direction) % len(self.PANES)])

    def _maximise(self) -> None:
        self.maximized = None if self.maximized else self.panes[self.focused_pane]

    def go_back(self) -> None:
        """Go back one step: out of a form, the work, the activity, a maximised pane, the view or the screen."""
        session, self.series = self.session, None
        if isinstance(self.focused, Form):
            self.maximized = None
            self.focus_pane(self.home)
        elif (session.is_busy and session.cancel()) or (session.cursor and session.cursor.leave()):
            return
        elif self.maximized:
            self.maximized = None
        elif self.leave_view():
            return
        elif self.focused_pane != self.home:
            self.focus_pane(self.home)
        else:
            session.return_to_layout()

    def leave_view(self) -> bool:
        """Go back to the screen's usual view. False if that is on show."""
        return False
