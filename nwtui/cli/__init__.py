"""The command line. Command NAME is the function NAME of module NAME, which also lists its `EXAMPLES`."""

import sys
from typing import NoReturn

COMMANDS = ("view", "align", "batch", "sweep", "rescore", "bench")


def main() -> NoReturn:
    sys.exit(run(sys.argv[1:]))


def run(arguments: list[str]) -> int:
    """Run one command line, and return its exit status."""
    from nwtui.cli.boundary import exit_status_of

    return exit_status_of(lambda: _dispatch(arguments))


def _dispatch(arguments: list[str]) -> int:
    from nwtui.cli.application import build_application, wants_completion
    from nwtui.cli.terminal import is_terminal

    if not arguments and not wants_completion():
        arguments = ["view"] if is_terminal(sys.stdin) and is_terminal(sys.stdout) else ["--help"]
    # Loading only the command that runs keeps the start quick.
    names = (arguments[0],) if arguments and arguments[0] in COMMANDS else COMMANDS
    status = build_application(names)(arguments, prog_name="nwtui", standalone_mode=False)
    return status if isinstance(status, int) else 0
