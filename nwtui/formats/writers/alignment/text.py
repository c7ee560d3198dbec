"""The report for people: what was aligned and how, the alignment, and where its score comes from."""

import re
from collections.abc import Iterator

from nwtui.core.alignment import Alignment
from nwtui.core.alphabet import UNITS
from nwtui.core.numbers import Number, format_number, plural
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from nwtui.core.statistics import Run, format_share, is_overhang
from nwtui.formats.names import printable, shortened
from nwtui.formats.writers.report import (
    ALPHABET_NAMES,
    Report,
    Style,
    WrappedLine,
    between_overhangs,
    paint,
    range_text,
    whole_digits,
    wrapped_blocks,
)

LABEL_WIDTH = 12
MAX_NAME = 16
MIN_COLUMNS = 10
# An overhang that would fill more lines than this is folded, but for the letters next to the aligned part.
MAX_OVERHANG_LINES, OVERHANG_CONTEXT = 2, 10
# The markers tell the kinds apart by themselves, and no two of these colours are red and green.
_COLOUR_OF_MARKER = {"*": "1;31", ":": "36", " ": "1;34", "?": "2"}
_DIFFERENCES = re.compile(r"\*+|:+| +|\?+")


def pieces(report: Report, style: Style) -> Iterator[str]:
    """The whole text report."""
    yield heading(report.problem, style, report.hits is not None) + "\n"
    if report.show_matrix or report.show_directions:
        from nwtui.formats.writers.figures.score_table import text_tables

        yield from text_tables(report, style)
    if report.alignment is None:
        yield fields(_outcome(report), style)
    is_listing = report.alternatives != () or report.hits is not None
    for number, alignment in enumerate(report.alignments(), 1):
        if is_listing:
            if number > 1:
                yield "\n"
            yield paint(_title(report, alignment, number), "1", style) + "\n\n"
        yield from alignment_blocks(alignment, style)
        values = breakdown(alignment) | _placement(alignment) | _margins(alignment)
        yield fields(values if is_listing else values | _outcome(report) | _chance(report, style), style)
    if report.hits is not None:
        yield _hits_summary(report, style)
    elif is_listing:
        yield "\n" + fields(_outcome(report) | _chance(report, style), style)
    if report.alignment and report.alignment.dot_plot:
        from nwtui.formats.writers.figures.dot_plot import text

        yield "\n" + text(report, style)


def fields(values: dict[str, str], style: Style) -> str:
    """Lines of a label and a value, with the values in one column."""
    width = max(LABEL_WIDTH, *(len(label) + 2 for label in values))
    values = {label: value.replace("\n", "\n" + " " * width) for label, value in values.items()}
    return "".join(
        paint(label.ljust(width), "2", style) + (paint(value, "1", style) if label == "Score" else value) + "\n"
        for label, value in values.items()
    )


def heading(problem: Problem, style: Style, lists_hits: bool = False) -> str:
    """The lines that say what was aligned, and how."""
    room = style.width - LABEL_WIDTH
    values = {
        "A": _describe(problem.a, problem.alphabet, room),
        "B": _describe(problem.b, problem.alphabet, room),
        "Mode": problem.mode.describe(),
        "Alphabet": ALPHABET_NAMES[problem.alphabet],
        "Scoring": printable(problem.scoring.describe()),
    }
    if problem.options.strand == "both" and lists_hits:
        values["Strand"] = "both"
    elif problem.options.strand != "plus" or problem.b.minus:
        values["Strand"] = "minus (B is reverse-complemented)" if problem.b.minus else "plus"
    if problem.options.circular:
        values["Topology"] = "A is a circle"
        if not lists_hits:
            values["Topology"] += f", shown from its position {problem.a.offset + 1}"
    if problem.band:
        values["Band"] = f"{problem.band.width} of each anti-diagonal's cells"
    return fields(values, style)


def breakdown(alignment: Alignment) -> dict[str, str]:
    """The counts and points of matches, mismatches and gaps, then identity and similarity, by label."""
    stats = alignment.stats

    def points(count: int, value: Number) -> str:
        return f"{count} ({format_number(value, signed=True)})"

    gaps = points(stats.gaps, stats.gap_points)
    if stats.gaps:
        gaps += f" in {stats.gap_opens} {plural('run', stats.gap_opens)}"
    if stats.free_gaps:
        gaps += f", {stats.free_gaps} of them in free overhangs" if stats.free_gaps < stats.gaps else ", all free"
    return {
        "Matches": points(stats.matches, stats.match_points),
        "Mismatches": points(stats.mismatches, stats.mismatch_points),
        **({"Unknown": f"{stats.unknown} (pairs with an N)"} if alignment.problem.substitution.ambiguous else {}),
        "Gaps": gaps,
        "Identity": format_share(stats.matches, stats.length),
        "Similarity": format_share(stats.similar, stats.length),
    }


