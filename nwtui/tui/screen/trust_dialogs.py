"""What every screen can ask about its result: which columns are doubtful, what else fits, and whether it is chance."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from nwtui.core.errors import UsageError
from nwtui.core.monitor import Monitor
from nwtui.core.options import parse_options
from nwtui.tui.dialogs.menu import Entry, Menu
from nwtui.tui.dialogs.prompt import Prompt
from nwtui.tui.dialogs.runner_up import runner_up_page
from nwtui.tui.screen.dialog_flow import DialogFlow
from nwtui.tui.session.numerals import numeral
from nwtui.tui.session.wording import fault_in_words

if TYPE_CHECKING:
    from nwtui.tui.session.trust.confidence import Confidence, Rivalry

USUAL_HITS = "10"
_HIDDEN = "That would give the answer away; esc leaves this first"


class TrustDialogs(DialogFlow):
    def confidence(self) -> None:
        inputs = self._session.inputs
        if inputs.keywords.get("confidence"):
            self._session.change(inputs.with_keywords(confidence=None))
        elif self._has_no_band():
            notice = "Doubtful columns are dim, and marked: ! a tie, ~ a small margin, . a fair one"
            self._session.change(inputs.with_keywords(confidence="true"), [notice])

    def next_doubt(self, direction: int) -> None:
        if confidence := self._margins():
            self._main.cursor.next_doubt(confidence, direction)

    def runner_up(self) -> None:
        if not (confidence := self._margins()):
            return

        def show(rivalry: "Rivalry | None") -> None:
            if rivalry:
                self._ask(runner_up_page(rivalry, self._palette, self._main.app.size.width))
            else:
                self._session.say(f"This column is firm: to do without it loses {numeral(confidence.cap)} or more")

        work = partial(confidence.rivalry, self._main.cursor.column)
        self._session.jobs.start("route", "Finding the runner-up", work, show)

    def chance(self) -> None:
        cursor = self._main.cursor
        alignment, was_placed = cursor.path.alignment, cursor.solution.inputs.as_diff

        def show(found: tuple[str, str]) -> None:
            cursor.trust.chance_verdict = found[1]
            self._session.say(" ".join(found))

        def work(monitor: Monitor) -> tuple[str, str]:
            from nwtui.tui.session.trust.chance import chance_of

            return chance_of(alignment, was_placed, monitor)

        if cursor.hides_answer:
            self._session.say(_HIDDEN)
        elif not alignment.cigar:
            self._session.say("The alignment is empty")
        else:
            self._session.jobs.start("chance", "Shuffling", work, show)

    def hits(self) -> None:
        """List the hits, after a search if there has been none."""
        session, cursor = self._session, self._main.cursor
        if cursor.hides_answer:
            session.say(_HIDDEN)
        elif "hits" not in session.inputs.keywords:
            self._search(hits=USUAL_HITS)
        elif session.is_current:
            self._list_hits()
        else:
            session.say("These inputs are not aligned yet")

    def hit_count(self) -> None:
        self._ask_for("hits", "How many hits", "At most this many, best first.")

    def least_score(self) -> None:
        self._ask_for("min_score", "Least score", "Hits that score less are left out. Empty for no limit.")

    def no_hits(self) -> None:
        if "hits" in self._session.inputs.keywords:
            self._session.change(self._session.inputs.without_hits())

    def _list_hits(self) -> None:
        session, solution = self._session, self._main.cursor.solution
        assert solution.hits is not None
        heading, *lines = solution.hits.table or ["No hits"]
        entries: list[Entry[Callable[[], None]]] = [
            Entry(line, "", partial(session.show_hit, number)) for number, line in enumerate(lines)
        ]
        current = entries[solution.hit.number].value if solution.hit else None
        options = solution.inputs.options
        least = "none" if options.min_score is None else solution.inputs.keywords["min_score"]
        entries += [
            Entry(f"How many: up to {options.hits:,}", "", self.hit_count),
            Entry(f"Least score: {least}", "", self.least_score),
            Entry("Stop showing hits", "", self.no_hits),
        ]
        title = f"Hits in {solution.problem.mode.name} mode, by {solution.problem.scoring.describe()}"
        self._ask(Menu(title, entries, current, heading), lambda act: act())

    def _ask_for(self, keyword: str, heading: str, note: str) -> None:
        def read(text: str) -> dict[str, str | None]:
            asked = {"hits": str(keywords.get("hits", USUAL_HITS)), keyword: text.strip() or None}
            try:
                parse_options(**asked)
            except UsageError as error:
                raise UsageError(fault_in_words(error)) from None
            return asked

        keywords = self._session.inputs.keywords
        self._ask(Prompt(heading, note, read, str(keywords.get(keyword, ""))), lambda asked: self._search(**asked))

    def _search(self, **asked: str | None) -> None:
        session = self._session
        if asked["hits"] is None:
            self.no_hits()
        elif self._has_no_band():
            session.change(session.inputs.with_hits(session.settings, **asked), then=self._list_hits)

    def _has_no_band(self) -> bool:
        if has_band := "band" in self._session.inputs.keywords:
            self._session.say("That needs the whole table; take the band away in Learn's Scoring pane")
        return not has_band

    def _margins(self) -> "Confidence | None":
        """If there are none, it says why."""
        cursor = self._main.cursor
        if confidence := cursor.confidence:
            return confidence
        if cursor.hides_answer or not cursor.shows_answer:
            reason = _HIDDEN
        elif not cursor.problem.options.confidence:
            reason = "Mark the doubtful columns first: press t, then d"
        elif not (cursor.solution.shows_optimum and cursor.path.length):
            reason = "Only the columns of an optimal alignment have margins"
        else:
            reason = "The margins are not worked out yet"
        self._session.say(reason)
        return None
