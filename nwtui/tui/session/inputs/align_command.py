"""The command that gives what is on screen: `nwtui align` for the alignment, `nwtui diff` for the differences."""

import os
import shlex
from contextlib import suppress
from dataclasses import fields, replace

from nwtui.core.errors import DataError, flag
from nwtui.core.matrix import Matrix
from nwtui.core.nucleotides import NUCLEIC
from nwtui.core.numbers import format_number
from nwtui.core.options import OPTIONS, Options, resolve
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from nwtui.formats.keywords import keywords_of
from nwtui.tui.session.inputs.inputs import SIDES, Inputs, Slot

# Linux refuses a single argument of 128 kB, and a command may be pasted where the limit is lower.
MAX_LITERAL = 10_000


def align_command(inputs: Inputs) -> str:
    """The `nwtui align` command, for bash or zsh. What came from no file is spelled out in it."""
    return _command("align", inputs, _keywords(inputs.options, inputs.likely_alphabet))


def placed_command(inputs: Inputs, problem: Problem) -> str:
    """The `nwtui align` command for a compared sample.

    For the stretches that were placed on each other. No range runs across an origin, so those are spelled out.
    """
    a, b = (
        Slot("", stretch)
        if stretch.crosses_origin
        else replace(slot, sequence=stretch, record=stretch.id if slot.records else slot.record)
        for slot, stretch in zip(inputs.slots, (problem.a, _plus(problem.b)), strict=True)
    )
    options = replace(problem.options, circular=None)
    return _command("align", replace(inputs, slots=(a, b)), _keywords(options, problem.alphabet))


def diff_command(inputs: Inputs, b_record: str | None, all_samples: bool = False) -> str:
    """The `nwtui diff` command.

    `b_record` picks the sample out of a file with several. A grouped one comes with all the others.
    """
    from nwtui.analysis.diff.reference import DEFAULTS

    a, b = inputs.slots
    keywords = _keywords(inputs.options, inputs.likely_alphabet)
    if inputs.likely_alphabet in NUCLEIC:
        keywords["strand"] = inputs.options.strand
    keywords = {name: value for name, value in keywords.items() if DEFAULTS.get(name) != value}
    keywords.pop("confidence", None)
    if a.records_file and "circular" in inputs.assumed and inputs.options.circular:
        del keywords["circular"]
    if a.annotation_file:
        keywords["annotation"] = a.annotation_file
    files = None
    if all_samples or (b.records and b.among):
        files = [] if inputs.is_one_file else list(inputs.sample_files)
    command = _command("diff", replace(inputs, slots=(a, replace(b, record=b.record or b_record))), keywords, files)
    command = " ".join([command, *_choice_words(inputs)])
    if b.records and not inputs.is_grouped:
        command += " --group file"
    if a.sequence and a.sequence.annotation and not (a.records_file or a.annotation_file):
        with suppress(DataError):
            if a.sequence.features:
                command += f" --annotation {_inline(_gff3_lines(a.sequence))}"
    return command


def _choice_words(inputs: Inputs) -> list[str]:
    """The flags of the choices that only `diff` has."""
    words = []
    for field in fields(inputs.choices) if inputs.choices else ():
        value = getattr(inputs.choices, field.name)
        if value is True:
            words.append(flag(field.name))
        elif value != field.default:
            for each in value if isinstance(value, list | tuple) else [value]:
                words += [flag(field.name), shlex.quote(str(each))]
    return words


def _plus(sequence: Sequence) -> Sequence:
    return sequence.reverse_complement() if sequence.minus else sequence


def _keywords(options: Options, alphabet: str) -> dict[str, str | Matrix]:
    """No flag turns off the ambiguity of a preset, so its scores are then given under another."""
    if options.ambiguity is False:
        options = replace(options, ambiguity=None)
        scoring = resolve(options, alphabet).scoring
        if scoring.ambiguity:
            options = replace(options, preset="textbook", match=scoring.match, mismatch=scoring.mismatch)
            options = replace(options, gap=None, gap_open=scoring.gap_open, gap_extend=scoring.gap_extend)
    return keywords_of(options)


def _command(name: str, inputs: Inputs, keywords: dict[str, str | Matrix], files: list[str] | None = None) -> str:
    """Any `files` stand in place of B."""
    words, picks = ["nwtui", name], []
    for side, slot in enumerate(inputs.slots if files is None else inputs.slots[:1]):
        sequence = inputs.read(side)[0]
        words.append(_source(slot, sequence, SIDES[side].upper()))
        if slot.records_file and slot.record:
            picks += _option(f"{SIDES[side]}_record", slot.record)
        if slot.records_file and len(sequence) < sequence.record_length:
            picks += _option(f"{SIDES[side]}_range", f"{sequence.offset + 1}-{sequence.offset + len(sequence)}")
    for option, value in keywords.items():
        if isinstance(value, Matrix):
            picks += ["--matrix", _path(inputs.matrix_file) if inputs.matrix_file else _inline(_matrix_lines(value))]
        else:
            picks += _option(option, value)
    return " ".join([*words, *map(_path, files or ()), *picks])


def _option(name: str, value: str) -> list[str]:
    """The words of one flag. `name` may also be a command's own, which takes a value."""
    option = OPTIONS.get(name)
    if option is None or not option.is_switch:
        return [flag(name), shlex.quote(value)]
    if value == "true":
        return [flag(name)]
    return [flag(option.opposite[0])] if option.opposite else []


def _source(slot: Slot, sequence: Sequence, name: str) -> str:
    if slot.records_file:
        return _path(slot.records_file)
    letters = sequence.letters
    is_plain = sequence.id == name and letters.isalpha() and len(letters) <= MAX_LITERAL
    if is_plain and not os.path.exists(letters):
        return shlex.quote(letters)
    title = f"{sequence.id} {sequence.description}".rstrip()
    if sequence.qualities:
        return _inline([f"@{title}", letters, "+", "".join(chr(min(33 + each, 126)) for each in sequence.qualities)])
    return _inline([f">{title}", letters])


def _path(file: str) -> str:
    return shlex.quote("./" + file if file.startswith("-") else file)


def _inline(lines: list[str]) -> str:
    """A file made by the shell itself, whose own printf takes arguments of any length."""
    return f"<(printf '%s\\n' {shlex.join(lines)})"


def _gff3_lines(sequence: Sequence) -> list[str]:
    from nwtui.formats.writers.features import feature_rows

    lines = ["##gff-version 3"]
    for number, feature in enumerate(sequence.features):
        lines += feature_rows(sequence.id, number, feature)
    return lines


def _matrix_lines(matrix: Matrix) -> list[str]:
    rows = zip(matrix.rows, matrix.scores, strict=True)
    return [" ".join(matrix.columns), *(" ".join([letter, *map(format_number, scores)]) for letter, scores in rows)]
