"""Turning what the user types into a place: a cell, a position, or the hits of a motif."""

import re
from typing import NamedTuple

from nwtui.core.errors import UsageError
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence, fold_case
from nwtui.tui.model.path import Path, Place

MAX_HITS = 10_000
_BASES = {"T": "TU", "U": "TU", "R": "AG", "Y": "CTU", "K": "GTU", "M": "AC", "S": "CG", "W": "ATU"}
_BASES |= {"B": "CGTU", "D": "AGTU", "H": "ACTU", "V": "ACG", "N": "ACGTURYKMSWBDHV"}
_NUMBER = r"([0-9]{1,12})"


class Hit(NamedTuple):
    """`length` letters of A (axis 0) or B (axis 1), the first of which labels row or column `line`."""

    axis: int
    line: int
    length: int

    def covers(self, axis: int, line: int) -> bool:
        return axis == self.axis and 0 <= line - self.line < self.length


def locate(text: str, path: Path) -> Place:
    """The cell for `12 30` (row and column), `120` or `a 120`, `b 95` (positions), or `c 40` (a column)."""
    problem = path.problem
    text = text.strip().lower().strip("()")
    # Commas group thousands only where they cannot be a cell's row and column.
    if re.fullmatch(r"[abc].*|[0-9,]+,? +[0-9,]+", text):
        text = re.sub(r"(?<=[0-9]),(?=[0-9]{3}\b)", "", text)
    if found := re.fullmatch(rf"{_NUMBER}[\s,;]+{_NUMBER}", text):
        row, column = int(found[1]), int(found[2])
        if row > problem.n or column > problem.m:
            raise UsageError(f"the table has rows 0 to {problem.n:,} and columns 0 to {problem.m:,}")
        return row, column
    found = re.fullmatch(rf"([abc]?)[\s:]*{_NUMBER}", text)
    if not found:
        raise UsageError("type a position such as 120 or b 95, or a row and a column such as 12 30")
    number = int(found[2])
    if found[1] == "c":
        if not 0 < number <= path.length:
            raise UsageError(f"the alignment has {path.length:,} columns")
        return path.place(number)
    axis = int(found[1] == "b")
    return place_of_line(path, axis, _line_of((problem.a, problem.b)[axis], "AB"[axis], number))


def _line_of(sequence: Sequence, side: str, position: int) -> int:
    index = sequence.index(position - 1)
    if index is None:
        start, end = (0, len(sequence)) if sequence.is_whole else sequence.span(0, len(sequence))
        raise UsageError(f"{side} has positions {start + 1:,} to {end:,}")
    return index + 1


def place_of_line(path: Path, axis: int, line: int) -> Place:
    """Where the path meets a row or a column; beside its nearer end if a local alignment leaves that out."""
    row, column = path.place(min(path.reaching(axis, line), path.length))
    return (row, line) if axis else (line, column)


def find_motif(text: str, problem: Problem) -> list[Hit]:
    """Hits in A and then in B, overlapping ones too. IUPAC codes, and X in proteins, are wildcards."""
    motif = fold_case("".join(text.split()))
    if not motif:
        raise UsageError("type some letters to look for")
    pattern = re.compile("(?=" + "".join(_letter_pattern(letter, problem.alphabet) for letter in motif) + ")")
    hits = [
        Hit(axis, found.start() + 1, len(motif))
        for axis, sequence in enumerate((problem.a, problem.b))
        for found, _ in zip(pattern.finditer(sequence.letters), range(MAX_HITS), strict=False)
    ]
    if not hits:
        raise UsageError(f"{motif[:40]} is in neither sequence")
    return hits


def _letter_pattern(letter: str, alphabet: str) -> str:
    if alphabet in ("dna", "rna") and letter in _BASES:
        return f"[{letter}{_BASES[letter]}]"
    return "." if alphabet == "protein" and letter == "X" else re.escape(letter)
