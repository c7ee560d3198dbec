"""No typed or pasted letter is lost in silence, and the scoring pane says what is in use."""

import re
import threading

import pytest
from textual import events

from nwtui.core.random_sequences import random_sequence
from nwtui.tui.session import solution
from nwtui.tui.terminal.pastes import is_paste
from tests.tui.support import using


def letters(user):
    return tuple(slot.letters for slot in user.session.inputs.slots)


@pytest.mark.parametrize("in_a_burst", [False, True])
async def test_enter_on_b_leaves_the_pane(in_a_burst):
    async with using() as user:
        for key in ["1", *"GCATGCG", "enter", *"GATTACA", "enter", "2"]:
            user.send(key)
            if not in_a_burst:
                await user.settle()
        await user.settle()
        assert letters(user) == ("GCATGCG", "GATTACA") and user.app.focused.id == "scoring"


async def test_an_error_keeps_the_hints_and_offers_undo():
    async with using(size=(80, 24)) as user:
        await user.press("1", "AC?")
        assert "'?'" in user.pane("footer") and "esc back" in user.pane("footer")
        await user.click("undo")
        assert letters(user) == ("GATTACA", "GCATGCU") and "undo" not in user.pane("footer")


async def test_pastes_in_a_burst_each_reach_their_side():
    a, b = random_sequence(300, seed=1), random_sequence(30, seed=2)
    async with using() as user:
        user.send("1")
        user.app.post_message(events.Paste(f">a\n{a}\n"))
        user.send("enter")
        user.app.post_message(events.Paste(b))
        user.send("T")
        await user.settle()
        assert letters(user) == (a, b + "T")


async def test_a_paste_over_the_help_is_not_dropped():
    async with using() as user:
        await user.press("?")
        await user.paste(">a\nACGT\n>b\nAGT\n")
        assert letters(user) == ("ACGT", "AGT")


async def test_a_paste_at_the_caret_joins_what_was_typed():
    async with using() as user:
        await user.press("1", "GG")
        await user.paste("ACGT ACGT\n" * 30)
        assert letters(user)[0] == "GG" + "ACGT" * 60


@pytest.mark.parametrize(
    "pasted",
    [
        ">p one\rMKV\r",
        "@read\nACGT\n+\nIIII\n",
        "MKVLAAGHEDWQRSTY",
        "acgtgcatgcatcagtcagt\racgt\r",
        "ACG\rTTG\rCCA",
        "        1 gatcctccat atacaacggt\r",
    ],
)
def test_a_short_paste_with_no_markers_is_recognised(pasted):
    assert is_paste(pasted.encode())


@pytest.mark.parametrize(
    "keys",
    ["n" * 300, "nnnnnnnnppppppppjjjjkkkk", ">>>\rn", "1GCATGCG\rGATTACA\r2", "ACGT\rAGT\r", "elocal\rsfasta\r\rq"],
)
def test_a_burst_of_keys_is_no_paste(keys):
    assert not is_paste(keys.encode())


async def test_the_preset_is_named_only_while_it_holds():
    async with using() as user:
        await user.press(":", "gap", "enter", "3", "down")
        assert "Preset custom" in user.words("scoring") and "Gap -3" in user.words("scoring")
        await user.press("up", "right")
        assert "Preset textbook" in user.words("scoring")


async def test_the_scoring_pane_does_not_wait_for_the_result(monkeypatch):
    gate, best_alignment = threading.Event(), solution.best_alignment
    async with using() as user:
        monkeypatch.setattr(solution, "best_alignment", lambda *given: gate.wait(30) and best_alignment(*given))
        user.session.paste(0, ">a\nMKWVEEL\n>b\nMRWEL\n")
        while "MKWVEEL" not in user.pane("sequences"):
            await user.pilot.pause(0.01)
        shown = user.words("scoring")
        gate.set()
        assert "Matrix BLOSUM62 Gaps affine Open -12" in shown


async def test_ambiguity_codes_in_the_scoring_the_sums_and_the_alignment():
    async with using("ACGTACGT", "ACRTACGN") as user:
        await user.press(":", "preset compare", "enter")
        assert user.alignment.score == 6 * 8 + 4 and "Ambiguity yes" in user.words("scoring")
        assert "|||||||?" in user.rows
        assert "52 + unknown 0 = 52" in user.words("traceback")
        await user.press("lm")
        assert re.search(r"N( +0)+ ", user.screen)
        await user.press("escape", ":", "ambiguity no", "enter")
        assert user.alignment.score == 6 * 8 - 2 * 12


async def test_a_circle_keeps_the_positions_of_its_record():
    async with using("GGCATTAC", "TTACGGCA") as user:
        await user.press(":", "plasmid", "down", "enter")
        assert user.alignment.score == 8 and "Circular yes" in user.words("scoring")
        assert "A5TTACGGCA4" in user.rows and "A 4, B 8" in user.words("traceback")
        assert " 5 T " in user.pane("matrix") and " 1 G " in user.pane("matrix")


async def test_a_slip_that_turns_dna_into_protein_is_marked_and_said():
    async with using(size=(80, 24)) as user:
        await user.press("1", "gattaca", "enter", "gatfaca")
        pane = user.app.main.sequences
        marked = [part.text for line in pane.body(30, 4) for part in line if part.style.underline]
        assert marked == ["f"] and "read as protein" in user.pane("sequences")
        await user.press("enter")
        assert "F is no base, so the pair is read as protein" in user.screen
        await user.press("1", "MKWVEEL", "enter", "MRWEL")
        assert "no base" not in user.screen


@pytest.mark.parametrize(("typed", "said"), [("1", "as much as a match"), ("3", "more than a match")])
async def test_a_mismatch_that_is_no_penalty_is_said(typed, said):
    async with using() as user:
        await user.press(":", "mismatch", "enter", typed)
        assert f"A mismatch now scores {said}" in user.screen
        await user.press("ctrl+u", "-1")
        assert "now scores" not in user.screen


async def test_a_number_on_a_row_of_choices_says_what_the_row_takes():
    async with using() as user:
        await user.press("2", "-", "3")
        assert user.app.focused.id == "scoring" and "Preset takes no number" in user.screen
        assert user.app.main.matrix.zoom is None


async def test_two_bare_lines_pasted_as_a_fill_a_and_b():
    async with using() as user:
        await user.press("1")
        await user.paste("GATTACAGG\nGCATGCT\n")
        assert letters(user) == ("GATTACAGG", "GCATGCT")


@pytest.mark.parametrize("keys", [["1", "AC?"], ["1", "MKW", "enter", "MRW", "enter", ":", "strand minus", "enter"]])
async def test_an_error_names_the_setting_and_no_flag(keys):
    async with using() as user:
        await user.press(*keys)
        assert "the setting Alphabet" in user.pane("footer") and "--" not in user.pane("footer")
