"""A sample's reads stacked under the reference, in the columns around one site."""

from typing import NamedTuple

from nwtui.tui.session.findings import Findings, Locus, Piece

# The cells of the screen that a column takes.
PITCH = 3
# A column: how far its letter of the reference is from the middle one, and which inserted letter after that it holds.
Key = tuple[int, int]
# So many letters of the reference show that the reads have ended.
_BEYOND = 4


class Row(NamedTuple):
    """For each key that a read reaches: its column in the piece, and the index of its base, or None for a gap."""

    piece: Piece
    cells: dict[Key, tuple[int, int | None]]


class Pileup:
    """`keys` are about `width` columns with `middle` in their middle, and `rows` are in the sample's order."""

    def __init__(self, findings: Findings, middle: Locus, width: int) -> None:
        self.record = middle.piece.record
        self.site = middle.piece.site(middle.column)
        order = {read.id: number for number, read in enumerate(findings.sample.records)}
        self.rows: list[Row] = []
        for piece in sorted(findings.pieces, key=lambda piece: order[piece.read.id]):
            column = middle.column if piece is middle.piece else self._column_near(piece, width)
            if column and (cells := self._cells(piece, column, width)):
                self.rows.append(Row(piece, cells))
        centre = self.key_of(middle) or (0, 0)
        keys = {key for row in self.rows for key in row.cells}
        reached = range(max(min(keys)[0] - _BEYOND, -width), min(max(keys)[0] + _BEYOND, width) + 1)
        keys.update((away, 0) for away in reached if self.position(away) is not None)
        ordered = sorted(keys)
        first = max(0, min(ordered.index(centre) - width // 2, len(ordered) - width))
        self.keys = ordered[first : first + width]
        self.rows = [row for row in self.rows if any(key in row.cells for key in self.keys)]

    def position(self, away: int) -> int | None:
        """That of the letter of the reference so far from the middle, if there is one."""
        a, position = self.record.sequence, self.site.position + away
        if self.record.circular and 2 * abs(away) < a.record_length:
            position %= a.record_length
        return None if a.index(position) is None else position

    def key_of(self, locus: Locus) -> Key | None:
        cells = next((row.cells for row in self.rows if row.piece is locus.piece), {})
        return next((key for key, (column, _) in cells.items() if column == locus.column), None)

    def _column_near(self, piece: Piece, width: int) -> int | None:
        places = (self.position(away) for away in (0, -width // 2, width // 2))
        columns = (piece.column_at(place) for place in places if place is not None)
        return next(filter(None, columns), None) if piece.record is self.record else None

    def _cells(self, piece: Piece, middle: int, width: int) -> dict[Key, tuple[int, int | None]]:
        path, length, cells = piece.path, self.record.sequence.record_length, {}
        away = piece.site(middle).position - self.site.position
        if self.record.circular:
            away = (away + length // 2) % length - length // 2
        middle_row = path.place(middle)[0]
        for column in range(max(1, middle - 2 * width), min(middle + 2 * width, path.length) + 1):
            row, index = path.place(column)
            inserted = column - path.run_starts[path.run_of(column)] if path.aligned[0][column - 1] == "-" else 0
            cells[away + row - middle_row, inserted] = column, None if path.aligned[1][column - 1] == "-" else index - 1
        return cells
