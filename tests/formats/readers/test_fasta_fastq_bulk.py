"""The bulk reader may give up at any point, but what it reads is what the full reader does."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nwtui.formats.readers.entry import Input
from nwtui.formats.readers.records import records_in
from nwtui.formats.readers.sequences import fasta_fastq_bulk
from nwtui.formats.readers.sequences.fasta_fastq_bulk import Untidy, tidy_runs

TITLES = st.sampled_from(["r1", "r2 two  words ", "a>b", "P1;x", "é", "@q"] * 4 + ["", " r", "tab\there", "\x1b[0m"])
LINES = st.sampled_from(["ACGT", "acgtN", "MKVL", "A"] * 8 + ["", "AC GT", "AC-T", "MK*", " >x", ";c", "Ä", "A1", "+"])
FASTA = st.builds(lambda title, lines: "\n".join([f">{title}", *lines, ""]), TITLES, st.lists(LINES, max_size=3))
FASTQ = st.builds(
    lambda title, line, quality, extra: f"@{title}\n{line}\n+\n{quality * (len(line) + extra)}\n",
    TITLES,
    LINES,
    st.sampled_from("IIII@+> "),
    st.sampled_from([0] * 10 + [1, -1]),
)


def in_bulk(text):
    records = []
    try:
        for run in tidy_runs(text[start : start + 7] for start in range(0, len(text), 7)):
            records += [run[index] for index in range(len(run.ids))]
    except Untidy:
        return records, False
    return records, True


@settings(max_examples=600)
@given(st.lists(FASTA, min_size=1, max_size=6) | st.lists(FASTQ, min_size=1, max_size=6), st.sampled_from([30, 1000]))
def test_it_agrees_with_the_full_reader(records, run_characters):
    text = "".join(records)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(fasta_fastq_bulk, "RUN_CHARACTERS", run_characters)
        found, whole = in_bulk(text)
    full = records_in(Input(iter([text]), "file"), "A", lambda *_: None)
    assert found == [next(full) for _ in found]
    assert not whole or next(full, None) is None


@pytest.mark.parametrize("text", [">a x\nAC\n>b\ngt", ">a x\nA\nC\n\n>b\nG\nT\n", "@a x\nAC\n+\n@I\n@b\nGT\n+b\nII\n"])
def test_ordinary_files_are_read_whole(text):
    records, whole = in_bulk(text)
    assert ([(one.id, one.description, one.letters) for one in records], whole) == (
        [("a", "x", "AC"), ("b", "", "GT")],
        True,
    )
