"""A sample in several pieces on several records, and the close-up of the table that explains one column."""

import json
import random

import pytest
from Bio.Align import PairwiseAligner

from nwtui.analysis.diff.mapping.mapper import Mapper
from nwtui.core.nucleotides import reverse_complement
from nwtui.core.random_sequences import mutate, random_sequence
from nwtui.tui.compare.locating import find_in_pieces, locate
from nwtui.tui.session.inputs.align_command import diff_command, placed_command
from nwtui.tui.session.inputs.examples import EXAMPLES
from tests.support import SAMPLES
from tests.tui.compare.support import CLONES, PLASMID, viewed, viewing
from tests.tui.compare.test_model import run, saving_json
from tests.tui.support import finish

CHROMOSOME, PLASMID_LETTERS = random_sequence(12_000, seed=11), random_sequence(2_000, seed=12)


def with_snps(letters, *positions):
    changed = list(letters)
    for position in positions:
        changed[position - 1] = "CGTA"["ACGT".index(letters[position - 1])]
    return "".join(changed)


@pytest.fixture
def draft(tmp_path):
    """Two contigs of the chromosome, with an inversion, a deletion and SNPs; and the plasmid, reversed."""
    own = with_snps(CHROMOSOME, 500, 3_000, 11_000)
    contigs = {
        "left": own[:2_000] + reverse_complement(own[2_000:4_000]) + own[4_000:6_000],
        "right": reverse_complement(own[6_500:8_000] + own[10_000:]),
        "small": reverse_complement(with_snps(PLASMID_LETTERS, 700)),
    }
    (tmp_path / "genome.fa").write_text(f">chr\n{CHROMOSOME}\n>extra\n{PLASMID_LETTERS}\n")
    (tmp_path / "draft.fa").write_text("".join(f">{name}\n{letters}\n" for name, letters in contigs.items()))
    return tmp_path / "genome.fa", tmp_path / "draft.fa", "--group", "file"


def test_every_difference_is_shown_in_the_piece_that_has_it(draft):
    session = viewed(*draft)
    findings = session.findings
    assert session.layout == "compare" and len(findings.pieces) == 4
    assert [found.kind for found in findings.events if found.kind != "substitution"] == ["inversion", "deletion"]
    shown = []
    for found in (found for found in findings.events if found.kind == "substitution"):
        session.go(findings.locus_of(found))
        (piece, column), problem = session.locus, session.cursor.problem
        assert [row[column - 1] for row in session.cursor.path.aligned] == [found.ref, found.alt]
        shown.append((problem.a.id, piece.site(column).position + 1, problem.b.id, problem.b.minus))
    assert shown == [
        ("chr", 500, "left", False),
        ("chr", 3_000, "left", True),
        ("chr", 11_000, "right", True),
        ("extra", 700, "small", True),
    ]


def test_the_command_and_the_saved_file_agree_under_the_options_of_diff(draft):
    for more in ([], ["--cds", "chr:301-900", "--genetic-code", 11, "--min-quality", 5, "--preset", "diverged"]):
        session = viewed(*draft, *more)
        assert run(diff_command(session.inputs, None)) == [json.loads(saving_json(session))]
    assert session.findings.events[0].protein and session.cursor.problem.settings.preset == "diverged"


def test_diff_picks_the_preset_unless_the_user_has():
    distant = with_snps(CHROMOSOME[:3_000], *random.Random(1).sample(range(1, 3_001), 450))
    assert viewed(CHROMOSOME[:3_000], distant).cursor.problem.settings.preset == "diverged"
    chosen = viewed(CHROMOSOME[:3_000], distant, "--preset", "compare")
    assert chosen.inputs.as_diff and chosen.findings.comparison.preset == "compare"


@pytest.mark.parametrize("seed", range(3))
def test_the_alignment_has_its_gaps_where_the_differences_are(seed):
    dice = random.Random(seed)
    a = "".join(dice.choice(["A", "T", "AT", "TTA", "C", "G", "GC"]) for _ in range(2_500))
    findings = viewed(a, mutate(a, 0.2, seed=seed), "--preset", "compare").findings
    (piece,) = findings.pieces
    assert piece.path.alignment.cigar != findings.comparison.alignment.cigar
    for found in findings.comparison.differences:
        column = findings.locus_of(found).column
        size = found.size if len(found.ref) == len(found.alt) else len(found.ref) + len(found.alt)
        assert [row[column - 1 :][:size].replace("-", "") for row in piece.path.aligned] == [found.ref, found.alt]
    problem = piece.path.problem
    assert [row.replace("-", "") for row in piece.path.aligned] == [problem.a.letters, problem.b.letters]
    assert all(
        (x == y) == (marker == "|") for x, y, marker in zip(*piece.path.aligned, piece.path.markers, strict=True)
    )


