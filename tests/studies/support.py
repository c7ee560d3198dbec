"""Files in, tables out."""

import csv
import io
from typing import NamedTuple

from Bio.Align import PairwiseAligner

from nwtui.cli import run


class Ran(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def rows(self):
        return list(csv.DictReader(io.StringIO(self.out), delimiter="\t"))

    @property
    def pairs(self):
        return [(row["a_id"], row["b_id"]) for row in self.rows]


def command(capsys, *arguments):
    status = run([str(argument) for argument in arguments])
    return Ran(status, *capsys.readouterr())


def write_fasta(path, sequences):
    """Records are named after the file: a0, a1, ... in a.fa."""
    path.write_text("".join(f">{path.stem}{number}\n{letters}\n" for number, letters in enumerate(sequences)))
    return path


def biopython_score(a, b, gap=-2, mode="global"):
    return PairwiseAligner(mode=mode, match_score=1, mismatch_score=-1, gap_score=gap).score(a, b)
