"""Each mistake gets one line, the right exit status, and leaves no file behind."""

import os
import shlex
from pathlib import Path

import pytest

from tests.support import SAMPLES

FILES = {
    "human.fa": ">h\nACGT\n",
    "stray.fa": ">s\nACGT\nAC?T\n",
    "empty.fa": "",
    "rows.phy": " 2 4\nA         ACGT\nC         ACG\n",
    "ragged.txt": "  A C\nA 1 -1\nC 1\n",
    "ac.txt": "  A C\nA 1 -1\nC -1 1\n",
    "long.fa": ">a\n" + "ACGT" * 3000 + "\n>b\n" + "ACGT" * 3000 + "\n",
}
BAD_DATA = {
    "huamn.fa ACGT": "huamn.fa: no such file; did you mean human.fa?",
    "seq1 ACGT": "seq1: no such file, and it is no sequence either: '1' at position 4",
    "my-seq ACGT": "my-seq: no such file",
    "nowhere/a ACGT --alphabet text": "nowhere/a: no such file",
    "-C1 ACGT -C2 human.fa": "ACGT: no such file",
    "stray.fa ACGT": "stray.fa, line 3: record s has '?' in column 3",
    "empty.fa ACGT": "empty.fa is empty",
    "rows.phy ACGT": "row C has 3 columns",
    "'' ACGT": "sequence A is empty",
    ". ACGT": "is a folder",
    "human.fa": "holds only one sequence; give a second as B, or put a '>name' line",
    "human.fa ACGT --a-record x": "has no record 'x'; it has 1: h",
    "AC AC --matrix ragged.txt": "ragged.txt, line 3: row C has 1 score, but needs 2",
    "AC AC --matrix blosum26": "did you mean",
    "human.fa AC --matrix ac.txt": "h has 'G' at position 3",
    "AC AC -o nowhere/r.txt": "there is no folder nowhere",
    "AC AC -o .": "names a folder",
}
BAD_USAGE = {
    "": "give two sequences",
    "GATTACA": "needs a second sequence",
    "A C G": "unexpected extra argument",
    "A C --bogus": "No such option",
    "A C --gap": "requires an argument",
    "A C --gap 1 --gap-open 2": "contradict",
    "A C --gap-open 1 --gap-extend 2": "may not cost more",
    "A C --gap 1 -V 1": "another name for --gap",
    "A C --match x": "'x' is not a number",
    "A C --mode lokal": "is not one of global",
    "A C --format bam": "is not one of text",
    "A C -o r.bam": "writes no .bam files",
    "A C --score-only --count": "contradict",
    "A C --score-only --format sam": "no place for --score-only",
    "A C --show-matrix --format fasta": "no place for --show-matrix",
    "A C --max-alignments 0": "--max-alignments",
    "A C --a-range 5-2": "5 comes after 2",
    "A C --a-range 0-1": "count from 1",
    "A C --b-range 1-2": "runs past the end of B, which has 1",
    "A C --b-range x": "is not a range",
    "A -C1 human.fa": "not both",
    "-C2 human.fa": "needs -C1",
    "MKLE MKLE --strand both": "needs DNA or RNA",
    "MKLE MKLE -o r.sam": "SAM holds only DNA and RNA",
    "human.fa ACGT -o ./human.fa": "is an input",
    "AC AC --matrix ac.txt -o ac.txt": "is an input",
    "long.fa --show-matrix": "limit is 4,000,000 cells",
    "long.fa -o r.csv": "limit is 4,000,000 cells",
    "long.fa --a-range -600 --b-range -600 --show-directions": "limit is 250,000 cells",
    "long.fa -o r.dot": "a picture holds 10,000 columns",
    "long.fa --a-range -101 --b-range -100 --show-matrix -o r.dot": "limit is 10,000 cells",
}


@pytest.mark.parametrize("words", [*BAD_DATA, *BAD_USAGE])
def test_one_clear_message(nwtui, words):
    for name, text in FILES.items():
        Path(name).write_text(text)
    status, out, err = nwtui("align", *shlex.split(words))
    assert (status, out, err.count("\n")) == (1 if words in BAD_DATA else 2, "", 1)
    assert err.startswith("nwtui: error: ")
    assert (BAD_DATA | BAD_USAGE)[words] in err
    assert {name: Path(name).read_text() for name in os.listdir()} == FILES


def test_unknown_command(nwtui):
    status, _, err = nwtui("algin")
    assert status == 2
    assert "'align'" in err


@pytest.mark.parametrize("first", ["-C1", "GATTACA", SAMPLES / "classic.fa"])
def test_a_forgotten_command_is_suggested(nwtui, first):
    status, _, err = nwtui(first, "b.txt")
    assert (status, "`nwtui align ...`" in err) == (2, True)


def test_missing_graphviz_says_how_to_install_it(nwtui, monkeypatch):
    monkeypatch.setenv("PATH", "")
    status, _, err = nwtui("align", SAMPLES / "classic.fa", "-o", "r.svg")
    assert (status, os.listdir()) == (1, [])
    assert "apt install graphviz" in err


def test_file_names_cannot_drive_the_terminal(nwtui):
    assert "\x1b" not in nwtui("align", "\x1b]0;title\x07.fa", "A").err


def test_an_unforeseen_fault_is_one_line_too(nwtui, monkeypatch):
    monkeypatch.setattr("nwtui.cli.align.best_alignment", lambda *_: 1 / 0)
    status, _, err = nwtui("align", "A", "C")
    assert (status, err.count("\n")) == (1, 1)
    assert "ZeroDivisionError" in err
