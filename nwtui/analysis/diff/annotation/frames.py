"""Tells true frameshifts from gaps that only the alignment of bases put off the codons.

Between relatives that alignment often writes one gap of whole codons as two or three broken ones, or leaves one of
them outside the gene. So a gene's changes are taken in blocks of whole codons, and a block is a frameshift only if the
sample cannot be read through it in frame.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from itertools import product
from operator import eq

from nwtui.analysis.diff.annotation.changes import Change
from nwtui.analysis.diff.annotation.genes import Gene, as_read
from nwtui.analysis.diff.annotation.variants import Variants
from nwtui.analysis.diff.letters import common_prefix
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.core.options import Options, parse_options
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from nwtui.engines.dispatch import best_alignment


@dataclass(slots=True)
class Block:
    """Codons `first` up to `last`, counted from 0, and the changes in them.

    `rows` are the reference's amino acids over the sample's, with `-` for a gap, or None for a frameshift.
    `loose` are the gaps that leave the frame shifted for more than a few codons.
    With `moves_start` or `moves_end`, that end of the gene is looked for in the sample.
    """

    first: int
    last: int
    changes: list[Change] = field(default_factory=list)
    loose: list[Change] = field(default_factory=list)
    moves_start: bool = False
    moves_end: bool = False
    rows: tuple[str, str] | None = None

    @property
    def is_realigned(self) -> bool:
        return self.moves_start or self.moves_end or any(change.shift % 3 for change in self.changes)


class Frames:
    """`known` are the gene's letters with the sample's substitutions, and N or a code where the sample is unknown."""

    def __init__(self, gene: Gene, known: str, changes: list[Change], variants: Variants) -> None:
        self._gene, self._known, self._variants = gene, known, variants
        self._changes = sorted(changes, key=lambda change: change[:2])
        self._soon_undone, self._loose = _paired_off([change for change in self._changes if change.shift % 3])

    def blocks(self) -> list[Block]:
        """In order. Of the ways to read the gene's ends, that with the fewest frameshifts is taken."""
        suspects = [change for change in self._changes if change.cut or id(change) in self._loose]
        reach, size = PARAMETERS.gene_end, len(self._gene.letters)
        head = [change for change in suspects if change.end <= min(reach, size // 2)]
        tail = [change for change in suspects if change.start >= max(size - reach, size // 2) and change not in head]
        head, tail = ([each for each in end if self._variants.is_in_doubt(each.difference)] for end in (head, tail))
        readings = []
        for at_start, at_end in product([head, []] if head else [[]], [tail, []] if tail else [[]]):
            blocks = self._grouped(at_start, at_end)
            for block in blocks:
                block.rows = self._rows(block)
            if all(block.rows for block in blocks if block.moves_start or block.moves_end):
                readings.append(blocks)
        return min(readings, key=lambda blocks: sum(block.rows is None for block in blocks))

    def _grouped(self, at_start: list[Change], at_end: list[Change]) -> list[Block]:
        """Changes go together if they share a codon, or while the frame is shifted."""
        blocks = [Block(0, 1, moves_start=True)] if at_start else []
        # All changes join the last block up to the gap `until`, and while there is a `shift`.
        until, shift = at_start[-1] if at_start else None, 0
        for change in self._changes:
            if not (until or shift % 3 or (blocks and (blocks[-1].moves_end or change.start // 3 < blocks[-1].last))):
                blocks.append(Block(change.start // 3, change.start // 3))
            block = blocks[-1]
            block.changes.append(change)
            block.last = max(block.last, (change.end + 2) // 3)
            until = None if change is until else until or self._soon_undone.get(id(change))
            if change in at_end:
                block.moves_end = True
            elif id(change) in self._loose and change not in at_start:
                block.loose.append(change)
                shift += change.shift
        if shift % 3 or at_end:
            blocks[-1].last = len(self._gene.letters) // 3
        return blocks

    def _rows(self, block: Block) -> tuple[str, str] | None:
        gene = self._gene
        if sum(change.shift for change in block.loose) % 3 or (block.moves_start and block.moves_end):
            return None
        old = gene.translate(gene.letters[3 * block.first : 3 * block.last], block.first)
        letters = self._letters(block)
        if block.moves_end:
            return self._rows_to_the_end(block, old, letters)
        if block.moves_start:
            return self._rows_from_the_start(block, old, letters)
        new = gene.translate(letters, block.first)
        if block.loose:
            return self._rows_if_in_frame(block, old, new)
        return aligned(old, new) if block.is_realigned else stacked(old, new)

    def _letters(self, block: Block) -> str:
        """The sample's, in the block."""
        pieces, done = [], 3 * block.first
        for start, end, new, _, cut in block.changes:
            if cut and not (block.moves_start or block.moves_end):
                # A broken codon is lost.
                start, end, new = start - start % 3, end + -end % 3, ""
            pieces += [self._known[done:start], new]
            done = max(done, end)
        return "".join([*pieces, self._known[done : 3 * block.last]])

    def _rows_if_in_frame(self, block: Block, old: str, new: str) -> tuple[str, str] | None:
        """A long shift that is undone is true if it meets a stop, or if the reference's protein shows only in it."""
        if "*" in new[:-1] or not any(self._variants.is_in_doubt(gap.difference) for gap in block.loose):
            return None
        rows = aligned(old, new)
        shifted = self._gene.translate(self._known[3 * block.first : 3 * block.last], block.first)
        broken = sum((change.end + 2) // 3 - change.start // 3 for change in block.changes)
        gain = sum(map(eq, old, shifted)) - broken - sum(map(eq, *rows))
        return None if gain >= PARAMETERS.shifted_residues else rows

    def _rows_to_the_end(self, block: Block, old: str, letters: str) -> tuple[str, str] | None:
        """The sample is read on in the gene's frame, to a stop near the reference's."""
        gene = self._gene
        new = gene.translate(letters + self._flank(block, downstream=True), block.first)
        if not gene.has_stop:
            return aligned(old, new[: _codons_for(block, len(letters))])
        size = new.find("*") + 1
        if not size or 3 * abs(size - len(old)) > PARAMETERS.short_shift:
            return None
        return aligned(old, new[:size]) if size >= len(old) else (old[:size], new[:size])

    def _rows_from_the_start(self, block: Block, old: str, letters: str) -> tuple[str, str] | None:
        """The sample is read back in the gene's frame, to a start near the reference's."""
        gene, text = self._gene, self._flank(block, downstream=False) + letters
        text = text[len(text) % 3 :]
        new = gene.translate(text, 1)
        if not gene.starts:
            return aligned(old, new[len(new) - _codons_for(block, len(letters)) :])
        expected = len(new) - len(old)
        starts = [at for at in range(new.rfind("*") + 1, len(new)) if text[3 * at : 3 * at + 3] in gene.starts]
        start = min(starts, key=lambda at: abs(at - expected), default=None)
        if start is None or 3 * abs(start - expected) > PARAMETERS.short_shift:
            return None
        old_row, new_row = aligned(old[1:], new[start + 1 :])
        return "M" + old_row, "M" + new_row

    def _flank(self, block: Block, downstream: bool) -> str:
        """The sample's letters beyond an end of the gene, or of a change that takes that end."""
        gene, size = self._gene, PARAMETERS.gene_end
        place = gene.place(len(gene.letters) - 1 if downstream else 0)
        minus = gene.feature.segments[-1 if downstream else 0].minus
        cuts = [change.difference for change in block.changes if change.cut]
        if downstream != minus:
            start = max([place + 1, *(cut.a_end for cut in cuts)])
        else:
            start = min([place, *(cut.a_start for cut in cuts)]) - size
        own = {id(change.difference) for change in block.changes}
        return as_read(self._variants.letters(start, start + size, own), minus)


def _paired_off(gaps: list[Change]) -> tuple[dict[int, Change], set[int]]:
    """By `id`: for each gap whose shift is undone within a few codons the gap that does so, and the unpaired gaps."""
    undone_by, loose, first = {}, set(), 0
    while first < len(gaps):
        shift, last = gaps[first].shift, first + 1
        while shift % 3 and last < len(gaps) and gaps[last].start - gaps[first].end <= PARAMETERS.short_shift:
            shift, last = shift + gaps[last].shift, last + 1
        if shift % 3:
            loose.add(id(gaps[first]))
            first += 1
        else:
            undone_by[id(gaps[first])] = gaps[last - 1]
            first = last
    return undone_by, loose


def _codons_for(block: Block, letters: int) -> int:
    """How many the sample has in a block at an end that no start or stop marks: near the reference's number."""
    codons = block.last - block.first
    if letters < 3 * codons:
        return (letters + 2) // 3
    return codons if any(change.cut for change in block.changes) else letters // 3


def stacked(old: str, new: str) -> tuple[str, str]:
    """Two rows with one gap between what they share at their ends. As Nextclade has it, losses lead and gains trail."""
    if len(old) == len(new):
        return old, new
    head = common_prefix(old, new)
    tail = common_prefix(old[head:][::-1], new[head:][::-1])
    if len(new) < len(old):
        return old, new[:head] + "-" * (len(old) - len(new)) + new[head:]
    return old[: len(old) - tail] + "-" * (len(new) - len(old)) + old[len(old) - tail :], new


def aligned(old: str, new: str) -> tuple[str, str]:
    """Two rows of the best global alignment under BLOSUM62."""
    if min(len(old), len(new)) < 2 or (len(old) == len(new) and 3 * len(old) <= PARAMETERS.short_shift + 6):
        return stacked(old, new)
    plain = str.maketrans("UO", "CK")
    pair = Sequence("old", old.translate(plain)), Sequence("new", new.translate(plain))
    rows = best_alignment(Problem(*pair, _protein_options())).aligned
    old_row, new_row = (_with_gaps(letters, row) for letters, row in zip((old, new), rows, strict=True))
    return old_row, new_row


def _with_gaps(letters: str, row: str) -> str:
    rest: Iterator[str] = iter(letters)
    return "".join([letter if letter == "-" else next(rest) for letter in row])


@cache
def _protein_options() -> Options:
    return parse_options(preset="blastp", mode="global", alphabet="protein", threads=1)
