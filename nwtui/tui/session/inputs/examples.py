"""The samples that the examples menu offers."""

from collections.abc import Mapping
from pathlib import Path
from types import MappingProxyType
from typing import NamedTuple

from nwtui.tui.session.table.views import DOTS, NEAR_OPTIMAL, SCORES, THREE_TABLES


class Example(NamedTuple):
    title: str
    lesson: str
    files: tuple[str, ...]
    keywords: Mapping[str, str] = MappingProxyType({})
    # It is opened as the user's own files would be. The others are lessons, and stay in Learn.
    compared: bool = False
    view: str = SCORES
    cursor: tuple[int, int] | None = None
    # How the files after the first make samples, which are then opened together: "record" or a `--group`.
    samples_by: str = ""


EXAMPLES = (
    Example("Classic", "The textbook pair; n walks the traceback", ("classic.fa",)),
    Example("One mismatch", "The path never leaves the diagonal", ("one_mismatch.fa",)),
    Example("One gap", "A deleted letter is one step up", ("one_gap.fa",)),
    Example("Ties", "Six alignments tie; l then a shows each", ("ties.fa",)),
    Example(
        "Unequal lengths", "Free ends keep a short read in one piece", ("unequal_lengths.fa",), {"mode": "fitting"}
    ),
    Example("RNA", "U matches T when RNA meets DNA", ("rna.fa",)),
    Example("Local hit", "Scores stop at 0, so the flanks cost nothing", ("local_hit.fa",), {"mode": "local"}),
    Example(
        "Affine gaps",
        "One long gap, where linear gaps make three",
        ("affine.fa",),
        {"gap_open": "-4", "gap_extend": "-1"},
    ),
    Example(
        "Three tables",
        "With affine gaps, the path changes table",
        ("affine_short.fa",),
        {"gap_open": "-3", "gap_extend": "-1"},
        view=THREE_TABLES,
    ),
    Example("Overlap", "The end of one read starts the next", ("overlap.fa",), {"mode": "overlap"}),
    Example("Edit distance", "Three edits turn kitten into sitting", ("words.fa",), {"preset": "edit"}),
    Example("Narrow band", "A band saves work, and here loses the optimum", ("shifted.fa",), {"band": "2"}),
    Example(
        "Your own matrix",
        "Any letters, any scores; l then m shows them",
        ("abc_a.txt", "abc_b.txt"),
        {"matrix": "abc_matrix.txt"},
    ),
    Example("BLOSUM62", "Similar amino acids score above 0", ("peptides.fa",), {"gap": "-4"}),
    Example("Haemoglobins", "Human alpha and beta chains under BLOSUM62", ("hba_human.fa", "hbb_human.fa")),
    Example("2,000 bases", "Two long gaps; v then z shows the whole table", ("simulated.fa",), {"preset": "blastn"}),
    Example(
        "Doubtful gap",
        "The gap could lie elsewhere at little cost",
        ("doubtful_gap.fa",),
        {"confidence": "true"},
        view=NEAR_OPTIMAL,
        cursor=(13, 11),
    ),
    Example(
        "Dot plot", "A repeat is a second line; an inversion rises", ("rearranged.fa",), {"preset": "blastn"}, view=DOTS
    ),
    Example("Rearranged", "One stretch is doubled and another inverted", ("rearranged.fa",), compared=True),
    Example(
        "Five clones",
        "What differs from the plasmid? enter opens a clone",
        ("plasmid.gb", "clones.fa"),
        compared=True,
        samples_by="record",
    ),
    Example("Two reads", "Poor bases are dim, and count as unknown", ("plasmid.gb", "reads.fq"), compared=True),
    Example(
        "Two traces",
        "A colony read from both ends; its peaks are double at one site",
        ("plasmid.gb", "colony7_F.ab1", "colony7_R.ab1"),
        compared=True,
        samples_by="name",
    ),
    Example(
        "Three viruses",
        "Two isolates and a distant relative",
        ("virus.gb", "isolates.fa"),
        compared=True,
        samples_by="record",
    ),
    Example(
        "Draft genome",
        "Four contigs, with an inversion and a move",
        ("bacterium.gb", "draft.fa"),
        compared=True,
        samples_by="file",
    ),
)


def samples_folder() -> Path:
    """The samples' folder: inside the package when it came from a wheel, and beside it in a checkout."""
    package = Path(__file__).resolve().parents[3]
    return package / "samples" if (package / "samples").is_dir() else package.parent / "samples"
