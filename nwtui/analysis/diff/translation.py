"""DNA against a protein reference: each record of the sample is translated in the frames that fit best."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from nwtui.analysis.diff.annotation.genes import as_read
from nwtui.analysis.diff.annotation.genetic_code import genetic_code
from nwtui.analysis.diff.frameshifts import Shift, stitched
from nwtui.analysis.diff.intervals import Interval
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.analysis.diff.part import Part
from nwtui.analysis.diff.reference import Reference
from nwtui.analysis.diff.result import Comparison, Difference
from nwtui.analysis.diff.variants.pieces import Mapped, Piece
from nwtui.core.nucleotides import u_to_t
from nwtui.core.sequence import Sequence


@dataclass
class _Shifted(Mapped):
    """A translation that changes frame."""

    shifts: list[Shift] = field(default_factory=list)


def in_best_frame(reference: Reference, sample: Sequence, map_protein: Callable[[Sequence], Mapped]) -> Mapped:
    """The sample's translation on the reference, with a notice of its frame. Where that changes, it has X."""

    def mapped_as(protein: str) -> Mapped:
        return map_protein(Sequence(sample.id, protein.removesuffix("*")))

    strands = {sign: (bases, list(_frames(reference, bases))) for sign, bases in _strands(reference, sample)}
    tried = {(sign, frame): mapped_as(strands[sign][1][frame]) for sign in strands for frame in range(3)}
    (sign, frame), mapped = max(tried.items(), key=lambda each: _score(each[1]))
    if not mapped.pieces:
        return mapped
    main = mapped.pieces[0]
    whole = stitched(main.record.letters, *strands[sign], _window(main))
    if whole and _score(better := mapped_as(whole.letters)) >= _score(mapped):
        mapped, frame = _Shifted(**vars(better), shifts=whole.shifts), whole.frame
        if not all(shift.is_sure for shift in whole.shifts):
            mapped.notices.append(
                f"{sample.id} changes frame where it is uncertain: it may have a frameshift or an intron"
            )
    mapped.notices.insert(
        0, f"{sample.id} was translated in frame {sign}{frame + 1}, and its positions count amino acids"
    )
    return mapped


def with_frameshifts(part: Part, mapped: Mapped) -> Part:
    """Makes a difference of each sure change of frame, and marks those that then lie in a shifted frame."""
    if not isinstance(mapped, _Shifted):
        return part
    differences, gained = part.comparison.differences, 0
    for shift in mapped.shifts:
        if shift.is_sure and (found := _in_place_of_unknown(part, shift)):
            found.effect = "after_frameshift" if gained % 3 else "frameshift"
            gained += shift.gained
            for later in (later for later in differences if later.b_start >= shift.end):
                later.effect = "after_frameshift" if gained % 3 else "unannotated"
            differences.append(found)
            part.revised = True
    return part


def _in_place_of_unknown(part: Part, shift: Shift) -> Difference | None:
    """The shift's X as a difference, if they face an unknown stretch of their own, which is then removed."""
    block, unknown = part.projection.block_at(shift.start), part.comparison.unknown
    if block is None:
        return None
    start, size, b_id = block.a_of(shift.start), shift.end - shift.start, part.sequence.id
    place = "uncertain", block.a_id, start, start + size
    others = [found for found in unknown if (found.kind, found.a_id, found.a_start, found.a_end) != place]
    if len(others) == len(unknown):
        return None
    part.comparison.unknown = others
    record, kind = part.records[block.a_id], "substitution" if size == 1 else "replacement"
    ref = record.letters[start - record.sequence.offset :][:size]
    found = Difference(kind, start, start + size, ref, "X" * size, shift.start, shift.end)
    found.a_id, found.b_id, found.reads = record.id, b_id, [b_id]
    if alignment := part.comparison.alignment:
        found.cell = start - alignment.problem.a.offset + 1, shift.start - alignment.problem.b.offset + 1
    return found


def name_protein_changes(comparison: Comparison) -> None:
    """Fills in `protein`, which between two proteins would only repeat `ref` and `alt`."""
    for found in comparison.differences:
        found.protein = [f"{found.a_id}:{change}" for each in found.consequences for change in each.changes]


def _strands(reference: Reference, sample: Sequence) -> Iterator[tuple[str, str]]:
    """The sign and the bases of each strand that is asked for. A poor base is an N."""
    letters, strand = u_to_t(sample.letters), reference.options.strand
    if sample.qualities:
        pairs = zip(letters, sample.qualities, strict=True)
        letters = "".join([base if quality >= reference.choices.min_quality else "N" for base, quality in pairs])
    for minus in (False, True) if strand == "both" else (strand == "minus",):
        yield "-" if minus else "+", as_read(letters, minus)


def _frames(reference: Reference, bases: str) -> Iterator[str]:
    code = genetic_code(reference.choices.genetic_code)
    for frame in range(3):
        codons = (bases[index : index + 3] for index in range(frame, len(bases) - 2, 3))
        readings = (code.amino_acids.get(codon) or code.readings(codon) for codon in codons)
        protein = "".join([reading if len(reading) == 1 else "X" for reading in readings])
        if not frame and bases[:3] in code.starts and reference.first.letters.startswith("M"):
            protein = "M" + protein[1:]
        yield protein


def _score(mapped: Mapped) -> float:
    return sum(piece.alignment.scaled_score for piece in mapped.pieces) if mapped.pieces else -float("inf")


def _window(piece: Piece) -> Interval:
    """The bases among which the rest of the protein may lie."""
    (start, end), reach = piece.span, 3 * len(piece.record.letters) + PARAMETERS.chain_gap
    return 3 * start - reach, 3 * end + reach
