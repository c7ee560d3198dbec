"""The program on a real pseudo-terminal."""

import random
import re
import shlex
import signal
import subprocess

import pyte
import pytest

from nwtui.cli import run
from nwtui.core.random_sequences import random_sequence
from nwtui.tui.terminal.screen_diff import ScreenDiff
from tests.support import SAMPLES, mutated_pair
from tests.tui.terminal.emulator import ESCAPE, NWTUI, UP, Terminal, cells_seen, paste


def test_a_first_visit():
    with Terminal(*NWTUI, size=(80, 24)) as terminal:
        terminal.expect("3/7 (42.86%)")
        terminal.settle()
        terminal.send(b"\xff\xc3n")
        terminal.expect("step 2 ")
        terminal.settle()
        before = len(terminal.output)
        terminal.send("n")
        terminal.expect("step 3 ")
        terminal.settle()
        assert len(terminal.output) - before < 2000

        # A slow link delivers keys in a burst, before the dialog that they are meant for is up.
        terminal.send("g3 45\x7f\r" + UP)
        terminal.expect("Cell (2, 4)")
        terminal.resize(130, 40)
        terminal.expect("1 Sequences")

        for keys, shown in (("1", "ctrl+u clear"), ("\t\t:", "Next step")):
            terminal.send(keys)
            terminal.expect(shown)
            terminal.settle()
            assert not terminal.read(0.7), "it writes while idle"
        terminal.send(ESCAPE)
        terminal.expect("Next step", present=False)

        terminal.send("1")
        terminal.expect("ctrl+u clear")
        terminal.send(paste(">big [Homo sapiens]\r" + "\r".join([random_sequence(50, seed=1)] * 2000)))
        terminal.expect("100,000")
        # Some terminals, and tmux's paste-buffer, send a paste with no markers.
        terminal.send("\r".join([random_sequence(50, seed=2)] * 1200))
        terminal.expect("60,000")
        terminal.send("\t\tq")
        assert terminal.wait() == 0 and terminal.is_restored


def test_a_shrunk_terminal_a_short_unmarked_paste_and_sigterm():
    with Terminal(*NWTUI) as terminal:
        terminal.expect("42.86%")
        terminal.screen.reset_mode(pyte.modes.DECAWM)
        terminal.resize(80, 24)
        terminal.expect("n step  o open  e examples  q quit    f file  l learn  v view  t trust  ? help")
        terminal.send("1")
        terminal.expect("ctrl+u clear")
        terminal.send(">short\r" + f"{random_sequence(60, seed=3)}\r" * 2 + "ACGT\r")
        terminal.expect("124 nt")
        terminal.process.terminate()
        assert terminal.wait() == 128 + signal.SIGTERM and terminal.is_restored
        assert terminal.output.rfind(b"\x1b[?1003l") > terminal.output.rfind(b"\x1b[?1003h")


def test_ctrl_z_hands_the_terminal_to_the_shell_until_fg():
    # The inner shell stands for a wrapper such as `uv run`, which has to stop as well.
    script = f"sh -c {shlex.quote(shlex.join(NWTUI) + '; true')}; bg; echo stopped; read; fg; echo ended"
    with Terminal("bash", "-mc", script) as terminal:
        terminal.expect("42.86%")
        terminal.send("n\x1a")
        terminal.expect_bytes("stopped\r\n")
        terminal.settle()
        assert terminal.is_restored
        assert "stopped" in terminal.text
        terminal.screen.reset()
        terminal.send("\n")
        terminal.expect("step 2 ")
        terminal.send("q")
        assert terminal.wait() == 0 and terminal.is_restored


def test_it_outlives_ctrl_z_with_no_shell_and_ends_when_the_terminal_goes():
    with Terminal("sh", "-c", f"trap '' HUP; exec {shlex.join(NWTUI)}") as terminal:
        terminal.expect("42.86%")
        terminal.send("\x1a")
        terminal.expect_bytes("\x1b[?1049l")
        terminal.settle()
        terminal.send("n")
        terminal.expect("step 2 ")
        terminal.hang_up()
        assert terminal.process.wait(10) == 128 + signal.SIGHUP


def test_a_pipe_on_standard_input_leaves_the_keyboard_working():
    with Terminal(*NWTUI, "view", "-", piped=">one\nATGCT\n>two\nAGCT\n") as terminal:
        terminal.expect("A   -   G   C   T")
        terminal.send("nnn")
        terminal.expect("T faces a gap in B")
        terminal.send("\x03")
        assert terminal.wait() == 130 and terminal.is_restored


