"""The cursor that the panes share, and the three things it can do: trace back, replay the fill, or try a path."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from nwtui.core.monitor import Monitor
from nwtui.core.moves import Move
from nwtui.core.table import reachable
from nwtui.tui.session.jobs import Jobs
from nwtui.tui.session.search import MotifMatch, place_of_line
from nwtui.tui.session.solution import Alternatives, Solution
from nwtui.tui.session.table.branch_points import next_fork, take_next_branch
from nwtui.tui.session.table.cell_explanation import Explanation, explain
from nwtui.tui.session.table.fill_replay import Replay
from nwtui.tui.session.table.path import Path, Place
from nwtui.tui.session.table.user_traceback import Attempt
from nwtui.tui.session.trust_results import TrustResults

if TYPE_CHECKING:
    from nwtui.tui.session.trust.confidence import Confidence

MAX_SMALL = 20


class Walk:
    """The traceback, taken a step at a time. It has come to place `reached` of the path, and shows nothing before."""

    def __init__(self, reached: int) -> None:
        self.reached = reached


class Cursor:
    """The cell that all panes are about. Its `activity` is what the user is doing there, if more than looking."""

    def __init__(self, solution: Solution, jobs: Jobs, say: Callable[[str], None], earlier: "Cursor | None") -> None:
        self.solution, self.problem, self._jobs, self._say = solution, solution.problem, jobs, say
        self.trust = TrustResults(solution, jobs)
        self.cell = solution.path.alignment.end
        self.activity: Walk | Replay | Attempt | None = None
        self._unfinished: Replay | Attempt | None = None
        self.matches: list[MotifMatch] = []
        self.match_number = 0
        if earlier and self.has_letters_of(earlier) and earlier.cell != earlier.solution.path.alignment.end:
            self.cell = earlier.cell
        if earlier and self.has_letters_of(earlier) and self._is_scored_like(earlier):
            self.trust.chance_verdict = earlier.trust.chance_verdict

    @property
    def walking(self) -> bool:
        return isinstance(self.activity, Walk)

    @property
    def replay(self) -> Replay | None:
        return self.activity if isinstance(self.activity, Replay) else None

    @property
    def attempt(self) -> Attempt | None:
        return self.activity if isinstance(self.activity, Attempt) else None

    def has_letters_of(self, other: "Cursor") -> bool:
        mine, theirs = self.problem, other.problem
        return mine.a.letters == theirs.a.letters and mine.b.letters == theirs.b.letters

    def _is_scored_like(self, other: "Cursor") -> bool:
        mine, theirs = (
            (each.problem.scoring, each.problem.mode, each.solution.path.alignment.score) for each in (self, other)
        )
        return mine == theirs

    @property
    def is_small(self) -> bool:
        """Whether the sequences can be taken in at a glance, with no need of rulers or a map."""
        return max(self.problem.n, self.problem.m) <= MAX_SMALL

    @property
    def path(self) -> Path:
        """The path on show: the user's own while they try one."""
        return self.attempt.path if self.attempt else self.solution.path

    @property
    def index(self) -> int | None:
        """The cursor's place on the part of the path that is on show, if it is on it."""
        index = self.path.index_of(self.cell)
        return index if index is None or self.attempt or index >= self.first_shown else None

    @property
    def first_shown(self) -> int:
        """The first place of the optimal path that may be shown. A walk, a replay and an attempt hold some back."""
        activity = self.activity
        if isinstance(activity, Walk):
            return activity.reached
        return self.solution.path.length + 1 if self.replay or (self.attempt and not self.attempt.finished) else 0

    @property
    def shows_answer(self) -> bool:
        return self.first_shown == 0

    @property
    def match(self) -> MotifMatch | None:
        return self.matches[self.match_number] if self.matches else None

    @property
    def column(self) -> int:
        """The alignment's column that is nearest to the cursor."""
        return max(1, self.path.nearest(self.cell))

    @property
    def hides_answer(self) -> bool:
        """Whether the user is finding out what the other views, the margins and the hits would give away."""
        return bool(self.replay or self.attempt)

    @property
    def confidence(self) -> "Confidence | None":
        return None if self.hides_answer or not self.shows_answer else self.trust.confidence

    def is_filled(self, row: int, column: int) -> bool:
        return self.replay is None or self.replay.step_of(row, column) <= self.replay.step

    def explanation(self) -> Explanation | None:
        self._load_cursor()
        return explain(self.problem, self.solution.cell, *self.cell)

    def look_at(self, row: int, column: int) -> None:
        """Move to a cell, from which a walk can be taken up again."""
        if self.attempt:
            self._say("You are walking your own path; esc leaves it")
            return
        self.cell = max(0, min(row, self.problem.n)), max(0, min(column, self.problem.m))
        if self.shows_answer:
            self.activity = None

    def go(self, row: int, column: int) -> None:
        """Move to a cell, and end any walk."""
        self.look_at(row, column)
        if self.walking:
            self.activity = None

    def slide(self, columns: int) -> None:
        """Move along the alignment."""
        path = self.path
        self.go(*path.place(max(min(1, path.length), min(path.nearest(self.cell) + columns, path.length))))

    def step(self, count: int) -> bool:
        """Take steps forward, or back if negative. False if there was nowhere to go."""
        if replay := self.replay:
            if count > 0 and self.at_last_step:
                self._walk_to(self.path.length)
                return True
            before = replay.step
            replay.go(before + count)
            self.cell = replay.place(self.cell)
            return replay.step != before
        if attempt := self.attempt:
            self._load_cursor()
            moved = attempt.take_best() if count > 0 else attempt.undo(-count)
            self.cell = attempt.place
            return moved
        path, was = self.path, self.cell
        index = self.first_shown if self.walking else self.index
        self._walk_to(path.nearest(was) if index is None else max(0, min(index - count, path.length)))
        return self.cell != was

    def _walk_to(self, index: int) -> None:
        self.cell, self.activity = self.path.place(index), Walk(index)

    def jump(self, to_end: bool) -> None:
        """Go to the first or the last step."""
        index = 0 if to_end else self.path.length
        if self.replay:
            self.replay.go(self.replay.last_step if to_end else 0)
            self.step(0)
        elif self.walking:
            self._walk_to(index)
        elif self.attempt is None:
            self.go(*self.path.place(index))
        elif not to_end:
            self.step(-len(self.attempt.choices) - 1)

    @property
    def at_last_step(self) -> bool:
        if self.replay:
            return self.replay.step == self.replay.last_step
        return self.attempt.finished if self.attempt else self.index == 0

    def leave(self) -> bool:
        """End the activity and the search for a motif. False if there was neither.

        A replay or a path of the user's own that is not finished is kept, for when it is next asked for.
        """
        had_something = bool(self.activity or self.matches)
        if isinstance(self.activity, Replay | Attempt):
            self._unfinished = None if self.at_last_step else self.activity
            self.cell = self.solution.path.alignment.end
        self.activity, self.matches = None, []
        return had_something

    def toggle_replay(self) -> None:
        starting, earlier = self.replay is None, self._unfinished
        self.leave()
        if starting:
            self.activity = earlier if isinstance(earlier, Replay) else Replay(self.problem.n, self.problem.m)
            self.step(0)

    def next_order(self, direction: int) -> None:
        if self.replay is None:
            self.toggle_replay()
        assert self.replay is not None
        self.replay.next_order(self.cell, direction)
        self.step(0)

    def toggle_attempt(self) -> None:
        """Begin or leave a path of the user's own.

        A local alignment may end anywhere, so there the user's path starts from the cursor.
        """
        starting, earlier = self.attempt is None, self._unfinished
        self.leave()
        if not starting:
            return
        if isinstance(earlier, Attempt) and earlier.choices:
            self.activity, self.cell = earlier, earlier.place
            self._say("Your path is as you left it; home starts it again")
            return
        if not self.problem.mode.local:
            self.cell = self.problem.n, self.problem.m
        self._load_cursor()
        cell = self.solution.cell(*self.cell)
        if cell is None or not reachable(cell.best):
            self._say("This cell is not computed yet" if cell is None else "This cell is outside the band")
            return
        self.activity = Attempt(self.problem, self.solution.cell, self.cell, self.solution.score, cell.best)

    def choose(self, move: Move | None) -> None:
        assert self.attempt is not None
        self._load_cursor()
        if self.attempt.take(move):
            self.cell = self.attempt.place
        else:
            self._say("Your path is complete; p takes a move back" if self.attempt.finished else "No way through there")

    def next_difference(self, direction: int) -> None:
        found = self.path.difference(self.path.nearest(self.cell), direction)
        if found is None:
            self._say("No difference after this; [ goes back" if direction > 0 else "No difference before this")
        else:
            self.go(*self.path.place(found))

    def next_doubt(self, confidence: "Confidence", direction: int) -> None:
        if found := confidence.next_stretch(self.path.nearest(self.cell), direction):
            self.go(*self.path.place(found))
        else:
            self._say("Every column is firm")

    def next_match(self, direction: int) -> None:
        if not self.matches:
            self._say("Press / to find a motif")
            return
        self.match_number = (self.match_number + direction) % len(self.matches)
        axis, line, _ = self.matches[self.match_number]
        position = (self.problem.a, self.problem.b)[axis].position(line - 1)
        self._say(f"Match {self.match_number + 1:,} of {len(self.matches):,}: {'AB'[axis]} at {position:,}")
        self.go(*place_of_line(self.path, axis, line))

    def next_alternative(self, direction: int) -> None:
        solution = self.solution
        if not (alternatives := self._alternatives()):
            return
        number = 0 if solution.number is None else solution.number + direction
        # Reaching the last of a vast number would mean listing them all.
        if number < 0 and alternatives.count > 1000:
            self._say("This is the first optimal alignment")
            return
        number %= alternatives.count
        solution.number = number

        def show(path: Path) -> None:
            solution.path = path
            self.leave()
            if self.index is None:
                self.cell = path.place(path.nearest(self.cell))

        self._jobs.start("route", "Listing alignments", lambda monitor: alternatives.path(number, monitor), show)

    def next_branch(self) -> None:
        """At a fork, take its next branch; anywhere else, go to the next fork."""
        if not self.solution.shows_optimum:
            self._say("Only an optimal path has forks")
            return
        if not (alternatives := self._alternatives()):
            return
        optimal, path = alternatives.optimal, self.solution.path
        here, on_path = path.nearest(self.cell), path.index_of(self.cell) is not None

        def work(monitor: Monitor) -> tuple[Path, Place] | None:
            fork = next_fork(optimal, path, here, monitor)
            if fork is None:
                return None
            arrived = fork == here and on_path
            return take_next_branch(optimal, path, fork, monitor) if arrived else path, path.place(fork)

        def show(found: tuple[Path, Place] | None) -> None:
            if found is None:
                self._say("This path has no fork: the other optimal alignments end elsewhere")
                return
            self.leave()
            self.solution.path, self.cell = found
            if found[0] is path:
                self._say("A fork: . takes another branch")
            else:
                self.solution.number = None

        self._jobs.start("route", "Looking for a fork", work, show)

    def _alternatives(self) -> Alternatives | None:
        """The other optima if there are some. If not, it says why, or starts to count them."""
        solution = self.solution
        if not solution.complete:
            self._say("The other optimal alignments need the whole table, which is not filled yet")
        elif solution.alternatives is None:
            solution.count_alternatives()
        elif solution.alternatives.count < 2:
            self._say("No other alignment reaches this score")
        else:
            return solution.alternatives
        return None

    def _load_cursor(self) -> None:
        row, column = self.cell
        self.solution.load("cursor", range(row, row + 1), range(column, column + 1))
