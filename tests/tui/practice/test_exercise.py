"""Practice without its screen."""

import re

import pytest

from nwtui.core.errors import UsageError
from nwtui.core.moves import DIAG, LEFT, MOVE_OF_OPERATION, UP
from nwtui.tui.practice.exercise import Practice, Stage, new_pair
from nwtui.tui.practice.hints import HINTS, NO_KNOWN_SLIP
from tests.by_hand import METHODS, aligner, tables_by_brute_force
from tests.support import pose

every_method = pytest.mark.parametrize("method", METHODS, ids=lambda method: " ".join(map(str, method.values())))
# Scores that are far enough apart for each slip to give a value of its own.
WIDE = {"match": 10, "mismatch": -3, "gap": -7}
WIDE_AFFINE = {"match": 10, "mismatch": -3, "gap_open": -20, "gap_extend": -1}


def at(blank, a, b, **keywords):
    practice = Practice(pose(a, b, **keywords))
    while practice.blank != blank:
        practice.reveal()
    return practice


def filled(a, b, **keywords):
    return at(None, a, b, **keywords)


@every_method
def test_the_values_of_brute_force_are_right_and_no_others(method):
    a, b = ("WHEA", "HWA") if "matrix" in method else ("GCAT", "CTT")
    expected, practice = tables_by_brute_force(a, b, **method), Practice(pose(a, b, **method))
    while blank := practice.blank:
        value = expected.get(blank)
        for wrong in [0, 1] if value is None else [value + 1, value - 0.25, "-inf"]:
            right, message = practice.answer(str(wrong if wrong == "-inf" else float(wrong)))
            assert not right and not re.search(r"\d", message)
        assert practice.sums() and practice.shown(*blank) is None and not practice.trail
        assert practice.answer("-inf" if value is None else str(float(value))).right
        assert float(practice.shown(*blank)) == (float("-inf") if value is None else value)
    assert practice.progress == (20 * len(practice.layers),) * 2


def test_borders_come_first_and_gap_layers_before_best():
    practice = filled("AC", "G", **WIDE_AFFINE)
    places = [(0, 0), (0, 1), (1, 0), (2, 0), (1, 1), (2, 1)]
    assert list(practice.filled) == [(layer, *place) for place in places for layer in ("up", "left", "best")]


@pytest.mark.parametrize(
    ("slip", "a", "b", "keywords", "blank", "typed"),
    [
        ("gap sign", "AC", "AG", WIDE, ("best", 0, 1), 7),
        ("gap sign", "AC", "AG", WIDE, ("best", 1, 2), 10 + 7),
        ("match for mismatch", "AC", "AG", WIDE, ("best", 2, 2), 10 + 10),
        ("mismatch for match", "AC", "AG", WIDE, ("best", 1, 1), 0 - 3),
        ("wrong neighbour", "AC", "AG", WIDE, ("best", 1, 1), -7 + 10),
        ("losing sum", "AC", "AG", WIDE, ("best", 1, 2), -7 - 3),
        ("minimum", "AC", "AG", WIDE, ("best", 1, 2), -14 - 7),
        ("unpaid gap", "AC", "AG", WIDE, ("best", 1, 2), 10),
        ("local floor", "AC", "GG", WIDE | {"mode": "local"}, ("best", 1, 1), -3),
        ("charged free end", "AC", "AG", WIDE | {"mode": "fitting"}, ("best", 1, 0), -7),
        ("charged free end", "AC", "A", WIDE | {"mode": "fitting"}, ("best", 2, 1), 10 - 7),
        ("opening for extending", "ACC", "A", WIDE_AFFINE, ("up", 3, 1), -10 - 20),
        ("extending for opening", "ACC", "A", WIDE_AFFINE, ("up", 2, 1), 10 - 1),
        ("opening and extending", "ACC", "A", WIDE_AFFINE, ("up", 2, 1), 10 - 21),
        ("floor in a gap layer", "ACC", "A", WIDE_AFFINE | {"mode": "local"}, ("up", 2, 1), 0),
        ("has a value", "ACC", "A", WIDE_AFFINE, ("up", 1, 1), "-∞"),
        ("pair score", "WH", "DW", {"matrix": "BLOSUM62", "gap": 9}, ("best", 1, 1), 4),
        ("gap sign", "AC", "AG", WIDE | {"gap": 0.5}, ("best", 0, 1), "0,5"),
    ],
)
def test_a_planted_slip_gets_its_hint(slip, a, b, keywords, blank, typed):
    right, message = at(blank, a, b, **keywords).answer(str(typed))
    assert not right and message.startswith(HINTS[slip])


