"""Commands with an empty cache against `--engine diagonal`, the same commands later on, and `nwtui warm`.

python -m tests.benchmarks.first_run [--runs N] [--no-warm]

The sequences are simulated. Sizes lie on both sides of the points where waiting for a compiler starts to pay.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from nwtui.core.random_sequences import DNA, PROTEIN
from tests.support import mutated_pair, write_fasta

# The command, its options, and the count, length, mutation rate and letters of its pairs.
WORK = [
    ("align", "", (1, 50, 0.1, DNA)),
    ("align", "--preset blastn", (1, 1550, 0.2, DNA)),
    ("align", "--preset water", (1, 1270, 0.2, PROTEIN)),
    ("align", "--score-only", (1, 5000, 0.1, DNA)),
    ("align", "--score-only", (1, 8000, 0.1, DNA)),
    ("align", "--preset blastn", (1, 16_500, 0.15, DNA)),
    ("diff", "", (1, 3000, 0.01, DNA)),
    ("batch", "--paired", (300, 150, 0.05, DNA)),
    ("batch", "--paired", (1000, 150, 0.05, DNA)),
]
MOST_TIMES_DIAGONAL, MOST_SECONDS_MORE = 1.5, 0.2


def timed(words, cache):
    """Through pipes, so that a compiler which held one open would count."""
    environment = os.environ | {"NWTUI_CACHE_DIR": cache, "NWTUI_BACKGROUND_COMPILE": "1"}
    began = time.perf_counter()
    subprocess.run([sys.executable, "-m", "nwtui", *words], env=environment, capture_output=True, check=True)
    return time.perf_counter() - began


def await_compilers(cache):
    """Each holds a lock file, from a moment after it starts."""
    time.sleep(1)
    while any(Path(cache).glob("*.lock")):
        time.sleep(0.1)


def one_round(words):
    with tempfile.TemporaryDirectory() as cache:
        diagonal, first = timed([*words, "--engine", "diagonal"], cache), timed(words, cache)
        await_compilers(cache)
        later = timed(words, cache)
        await_compilers(cache)
    return diagonal, first, later


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--no-warm", action="store_true", help="leave out nwtui warm")
    arguments = parser.parse_args()
    print("| Command | Pairs | `diagonal` | Empty cache | Limit | Next run |\n|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        for command, options, (count, length, rate, letters) in WORK:
            pairs = [mutated_pair(length, rate, seed, letters) for seed in range(count)]
            sides = zip("ab", zip(*pairs, strict=True), strict=True)
            files = [str(write_fasta(Path(scratch, f"{name}.fa"), sequences)) for name, sequences in sides]
            rounds = [one_round([command, *files, *options.split()]) for _ in range(arguments.runs)]
            diagonal, first, later = map(min, zip(*rounds, strict=True))
            limit = MOST_TIMES_DIAGONAL * diagonal + MOST_SECONDS_MORE
            name, size = f"{command} {options}".strip(), f"{count:,} of {length:,} {'nt' if letters == DNA else 'aa'}"
            times = f"{diagonal:.2f} s | {first:.2f} s | {limit:.2f} s{', missed' * (first > limit)} | {later:.2f} s"
            print(f"| `{name}` | {size} | {times} |", flush=True)
        if not arguments.no_warm:
            print(f"\n`nwtui warm` with an empty cache: {timed(['warm'], os.path.join(scratch, 'cache')):.0f} s")


if __name__ == "__main__":
    main()
