"""Substitution matrices, by name or from a file."""

import os

from nwtui.core.errors import DataError
from nwtui.core.matrix import Matrix, builtin_matrix, builtin_names
from nwtui.formats.names import printable, quoted

MAX_CHARACTERS = 2_000_000


def load_matrix(name_or_path: str) -> tuple[Matrix, list[str]]:
    """The matrix, and notices about how it was read. A file wins over a built-in matrix of its name."""
    if name_or_path != "-" and not os.path.lexists(name_or_path):
        matrix = builtin_matrix(name_or_path)
        if matrix is None:
            raise _unknown(name_or_path)
        return matrix, []
    if os.path.isdir(name_or_path) and (matrix := builtin_matrix(name_or_path)):
        return matrix, []

    from nwtui.formats.matrices.file import parse_matrix
    from nwtui.formats.readers.source import label_of, read_text

    text = read_text(name_or_path, MAX_CHARACTERS, "a substitution matrix")
    label = label_of(name_or_path)
    # The 63 of /dev/fd/63 would read as a score.
    name = "a piped matrix" if label.startswith(("/dev/fd/", "/proc/self/fd/")) else os.path.basename(label)
    return parse_matrix(text, label, printable(name))


def _unknown(name: str) -> DataError:
    from difflib import get_close_matches

    from nwtui.formats.sequences import missing_file

    if "." in name or os.sep in name:
        return missing_file(name)
    close = get_close_matches(name[:40].upper(), builtin_names(), n=3)
    hint = f"did you mean {' or '.join(close)}?" if close else "those include BLOSUM62, PAM250 and EDNAFULL"
    return DataError(f"{quoted(name)} is neither a file nor a built-in matrix; {hint}")
