"""The page that sets an alignment beside the best one that lacks a column of it."""

from typing import TYPE_CHECKING

from rich.text import Text

from nwtui.tui.dialogs.pages import PAGE_WIDTH, Page
from nwtui.tui.session.numerals import numeral
from nwtui.tui.session.table.path import Path
from nwtui.tui.terminal.colours import REVERSE, Palette
from nwtui.tui.widgets.pane import narrow

if TYPE_CHECKING:
    from nwtui.tui.session.trust.confidence import Rivalry

# Shared columns on each side of where the two part.
CONTEXT = 10
MAX_BLOCKS = 12
_FRAME_WIDTH = 6


def runner_up_page(rivalry: "Rivalry", palette: Palette, screen_width: int) -> Page:
    best, other, column, before, after = rivalry
    loss = best.problem.unscale(best.alignment.scaled_score - other.alignment.scaled_score)
    width, text = min(PAGE_WIDTH, screen_width - _FRAME_WIDTH), Text(no_wrap=True)
    for title, path, cursor in (("On show", best, column), ("Runner-up", other, 0)):
        text.append(f"\n{title}, score {numeral(path.alignment.score)}\n", palette.path)
        text.append(_blocks(path, range(before + 1, path.length - after + 1), cursor, palette, width))
    text.append(f"\n{'Outside the bold columns, the two agree.' if before or after else ''}", palette.faint)
    text.rstrip()
    verdict = f"loses {numeral(loss)}" if loss else "scores the same"
    return Page(f"The best alignment without column {column:,} {verdict}", text)


def _blocks(path: Path, own: range, cursor: int, palette: Palette, width: int) -> Text:
    """Its `own` columns, which the other lacks, and a few around them."""
    if not path.length:
        return Text("The empty alignment.\n", palette.text)
    sequences, text = (path.problem.a, path.problem.b), Text()
    margin = len(f"A {max(each.record_length for each in sequences):,} ")
    room = max(1, width - margin)
    columns = range(max(1, own.start - CONTEXT), min(own.stop + CONTEXT, path.length + 1))
    for first in columns[: room * MAX_BLOCKS : room]:
        block = range(first, min(first + room, columns.stop))
        styles = [
            palette.path + REVERSE if at == cursor else palette.strong if at in own else palette.faint for at in block
        ]
        a, b = (
            f"{name} {sequence.position(min(line, len(sequence) - 1)):>{margin - 3},} "
            for name, sequence, line in zip("AB", sequences, path.place(first - 1), strict=True)
        )
        text.append("\n" if first > columns.start else "")
        for label, row in ((a, path.aligned[0]), (" " * margin, path.markers), (b, path.aligned[1])):
            text.append(label, palette.faint)
            text.append_tokens(zip(narrow(row[first - 1 : block.stop - 1]), styles, strict=True)).append("\n")
    if (rest := len(columns) - room * MAX_BLOCKS) > 0:
        text.append(f"and {rest:,} more columns\n", palette.faint)
    return text
