"""The Samples screen: where its panes go, and what each key does."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from textual.app import ComposeResult

from nwtui.tui.actions.legend import Mark
from nwtui.tui.actions.table import Action, Hint, Offers, hint
from nwtui.tui.samples.panes.changes import ChangesPane
from nwtui.tui.samples.panes.table import TablePane
from nwtui.tui.samples.selection import Selection
from nwtui.tui.screen.result import HelpedLayout
from nwtui.tui.session.sample_table import key_of
from nwtui.tui.session.session import Session
from nwtui.tui.session.track import Site
from nwtui.tui.terminal.colours import REVERSE
from nwtui.tui.widgets.track import SUBSTITUTION, TRACK_MARKS

if TYPE_CHECKING:
    from nwtui.tui.samples.dialogs import SamplesDialogs

# The share of the screen's height that the list of changes may take from the samples.
CHANGES_SHARE = 0.27
_LEAST_FOR_CHANGES = 5
# The frame, the genes and the headings.
_LINES_OVER_SAMPLES = 4


class SamplesScreen(HelpedLayout):
    PANES, HOME = ("samples", "changes"), "samples"
    LEGEND = (*TRACK_MARKS, Mark(SUBSTITUTION, lambda palette: palette.path + REVERSE, "it has the chosen change"))
    CSS_PATH = "samples.tcss"

    def __init__(self, session: Session) -> None:
        self.selection = Selection(session)
        self.table = TablePane(session, "samples", self.selection)
        self.changes = ChangesPane(session, "changes", self.selection)
        self._has_opened_one = False
        super().__init__(session, (self.table, self.changes))

    def compose_panes(self) -> ComposeResult:
        yield from (self.table, self.changes)

    def wanted_classes(self, focus: str) -> set[str]:
        height, table = self.app.size.height, self.session.sample_table
        spare = height - 3 - _LINES_OVER_SAMPLES - len(table.listed) if table else 0
        wanted = max(_LEAST_FOR_CHANGES, min(round(CHANGES_SHARE * height), 3 + table.most_changes if table else 0))
        self.changes.styles.height = "1fr" if self.maximized else max(wanted, spare)
        return set()

    def on_screen_resume(self) -> None:
        """Back from Compare, the sample that it last showed is the chosen one."""
        if self._has_opened_one and (number := self.session.samples.number(self.session.inputs)) is not None:
            self.selection.number = number
        self._has_opened_one = False

    def press(self, key: str, character: str | None) -> None:
        if table := self.session.sample_table:
            table.make_way()
        super().press(key, character)

    def offers(self) -> Offers:
        session, selection = self.session, self.selection
        offers = [
            *super().offers(),
            Action.CONFIRM.does(self._open, "Open this sample in Compare, at this change"),
            Action.CHANGE_SCREEN.does(self._open, "Change to the Compare screen"),
            Action.NEXT.does(partial(self._step, 1), "Next sample"),
            Action.PREVIOUS.does(partial(self._step, -1), "Previous sample"),
            Action.NEXT_DIFFERENCE.does(partial(self._step_change, 1), "Next change of this sample"),
            Action.PREVIOUS_DIFFERENCE.does(partial(self._step_change, -1), "Previous change of this sample"),
            Action.PAGE_UP.does(partial(self._turn_page, -1)),
            Action.PAGE_DOWN.does(partial(self._turn_page, 1)),
            Action.FIRST.does(partial(self.move, -(10**9), 0)),
            Action.LAST.does(partial(self.move, 10**9, 0)),
            Action.GO_TO.does(self._dialog(lambda it: it.go_to()), "Go to a change: all of them, the commonest first"),
            Action.FIND.does(self._dialog(lambda it: it.find()), "Find samples by a name, a gene or a change"),
            Action.FILTER.does(self._dialog(lambda it: it.filter()), "Filter the samples", bool(selection.filter)),
            Action.SORT.does(self._dialog(lambda it: it.sort()), "Sort the samples", bool(selection.order)),
            Action.SAVE.does(self._dialog(lambda it: it.save_all()), "Save all the samples, as nwtui diff does"),
            Action.SAVE_SCREEN.does(self._dialog(lambda it: it.save_screen())),
            Action.COMMAND.does(self._dialog(lambda it: it.command())),
            *self.opening_offers(),
        ]
        if session.sample_table and session.sample_table.advised_grouping:
            offers.append(Action.ADVICE.does(session.follow_advice))
        unused = (Action.AGAIN, Action.AGAIN_BACKWARDS, Action.PRIMER)
        # The first sample may have no alignment, though the others have.
        return [(action, offer._replace(needs_result=False)) for action, offer in offers if action not in unused]

    def _dialog(self, ask: "Callable[[SamplesDialogs], None]") -> Callable[[], None]:
        def run() -> None:
            from nwtui.tui.samples.dialogs import SamplesDialogs

            if table := self.selection.table:
                ask(SamplesDialogs(self, self.selection, table))
            else:
                self.session.say("The samples are not read yet")

        return run

    def hints(self) -> list[Hint]:
        selection = self.selection
        hints = [hint("open", Action.CONFIRM), Hint("←→", "change"), hint("filter", Action.FILTER)]
        hints += [hint("sort", Action.SORT), hint("all changes", Action.GO_TO), hint("save", Action.SAVE)]
        if selection.filter or selection.pinned:
            return [*hints, hint("all" if selection.filter else "unpin", Action.BACK)]
        if self.session.samples.caveat:
            return [hints[0], hint("group", Action.GROUP), *hints[1:], hint("dismiss", Action.BACK)]
        return [*hints, hint("group", Action.GROUP), self.exit_hint()]

    def move(self, down: int, across: int) -> None:
        if across or self.focused is self.changes:
            self._step_change(across + down)
        else:
            self._step(down)

    def _step(self, lines: int) -> None:
        self.selection.go((self.selection.line or 0) + lines)

    def _turn_page(self, direction: int) -> None:
        self.move(direction * (self.changes if self.focused is self.changes else self.table).room, 0)

    def _step_change(self, count: int) -> None:
        if not self.selection.step_change(count):
            row = self.selection.row
            further = f" {'after' if count > 0 else 'before'} this" if row and row.changes else ""
            self.session.say(f"This sample has no change{further}")

    def leave_view(self) -> bool:
        selection = self.selection
        if selection.filter:
            selection.filter = None
        elif selection.pinned:
            selection.pinned = None
        elif self.session.samples.caveat:
            self.session.samples.caveat = ""
        else:
            return False
        return True

    def _open(self) -> None:
        """After a cancel, it carries on with the comparing instead."""
        session, selection, table = self.session, self.selection, self.selection.table
        if not session.jobs.running and not (table and table.is_complete):
            session.resume()
            return
        if selection.line is None:
            return
        change = selection.change

        def show() -> None:
            self._has_opened_one = True
            session.change_layout("compare")
            if change and (findings := session.findings):
                own = next((each for each in findings.changes if key_of(each) == key_of(change)), None)
                locus = findings.locus_of(own) if own else findings.locus_at(Site(change.a_id, change.a_start))
                if locus:
                    session.go(locus, is_chosen=selection.pinned is not None)

        session.samples.order = selection.numbers
        if session.is_current and session.samples.number(session.inputs) == selection.number:
            show()
        else:
            session.open_sample(selection.number, show)