def test_long_work_shows_progress_and_q_leaves_during_it():
    with Terminal(*NWTUI, "view", *mutated_pair(20_000, 0.1, seed=1), "--engine", "basic") as terminal:
        terminal.expect("esc cancels")
        terminal.send(ESCAPE)
        terminal.expect("Cancelled")
        terminal.send("\r")
        terminal.expect("esc cancels")
        terminal.send("q")
        assert terminal.wait(timeout=10) == 0 and terminal.is_restored


def test_a_saved_result_is_restored_under_new_options(tmp_path):
    saved, files = str(tmp_path / "result.json"), [str(SAMPLES / name) for name in ("hba_human.fa", "hbb_human.fa")]
    assert run(["align", *files, "--preset", "water", "--matrix", "PAM250", "--a-range", "11-60", "-o", saved]) == 0
    with Terminal(*NWTUI, "view", saved, "--gap-open", "11", size=(140, 40)) as terminal:
        terminal.expect("Identity")
        terminal.settle()
        for wanted in (
            "HBA_HUMAN",
            "50 aa",
            r"Mode +local",
            r"Matrix +PAM250",
            r"Open +-11",
            r"Extend +-0.5",
            "A +1[12] ",
        ):
            assert re.search(wanted, terminal.text), terminal.text


def test_one_sequence_opens_with_the_other_to_be_typed_and_a_last_save_is_kept(tmp_path):
    with Terminal(*NWTUI, "view", "ATGCT", cwd=tmp_path) as terminal:
        terminal.expect("type or paste")
        terminal.send("AGCT")
        terminal.expect("A   -   G   C   T")
        terminal.send("\t\tsfasta\r\rq")
        assert terminal.wait() == 0 and "A-GCT" in (tmp_path / "alignment.fasta").read_text()


@pytest.mark.parametrize(
    ("flags", "variables", "forbidden"),
    [
        ((), {"TERM": "xterm-256color"}, rb"[34]8;2;"),
        ((), {"TERM": "xterm"}, rb"[34]8;[25];"),
        ((), {"NO_COLOR": "1", "COLORTERM": "truecolor"}, rb"\x1b\[(\d+;)*([349][0-8]|10[0-7])(;\d+)*m"),
        (("--ascii", "--theme", "light"), {}, rb"[\x80-\xff]"),
    ],
)
def test_it_keeps_to_what_the_terminal_can_show(flags, variables, forbidden):
    with Terminal(*NWTUI, "view", SAMPLES / "hba_human.fa", SAMPLES / "hbb_human.fa", *flags, **variables) as terminal:
        terminal.expect("Can I trust it?")
        for keys, shown in (("v", "Light theme"), ("z", "1 pixel"), ("?", "Next step"), ("exam\r", "Haemoglobins")):
            terminal.send(keys)
            terminal.expect(shown)
        assert not re.search(forbidden, terminal.output)


@pytest.mark.parametrize(
    ("arguments", "status", "message"), [(["huamn.fa"], 1, "no such file"), ([], 2, "needs a terminal")]
)
def test_what_cannot_start_says_why_in_one_line(arguments, status, message):
    done = subprocess.run([*NWTUI, "view", *arguments], capture_output=True, text=True, stdin=subprocess.DEVNULL)
    assert (done.returncode, done.stderr.count("\n")) == (status, 1) and message in done.stderr


def test_a_reduced_frame_paints_what_the_full_one_would():
    dice, screen_diff = random.Random(1), ScreenDiff()
    pens = ["39;49", "1;38;2;1;4;7;48;2;7;31;0", "7;33;49", "4;38;5;7;48;5;4", "1;91;44", "38;5;7;48;5;4"]
    screens = [pyte.Screen(30, 3) for _ in range(2)]
    for _ in range(300):
        runs = [f"\x1b[{dice.choice(pens)}m{''.join(dice.choices('a  ↖', k=3))}\x1b[0m" for _ in range(4)]
        frame = f"\x1b[{dice.randint(1, 2)};{dice.randint(1, 9)}H{''.join(runs)}\n\x1b[3;1Hplain\x1b[1;1H"
        for screen, data in zip(screens, (frame, screen_diff.reduce(frame)), strict=True):
            pyte.Stream(screen).feed(data)
        assert cells_seen(screens[0]) == cells_seen(screens[1])
        assert screen_diff.reduce(frame) == ""
    wide = "\x1b[1;1H語\x1b[1;1H"
    assert "語" in screen_diff.reduce(wide) and "語" in screen_diff.reduce(wide)
