"""The three moves of a path through the table. A labels the rows and B the columns."""

from enum import IntEnum
from functools import cache


class Move(IntEnum):
    """Named as the traceback walks them. UP sets a letter of A against a gap, LEFT one of B."""

    DIAG = 0
    UP = 1
    LEFT = 2

    @property
    def word(self) -> str:
        return self.name.lower()

    def source(self, row: int, column: int) -> tuple[int, int]:
        """The cell that this move comes from."""
        return row - (self != 2), column - (self != 1)


DIAG, UP, LEFT = Move.DIAG, Move.UP, Move.LEFT
DEFAULT_TIES = (DIAG, UP, LEFT)
MOVE_OF_OPERATION = {"=": DIAG, "X": DIAG, "D": UP, "I": LEFT}


@cache
def tie_winners(ties: tuple[Move, ...]) -> tuple[Move, ...]:
    """The move that the tie rule takes from each set of optimal moves, where move k is bit k of the index."""
    return tuple(next((move for move in ties if moves >> move & 1), DIAG) for moves in range(8))
