"""Every format that can be told by how a file starts: the module that reads it, or why it is refused."""

import re
from typing import NamedTuple


class Format(NamedTuple):
    """`signature` is a regular expression for the start of the file. `what` completes "the file is ...".

    `reader` names a module of this package with a function `entries(Input)`. It is imported only when needed.
    """

    signature: str
    what: str
    reader: str | None = None


_SAVE_AS_TEXT = "save it as plain text"

# These are matched against the bytes, as Latin-1.
BINARY_FORMATS = (
    Format(r"ABIF\x00", "a Sanger trace", "sanger_trace"),
    Format(r"\x09\x00\x00\x00\x0eSnapGene", "a SnapGene file", "snapgene"),
    Format(r"PK\x03\x04", f"a ZIP archive, or a Word or Excel file; unpack it, or {_SAVE_AS_TEXT}"),
    Format(r"\xd0\xcf\x11\xe0", f"a Word or Excel file; {_SAVE_AS_TEXT}"),
    Format(r"\{\\rtf", f"rich text (RTF); {_SAVE_AS_TEXT}"),
    Format(r"%PDF-", "a PDF document; copy the text out of it"),
    Format(r"\x89PNG|\xff\xd8\xff", "a picture"),
    Format(r"BAM\x01", "a BAM file; `samtools fasta` extracts its reads"),
    Format(r"CRAM\x03", "a CRAM file; `samtools fasta` extracts its reads"),
    Format(r"(?s).{257}ustar *\x00", "a tar archive; unpack it"),
)


def binary_format(head: bytes) -> Format | None:
    # FASTA is spared the compiling of every signature.
    if head.startswith(b">"):
        return None
    return next((format for format in BINARY_FORMATS if re.match(format.signature, head.decode("latin-1"))), None)
