"""A traceback that the user walks, and the points that each choice gives away.

It runs from the end, as the real one does. A cell then holds the most that the rest can add, so a
move's cost is known the moment it is made, and the costs add up to the distance from the optimum.
"""

from typing import NamedTuple

from nwtui.core.alignment import Alignment
from nwtui.core.moves import DIAG, Move
from nwtui.core.problem import Problem
from nwtui.core.table import reachable
from nwtui.tui.session.table.cell_explanation import CellSource, layers_of
from nwtui.tui.session.table.path import Path, Place


class Choice(NamedTuple):
    """What was done at `place`, and what would have been best. None means to stop, in a local table."""

    place: Place
    move: Move | None
    best: Move | None
    lost: int


class Attempt:
    def __init__(self, problem: Problem, cells: CellSource, end: Place, optimum: int, end_value: int) -> None:
        self.problem, self._cells, self.end, self.optimum = problem, cells, end, optimum
        # Only a local alignment may end anywhere, and so lose points before its first move.
        self.lost_at_end = optimum - end_value
        self.choices: list[Choice] = []
        self._rebuild()

    @property
    def finished(self) -> bool:
        if self.problem.mode.local:
            return 0 in self.place or bool(self.choices and self.choices[-1].move is None)
        return self.place == (0, 0)

    @property
    def lost(self) -> int:
        return self.lost_at_end + sum(choice.lost for choice in self.choices)

    @property
    def mistakes(self) -> list[Choice]:
        return [choice for choice in self.choices if choice.lost]

    @property
    def saving(self) -> int:
        """What staying in the present gap would save.

        The last move was charged as opening a gap, which is refunded if the next one stays in that gap.
        """
        last = self.path.move(1)
        if last is None or last == DIAG:
            return 0
        opening, extension = self.problem.gap_scores(last, *self.place)
        return extension - opening

    def prospects(self) -> dict[Move | None, int]:
        """The most that the rest can add after each possible choice, in tie order."""
        problem, place = self.problem, self.place
        layers = layers_of(problem, self._cells, *place)
        if layers is None or self.finished:
            return {}
        prospects: dict[Move | None, int] = {None: 0} if problem.mode.local else {}
        prospects.update((move, layers[move]) for move in problem.options.ties if reachable(layers[move]))
        if self.saving and self.path.move(1) in prospects:
            prospects[self.path.move(1)] += self.saving
        return prospects

    def take(self, move: Move | None) -> bool:
        """Make a move, or stop. False if that choice is not open here."""
        prospects = self.prospects()
        if move not in prospects:
            return False
        best = max(prospects, key=prospects.__getitem__)
        self.choices.append(Choice(self.place, move, best, prospects[best] - prospects[move]))
        self._rebuild()
        return True

    def take_best(self) -> bool:
        prospects = self.prospects()
        return bool(prospects) and self.take(max(prospects, key=prospects.__getitem__))

    def undo(self, count: int = 1) -> bool:
        if not self.choices:
            return False
        del self.choices[-count:]
        self._rebuild()
        return True

    def _rebuild(self) -> None:
        moves = [choice.move for choice in reversed(self.choices) if choice.move is not None]
        self.place: Place = moves[0].source(*self.choices[len(moves) - 1].place) if moves else self.end
        self.path = Path(Alignment.from_moves(self.problem, moves, self.place))
