"""The one place where errors become a message and an exit status."""

import os
import sys
from collections.abc import Callable
from contextlib import suppress

from nwtui.cli.terminal import say
from nwtui.core.errors import Cancelled, NwtuiError

INTERRUPTED = 130


def exit_status_of(work: Callable[[], int]) -> int:
    try:
        status = work()
        if sys.stdout is not None:
            sys.stdout.flush()
    except (KeyboardInterrupt, Cancelled):
        return INTERRUPTED
    except (BrokenPipeError, SystemExit) as error:
        # Typer and Rich turn a closed pipe into an exit of their own.
        if isinstance(error, SystemExit) and not isinstance(error.__context__, BrokenPipeError):
            raise
        _drop_unwritten_output()
        return 0
    except Exception as error:
        if os.environ.get("NWTUI_DEBUG"):
            raise
        message, status = _describe(error)
        say("error", message)
        try:
            sys.stdout.flush()
        except (OSError, AttributeError):
            _drop_unwritten_output()
    return status


def _describe(error: Exception) -> tuple[str, int]:
    if isinstance(error, NwtuiError):
        return str(error), error.exit_status

    import typer

    if isinstance(error, typer.TyperException):
        context = getattr(error, "ctx", None)
        hint = f" (see `{context.command_path} --help`)" if context else ""
        return error.format_message().removesuffix(".") + hint, error.exit_code
    if isinstance(error, MemoryError):
        return "out of memory; a lower --max-memory, a range or --score-only needs less", 1
    if isinstance(error, OSError):
        return f"{error.filename}: {error.strerror}" if error.filename else error.strerror or str(error), 1
    return f"a fault in nwtui itself: {type(error).__name__}: {error} (NWTUI_DEBUG=1 shows where)", 1


def _drop_unwritten_output() -> None:
    """Python flushes once more as it exits, and would complain again."""
    with suppress(OSError, ValueError, AttributeError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
