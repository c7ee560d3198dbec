"""Tells a format by its content, and hands the input to that format's reader."""

import re
from collections.abc import Iterator
from importlib import import_module
from itertools import chain

from nwtui.core.errors import DataError
from nwtui.formats.readers.entry import Entry, Input
from nwtui.formats.readers.signatures import JSON, binary_format, text_format

HEAD_CHARACTERS = 1 << 16


def with_head(blocks: Iterator[str]) -> tuple[str, Iterator[str]]:
    """The start of the text, enough to tell its format and without leading white space, and the whole text again."""
    head = ""
    for block in blocks:
        head += block
        if len(head) >= HEAD_CHARACTERS or head.startswith(">"):
            break
    return head[: 4 * HEAD_CHARACTERS].lstrip(), chain([head], blocks)


def is_json(head: str) -> bool:
    """Whether the text that starts so is a JSON object, such as a saved result."""
    return head.startswith("{") and bool(re.match(JSON.signature, head))


def entries(source: Input) -> Iterator[Entry]:
    """The input's entries, from the reader of its format. A format that has no reader is refused by name."""
    head, blocks = with_head(source.blocks)
    format = (source.data and binary_format(source.data)) or text_format(head)
    if format.reader is None:
        raise DataError(f"{source.label} is {format.what}")
    module, _, function = format.reader.rpartition(".")
    read = getattr(import_module(f"nwtui.formats.readers.{module}"), function)
    found: Iterator[Entry] = read(source._replace(blocks=blocks))
    return found
