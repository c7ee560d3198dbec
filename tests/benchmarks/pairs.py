"""`nwtui.align` side by side with the fastest peer that gets the score right: warm, one thread, CIGAR included.

python -m tests.benchmarks.pairs [FOLDER]

With no folder, the pairs are simulated. A folder is searched for the files named in WORK, and its other
FASTA files of two records are aligned too.
"""

import argparse
import time
from pathlib import Path
from typing import NamedTuple

import nwtui
from nwtui.core.alphabet import detect_alphabet
from nwtui.core.random_sequences import DNA, PROTEIN
from nwtui.engines.compiled.cpu import target_cpu
from tests.benchmarks.peers import peers_for
from tests.support import mutated_pair


class Work(NamedTuple):
    """`stand_in` is the length, mutation rate and letters of the pair to simulate without the files."""

    name: str
    preset: str
    target: float | None
    stand_in: tuple[int, float, str]
    files: tuple[str, ...] = ()
    simulated_pairs: int = 1
    only_peer: str = ""


RRNA, SPIKES = ("16s_ecoli.fa", "16s_bsubtilis.fa"), ("spike_sars_cov_2.fa", "spike_sars_cov_1.fa")
SARS, READS = ("sars_cov_2.fa", "sars_cov_1.fa"), ("longread_pairs_ref.fa", "longread_pairs_read.fa")
WORK = [
    *(
        Work(f"{length} nt, 5% mutated", preset, 1, (length, 0.05, DNA), only_peer="parasail")
        for preset in ("blastn", "water")
        for length in (20, 150)
    ),
    Work("50 nt, 2% mutated", "blastn", None, (50, 0.02, DNA)),
    Work("1 kb, 2% mutated", "blastn", None, (1000, 0.02, DNA)),
    Work("5 kb, 2% mutated", "blastn", 2, (5000, 0.02, DNA)),
    Work("16S rRNA", "blastn", 2, (1550, 0.2, DNA), RRNA),
    Work("Spike proteins", "blastp", 1.5, (1270, 0.2, PROTEIN), SPIKES),
    Work("Mitochondrial genomes", "blastn", 8, (16_500, 0.15, DNA), ("mt_human.fa", "mt_orang.fa")),
    Work("SARS genomes", "blastn", 12, (30_000, 0.2, DNA), SARS),
    Work("100 long-read pairs", "blastn", 12, (7000, 0.15, DNA), READS, 100),
    Work("Titin", "blastp", 10, (25_000, 0.8, PROTEIN), ("titin_human.fa", "titin_fly.fa")),
    Work("SARS genomes", "edit", 1.5, (30_000, 0.2, DNA), SARS),
    Work("16S rRNA", "water", 1.5, (1550, 0.2, DNA), RRNA),
    Work("Spike proteins", "water", 1.5, (1270, 0.2, PROTEIN), SPIKES),
]


def records(path):
    entries = path.read_text().split(">")[1:] if path.suffix in (".fa", ".fasta") else []
    return ["".join(entry.splitlines()[1:]).upper() for entry in entries]


def gather(folder):
    """Each piece of work with its pairs."""
    for work in WORK:
        if folder and work.files and all((folder / name).exists() for name in work.files):
            yield work, list(zip(*(records(folder / name) for name in work.files), strict=True))
        else:
            length, rate, letters = work.stand_in
            pairs = [mutated_pair(length, rate, seed, letters) for seed in range(work.simulated_pairs)]
            yield work._replace(name=work.name + " (simulated)" * bool(work.files)), pairs
    for path in sorted(folder.iterdir()) if folder else ():
        if len(pair := records(path)) == 2:
            yield Work(path.name, "blastp" if detect_alphabet(*pair) == "protein" else "blastn", None, ()), [pair]


def timed(aligner, pairs):
    start = time.perf_counter()
    scores = [aligner(a, b) for a, b in pairs]
    return time.perf_counter() - start, scores


def race(work, pairs, seconds):
    """Our best time, and the name and best time of the best peer. The contenders take turns."""

    def ours(a, b):
        result = nwtui.align(a, b, preset=work.preset, threads=1)
        return result.score if result.cigar else None

    nwtui.align(*pairs[0], preset=work.preset, engine="simd")
    expected = timed(ours, pairs)[1]
    cells = max(len(a) * len(b) for a, b in pairs)
    peers = peers_for(work.preset, detect_alphabet(*pairs[0]) == "protein", cells)
    best = {}
    for name, peer in peers.items():
        elapsed, scores = timed(peer, pairs)
        if scores == expected and name.startswith(work.only_peer):
            best[name] = elapsed
    if not best:
        raise SystemExit(f"{work.name}: no peer agrees with our scores")
    contenders = {name: peers[name] for name in best if best[name] < 4 * min(best.values()) + 1e-3}
    contenders["nwtui"], best["nwtui"] = ours, float("inf")
    deadline, rounds = time.perf_counter() + seconds, 0
    while rounds < 2 or time.perf_counter() < deadline:
        for name, aligner in contenders.items():
            best[name] = min(best[name], *(timed(aligner, pairs)[0] for _ in range(1 if best[name] > 0.1 else 3)))
        rounds += 1
    own = best.pop("nwtui")
    return own, *min(best.items(), key=lambda item: item[1])


def duration(seconds):
    size, unit = (1, "s") if seconds >= 1 else (1e-3, "ms") if seconds >= 1e-3 else (1e-6, "µs")
    return f"{seconds / size:.3g} {unit}"


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", nargs="?", type=Path)
    parser.add_argument("--only", default="", help="just the work whose name holds this")
    parser.add_argument("--seconds", type=float, default=2, help="how long to repeat each race")
    arguments = parser.parse_args()
    share = 1 if target_cpu().family == "avx512" else 1 / 3
    print(f"Kernels for {target_cpu().family}; best times.\n")
    print("| Work | Preset | nwtui | Fastest peer | Ratio | Target |\n|---|---|---|---|---|---|")
    for work, pairs in gather(arguments.folder):
        if arguments.only in work.name:
            own, peer, theirs = race(work, pairs, arguments.seconds)
            # A short pair's time is Python's, whatever the width of the vectors.
            least = work.target and work.target * (1 if work.only_peer else share)
            target = f"{least:.3g}" + " (missed)" * (theirs / own < least) if least else ""
            cells = (
                work.name,
                work.preset,
                duration(own),
                f"{peer}, {duration(theirs)}",
                f"{theirs / own:.3g}",
                target,
            )
            print("|", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
