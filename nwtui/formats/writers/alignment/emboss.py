"""The pair layout of EMBOSS needle (srspair)."""

from collections.abc import Iterator

from nwtui.core.alignment import Alignment
from nwtui.core.modes import Mode
from nwtui.core.numbers import format_number
from nwtui.formats.names import one_word, printable
from nwtui.formats.writers.report import Report, Style, WrappedLine, wrapped_blocks
from nwtui.version import __version__

LINE_LETTERS = 50
# Readers find the letters by column, so the name gives way to a long position.
MARGIN = 21
_MARKERS = str.maketrans("*?", "..")
_FOOTER = "#---------------------------------------\n" * 2


def pieces(report: Report, style: Style) -> Iterator[str]:
    """The EMBOSS report, with a record for each of the report's alignments."""
    yield header(report.problem.mode, report.problem.alphabet)
    yield from map(record, report.alignments())
    yield _FOOTER


def header(mode: Mode, alphabet: str | None = None) -> str:
    """The comment block that starts the file."""
    lines = ["Program: nwtui", f"Version: {__version__}", f"Mode: {mode.describe()}"]
    if alphabet:
        lines.append(f"Alphabet: {alphabet}")
    return "\n".join(["#" * 40, *(f"# {line}" for line in lines), "# Align_format: srspair", "#" * 40, "", ""])


def record(alignment: Alignment) -> str:
    """One alignment: its statistics as comments, then its wrapped rows."""
    problem, stats, scoring = alignment.problem, alignment.stats, alignment.problem.scoring
    a, b = (one_word(sequence.id).replace(":", "_").replace("#", "_") for sequence in (problem.a, problem.b))
    letters = printable(scoring.describe()).rpartition(", gap")[0]

    def share(label: str, part: int) -> str:
        return f"# {label:<11} {part:>5}/{stats.length} ({100 * part / (stats.length or 1):4.1f}%)"

    lines = [
        "#" + "=" * 39,
        "#",
        "# Aligned_sequences: 2",
        f"# 1: {a}",
        f"# 2: {b}",
        f"# Matrix: {letters}",
        f"# Gap_penalty: {_decimal(format_number(-scoring.gap_open))}",
        f"# Extend_penalty: {_decimal(format_number(-scoring.gap_extend))}",
        "#",
        f"# Length: {stats.length}",
        share("Identity:", stats.matches),
        share("Similarity:", stats.similar),
        share("Gaps:", stats.gaps),
        f"# Score: {_decimal(format_number(alignment.score))}",
        "# ",
        "#",
        "#" + "=" * 39,
        "",
    ]
    for top, markers, bottom in wrapped_blocks(alignment, LINE_LETTERS):
        lines += _line(a, top), " " * MARGIN + markers.translate(_MARKERS), _line(b, bottom), ""
    return "\n".join([*lines, "", ""])


def _line(name: str, row: WrappedLine) -> str:
    first = f"{row.first:>6}"
    room = MARGIN - 2 - len(first)
    return f"{name[:room]:<{room}} {first} {row.text} {row.last:>6}"


def _decimal(number: str) -> str:
    return number if "." in number else number + ".0"
