"""How quickly Compare and Samples answer, beside a step in the 7 by 7 table, on a real pseudo-terminal.

    python -m tests.benchmarks.compare [--data FOLDER] [--size 120x36]

FOLDER holds mpox.gb and mpox_2022.fa; without it, a simulated pair of that size stands in, with no features.
The samples are simulated genomes of 30 kb, each with the changes of its lineage and some of its own.
"""

import argparse
import statistics
import sys
import tempfile
import time
from pathlib import Path

from nwtui.core.random_sequences import mutate, random_sequence
from tests.benchmarks.app import Report, answer, answers, jump, peak_megabytes, write_pair
from tests.support import DATA
from tests.tui.terminal.emulator import DOWN, ESCAPE, NWTUI, UP, Terminal

RIGHT, LEFT, PAGE_DOWN = "\x1b[C", "\x1b[D", "\x1b[6~"
GENOME = random_sequence(30_000, seed=2)


def small_step(report, start):
    with start(*NWTUI) as terminal:
        terminal.expect("42.86%")
        terminal.settle()
        step = statistics.median(answers(terminal, ("n" * 6 + "p" * 6) * 3)[0])
    report.row("7 by 7: a step, median", step, "ms")
    return step


def explore(report, terminal, step):
    def keys(label, presses):
        times, sizes = answers(terminal, presses)
        report.row(f"{label}, median", statistics.median(times), "ms", 50)
        report.row("  over 7 by 7", statistics.median(times) / step, "x", 2)
        report.row("  it sends, median", statistics.median(sizes), "B")

    keys("The next difference", "]" * 40)
    answer(terminal, "2")
    keys("One column on", [RIGHT] * 40)
    keys("One block down", [DOWN] * 40)
    report.row("A jump, slowest of 3", max(jump(terminal, place) for place in ("150000", "90000", "600")), "ms", 250)
    before = len(terminal.output)
    terminal.settle(2)
    report.row("Written in 2 s of idling", len(terminal.output) - before, "B", 0)
    report.row("Peak memory", peak_megabytes(terminal), "MB", 500)
    for label, place in (("start", "600"), ("end", "190000")):
        jump(terminal, place)
        began = time.perf_counter()
        terminal.send("\r")
        report.row(f"The sums of a cell near the {label}", terminal.expect("✓", timeout=600) - began, "s")
        terminal.send(ESCAPE)
        terminal.expect("Overview")
        terminal.settle()


def write_samples(folder, count):
    lineages = [mutate(GENOME, 0.001, seed=seed) for seed in range(10)]
    genomes = (mutate(lineages[number % 10], 0.0003, seed=100 + number) for number in range(count))
    (folder / "reference.fa").write_text(f">reference\n{GENOME}\n")
    (folder / "samples.fa").write_text("".join(f">sample{at}\n{each}\n" for at, each in enumerate(genomes)))
    return folder / "reference.fa", folder / "samples.fa"


def many_samples(report, start, folder):
    few = {}
    for count in (3, 1000):
        with start(*NWTUI, "view", *write_samples(folder, count)) as terminal:
            report.row(
                f"{count:,} samples: the first row after", terminal.expect("differences", 300) - terminal.started, "s"
            )
            if count > 3:
                times = answers(terminal, [DOWN, UP] * 10, quiet=0.025)[0]
                report.row("  a key while they are compared, median", statistics.median(times), "ms", 50)
            report.row("  the last row after", terminal.expect("with a change", 600) - terminal.started, "s")
            terminal.settle(1)
            for label, presses in (("sample", [DOWN, DOWN, UP, UP] * 10), ("change", [LEFT, RIGHT] * 20)):
                answer(terminal, RIGHT * 2 if label == "change" else DOWN + UP + DOWN)
                median = statistics.median(answers(terminal, presses[1:] + presses[:1])[0])
                report.row(f"  the next {label}, median", median, "ms", 50)
                if label in few:
                    report.row("    over 3 samples", median / few[label], "x", 2)
                few.setdefault(label, median)
            if count > 3:
                report.row("  a page, median", statistics.median(answers(terminal, [PAGE_DOWN] * 20)[0]), "ms", 50)
                report.row("  peak memory", peak_megabytes(terminal), "MB", 500)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--data", type=Path, default=DATA / "compare")
    parser.add_argument("--size", default="120x36")
    options = parser.parse_args()
    size, real = tuple(map(int, options.size.split("x"))), options.data.is_dir()

    def start(*command):
        return Terminal(*command, size=size, COLORTERM="truecolor", PYTHONDONTWRITEBYTECODE="")

    print(f"{options.size}, 24-bit colour, {'real' if real else 'simulated'} genomes of 197 kb")
    report = Report()
    with tempfile.TemporaryDirectory() as scratch:
        files = [options.data / name for name in ("mpox.gb", "mpox_2022.fa")]
        if not real:
            files = write_pair(Path(scratch), "virus", random_sequence(197_000, seed=1), 0.0005)
        step = small_step(report, start)
        # The first run may have kernels to compile.
        for timed in (False, True):
            with start(*NWTUI, "view", *files) as terminal:
                shown = terminal.expect("substitutions", timeout=300) - terminal.started
                terminal.settle(1)
                if timed:
                    report.row("The differences are shown after", shown, "s")
                    explore(report, terminal, step)
        many_samples(report, start, Path(scratch))
    return int(report.misses > 0)


if __name__ == "__main__":
    sys.exit(main())
