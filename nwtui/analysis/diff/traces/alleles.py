"""Explains the mixed tail of a trace as copies of the reference that an insertion or a deletion has shifted.

Everything here runs along the read. Column k of `shares` is the signal of the k-th call from an anchor in the clean
part, and `template[k]` is the reference's letter that faces that call if nothing is inserted or deleted.
"""

from itertools import product
from typing import NamedTuple

import numpy as np

from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.analysis.diff.traces.peaks import Floats
from nwtui.core.trace import BASES

# The signal that is expected of a letter which is not known.
_ANY = 0.25


class Allele(NamedTuple):
    """The `share` of the templates that has `new` for the `lost` letters at `start`."""

    start: int
    lost: int
    new: str
    share: float


class Tail:
    """The signal of a trace that is mixed from column `onset` on."""

    def __init__(self, shares: Floats, template: str, onset: int) -> None:
        # Noise under all four channels would favour the letters that are not known.
        signal = np.maximum(shares - np.median(np.sort(shares, axis=0)[:2]), 1e-9)
        self._shares, self._onset, self._length = signal / signal.sum(axis=0), onset, shares.shape[1]
        letters = np.frombuffer(template.encode("ascii", "replace"), np.uint8)
        self._template = np.full((4, self._length + PARAMETERS.longest_mixed_deletion), _ANY)
        known = (letters == np.frombuffer(BASES.encode(), np.uint8)[:, None])[:, : self._template.shape[1]]
        self._template[:, : known.shape[1]] = np.where(known.any(axis=0), known, _ANY)
        self._weights = self._fit()

    def _expected(self, shift: int, start: int) -> Floats:
        """The signal of a template that loses `shift` letters at `start`, or gains as many if that is negative."""
        expected = np.full((4, self._length), _ANY)
        resume = min(start - min(shift, 0), self._length)
        expected[:, :start] = self._template[:, :start]
        expected[:, resume:] = self._template[:, resume + shift : max(self._length + shift, resume + shift)]
        return expected

    def _fit(self) -> dict[int, float]:
        """The share of each of the likeliest shifts, largest first."""
        observed = (self._shares - _ANY)[:, self._onset :].ravel()

        def pattern(shift: int) -> Floats:
            return (self._expected(shift, self._onset) - _ANY)[:, self._onset :].ravel()

        shifts = sorted(range(-PARAMETERS.longest_mixed_insertion, PARAMETERS.longest_mixed_deletion + 1), key=abs)
        patterns = np.array([pattern(shift) for shift in shifts])
        # One at a time, since in a repeat many shifts correlate with the same signal.
        chosen: list[int] = []
        weights, residue = np.zeros(0), observed
        for _ in range(PARAMETERS.fitted_shifts):
            fits = patterns @ residue
            fits[chosen] = -np.inf
            chosen.append(int(fits.argmax()))
            weights = np.linalg.lstsq(patterns[chosen].T, observed, rcond=None)[0]
            residue = observed - patterns[chosen].T @ weights
        found = {shifts[row]: max(float(weight), 0) for row, weight in zip(chosen, weights, strict=True)}
        return dict(sorted(found.items(), key=lambda item: -item[1]))

    def indels(self) -> list[Allele]:
        """The one or two indels that explain all of the signal. There are none if two templates do not."""
        (first, first_weight), (second, second_weight), (_, third_weight) = list(self._weights.items())[:3]
        if not second_weight or third_weight > PARAMETERS.third_template * second_weight:
            return []
        shifts, share = (first, second), first_weight / (first_weight + second_weight)
        weights = share, 1 - share
        # A chance match can hide an indel's first letters, and a mixed substitution can come before it.
        starts = range(1, min(self._onset + 2 * PARAMETERS.neighbourhood, self._length))
        choices = [{start: self._expected(shift, start) for start in (starts if shift else [0])} for shift in shifts]

        def misfit(pair: tuple[int, ...]) -> float:
            model = weights[0] * choices[0][pair[0]] + weights[1] * choices[1][pair[1]]
            return float(((self._shares - model) ** 2).sum())

        best = min(product(*choices), key=misfit)
        alleles = []
        for own, other in ((0, 1), (1, 0)):
            expected, beside = choices[own][best[own]], choices[other][best[other]]
            seen = (self._shares - weights[other] * beside).argmax(axis=0)
            if not self._matches(seen, expected, beside):
                return []
            start, shift = best[own], shifts[own]
            if shift:
                is_clear = beside.max(axis=0) == 1
                new = "".join(
                    BASES[seen[k]] if is_clear[k] else "N" for k in range(start, min(start - shift, len(seen)))
                )
                alleles.append(Allele(start, max(shift, 0), new, weights[own]))
        return alleles

    def _matches(self, seen: Floats, expected: Floats, beside: Floats) -> bool:
        """Whether the bases that the other template leaves over in the tail are the expected ones."""
        is_known = (expected.max(axis=0) == 1) & (beside.max(axis=0) == 1)
        is_wrong = (expected.argmax(axis=0) != seen)[self._onset :][is_known[self._onset :]]
        return len(is_wrong) >= PARAMETERS.onset_window and bool(is_wrong.mean() <= PARAMETERS.misfit_share)

    def substitutions(self, min_share: float) -> list[Allele]:
        """The bases at the start of the tail that no shift accounts for, as a knock-in has among a pool's indels."""
        explained = sum(weight * self._expected(shift, self._onset) for shift, weight in self._weights.items())
        excess = self._shares - explained
        # Inserted letters may be anything, and so may those of a template that is no shift of the reference.
        inserted = sum(weight for shift, weight in self._weights.items() if shift < 0)
        foreign = float(np.quantile(excess[:, self._onset :].max(axis=0), PARAMETERS.noise_quantile))
        least = max(min_share, (inserted + foreign) / PARAMETERS.like_peak)
        found = []
        for column in range(self._onset, min(self._onset + PARAMETERS.neighbourhood, self._length)):
            base = int(excess[:, column].argmax())
            if excess[base, column] >= least and not self._template[base, column]:
                found.append(Allele(column, 1, BASES[base], float(self._shares[base, column])))
        return found
