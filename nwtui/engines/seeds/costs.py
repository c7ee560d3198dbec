"""A scoring as losses, with one sequence as the query, and the least that a seed without a hit must lose."""

from array import array
from functools import lru_cache

from nwtui.core.substitution import Substitution


class Costs:
    """`losses[x * size + y]` is for letter x of the target against y of the query.

    A letter is `plain` if it loses nothing against itself, and something against any other. Seeds hold no others.
    """

    def __init__(self, substitution: Substitution, query_is_a: bool) -> None:
        scores, size, codes = substitution.scores, substitution.size, range(substitution.size)
        partners = [scores[y * size : (y + 1) * size] if query_is_a else scores[y::size] for y in codes]
        self.gains = array("q", [max(0, *partners[y]) for y in codes])
        self.losses = array("q", [self.gains[y] - partners[y][x] for x in codes for y in codes])
        self.extend = -substitution.gap_extend
        self.opening = -substitution.gap_open - self.extend

        least = [min((self.losses[x * size + y] for x in codes if x != y), default=0) for y in codes]
        plain = [y for y in codes if least[y] and not self.losses[y * size + y]]
        self.plain = array("B", [y in plain for y in codes])
        self.plain_count = len(plain)
        self.least_gain = min((self.gains[y] for y in plain), default=0)
        self.mismatch = min((least[y] for y in plain), default=0)

    def seed_cost(self, k: int, query_is_free: bool) -> int:
        """For a seed of `k` letters that a path does not take as a hit."""
        inserted = self.extend + self.least_gain
        # One insertion may take a letter from each of two seeds, and the whole of those between.
        cost = min(self.mismatch, self.opening + self.extend, self.opening // 2 + inserted, k * inserted)
        return min(cost, k * self.least_gain) if query_is_free else cost


costs_for = lru_cache(maxsize=64)(Costs)
