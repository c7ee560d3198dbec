import json
from fractions import Fraction
from itertools import pairwise
from random import Random

import pytest
from textual.app import App
from textual.widgets import Input, OptionList, Static

from nwtui import align
from nwtui.core.random_sequences import random_sequence
from nwtui.sweep.one_pair import Path, new_columns
from nwtui.tui.learn.sweep import SweepScreen
from tests.support import SAMPLES, biopython_score, mutated_pair, pose, write_fasta

# Shifted by one, six letters match at the cost of two gaps; unshifted, none does: 6 + 2 * gap against -7.
SHIFTED = ("ACGTACG", "CGTACGT")
GAPS = [-1 - step / 2 for step in range(9)]
GLOBINS = SAMPLES / "hba_human.fa", SAMPLES / "hbb_human.fa"


def sweep_rows(nwtui, *arguments):
    ran = nwtui("sweep", *arguments, "--format", "json")
    assert ran.status == 0, ran.err
    return json.loads(ran.out)["rows"]


def test_the_default_range_against_biopython(nwtui):
    a, b = mutated_pair(60, 0.4)
    rows = sweep_rows(nwtui, a, b)
    assert [(row["value"], row["score"]) for row in rows] == [(gap, biopython_score(a, b, gap)) for gap in GAPS]
    assert [row["changed"] for row in rows] == [False, *(x["cigar"] != y["cigar"] for x, y in pairwise(rows))]
    assert any(row["changed"] for row in rows)


def test_a_change_that_can_be_worked_on_paper(nwtui):
    arguments = [*SHIFTED, "--from", 6, "--to", 8, "--step", 1]
    names = ("value", "score", "identity", "mismatches", "gaps", "differing_columns", "changed", "changed_columns")
    assert [[row[name] for name in names] for row in nwtui("sweep", *arguments, "--format", "tsv").rows] == [
        ["-6", "-6", "0.7500", "0", "2", "2", "false", "0"],
        ["-7", "-7", "0.0000", "7", "0", "7", "true", "7"],
        ["-8", "-7", "0.0000", "7", "0", "7", "false", "0"],
    ]
    text = nwtui("sweep", *arguments, "--ascii", "--width", 60).out
    assert text.isascii() and max(map(len, text.splitlines()[1:])) <= 60
    assert " -7     -7   0/7 (0.00%)      7     0      7  # 7 columns\n" in text
    assert "75.00% + o" in text
    assert text.endswith("The alignment changes at gap -7.\n")


@pytest.mark.parametrize("variable", ["gap_open", "gap_extend", "match", "mismatch"])
def test_only_the_chosen_score_varies(nwtui, variable):
    a, b = mutated_pair(40, 0.3)
    b = b[:10] + b[16:]
    rows = sweep_rows(nwtui, a, b, "--preset", "blastn", "--vary", variable.replace("_", "-"))
    results = [align(a, b, preset="blastn", **{variable: row["value"]}) for row in rows]
    assert [(row["score"], row["cigar"]) for row in rows] == [(result.score, result.cigar) for result in results]
    assert len({row["score"] for row in rows}) > 1


def test_steps_are_exact_decimals_in_either_direction(nwtui):
    rows = sweep_rows(nwtui, *SHIFTED, "--from", "-0,3", "--to", "0", "--step", "0.1")
    assert [row["value"] for row in rows] == [-0.3, -0.2, -0.1, 0]


def test_a_default_range_keeps_to_what_is_allowed(nwtui):
    assert [row["value"] for row in sweep_rows(nwtui, *SHIFTED, "--vary", "gap-extend", "--gap", 1)] == [-0.5, -1]


def test_a_set_gives_the_totals_of_its_pairs(nwtui, tmp_path, in_lanes, any_pieces):
    pairs = [mutated_pair(25, 0.4, seed) for seed in range(7)]
    files = [
        write_fasta(tmp_path / f"{name}.fa", side) for name, side in zip("ab", zip(*pairs, strict=True), strict=True)
    ]
    totals = sweep_rows(nwtui, *files, "--paired", "--mode", "local", "--from", 0.5)
    singles = [sweep_rows(nwtui, *pair, "--mode", "local", "--from", 0.5) for pair in pairs]
    for name in (
        "score",
        "length",
        "matches",
        "gaps",
        "differing_columns",
        "changed_pairs",
        "changed_columns",
        "pairs",
    ):
        assert [row[name] for row in totals] == [sum(row[name] for row in rows) for rows in zip(*singles, strict=True)]
    assert any(row["changed_pairs"] for row in totals)


def test_a_bad_record_in_a_set(nwtui, tmp_path):
    files = write_fasta(tmp_path / "a.fa", ["ACGT", "AC?T", "AA"]), write_fasta(tmp_path / "b.fa", ["ACGT", "A", "AA"])
    ran = nwtui("sweep", *files, "--paired", "--format", "tsv")
    assert (ran.status, "a1" in ran.err, {(row["pairs"], row["score"]) for row in ran.rows}) == (1, True, {("2", "6")})


def test_a_set_says_when_its_pairs_are_scored_differently(nwtui, tmp_path):
    path = write_fasta(tmp_path / "a.fa", ["GATTACA", "MKVLE"])
    assert "some pairs are protein" in nwtui("sweep", path, path, "--paired").err
    assert nwtui("sweep", path, path, "--paired", "--preset", "textbook").err == ""


def test_mismatches_typed_without_their_minus_get_a_notice(nwtui):
    assert "rewards a mismatch" in nwtui("sweep", *SHIFTED, "--vary", "mismatch", "--from", 1, "--to", 2).err


