"""What a margin means, and what margins, hits, shuffles and dots cost: `python -m tests.benchmarks.trust [PART]`.

PART is `agreement` or `speed`. Times are CPU seconds in this process, on one thread, the least of a few runs.
"""

import gzip
import random
import sys
import time
from collections import Counter
from itertools import combinations

import nwtui
from nwtui.analysis.trust.dots import whole_plot
from tests.support import DATA, pose, real_letters

PAIRS_IN_FAMILY = 30
# The least margin of each class. The report's marks change at 1, 7 and 13.
CLASSES = (0, 1, 3, 7, 13, 24)


def structural_pairs():
    """Up to PAIRS_IN_FAMILY pairs of rows from each family, so that the largest do not outweigh the rest."""
    rng = random.Random(0)
    for path in sorted((DATA / "structural").glob("*.afa")):
        rows = ["".join(record.splitlines()[1:]) for record in path.read_text().split(">")[1:]]
        pairs = list(combinations(rows, 2))
        yield from rng.sample(pairs, min(len(pairs), PAIRS_IN_FAMILY))


def true_partners(row_a, row_b):
    """For each upper-case letter of A, which is one that the structures place, its partner in B or None."""
    partners, i, j = {}, 0, 0
    for x, y in zip(row_a, row_b, strict=True):
        if x.isupper():
            partners[i] = j if y.isalpha() else None
        i, j = i + x.isalpha(), j + y.isalpha()
    return partners


def agreement():
    judged, agreeing, count = Counter(), Counter(), 0
    for rows in structural_pairs():
        a, b = ("".join(filter(str.isalpha, row)) for row in rows)
        result, truth, i = nwtui.align(a, b, preset="blastp", confidence=True), true_partners(*rows), 0
        count += 1
        for x, y, margin in zip(*result.aligned, result.margins, strict=True):
            if "-" not in (x, y) and i in truth:
                least = max(least for least in CLASSES if least <= margin)
                judged[least] += 1
                agreeing[least] += truth[i] == result.a_to_b(i)
            i += x != "-"
    print(f"{count} pairs of proteins\n\n| Margin | Aligned pairs | Agree with the structures |\n|---|---|---|")
    for least, following in zip(CLASSES, (*CLASSES[1:], None), strict=True):
        span = f"{least} to {following - 1}" if following else f"{least} or more"
        print(f"| {span} | {judged[least]:,} | {agreeing[least] / judged[least]:.1%} |")


def seconds(work, runs=5):
    times = []
    for _ in range(runs + 1):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def compare(name, target, a, b, plain, extra, runs=5):
    # An engine that is asked for by name waits for its kernels, which `auto` then finds.
    nwtui.align(a, b, engine="simd", **plain | extra)
    before = seconds(lambda: nwtui.align(a, b, threads=1, **plain), runs)
    after = seconds(lambda: nwtui.align(a, b, threads=1, **plain | extra), runs)
    print(f"| {name} | {before:.4f} | {after:.4f} | {after / before:.1f} | {target} |", flush=True)


def speed():
    def pair(*names):
        return [real_letters(f"{name}.fa") for name in names]

    sars, genes = pair("sars_cov_2", "sars_cov_1"), pair("16s_ecoli", "16s_bsubtilis")
    print("| Job | Without, s | With, s | Ratio | Target |\n|---|---|---|---|---|")
    for plain in ({}, {"preset": "blastn"}, {"preset": "compare"}, {"preset": "blastn", "mode": "local"}):
        compare(f"Margins, SARS, {plain}", "ratio 50", *sars, plain, {"confidence": True})
    for preset in ("textbook", "blastn", "stretcher", "water"):
        compare(f"Ten hits against one, 16S, {preset}", "ratio 4", *genes, {"preset": preset, "hits": 1}, {"hits": 10})
    for mode in ("global", "local"):
        globins = pair("hba_human", "hbb_human")
        compare(f"1,000 shuffles, globins, {mode}", "0.5 s more", *globins, {"mode": mode}, {"shuffles": 1000})

    genome = "".join(gzip.decompress((DATA / "real/ecoli_k12.fa.gz").read_bytes()).decode().splitlines()[1:])
    for mode in ("fitting", "local"):
        plain, extra = {"preset": "blastn", "mode": mode, "strand": "both"}, {"hits": 20, "min_score": 2000}
        found = len(nwtui.align(genome, genes[0], **plain, **extra).hits)
        compare(f"{found} 16S genes in E. coli, {mode}", "a few seconds", genome, genes[0], plain, extra, runs=0)

    mpox = [real_letters(f"../compare/mpox_{name}.fa") for name in ("2022", "congo")]
    for name, letters in (("mpox", mpox), ("poly-A of that length", ["A" * len(mpox[0])] * 2)):
        taken = seconds(lambda letters=letters: whole_plot(pose(*letters)))
        print(f"| Dot plot, {name} | | {taken:.4f} | | 1 s |")


if __name__ == "__main__":
    for part in sys.argv[1:] or ("agreement", "speed"):
        {"agreement": agreement, "speed": speed}[part]()
