"""What the standard streams can show, and the lines that go to standard error."""

import os
import sys
from collections.abc import Collection
from contextlib import suppress
from typing import TYPE_CHECKING, TextIO

from nwtui.formats.names import printable

if TYPE_CHECKING:
    from nwtui.formats.writers import Style

_COLOURS = {"error": "1;31", "note": "33"}


def is_terminal(stream: TextIO | None) -> bool:
    return stream is not None and stream.isatty()


def has_colour(stream: TextIO | None) -> bool:
    """By the conventions of NO_COLOR and FORCE_COLOR."""
    if os.environ.get("NO_COLOR"):
        return False
    return os.environ.get("FORCE_COLOR", "0") not in ("", "0") or is_interactive(stream)


def is_interactive(stream: TextIO | None) -> bool:
    return is_terminal(stream) and os.environ.get("TERM") != "dumb"


def has_unicode(stream: TextIO | None) -> bool:
    return stream is not None and (stream.encoding or "").lower().startswith("utf")


def say(kind: str, message: str) -> None:
    """One line on standard error. `kind` is "error" or "note"."""
    if sys.stderr is not None:
        prefix = f"\x1b[{_COLOURS[kind]}m{kind}:\x1b[0m" if has_colour(sys.stderr) else f"{kind}:"
        with suppress(OSError):
            print(f"nwtui: {prefix} {printable(message)}", file=sys.stderr, flush=True)


def output_format(named: str | None, output: str | None, default: str, allowed: Collection[str]) -> str:
    """The format to write, with a notice if the file's name promises another."""
    from nwtui.formats.writers.format_choice import broken_promise, choose_format

    chosen = choose_format(named, output, default, allowed)
    if named is None and (notice := broken_promise(chosen, output)):
        say("note", notice)
    return chosen


def text_style(output: str | None, width: int | None = None, ascii_only: bool = False) -> "Style":
    """A terminal gets colour, its own width and folded overhangs. Files and pipes get the same bytes everywhere."""
    from nwtui.formats.output import is_standard_output
    from nwtui.formats.writers import Style

    stream = sys.stdout if is_standard_output(output) else None
    if width is None and is_terminal(stream):
        # It brings the libraries for compression with it, which a pipe need not wait for.
        from shutil import get_terminal_size

        width = get_terminal_size().columns
    elif width is None:
        width = Style().width
    colour = stream is not None and has_colour(stream)
    return Style(width, colour, ascii_only or (is_terminal(stream) and not has_unicode(stream)), is_terminal(stream))
