"""The errors that a user can cause. Each message names the cause and the place."""


class NwtuiError(ValueError):
    """Input or options that nwtui cannot accept."""

    exit_status = 1


class DataError(NwtuiError):
    """A sequence, a matrix or a file is at fault."""


class UsageError(NwtuiError):
    """An option is at fault. `option` is its keyword, so that a form can mark the field."""

    exit_status = 2

    def __init__(self, message: str, option: str | None = None) -> None:
        super().__init__(message)
        self.option = option


class Cancelled(Exception):
    """The work was stopped through its monitor."""


def flag(option: str) -> str:
    """The command-line spelling of a keyword."""
    return "--" + option.replace("_", "-")