def alignment_blocks(alignment: Alignment, style: Style) -> Iterator[str]:
    """The alignment wrapped to the width: A, the markers, B, and the marks of any margins."""
    if not alignment.cigar:
        yield "No pair of letters scores above 0.\n\n" if alignment.problem.mode.local else "Nothing to align.\n\n"
        return
    a, b = alignment.problem.a, alignment.problem.b
    names = [printable(a.id), printable(b.id)]
    if max(map(len, names)) > min(MAX_NAME, style.width // 4) or names[0] == names[1]:
        names = ["A", "B"]
    name_width = max(map(len, names))
    digits = len(str(max(a.record_length if a.crosses_origin else alignment.a_end, alignment.b_end)))
    indent = name_width + digits + 3
    columns = max(MIN_COLUMNS, style.width - indent - digits - 1)
    if len(alignment.markers) > columns:
        columns -= columns % 10

    def line(name: str, row: WrappedLine, markers: str) -> str:
        text = _coloured(row.text, markers) if style.colour else row.text
        return f"{name:<{name_width}}  {row.first:>{digits}} {text} {row.last}\n"

    def folded(run: Run) -> int:
        is_long = style.fold and run.length > MAX_OVERHANG_LINES * columns and is_overhang(alignment.problem, run)
        return run.length - OVERHANG_CONTEXT if is_long and len(alignment.runs) > 1 else 0

    def fold_line(run: Run, hidden: int) -> str:
        name = names[1] if run.operation == "I" else names[0]
        return paint(f"... {hidden} letters of {name}'s overhang are folded (-o FILE has them)", "2", style) + "\n\n"

    first, last = alignment.runs[0], alignment.runs[-1]
    before, after = folded(first), folded(last)
    lines = [fold_line(first, before)] if before else []
    shown = slice(before, -after or None)
    marks = _marks(alignment)[shown]
    for block, (top, markers, bottom) in enumerate(wrapped_blocks(alignment, columns, shown)):
        middle = " " * indent + (_coloured(markers, markers) if style.colour else markers)
        doubts = marks[block * columns : (block + 1) * columns].rstrip(" ")
        below = " " * indent + paint(doubts, "1;33", style) + "\n" if doubts else ""
        lines.append(f"{line(names[0], top, markers)}{middle.rstrip(' ')}\n{line(names[1], bottom, markers)}{below}\n")
        if len(lines) == 1000:
            yield "".join(lines)
            lines.clear()
    yield "".join(lines) + (fold_line(last, after) if after else "")


def _placement(alignment: Alignment) -> dict[str, str]:
    """Free overhangs count in the positions and the identity, and so hide where B lies and how well."""
    problem = alignment.problem
    if not problem.mode.free_ends and not problem.options.circular:
        return {}
    runs = between_overhangs(alignment)
    if not any(run.operation in "=X" for run in runs):
        return {"Placement": "no letter of B is paired with one of A"}
    on_a = range_text(problem.a, runs[0].row, runs[-1].end[0])
    on_b = range_text(problem.b, runs[0].column, runs[-1].end[1])
    identity = format_share(alignment.stats.matches, sum([run.length for run in runs]))
    return {"Placement": f"B {on_b} on A {on_a}, {identity} identical"}


def _title(report: Report, alignment: Alignment, number: int) -> str:
    if report.hits is None:
        return f"Alignment {number}"
    title = f"Hit {number}: score {format_number(alignment.score)}"
    return f"{title}, minus strand" if alignment.problem.b.minus else title


def _marks(alignment: Alignment) -> str:
    if not (alignment.margins and alignment.margin_cap):
        return ""
    from nwtui.formats.writers.alignment.findings import margin_marks

    return margin_marks(alignment.margins, alignment.margin_cap)


def _margins(alignment: Alignment) -> dict[str, str]:
    if not (alignment.margins and alignment.margin_cap):
        return {}
    from nwtui.formats.writers.alignment.findings import margin_legend

    return {"Margins": "\n".join(margin_legend(_marks(alignment), alignment.margin_cap))}


def _chance(report: Report, style: Style) -> dict[str, str]:
    if not (report.alignment and report.alignment.significance):
        return {}
    from textwrap import fill

    from nwtui.formats.writers.alignment.findings import chance_sentence

    return {"Chance": fill(chance_sentence(report.alignment.significance), max(style.width - LABEL_WIDTH, 20))}


def _hits_summary(report: Report, style: Style) -> str:
    from nwtui.formats.writers.alignment.findings import hit_table

    table = "\n".join(["", *hit_table(report.hits), ""]) if report.hits else "No hits.\n"
    return table + "\n" + fields({"Best score": format_number(report.score)} | _chance(report, style), style)


def _coloured(text: str, markers: str) -> str:
    def colour(run: re.Match[str]) -> str:
        return f"\x1b[{_COLOUR_OF_MARKER[run[0][0]]}m{text[run.start() : run.end()]}\x1b[0m"

    parts: list[str] = []
    done = 0
    for run in _DIFFERENCES.finditer(markers):
        parts += text[done : run.start()], colour(run)
        done = run.end()
    return "".join([*parts, text[done:]])


def _describe(sequence: Sequence, alphabet: str, room: int) -> str:
    size = f"{sequence.record_length} {UNITS[alphabet]}"
    if len(sequence) < sequence.record_length:
        size = f"{sequence.offset + 1}-{sequence.span(0, len(sequence))[1]} of {size}"
    text = printable(f"{sequence.id} ({size})")
    room -= len(text) + 1
    return f"{text} {shortened(printable(sequence.description), room)}" if sequence.description and room > 9 else text


def _outcome(report: Report) -> dict[str, str]:
    values = {
        "Score": format_number(report.score) + ("" if report.exact else " (best in the band; not proven optimal)")
    }
    if report.edit_distance is not None:
        values["Edit distance"] = format_number(report.edit_distance) + ("" if report.exact else " or less")
    if report.count is not None:
        values["Optimal alignments" if report.exact else "Best in the band"] = whole_digits(report.count)
    return values
