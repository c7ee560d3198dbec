"""The inputs, their last good solution, and the work that leads from one to the other."""

from collections import deque
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from nwtui.core.errors import NwtuiError, UsageError
from nwtui.core.monitor import Monitor
from nwtui.core.nucleotides import NUCLEIC
from nwtui.core.options import Options, Settings, resolve
from nwtui.tui.session import trust_results
from nwtui.tui.session.cursor import Cursor
from nwtui.tui.session.inputs.examples import Example
from nwtui.tui.session.inputs.inputs import Inputs
from nwtui.tui.session.inputs.loading import load_paste
from nwtui.tui.session.jobs import Jobs
from nwtui.tui.session.references import References
from nwtui.tui.session.remedy import Remedy
from nwtui.tui.session.samples import Samples, load_example_samples, load_samples
from nwtui.tui.session.solution import Solution
from nwtui.tui.session.table.views import SCORES
from nwtui.tui.session.wording import caution, fault_in_words, stray_letters, without_flags

if TYPE_CHECKING:
    from nwtui.tui.session.findings import Findings, Locus
    from nwtui.tui.session.sample_table import SampleTable
    from nwtui.tui.session.track import Site

MAX_UNDO = 200
_WORK_ON_THE_TABLE = ("background", "window", "view", "cursor")
_WORK_ON_A_SOLUTION = (*_WORK_ON_THE_TABLE, "rows", "route", "chance", "table", *trust_results.JOBS)
# Only their own key starts these again.
_ASKED_ONCE = frozenset(("load", "save", "route", "chance", "table"))


_GROUPING_ADVICE = {
    "name": "Some of these look like reads of one clone; X gives each clone one row",
    "file": "These lie on different parts of the reference; X takes each file as one sample",
}


class Fault(NamedTuple):
    """Why the inputs cannot be aligned. `field` is the keyword at fault, "a", "b" or None."""

    field: str | None
    message: str


