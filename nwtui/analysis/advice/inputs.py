"""Inputs that make any alignment meaningless."""

from nwtui.analysis.advice.message import Advice
from nwtui.core.alphabet import detect_alphabet
from nwtui.core.matrix import Matrix
from nwtui.core.nucleotides import NUCLEIC
from nwtui.core.problem import Problem

# A shorter run of A, C, G and T may well be a peptide.
_LEAST_BASES = 20
_LETTERS_LOOKED_AT = 2000


def advice_on_inputs(problem: Problem) -> Advice | None:
    matrix = problem.scoring.matrix
    if matrix and not matrix.builtin and _holds_costs(matrix):
        return Advice(
            f"{matrix.name} seems to hold costs, since unequal letters score more than equal ones; "
            "scores are maximised, so negate its numbers",
            {},
        )
    if problem.alphabet == "protein" and problem.options.alphabet == "auto":
        a, b = (sequence.letters[:_LETTERS_LOOKED_AT] for sequence in (problem.a, problem.b))
        for name, letters, other_name, other in (("A", a, "B", b), ("B", b, "A", a)):
            kind = detect_alphabet(letters)
            if len(letters) >= _LEAST_BASES and kind in NUCLEIC and detect_alphabet(other) == "protein":
                return Advice(
                    f"{name} is {kind.upper()} and {other_name} is a protein, so bases were aligned as amino acids; "
                    f"translate {name} first",
                    {},
                )
    return None


def _holds_costs(matrix: Matrix) -> bool:
    pairs = [(a, b) for a in matrix.rows for b in matrix.columns]
    equal = [matrix.score(a, b) for a, b in pairs if a == b]
    unequal = [matrix.score(a, b) for a, b in pairs if a != b]
    return bool(equal and unequal) and max(equal) <= min(unequal) and min(equal) < max(unequal)
