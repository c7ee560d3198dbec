"""A bacterial genome against mutated copies and pieces of it: the whole `nwtui align` command against minimap2.

python -m tests.benchmarks.genomes [FOLDER] [--only peer|options|growth|repeats] [--runs N]

Then what strands, circles and modes add, how time and memory grow, and what seeds cost where they cannot help.
With no `ecoli_k12.fa.gz` in the folder, the genome is random.
"""

import argparse
import gzip
import shutil
import sys
import tempfile
from functools import partial
from pathlib import Path
from random import Random

from Bio.Seq import reverse_complement

import nwtui
from nwtui.core.random_sequences import mutate, random_sequence
from nwtui.engines import dispatch
from nwtui.engines.compiled.cpu import target_cpu
from tests.benchmarks.command import best_times, measured, warm_kernels, write_fasta
from tests.benchmarks.pairs import duration

PRESETS = ("blastn", "compare")
BOTH = ("--strand", "both")


def read_genome(folder):
    path = folder and folder / "ecoli_k12.fa.gz"
    if not (path and path.exists()):
        return random_sequence(4_600_000, seed=0)
    return "".join(gzip.decompress(path.read_bytes()).decode().splitlines()[1:]).upper()


def with_long_indels(genome, rng):
    sample = mutate(genome, 0.0001, rng)
    for number in range(10):
        at, length = rng.randrange(len(sample)), rng.randint(500, 8000)
        sample = sample[:at] + (sample[at + length :] if number % 2 else random_sequence(length, rng) + sample[at:])
    return sample


def piece_of(genome, length, rng):
    at = rng.randrange(len(genome) - length)
    return mutate(genome[at : at + length], 0.03, rng)


def ours(files, preset, *flags):
    fixed = ("--preset", preset, "--format", "paf", "--threads", "1")
    return [sys.executable, "-m", "nwtui", "align", *files, *fixed, *flags]


def race(commands, runs):
    """Each command's best seconds, its peak megabytes and its output. They take turns, to meet the same noise."""
    rounds = [[measured(command) for command in commands] for _ in range(runs)]
    return [min(results) for results in zip(*rounds, strict=True)]


def score_in(paf):
    return int(paf.split("AS:i:")[1].split()[0])


def table(*headings):
    print("\n|", " | ".join(headings), "|\n" + "|---" * len(headings) + "|")


def row(*cells):
    print("|", " | ".join(cells), "|", flush=True)


def limited(ratio, limit):
    return f"{ratio:.2f}" + " (missed)" * (ratio > limit)


def against_minimap2(genome, scratch, runs):
    rng = Random(1)
    pieces = {"1.5 kb": (piece_of(genome, 1500, rng), 0.7), "10 kb": (piece_of(genome, 10_000, rng), 0.6)}
    work = [
        ("The genome, 0.1% mutated, both strands", mutate(genome, 0.001, rng), BOTH, "asm5", 2),
        ("1% mutated", mutate(genome, 0.01, rng), (), "asm5", 1),
        ("0.01% mutated, with ten indels of 0.5 to 8 kb", with_long_indels(genome, rng), (), "asm5", 1.5),
        *(
            (f"{name} of it, 3% mutated, both strands, {mode}", piece, (*BOTH, "--mode", mode), "map-ont", target)
            for name, (piece, target) in pieces.items()
            for mode in ("fitting", "local")
        ),
    ]
    share = 1 if target_cpu().family == "avx512" else 2 / 3
    table("B", "minimap2", *(name for preset in PRESETS for name in (f"`{preset}`", "Ratio", "Target")), "Peak memory")
    for name, sample, flags, setting, target in work:
        files = write_fasta(scratch / "a.fa", genome), write_fasta(scratch / "b.fa", sample)
        peer = [["minimap2", "-t1", "-c", "-x", setting, *files]] if shutil.which("minimap2") else []
        results = race([*(ours(files, preset, *flags) for preset in PRESETS), *peer], runs)
        theirs, cells = results.pop()[0] if peer else None, []
        for (seconds, _, _), floor in zip(results, (share * target, share * target / 2), strict=True):
            ratio = f"{theirs / seconds:.2f}" + " (missed)" * (theirs / seconds < floor) if theirs else ""
            cells += duration(seconds), ratio, f"{floor:.2g}"
        peak = max(peak for _, peak, _ in results)
        row(name, duration(theirs) if theirs else "not installed", *cells, f"{peak:.0f} MB")


