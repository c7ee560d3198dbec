"""Tells a format by its content, and hands the text to that format's splitter."""

import re
from collections.abc import Iterator
from importlib import import_module
from itertools import chain

from nwtui.core.errors import DataError
from nwtui.formats.readers import fasta
from nwtui.formats.readers.entry import Entry, Input
from nwtui.formats.readers.signatures import binary_format

HEAD_CHARACTERS = 1 << 16

_HEADER = r'(?m)^[ \t]*+"?>'
_MARKUP = r"(?i)<(?:!doctype|html|head|body|pre|div|script|\?xml)\b"
_CONTROL = "[\x00-\x08\x0e-\x1f\x7f]"
_OTHER_FORMATS = {
    r"@(?:HD\tVN|SQ\tSN|PG\tID|RG\tID):|@CO\t": "a SAM file; `samtools fasta` extracts its reads",
    r"##fileformat=VCF": "a VCF file, which lists variants",
    r"version https://git-lfs": "a Git LFS pointer; `git lfs pull` fetches the real file",
    r"(?i)#NEXUS": "a NEXUS file; export it as FASTA",
    # A ruler above a pasted sequence counts in tens, or from 1.
    r"(?!(?:1|10)\s+\d+0\b)\d+[ \t]+\d+[ \t]*\n\s*[^\s>]+[ \t]+[A-Za-z?-]": "a PHYLIP file; export it as FASTA",
}


def with_head(blocks: Iterator[str]) -> tuple[str, Iterator[str]]:
    """Enough of the start to tell the format, without leading white space, and the whole text again."""
    head = ""
    for block in blocks:
        head += block
        if len(head) >= HEAD_CHARACTERS or head.startswith(">"):
            break
    return head[: 4 * HEAD_CHARACTERS].lstrip(), chain([head], blocks)


def is_json(head: str) -> bool:
    return head.startswith("{") and head[1:].lstrip().startswith('"')


def _read_by(reader: str, source: Input) -> Iterator[Entry]:
    found: Iterator[Entry] = import_module(f"nwtui.formats.readers.{reader}").entries(source)
    return found


def entries(source: Input) -> Iterator[Entry]:
    if source.data and (binary := binary_format(source.data[:512])) and binary.reader:
        return _read_by(binary.reader, source)
    head, blocks = with_head(source.blocks)
    source, label = source._replace(blocks=blocks), source.label
    if head.startswith(">"):
        return fasta.entries(source)
    if head.startswith("##gff-version"):
        return _read_by("gff3", source)

    from nwtui.formats.readers.fastq import fastq_entries
    from nwtui.formats.readers.flatfile import RECORD_START, flatfile_entries
    from nwtui.formats.readers.interleaved import interleaved_entries, interleaved_format

    header, record = re.search(_HEADER, head), RECORD_START.search(head)
    start = min((found.start() for found in (header, record) if found), default=len(head))
    _refuse_other_content(head, head[:start], label)
    if head.startswith("@"):
        return fastq_entries(blocks, label)
    if format := interleaved_format(head):
        return interleaved_entries(blocks, format, label)
    if record and record.start() == start:
        return flatfile_entries(blocks, label)
    return fasta.entries(source) if header else fasta.bare_entries(blocks)


def _refuse_other_content(head: str, preamble: str, label: str) -> None:
    for signature, kind in _OTHER_FORMATS.items():
        if re.match(signature, head):
            raise DataError(f"{label} is {kind}")
    if is_json(head):
        raise DataError(f"{label} is JSON, not a sequence; view, align and sweep take a saved result as A alone")
    if not head.startswith("@") and re.search(_MARKUP, preamble):
        raise DataError(f"{label} is a web page or XML, not a sequence; download the plain FASTA instead")
    if len(re.findall(_CONTROL, preamble[:4096])) > 2:
        raise DataError(f"{label} is a binary file, not text")
