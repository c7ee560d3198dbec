"""SAM and PAF lines of ordinary reads, straight from a chunk's columns. `sam` and `paf` lay the lines out."""

import re
from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np

from nwtui.core.alphabet import ALPHABETS
from nwtui.core.options import Options, resolve
from nwtui.engines.bulk.packed_records import Block, Integers, Mask
from nwtui.engines.bulk.results import Results
from nwtui.formats.writers.sam_paf import paf, sam
from nwtui.formats.writers.sam_paf.rules import tags

# Names that no format needs to mend.
_PLAIN_NAME = re.compile(r"[0-9A-Za-z][0-9A-Za-z_.:|/#+-]{0,200}")


def mapped_lines(results: Results, options: Options, format: str, secondary: Mask) -> list[str]:
    """A line for each pair of whole, linear records. It is empty where anything is out of the ordinary."""
    a, b, i, j = results.chunk
    is_dna = results.alphabets == ALPHABETS.index("dna")
    chosen = np.flatnonzero(_is_ordinary(a, "ACGT", i) & _is_ordinary(b, "ACGTN", j) & is_dna & (results.paired > 0))
    if not len(chosen):
        return [""] * len(i)
    ordinary = results.part(chosen)
    ordinary.clip_overhangs(np.arange(len(chosen)), resolve(options, "dna").mode)
    lines = np.full(len(i), "", object)
    lines[chosen] = list((_sam_lines if format == "sam" else _paf_lines)(ordinary, secondary[chosen]))
    texts: list[str] = lines.tolist()
    return texts


def _sam_lines(results: Results, secondary: Mask) -> Iterator[str]:
    (a, b, i, j), pairs = results.chunk, results.pairs
    assert results.cigars is not None
    clips = pairs["start_column"].tolist(), (pairs["m"] - pairs["end_column"]).tolist()
    plus, minus = b.records, b.minus.records if results.minus.any() else b.records

    def of_reads(on_plus: Sequence[str], on_minus: Sequence[str]) -> list[str]:
        reads = zip(results.minus.tolist(), j.tolist(), strict=True)
        return [on_minus[index] if is_minus else on_plus[index] for is_minus, index in reads]

    return map(
        sam.line,
        _ids(b, j),
        (sam.REVERSE * results.minus + sam.SECONDARY * secondary).tolist(),
        _ids(a, i),
        (pairs["start_row"] + 1).tolist(),
        map(sam.clipped, results.cigars.tolist(), *clips),
        of_reads(plus.letters, minus.letters),
        of_reads(plus.quality_lines, minus.quality_lines),
        _tags(results),
    )


def _paf_lines(results: Results, secondary: Mask) -> Iterator[str]:
    (a, b, i, j), pairs = results.chunk, results.pairs
    assert results.cigars is not None
    return map(
        paf.line,
        zip(_ids(b, j), pairs["m"].tolist(), *results.b_span.tolist(), strict=True),
        results.minus.tolist(),
        zip(_ids(a, i), *(pairs[name].tolist() for name in ("n", "start_row", "end_row")), strict=True),
        pairs["matches"].tolist(),
        _edits(results),
        _tags(results),
        secondary.tolist(),
        results.cigars.tolist(),
    )


def _ids(block: Block, indices: Integers) -> Iterator[str]:
    return map(block.records.ids.__getitem__, indices.tolist())


def _edits(results: Results) -> list[int]:
    edits: list[int] = (results.lengths - results.pairs["matches"]).tolist()
    return edits


def _tags(results: Results) -> Iterator[str]:
    scores = results.scores.tolist()
    # Few pairs of values occur among thousands of reads.
    return map(cache(lambda edits, score: tags(edits, results.unscaled(score))), _edits(results), scores)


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
