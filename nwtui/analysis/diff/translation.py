"""DNA against a protein reference: each record of the sample is translated in the frame that fits best."""

from collections.abc import Callable, Iterator

from nwtui.analysis.diff.annotation.genes import as_read
from nwtui.analysis.diff.annotation.genetic_code import genetic_code
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.analysis.diff.reference import Reference
from nwtui.analysis.diff.result import Comparison
from nwtui.analysis.diff.variants.pieces import Mapped
from nwtui.core.nucleotides import u_to_t
from nwtui.core.sequence import Sequence


def in_best_frame(reference: Reference, sample: Sequence, map_protein: Callable[[Sequence], Mapped]) -> Mapped:
    """The sample's translation on the reference, with a notice of its frame, and of another that fits elsewhere."""
    frames = {name: map_protein(protein) for name, protein in _translations(reference, sample)}
    best, *others = sorted(frames, key=lambda name: -_score(frames[name]))
    mapped = frames[best]
    if not mapped.pieces:
        return mapped
    mapped.notices.append(f"{sample.id} was translated in frame {best}, and its positions count amino acids")
    for name in (name for name in others if name[0] == best[0] and _adds_to(frames[name], mapped)):
        mapped.notices.append(
            f"{sample.id} fits another part of the reference in frame {name}, so it may have a frameshift or an intron"
        )
    return mapped


def name_protein_changes(comparison: Comparison) -> None:
    """Fills in `protein`, which between two proteins would only repeat `ref` and `alt`."""
    for found in comparison.differences:
        found.protein = [f"{found.a_id}:{change}" for each in found.consequences for change in each.changes]


def _translations(reference: Reference, sample: Sequence) -> Iterator[tuple[str, Sequence]]:
    """Each frame's name, such as "+1", and its amino acids. A poor base is an N, and a last stop is left out."""
    code, letters, strand = (
        genetic_code(reference.choices.genetic_code),
        u_to_t(sample.letters),
        reference.options.strand,
    )
    if sample.qualities:
        pairs = zip(letters, sample.qualities, strict=True)
        letters = "".join([base if quality >= reference.choices.min_quality else "N" for base, quality in pairs])
    for minus in (False, True) if strand == "both" else (strand == "minus",):
        bases = as_read(letters, minus)
        for shift in range(3):
            codons = (bases[index : index + 3] for index in range(shift, len(bases) - 2, 3))
            readings = (code.amino_acids.get(codon) or code.readings(codon) for codon in codons)
            protein = "".join([reading if len(reading) == 1 else "X" for reading in readings])
            if not shift and bases[:3] in code.starts and reference.first.letters.startswith("M"):
                protein = "M" + protein[1:]
            yield f"{'-' if minus else '+'}{shift + 1}", Sequence(sample.id, protein.removesuffix("*"))


def _score(mapped: Mapped) -> float:
    return sum(piece.alignment.scaled_score for piece in mapped.pieces) if mapped.pieces else -float("inf")


def _adds_to(other: Mapped, best: Mapped) -> bool:
    """Whether a frame aligns well with a part of the record that the best one leaves out or matches badly."""
    if not other.pieces or other.pieces[0].record is not best.pieces[0].record:
        return False
    return len(_matched(other) - _matched(best)) >= PARAMETERS.other_frame


def _matched(mapped: Mapped) -> set[int]:
    """The positions of the record that lie in runs of matches."""
    piece = mapped.pieces[0]
    runs = (run for run in piece.alignment.runs if run.operation == "=" and run.length >= 3)
    return {piece.problem.a.offset + row for run in runs for row in range(run.row, run.row + run.length)}
