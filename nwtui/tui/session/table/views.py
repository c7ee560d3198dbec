"""The views of the table, and what those that show no scores hand to the panes."""

from typing import NamedTuple

from nwtui.core.problem import Problem

SCORES, DIRECTIONS, THREE_TABLES, NEAR_OPTIMAL, DOTS = "scores", "directions", "three tables", "near-optimal", "dots"
# These are worked out from the finished alignment or from the letters, and not read from the cells.
TRUST_VIEWS = NEAR_OPTIMAL, DOTS
# Inks are named as in the palette.
SAME_INK, OPPOSITE_INK, PATH_INK, HIT_INK = "accent", "alarm", "path", "source"
SAME_MARK, OPPOSITE_MARK, BOTH_MARK, PATH_MARK, HIT_MARK = "\\", "/", "X", "#", "o"


class Reading(NamedTuple):
    """What a cell shows close up, in place of its score. The higher its `level`, the stronger its tint."""

    text: str
    level: int
    ink: str


class CloseUp(NamedTuple):
    """The readings of some cells. `word` is a dot plot's k-mer length."""

    cells: dict[tuple[int, int], Reading]
    word: int = 0


class LossPicture(NamedTuple):
    """The losses from afar.

    A pixel's share is 1 for no loss and 0 for the most in view. `scale` has the losses at shares 1, 1/2 and 0.
    """

    shares: list[list[float]]
    scale: tuple[int, int, int]


class DotPicture(NamedTuple):
    """A dot plot as text. Each line is runs of characters, with their inks."""

    lines: list[list[tuple[str, str]]]
    word: int


def lacking(view: str, problem: Problem) -> str:
    """Why this problem cannot be seen in this view, if it cannot."""
    if view in TRUST_VIEWS and not (problem.n and problem.m):
        return "That view needs letters in both sequences"
    if view == THREE_TABLES and not problem.scoring.affine:
        return "Linear gaps need one table. Affine gaps have three: press 2 and change Gaps"
    if view == NEAR_OPTIMAL and problem.band:
        return "The near-optimal view needs the whole table, which a band leaves out"
    return ""