def test_a_matrix_over_other_letters_makes_them_text(nwtui, in_lanes):
    arguments = ["ABCAAC", "ACCA", "--matrix", SAMPLES / "abc_matrix.txt", "--format", "json"]
    for command in ("align", "batch", "sweep", "sweep --paired"):
        assert json.loads(nwtui(*command.split(), *arguments).out)["alphabet"] == "text"
    assert nwtui("batch", *arguments[:-2]).rows[0]["alphabet"] == "text"


def test_new_columns_against_sets_of_steps():
    def steps(result):
        return {
            (kind in "=X", kind == "D", row + k * (kind != "I"), column + k * (kind != "D"))
            for kind, length, row, column in result.runs
            for k in range(length)
        }

    random = Random(0)
    for _ in range(200):
        a, b = (random_sequence(random.randint(1, 15), random) for _ in "ab")
        old, new = (align(a, b, gap=random.randrange(4), mode=random.choice(["global", "local"])) for _ in "ab")
        paths = (Path(result.cigar, *result.start, False) for result in (old, new))
        assert new_columns(*paths) == len(steps(new) - steps(old))


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--step 0", "may not be 0"),
        ("--step 0.0001", "limit is 1,000"),
        ("--from x", "--from: 'x' is not a number"),
        ("--vary band", "is not one of gap, gap-open"),
        ("--vary match", "scored by BLOSUM62"),
        ("--vary gap-extend --to 20", "at --gap-extend -12.5"),
        ("--gap-open 10", "--vary gap-open"),
        ("--format sam", "is not one of text, tsv, json"),
    ],
)
def test_refusals(nwtui, flags, cause):
    ran = nwtui("sweep", *GLOBINS, *flags.split())
    assert (ran.status, ran.out) == (2, "")
    assert cause in ran.err


class Host(App):
    """Opens the screen, and keeps what it is dismissed with."""

    def __init__(self, problem):
        super().__init__()
        self.sweep, self.chosen = SweepScreen(problem), []

    def on_mount(self):
        self.push_screen(self.sweep, self.chosen.append)

    async def settle(self, pilot, *keys):
        await pilot.press(*keys)
        await pilot.pause()
        assert self.sweep._jobs.wait(20)
        await pilot.pause()

    def status(self):
        return str(self.sweep.query_one("#sweep-status", Static).content)


async def test_choosing_a_row_applies_its_value():
    app = Host(pose(*SHIFTED, ties="up,left,diag"))
    async with app.run_test(size=(80, 24)) as pilot:
        await app.settle(pilot)
        assert [row.score for row in app.sweep.rows] == [6 + 2 * gap for gap in GAPS]
        assert app.sweep.query_one(OptionList).highlighted == GAPS.index(-2)
        assert app.sweep.query_one("#sweep-status").region.bottom < 24
        await pilot.press("down", "j", "j", "enter")
    assert app.chosen == [pose(*SHIFTED, ties="up,left,diag", gap=Fraction(-7, 2)).options]


async def test_another_score_and_range_and_a_mistake():
    app = Host(pose(*SHIFTED))
    async with app.run_test(size=(80, 24)) as pilot:
        await app.settle(pilot, "left")
        assert (app.sweep.sweep.variable, app.sweep.rows[0].value) == ("mismatch", -1)
        await app.settle(pilot, "v", "tab", "tab", "8", "enter")
        assert (len(app.sweep.rows), app.status()) == (15, "The alignment changes at gap -6.5.")
        await app.settle(pilot, "tab", "x", "enter")
        assert (len(app.sweep.rows), app.status()) == (15, "--from: 'x' is not a number")
        assert app.sweep.query(Input).first().value == "x"
        await pilot.press("escape")
    assert app.chosen == [None]


@pytest.mark.parametrize("paired", [[], ["--paired"]])
def test_unknown_columns_count_in_the_length(nwtui, tmp_path, paired):
    a, b = write_fasta(tmp_path / "a.fa", ["ACGTACGTAC"]), write_fasta(tmp_path / "b.fa", ["ACNNACGYAG"])
    for row in sweep_rows(nwtui, a, b, "--ambiguity", "--from", 3, *paired):
        assert [row[name] for name in ("length", "matches", "mismatches", "identity")] == [10, 7, 1, 0.7]


@pytest.mark.parametrize("paired", [[], ["--paired"]])
def test_a_circle_that_is_cut_elsewhere(nwtui, tmp_path, paired):
    """While gaps are cheap, B is all of A from its fourth letter, less a T. Then a mismatch is better than that gap."""
    a, b = write_fasta(tmp_path / "a.fa", ["GGCATCCAGT"]), write_fasta(tmp_path / "b.fa", ["ACCAGTGGC"])
    arguments = [a, b, "--circular", "--mode", "fitting", "--from", 1, "--to", 3, "--step", 2, *paired]
    rows = sweep_rows(nwtui, *arguments)
    # The eight matches stay, and the A moves. The overhang of one letter is new too.
    assert [(row["score"], row["changed_columns"]) for row in rows] == [(8, 0), (7, 2)]
    assert "A is a circle" in nwtui("sweep", *arguments).out


def test_linear_gaps_are_not_those_of_compare(nwtui):
    arguments = "sweep", *SHIFTED, "--preset", "compare"
    advised = nwtui(*arguments).err.partition("; try ")[2].split()
    assert [row["value"] for row in sweep_rows(nwtui, *arguments[1:], *advised)] == list(range(-12, -45, -4))
    assert nwtui(*arguments, *advised).err == ""
