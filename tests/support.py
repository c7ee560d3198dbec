"""Helpers that several test folders share."""

import os
import shutil
from pathlib import Path
from random import Random

import pytest
from Bio.Align import PairwiseAligner

from nwtui.core.random_sequences import DNA, mutate, random_sequence
from nwtui.core.sequence import as_sequence
from nwtui.engines.orientation.placement import make_problem
from nwtui.formats.keywords import make_options
from nwtui.formats.readers.source import label_of, text_blocks
from nwtui.formats.saved import parse_saved

ROOT = Path(__file__).resolve().parents[1]
SAMPLES = ROOT / "samples"
# Public sequences that are too large to commit.
DATA = Path(os.environ.get("NWTUI_DATA") or ROOT.parent / "shared" / "data").resolve()

needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="NWTUI_DATA does not name the folder of public sequences")


def needs_program(name):
    return pytest.mark.skipif(shutil.which(name) is None, reason=f"{name} is not installed")


def pose(a, b, **keywords):
    """The problem for two strings."""
    options, _ = make_options(**keywords)
    return make_problem(as_sequence(a, "A", options.symbols), as_sequence(b, "B", options.symbols), options)


def mutated_pair(length, rate, seed=0, letters=DNA):
    """A random sequence and a mutated copy."""
    generator = seed if isinstance(seed, Random) else Random(seed)
    original = random_sequence(length, generator, letters)
    return original, mutate(original, rate, generator, letters)


def load_saved(path):
    return parse_saved(text_blocks(path), label_of(path))


def real_letters(name):
    """The letters of a one-record FASTA file of the public set."""
    lines = (DATA / "real" / name).read_text().splitlines()
    return "".join(line.strip() for line in lines if not line.startswith(">")).upper()


def write_fasta(path, sequences):
    """Records are named after the file: a0, a1, ... in a.fa."""
    path.write_text("".join(f">{path.stem}{number}\n{letters}\n" for number, letters in enumerate(sequences)))
    return path


def biopython_score(a, b, gap=-2, mode="global"):
    return PairwiseAligner(mode=mode, match_score=1, mismatch_score=-1, gap_score=gap).score(a, b)
