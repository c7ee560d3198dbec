"""The dot plot as lines of text and as SVG. As in the table, A runs down and B across."""

from collections.abc import Iterator
from html import escape

import numpy as np

from nwtui.analysis.trust.dots import dot_plot, whole_frame
from nwtui.analysis.trust.pixels import Mask, Pixels, paired_pixels
from nwtui.core.findings import DotPlot
from nwtui.core.nucleotides import NUCLEIC
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from nwtui.formats.names import printable, shortened
from nwtui.formats.writers.report import Report, Style, paint

MAX_LINES, LEAST_COLUMNS = 24, 10
# The bit of each dot of a braille character, which is four dots high and two wide.
_BRAILLE_BITS = np.array([[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]])
_BLANK_BRAILLE = 0x2800
_SLASHES = np.array(list(" \\/X"))
_SAME, _OPPOSITE, _PATH = "36", "35", "1;33"

# Blue and orange stay apart for the colour-blind.
_SAME_INK, _OPPOSITE_INK, _PATH_INK = "#0060a8", "#d55e00", "#ffd400"
SIDE, LEFT_MARGIN, TOP_MARGIN, LINE_HEIGHT = 800, 120, 60, 22
TICK_SPACING, MAX_NAME = 100, 60


def braille(marked: Mask) -> list[str]:
    """The marked pixels as lines of braille, four high and two wide to a character."""
    padded = np.pad(marked, ((0, -marked.shape[0] % 4), (0, -marked.shape[1] % 2)))
    bits = np.einsum("yaxb,ab->yx", padded.reshape(len(padded) // 4, 4, -1, 2), _BRAILLE_BITS)
    return ["".join(chr(_BLANK_BRAILLE + each) if each else " " for each in line) for line in bits.tolist()]


def text(report: Report, style: Style) -> str:
    """The plot for a terminal: in braille, or with a slash to a pixel for ASCII and for short sequences."""
    problem = report.problem
    margin = len(str(problem.a.record_length)) + 3
    room = max(style.width - margin - 2, LEAST_COLUMNS)
    in_slashes = style.ascii or (problem.n <= MAX_LINES and problem.m <= room)
    high, wide = (1, 1) if in_slashes else (4, 2)
    rows, columns = whole_frame(problem, MAX_LINES * high, room * wide)
    plot = dot_plot(problem, rows, columns)
    lines = (
        list(map("".join, _SLASHES[plot.same + 2 * plot.opposite].tolist()))
        if in_slashes
        else braille(plot.same | plot.opposite)
    )
    width = len(lines[0])
    if style.colour:
        path = paired_pixels(problem, report.alignments(), rows, columns)
        lines = _coloured(lines, plot, path, high, wide, style)

    top_left, top_right, bottom_left, bottom_right, rule, wall = "++++-|" if style.ascii else "┌┐└┘─│"
    (a_first, a_last), (b_first, b_last) = _ends(problem.a), _ends(problem.b)
    labels = {len(lines) - 1: a_last, 0: f"A {a_first}"}
    margin = max(margin, len(labels[0]) + 1)
    legend = [f"Dot plot of {_subject(plot)}"]
    if _has_strands(problem):
        legend += paint("same strand", _SAME, style) + " \\", paint("opposite strand", _OPPOSITE, style) + " /"
    if style.colour:
        legend.append(paint("aligned", _PATH, style))
    title = "; ".join(legend)
    if problem.b.minus:
        title += "\nB is reverse-complemented"
    return "\n".join(
        [
            title,
            "",
            f"{'B':>{margin}} {b_first} {b_last:>{max(width - len(b_first) - 1, 0)}}",
            " " * margin + top_left + rule * width + top_right,
            *(f"{labels.get(y, ''):>{margin - 1}} {wall}{line}{wall}" for y, line in enumerate(lines)),
            " " * margin + bottom_left + rule * width + bottom_right,
            "",
        ]
    )


def _coloured(lines: list[str], plot: DotPlot, path: Mask, high: int, wide: int, style: Style) -> list[str]:
    def colour(y: int, x: int) -> str:
        area = slice(y * high, (y + 1) * high), slice(x * wide, (x + 1) * wide)
        return _PATH if path[area].any() else _OPPOSITE if plot.opposite[area].sum() > plot.same[area].sum() else _SAME

    return [
        "".join(each if each == " " else paint(each, colour(y, x), style) for x, each in enumerate(line))
        for y, line in enumerate(lines)
    ]


def svg(report: Report) -> Iterator[str]:
    """The plot as SVG, with the report's alignment or hits over the dots."""
    problem = report.problem
    rows, columns = whole_frame(problem)
    plot = (report.alignment and report.alignment.dot_plot) or dot_plot(problem, rows, columns)
    zoom = SIDE / max(len(rows), len(columns))
    height, width = round(len(rows) * zoom), round(len(columns) * zoom)
    legend = {_SAME_INK: _subject(plot)}
    if _has_strands(problem):
        legend = {_SAME_INK: f"{_subject(plot)}, same strand", _OPPOSITE_INK: "opposite strand"}
    legend[_PATH_INK] = "aligned"
    page_height, page_width = TOP_MARGIN + height + LINE_HEIGHT * (len(legend) + 1), LEFT_MARGIN + SIDE + 40

    yield (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{page_width}" height="{page_height}" '
        f'viewBox="0 0 {page_width} {page_height}" font-family="sans-serif" font-size="14">\n'
        f'<rect width="100%" height="100%" fill="white"/>\n<g transform="translate({LEFT_MARGIN} {TOP_MARGIN})">\n'
        f'<text y="-36">B: {_name(problem.b)}</text>\n'
        f'<text transform="translate(-100 0) rotate(-90)" text-anchor="end">A: {_name(problem.a)}</text>\n'
    )
    for y, label in _ticks(problem.a, rows, zoom):
        yield f'<path d="M0 {y}h-5" stroke="black"/><text x="-8" y="{y + 5}" text-anchor="end">{label}</text>\n'
    for x, label in _ticks(problem.b, columns, zoom):
        yield f'<path d="M{x} 0v-5" stroke="black"/><text x="{x}" y="-10" text-anchor="middle">{label}</text>\n'
    path = paired_pixels(problem, report.alignments(), rows, columns)
    yield (
        f'<g transform="scale({zoom:.5f})">\n'
        f'<path fill="{_SAME_INK}" d="{_outline(plot.same)}"/>\n'
        f'<path fill="{_OPPOSITE_INK}" d="{_outline(plot.opposite)}"/>\n'
        f'<path fill="{_PATH_INK}" stroke="{_PATH_INK}" stroke-width="{6 / zoom:.3f}" opacity="0.4" '
        f'd="{_outline(path)}"/>\n</g>\n'
        f'<rect width="{width}" height="{height}" fill="none" stroke="black"/>\n'
    )
    for line, (ink, meaning) in enumerate(legend.items(), 1):
        y = height + LINE_HEIGHT * line
        yield f'<rect y="{y - 11}" width="12" height="12" fill="{ink}"/><text x="20" y="{y}">{meaning}</text>\n'
    yield "</g>\n</svg>\n"


def _outline(marked: Mask) -> str:
    """A rectangle for each run of marked pixels in a row."""
    ys, xs = np.nonzero(np.diff(marked, axis=1, prepend=False, append=False))
    runs = zip(ys[::2].tolist(), xs[::2].tolist(), xs[1::2].tolist(), strict=True)
    return "".join(f"M{start} {y}H{end}v1H{start}z" for y, start, end in runs)


def _ticks(sequence: Sequence, pixels: Pixels, zoom: float) -> Iterator[tuple[int, str]]:
    """Round positions of the record, and where they lie in the picture."""
    letter_size = zoom / pixels.scale
    steps = (unit * 10**power for power in range(12) for unit in (1, 2, 5))
    step = next(step for step in steps if step * letter_size >= TICK_SPACING)
    first = sequence.offset // step * step
    for position in range(0 if sequence.crosses_origin else first, first + len(sequence) + 2 * step, step):
        if (index := sequence.index(max(position, 1) - 1)) is not None and (position or step > 1):
            yield round((index + 0.5) * letter_size), f"{max(position, 1):,}"


def _ends(sequence: Sequence) -> tuple[str, str]:
    return (str(sequence.position(0)), str(sequence.position(len(sequence) - 1))) if sequence.letters else ("0", "0")


def _name(sequence: Sequence) -> str:
    name = escape(shortened(printable(sequence.id), MAX_NAME))
    return f"{name} (reverse complement)" if sequence.minus else name


def _subject(plot: DotPlot) -> str:
    return f"shared words of {plot.word}" if plot.word > 1 else "shared letters"


def _has_strands(problem: Problem) -> bool:
    return problem.alphabet in NUCLEIC
