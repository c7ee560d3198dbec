"""The actions of every screen that shows a result: files, search and trust. Their dialogs are imported when used."""

from functools import partial
from typing import TYPE_CHECKING

from textual import events

from nwtui.tui.actions.table import Action, Hint, Offers, hint
from nwtui.tui.screen.base import Layout

if TYPE_CHECKING:
    from nwtui.tui.screen.file_dialogs import FileDialogs
    from nwtui.tui.screen.help_dialogs import HelpDialogs
    from nwtui.tui.screen.save_dialogs import SaveDialogs
    from nwtui.tui.screen.search_dialogs import SearchDialogs
    from nwtui.tui.screen.trust_dialogs import TrustDialogs
    from nwtui.tui.session.saving import SaveFormat

_STEPS = {Action.LEFT: (0, -1), Action.RIGHT: (0, 1), Action.UP: (-1, 0), Action.DOWN: (1, 0)}
_PAGES = {Action.PAGE_LEFT: (0, -1), Action.PAGE_RIGHT: (0, 1), Action.PAGE_UP: (-1, 0), Action.PAGE_DOWN: (1, 0)}


class HelpedLayout(Layout):
    """A screen with help, the palette and the arrow keys, which call `move`."""

    def move(self, down: int, across: int) -> None:
        raise NotImplementedError

    @property
    def help_dialogs(self) -> "HelpDialogs":
        from nwtui.tui.screen.help_dialogs import HelpDialogs

        return HelpDialogs(self)

    @property
    def file_dialogs(self) -> "FileDialogs":
        from nwtui.tui.screen.file_dialogs import FileDialogs

        return FileDialogs(self)

    def offers(self) -> Offers:
        return [
            *super().offers(),
            *(action.does(partial(self.move, *step)) for action, step in _STEPS.items()),
            Action.HELP.does(lambda: self.help_dialogs.actions(with_legend=True), needs_result=False),
            Action.PALETTE.does(lambda: self.help_dialogs.actions(with_legend=False), needs_result=False),
            Action.PRIMER.does(lambda: self.help_dialogs.primer(), needs_result=False),
        ]

    def opening_offers(self) -> Offers:
        """The actions that bring other sequences, or make other samples of them."""

        def group() -> None:
            from nwtui.tui.screen.group_dialogs import GroupDialogs

            GroupDialogs(self).group()

        session, inputs = self.session, self.session.inputs
        offers = [
            Action.OPEN.does(lambda: self.file_dialogs.open(), needs_result=False),
            Action.EXAMPLES.does(lambda: self.file_dialogs.examples(), needs_result=False),
            Action.UNDO.does(session.undo, needs_result=False),
        ]
        if inputs.slots[0].sequence:
            offers.append(Action.OPEN_FOLDER.does(lambda: self.file_dialogs.open_folder(), needs_result=False))
        if inputs.as_diff and inputs.sample_files:
            offers.append(Action.GROUP.does(group, is_on=inputs.is_grouped, needs_result=False))
        return offers

    def exit_hint(self) -> Hint:
        """The last of the footer's hints."""
        earlier = self.session.earlier_layout
        return hint(f"to {earlier.title()}", Action.BACK) if earlier else hint("quit", Action.QUIT)


