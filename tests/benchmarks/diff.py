"""`nwtui diff` on real genomes and viruses: its agreement with other tools, and its speed against minimap2.

python -m tests.benchmarks.diff [genomes] [viruses] [cold] [--runs N]

It needs the public sequence set, minimap2 and MUMmer's dnadiff. Each program has one thread, and is timed from start
to exit. The targets: on genomes, 98% of the agreed SNPs, no more others than the peers' own disagreement or 20, 97%
covered, no false loss, a ratio of 1 and 300 MB; on viruses, 99% of Nextclade's changes with under 1% more, and a ratio
of 1.5 on SARS-CoV-2 and 0.2 on the rest; with an empty cache, four times a warm run.
"""

import argparse
import csv
import gzip
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from collections import Counter, defaultdict

from Bio import SeqIO

from tests import genome_peers as peers
from tests.support import DATA

GENOMES = [
    ("ecoli_mg1655", "ecoli_dh1", "asm5"),
    ("ecoli_mg1655", "ecoli_mg1655_contigs", "asm5"),
    ("saureus_col", "saureus_usa300", "asm5"),
    ("saureus_nctc8325", "saureus_rn4220_contigs", "asm5"),
    ("vcholerae_n16961", "vcholerae_h1", "asm5"),
    ("hpylori_g27", "hpylori_sjm180", "asm20"),
    ("hpylori_g27", "hpylori_sjm180_contigs", "asm20"),
]
VIRUSES = ["sars_cov_2", "rubella", "marburg", "hiv1", "dengue"]
# A child starts with its parent's peak memory, so a fresh, small process measures it.
PEAK = "import resource as r, subprocess as s, sys; s.run(sys.argv[1:], capture_output=True); "
PEAK += "print(r.getrusage(r.RUSAGE_CHILDREN).ru_maxrss)"


def diff_command(*words):
    return [sys.executable, "-m", "nwtui", "diff", *words, "--format", "json", "--threads", "1"]


def seconds_of(command, **environment):
    start = time.perf_counter()
    quiet = subprocess.DEVNULL
    subprocess.run(command, stdout=quiet, stderr=quiet, check=True, env=os.environ | environment)
    return time.perf_counter() - start


def race(ours, theirs, runs):
    """The results, our best time, and the peer's over it. They take turns, so that they meet the same noise."""
    text = subprocess.run(ours, capture_output=True, check=True).stdout
    our_times, their_times = zip(*((seconds_of(ours), seconds_of(theirs)) for _ in range(runs)), strict=True)
    return list(map(json.loads, text.splitlines())), f"{min(our_times):.2f} s | {min(their_times) / min(our_times):.2f}"


def genomes(runs):
    print("| Sample | Agreed SNPs | Found | Others | Peers' others | Covered | False losses | Time | Ratio | Memory |")
    for reference, sample, preset in GENOMES:
        files = DATA / "genomes" / f"{reference}.fa.gz", DATA / "genomes" / f"{sample}.fa.gz"
        command = diff_command(*files, "--group", "file")
        (result,), speed = race(command, peers.minimap2_command(*files, preset), runs)
        (first, present), second, ours = peers.minimap2(*files, preset), peers.dnadiff(*files), peers.snps_of(result)
        agreed = first & second
        found = 1 - len(peers.not_uncertain(agreed - ours, result)) / len(agreed)
        peak = int(subprocess.check_output([sys.executable, "-c", PEAK, *command]))
        print(
            f"| {sample} | {len(agreed):,} | {found:.1%} | {len(ours - first - second):,} "
            f"| {max(len(first - second), len(second - first)):,} | {peers.covered(result, present):.1%} "
            f"| {len(peers.false_losses(result, present))} | {speed} | {peak / 1024:.0f} MB |"
        )


def against_nextclade(folder, results):
    """For bases and for amino acids, how many of its changes are found. Partial samples are left out."""
    expected, counts = defaultdict(set), defaultdict(Counter)
    with gzip.open(folder / "expected.tsv.gz", "rt") as table, gzip.open(folder / "samples.fa.gz", "rt") as fasta:
        for row in csv.DictReader(table, delimiter="\t"):
            expected[row["sample"], row["kind"]].add(row["value"])
        called = {record.id: sum(map(record.seq.upper().count, "ACGT")) for record in SeqIO.parse(fasta, "fasta")}
    length = len(SeqIO.read(folder / "reference.fa", "fasta"))
    for result in results:
        name, differences = result["b_id"], result["differences"]
        if called[name] < 0.97 * length or (name, "sub") not in expected:
            continue
        snps = [found for found in differences if found["kind"] == "substitution" and found["alt"] in "ACGT"]
        ours = {
            "sub": {f"{found['ref']}{found['a_end']}{found['alt']}" for found in snps},
            "aa": {each for found in differences for each in found["protein"] if re.fullmatch(r".+:\D\d+\D", each)},
        }
        for kind, changes in ours.items():
            theirs = expected[name, kind]
            counts[kind].update(both=len(changes & theirs), ours=len(changes - theirs), all=len(theirs))
    return [f"{each['both']:,} of {each['all']:,}, {each['ours']:,} more" for each in counts.values()]


def viruses(runs):
    print("| Set | Samples | Nextclade's substitutions | Its amino-acid changes | Time | Ratio |")
    for name in VIRUSES:
        folder = DATA / "viruses" / name
        files = folder / "reference.fa", folder / "samples.fa.gz"
        command = diff_command(*files, "--annotation", folder / "genes.gff3")
        results, speed = race(command, ["minimap2", "-t1", "-c", "-k11", "-w5", *files], runs)
        agreement = against_nextclade(folder, results) if (folder / "expected.tsv.gz").exists() else ["", ""]
        print(f"| {name} | {len(results)} | {' | '.join(agreement)} | {speed} |")


def cold(runs):
    command = diff_command(DATA / "compare" / "sars_cov_2.gb", DATA / "compare" / "sars_cov_2_samples.fa")
    with tempfile.TemporaryDirectory() as empty:
        first = min(seconds_of(command, NWTUI_CACHE_DIR=empty, NWTUI_BACKGROUND_COMPILE="0") for _ in range(runs))
    warm = min(seconds_of(command) for _ in range(runs))
    print(f"Three SARS-CoV-2 samples: {first:.2f} s with an empty cache, {warm:.2f} s warm")


def main():
    parts = {part.__name__: part for part in (genomes, viruses, cold)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=list(parts))
    parser.add_argument("--runs", type=int, default=3)
    arguments = parser.parse_args()
    for name in arguments.parts:
        parts[name](arguments.runs)


if __name__ == "__main__":
    main()
