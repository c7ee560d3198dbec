"""FASTA, its relative PIR, and a sequence with no header at all."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from nwtui.formats.readers.entry import MAX_CHARACTERS, TOO_LONG, Entry, Input, split_at

_PIR_TYPES = ("P1;", "F1;", "DL;", "DC;", "RL;", "RC;", "N1;", "N3;", "XX;")
# Indented by a word processor, or quoted by a spreadsheet.
_DISPLACED_HEADER = re.compile(r'\n[ \t]*+(?:">([^\n]*)"[ \t]*+(?=\n)|>)')


def entries(source: Input) -> Iterator[Entry]:
    # The added line end makes a header on the first line like any other, and every line number one too high.
    pieces = split_at(_with_headers_in_place(chain("\n", source.blocks)), "\n>", MAX_CHARACTERS)
    preamble = next(pieces)[0]
    if any(line.strip() and not line.lstrip().startswith((";", "#")) for line in preamble.split("\n")):
        source.notify("skipped the text before the first '>' line")
    for piece, line, whole in pieces:
        title, _, body = piece.partition("\n")
        if title.startswith(_PIR_TYPES) and body.rstrip().endswith("*"):
            description, _, body = body.partition("\n")
            title, line = f"{title[3:]} {description}", line + 1
        yield Entry(title, body, line) if whole else Entry(title, "", line, TOO_LONG)


def bare_entries(blocks: Iterable[str]) -> Iterator[Entry]:
    body, _, whole = next(split_at(blocks, "\n\0", MAX_CHARACTERS))
    if not whole:
        yield Entry(None, "", 1, TOO_LONG)
    elif body and not body.isspace():
        yield Entry(None, body, 1)


def _with_headers_in_place(blocks: Iterable[str]) -> Iterator[str]:
    carried = ""
    for block in blocks:
        text = carried + block
        # A short last line waits for its end, so that a header is seen whole.
        cut = text.rfind("\n", -4096)
        text, carried = (text[:cut], text[cut:]) if cut >= 0 else (text, "")
        if " >" in text or "\t>" in text or '">' in text:
            text = _DISPLACED_HEADER.sub(r"\n>\1", text + "\n")[:-1]
        yield text
    yield _DISPLACED_HEADER.sub(r"\n>\1", carried)
