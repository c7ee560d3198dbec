"""Names from files stay text: each destination has characters that would act instead of showing."""

import re

_NOT_IN_SAM_REFERENCE = re.compile(r"^[*=]|[^0-9A-Za-z!#$%&*+./:;=?@^_|~-]")
_NOT_IN_SAM_QUERY = re.compile(r"^\*$|[^!-?A-~]")


def printable(text: str) -> str:
    """One line with no control characters: white space becomes a space, and the rest U+FFFD."""
    if text.isprintable():
        return text
    return "".join([c if c.isprintable() else " " if c.isspace() or c == "\x01" else "\ufffd" for c in text])


def one_word(name: str) -> str:
    """For formats in which white space ends a name."""
    return "_".join(printable(name).split()) or "_"


def shortened(text: str, width: int = 40) -> str:
    return text if len(text) <= width else text[: width - 3] + "..."


def quoted(text: str) -> str:
    """A piece of the user's input, fit for a message."""
    return f"'{printable(shortened(text.strip()))}'"


def spreadsheet_cell(text: str) -> str:
    """A leading apostrophe keeps a spreadsheet from running the cell as a formula or reading on to a closing quote."""
    text = printable(text)
    return "'" + text if text.startswith(("=", "+", "-", "@", '"')) else text


def sam_reference_name(name: str) -> str:
    return _NOT_IN_SAM_REFERENCE.sub("_", name) or "_"


def sam_query_name(name: str) -> str:
    return _NOT_IN_SAM_QUERY.sub("_", name[:254]) or "_"