def test_an_inverted_stretch_is_left_out_of_the_piece_around_it(draft):
    findings = viewed(*draft).findings
    around = findings.pieces[0]
    assert set(findings.markers(around, range(around.column_at(2_100), around.column_at(3_900)))) == {"░"}


def test_going_to_a_place_and_finding_a_motif_reach_every_piece(draft):
    session = viewed(*draft)

    def place(text):
        piece, column = locate(text, session.findings, session.locus)
        return piece.record.id, piece.site(column).position + 1, piece.path.alignment.strand

    assert place("2,500") == place("b 3501") == ("chr", 2_500, "minus")
    assert place("extra:70") == ("extra", 70, "minus") and place("extra")[:2] == ("extra", 1)
    matches = find_in_pieces(PLASMID_LETTERS[100:120], session.findings)
    assert [(piece.record.id, hit.axis) for piece, hit in matches] == [("extra", 0), ("extra", 1)]


async def test_the_arrows_pass_from_one_piece_to_the_next(draft):
    async with viewing(*draft) as user:
        await user.press("g", "6000", "enter", "right")
        assert "A 6,501" in user.words("alignment") and "right minus strand" in user.words("alignment").replace(
            "on chr ", ""
        )
        await user.press("left")
        assert "A 6,000" in user.words("alignment")
        assert "-2.0 kb" in user.words("overview") and "2.0 kb inverted" in user.words("overview")


@pytest.mark.parametrize("number", range(6))
def test_why_here_fills_a_small_table_at_true_positions(draft, number):
    session = viewed(*draft)
    found = session.findings.events[number]
    session.go(before := session.findings.locus_of(found))
    session.explain()
    cursor = finish(session)
    problem, (row, _) = cursor.problem, cursor.cell
    assert session.layout == "learn" and cursor.solution.complete and problem.m < 120
    assert (problem.a.id, problem.a.position(row - 1)) == (found.a_id, found.a_start + 1)
    peer = PairwiseAligner(match_score=8, mismatch_score=-12, open_gap_score=-28, extend_gap_score=-1)
    assert cursor.path.alignment.score == peer.score(problem.a.letters, problem.b.letters)
    cursor.step(5)
    session.return_to_layout()
    assert session.layout == "compare" and session.locus == before


def test_the_command_of_a_close_up_gives_its_alignment():
    session = viewed(PLASMID, CLONES, "--b-record", 3)
    session.explain()
    alignment = finish(session).path.alignment
    (result,) = run(placed_command(session.inputs, alignment.problem))
    assert (result["cigar"], result["score"]) == (alignment.cigar, alignment.score) == ("39=6D35=", 74 * 8 - 33)


def test_the_whole_table_shares_its_cursor_and_follows_a_change_of_score():
    session = viewed(PLASMID, CLONES, "--b-record", 3)
    session.change_layout("learn")
    finish(session).slide(100)
    cell = session.cursor.cell
    session.change_layout("compare")
    assert session.cursor.problem.n == 1_500 and session.cursor.cell == cell
    session.explain()
    finish(session)
    session.change(session.inputs.with_keywords(match="3"))
    cursor = finish(session)
    assert session.layout == "learn" and cursor.problem.a.position(cursor.cell[0] - 1) == cell[0]
    assert cursor.path.alignment.score == 3 * cursor.problem.n


def test_the_reference_is_prepared_once_and_a_chosen_site_outlasts_the_sample(monkeypatch):
    made, make = [], Mapper.__init__
    monkeypatch.setattr(Mapper, "__init__", lambda *given: made.append(make(*given)))
    session = viewed(PLASMID, CLONES, "--b-record", 1)

    def position_in_next():
        session.next_sample(1)
        finish(session)
        return session.locus.piece.site(session.locus.column).position + 1

    assert position_in_next() == 217
    session.go(locate("res:2", session.findings, session.locus))
    assert position_in_next() == position_in_next() == 1_057 and len(made) == 1


def test_the_example_of_a_draft_has_the_whole_reference():
    session = viewed()
    session.open_example(next(each for each in EXAMPLES if each.title == "Draft genome"))
    finish(session)
    expected = run(f"nwtui diff {SAMPLES / 'bacterium.gb'} {SAMPLES / 'draft.fa'} --group file")
    assert [json.loads(saving_json(session))] == expected and len(session.findings.axis.records) > 1
