"""The dialogs that move the cursor: to a position or a feature, or to the matches of a motif."""

from functools import partial
from typing import TypeVar

from nwtui.core.errors import DataError
from nwtui.core.features import Feature
from nwtui.tui.dialogs.go_to import Finder, GoTo
from nwtui.tui.dialogs.menu import Entry
from nwtui.tui.dialogs.prompt import Prompt
from nwtui.tui.screen.dialog_flow import DialogFlow
from nwtui.tui.session.search import MotifMatch, find_motif, locate, locate_feature, locate_in_record
from nwtui.tui.session.table.path import Place

MOTIF_NOTE = "Letters to find in A and B. IUPAC codes, and X in proteins, are wildcards. Then . and , step through."
T = TypeVar("T")


def feature_entry(feature: Feature, find: Finder[T]) -> Entry[Finder[T]]:
    """Any of its names finds it."""
    start, end = feature.extent
    others = ", ".join(name for name in feature.names if name != feature.name)
    return Entry(feature.name, f"{start + 1:,}-{end:,} {feature.kind}  {others}", find, others.lower())


class SearchDialogs(DialogFlow):
    def go_to(self) -> None:
        note = "A position in A (120) or B (b 95), an alignment column (c 40), or a cell's row and column (12 30)."

        def read(text: str) -> Place:
            solution = self._main.cursor.solution
            return locate_in_record(text, solution.path, solution.a) or locate(text, solution.path)

        self._ask(GoTo(note, read, self._features()), lambda find: self._main.cursor.go(*find()))

    def _features(self) -> list[Entry[Finder[Place]]]:
        """An entry for each feature of A. Of those of one name and span, such as a gene and its CDS, the last stays."""
        solution, entries = self._main.cursor.solution, {}
        try:
            features = solution.a.features
        except DataError:
            return []
        for feature in features:
            find: Finder[Place] = partial(locate_feature, feature, solution.path)
            entries[feature.name, feature.extent] = feature_entry(feature, find)
        return list(entries.values())

    def find(self) -> None:
        main = self._main

        def show(matches: list[MotifMatch]) -> None:
            main.cursor.matches, main.cursor.match_number = matches, 0
            main.step_through("match", lambda direction: main.cursor.next_match(direction), 0)

        self._ask(Prompt("Find a motif", MOTIF_NOTE, lambda text: find_motif(text, main.cursor.problem)), show)
