"""The Compare screen, driven by keys. NWTUI_UPDATE_SNAPSHOTS=1 writes its snapshots anew."""

import os
import random
import shutil
from pathlib import Path

import pytest
from Bio import SeqIO

from nwtui.cli import run
from nwtui.core.random_sequences import random_sequence
from nwtui.tui.compare.screen import CompareScreen
from tests.support import DATA
from tests.tui.compare.support import CLONES, PLASMID, READS, TRACES, viewing
from tests.tui.support import keys_of, using
from tests.tui.test_random_keys import RUNS, SIZES

SCREENS = {
    "compare_120x36": ((CLONES, "--b-record", 3), {}),
    "compare_ascii_80x24": ((READS, "--b-record", 1), {"size": (80, 24), "ascii_only": True, "depth": "16"}),
}
GFF3 = "##gff-version 3\npDemo\t.\tCDS\t151\t570\t.\t+\t0\tgene=[b]x[/];ID=1\n"


@pytest.mark.parametrize("name", SCREENS)
async def test_snapshot(name):
    arguments, look = SCREENS[name]
    async with viewing(PLASMID, *arguments, **look) as user:
        screen = user.screen + "\n"
    path = Path(__file__).parent / "snapshots" / f"{name}.txt"
    if os.environ.get("NWTUI_UPDATE_SNAPSHOTS"):
        path.write_text(screen, encoding="utf-8")
    assert screen == path.read_text(encoding="utf-8")


async def test_from_a_difference_to_its_sums_and_back():
    async with viewing(PLASMID, CLONES) as user:
        await user.press("enter")
        assert "B is identical to A" in user.words("differences") and "sample 1 of 5" in user.screen
        await user.press("n", "]]")
        assert "▸ 943 G>A * res:Q40* (new stop)" in user.words("differences") and user.cursor.solution.cells is None
        before = user.screen
        await user.press("enter")
        await user.settle()
        assert "A 943, B 943" in user.words("traceback") and "mismatch -12" in user.words("traceback")
        await user.press("escape")
        await user.settle()
        assert user.screen == before


async def test_a_short_pair_can_be_compared_too():
    async with using("GATTACA", "GATCACA") as user:
        await user.press("V")
        await user.settle()
        assert "4 T>C" in user.words("differences") and "by nwtui align: preset textbook" in user.screen


async def test_go_to_sort_filter_and_click():
    async with viewing(PLASMID, CLONES, "--b-record", 3, size=(80, 24)) as user:
        await user.press("g", "1,000", "enter")
        assert "A 1,000" in user.words("alignment") and "▸" not in user.pane("differences")
        await user.press("g", "ress:78", "enter")
        assert "Is it res?" in user.screen
        await user.press("escape", "g", "res:N78-", "enter")
        assert "▸ 824-829" in user.words("differences") and "res:78" in user.words("alignment")
        await user.press("vb")
        assert "1 of 2 Position Change Effect ▸ 1,231-1,380 150 deleted in ori" in user.words("differences")
        await user.click("ACAGTT deleted")
        assert "2 of 2" in user.words("differences")
        await user.press("vf", "in ori", "enter")
        assert "1 of 1 in ori" in user.words("differences") and "ACAGTT" not in user.pane("differences")


@pytest.mark.parametrize("pane", CompareScreen.PANES)
async def test_any_pane_can_be_maximised(pane):
    async with viewing(PLASMID, READS, "--b-record", 1, size=(80, 24)) as user:
        await user.press(str(CompareScreen.PANES.index(pane) + 1), "vm")
        await user.settle()
        assert user.app.main.panes[pane].size == (80, 23)


async def test_a_sample_that_does_not_align_says_so():
    async with viewing(PLASMID, CLONES, "--b-record", 5) as user:
        changes = next(line for line in user.screen.splitlines() if "changes" in line)
        assert "B does not align" in user.words("overview") and set(changes[10:-2]) == {"░"}
        await user.press("X")
        assert user.cursor.problem.mode.local and "does not align" not in user.screen
        await user.press("u")
        assert "B does not align" in user.words("overview")


async def test_the_saved_differences_are_the_commands(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with viewing(PLASMID, CLONES, "--b-record", 3) as user:
        for format in ("tsv", "vcf"):
            await user.press("s", f"ces, {format}", "enter", "enter")
            assert run(["diff", PLASMID, CLONES, "--b-record", "3", "-o", f"expected.{format}"]) == 0
            assert Path(f"differences.{format}").read_text() == Path(f"expected.{format}").read_text()


async def test_a_second_file_is_found_beside_the_first_and_gff3_annotates_it(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (folder := tmp_path / "sequencing").mkdir()
    (folder / "map.fa").write_text(SeqIO.read(PLASMID, "genbank").format("fasta"))
    (folder / "genes.gff3").write_text(GFF3)
    shutil.copy(READS, folder / "run_7.fq")
    async with using() as user:
        await user.press("o", "seq", "tab", "m", "tab")
        assert "sequencing/map.fa" in user.screen
        await user.press("enter", "enter", "o")
        assert "Open B" in user.screen
        await user.press("run", "enter", "enter")
        await user.settle()
        assert "453 G>A" in user.words("differences") and user.session.layout == "compare"
        await user.press("o", "gen", "enter")
        assert "[b]x[/]:W101*" in user.words("differences") and "[b]x[/]" in user.words("overview")
        await user.press("fc")
        assert "--annotation sequencing/genes.gff3" in " ".join(user.screen.replace("│", " ").split())


@pytest.mark.skipif(not (DATA / "compare").is_dir(), reason="needs the public sequence set")
async def test_the_spike_changes_of_a_real_sample():
    async with viewing(DATA / "compare" / "sars_cov_2.gb", DATA / "compare" / "sars_cov_2_samples.fa") as user:
        await user.press("enter", "p", "g", "S:N501Y", "enter")
        assert "▸ 23,063 A>T S:N501Y" in user.words("differences") and "S:H69- S:V70-" in user.screen


@pytest.mark.parametrize("seed", range(RUNS))
async def test_random_keys_leave_the_cursor_in_view(seed, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    dice, letters = random.Random(seed), random_sequence(600, seed=seed)
    starts = [
        (PLASMID, CLONES),
        (PLASMID, *TRACES, "--group", "name"),
        (letters, letters[200:400], "--mode", "fitting"),
        (letters, "NNNN"),
    ]
    async with viewing(*starts[seed % len(starts)], size=dice.choice(SIZES[:3])) as user:
        for _ in range(50):
            keys = keys_of(user.app.main, ("q", "f q", "o", "f o", "f a", "f i", "e", "f e", "?", ":"))
            keys += [["escape"], ["n"], ["]"], ["down"], ["enter"]] * 3
            roll, in_dialog, key = dice.random(), user.app.screen is not user.app.main, dice.choice(keys)
            if roll < 0.03:
                await user.pilot.resize_terminal(*dice.choice(SIZES))
            elif roll < 0.12 and not in_dialog:
                # Not on the last line, where a click may quit.
                await user.pilot.click(offset=tuple(map(dice.randrange, user.app.size - (0, 1))))
            elif in_dialog:
                user.send(dice.choice(["escape", "enter", "down", "5"]))
            else:
                user.app.main.popup.close()
                for each in "V" if user.session.layout == "learn" else key:
                    user.send(each)
            await user.settle()
            if user.session.layout == user.app.current_mode == "compare" and user.cursor.path.length:
                lines = user.app.main.panes["alignment"].body(60, 9)
                assert sum(bool(part.style.reverse) for line in lines[:9] for part in line) == 3
        assert user.app.is_running and user.app.fault is None
