"""An alignment's path as a list of edits, with each gap as far left as it can go."""

import re
from typing import NamedTuple

from nwtui.analysis.diff.letters import common_prefix

# The kinds of an edit whose letters another piece accounts for, and of one that a repeat leaves in doubt.
ELSEWHERE, REPEAT = "elsewhere", "repeat"
# Some matches, and the run that follows them.
_STEP = re.compile(r"(?:(\d++)=)?(?:(\d++)([XDI]))?")


class Edit(NamedTuple):
    """`a[row:row_end]` became `b[column:column_end]`. A gap could lie up to `shift_range` letters further right."""

    kind: str
    row: int
    row_end: int
    column: int
    column_end: int
    shift_range: int = 0

    @property
    def is_gap(self) -> bool:
        return self.kind in ("deletion", "insertion")

    @property
    def size(self) -> int:
        return max(self.row_end - self.row, self.column_end - self.column)

    def moved(self, rows: int, columns: int) -> "Edit":
        kind, row, row_end, column, column_end, shift_range = self
        return Edit(kind, row + rows, row_end + rows, column + columns, column_end + columns, shift_range)


def edits_of(cigar: str, start: tuple[int, int], a: str, b: str, wildcard: str) -> tuple[list[Edit], tuple[int, int]]:
    """The edits on a path that leaves cell `start`, and the cell in which it ends. A wildcard makes no substitution."""
    edits: list[Edit] = []
    row, column = start
    for matches, digits, operation in _STEP.findall(cigar):
        if matches:
            row, column = row + (length := int(matches)), column + length
        if digits == "1" and operation == "X":
            if a[row] != b[column] != wildcard != a[row]:
                # As `Edit(...)`, without the call in Python that a genome would make 100,000 times.
                edits.append(tuple.__new__(Edit, ("substitution", row, row + 1, column, column + 1, 0)))
            row, column = row + 1, column + 1
        elif operation == "X":
            length, shift = int(digits), column - row
            if not wildcard or b.count(wildcard, column, column + length) < length:
                for i in range(row, row + length):
                    if a[i] != b[i + shift] != wildcard != a[i]:
                        edits.append(tuple.__new__(Edit, ("substitution", i, i + 1, i + shift, i + shift + 1, 0)))
            row, column = row + length, column + length
        elif operation == "D":
            edits.append(Edit("deletion", row, row := row + int(digits), column, column))
        elif operation == "I":
            edits.append(Edit("insertion", row, row, column, column := column + int(digits)))
    return edits, (row, column)


def joined(first: Edit, last: Edit, a: str, b: str) -> Edit:
    """One edit from the first to the last, without the letters that its two sides begin or end with alike."""
    old, new = a[first.row : last.row_end], b[first.column : last.column_end]
    same = common_prefix(old[::-1], new[::-1])
    old, new = old[: len(old) - same], new[: len(new) - same]
    same = common_prefix(old, new)
    old, new, row, column = old[same:], new[same:], first.row + same, first.column + same
    if not (old and new):
        kind = "deletion" if old else "insertion"
    else:
        kind = "substitution" if len(old) == len(new) == 1 else "replacement"
    return Edit(kind, row, row + len(old), column, column + len(new))


def left_normalised(edits: list[Edit], a: str, b: str, rows: range, origin: int | None) -> list[Edit]:
    """`rows` are those that are aligned. A gap that can start at the row of a circle's `origin` starts there."""
    placed: list[Edit] = []
    done = 0
    for number in [number for number, edit in enumerate(edits) if edit.kind != "substitution"]:
        placed += edits[done:number]
        edit, done = edits[number], number + 1
        # The substitutions that the gap has passed.
        passed = []
        while edit.is_gap and edit.size:
            touches = bool(placed) and placed[-1].row_end == edit.row
            if touches and _are_one(placed[-1], edit, a, b):
                edit = joined(placed.pop(), edit, a, b)
            elif edit.row > rows.start and _can_shift_left(edit, a, b):
                if touches:
                    # The substitution changes sides, and still puts the same letter for the same letter.
                    passed.append(placed.pop().moved(edit.row_end - edit.row, edit.column_end - edit.column))
                edit = edit.moved(-1, -1)
            else:
                break
        if edit.size:
            placed.append(edit)
        placed += reversed(passed)
    placed += edits[done:]
    for index in [index for index, edit in enumerate(placed) if edit.kind != "substitution"]:
        if (edit := placed[index]).is_gap:
            room = (placed[index + 1].row if index + 1 < len(placed) else rows.stop) - edit.row_end
            letters, start = (a, edit.row) if edit.kind == "deletion" else (b, edit.column)
            shift_range = min(common_prefix(letters, letters, start, start + edit.size), room)
            shift = origin - edit.row if origin is not None and edit.row < origin <= edit.row + shift_range else 0
            placed[index] = Edit(*edit.moved(shift, shift)[:5], shift_range - shift)
    return placed


def _are_one(before: Edit, gap: Edit, a: str, b: str) -> bool:
    """A gap is one with the edit that it touches, but for a substitution whose old letter it does not end with."""
    return before.kind != "substitution" or (gap.kind == "insertion" and a[before.row] == b[gap.column_end - 1])


def _can_shift_left(gap: Edit, a: str, b: str) -> bool:
    """Whether the letter before a gap equals its last."""
    if gap.kind == "deletion":
        return a[gap.row - 1] == a[gap.row_end - 1]
    return b[gap.column - 1] == b[gap.column_end - 1]
