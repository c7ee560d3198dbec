"""The reader of FASTA, also as a spreadsheet saves it, and of its relative PIR."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from nwtui.formats.readers.entry import TOO_LONG, Entry, Input
from nwtui.formats.readers.splitting import split_at

_PIR_TYPES = ("P1;", "F1;", "D1;", "DL;", "DC;", "RL;", "RC;", "N1;", "N3;", "XX;")
# Indented by a word processor, or quoted by a spreadsheet.
_DISPLACED_HEADER = re.compile(r'\n[ \t]*+(?:">([^\n"]*+(?:""[^\n"]*+)*+)"|>)')
_SEQUENCE_IN_TITLE = r'[\t,; ]"?([ACGTUNacgtun]{8,}+|(?<=[\t,;"])[A-Z]{6,}+|[A-Z]{20,}+)"? *+(?:[\t,;]|$)'


def entries(source: Input) -> Iterator[Entry]:
    """An entry for each '>' header."""
    # The added line end makes a header on the first line like any other, and every line number one too high.
    pieces = split_at(_with_headers_in_place(chain("\n", source.blocks)), "\n>", source.held_characters)
    preamble = next(pieces)[0]
    if preamble and re.search(r"(?m)^[ \t,]*+[^\s;#,]", preamble):
        source.notify("skipped the text before the first '>' line")
    for piece, line, rest in pieces:
        title, line_end, body = piece.partition("\n")
        if rest and not line_end:
            yield Entry(title, "", line, f"has a header that {TOO_LONG}")
            continue
        if title.startswith(_PIR_TYPES) and body.rstrip().endswith("*"):
            description, _, body = body.partition("\n")
            title, line = f"{title[3:]} {description}", line + 1
        elif (not body or body.isspace()) and (cell := sequence_in_title(title)):
            source.notify("took the end of a '>' line as its sequence")
            title, body, line = title[: cell.start()].rstrip(",;"), cell[1], line - 1
        elif title.endswith((",", ";")) and title[-1] in body:
            # A spreadsheet fills every row up with empty cells.
            title = title.rstrip(",;")
        if rest or "ircular" in title:
            yield Entry(title, body, line, circular=says_circular(title), rest=rest)
        else:
            yield Entry(title, body, line)


def says_circular(title: str) -> bool:
    """Whether a header marks its record as circular, as Unicycler, Canu and NCBI do."""
    return bool(re.search(r"[\s\[](?:[Cc]ircular=(?i:true|yes)|suggestCircular=yes|topology=circular)\b", title))


def sequence_in_title(title: str) -> re.Match[str] | None:
    """The sequence at the end of a header line, where a spreadsheet has it in the cell beside the name."""
    return re.search(_SEQUENCE_IN_TITLE, title)


def _with_headers_in_place(blocks: Iterable[str]) -> Iterator[str]:
    carried = ""
    for block in blocks:
        text = carried + block
        # A short last line waits for its end, so that a header is seen whole.
        cut = text.rfind("\n", -4096)
        text, carried = (text[:cut], text[cut:]) if cut >= 0 else (text, "")
        # Only a '>' that does not start its line may be a displaced header.
        if ">" in text and text.count(">") > text.count("\n>"):
            text = _DISPLACED_HEADER.sub(r"\n>\1", text)
        yield text
    yield _DISPLACED_HEADER.sub(r"\n>\1", carried)
