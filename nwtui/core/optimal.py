"""All the optimal alignments of a table: their number, their cells and a lazy listing."""

from collections import defaultdict
from collections.abc import Iterator

from nwtui.core.alignment import Alignment
from nwtui.core.bounds import band_is_proven
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.moves import DIAG, Move
from nwtui.core.table import Table
from nwtui.core.traceback import TICK_STEPS, candidates, optimal_moves

# A step of a traceback: row, column and the move that led there.
Node = tuple[int, int, Move]


class OptimalPaths:
    """Looks only at cells on optimal paths.

    A local alignment has no stretch at either end that adds up to 0, so it ends where its running
    score first reaches the best. With no positive score there is no local alignment at all.
    """

    def __init__(self, table: Table, monitor: Monitor = SILENT) -> None:
        self.table, self.monitor = table, monitor
        self.score, *corner = table.peak
        local = table.problem.mode.local
        self.ends = table.local_peaks(monitor) if local else [(corner[0], corner[1])]
        self._dead: set[Node] = set()
        if len(self.ends) > 1:
            self._drop_paths_through_peaks()

    def moves(self, row: int, column: int, after: Move = DIAG) -> list[Move]:
        """The branches that the optimal alignments take from here, in tie order."""
        moves = optimal_moves(self.table, row, column, after, self.monitor)
        if self._dead:
            return [move for move in moves if (*move.source(row, column), move) not in self._dead]
        return moves

    def count(self) -> int:
        return sum(paths for _, paths, moves in self._sweep() if not moves)

    def cells(self) -> Iterator[tuple[int, int]]:
        """Each cell on an optimal path, from the end back; one may come up to three times."""
        return ((row, column) for (row, column, _), _, _ in self._sweep())

    def __iter__(self) -> Iterator[Alignment]:
        """In tie order: the first is the one that `trace` gives."""
        problem = self.table.problem
        exact = band_is_proven(problem, self.score)
        for end in self.ends:
            taken: list[Move] = []
            untried: list[tuple[int, Node]] = [(0, (*end, DIAG))]
            while untried:
                depth, (row, column, after) = untried.pop()
                if depth:
                    taken[depth - 1 :] = [after]
                if depth % TICK_STEPS == 0:
                    self.monitor.tick("Listing alignments")
                moves = self.moves(row, column, after)
                untried.extend((depth + 1, (*move.source(row, column), move)) for move in reversed(moves))
                if not moves:
                    yield Alignment.from_moves(problem, reversed(taken), (row, column), self.score, exact)

    def _sweep(self) -> Iterator[tuple[Node, int, list[Move]]]:
        """Each node with the number of ways to it from an end, and its moves; an anti-diagonal at a time."""
        fronts: dict[int, dict[Node, int]] = defaultdict(lambda: defaultdict(int))
        for row, column in self.ends:
            fronts[row + column][row, column, DIAG] = 1
        first, visited = max(fronts, default=0), 0
        for front in range(first, -1, -1):
            for node, paths in fronts.pop(front, {}).items():
                moves = self.moves(*node)
                yield node, paths, moves
                for move in moves:
                    row, column = move.source(node[0], node[1])
                    fronts[row + column][row, column, move] += paths
                visited += 1
                if visited % TICK_STEPS == 0:
                    self.monitor.tick("Following the optimal paths", 1 - front / first)

    def _drop_paths_through_peaks(self) -> None:
        """Mark the nodes from which every way back passes the best score again."""
        dead: set[Node] = set()
        redundant_ends = set()
        ends = set(self.ends)
        for (row, column, after), _, moves in reversed(list(self._sweep())):
            if not moves:
                continue
            alive = [move for move in moves if (*move.source(row, column), move) not in dead]
            if (row, column) in ends:
                scores = candidates(self.table, row, column, self.monitor)
                if DIAG not in alive and after == DIAG:
                    redundant_ends.add((row, column))
                alive = [move for move in alive if scores[move] != self.score]
            if not alive:
                dead.add((row, column, after))
        self.ends = [end for end in self.ends if end not in redundant_ends]
        self._dead = dead
