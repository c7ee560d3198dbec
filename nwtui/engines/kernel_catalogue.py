"""Every kernel, so that it can be compiled before it is needed."""

from collections.abc import Iterable, Iterator
from itertools import product

from nwtui.core.options import Options
from nwtui.core.problem import Problem
from nwtui.core.scoring import PRESET_NAMES
from nwtui.core.sequence import Sequence
from nwtui.engines.compiled.kernel import Kernel
from nwtui.engines.scalar import filler as scalar
from nwtui.engines.seeds import solver as seeds
from nwtui.engines.simd.shapes import variants_for

# Plain DNA, DNA with ambiguity codes, and protein: each calls for another kind of scoring.
_KINDS_OF_LETTERS = ("ACGT", "ACGTNR", "MKWVLEF")


def kernels_for(problem: Problem) -> Iterator[Kernel]:
    """Those that one pair with this mode and scoring may use at any length, with the most useful first."""
    yield scalar.kernel()
    yield from (kernel for _, kernel in variants_for(problem))
    yield seeds.kernel()


def likely_kernels(problem: Problem) -> list[Kernel]:
    """This problem's, and then those for other sequences with the default scorings. Long local ones use global too."""
    modes = ["global", "local"] if problem.mode.local else ["global"]
    return _distinct([problem, *_examples([None, "compare"], modes)])


def preset_kernels() -> list[Kernel]:
    """All that any command uses with any preset. Modes other than local share their kernels."""
    from nwtui.engines.lanes import driver

    problems = list(_examples(PRESET_NAMES, ["global", "local"]))
    return list(dict.fromkeys([*_distinct(problems), *(driver.kernel(problem.mode) for problem in problems)]))


def _examples(presets: Iterable[str | None], modes: Iterable[str]) -> Iterator[Problem]:
    for preset, mode, letters in product(presets, modes, _KINDS_OF_LETTERS):
        sequence = Sequence("example", letters)
        yield Problem(sequence, sequence, Options(preset=preset, mode=mode))


def _distinct(problems: Iterable[Problem]) -> list[Kernel]:
    return list(dict.fromkeys(kernel for problem in problems for kernel in kernels_for(problem)))
