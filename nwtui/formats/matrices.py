"""Substitution matrices, by name or from a file."""

from pathlib import Path

from nwtui.core.errors import DataError
from nwtui.core.matrix import Matrix, builtin_matrix
from nwtui.core.numbers import parse_decimal


def load_matrix(name_or_path: str) -> tuple[Matrix, list[str]]:
    """The matrix, and notices about how it was read."""
    path = Path(name_or_path)
    if not path.exists():
        matrix = builtin_matrix(name_or_path)
        if matrix is None:
            raise DataError(f"{name_or_path} is neither a file nor a built-in matrix")
        return matrix, []
    header, *rows = [line.upper().split() for line in path.read_text().splitlines() if line.strip()]
    scores = tuple(tuple(map(parse_decimal, row[1:])) for row in rows)
    return Matrix(path.name, "".join(row[0] for row in rows), "".join(header), scores), []