class ResultLayout(HelpedLayout):
    """A screen of one alignment. A subclass has `move`, `turn_page`, `jump` and `save_formats`."""

    def turn_page(self, down: int, across: int) -> None:
        raise NotImplementedError

    def jump(self, to_end: bool) -> None:
        raise NotImplementedError

    def save_formats(self) -> "list[SaveFormat]":
        """What the save dialog offers, with those first that suit what is on show."""
        raise NotImplementedError

    def next_difference(self, direction: int) -> None:
        self.cursor.next_difference(direction)

    @property
    def save_dialogs(self) -> "SaveDialogs":
        from nwtui.tui.screen.save_dialogs import SaveDialogs

        return SaveDialogs(self)

    @property
    def search_dialogs(self) -> "SearchDialogs":
        from nwtui.tui.screen.search_dialogs import SearchDialogs

        return SearchDialogs(self)

    @property
    def trust_dialogs(self) -> "TrustDialogs":
        from nwtui.tui.screen.trust_dialogs import TrustDialogs

        return TrustDialogs(self)

    def on_paste(self, event: events.Paste) -> None:
        if event.text.strip():
            self.popup.close()
            self.file_dialogs.paste(event.text)

    def offers(self) -> Offers:
        other = "learn" if self.session.layout == "compare" else "compare"
        change_screen = partial(self.session.change_layout, other)
        return [
            *super().offers(),
            *(action.does(partial(self.turn_page, *step)) for action, step in _PAGES.items()),
            Action.FIRST.does(partial(self.jump, False)),
            Action.LAST.does(partial(self.jump, True)),
            Action.NEXT_DIFFERENCE.does(partial(self.next_difference, 1)),
            Action.PREVIOUS_DIFFERENCE.does(partial(self.next_difference, -1)),
            Action.GO_TO.does(lambda: self.search_dialogs.go_to()),
            Action.FIND.does(lambda: self.search_dialogs.find()),
            Action.CHANGE_SCREEN.does(change_screen, f"Change to the {other.title()} screen", needs_result=False),
            *self._file_offers(),
            *self._trust_offers(),
        ]

    def _file_offers(self) -> Offers:
        session = self.session
        strand = session.inputs.keywords.get("strand")
        offers = [
            *self.opening_offers(),
            Action.SWAP.does(lambda: session.change(session.inputs.swapped()), needs_result=False),
            Action.SAVE.does(lambda: self.save_dialogs.save(self.save_formats())),
            Action.SAVE_SCREEN.does(lambda: self.save_dialogs.save_screen(), needs_result=False),
            Action.SAVE_DOT_PLOT.does(lambda: self.save_dialogs.save_dot_plot()),
            Action.COMMAND.does(lambda: self.save_dialogs.command()),
        ]
        if any(slot.records_file for slot in session.inputs.slots):
            offers += [
                Action.RECORDS.does(lambda: self.file_dialogs.records(), needs_result=False),
                Action.NEXT_SAMPLE.does(partial(self.step_through, "sample", session.next_sample)),
                Action.PREVIOUS_SAMPLE.does(partial(self.step_through, "sample", session.next_sample, -1)),
            ]
        if session.inputs.as_diff and session.samples.place(session.inputs):
            offers.append(Action.ALL_SAMPLES.does(partial(session.change_layout, "samples"), needs_result=False))
        if session.can_reverse_b:
            offers.append(Action.REVERSE.does(session.reverse_b, is_on=strand == "minus", needs_result=False))
        return offers

    def _trust_offers(self) -> Offers:
        def next_doubt(direction: int) -> None:
            self.trust_dialogs.next_doubt(direction)

        keywords = self.session.inputs.keywords
        offers = [
            Action.CHANCE.does(lambda: self.trust_dialogs.chance()),
            Action.CONFIDENCE.does(lambda: self.trust_dialogs.confidence(), is_on=bool(keywords.get("confidence"))),
            Action.NEXT_DOUBT.does(partial(self.step_through, "doubt", next_doubt)),
            Action.PREVIOUS_DOUBT.does(partial(self.step_through, "doubt", next_doubt, -1)),
            Action.RUNNER_UP.does(lambda: self.trust_dialogs.runner_up()),
            Action.HITS.does(lambda: self.trust_dialogs.hits(), is_on="hits" in keywords),
            Action.HIT_COUNT.does(lambda: self.trust_dialogs.hit_count()),
            Action.LEAST_SCORE.does(lambda: self.trust_dialogs.least_score()),
        ]
        if "hits" in keywords:
            offers.append(Action.NO_HITS.does(lambda: self.trust_dialogs.no_hits()))
        if self.session.advice:
            offers.append(Action.ADVICE.does(self.session.follow_advice))
        return offers

    def trust_hints(self) -> list[Hint]:
        """The keys for the margins and the hits, where there are any to use them on."""
        cursor, hints = self.session.cursor, []
        if cursor and (confidence := cursor.confidence):
            if confidence.is_doubtful(cursor.column):
                hints.append(hint("runner-up", Action.RUNNER_UP))
            if confidence.stretch_starts and not self.series:
                hints.append(hint("next doubt", Action.NEXT_DOUBT))
        if cursor and cursor.solution.hits:
            hints.append(hint("hits", Action.HITS))
        return hints
