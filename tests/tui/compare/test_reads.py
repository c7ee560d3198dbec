"""A clone's reads, stacked, with the peaks of their traces."""

import pytest

from nwtui.core.nucleotides import reverse_complement
from nwtui.core.random_sequences import random_sequence
from nwtui.formats.sequences import read_sequence
from nwtui.tui.compare.peaks import Peaks
from nwtui.tui.compare.pileup import PITCH, Pileup
from tests.traces import trace_file
from tests.tui.compare.support import viewed, viewing

GENE = random_sequence(400, seed=21)
SITE = 200
OTHER = "CGTA"["ACGT".index(GENE[SITE])]
MUTANT = GENE[:SITE] + OTHER + GENE[SITE + 1 :]


@pytest.fixture
def clone(tmp_path):
    """Two reads of a colony in which 35% has one other base."""
    (tmp_path / "gene.fa").write_text(f">gene\n{GENE}\n")
    for side, turned in (("F", str), ("R", reverse_complement)):
        (tmp_path / f"c1_{side}.ab1").write_bytes(trace_file({turned(GENE): 0.65, turned(MUTANT): 0.35}))
    return [tmp_path / name for name in ("gene.fa", "c1_F.ab1", "c1_R.ab1")]


@pytest.mark.parametrize("side", [1, 2])
def test_each_peak_stands_under_its_base_on_either_strand(clone, side):
    read = read_sequence(str(clone[side]))[0]
    read = read.reverse_complement() if side == 2 else read
    indexes = list(range(SITE - 10, SITE + 10))
    peaks = Peaks(read, [*indexes, None])
    for picture in (peaks.curves(8), peaks.letters(8)):
        middles = [[row[PITCH * at + 1] for row in picture if row[PITCH * at + 1][0] != " "] for at in range(21)]
        assert "".join("ACGT"[cells[0][1]] for cells in middles[:20]) == GENE[SITE - 10 : SITE + 10] and not middles[20]
        tall_enough = {"ACGT"[ink] for row in picture[:7] for text, ink in row[PITCH * 10 :][1:PITCH] if text != " "}
        assert OTHER in tall_enough
    assert [text for row in peaks.letters(8) for text, _ in row if text.islower()] == [OTHER.lower()]


async def test_the_cursor_opens_on_a_mixed_site_with_both_reads_under_it(clone):
    async with viewing(*clone, "--group", "name", size=(120, 40)) as user:
        assert "▸ 201 mixed: 3" in user.words("differences") and "◆" in user.pane("overview")
        rows = [line for line in user.pane("reads").splitlines() if line[2:4] in ("F▸", "R◂")]
        assert len(rows) == 2 and all(GENE[SITE - 9 : SITE + 9] in row.upper().replace(" ", "") for row in rows)
        assert sum("⠁" <= letter <= "⣿" for letter in user.pane("reads")) > 300
        strands = set()
        for key in ("up", "down"):
            await user.press("5", key)
            assert "A 201" in user.words("reads")
            strands.add(user.alignment.strand)
        assert strands == {"plus", "minus"}


async def test_without_braille_a_second_peak_is_a_small_letter(clone):
    async with viewing(*clone[:2], size=(80, 24), ascii_only=True, depth="16") as user:
        peaks = "".join(user.pane("reads").splitlines()[3:-1])
        assert peaks.isascii() and [letter for letter in peaks if letter.islower()] == [OTHER.lower()]


def test_one_read_s_insertion_opens_a_gap_in_the_others(tmp_path):
    added = "".join(base for base in "ACGT" if base not in GENE[SITE - 1 : SITE + 1])[:1] * 2
    reads = {"c_F": GENE[:SITE] + added + GENE[SITE:], "c_R": reverse_complement(GENE[100:])}
    (tmp_path / "c.fq").write_text("".join(f"@{name}\n{each}\n+\n{'I' * len(each)}\n" for name, each in reads.items()))
    session = viewed(GENE, tmp_path / "c.fq", "--group", "name")
    assert [each.reason for each in session.findings.events] == ["conflict"]
    pileup = Pileup(session.findings, session.locus, 12)
    rows = [
        "".join(row.piece.path.problem.b.letters[row.cells[key][1]] if key in row.cells else "-" for key in pileup.keys)
        for row in pileup.rows
    ]
    assert rows[0] in reads["c_F"] and rows[1].replace("--", "") in GENE and rows[1].replace("--", added) == rows[0]
