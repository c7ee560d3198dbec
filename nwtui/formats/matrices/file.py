"""A substitution matrix from text: a grid or a triangle of scores, with letters above, beside, both or neither."""

from fractions import Fraction

from nwtui.core.alphabet import THREE_LETTER_CODES
from nwtui.core.errors import DataError
from nwtui.core.matrix import Matrix
from nwtui.core.numbers import parse_decimal
from nwtui.core.sequence import fold_case
from nwtui.core.substitution import MAX_LETTERS
from nwtui.formats.matrices.cells import Line, as_number, split_cells
from nwtui.formats.names import quoted

BARE_GRID_LETTERS = "ACGT"
MAX_LINES = 2000


def parse_matrix(text: str, label: str, name: str) -> tuple[Matrix, list[str]]:
    """The matrix in a file's text, and notices about how it was read.

    `label` stands for the file in messages, and `name` is what results call the matrix.
    """
    return _Grid(text, label).matrix(name)


class _Grid:
    """The rows of scores and the header of letters, found among titles and remarks."""

    def __init__(self, text: str, label: str) -> None:
        self.label = label
        self.notices: list[str] = []
        if text.lstrip().startswith((">", "<")):
            kind = "a sequence file" if text.lstrip()[0] == ">" else "a web page"
            raise DataError(f"{label} is {kind}, not a substitution matrix")
        if text.strip().count("\n") > MAX_LINES:
            raise DataError(f"{label} has over {MAX_LINES:,} lines, too many for a substitution matrix")
        lines = split_cells(text)
        for line in lines:
            if len(line.cells) > MAX_LETTERS + 2:
                raise self._error(line, f"{len(line.cells):,} cells; a matrix has at most {MAX_LETTERS} letters")
        if len(lines) > 2 and len(lines[0].cells) == 1 and (len(lines[1].cells) > 2 or not _is_row(lines[1])):
            del lines[0]  # A title, or the size; not the tip of a triangle.
        self._drop_remarks(lines)
        scored = [index for index, line in enumerate(lines) if _is_row(line)]
        if not scored:
            raise DataError(
                f"{label} is not a substitution matrix: it has no rows of scores" if lines else f"{label} is empty"
            )
        above, self.rows, below = lines[: scored[0]], lines[scored[0] : scored[-1] + 1], lines[scored[-1] + 1 :]
        self.header = self._take_header(above, below)
        for line in below:
            if _letter(line.cells[0]) and len(line.cells) >= len(self.rows[-1].cells):
                self.rows.append(line)
            else:
                self.notices.append(f"skipped line {line.number}, {quoted(' '.join(line.cells))}")

    def matrix(self, name: str) -> tuple[Matrix, list[str]]:
        beside = self._take_row_letters()
        scores = [[self._score(line, cell) for cell in line.cells] for line in self.rows]
        columns = self._column_letters(beside, max(map(len, scores)))
        rows = beside or columns
        scores = self._filled(scores, rows, columns)
        if "-" in rows + columns:
            self.notices.append("ignored the scores for '-'; --gap, or --gap-open and --gap-extend, set those")
        kept = tuple(
            tuple(score for score, column in zip(line, columns, strict=True) if column != "-")
            for line, row in zip(scores, rows, strict=True)
            if row != "-"
        )
        if not kept or not kept[0]:
            raise DataError(f"{self.label} is not a substitution matrix: it names no letters")
        if (size := max(len(kept), len(kept[0]))) > MAX_LETTERS:
            raise DataError(f"{self.label} has {size} letters; a matrix has at most {MAX_LETTERS}")
        matrix = Matrix(name, rows.replace("-", ""), columns.replace("-", ""), kept)
        return matrix, [f"{self.label}: {notice}" for notice in self.notices[:5]]

    def _error(self, line: Line, reason: str) -> DataError:
        return DataError(f"{self.label}, line {line.number}: {reason}")

    def _drop_remarks(self, lines: list[Line]) -> None:
        """A last column of words, under a heading that is a word."""
        for index, header in enumerate(lines[:10]):
            *letters, heading = header.cells
            if len(letters) > 1 and all(map(_letter, letters)) and heading.isalpha() and not _letter(heading):
                rows = [line for line in lines[index + 1 :] if line.cells[0] in letters]
                width = len(letters) + 1
                if rows and all(as_number(cell) is None for line in rows for cell in line.cells[width : width + 1]):
                    self.notices.append(f"skipped the column {quoted(header.cells.pop())}")
                    for line in rows:
                        del line.cells[width:]
                return

    def _take_header(self, above: list[Line], below: list[Line]) -> Line | None:
        """Any lines above the header are a title."""
        first, rest = self.rows[0], self.rows[1:]
        if rest and first.cells == [line.cells[0] for line in rest] and len(rest[-1].cells) > len(first.cells):
            return self.rows.pop(0)  # The letters are digits.
        for index, line in reversed(list(enumerate(above))):
            if _is_header(line, len(self.rows[-1].cells)):
                self.rows[:0] = above[index + 1 :]
                return line
        if below and _is_header(below[0], len(self.rows[-1].cells)):
            return below.pop(0)
        if above and len(above[-1].cells) > 2 and sum(bool(_letter(cell)) for cell in above[-1].cells) > 1:
            word = next(cell for cell in reversed(above[-1].cells) if not _letter(cell) or cell.isdigit())
            fault = "a digit among letters" if _letter(word) else "not a single letter"
            raise self._error(above[-1], f"the heading {quoted(word)} is {fault}")
        return None

    def _take_row_letters(self) -> str:
        if all(as_number(line.cells[0]) is not None and line.cells[-1].isalpha() for line in self.rows):
            for line in self.rows:
                line.cells.insert(0, line.cells.pop())  # The letters stand on the right.
        firsts = [line.cells[0] for line in self.rows]
        numeric = [as_number(cell) is not None for cell in firsts]
        digits = self.header and self.header.cells == firsts
        if 2 * sum(numeric) > len(numeric) and not digits:
            return ""
        letters = ""
        for line in self.rows:
            letter = _letter(line.cells[0])
            if not letter or (letter.isdigit() and not (self.header and letter in self.header.cells)):
                raise self._error(line, f"a row starts with its letter, not with {quoted(line.cells[0])}")
            if letter in letters:
                raise self._error(line, f"a second row for {letter} (case is ignored)")
            letters += letter
            del line.cells[0]
        return letters

    def _column_letters(self, beside: str, width: int) -> str:
        if self.header is None:
            if not beside and width != len(BARE_GRID_LETTERS):
                reason = "the matrix names no letters; add a first line that does (only 4 by 4 is taken as A, C, G, T)"
                raise self._error(self.rows[0], reason)
            if not beside:
                self.notices.append("it names no letters, so its rows and columns are taken as A, C, G, T")
            return beside or BARE_GRID_LETTERS
        letters = [_letter(cell) for cell in self.header.cells]
        # The corner may hold a caption, even one of a single character.
        while not letters[0]:
            del letters[0]
        if len(letters) == width + 1 and beside and sorted(letters[1:]) == sorted(beside):
            del letters[0]
        for index, letter in enumerate(letters):
            if letter in letters[:index]:
                raise self._error(self.header, f"a second column for {letter} (case is ignored)")
        return "".join(letters)

    def _score(self, line: Line, cell: str) -> Fraction:
        score = as_number(cell)
        if score is not None:
            return score
        try:
            return parse_decimal(cell)
        except ValueError as error:
            raise self._error(line, str(error)) from None

    def _filled(self, scores: list[list[Fraction]], rows: str, columns: str) -> list[list[Fraction]]:
        size, lengths = len(columns), [len(row) for row in scores]
        if rows == columns and size > 1:
            if lengths == list(range(1, size + 1)):
                return [[scores[max(r, c)][min(r, c)] for c in range(size)] for r in range(size)]
            if size > 2 and lengths == list(range(size, 0, -1)):
                return [[scores[min(r, c)][abs(r - c)] for c in range(size)] for r in range(size)]
        triangle = rows == columns and size > 2 and lengths[:2] == [1, 2]
        for index, (line, length) in enumerate(zip(self.rows, lengths, strict=True)):
            needed = index + 1 if triangle else size
            if length != needed:
                row = f"row {rows[index]}" if index < len(rows) else "this row"
                shape = "in a lower triangle" if triangle else f"for the columns {' '.join(columns)}"
                scores_had = "1 score" if length == 1 else f"{length} scores"
                raise self._error(line, f"{row} has {scores_had}, but needs {needed} {shape}")
        if len(scores) != len(rows) or triangle:
            raise self._error(self.rows[-1], f"there are {len(scores)} rows for the {size} letters {' '.join(columns)}")
        return scores


def _letter(cell: str) -> str:
    """The letter that a heading names, or nothing."""
    word = fold_case(cell if len(cell) == 1 else cell.removeprefix("'").removesuffix(":"))
    return word if len(word) == 1 and word.isprintable() else THREE_LETTER_CODES.get(word, "")


def _is_row(line: Line) -> bool:
    """Mostly scores, so that a slip in one cell is reported and not taken for a title."""
    first, *rest = line.cells
    numbers = sum(any(map(str.isdigit, cell)) for cell in rest)
    if as_number(first) is not None:
        return 2 * numbers >= len(rest)
    return (numbers > 0 and 2 * numbers >= len(rest)) if _letter(first) else numbers == len(rest) > 2


def _is_header(line: Line, row_cells: int) -> bool:
    """Letters, after any caption in the corner."""
    letters = [bool(_letter(cell)) and not cell.isdigit() for cell in line.cells]
    count = sum(letters)
    return count >= min(2, max(row_cells - 1, 1)) and all(letters[-count:])
