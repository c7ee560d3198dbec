"""Making up pairs that are worth aligning by hand: a sequence and an edited copy, tried under the scoring in use.

Every draw comes down to `Random.random`, whose numbers for a seed are the same in every version of Python.
"""

from collections.abc import Iterator
from itertools import islice, permutations
from random import Random
from string import ascii_uppercase

from nwtui.analysis.exercise import MAX_LETTERS, Exercise
from nwtui.core.errors import UsageError
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.numbers import plural
from nwtui.core.options import Options
from nwtui.core.problem import Problem
from nwtui.core.random_sequences import DNA, PROTEIN, random_sequence
from nwtui.core.sequence import Sequence

MIN_LETTERS = 3
MAX_COUNT = 500
MAX_OPTIMAL = 4
# With no length given, the first of these at which enough of a fixed trial's pairs are worth doing.
USUAL_LENGTHS = (6, 8, 10, 12, 14, 16, MAX_LETTERS)
TRIAL_PAIRS, TRIAL_SUCCESSES = 300, 4
# The search gives up after this many poor pairs in a row.
PATIENCE = 1500

_LETTERS = {"dna": DNA, "rna": "ACGU", "protein": PROTEIN, "text": ascii_uppercase}


def make_exercises(
    options: Options, count: int = 1, length: int | None = None, seed: int = 0, monitor: Monitor = SILENT
) -> list[Exercise]:
    """Different pairs, of which A has `length` letters and B no more. A larger count only adds to the list."""
    if count > MAX_COUNT:
        raise UsageError(f"--count: {count:,} is more than the limit of {MAX_COUNT} pairs", "count")
    if length is not None and not MIN_LETTERS <= length <= MAX_LETTERS:
        raise UsageError(f"--length: {length:,} is not from {MIN_LETTERS} to the limit of {MAX_LETTERS}", "length")
    maker = _PairMaker(options)
    length = length or maker.usual_length(monitor)
    attempts = maker.attempts(length, seed)
    found: list[Exercise] = []
    while len(found) < count:
        monitor.tick("Making up pairs", len(found) / count)
        exercise = next(filter(None, islice(attempts, PATIENCE)), None)
        if exercise is None:
            raise maker.shortage(length, len(found))
        found.append(exercise)
    return found


def is_worth_doing(exercise: Exercise) -> bool:
    """Whichever optimal alignment a student finds, it has a match, a mismatch and a gap that is no free overhang."""
    number = 0
    for number, alignment in enumerate(exercise.optimal, 1):
        stats = alignment.stats
        if number > MAX_OPTIMAL or not (stats.matches and stats.mismatches and stats.gaps > stats.free_gaps):
            return False
    return number > 0


class _PairMaker:
    def __init__(self, options: Options) -> None:
        self.options, self.letters = options, _letters_for(options)
        self.model = self._problem(self.letters, self.letters)

    def usual_length(self, monitor: Monitor) -> int:
        for length in USUAL_LENGTHS[:-1]:
            monitor.tick("Choosing a length")
            successes = filter(None, islice(self.attempts(length, seed=0), TRIAL_PAIRS))
            if len(list(islice(successes, TRIAL_SUCCESSES))) == TRIAL_SUCCESSES:
                return length
        return USUAL_LENGTHS[-1]

    def attempts(self, length: int, seed: int) -> Iterator[Exercise | None]:
        """Endless. None stands for a pair that came before or is not worth doing."""
        generator = Random(seed)
        seen = set()
        while True:
            a = random_sequence(length, generator, self.letters)
            b = self._edited(a, generator)
            if (a, b) in seen:
                yield None
                continue
            seen |= {(a, b), (b, a)}
            exercise = Exercise(self._problem(a, b))
            # A short protein may read as DNA, and would then get another scoring than the rest.
            fits = exercise.problem.alphabet == self.model.alphabet
            yield exercise if fits and is_worth_doing(exercise) else None

    def shortage(self, length: int, found: int) -> UsageError:
        model = self.model
        method = f"{model.mode.describe()}; {model.scoring.describe()}"
        remedies = ["a lower --count"] if found else []
        if length < MAX_LETTERS:
            remedies.append("a greater --length")
        best_mismatch = max(model.pair_score(*cell) for cell in permutations(range(1, model.n + 1), 2))
        if best_mismatch <= 2 * model.substitution.gap_open:
            remedies = ["dearer gaps (two gaps now do as well as any mismatch)"]
        pairs = f"only {found} {plural('pair', found)}" if found else "no pair"
        return UsageError(
            f"found {pairs} of {length} letters with a mismatch, "
            f"a gap and at most {MAX_OPTIMAL} optimal alignments ({method}); "
            f"try {', '.join([*remedies, 'other scores'])} or a pair of your own",
            "count" if found else "length",
        )

    def _problem(self, a: str, b: str) -> Problem:
        return Problem(Sequence("A", a), Sequence("B", b), self.options)

    def _edited(self, a: str, generator: Random) -> str:
        def below(limit: int) -> int:
            return int(generator.random() * limit)

        def letters(count: int) -> str:
            return random_sequence(count, generator, self.letters)

        mode, b = self.model.mode, a
        # Unrelated ends and overhangs are what the other modes are for.
        if (mode.local or mode.a_start or mode.b_start) and below(2):
            b = b[below(len(a) // 3) :]
        if (mode.local or mode.a_end or mode.b_end) and below(2):
            b = b[: len(b) - below(len(a) // 4 + 1)]
        for _ in range(1 + below(1 + len(a) // 5)):
            at = below(len(b))
            b = b[:at] + random_sequence(1, generator, self.letters.replace(b[at], "")) + b[at + 1 :]
        gap = 1 + below(2 if self.model.scoring.affine or len(a) > 9 else 1)
        at = 1 + below(max(1, len(b) - gap - 1))
        b = b[:at] + b[at + gap :]
        if below(3) == 0:
            at = 1 + below(len(b))
            b = b[:at] + letters(1) + b[at:]
        if mode.local or mode.b_start:
            b = letters(below(len(a) - len(b) + 1)) + b
        if mode.local or mode.b_end:
            b += letters(below(len(a) - len(b) + 1))
        return b


def _letters_for(options: Options) -> str:
    """Those of the alphabet that was named, or else of the one that the matrix or the preset is for."""
    matrix, named = options.matrix, _LETTERS.get(options.alphabet)
    if matrix is None:
        return named or (PROTEIN if options.preset == "blastp" else DNA)
    known = "".join(letter for letter in matrix.rows if letter in matrix.columns)
    usual = (DNA, _LETTERS["rna"]) if matrix.is_nucleotide else (PROTEIN,)
    if named and options.alphabet != "text":
        if matrix.builtin:
            return named
        usual = (named,)
    if len(known) < 2:
        raise UsageError(f"matrix {matrix.name} has too few letters in both its rows and its columns", "matrix")
    return next((letters for letters in usual if set(letters) <= set(known)), known)
