"""Margins, hits, chance and the three views, through the keys."""

import re
import threading
from xml.etree import ElementTree

import pytest

from tests.support import SAMPLES
from tests.tui.compare.support import CLONES, PLASMID, READS, viewing
from tests.tui.support import using

REARRANGED = SAMPLES / "rearranged.fa"
NARROW = 80, 24


def has_braille(text):
    return any("⠀" < each <= "⣿" for each in text)


async def test_the_doubtful_gap_example_shows_the_valley_the_marks_and_the_runner_up():
    async with using(size=NARROW) as user:
        await user.press("e", "doubt", "enter")
        await user.settle()
        assert "near-optimal" in user.words("matrix") and "points lost" in user.words("matrix")
        assert "~~~.~~~." in user.pane("alignment") and "margin 4, doubtful" in user.words("alignment")
        await user.press("escape")
        await user.click("runner-up")
        assert "loses 4" in user.screen and "Runner-up, score 129" in user.screen
        await user.press("escape", "home")
        assert "runner-up" not in user.screen
        await user.press("tr")
        assert "This column is firm" in user.screen
        await user.press(":", "previous doubt", "enter")
        assert user.cursor.column == 11
        await user.press("td")
        assert "~" not in user.pane("alignment") and "margin" not in user.screen


async def test_each_view_has_a_legend_at_any_zoom():
    async with viewing(SAMPLES / "hba_human.fa", SAMPLES / "hbb_human.fa", size=NARROW) as user:
        await user.press("vn")
        assert "[0]" in user.pane("matrix") and "points lost" in user.words("matrix")
        await user.press("vz")
        assert "lost 0" in user.words("matrix")
        await user.press("vo")
        assert has_braille(user.pane("matrix")) and "words of 3" in user.words("matrix")
        assert "inverted" not in user.screen
        await user.press("vz")
        assert "\\ shared words of 2" in user.words("matrix")
        await user.press("vs")
        assert "[5]" in user.pane("matrix")


@pytest.mark.parametrize("reason", ["ascii", "NO_COLOR", "console"])
async def test_without_braille_the_dots_are_slashes(reason, monkeypatch):
    if reason != "ascii":
        monkeypatch.setenv(*(("TERM", "linux") if reason == "console" else ("NO_COLOR", "1")))
    async with using(size=NARROW, look={"ascii_only": reason == "ascii", "depth": "16"}) as user:
        await user.press("e", "Dot plot", "enter")
        await user.settle()
        picture = "".join(user.pane("matrix").splitlines()[1:-2])
        assert not has_braille(picture) and all(picture.count(mark) > 2 for mark in "\\/#")


async def test_a_band_leaves_out_what_needs_the_whole_table():
    async with using(band=3) as user:
        await user.press("vn")
        assert "near-optimal ─" not in user.pane("matrix") and "a band leaves out" in user.screen
        for key in ("td", "th"):
            await user.press(key)
            assert "take the band away" in user.screen and not user.session.fault


async def test_hits_are_listed_gone_to_drawn_and_turned_off():
    async with viewing(REARRANGED, size=NARROW) as user:
        await user.press("th")
        assert "345  minus   300-481  587-407" in user.screen
        await user.press("Least", "enter", "many", "enter")
        assert "'many' is not a number" in user.screen and "--" not in user.screen
        await user.press("ctrl+u", "40", "enter")
        assert "  4  " not in user.screen
        await user.press("down", "down", "enter")
        assert user.alignment.strand == "minus" and "hit 3 of 3" in user.words("alignment")
        await user.press("th", "up", "enter", "V", "g", "150 258", "enter")
        assert re.search(r"\do", user.pane("matrix")) and "hit 2 of 3" in user.words("alignment")
        await user.press("fc")
        assert "--hits 10 --min-score 40" in " ".join(user.screen.replace("│", " ").split())
        await user.press("escape", "th", "Stop", "enter")
        assert user.session.inputs.as_diff and user.cursor.solution.hits is None


async def test_compare_unfolds_its_map_only_for_what_has_moved_and_saves_it(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with viewing(PLASMID, CLONES, "--b-record", 1, size=NARROW) as user:
        assert "Map" not in user.screen
        await user.press("vo")
        assert "Map" in user.screen and has_braille(user.screen)
        await user.press("s", "enter", "enter")
        assert len(ElementTree.parse(tmp_path / "dots.svg").findall(".//{*}path")) > 3
        await user.press("vo")
        assert "Map" not in user.screen
        await user.press("e", "Rearranged", "enter")
        await user.settle()
        assert "Map" in user.screen and "Differences" in user.screen


async def test_in_compare_doubt_has_a_mark_and_poor_quality_has_none():
    async with viewing(PLASMID, READS, "--b-record", 1, "--confidence") as user:
        marks = user.cursor.confidence.marks
        qualities, path = user.cursor.problem.b.qualities, user.cursor.path
        poor = [at for at in range(1, path.length + 1) if qualities[path.place(at)[1] - 1] < 20]
        assert any(marks[at - 1] == " " for at in poor)
        await user.press("e", "Five", "enter", "nn", "enter", "tdtn")
        lines = user.pane("alignment").splitlines()
        assert any(set(line) - set("│ ") <= set("!~.") and line.strip("│ ") for line in lines)
        assert "margin" in lines[-1]
        await user.press("fc")
        diff, align = user.app.screen.text.plain.split("; nwtui align")
        assert "--confidence" in align and "--confidence" not in diff


async def test_chance_is_one_sentence():
    async with viewing(SAMPLES / "hba_human.fa", SAMPLES / "hbb_human.fa") as user:
        await user.press(":", "chance", "enter")
        assert "None of 1,000 shuffles of B scored this well" in user.screen


@pytest.mark.parametrize("activity", ["lt", "lf"])
async def test_a_path_of_your_own_and_a_replay_hide_the_answers(activity):
    async with using(confidence="true") as user:
        await user.press("vn", activity)
        assert "near-optimal" not in user.screen and "margin" not in user.screen
        for key in ("vo", "tr", "tn", "th", "ts"):
            await user.press(key)
            assert "give the answer away" in user.screen and user.app.screen is user.app.main


async def test_practice_gives_nothing_away(monkeypatch):
    released = threading.Event()
    monkeypatch.setattr(
        "nwtui.tui.session.trust.chance.chance_of", lambda *_: released.wait(10) and ("a late answer", "")
    )
    async with using(confidence="true", hits=2) as user:
        await user.press("vn")
        for key in "tsP":
            user.send(key)
        await user.settle()
        released.set()
        user.session.jobs.wait(10)
        await user.settle()
        empty = user.screen
        assert not any(word in empty for word in ("late answer", "margin", "near-optimal", "hit"))
        await user.press("tdtrts")
        assert user.screen == empty
        await user.press("P")
        assert user.app.main.round.practice.problem.a.letters != "GATTACA"
