"""The rotation of a circular A against which B scores best."""

from dataclasses import replace

from nwtui.core.monitor import Monitor
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from nwtui.engines.dispatch import best_alignment


def best_rotation(problem: Problem, monitor: Monitor) -> Problem:
    """The problem with A cut open at the best place."""
    a, n = problem.a, problem.n
    if not (n and problem.m):
        return problem
    mode = "local" if problem.mode.local else "fitting"
    options = replace(problem.options, mode=mode, free_ends=None, circular=False, trim=True, alphabet=problem.alphabet)
    found = best_alignment(Problem(Sequence(a.id, a.letters * 2), problem.b, options), monitor)
    start, span = found.start[0] % n, found.end[0] - found.start[0]
    if start + span <= n and (problem.mode.local or (problem.mode.a_start and problem.mode.a_end)):
        return problem
    return Problem(a.rotated(start), problem.b, problem.options)
