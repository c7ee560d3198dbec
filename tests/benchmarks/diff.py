"""`nwtui diff` on 1,000 viral genomes with runs of N, protein changes included, against minimap2. One thread each.

python -m tests.benchmarks.diff [GENBANK_FILE] [--samples N] [--runs N]

The default reference is SARS-CoV-2 from the public sequence set.
"""

import argparse
import json
import random
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from Bio import SeqIO

from tests.support import DATA


def isolate(genome, rng):
    """Like a consensus from amplicons: some 40 substitutions, a few gaps, dropouts, and both ends missing."""
    letters = list(genome)
    for place in rng.sample(range(len(letters)), rng.randint(20, 60)):
        letters[place] = rng.choice([base for base in "ACGT" if base != letters[place]])
    for _ in range(rng.randint(1, 4)):
        place, length = rng.randrange(len(letters) - 400), rng.randint(20, 400)
        letters[place : place + length] = "N" * length
    for _ in range(rng.randint(1, 5)):
        place, length = rng.randrange(len(letters)), rng.choice((1, 3, 6, 9))
        letters[place : place + length] = rng.choices("ACGT", k=2 * length) if rng.random() < 0.2 else []
    return "".join(letters[rng.randint(0, 60) : -rng.randint(1, 80)])


def timed(command, output):
    """The seconds by the clock and on the processor."""
    before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
    with output.open("w") as file:
        subprocess.run(command, stdout=file, stderr=subprocess.DEVNULL, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.perf_counter() - start, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("reference", nargs="?", default=DATA / "compare" / "sars_cov_2.gb")
    parser.add_argument("--samples", type=int, default=1000)
    parser.add_argument("--runs", type=int, default=3)
    arguments = parser.parse_args()
    record, rng = SeqIO.read(arguments.reference, "genbank"), random.Random(1)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        fasta, samples = folder / "reference.fa", folder / "samples.fa"
        SeqIO.write(record, fasta, "fasta")
        samples.write_text("".join(f">s{k}\n{isolate(str(record.seq), rng)}\n" for k in range(arguments.samples)))
        ours = [sys.executable, "-m", "nwtui", "diff", arguments.reference, samples, "--threads", "1"]
        commands = {"nwtui diff": [*ours, "--format", "json"]}
        if shutil.which("minimap2"):
            commands["minimap2"] = ["minimap2", "-t1", "-c", "-x", "asm5", fasta, samples]
        # The programs take turns, so that they meet the same noise. The best run has its kernels compiled.
        rounds = [[timed(command, folder / tool) for tool, command in commands.items()] for _ in range(arguments.runs)]
        results = list(map(json.loads, (folder / "nwtui diff").read_text().splitlines()))
    assert len(results) == arguments.samples and all(result["aligned"] for result in results)
    differences = [found for result in results for found in result["differences"]]
    changes = sum(len(found["protein"]) for found in differences)
    print(f"{len(results):,} samples, {len(differences):,} differences, {changes:,} protein changes\n")
    best = [min(runs) for runs in zip(*rounds, strict=True)]
    print("| Program | Time | Processor time | Its time over ours |\n|---|---|---|---|")
    for tool, (seconds, processor) in zip(commands, best, strict=True):
        print(f"| {tool} | {seconds:.2f} s | {processor:.2f} s | {seconds / best[0][0]:.2f} |")


if __name__ == "__main__":
    main()
