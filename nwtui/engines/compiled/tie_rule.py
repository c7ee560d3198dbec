"""The tie rule in the form that kernels read."""

from functools import cache

from nwtui.core.moves import Move, tie_winners


@cache
def packed_winners(ties: tuple[Move, ...]) -> int:
    """`tie_winners` in one word, two bits to an entry."""
    return sum(move << 2 * moves for moves, move in enumerate(tie_winners(ties)))
