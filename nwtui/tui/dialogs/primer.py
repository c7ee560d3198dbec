"""The page that says how alignment works."""

from rich.text import Text

from nwtui.tui.dialogs.pages import Page
from nwtui.tui.terminal.colours import Palette

# Each part has a heading and paragraphs. An indented paragraph is a formula.
PRIMER = (
    (
        "Global and local",
        "An alignment writes two sequences one above the other, with gaps, so that their columns add up to the "
        "best score. A global alignment (Needleman-Wunsch) uses every letter. A local one (Smith-Waterman) finds "
        "the best-scoring stretch of each. Between them, semiglobal, fitting and overlap let some ends hang over "
        "for free.",
    ),
    (
        "The recurrence",
        "Cell (i, j) holds the best score for the first i letters of A against the first j of B. The last column "
        "of that alignment is one of three things, so the cell is the largest of three sums:",
        "  ↖ diag  cell(i-1, j-1) + the score of the two letters",
        "  ↑ up    cell(i-1, j)   + gap     A's letter faces a gap",
        "  ← left  cell(i, j-1)   + gap     B's letter faces a gap",
        "A local table has a fourth choice, 0: start afresh.",
    ),
    (
        "Traceback",
        "The score is in the last cell, or in a local table the best one. Follow the winning arrows back from "
        "there, and each arrow gives one column, from right to left. Where sums tie the path forks, and every "
        "branch is optimal; the Ties setting picks one.",
    ),
    (
        "Gap models",
        "With linear gaps every gap letter costs the same. But one event can insert many letters, so affine gaps "
        "charge much for the first and little for the rest:",
        "  a gap of k letters = open + (k - 1) × extend",
        "That takes three tables, which hold the best score of an alignment that ends in:",
        "  best  any column",
        "  up    a gap in B, under a letter of A",
        "  left  a gap in A, over a letter of B",
        "A gap either opens from its neighbour in best, or extends its neighbour in its own table.",
    ),
    (
        "Bands",
        "A band computes only the cells near the diagonal. It saves work, but loses the optimum if the best path "
        "leaves it.",
    ),
)


def primer_page(palette: Palette) -> Page:
    text = Text()
    for heading, *paragraphs in PRIMER:
        text.append(f"\n{heading}\n", palette.strong)
        for paragraph in paragraphs:
            text.append(f"{paragraph}\n", palette.accent if paragraph.startswith(" ") else palette.text)
    return Page("How alignment works", text)
