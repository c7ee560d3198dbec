"""Many short pairs, side by side with pyopal and pywfa. Every score is checked against the peer's.

python -m tests.benchmarks.many [--proteins FASTA] [--reads REFS.fa READS.fa]

What is not given is simulated. Proteins: `score_many` of evenly spread records against all of them, while
pyopal's database is built beforehand. Reads: whole commands, from FASTA files to a file with CIGARs.
"""

import argparse
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from random import Random

import numpy as np
import pyopal

import nwtui
from nwtui.core.random_sequences import PROTEIN, random_sequence
from nwtui.engines.compiled.cpu import target_cpu
from nwtui.formats.sequences import read_records
from tests.support import mutated_pair

# The leanest loop that does the job: it takes each record to be two lines, and checks nothing.
PYWFA_LOOP = """
import sys
from pywfa import WavefrontAligner

def records(path):
    with open(path) as file:
        for title in file:
            yield title[1:-1], next(file)[:-1]

aligner = WavefrontAligner(match=-2, mismatch=3, gap_opening=5, gap_extension=2, span="end-to-end", heuristic=None)
with open(sys.argv[3], "w") as output:
    for (a_id, a), (b_id, b) in zip(records(sys.argv[1]), records(sys.argv[2])):
        score = aligner.wavefront_align(b, a)
        output.write(f"{a_id}\\t{b_id}\\t{score}\\t{aligner.cigarstring}\\n")
"""


def letters_in(path):
    return [record.letters for record in read_records(str(path))]


def simulated_proteins():
    """As many, and about as long, as those of E. coli."""
    random = Random(0)
    return [random_sequence(15 + int(random.gammavariate(2.2, 135)), random, PROTEIN) for _ in range(4300)]


def race(contenders, rounds):
    """The best time of each and its last result. They take turns, after a run that is not timed."""
    results = {name: run() for name, run in contenders.items()}
    best = dict.fromkeys(contenders, float("inf"))
    for _ in range(rounds):
        for name, run in contenders.items():
            start = time.perf_counter()
            results[name] = run()
            best[name] = min(best[name], time.perf_counter() - start)
    return best, results


def row(work, ours, against, theirs, ratio, target=None):
    verdict = f"{target}" + " (missed)" * (ratio < target) if target else ""
    print(f"| {work} | {ours} | {against}, {theirs} | {ratio:.2f} | {verdict} |", flush=True)


def race_proteins(proteins, count, mode, rounds):
    # pyopal's BLOSUM62 has no stand-in for selenocysteine; ours is X.
    proteins = [protein.replace("U", "X") for protein in proteins]
    queries = proteins[len(proteins) // count // 2 :: max(1, len(proteins) // count)][:count]
    database, aligner = pyopal.Database(proteins), pyopal.Aligner("BLOSUM62", gap_open=12, gap_extend=1)
    algorithm = {"global": "nw", "local": "sw"}[mode]

    def ours(threads):
        return nwtui.score_many(queries, proteins, preset="blastp", mode=mode, threads=threads)

    def theirs():
        return [[hit.score for hit in aligner.align(query, database, algorithm=algorithm)] for query in queries]

    best, results = race({1: lambda: ours(1), 2: lambda: ours(2), "peer": theirs}, rounds)
    if not all(np.array_equal(scores, results["peer"]) for scores in results.values()):
        raise SystemExit(f"{mode}: the scores differ from pyopal's")
    cells = sum(map(len, queries)) * sum(map(len, proteins))
    speed = {name: f"{cells / seconds / 1e9:.1f} billion cells/s" for name, seconds in best.items()}
    work, target = f"{len(queries)} by {len(proteins):,} proteins, {mode}", 1.5 if is_wide() else 0.8
    row(work, speed[1], "pyopal", speed["peer"], best["peer"] / best[1], target)
    row("The same on two threads", speed[2], "one thread", speed[1], best[1] / best[2], 1.7)


def race_reads(pairs, folder, rounds):
    files = [folder / "refs.fa", folder / "reads.fa"]
    for path, side in zip(files, zip(*pairs, strict=True), strict=True):
        path.write_text("".join(f">{path.stem}{number}\n{letters}\n" for number, letters in enumerate(side)))

    def runner(*arguments):
        return lambda: subprocess.run([sys.executable, *arguments], check=True)

    batch = ["-m", "nwtui", "batch", *files, "--paired", "--preset", "blastn", "-o"]
    contenders = {threads: runner(*batch, folder / f"{threads}.tsv", f"--threads={threads}") for threads in (1, 2)}
    best, _ = race(contenders | {"peer": runner("-c", PYWFA_LOOP, *files, folder / "peer.tsv")}, rounds)
    scores = {
        name: [line.split("\t")[2] for line in (folder / f"{name}.tsv").read_text().splitlines()[name != "peer" :]]
        for name in best
    }
    if not scores[1] == scores[2] == scores["peer"] or len(scores[1]) != len(pairs):
        raise SystemExit("the scores differ from pywfa's")
    spent = {name: f"{seconds:.2f} s" for name, seconds in best.items()}
    row(f"{len(pairs):,} pairs of reads, file to file", spent[1], "pywfa", spent["peer"], best["peer"] / best[1], 1)
    row("The same on two threads", spent[2], "one thread", spent[1], best[1] / best[2])


def is_wide():
    return target_cpu().family == "avx512"


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--proteins", type=Path, metavar="FASTA")
    parser.add_argument("--reads", type=Path, nargs=2, metavar="FASTA", help="record i of each makes a pair")
    parser.add_argument("--queries", type=int, default=20)
    parser.add_argument("--pairs", type=int, default=100_000, help="simulated, of 150 nt")
    parser.add_argument("--errors", type=float, default=0.02, help="the share of a simulated read that is mutated")
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--only", choices=("proteins", "reads"))
    arguments = parser.parse_args()
    print(f"Kernels for {target_cpu().family}; best times.\n")
    print("| Work | nwtui | Against | Ratio | Target |\n|---|---|---|---|---|")
    if arguments.only != "reads":
        proteins = letters_in(arguments.proteins) if arguments.proteins else simulated_proteins()
        for mode in ("global", "local"):
            race_proteins(proteins, arguments.queries, mode, arguments.rounds)
    if arguments.only != "proteins":
        random = Random(0)
        simulated = (mutated_pair(150, arguments.errors, random) for _ in range(arguments.pairs))
        pairs = list(zip(*map(letters_in, arguments.reads), strict=True) if arguments.reads else simulated)
        with tempfile.TemporaryDirectory() as folder:
            race_reads(pairs, Path(folder), arguments.rounds)


if __name__ == "__main__":
    main()
