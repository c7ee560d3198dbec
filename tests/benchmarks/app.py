"""How quickly the app answers, timed from outside on a real pseudo-terminal.

    python -m tests.benchmarks.app [--data FOLDER] [--size 120x36] [--no-megabase]

FOLDER holds sars_cov_2.fa, sars_cov_1.fa and ecoli_k12_1mb.fa; without it, simulated sequences of
those sizes stand in. An answer is timed from the key to the last byte that it causes. Memory is read
from /proc, so this runs on Linux.
"""

import argparse
import random
import statistics
import sys
import tempfile
import time
from pathlib import Path

from nwtui.core.random_sequences import mutate, random_sequence
from nwtui.formats.sequences import read_sequence
from tests.support import DATA
from tests.tui.terminal.emulator import DOWN, ESCAPE, NWTUI, UP, Terminal, paste

EMPTY_APP = """
from textual.app import App
from textual.widgets import Static

class Empty(App):
    def compose(self):
        yield Static("Ready")

Empty().run()
"""
MPOX = [DATA / "compare" / name for name in ("mpox.gb", "mpox_congo.fa")]
HOME = "\x1b[H"
STARTS = 9
SLOW_LINK_BYTES = 1_000_000 / 8


class Report:
    def __init__(self):
        self.misses = 0
        print(f"{'':<48}{'measured':>12}   target")

    def row(self, label, value, unit, limit=None):
        missed = limit is not None and value > limit
        self.misses += missed
        target = "" if limit is None else f"at most {limit:,g} {unit}  {'MISSED' if missed else 'met'}"
        print(f"{label:<48}{value:>9,.{2 if unit in ('x', 's') else 0}f} {unit:<5}{target}", flush=True)


def answer(terminal, keys, quiet=0.12):
    """The milliseconds and the bytes of the answer to some keys."""
    before, start = len(terminal.output), time.perf_counter()
    terminal.send(keys)
    assert terminal.read(10) or len(terminal.output) > before, f"no answer to {keys!r}:\n{terminal.text}"
    terminal.settle(quiet)
    return 1000 * (terminal.last_output - start), len(terminal.output) - before


def answers(terminal, presses, quiet=0.12):
    return list(zip(*(answer(terminal, keys, quiet) for keys in presses), strict=True))


def jump(terminal, target):
    answer(terminal, "g", 0.3)
    answer(terminal, target, 0.3)
    return answer(terminal, "\r", 0.5)[0]


