"""SAM 1.6, with A as the reference and B as the read."""

from collections.abc import Callable, Iterable, Iterator

from nwtui.core.alignment import Alignment
from nwtui.core.errors import DataError, UsageError
from nwtui.core.nucleotides import NUCLEIC
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from nwtui.formats.names import printable, sam_query_name, sam_reference_name
from nwtui.formats.writers.report import Report, Style, method, phred_text
from nwtui.formats.writers.sam_paf.rules import UNKNOWN_QUALITY, Mapping, mappings, tags
from nwtui.version import __version__

UNMAPPED, REVERSE, SECONDARY, SUPPLEMENTARY = 0x4, 0x10, 0x100, 0x800
_UNKNOWN_QUALITY = str(UNKNOWN_QUALITY)
# BAM has codes for these letters only.
_AS_BASES = bytes(byte if byte in b"ACGTMRWSYKVHDBN" else ord("T" if byte == ord("U") else "N") for byte in range(256))


class Names:
    """Names as SAM allows them. The first reference and the first read that has to be renamed get a notice."""

    def __init__(self, notice: Callable[[str], None]) -> None:
        self._notice = notice
        self._noticed: set[str] = set()

    def of_reference(self, name: str) -> str:
        return self._told("reference", name, sam_reference_name(name), "; samtools needs the same name in its FASTA")

    def of_read(self, name: str) -> str:
        return self._told("read", name, sam_query_name(name))

    def _told(self, kind: str, name: str, allowed: str, consequence: str = "") -> str:
        if allowed != name and kind not in self._noticed:
            self._noticed.add(kind)
            self._notice(
                f"SAM does not allow the {kind} name {printable(name)}, so it is written as {allowed}, "
                f"and others like it are changed too{consequence}"
            )
        return allowed


def pieces(report: Report, style: Style) -> Iterator[str]:
    """The header and the report's alignments, of which all but the first are secondary."""
    problem, names = report.problem, Names(report.monitor.notice)
    yield header([problem.a], method(problem.settings), names, bool(problem.options.circular))
    for index, alignment in enumerate(report.alignments()):
        yield record(alignment, names, secondary=index > 0)


def check_alphabet(problem: Problem) -> None:
    """Raise `UsageError` unless the pair is DNA or RNA."""
    if problem.alphabet not in NUCLEIC:
        raise UsageError(
            f"SAM holds only DNA and RNA, and {problem.a.id} with {problem.b.id} is {problem.alphabet}; "
            "--format paf takes any letters",
            "format",
        )


def header(references: Iterable[Sequence], description: str, names: Names, circular: bool) -> str:
    """The header, with an @SQ line for each distinct reference that has letters."""
    lines = ["@HD\tVN:1.6\tSO:unsorted"]
    topology = "\tTP:circular" if circular else ""
    seen: dict[str, int] = {}
    for reference in references:
        name, content, length = names.of_reference(reference.id), hash(reference.letters), reference.record_length
        if name not in seen and length:
            seen[name] = content
            lines.append(f"@SQ\tSN:{name}\tLN:{length}{topology}")
        elif length and seen[name] != content:
            raise DataError(f"two different records of A are named {name}, which SAM cannot tell apart; rename one")
    # Not a @CO line, on which Biopython's reader fails.
    return "\n".join([*lines, f"@PG\tID:nwtui\tPN:nwtui\tVN:{__version__}\tDS:{description}", ""])


def record(alignment: Alignment, names: Names, secondary: bool = False) -> str:
    """The line of one alignment, and a supplementary one for the part beyond the origin of a circle."""
    a, b = alignment.problem.a, alignment.problem.b
    check_alphabet(alignment.problem)
    name, parts = names.of_read(b.id), mappings(alignment)
    if not parts:
        return "" if secondary else line(name, UNMAPPED, "*", 0, "*", *_letters(b.as_read()), "")
    reference, lines = sam_reference_name(a.id), []
    segments = [(a.position(part.start[0]), _cigar(part, b), part.edits) for part in parts]
    for index, (position, cigar, edits) in enumerate(segments):
        flags = (REVERSE if b.minus else 0) | (SECONDARY if secondary else 0) | (SUPPLEMENTARY if index else 0)
        more = tags(edits, alignment.score)
        if len(segments) > 1:
            other_position, other_cigar, other_edits = segments[1 - index]
            strand = "-" if b.minus else "+"
            more += f"\tSA:Z:{reference},{other_position},{strand},{other_cigar},{UNKNOWN_QUALITY},{other_edits};"
        lines.append(line(name, flags, reference, position, cigar, *_letters(b), more))
    return "".join(lines)


def line(name: str, flags: int, reference: str, position: int, cigar: str, bases: str, phred: str, tags: str) -> str:
    """One SAM line, from its fields. Position 0 is an unmapped read."""
    quality, last = (_UNKNOWN_QUALITY, "\t") if position else ("0", "")
    return (
        f"{name}\t{flags}\t{reference}\t{position}\t{quality}\t{cigar}\t*\t0\t0\t"
        f"{bases or '*'}\t{phred or '*'}{last}{tags}\n"
    )


def clipped(cigar: str, before: int, after: int, operation: str = "S") -> str:
    """The CIGAR with clips of these lengths at its ends."""
    if before:
        cigar = f"{before}{operation}{cigar}"
    return f"{cigar}{after}{operation}" if after else cigar


def _cigar(part: Mapping, read: Sequence) -> str:
    # Letters outside B's range were never read into the alignment, so they are hard clips.
    before, after = (read.trailing, read.offset) if read.minus else (read.offset, read.trailing)
    return clipped(clipped(part.cigar, part.start[1], len(read) - part.end[1]), max(before, 0), max(after, 0), "H")


def _letters(read: Sequence) -> tuple[str, str]:
    """SEQ and QUAL."""
    return read.letters.encode("ascii", "replace").translate(_AS_BASES).decode(), phred_text(read.qualities)
