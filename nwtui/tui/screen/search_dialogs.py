"""The dialogs that move the cursor: to a position or a feature, or to the matches of a motif."""

from collections.abc import Callable
from functools import partial

from nwtui.core.errors import DataError
from nwtui.tui.dialogs.go_to import Finder, GoTo
from nwtui.tui.dialogs.menu import Entry
from nwtui.tui.dialogs.prompt import Prompt
from nwtui.tui.screen.dialog_flow import DialogFlow
from nwtui.tui.session.search import Hit, find_motif, locate, locate_feature, locate_in_record
from nwtui.tui.session.table.path import Path, Place


class SearchDialogs(DialogFlow):
    def go_to(self) -> None:
        note = "A position in A (120) or B (b 95), an alignment column (c 40), or a cell's row and column (12 30)."
        self._ask_place(note, locate)

    def _ask_place(self, note: str, otherwise: Callable[[str, Path], Place]) -> None:
        def read(text: str) -> Place:
            solution = self._main.cursor.solution
            return locate_in_record(text, solution.path, solution.a) or otherwise(text, solution.path)

        self._ask(GoTo(note, read, self._features()), lambda find: self._main.cursor.go(*find()))

    def _features(self) -> list[Entry[Finder]]:
        """An entry for each feature of A. Of those of one name and span, such as a gene and its CDS, the last stays."""
        solution, entries = self._main.cursor.solution, {}
        try:
            features = solution.a.features
        except DataError:
            return []
        for feature in features:
            start, end = feature.extent
            others = ", ".join(name for name in feature.names if name != feature.name)
            note = f"{start + 1:,}-{end:,} {feature.kind}  {others}"
            find: Finder = partial(locate_feature, feature, solution.path)
            entries[feature.name, start, end] = Entry(feature.name, note, find, others.lower())
        return list(entries.values())

    def find(self) -> None:
        main = self._main

        def show(hits: list[Hit]) -> None:
            main.cursor.hits, main.cursor.hit_number = hits, 0
            main.step_through("match", lambda direction: main.cursor.next_hit(direction), 0)

        note = "Letters to find in A and B. IUPAC codes, and X in proteins, are wildcards. Then . and , step through."
        self._ask(Prompt("Find a motif", note, lambda text: find_motif(text, main.cursor.problem)), show)