def test_the_sums_are_not_added_up():
    assert at(("best", 2, 2), "AC", "AG", **WIDE).sums() == [
        "diag: 10 - 3 (mismatch)",
        "up: 3 - 7 (gap)",
        "left: 3 - 7 (gap)",
    ]
    sums = at(("up", 3, 1), "ACC", "A", **WIDE_AFFINE).sums()
    assert sums == ["up, in best: -10 - 20 (opens)", "up, in up: -10 - 1 (extends)"]


@every_method
def test_each_of_biopythons_alignments_is_a_right_traceback(method):
    problem = new_pair(pose("HEW", "HW", **method) if "matrix" in method else pose("ACG", "AG", **method), seed=1)
    a, b = problem.a.letters, problem.b.letters
    for expected in aligner(**method).align(a, b):
        practice = filled(a, b, **method)
        if method["mode"] == "local":
            assert not practice.choose_end((0, 0)).right and not practice.trail
            assert practice.choose_end(tuple(map(int, expected.coordinates[:, -1]))).right
        for x, y in reversed(list(zip(expected[0], expected[1], strict=True))):
            assert "score" not in practice.question() and practice.sums()
            assert practice.move(MOVE_OF_OPERATION["I" if x == "-" else "D" if y == "-" else "="]).right
        assert practice.stage is Stage.DONE and practice.aligned == (expected[0], expected[1])
        assert practice.question().endswith(f"scores {expected.score:g}.")


def test_a_wrong_move_is_not_made_and_leaving_a_gap_early_is_one():
    # Pairing C with C also gives cell (3, 2) its value, but the gap that runs through it would then open twice.
    practice = filled("ACCGG", "AC", match=2, mismatch=-9, gap_open=5, gap_extend=1, ties="up,diag,left")
    assert not practice.move(LEFT).right and practice.trail == [(5, 2)]
    assert practice.move(UP).right and practice.move(UP).right
    assert "gap's table" in practice.move(DIAG).message and practice.trail[-1] == (3, 2)


def test_the_tally_tells_unaided_from_helped_and_shown():
    practice = Practice(pose("A", "A"))
    assert not practice.answer("two").right and practice.answer("0").right
    assert practice.answer("99").message == NO_KNOWN_SLIP and practice.answer("−2").right
    practice.reveal()
    assert practice.sums() and practice.answer("+1").right and practice.move(DIAG).right
    assert practice.tally() == ["Table: 1 of 4 right at once, 2 with help, 1 shown", "Traceback: 1 of 1 right at once"]


def test_whole_parts_can_be_skipped():
    practice = Practice(pose("GAT", "GT", mode="local"))
    practice.reveal_part()
    assert practice.blank == ("best", 1, 1)
    for stage in (Stage.CHOOSE_END, Stage.TRACE, Stage.DONE, Stage.DONE):
        practice.reveal_part()
        assert practice.stage is stage
    assert "no local alignment" in filled("AA", "CC", mode="local").question()


def test_a_new_pair_is_new_and_keeps_the_scoring():
    large = pose("HEAGAWGHEE" * 3, "PAWHEAE", mode="local", gap=8)
    with pytest.raises(UsageError, match="too large"):
        Practice(large)
    first = new_pair(large, seed=3)
    assert (first.scoring, first.mode, first.alphabet) == (large.scoring, large.mode, "protein")
    assert new_pair(first, seed=3).a.letters != first.a.letters
