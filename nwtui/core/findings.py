"""What an alignment can be told of how far to trust it. `analysis.trust` works it out."""

from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

TIE, WEAK, FAIR, FIRM = range(4)
# Stands for any that is smaller, since a float would soon read 0.
LEAST_P_VALUE = 1e-300


def firmness(margin: float, cap: float) -> int:
    """A margin's class. Those between a tie and FIRM reach to a quarter of the cap, and to half of it."""
    return (margin > 0) + (4 * margin > cap) + (2 * margin > cap)


class Significance(NamedTuple):
    """A score among those of `shuffles` shuffles of B, of which `as_good` reached it.

    `method` is "counted" or "extreme-value", for where `p_value` comes from. `z` is None if all shuffles scored alike.
    """

    shuffles: int
    seed: int
    mean: float
    sd: float
    z: float | None
    p_value: float
    as_good: int
    method: str


class DotPlot(NamedTuple):
    """The pixels that hold a k-mer which A (down) shares with B (across), or with B's other strand. `word` is k."""

    word: int
    same: "NDArray[np.bool_]"
    opposite: "NDArray[np.bool_]"
