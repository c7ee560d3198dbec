"""The dialogs that only the Compare layout has."""

from collections.abc import Callable
from functools import partial

from nwtui.tui.compare import locating
from nwtui.tui.compare.listing import Filter, Listing, filters
from nwtui.tui.dialogs.go_to import GoTo
from nwtui.tui.dialogs.menu import Entry, Menu
from nwtui.tui.dialogs.prompt import Prompt
from nwtui.tui.screen.base import Layout
from nwtui.tui.screen.dialog_flow import DialogFlow
from nwtui.tui.screen.search_dialogs import MOTIF_NOTE, feature_entry
from nwtui.tui.session.findings import Findings, Locus, Piece
from nwtui.tui.session.search import MotifMatch


class CompareDialogs(DialogFlow):
    def __init__(self, main: Layout, listing: Listing) -> None:
        super().__init__(main)
        self._listing = listing

    def go_to(self) -> None:
        findings, here = self._session.findings, self._session.locus
        if not (findings and here):
            self._session.say("Nothing is aligned")
            return
        read = partial(locating.locate, findings=findings, here=here)
        self._ask(GoTo(locating.how_to_name(findings), read, _places(findings)), lambda find: self._session.go(find()))

    def find(self) -> None:
        session, findings = self._session, self._session.findings

        def show(matches: list[tuple[Piece, MotifMatch]]) -> None:
            number = 0

            def step(direction: int) -> None:
                nonlocal number
                if session.findings is not findings:
                    session.say("Press / to find a motif in this sample")
                    return
                number = (number + direction) % len(matches)
                piece, hit = matches[number]
                session.go(Locus(piece, min(max(piece.path.reaching(hit.axis, hit.line), 1), piece.path.length)))
                self._main.cursor.matches, self._main.cursor.match_number = [hit], 0
                position = (piece.path.problem.b if hit.axis else piece.path.problem.a).position(hit.line - 1)
                session.say(f"Match {number + 1:,} of {len(matches):,}: {'AB'[hit.axis]} at {position:,}")

            self._main.step_through("match", step, 0)

        if findings:
            self._ask(Prompt("Find a motif", MOTIF_NOTE, partial(locating.find_in_pieces, findings=findings)), show)

    def filter(self) -> None:
        session, listing = self._session, self._listing

        def take(chosen: Filter) -> None:
            listing.filter = chosen
            if session.findings and not listing.spot(session.findings).is_on:
                listing.go(session.findings, 0)

        if session.findings:
            entries = [Entry(each.label, f"{count:,}", each) for each, count in filters(session.findings)]
            self._ask(Menu("List", entries, listing.filter), take)


def _places(findings: Findings) -> list[Entry[Callable[[], Locus]]]:
    """Several records, and the features. Of those of one name and span, such as a gene and its CDS, the last stays."""
    entries: dict[object, Entry[Callable[[], Locus]]] = {}
    records = findings.axis.records
    for record in records if records[1:] else ():
        note = f"a record of {len(record.sequence):,} letters"
        entries[record.id] = Entry(record.id, note, partial(locating.locate_record, findings, record))
    for record in records:
        for number, feature in enumerate(record.features):
            find = partial(locating.locate_feature, findings, record, [number])
            entries[record.id, feature.name, feature.extent] = feature_entry(feature, find)
    return list(entries.values())
