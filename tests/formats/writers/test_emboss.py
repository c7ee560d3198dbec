"""The needle, water and stretcher presets against the real programs."""

import io
import re
import subprocess
from random import Random

import pytest
from Bio import AlignIO
from Bio.Seq import reverse_complement

import nwtui
from nwtui.core.random_sequences import DNA, PROTEIN, mutate, random_sequence
from nwtui.core.sequence import Sequence
from nwtui.engines.dispatch import best_alignment
from nwtui.engines.orientation.placement import make_problem
from nwtui.formats.keywords import make_options
from nwtui.formats.writers import Report, render
from tests.support import needs_program

pytestmark = needs_program("needle")
# needle never sets a gap in one sequence right beside an overhang of the other.
GAP_BESIDE_OVERHANG = r"^(\d+[ID]){2}|[ID]\d+[ID]$"
LETTERS = {"dna": DNA, "ambiguous dna": DNA * 4 + "RYKMSWBDHVN", "protein": PROTEIN}


def emboss(program, a, queries, protein=False, *more):
    kind = "-sprotein" if protein else "-snucleotide"
    command = [program, f"asis:{a}", "fasta::stdin", f"{kind}1", f"{kind}2", "-auto", "-stdout", "-aformat", "srspair"]
    records = "".join(f">B\n{query}\n" for query in queries)
    return subprocess.run([*command, *more], input=records, capture_output=True, text=True, check=True).stdout


def scores(report):
    return [alignment.annotations["score"] for alignment in AlignIO.parse(io.StringIO(report), "emboss")]


@pytest.mark.parametrize("kind", LETTERS)
@pytest.mark.parametrize(("program", "rounds", "queries"), [("needle", 4, 25), ("water", 4, 25), ("stretcher", 15, 1)])
def test_scores_are_equal(program, rounds, queries, kind):
    random, letters = Random(1), LETTERS[kind]
    for _ in range(rounds):
        a = random_sequence(random.randint(20, 90), random, letters)
        others = [
            mutate(a[random.randint(0, 5) :], random.choice([0.05, 0.3, 1]), random, letters)
            + random_sequence(5, random, letters)
            for _ in range(queries)
        ]
        for b, theirs in zip(others, scores(emboss(program, a, others, kind == "protein")), strict=True):
            ours = nwtui.align(a, b, preset=program, alphabet=kind.split()[-1])
            if program == "needle" and re.search(GAP_BESIDE_OVERHANG, ours.cigar):
                assert ours.score >= theirs
            else:
                assert ours.score == theirs


def test_the_documented_differences():
    a, b = "AAATTTTCACTCAATTCAAA", "AAGCAAGGTGTAATAGTTTAGTTAGTTCCCTGTGTAG"
    assert (nwtui.score(a, b, preset="needle"), scores(emboss("needle", a, [b]))) == (14, [13])
    # T against T is worth 5 in EDNAFULL, and S against S 4 in BLOSUM62.
    assert (nwtui.score("TGA", "TCC", preset="water"), scores(emboss("water", "TGA", ["TCC"]))) == (5, [1])
    assert (
        nwtui.score("HSN", "S", preset="needle", alphabet="protein"),
        scores(emboss("needle", "HSN", ["S"], True)),
    ) == (4, [1])


@pytest.mark.parametrize("strand", ["plus", "minus"])
def test_the_layout_is_needles(strand):
    core = "GATTACAGGTTGAGTATGCTAGTAAG"
    a, b = "C" * 120 + core + "C" * 70, "AA" + core.replace("TGCTA", "GCTA").replace("GGT", "GAT") + "AAA"
    b = reverse_complement(b) if strand == "minus" else b
    query = Sequence("B", b).stretch(3, 26)
    problem = make_problem(Sequence("A", a), query, make_options(preset="needle", strand=strand)[0])
    ours = render(Report.of(best_alignment(problem)), "emboss").decode()
    theirs = emboss("needle", a, [b], False, "-sbegin2", "4", "-send2", "26", *["-sreverse2"] * (strand == "minus"))
    theirs = theirs.replace("1: asis", "1: A").replace("\nasis", "\nA   ")
    assert ours[ours.index("#====") :] == theirs[theirs.index("#====") :]


def test_selenocysteine_is_x_here_and_worth_nothing_there():
    assert (nwtui.score("MKUW", "MKUW", preset="needle"), scores(emboss("needle", "MKUW", ["MKUW"], True))) == (
        20,
        [21],
    )
