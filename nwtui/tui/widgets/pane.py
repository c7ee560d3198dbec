"""What the panes share: a frame of plain text, and a repaint of only the lines that changed."""

import textwrap
from collections.abc import Iterable
from typing import ClassVar

from rich.cells import cell_len, set_cell_size
from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.color import Color
from textual.filter import ANSIToTruecolor, LineFilter
from textual.geometry import Region, Size
from textual.message import Message
from textual.strip import Strip
from textual.widget import Widget

from nwtui.tui.session.cursor import Cursor
from nwtui.tui.session.session import Session
from nwtui.tui.terminal.colours import REGULAR, REVERSE, Palette, palette_for

Line = list[Segment]

MIN_INNER_WIDTH = 9
WHEEL_LINES = 3
_BLANK: Line = []


class Lines(Widget):
    """A widget that draws segments and never markup, so that a user's text stays text."""

    ALLOW_SELECT = False

    class Changed(Message):
        """The user changed the session through this widget."""

    def __init__(self, session: Session, id: str) -> None:
        super().__init__(id=id)
        self.session = session
        self.palette: Palette = palette_for("16", True)
        self._strips: list[Strip] = []
        self._drawn_size = Size()
        # Each line as it was last given to Textual, with the strip and the background that it came from.
        self._rendered: dict[int, tuple[Strip, Color, Strip]] = {}

    def lines(self, width: int, height: int) -> list[Strip] | None:
        """The widget's lines, or None to leave the last drawing up."""
        raise NotImplementedError

    def redraw(self) -> None:
        old = self._strips
        self._draw()
        if len(old) != len(self._strips):
            self.refresh()
            return
        # A line that looks the same keeps its strip, and what is cached on it.
        pairs = zip(old, self._strips, strict=True)
        self._strips = [before if before is after or before == after else after for before, after in pairs]
        if changed := [y for y, strip in enumerate(self._strips) if strip is not old[y]]:
            self.refresh(*(Region(0, y, self._drawn_size.width, 1) for y in changed))

    def _draw(self) -> None:
        width, height = size = self.size
        if size != self._drawn_size:
            self._strips, self._drawn_size = [], size
        if width and height and (lines := self.lines(width, height)) is not None:
            self._strips = lines

    def get_line_filters(self) -> list[LineFilter]:
        # The palette already suits the terminal, so there is nothing for this one to convert.
        return [each for each in super().get_line_filters() if not isinstance(each, ANSIToTruecolor)]

    def render_lines(self, crop: Region) -> list[Strip]:
        # Drawing here, not on the resize event that follows, spares the terminal a blank frame.
        if self.size != self._drawn_size:
            self._draw()
        # These widgets have no CSS frame or padding. Textual's own way would copy every strip that has moved, and
        # so lose what is cached on it.
        background = self.background_colors[1]
        width, filters, strips = self._drawn_size.width, self.get_line_filters(), []
        for y in crop.line_range:
            strip, known = self.render_line(y), self._rendered.get(y)
            if known is None or known[0] is not strip or known[1] != background:
                rendered = _grounded(strip, Style(bgcolor=background.rich_color))
                for each in filters:
                    rendered = rendered.apply_filter(each, background)
                known = self._rendered[y] = strip, background, rendered
            strips.append(known[2])
        return strips if crop.column_span == (0, width) else [strip.crop(*crop.column_span) for strip in strips]

    def announce(self) -> None:
        self.post_message(self.Changed())

    def render_line(self, y: int) -> Strip:
        return self._strips[y] if y < len(self._strips) else Strip.blank(self.size.width, self.palette.text)


