"""SAM and PAF lines of ordinary reads, straight from a chunk's columns. They equal what `RecordWriter` makes."""

import re

import numpy as np

from nwtui.core.alphabet import ALPHABETS
from nwtui.core.options import Options, resolve
from nwtui.engines.bulk.packed_records import Block, Integers, Mask
from nwtui.engines.bulk.results import Results
from nwtui.formats.writers.sam import REVERSE, SECONDARY
from nwtui.formats.writers.sam_paf_rules import UNKNOWN_QUALITY

_FIELDS = ["n", "m", "start_row", "end_row", "start_column", "end_column", "matches", "mismatches", "gaps", "score"]
_FIRST_GAP, _DIGITS = re.compile(r"(\d+)([DI])"), "0123456789"
# Names that no format needs to mend.
_PLAIN_NAME = re.compile(r"[0-9A-Za-z][0-9A-Za-z_.:|/#+-]{0,200}")


def mapped_lines(results: Results, options: Options, format: str, secondary: Mask) -> list[str]:
    """For whole records only. The line is empty where anything is out of the ordinary."""
    (a, b, i, j), pairs = results.chunk, results.pairs
    assert results.cigars is not None
    ordinary = (
        _is_ordinary(a, "ACGT", i)
        & _is_ordinary(b, "ACGTN", j)
        & (results.alphabets == ALPHABETS.index("dna"))
        & (pairs["matches"] + pairs["mismatches"] > 0)
        & (results.scores % results.scale == 0)
        & (np.abs(results.scores) < 1 << 31)
    )
    lines = [""] * len(i)
    chosen = np.flatnonzero(ordinary)
    if not len(chosen):
        return lines
    mode = resolve(options, "dna").mode
    free_start, free_end = {"D": mode.a_start, "I": mode.b_start}, {"D": mode.a_end, "I": mode.b_end}
    columns = (column[chosen].tolist() for column in (i, j, results.minus, secondary, results.cigars, pairs[_FIELDS]))
    for index, row, column, minus, lesser, cigar, numbers in zip(chosen.tolist(), *columns, strict=True):
        n, m, top, bottom, left, right, matches, mismatches, gaps, score = numbers
        if (first := _FIRST_GAP.match(cigar)) and free_start[first[2]]:
            cigar, length = cigar[first.end() :], int(first[1])
            top, left, gaps = top + length * (first[2] == "D"), left + length * (first[2] == "I"), gaps - length
        if free_end.get(last := cigar[-1]):
            rest = cigar[:-1].rstrip(_DIGITS)
            cigar, length = rest, int(cigar[len(rest) : -1])
            bottom, right, gaps = bottom - length * (last == "D"), right - length * (last == "I"), gaps - length
        a_id, b_id, edits = a.records.ids[row], b.records.ids[column], mismatches + gaps
        tags = f"NM:i:{edits}\tAS:i:{score // results.scale}"
        if format == "sam":
            cigar = f"{left}S" * (left > 0) + cigar + f"{m - right}S" * (right < m)
            flags, read = REVERSE * minus + SECONDARY * lesser, (b.minus if minus else b).letters[column]
            lines[index] = (
                f"{b_id}\t{flags}\t{a_id}\t{top + 1}\t{UNKNOWN_QUALITY}\t{cigar}\t*\t0\t0\t{read}\t*\t{tags}\n"
            )
        else:
            span = f"{m - right}\t{m - left}\t-" if minus else f"{left}\t{right}\t+"
            lines[index] = (
                f"{b_id}\t{m}\t{span}\t{a_id}\t{n}\t{top}\t{bottom}\t{matches}\t{matches + edits}\t{UNKNOWN_QUALITY}\t"
                f"{tags}\ttp:A:{'S' if lesser else 'P'}\tcg:Z:{cigar}\n"
            )
    return lines


def _is_ordinary(block: Block, letters: str, indices: Integers) -> Mask:
    """Whether each of these records has a plain name, and none but these letters."""
    ids, plain_letters = block.records.ids, not block.records.used.strip(letters)
    verdicts = np.zeros(len(block), bool)
    verdicts[indices] = True
    distinct = np.flatnonzero(verdicts).tolist()
    verdicts[distinct] = [
        _PLAIN_NAME.fullmatch(ids[index]) is not None and (plain_letters or not block.letters[index].strip(letters))
        for index in distinct
    ]
    return verdicts[indices]
