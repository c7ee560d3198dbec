"""Seeded random sequences and mutated copies of them. A seed is a number, or a generator to draw from."""

from random import Random

DNA = "ACGT"
PROTEIN = "ACDEFGHIKLMNPQRSTVWY"
# Substitution, insertion and deletion, by their CIGAR letters.
ALL_EDITS = "XID"

Seed = int | Random


def random_sequence(length: int, seed: Seed = 0, letters: str = DNA) -> str:
    return "".join(_generator(seed).choices(letters, k=length))


def mutate(sequence: str, rate: float, seed: Seed = 0, letters: str = DNA, edits: str = ALL_EDITS) -> str:
    """A copy with one-letter edits, each drawn from `edits`, at `rate` of its positions.

    A number of edits that is not whole is rounded at random, so that short reads keep the rate on average.
    """
    generator = _generator(seed)
    count = int(round(rate * len(sequence), 9) + generator.random())
    pieces = []
    copied = 0
    for position in sorted(generator.sample(range(len(sequence)), count)):
        pieces.append(sequence[copied:position])
        copied = position + 1
        edit = generator.choice(edits)
        if edit == "X":
            pieces.append(generator.choice(letters.replace(sequence[position], "")))
        elif edit == "I":
            pieces.append(generator.choice(letters) + sequence[position])
    pieces.append(sequence[copied:])
    return "".join(pieces)


def sample_reads(genome: str, count: int, length: int, seed: Seed = 0) -> list[str]:
    """Stretches from random positions in a genome that is at least `length` long."""
    generator = _generator(seed)
    starts = [generator.randrange(len(genome) - length + 1) for _ in range(count)]
    return [genome[start : start + length] for start in starts]


def _generator(seed: Seed) -> Random:
    return seed if isinstance(seed, Random) else Random(seed)
