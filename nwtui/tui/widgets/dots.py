"""The dot plot's lines and its legend, for the matrix pane and for Compare's map."""

from rich.segment import Segment

from nwtui.core.nucleotides import NUCLEIC
from nwtui.tui.session.solution import Solution
from nwtui.tui.session.table import views
from nwtui.tui.session.table.path import Place
from nwtui.tui.session.table.views import DotPicture
from nwtui.tui.terminal.colours import REVERSE, Palette
from nwtui.tui.widgets.pane import Line, length

_FALLING, _RISING = "⠑⢄", "⡠⠊"


def dot_lines(picture: DotPicture, palette: Palette, cursor: Place | None) -> list[Line]:
    """The lines of a dot plot. `cursor` is a pixel of the picture's frame."""
    lines = [[Segment(text, getattr(palette, ink)) for text, ink in line] for line in picture.lines]
    if cursor and 0 <= (y := cursor[0] // 2) < len(lines) and 0 <= (x := cursor[1]) < length(lines[y]):
        cells = [Segment(each, style) for text, style, _ in lines[y] for each in text]
        lines[y] = [*cells[:x], Segment("+", palette.strong + REVERSE), *cells[x + 1 :]]
    return lines


def picture_legend(solution: Solution, word: int, palette: Palette, braille: bool, width: int) -> Line:
    usual = views.SAME_MARK, views.OPPOSITE_MARK, views.PATH_MARK, views.HIT_MARK
    return _legend(solution, word, palette, (_FALLING, _RISING, _FALLING, _FALLING) if braille else usual, width)


def close_legend(solution: Solution, word: int, palette: Palette, width: int) -> Line:
    return _legend(solution, word, palette, (views.SAME_MARK, views.OPPOSITE_MARK, "█", views.HIT_MARK), width)


def _legend(solution: Solution, word: int, palette: Palette, marks: tuple[str, ...], width: int) -> Line:
    """A narrow one has shorter words, and then loses its last entries."""
    has_strands = solution.problem.alphabet in NUCLEIC
    words = f"words of {word}" if word > 1 else "letters"
    entries = (
        (True, views.SAME_INK, f"shared {words}", words),
        (has_strands, views.OPPOSITE_INK, "on the other strand", "inverted"),
        (solution.path.length > 0, views.PATH_INK, "the path", "path"),
        (solution.hit is not None and solution.hit.count > 1, views.HIT_INK, "other hits", "hits"),
    )
    for is_brief in (False, True):
        parts = [
            Segment(f"{mark} {meanings[is_brief]}  ", getattr(palette, ink))
            for mark, (is_there, ink, *meanings) in zip(marks, entries, strict=True)
            if is_there
        ]
        if length(parts) <= width:
            break
    while parts and length(parts) - 2 > width:
        parts.pop()
    return [Segment(" " * ((width + 2 - length(parts)) // 2), palette.text), *parts]
