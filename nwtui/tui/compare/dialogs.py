"""The dialogs that only the Compare layout has."""

import re
from difflib import get_close_matches

from nwtui.core.errors import UsageError
from nwtui.tui.compare.listing import Filter, Listing, filters
from nwtui.tui.dialogs.menu import Entry, Menu
from nwtui.tui.screen.base import Layout
from nwtui.tui.screen.search_dialogs import SearchDialogs
from nwtui.tui.session.search import locate
from nwtui.tui.session.table.path import Path, Place


class CompareDialogs(SearchDialogs):
    def __init__(self, main: Layout, listing: Listing) -> None:
        super().__init__(main)
        self._listing = listing

    def go_to(self) -> None:
        findings = self._session.findings
        features = findings.record.features if findings else []
        note = "A position in A (120) or in B (b 95)."
        if gene := next((feature.name for feature in features if feature.kind == "CDS"), None):
            note = f"A gene ({gene}), an amino acid ({gene}:12), or a position in A (120) or in B (b 95)."
        elif features:
            note = f"A feature ({features[0].name}), or a position in A (120) or in B (b 95)."

        def position(text: str, path: Path) -> Place:
            """With no table in view, a comma groups thousands."""
            if re.fullmatch(r"(?i)\s*[abc]?[\s:]*[0-9][0-9,]*\s*", text):
                return locate(text.replace(",", ""), path)
            name = text.partition(":")[0].strip()[:60]
            close = get_close_matches(name, {feature.name for feature in features}, n=1)
            raise UsageError(f"A has no feature {name}. " * bool(name) + (f"Is it {close[0]}?" if close else note))

        self._ask_place(note, position)

    def filter(self) -> None:
        session, listing = self._session, self._listing

        def take(chosen: Filter) -> None:
            listing.filter, cursor = chosen, self._main.cursor
            if session.findings and not listing.spot(session.findings, cursor.cell).is_on:
                listing.go(session.findings, cursor, 0)

        if session.findings:
            entries = [Entry(each.label, f"{count:,}", each) for each, count in filters(session.findings)]
            self._ask(Menu("List", entries, listing.filter), take)