class Pane(Lines, can_focus=True):
    """A framed part of a screen, whose `draw` or `body` returns its lines.

    That may set the frame's texts too: an `alias` for the name, a `caption` after it, and on the lower edge a
    `footnote` and the entries of a `legend`, of which as many are shown as fit.
    """

    NAME: ClassVar[str]
    PADDING: ClassVar[int] = 1
    alias = caption = footnote = ""
    legend: list[Line]
    # Its key, which the layout sets.
    number = 0

    def __init__(self, session: Session, id: str) -> None:
        super().__init__(session, id)
        self._edges: tuple[object, Strip, Strip] | None = None
        self._framed_lines: tuple[object, list[tuple[Line, Strip]]] = None, []

    def body(self, width: int, height: int) -> list[Line] | None:
        cursor = self.session.cursor
        return self.draw(cursor, width, height) if cursor else []

    def draw(self, cursor: Cursor, width: int, height: int) -> list[Line] | None:
        raise NotImplementedError

    @property
    def is_active(self) -> bool:
        return self.screen.focused is self

    def awaits(self, *jobs: str) -> bool:
        """Whether one of these jobs may yet be quick, so that the last drawing had better stay up for it."""
        running = self.session.jobs.running
        return bool(self._strips) and any(name in running and not running[name].is_slow for name in jobs)

    def wheel(self, lines: int, sideways: bool) -> None:
        """What the mouse's wheel does over this pane; `sideways` is with shift."""

    def on_mouse_scroll_down(self, event: events.MouseScrollDown) -> None:
        self.wheel(WHEEL_LINES, event.shift)
        self.announce()

    def on_mouse_scroll_up(self, event: events.MouseScrollUp) -> None:
        self.wheel(-WHEEL_LINES, event.shift)
        self.announce()

    def lines(self, width: int, height: int) -> list[Strip] | None:
        palette, inner = self.palette, width - 2 - 2 * self.PADDING
        self.caption, self.footnote, self.legend = "", "", []
        if inner < MIN_INNER_WIDTH or height < 3:
            return []
        body = self.body(inner, height - 2)
        if body is None:
            return None
        is_active = self.is_active
        edge = palette.accent + REGULAR if is_active else palette.frame
        look = width, palette, is_active, self.alias, self.caption, self.footnote, self.legend
        if self._edges is None or self._edges[0] != look:
            self._edges = look, Strip(self._upper_edge(width, edge), width), Strip(self._lower_edge(width, edge), width)
        _, top, bottom = self._edges
        body = body[: height - 2] + [_BLANK] * (height - 2 - len(body))
        return [top, *self._framed(body, inner, edge), bottom]

    def _upper_edge(self, width: int, edge: Style) -> Line:
        palette = self.palette
        # With few colours or none, the frame's colour may not tell which pane has the focus.
        lit = palette.accent if palette.tints else palette.accent + REVERSE
        title = [
            Segment("╭─", edge),
            Segment(f" {self.number} " if self.number else " ", palette.faint),
            Segment(self.alias or self.NAME, lit if self.is_active else palette.strong),
            Segment(" ", palette.text),
        ]
        if self.caption:
            title += [Segment("─", edge), Segment(f" {clip(self.caption, width - length(title) - 5)} ", palette.text)]
        return [*fit([*title, Segment("─" * width, edge)], width - 1, edge), Segment("╮", edge)]

    def _lower_edge(self, width: int, edge: Style) -> Line:
        """The legend's first entry comes before the footnote, and the footnote before its others."""
        space, line = Segment(" ", self.palette.text), [Segment("╰─", edge)]
        note = f" {clip(self.footnote, width - 6)} " if self.footnote else ""
        for at, entry in enumerate(filter(None, self.legend)):
            room = width - 4 - length([*line, *entry])
            if room >= cell_len(note):
                line += space, *entry, space
            elif at == 0 and room >= 0:
                line, note = [*line, space, *entry, space], ""
        rule = Segment("─" * (width - 2 - length(line) - cell_len(note)), edge)
        return [*line, rule, Segment(note, self.palette.faint), Segment("─╯", edge)]

    def _framed(self, body: list[Line], inner: int, edge: Style) -> list[Strip]:
        """A line that was drawn last time, in the same place or as the very same object, keeps its strip."""
        text = self.palette.text
        look = inner, edge, text
        last = self._framed_lines[1] if look == self._framed_lines[0] else []
        known = {id(line): strip for line, strip in last}
        side, pad = Segment("│", edge), Segment(" " * self.PADDING, text)
        for y, line in enumerate(body):
            if id(line) in known:
                continue
            if y < len(last) and last[y][0] == line:
                known[id(line)] = last[y][1]
            else:
                fitted = fit(joined(line), inner, text)
                known[id(line)] = Strip([side, pad, *fitted, pad, side], inner + 2 + 2 * self.PADDING)
        self._framed_lines = look, [(line, known[id(line)]) for line in body]
        return [strip for _, strip in self._framed_lines[1]]


def _grounded(strip: Strip, ground: Style) -> Strip:
    """The strip with a background throughout. Nearly every style has one of its own, and restyling is slow."""
    return strip if all(style and style.bgcolor for _, style, _ in strip) else strip.apply_style(ground)


def joined(line: Line) -> Line:
    """Neighbours in one style as one segment. Styles are shared objects, and comparing their values is slow."""
    runs: Line = []
    last: object = runs
    for segment in line:
        if segment.style is last:
            runs[-1] = Segment(runs[-1].text + segment.text, segment.style)
        else:
            runs.append(segment)
            last = segment.style
    return runs


def length(line: Iterable[Segment]) -> int:
    return cell_len("".join([segment.text for segment in line]))


def fit(line: Line, width: int, style: Style) -> Line:
    """The line, padded or cropped to `width`."""
    if (spare := width - length(line)) >= 0:
        return [*line, Segment(" " * spare, style)] if spare else line
    return [segment for segment in Segment.adjust_line_length(line, max(width, 0), style) if segment.text]


def spread(left: Line, right: Line, width: int, style: Style) -> Line:
    """One part against each margin. The left one gives way."""
    return fit(left, width - length(right), style) + right


def paragraphs(blocks: list[list[Line]], height: int) -> list[Line]:
    """The blocks in turn, with an empty line after each if `height` has room for that."""
    blocks = [block for block in blocks if block]
    parting: list[Line] = [[]] if sum(map(len, blocks)) + len(blocks) - 1 <= height else []
    return [line for block in blocks for line in [*block, *parting]]


def plain(text: str) -> str:
    """Text that cannot move the cursor or recolour the terminal."""
    return text if text.isprintable() else "".join(each if each.isprintable() else " " for each in text)


def clip(text: str, width: int) -> str:
    text = plain(text[: max(width, 0) + 1])
    return text if cell_len(text) <= width else set_cell_size(text, max(width - 1, 0)) + "…"


def narrow(letters: str) -> str:
    """One terminal cell a letter, so that columns line up whatever the alphabet."""
    return letters if letters.isascii() else "".join(each if cell_len(each) == 1 else "?" for each in letters)


def wrap(text: str, width: int, style: Style) -> list[Line]:
    return [[Segment(line, style)] for line in textwrap.wrap(plain(text), width)]