class Session:
    """All that the app knows. Screens read it to draw, and change it through its methods."""

    def __init__(self, inputs: Inputs) -> None:
        self.inputs = inputs
        self.jobs = Jobs(self.complain)
        self.cursor: Cursor | None = None
        # The user's choice of layout holds until a pair is opened, or becomes one of the other kind.
        self.layout, self._opened_in = inputs.first_layout, inputs.layout
        # The screens that led to this one, for escape to return to.
        self._trail: list[str] = []
        self.table_view = SCORES
        self.samples = Samples(self.jobs, self.say)
        self.sample_table: SampleTable | None = None
        self.references = References()
        # While Learn shows a table of a compared sample: Compare's cursor, and whether the table is just a close-up.
        self._waiting: Cursor | None = None
        self._is_close = False
        # Where on the reference the user has gone, which outlasts the sample; and where the cursor was put by itself.
        self._site: Site | None = None
        self._landing: Locus | None = None
        self.fault: Fault | None = None
        self.message, self.message_is_error = "", False
        self._earlier: deque[Inputs] = deque(maxlen=MAX_UNDO)
        self._last_edited: str | None = None

    @property
    def is_current(self) -> bool:
        """Whether the result on show is that of the present inputs."""
        return self.cursor is not None and self.cursor.solution.inputs is self.inputs

    @property
    def settings(self) -> Settings:
        """What the inputs come to, also before they are aligned; while they are at fault, what they last came to."""
        if self.cursor and self.is_current:
            return self.cursor.problem.settings
        try:
            return resolve(self.inputs.options, self.inputs.likely_alphabet)
        except NwtuiError:
            return self.cursor.problem.settings if self.cursor else resolve(Options(), "dna")

    @property
    def findings(self) -> "Findings | None":
        return self.cursor.solution.findings if self.cursor else None

    @property
    def locus(self) -> "Locus | None":
        """Where Compare's cursor is, if anything is aligned."""
        cursor = self._waiting or self.cursor
        findings = cursor.solution.findings if cursor else None
        return findings.locus_in(cursor.solution.path, cursor.column) if cursor and findings else None

    def go(self, locus: "Locus", is_chosen: bool = True) -> None:
        """Move Compare's cursor, to another piece if need be. A site that the user has chosen outlasts the sample."""
        assert self.cursor is not None
        self._landing = None if is_chosen else locus
        if locus.piece.path is not self.cursor.solution.path:
            self.jobs.cancel(trust_results.MARGINS)
            self.cursor = Cursor(self.cursor.solution.on_piece(locus.piece), self.jobs, self.say, None)
        self.cursor.go(*locus.cell)

    @property
    def _remedy(self) -> Remedy | None:
        return self.cursor.solution.remedy if self.cursor and self.is_current else None

    @property
    def advice(self) -> str:
        """A warning that the result on show may mislead, with the key that mends it."""
        if self.layout == "samples":
            advised = self.sample_table.advised_grouping if self.sample_table else ""
            return "; ".join(filter(None, (self.samples.caveat, _GROUPING_ADVICE.get(advised))))
        return self._remedy.line if self._remedy else ""

    @property
    def stray_letters(self) -> str:
        """The few letters for which a short pair of bases is not read as DNA, unless the alphabet was chosen."""
        slots = self.inputs.slots
        if "alphabet" in self.inputs.keywords or self.settings.alphabet in NUCLEIC or not self.is_current:
            return ""
        return stray_letters(slots[0].letters, slots[1].letters) if all(slot.editable for slot in slots) else ""

    @property
    def caution(self) -> str:
        """A warning that the inputs may not be what was meant."""
        return caution(self.settings, self.stray_letters) if self.is_current else ""

    @property
    def can_undo(self) -> bool:
        return bool(self._earlier)

    def say(self, message: str, error: bool = False) -> None:
        self.message, self.message_is_error = message, error

    def complain(self, error: NwtuiError) -> None:
        self.say(without_flags(str(error)), error=True)

    def change(
        self,
        inputs: Inputs,
        notices: list[str] | None = None,
        typing_in: str | None = None,
        then: Callable[[], None] = lambda: None,
    ) -> None:
        """Take new inputs and align them. Keystrokes in one field are undone together."""
        if typing_in is None or typing_in != self._last_edited:
            self._earlier.append(self.inputs)
        self.inputs, self._last_edited = inputs, typing_in
        self.align(notices, then)

    def load(
        self, label: str, work: Callable[[Monitor], tuple[Inputs, list[str]]], then: Callable[[], None] = lambda: None
    ) -> None:
        """Take new inputs that a worker has to read first."""
        self.jobs.start("load", label, work, lambda loaded: self.open(*loaded, then))

    def open_example(self, example: Example) -> None:
        def point() -> None:
            self.table_view = example.view
            if self.cursor and example.cursor:
                self.cursor.go(*example.cursor)

        read = partial(load_example_samples, self.inputs, example)
        self.jobs.start("load", "Reading", read, lambda inputs: self.open(inputs, [example.lesson], point))

    def open(self, inputs: Inputs, notices: list[str], then: Callable[[], None] = lambda: None) -> None:
        """Take inputs that were read. A new pair is shown in the layout that suits it."""
        if inputs.slots is not self.inputs.slots:
            self._opened_in, self.table_view = "", SCORES
        self.change(inputs, notices, then=then)

    def paste(self, side: int, text: str) -> None:
        self.load("Reading the paste", lambda monitor: load_paste(self.inputs, side, text, monitor))

    @property
    def can_reverse_b(self) -> bool:
        """Whether B can be reverse-complemented: not if it is a protein, nor where both strands are searched."""
        strand = self.inputs.keywords.get("strand")
        if strand is None and self.cursor:
            return self.cursor.problem.alphabet in NUCLEIC
        return strand != "both"

    def reverse_b(self) -> None:
        """Take B's other strand as a setting, so that positions still refer to the record."""
        # Where both strands are the default, the plus strand has to be named.
        plus = "plus" if self.inputs.as_diff else None
        self.change(
            self.inputs.with_keywords(strand=plus if self.inputs.keywords.get("strand") == "minus" else "minus")
        )

    def follow_advice(self) -> None:
        remedy = self._remedy
        if self.layout == "samples" and self.sample_table and self.sample_table.advised_grouping:
            self.regroup(group=self.sample_table.advised_grouping)
        elif remedy and remedy.inputs:
            self.change(remedy.inputs, ["Changed as advised; u undoes it"])
        else:
            self.say("No setting can mend this" if remedy else "There is no advice to follow")

    def regroup(self, **grouping: str) -> None:
        """Make the samples anew: by a `group`, a `group_pattern` or a `sample_sheet`, or else one from each record."""
        self.load("Reading", partial(load_samples, self.inputs.with_grouping(**grouping), self.inputs.sample_files))

    def next_sample(self, direction: int) -> None:
        def step() -> None:
            if place := self.samples.place(self.inputs):
                self.open_sample(self.samples.neighbour(place[0], direction))
            else:
                self.say("There is no other sample; o opens another file")

        self.samples.look_up(self.inputs, step)

    def open_sample(self, number: int, then: Callable[[], None] = lambda: None) -> None:
        """Make one of the listed samples B."""

        def take(inputs: Inputs) -> None:
            self.inputs = inputs
            self.align(then=then)

        self.jobs.start("load", "Reading", self.samples.loader(self.inputs, number), take)

    def explain(self) -> None:
        """Change to Learn, on the piece of the table that is around the cursor."""
        self.table_view = SCORES
        self.change_layout("learn", is_close=True)

    def change_layout(self, name: str, is_close: bool = False) -> None:
        if name == self.layout:
            return
        if name == "learn" and self.cursor and self.cursor.solution.needs_table:
            self._is_close = is_close
            self._make_table(self.cursor, partial(self._enter, name))
        else:
            self._leave_table()
            self._enter(name)

    def _make_table(self, compared: Cursor, then: Callable[[], None]) -> None:
        def show(table: Solution) -> None:
            self._waiting, self.cursor = compared, Cursor(table, self.jobs, self.say, None)
            self.cursor.cell = cell[0] - table.corner[0], cell[1] - table.corner[1]
            if table.notices:
                self.say("; ".join(table.notices))
            then()

        def stay(error: NwtuiError) -> None:
            self._waiting, self.cursor = None, compared
            self._enter("compare")
            self.complain(error)

        column, cell = compared.column, compared.cell
        work = partial(compared.solution.table_at, column, self._is_close)
        self.jobs.start("table", "Filling the table", work, show, stay)

    def _leave_table(self) -> None:
        """Compare's cursor follows that of a whole table. From a close-up it goes back to where it was."""
        if (waiting := self._waiting) and (cursor := self.cursor):
            if cursor.problem is waiting.problem and not (self._is_close or cursor.activity):
                waiting.cell = waiting.path.place(waiting.path.nearest(cursor.cell))
            self._waiting, self.cursor = None, waiting

    def _enter(self, name: str) -> None:
        if name == self.layout:
            return
        trail = self._trail
        self._trail = trail[: trail.index(name)] if name in trail else [*trail, self.layout]
        self.layout = name
        if name == "samples":
            self._site, self._landing = None, self.locus
        # A replay or a path of the user's own belongs to the table; the hits of a motif do not.
        if self.cursor and self.cursor.activity:
            self.cursor.leave()
        self.jobs.cancel(*_WORK_ON_A_SOLUTION)
        self._carry_on()

    @property
    def earlier_layout(self) -> str | None:
        """The screen from which the user came to this one."""
        return self._trail[-1] if self._trail else None

    def return_to_layout(self) -> None:
        if self.earlier_layout:
            self.change_layout(self.earlier_layout)

    def _carry_on(self) -> None:
        """Start the background work that the layout needs. Only Learn needs the table."""
        if self.layout == "samples":
            self.samples.look_up(self.inputs, self._compare_samples, tells=False)
        if self.cursor is None or self.layout == "samples":
            return
        solution = self.cursor.solution
        self.cursor.trust.retry()
        if self.layout == "compare":
            solution.find_differences()
            self.samples.look_up(solution.inputs)
        else:
            solution.carry_on()

    def _compare_samples(self) -> None:
        from nwtui.tui.session.sample_table import SampleTable

        inputs, listed, table = self.inputs, self.samples.listed, self.sample_table
        if table is None or not table.is_for(inputs, listed):
            self.sample_table = table = SampleTable(inputs, listed, self.references)
        number, findings = self.samples.number(inputs), self.findings if self.is_current else None
        known = {number: findings.comparison} if findings and number is not None and inputs.slots[1].among else {}
        if self.layout == "samples" and not table.is_complete:
            self.jobs.start("rows", "Comparing", partial(table.fill, known), lambda _: None)

    def undo(self) -> None:
        if not self._earlier:
            self.say("Nothing to undo")
            return
        self.inputs, self._last_edited = self._earlier.pop(), None
        self.align()

    def show_hit(self, number: int) -> None:
        """Put another hit on show. It may lie on the other strand, which has a table of its own."""
        if self.is_current:
            self.align(hit_number=number)

    def align(
        self, notices: list[str] | None = None, then: Callable[[], None] = lambda: None, hit_number: int | None = None
    ) -> None:
        inputs, jobs = self.inputs, self.jobs
        hits = self.cursor.solution.hits if self.cursor and hit_number is not None else None

        def show(solution: Solution) -> None:
            jobs.cancel(*_WORK_ON_A_SOLUTION)
            if inputs.layout != self._opened_in or (self.layout == "samples" and not inputs.slots[1].among):
                self.layout, self._opened_in, self._trail = inputs.first_layout, inputs.layout, []
                self._site = self._landing = None
            elif (locus := self.locus) and locus != self._landing:
                self._site = locus.piece.site(locus.column)
            cursor, self.fault = self._cursor_on(solution), None
            if all_notices := [*(notices or []), *solution.notices]:
                self.say(without_flags("; ".join(all_notices)))
            if self.layout == "learn" and solution.needs_table:
                self._waiting = cursor
                self._make_table(cursor, finish)
            else:
                self._waiting, self.cursor = None, cursor
                finish()

        def finish() -> None:
            self._carry_on()
            then()

        def mark(error: NwtuiError) -> None:
            field = error.option if isinstance(error, UsageError) else None
            self.fault = Fault(field, fault_in_words(error))
            self._carry_on()

        jobs.cancel("background", "table")
        work = partial(Solution, inputs, jobs, hits=hits, hit_number=hit_number or 0, references=self.references)
        jobs.start("align", "Aligning", work, show, mark)

    def _cursor_on(self, solution: Solution) -> Cursor:
        """On a new pair or another hit, it goes to where there is something to see, unless the user chose a site."""
        earlier, findings = self.cursor, solution.findings
        if findings and solution.needs_table:
            self._landing = locus = (self._site and findings.locus_at(self._site)) or findings.first_locus
            cursor = Cursor(solution.on_piece(locus.piece) if locus else solution, self.jobs, self.say, None)
            cursor.cell = locus.cell if locus else cursor.cell
            return cursor
        cursor = Cursor(solution, self.jobs, self.say, earlier)
        is_new = earlier is None or not cursor.has_letters_of(earlier)
        if earlier and solution.hit and solution.path.alignment != earlier.solution.path.alignment:
            is_new = True
        if is_new and self.layout == "compare" and findings:
            cursor.cell = locus.cell if (locus := findings.first_locus) else cursor.cell
        elif is_new and solution.hit:
            cursor.cell = solution.hit.end
        return cursor

    @property
    def is_busy(self) -> bool:
        """Whether there is work for escape to stop. That which only this screen needs stops when it is left."""
        unasked = (trust_results.PICTURE, "samples") if self.layout == "compare" else ()
        return bool(self.jobs.running.keys() - {*unasked, *(_WORK_ON_THE_TABLE if self._trail else ())})

    def cancel(self) -> bool:
        """Stop all work. False if there was none."""
        if not self.jobs.running:
            return False
        can_resume = not _ASKED_ONCE.issuperset(self.jobs.running)
        self.jobs.cancel()
        self.say("Cancelled; enter carries on" if can_resume else "Cancelled")
        return True

    def resume(self) -> None:
        if self.jobs.running:
            return
        if self.cursor and self.is_current:
            self._carry_on()
        else:
            self.align()
