"""Help, the palette and the pages that explain."""

from nwtui.core.problem import Problem
from nwtui.tui.actions.table import key_sign
from nwtui.tui.dialogs.help import HelpMenu
from nwtui.tui.dialogs.menu import Entry
from nwtui.tui.dialogs.pages import substitution_page
from nwtui.tui.dialogs.primer import primer_page
from nwtui.tui.screen.dialog_flow import DialogFlow
from nwtui.tui.session.table.path import Place
from nwtui.tui.widgets.menu_popup import ON_MARK


class HelpDialogs(DialogFlow):
    def actions(self, with_legend: bool) -> None:
        """Every action, to search and run. Help is this with the legend first, and the palette is it without."""
        main = self._main
        entries = [
            Entry(
                offer.label,
                ON_MARK if offer.is_on else "",
                offer,
                offer.words,
                keys=key_sign(offer.keys[0]) if offer.keys else "",
                is_rare=is_setting,
            )
            for is_setting, offers in ((False, main.listed_offers()), (True, main.settings()))
            for offer in offers
        ]
        heading, legend = ("Help", main.LEGEND) if with_legend else ("Actions and settings", ())
        self._ask(HelpMenu(heading, entries, legend, self._palette), main.perform)

    def primer(self) -> None:
        self._ask(primer_page(self._palette))

    def substitution(self, problem: Problem, cell: Place) -> None:
        self._ask(substitution_page(problem, cell, self._palette))
