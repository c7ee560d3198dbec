"""The `nwtui align` command that gives the alignment on screen."""

import os
import shlex

from nwtui.core.errors import flag
from nwtui.core.matrix import Matrix
from nwtui.core.numbers import format_number
from nwtui.core.sequence import Sequence
from nwtui.tui.model.inputs import SIDES, Inputs, Slot, keywords_of

# Linux refuses a single argument of 128 kB, and a command may be pasted where the limit is lower.
MAX_LITERAL = 10_000


def align_command(inputs: Inputs) -> str:
    """For bash or zsh. What came from no file is spelled out in the command."""
    words, picks = ["nwtui", "align"], []
    for side, slot in enumerate(inputs.slots):
        sequence = inputs.read(side)[0]
        words.append(_source(slot, sequence, SIDES[side].upper()))
        if slot.records_file and slot.record:
            picks += _option(f"{SIDES[side]}_record", slot.record)
        if slot.records_file and len(sequence) < sequence.record_length:
            picks += _option(f"{SIDES[side]}_range", f"{sequence.offset + 1}-{sequence.offset + len(sequence)}")
    for name, value in keywords_of(inputs.options).items():
        if isinstance(value, Matrix):
            picks += ["--matrix", _path(inputs.matrix_file) if inputs.matrix_file else _inline(_matrix_lines(value))]
        else:
            picks += _option(name, value)
    return " ".join(words + picks)


def _option(name: str, value: str) -> list[str]:
    return [flag(name), shlex.quote(value)]


def _source(slot: Slot, sequence: Sequence, name: str) -> str:
    if slot.records_file:
        return _path(slot.records_file)
    letters = sequence.letters
    is_plain = sequence.id == name and letters.isalpha() and len(letters) <= MAX_LITERAL
    if is_plain and not os.path.exists(letters):
        return shlex.quote(letters)
    return _inline([f">{sequence.id} {sequence.description}".rstrip(), letters])


def _path(file: str) -> str:
    return shlex.quote("./" + file if file.startswith("-") else file)


def _inline(lines: list[str]) -> str:
    """A file made by the shell itself, whose own printf takes arguments of any length."""
    return f"<(printf '%s\\n' {shlex.join(lines)})"


def _matrix_lines(matrix: Matrix) -> list[str]:
    rows = zip(matrix.rows, matrix.scores, strict=True)
    return [" ".join(matrix.columns), *(" ".join([letter, *map(format_number, scores)]) for letter, scores in rows)]