def peak_megabytes(terminal):
    status = Path(f"/proc/{terminal.process.pid}/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) / 1024


def first_screen(report, start):
    def seconds(command, marker):
        with start(*command) as terminal:
            return terminal.expect_bytes(marker) - terminal.started

    # They take turns, so that both meet the same load; the first round only warms the caches.
    rounds = [
        (seconds((sys.executable, "-c", EMPTY_APP), "Ready"), seconds(NWTUI, "42.86%")) for _ in range(STARTS + 1)
    ]
    empty, ours = (statistics.median(times) for times in zip(*rounds[1:], strict=True))
    report.row("First screen: an empty Textual app", 1000 * empty, "ms")
    report.row("First screen: nwtui, with its result", 1000 * ours, "ms")
    report.row("  over the empty app", ours / empty, "x", 1.5)


def small_table(report, start):
    """Returns the median milliseconds of a step and of a cursor move."""
    with start(*NWTUI) as terminal:
        terminal.expect("42.86%")
        terminal.settle()
        steps, sizes = answers(terminal, ("n" * 6 + "p" * 6) * 3)
        moves, _ = answers(terminal, ([UP] * 6 + [DOWN] * 6) * 3)
        report.row("7 by 7: a step, median", statistics.median(steps), "ms", 50)
        report.row("7 by 7: a cursor move, median", statistics.median(moves), "ms", 50)
        report.row("7 by 7: one step sends, median", statistics.median(sizes), "B")

        answer(terminal, "1")
        letters = random_sequence(100_000, seed=1)
        text = ">pasted [Homo sapiens]\r" + "\r".join(letters[at : at + 60] for at in range(0, len(letters), 60))
        began = time.perf_counter()
        terminal.send(paste(text))
        report.row("A 100 kb paste is taken whole", terminal.expect("100,000") - began, "s", 2)
    return statistics.median(steps), statistics.median(moves)


def enter_learn(terminal):
    """A long pair opens in Compare. Returns the seconds from the start until Learn shows the path's first step."""
    terminal.expect("why here?", timeout=300)
    terminal.send("V" + HOME)
    return terminal.expect("step 1 ", timeout=300) - terminal.started


def genomes(report, start, files, small_step, small_move):
    command = (*NWTUI, "view", *files, "--preset", "blastn")
    # The first run may have kernels to compile.
    for timed in (False, True):
        with start(*command) as terminal:
            path_shown = enter_learn(terminal)
            table_shown = terminal.expect("opens", timeout=300) - terminal.started
            terminal.settle(1)
            if timed:
                report.row("30 kb: the path is shown after", path_shown, "s")
                report.row("30 kb: the table is filled after", table_shown, "s")
                explore(report, terminal, small_step, small_move)


def explore(report, terminal, small_step, small_move):
    steps, sizes = answers(terminal, "n" * 60)
    report.row("30 kb: a step, median", statistics.median(steps), "ms", 50)
    report.row("  over 7 by 7", statistics.median(steps) / small_step, "x", 2)
    report.row("30 kb: a step, slowest", max(steps), "ms")
    report.row("30 kb: one step sends, median", statistics.median(sizes), "B")
    report.row("30 kb: one step sends, mean", statistics.mean(sizes), "B")
    report.row("  which on a 1 Mbit/s link takes", 1000 * statistics.mean(sizes) / SLOW_LINK_BYTES, "ms")

    answer(terminal, ESCAPE, 0.5)
    # Past the top of the view, every one of these scrolls it.
    answer(terminal, UP * terminal.screen.lines, 0.5)
    scrolls, sizes = answers(terminal, [UP] * 40)
    report.row("30 kb: a scroll, median", statistics.median(scrolls), "ms", 50)
    report.row("  over 7 by 7", statistics.median(scrolls) / small_move, "x", 2)
    report.row("30 kb: one scroll sends, median", statistics.median(sizes), "B")

    places = random.Random(1)
    jumps = [jump(terminal, f"{places.randrange(29_000)} {places.randrange(29_000)}") for _ in range(6)]
    report.row("30 kb: a jump, slowest of 6", max(jumps), "ms", 250)
    zooms, _ = answers(terminal, ["vz", "vz", *"-" * 5, *"+" * 5], 0.5)
    report.row("30 kb: a zoom, slowest of 12", max(zooms), "ms", 250)
    for view, keys, legend in (("near-optimal", "vn", "points lost"), ("dots", "vo", "words of")):
        began = time.perf_counter()
        terminal.send(keys)
        report.row(f"30 kb: the {view} view is shown after", terminal.expect(legend, timeout=300) - began, "s")
        terminal.settle(0.5)
        report.row(
            "  a step in it, median", statistics.median(answers(terminal, ([UP] * 10 + [DOWN] * 10))[0]), "ms", 50
        )
    before = len(terminal.output)
    terminal.settle(2)
    report.row("30 kb: written in 2 s of idling", len(terminal.output) - before, "B", 0)
    report.row("30 kb: peak memory", peak_megabytes(terminal), "MB", 500)


def dot_map(report, start, files):
    with start(*NWTUI, "view", *files) as terminal:
        terminal.expect("why here?", timeout=300)
        terminal.settle(1)
        began = time.perf_counter()
        terminal.send("vo")
        report.row("mpox: Compare's map is drawn after", terminal.expect("words of") - began, "s", 1)


def megabase(report, start, files):
    with start(*NWTUI, "view", *files, "--preset", "blastn") as terminal:
        shown = enter_learn(terminal)
        report.row("1 Mb: the path is shown after", shown, "s")
        steps = []
        # Progress is being drawn all the while, so wait for each step's own title.
        for step in range(2, 42):
            began = time.perf_counter()
            terminal.send("n")
            steps.append(1000 * (terminal.expect(f"step {step} ") - began))
            time.sleep(0.05)
        report.row("1 Mb: a step during the fill, median", statistics.median(steps), "ms", 50)
        report.row("1 Mb: peak memory so far", peak_megabytes(terminal), "MB")
        began = time.perf_counter()
        terminal.send("q")
        assert terminal.wait() == 0 and terminal.is_restored
        report.row("1 Mb: q leaves during the fill", 1000 * (time.perf_counter() - began), "ms", 500)


def write_pair(folder, name, letters, rate):
    paths = [folder / f"{name}_{side}.fa" for side in "ab"]
    for path, sequence in zip(paths, (letters, mutate(letters, rate, seed=2)), strict=True):
        path.write_text(f">{path.stem}\n{sequence}\n")
    return paths


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--data", type=Path, default=DATA / "real")
    parser.add_argument("--size", default="120x36")
    parser.add_argument("--no-megabase", action="store_true")
    options = parser.parse_args()
    size, real = tuple(map(int, options.size.split("x"))), options.data.is_dir()

    def start(*command):
        return Terminal(*command, size=size, COLORTERM="truecolor", PYTHONDONTWRITEBYTECODE="")

    print(f"{options.size}, 24-bit colour, {'real' if real else 'simulated'} genomes")
    report = Report()
    with tempfile.TemporaryDirectory() as scratch:
        first_screen(report, start)
        small = small_table(report, start)
        files = [options.data / name for name in ("sars_cov_2.fa", "sars_cov_1.fa")]
        if not real:
            files = write_pair(Path(scratch), "virus", random_sequence(30_000, seed=1), 0.2)
        genomes(report, start, files, *small)
        if all(file.exists() for file in MPOX):
            dot_map(report, start, MPOX)
        if not options.no_megabase:
            genome = options.data / "ecoli_k12_1mb.fa"
            letters = read_sequence(str(genome))[0].letters if real else random_sequence(1_000_000, seed=1)
            megabase(report, start, write_pair(Path(scratch), "bacterium", letters, 0.01))
    return int(report.misses > 0)


if __name__ == "__main__":
    sys.exit(main())
