"""The whole `nwtui align` command against a Biopython script and BiWFA; then threads, and the cost of the band.

python -m tests.benchmarks.command [FOLDER]

With no folder, or one that lacks a file, that sequence is simulated.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import nwtui
from nwtui.core.random_sequences import mutate, random_sequence
from nwtui.engines.simd import solver
from tests.benchmarks.pairs import duration, gather, records
from tests.benchmarks.peers import peers_for

BIOPYTHON = """
import sys; from Bio import Align, SeqIO
aligner = Align.PairwiseAligner(match_score=2, mismatch_score=-3, open_gap_score=-7, extend_gap_score=-2)
best = aligner.align(*(SeqIO.read(path, "fasta").seq for path in sys.argv[1:]))[0]; print(best, best.score)
"""
# A child's peak memory starts from its parent's, so a small process in between does the measuring.
MEASURE = """
import os, subprocess, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(subprocess.Popen(sys.argv[1:]).pid, 0)
print(time.perf_counter() - start, usage.ru_maxrss, file=sys.stderr)
sys.exit(bool(status))
"""


def measured(command):
    """The seconds, the peak megabytes and the output of one run."""
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    wrapped = [sys.executable, "-c", MEASURE, *command]
    done = subprocess.run(wrapped, capture_output=True, text=True, check=True, env=environment)
    seconds, peak = map(float, done.stderr.split()[-2:])
    return seconds, peak / (2**20 if sys.platform == "darwin" else 2**10), done.stdout


def warm_kernels():
    subprocess.run([sys.executable, "-m", "nwtui", "warm"], check=True, stdout=subprocess.DEVNULL)


def whole_process(arguments, runs):
    """The best seconds, the peak megabytes and the score, which is the last word printed."""
    seconds, peak, output = min(measured([sys.executable, *arguments]) for _ in range(runs))
    return seconds, peak, float(output.split()[-1])


def write_fasta(path, letters):
    lines = (letters[at : at + 70] for at in range(0, len(letters), 70))
    path.write_text("\n".join((f">{path.stem}", *lines, "")))
    return str(path)


def saved(pair, folder):
    return [write_fasta(folder / f"{name}.fa", letters) for name, letters in zip("ab", pair, strict=True)]


def ours(files, runs):
    return whole_process(["-m", "nwtui", "align", *files, "--preset", "blastn"], runs)


def best_times(functions, runs):
    """The functions take turns, so that they meet the same noise."""
    times = [float("inf")] * len(functions)
    for _ in range(runs):
        for index, function in enumerate(functions):
            start = time.perf_counter()
            function()
            times[index] = min(times[index], time.perf_counter() - start)
    return times


def commands(pairs, genome, scratch):
    print("| Work | nwtui | Memory | Peer | Ratio | Target |\n|---|---|---|---|---|---|")
    for name, target, runs in (("16S rRNA", 0.8, 10), ("Mitochondrial genomes", 6, 3)):
        files = saved(pairs[name], scratch)
        (own, memory, score), (theirs, _, expected) = ours(files, runs), whole_process(["-c", BIOPYTHON, *files], runs)
        assert score == expected, name
        peer = f"Biopython script, {duration(theirs)}"
        print(f"| {name} | {duration(own)} | {memory:.0f} MB | {peer} | {theirs / own:.3g} | {target} |", flush=True)

    biwfa = peers_for("blastn", is_protein=False, cells=float("inf"))["BiWFA"]
    for name, length, target in (("100 kb", 100_000, ""), ("1 Mb", 1_000_000, 1)):
        pair = genome[:length], mutate(genome[:length], 0.01, seed=1)
        own, memory, score = ours(saved(pair, scratch), 3)
        assert score == biwfa(*pair), name
        (theirs,) = best_times([lambda pair=pair: biwfa(*pair)], 2)
        peer = f"BiWFA's call alone, {duration(theirs)}"
        print(f"| {name}, 1% mutated | {duration(own)} | {memory:.0f} MB | {peer} | {theirs / own:.3g} | {target} |")


def threads(genome):
    print("\n| Work | One thread | Two threads | Ratio | Target |\n|---|---|---|---|---|")
    # Seeds leave a near copy only small parts, which take one thread each; so that row has no target.
    for name, pair, target in (
        ("1 Mb, 1% mutated", (genome, mutate(genome, 0.01, seed=1)), ""),
        ("300 kb, 15% mutated", (genome[:300_000], mutate(genome[:300_000], 0.15, seed=1)), 1.6),
        ("150 kb, unrelated", (genome[:150_000], genome[-150_000:]), 1.6),
    ):
        calls = [lambda pair=pair, count=count: nwtui.align(*pair, preset="blastn", threads=count) for count in (1, 2)]
        one, two = best_times(calls, 5)
        print(f"| {name} | {duration(one)} | {duration(two)} | {one / two:.3g} | {target} |", flush=True)


def band_cost():
    print("\n| Unrelated sequences | No band | Proven band | Ratio | Limit |\n|---|---|---|---|---|")
    for preset in ("blastn", "water"):
        for length in (2000, 30_000):
            pair = random_sequence(length, seed=1), random_sequence(length, seed=2)

            def banded(pair=pair, preset=preset):
                return nwtui.align(*pair, preset=preset, threads=1)

            def unbanded():
                least, solver._LEAST_PROBED = solver._LEAST_PROBED, float("inf")
                result = banded()
                solver._LEAST_PROBED = least
                return result

            assert banded() == unbanded()
            whole, proven = best_times([unbanded, banded], 300_000 // length)
            print(f"| {length:,} nt, {preset} | {duration(whole)} | {duration(proven)} | {proven / whole:.3g} | 1.25 |")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", nargs="?", type=Path)
    folder = parser.parse_args().folder
    pairs = {work.name.removesuffix(" (simulated)"): found[0] for work, found in gather(folder)}
    has_genome = folder and (folder / "ecoli_k12_1mb.fa").exists()
    genome = records(folder / "ecoli_k12_1mb.fa")[0] if has_genome else random_sequence(1_000_000, seed=0)
    warm_kernels()
    with tempfile.TemporaryDirectory() as scratch:
        commands(pairs, genome, Path(scratch))
        threads(genome)
        band_cost()


if __name__ == "__main__":
    main()
