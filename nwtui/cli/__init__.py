"""The command line. Command NAME is the function NAME of module NAME, which also lists its `EXAMPLES`."""

import gc
import os
import sys
from importlib import import_module
from typing import TYPE_CHECKING, NoReturn

if TYPE_CHECKING:
    from nwtui.cli.declarations import Command

COMMANDS = ("view", "align", "diff", "batch", "sweep", "rescore", "worksheet", "bench", "warm")


def main() -> NoReturn:
    # Imports and results make many objects and no garbage, and the last collection frees what the system is about to.
    gc.set_threshold(1_000_000 if sys.argv[1:2] == ["diff"] else 50_000)
    # Nothing here multiplies matrices, and starting OpenBLAS's threads doubles the cost of importing NumPy.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    status = run(sys.argv[1:])
    gc.freeze()
    sys.exit(status)


def run(arguments: list[str]) -> int:
    """Run one command line, and return its exit status."""
    from nwtui.cli.error_boundary import exit_status_of

    return exit_status_of(lambda: _dispatch(arguments))


def _dispatch(arguments: list[str]) -> int:
    from nwtui.cli.quick_parser import plain_values
    from nwtui.cli.terminal import is_terminal
    from nwtui.core.errors import UsageError

    if not arguments and "_NWTUI_COMPLETE" not in os.environ:
        arguments = ["view"] if is_terminal(sys.stdin) and is_terminal(sys.stdout) else ["--help"]
    if arguments[:1] == ["help"]:
        arguments = [*arguments[1:2], "--help"]
    if _starts_with_option_of_view(arguments):
        arguments = ["view", *arguments]
    if arguments and arguments[0] in COMMANDS:
        command = _command(arguments[0])
        values = plain_values(command, arguments[1:])
        if values is not None:
            return command.run(values)
    elif arguments and _is_input(arguments[0]):
        raise UsageError(
            "a command comes first: `nwtui align ...` prints an alignment, `nwtui diff ...` lists what differs, "
            "and `nwtui view ...` opens the app"
        )

    from nwtui.cli.application import build_application

    status = build_application(COMMANDS)(arguments, prog_name="nwtui", standalone_mode=False)
    return status if isinstance(status, int) else 0


def _command(name: str) -> "Command":
    from nwtui.cli.declarations import Command

    return Command(getattr(import_module(f"nwtui.cli.{name}"), name))


def _starts_with_option_of_view(arguments: list[str]) -> bool:
    """A bare `nwtui` is `nwtui view`, so it takes the same options, as in `nwtui --theme light`."""
    if not arguments or not arguments[0].startswith("--") or not set(COMMANDS).isdisjoint(arguments):
        return False
    return arguments[0].partition("=")[0] in _command("view").flags


def _is_input(word: str) -> bool:
    """A file, typed letters, or a flag of the coursework form."""
    return os.path.isfile(word) or (word.isalpha() and word.isupper()) or word.startswith(("-C1", "-C2", "-U"))
