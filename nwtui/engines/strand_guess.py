"""Which strand of B to align first. It only steers how time is spent, as the other is then ruled out by proof."""

from math import isqrt

from nwtui.core.problem import Problem

# Each round is laid out to meet this many shared words in a perfect copy.
_ROUNDS = (12, 100, 800)
_CLEAR_LEAD = 3
# A fill covers about this many cells in the time that it takes to sample a word ten times over.
_CELLS_PER_WORD = 15_000


def minus_looks_better(plus: Problem, minus: Problem) -> bool:
    """Words are sampled from A and from B at strides with no common factor, so they meet on every diagonal."""
    n, m, lead = plus.n, plus.m, 0
    word = 6 + max(n, m).bit_length() // 2
    for meetings in _ROUNDS:
        ratio = max(n, m) // max(min(n, m), 1)
        short = max(1, isqrt(min(n, m) // (meetings * max(ratio, 1))))
        long = max(1, min(n, m) // (meetings * short * short)) * short + 1
        stride_a, stride_b = (long, short) if n >= m else (short, long)
        if (n // stride_a + 2 * m // stride_b) * _CELLS_PER_WORD >= n * m:
            break
        of_a = _words(plus.a.letters, word, stride_a)
        forward, backward = (len(of_a & _words(problem.b.letters, word, stride_b)) for problem in (plus, minus))
        lead = backward - forward
        if abs(lead) >= _CLEAR_LEAD + min(forward, backward):
            break
    return lead > 0


def _words(letters: str, length: int, stride: int) -> set[str]:
    letters = letters.replace("U", "T")
    return {letters[at : at + length] for at in range(0, len(letters) - length + 1, stride)}
