"""Where an alignment that is good enough can lie: the proof behind every band that is called exact."""

from nwtui.core.problem import Problem


def total_gain(problem: Problem) -> int:
    """The score if every letter of A met its best partner at no cost."""
    substitution = problem.substitution
    if max(substitution.gains, default=0) == substitution.least_gain:
        return problem.n * substitution.least_gain
    return sum(gain * problem.codes_a.count(code) for code, gain in enumerate(substitution.gains) if gain)


def reachable_diagonals(problem: Problem, score: int, gain: int) -> tuple[int, int]:
    """The range of `column - row` that holds every path worth at least `score`.

    `gain` is `total_gain`. A path that strays one diagonal beyond the two corners' needs one more
    gap letter each way, and leaves one more letter of A unpaired.
    """
    n, m, mode = problem.n, problem.m, problem.mode
    extend, lost = -problem.substitution.gap_extend, problem.substitution.least_gain
    a_start, a_end, b_start, b_end = (
        0 if free or mode.local else extend for free in (mode.a_start, mode.a_end, mode.b_start, mode.b_end)
    )
    unavoidable = (n - m) * (lost + min(a_start, a_end)) if n > m else (m - n) * min(b_start, b_end)
    slack = gain - unavoidable - score
    below, above = lost + a_start + b_end, lost + b_start + a_end
    low = min(0, m - n) - slack // below if below else -n
    high = max(0, m - n) + slack // above if above else m
    return max(low, -n), min(high, m)


def band_is_proven(problem: Problem, score: int) -> bool:
    """Whether the user's band, in which `score` was the best, cannot have cut off an optimal path."""
    band = problem.band
    return band is None or band.holds_diagonals(*reachable_diagonals(problem, score, total_gain(problem)))