def cost_of_options(genome, scratch, runs):
    near, reference = mutate(genome, 0.001, seed=2), write_fasta(scratch / "a.fa", genome)
    turned = near[1_000_000:] + near[:1_000_000]
    work = [
        ("`--strand both`", near, BOTH, 1.3),
        ("`--strand both`, B on the minus strand", reverse_complement(near), BOTH, 1.3),
        ("`--mode local`", near, ("--mode", "local"), 2),
        ("`--mode semiglobal`", near, ("--mode", "semiglobal"), 2),
        ("`--circular`", near, ("--circular",), 2),
        ("`--circular`, B rotated", turned, ("--circular",), 2),
        ("`--circular`, B rotated and 20 letters short", turned[20:], ("--circular",), 2),
    ]
    plain = reference, write_fasta(scratch / "plain.fa", near)
    table("The genome, 0.1% mutated", *(f"`{preset}`" for preset in PRESETS), "Limit")
    for name, sample, flags, limit in work:
        files, cells = (reference, write_fasta(scratch / "b.fa", sample)), []
        for preset in PRESETS:
            (base, _, expected), (seconds, _, found) = race([ours(plain, preset), ours(files, preset, *flags)], runs)
            assert len(sample) != len(near) or score_in(found) == score_in(expected), name
            cells.append(limited(seconds / base, limit))
        row(name, *cells, str(limit))

    table('`strand="both"` over the right strand alone, in Python', *(f"`{preset}`" for preset in PRESETS), "Limit")
    a = genome[:30_000]
    pairs = {"1 Mb, 0.1% mutated": (genome[:1_000_000], near[:1_000_000]), "30 kb, unrelated": (a, genome[-30_000:])}
    pairs["30 kb, 20% mutated"] = a, mutate(a, 0.2, seed=3)
    for name, (a, b) in pairs.items():
        cells, turned = [], reverse_complement(b)
        for preset in PRESETS:
            calls = [partial(nwtui.align, a, turned, preset=preset, threads=1, strand=one) for one in ("minus", "both")]
            alone, both = best_times(calls, 2 * runs)
            cells.append(limited(both / alone, 2.3))
        row(name, *cells, "2.3")


def growth(genome, scratch, runs):
    table("Length", "0.1% mutated", "Peak memory", "1% mutated", "Peak memory")
    for a in (genome[: len(genome) // 10], genome, genome + random_sequence(9 * len(genome), seed=4)):
        cells, reference = [], write_fasta(scratch / "a.fa", a)
        for rate in (0.001, 0.01):
            files = reference, write_fasta(scratch / "b.fa", mutate(a, rate, seed=5))
            ((seconds, peak, _),) = race([ours(files, "blastn")], runs if len(a) <= len(genome) else 1)
            cells += duration(seconds), f"{peak:.0f} MB"
        row(f"{len(a) / 1e6:.2g} Mb", *cells)


def cost_of_seeds(genome, scratch, runs):
    length, seeded_from = 30_000, dispatch.SEEDED_CELLS
    unique = genome[:length]
    tandem = (unique[:171] * length)[:length]
    copies = {
        "Poly-A": "A" * length,
        "A tandem repeat of 171 letters": tandem,
        "The same, with copies 3% apart": mutate(tandem, 0.03, seed=6),
        "Four fifths N": unique[:3000] + "N" * (length - 6000) + unique[-3000:],
    }
    pairs = {f"{name}, 1% mutated": (a, mutate(a, 0.01, seed=7)) for name, a in copies.items()}
    pairs |= {f"{rate:.0%} mutated": (unique, mutate(unique, rate, seed=8)) for rate in (0.01, 0.05, 0.08, 0.15)}
    pairs["Unrelated"] = unique, genome[-length:]

    def align(pair, least_cells):
        dispatch.SEEDED_CELLS = least_cells
        return nwtui.align(*pair, preset="blastn", threads=1)

    table("30 kb, in Python", "Without seeds", "With them", "With, over without", "Limit")
    for name, pair in pairs.items():
        calls = [partial(align, pair, least_cells) for least_cells in (float("inf"), seeded_from)]
        assert calls[0]() == calls[1](), name
        without, seeded = best_times(calls, 10 * runs)
        row(name, duration(without), duration(seeded), limited(seeded / without, 1.1), "1.1")


def main():
    parts = {"peer": against_minimap2, "options": cost_of_options, "growth": growth, "repeats": cost_of_seeds}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", nargs="?", type=Path)
    parser.add_argument("--only", choices=parts)
    parser.add_argument("--runs", type=int, default=3)
    arguments = parser.parse_args()
    genome = read_genome(arguments.folder)
    warm_kernels()
    print(f"Kernels for {target_cpu().family}; best times, on one thread.")
    with tempfile.TemporaryDirectory() as scratch:
        for name in [arguments.only] if arguments.only else parts:
            parts[name](genome, Path(scratch), arguments.runs)


if __name__ == "__main__":
    main()
