"""SAM 1.6, with A as the reference and B as the read."""

from collections.abc import Iterable, Iterator

from nwtui.core.alignment import Alignment
from nwtui.core.errors import DataError, UsageError
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from nwtui.formats.names import sam_query_name, sam_reference_name
from nwtui.formats.writers.report import Report, Style, method
from nwtui.formats.writers.sam_paf_rules import UNKNOWN_QUALITY, clipped, tags
from nwtui.version import __version__

UNMAPPED, REVERSE, SECONDARY = 0x4, 0x10, 0x100
# BAM has codes for these letters only.
_AS_BASES = bytes(byte if byte in b"ACGTMRWSYKVHDBN" else ord("T" if byte == ord("U") else "N") for byte in range(256))


def pieces(report: Report, style: Style) -> Iterator[str]:
    problem = report.problem
    yield header([problem.a], method(problem.settings))
    for index, alignment in enumerate(report.alignments()):
        yield record(alignment, secondary=index > 0)


def check_alphabet(problem: Problem) -> None:
    if problem.alphabet not in ("dna", "rna"):
        raise UsageError(
            f"SAM holds only DNA and RNA, and {problem.a.id} with {problem.b.id} is {problem.alphabet}; "
            "--format paf takes any letters",
            "format",
        )


def header(references: Iterable[Sequence], description: str) -> str:
    lines = ["@HD\tVN:1.6\tSO:unsorted"]
    seen: dict[str, int] = {}
    for reference in references:
        name, content = sam_reference_name(reference.id), hash(reference.letters)
        if name not in seen and reference.record_length:
            seen[name] = content
            lines.append(f"@SQ\tSN:{name}\tLN:{reference.record_length}")
        elif reference.record_length and seen[name] != content:
            raise DataError(f"two different records of A are named {name}, which SAM cannot tell apart; rename one")
    # Not a @CO line, on which Biopython's reader fails.
    return "\n".join([*lines, f"@PG\tID:nwtui\tPN:nwtui\tVN:{__version__}\tDS:{description}", ""])


def record(alignment: Alignment, secondary: bool = False) -> str:
    a, b = alignment.problem.a, alignment.problem.b
    check_alphabet(alignment.problem)
    name, mapping = sam_query_name(b.id), clipped(alignment)
    if mapping is None:
        read = b.reverse_complement() if b.minus else b
        return "" if secondary else f"{name}\t{UNMAPPED}\t*\t0\t0\t*\t*\t0\t0\t{_bases(read)}\t*\n"
    # Letters outside B's range were never read into the alignment, so they are hard clips.
    before, after = (b.trailing, b.offset) if b.minus else (b.offset, b.trailing)
    cigar = _clip(before, "H") + _clip(mapping.start[1], "S") + mapping.cigar
    cigar += _clip(len(b) - mapping.end[1], "S") + _clip(after, "H")
    flags = REVERSE * b.minus + SECONDARY * secondary
    place = f"{sam_reference_name(a.id)}\t{a.position(mapping.start[0])}\t{UNKNOWN_QUALITY}"
    return f"{name}\t{flags}\t{place}\t{cigar}\t*\t0\t0\t{_bases(b)}\t*\t{tags(alignment, mapping)}\n"


def _clip(length: int, operation: str) -> str:
    return f"{length}{operation}" if length else ""


def _bases(sequence: Sequence) -> str:
    return sequence.letters.encode("ascii", "replace").translate(_AS_BASES).decode() or "*"
