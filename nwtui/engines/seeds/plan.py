"""Whether seeds are worth trying, which sequence to cut into them, and how long to make them."""

from typing import NamedTuple

from nwtui.core.kmers import even_starts, kmer_length, kmer_shift
from nwtui.core.problem import Problem
from nwtui.engines.seeds.costs import costs_for
from nwtui.engines.tables.memory import table_budget

_SHORTEST_SEED, _LONGEST_SEED = 8, 16
# Shorter seeds prove more. A seed may have this many hits by chance in the whole target, and in a window.
_CHANCE_HITS, _CHANCE_HITS_IN_WINDOW = 3, 1 / 16
_WINDOW_PER_QUERY = 6
# The room for hits, which also limits the time that repeats can take; and the most bytes of `survey`'s arrays.
HITS_PER_SEED, LETTERS_PER_SPARE_HIT = 4, 64
_BYTES_PER_HIT, _BYTES_PER_SEED, _FIXED_BYTES = 28, 52, 3 << 17
_SAMPLED_KMERS, _FEWEST_UNIQUE, _REPEAT_REACH = 16, 7, 2500


class Plan(NamedTuple):
    """A seed of `k` letters starts at every `spacing`-th letter of the query."""

    query_is_a: bool
    k: int
    spacing: int
    seed_cost: int


def plan_seeds(problem: Problem) -> Plan | None:
    """None if seeds can prove nothing under this scoring or among these repeats, or have no room.

    The query is the shorter sequence, since its overhangs count as losses. Between near equals it is the one whose
    seeds cost more, which is the one with ambiguity codes.
    """
    n, m = problem.n, problem.m
    choices = (False, True) if abs(n - m) <= max(n, m) // 16 else (n < m,)
    plans = [plan for query_is_a in choices if (plan := _plan(problem, query_is_a))]
    plan = max(plans, key=lambda plan: plan.seed_cost, default=None)
    return None if plan is None or _is_mostly_tandem(problem, plan) else plan


def _plan(problem: Problem, query_is_a: bool) -> Plan | None:
    costs, mode = costs_for(problem.substitution, query_is_a), problem.mode
    target, query = (problem.m, problem.n) if query_is_a else (problem.n, problem.m)
    positions = max(target / _CHANCE_HITS, min(target, _WINDOW_PER_QUERY * query) / _CHANCE_HITS_IN_WINDOW)
    k = min(max(kmer_length(positions, max(costs.plain_count, 2)), _SHORTEST_SEED), _LONGEST_SEED)
    is_free = mode.local or (mode.a_start or mode.a_end if query_is_a else mode.b_start or mode.b_end)
    spare_bytes = table_budget(problem) - _FIXED_BYTES - _BYTES_PER_HIT * target // LETTERS_PER_SPARE_HIT
    seed_cost, room = costs.seed_cost(k, is_free), spare_bytes // (_BYTES_PER_SEED + _BYTES_PER_HIT * HITS_PER_SEED)
    if seed_cost <= 0 or room <= 0 or query < k:
        return None
    return Plan(query_is_a, k, max(k, query // room + 1), seed_cost)


def _is_mostly_tandem(problem: Problem, plan: Plan) -> bool:
    """Whether most sampled seeds come again close by. A survey would then be slow, and find little."""
    query = problem.codes_a if plan.query_is_a else problem.codes_b
    plain, unique = costs_for(problem.substitution, plan.query_is_a).plain, 0
    for start in even_starts(len(query), plan.k, _SAMPLED_KMERS):
        # Both halves of the query look towards its middle, so that each has room for a repeat.
        shifts = (1, _REPEAT_REACH) if 2 * start < len(query) else (-_REPEAT_REACH, -1)
        unique += not plain[query[start]] or kmer_shift(query, start, plan.k, query, *shifts) is None
        if unique == _FEWEST_UNIQUE:
            return False
    return True
