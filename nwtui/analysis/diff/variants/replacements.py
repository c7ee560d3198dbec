"""Finds the simplest account of crowded edits: substitutions, one replacement, or a short inversion."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import accumulate
from math import exp, log
from operator import attrgetter

from nwtui.analysis.diff.edits import Edit, joined
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.core.kmers import even_starts
from nwtui.core.nucleotides import reverse_complement

# How often two unrelated bases differ, and two unrelated amino acids.
_UNRELATED = {True: 0.75, False: 0.94}


class _Odds:
    """How much better unrelated letters explain a column than a relative does, in nats. A `match` counts against."""

    def __init__(self, divergence: float, nucleic: bool) -> None:
        self.divergence, self.nucleic, unrelated = divergence, nucleic, _UNRELATED[nucleic]
        hotspot = PARAMETERS.hotspot_floor + PARAMETERS.hotspot_factor * divergence
        hotspot = min(hotspot, (min(divergence, 0.9 * unrelated) + unrelated) / 2)
        self.mismatch, self.match = log(unrelated / hotspot), log((1 - hotspot) / (1 - unrelated))
        self.gap = log(PARAMETERS.substitutions_per_gap / hotspot)
        # The rarer changes are, the likelier that one beside a replacement is part of it.
        self.fringe = PARAMETERS.replacement_evidence * PARAMETERS.hotspot_floor / hotspot

    def of(self, edit: Edit) -> float:
        return self.mismatch if edit.kind == "substitution" else self.gap + 2 * log(edit.size)

    def of_run(self, edits: list[Edit]) -> float:
        """For neighbouring edits and the matches between them."""
        matches = edits[-1].row_end - edits[0].row - sum(edit.row_end - edit.row for edit in edits)
        return sum(map(self.of, edits)) - self.match * matches


def simplified(edits: list[Edit], a: str, b: str, rows: range, nucleic: bool, is_exact: bool) -> list[Edit]:
    """The edits, with unrelated letters as replacements. Unless `is_exact`, gaps that cancel may be undone."""
    odds = _Odds(_divergence(edits, rows), nucleic)
    if nucleic and not is_exact:
        edits = _without_cancelling_gaps(edits, a, b, odds)
    edits = _with_joined(edits, _unrelated(edits, rows, odds), a, b)
    if nucleic:
        edits = _with_joined(edits, _distant_flanks(edits, distant_rate(odds.divergence)), a, b)
    if nucleic and len(edits) > max(PARAMETERS.short_event, PARAMETERS.paralogue_divergence * len(rows)):
        # Among so many substitutions, chance spells short inversions.
        return [as_one(edit, edit, a, b) if edit.kind == "replacement" else edit for edit in edits]
    return list(_with_inversions(edits, a, b, odds)) if nucleic else edits


def _with_joined(edits: list[Edit], slices: Iterable[tuple[int, int]], a: str, b: str) -> list[Edit]:
    """The edits, with each slice of them as one. Slices that overlap are one too."""
    merged: list[tuple[int, int]] = []
    for first, last in sorted(slices):
        if merged and first < merged[-1][1]:
            first, last = merged[-1][0], max(last, merged.pop()[1])
        merged.append((first, last))
    events, done = [], 0
    for first, last in merged:
        whole = joined(edits[first], edits[last - 1], a, b)
        events += [*edits[done:first], whole] if whole.size else edits[done:first]
        done = last
    return events + edits[done:]


def distant_rate(divergence: float) -> float:
    """The edits to a letter from which a stretch is no longer of the same descent as a sample of this divergence."""
    return PARAMETERS.hotspot_floor + PARAMETERS.distant_factor * divergence


def _distant_flanks(edits: list[Edit], rate: float) -> Iterator[tuple[int, int]]:
    """Each long event with the distant letters beside it, which came in with it."""
    for number, edit in enumerate(edits):
        if edit.kind != "substitution" and edit.size >= PARAMETERS.unanchoring_gap:
            yield distant_until(edits, number, -1, rate), distant_until(edits, number, 1, rate) + 1


def distant_until(edits: list[Edit], number: int, step: int, rate: float) -> int:
    """The furthest edit in one direction up to which they are far more, in all, than `rate` gives. This is X-drop."""
    furthest, excess, most = number, 0.0, PARAMETERS.replacement_evidence
    while 0 <= number + step < len(edits) and excess > most - PARAMETERS.replacement_drop:
        before, after = sorted((edits[number], edits[number + step]), key=lambda edit: edit.row)
        number, excess = number + step, excess + 1 - rate * (after.row - before.row_end + 1)
        if excess > most:
            furthest, most = number, excess
    return furthest


def as_one(first: Edit, last: Edit, a: str, b: str) -> Edit:
    """One edit from the first to the last, which is an inversion if its new letters are the old ones' other strand."""
    edit = joined(first, last, a, b)
    old, new = a[edit.row : edit.row_end], b[edit.column : edit.column_end]
    return edit._replace(kind="inversion") if _is_inverted(old, new) else edit


def _is_inverted(old: str, new: str) -> bool:
    """A long inversion is still one with a few changes inside it: most of its k-mers are those of the other strand."""
    k = PARAMETERS.cut_match
    if len(old) < PARAMETERS.short_event or len(new) < PARAMETERS.short_event:
        return len(old) == len(new) >= PARAMETERS.least_inversion and reverse_complement(old) == new
    if min(len(old), len(new)) < PARAMETERS.rival_share * max(len(old), len(new)):
        return False
    other_strand, starts = reverse_complement(old), even_starts(len(new), k, PARAMETERS.short_event)
    reach = abs(len(old) - len(new)) + 2 * k
    found = sum(new[start : start + k] in other_strand[max(start - reach, 0) : start + 2 * reach] for start in starts)
    return found >= PARAMETERS.inverted_share * len(starts)


def _divergence(edits: list[Edit], rows: range, times_mean: int = 1) -> float:
    """The rate of changes, from the length of the typical exact match, which no crowd of edits can sway.

    Where changes fall at random, a known share of all letters lies in matches of under `times_mean` the mean length.
    """
    ends = [rows.start, *[edit.row_end for edit in edits]]
    runs = sorted([edit.row - end for edit, end in zip(edits, ends, strict=False)] + [rows.stop - ends[-1]])
    share = 1 - (1 + times_mean) * exp(-times_mean)
    return times_mean / (times_mean + runs[bisect_left(list(accumulate(runs)), share * sum(runs))])


def _without_cancelling_gaps(edits: list[Edit], a: str, b: str, odds: _Odds) -> list[Edit]:
    """A few substitutions in a row are likelier than an insertion beside a deletion of the same length."""
    gaps = [number for number, edit in enumerate(edits) if edit.kind != "substitution"]
    revised, done = [], 0
    for index, number in enumerate(gaps):
        for following in gaps[index + 1 : index + PARAMETERS.cancelling_gaps]:
            first, last = edits[number], edits[following]
            size = last.row_end - first.row
            if number < done or size > PARAMETERS.short_event:
                break
            if size != last.column_end - first.column:
                continue
            pairs = zip(range(first.row, last.row_end), range(first.column, last.column_end), strict=True)
            ungapped = [Edit("substitution", i, i + 1, j, j + 1) for i, j in pairs if a[i] != b[j]]
            cost = odds.mismatch * len(ungapped) - odds.match * (size - len(ungapped))
            is_called = "N" not in a[first.row : last.row_end] + b[first.column : last.column_end]
            if is_called and cost < min(odds.of_run(edits[number : following + 1]), PARAMETERS.replacement_evidence):
                revised += edits[done:number] + ungapped
                done = following + 1
    return revised + edits[done:]


def _unrelated(edits: list[Edit], rows: range, overall: _Odds) -> Iterator[tuple[int, int]]:
    """The slices of the edits that are replacements, with the edits at their fringes."""
    for first, last, odds in _local_clusters(edits, rows, overall):
        start, end = edits[first], edits[last - 1]
        shift = abs((end.row_end - start.row) - (end.column_end - start.column))
        # In a near copy, a gap among several edits shows that letters were exchanged there anyway.
        allowance = odds.fringe / 3 if shift and last - first > 3 else 0
        if odds.of_run(edits[first:last]) - 2 * log(max(shift, 1)) + allowance < PARAMETERS.replacement_evidence:
            continue
        while first and _is_fringe(edits[first - 1], edits[first].row - edits[first - 1].row_end, odds):
            first -= 1
        while last < len(edits) and _is_fringe(edits[last], edits[last].row - edits[last - 1].row_end, odds):
            last += 1
        yield first, last


def _is_fringe(edit: Edit, distance: int, odds: _Odds) -> bool:
    return odds.match * distance < min(odds.of(edit), odds.gap + 1) + odds.fringe


def _local_clusters(edits: list[Edit], rows: range, overall: _Odds) -> Iterator[tuple[int, int, _Odds]]:
    """Each cluster is judged again by the divergence on either side, since a near copy may hold a distant gene."""
    for first, last in _clusters(edits, overall):
        start, end, divergence = edits[first].row, edits[last - 1].row_end, overall.divergence
        for flank in (range(start - PARAMETERS.hotspot_reach, start), range(end, end + PARAMETERS.hotspot_reach)):
            held = slice(*(bisect_left(edits, row, key=attrgetter("row")) for row in (flank.start, flank.stop)))
            inside = [edit for edit in edits[held] if edit.row_end <= flank.stop]
            if len(inside) > PARAMETERS.hotspot_edits and flank.start in rows and flank.stop in rows:
                local = min(_divergence(inside, flank, times_mean=2), PARAMETERS.most_divergence)
                divergence = max(divergence, local)
        odds = _Odds(divergence, overall.nucleic)
        yield from ((first + start, first + end, odds) for start, end in _clusters(edits[first:last], odds))


def _clusters(edits: list[Edit], odds: _Odds) -> Iterator[tuple[int, int]]:
    """Slices of two or more edits that outweigh the matches between them. Each ends where it was heaviest."""
    mismatch, match, drop = odds.mismatch, odds.match, PARAMETERS.replacement_drop
    first = last = row = 0
    weight = heaviest = 0.0
    number, count = 0, len(edits)
    while number <= count:
        edit = edits[number] if number < count else None
        if edit:
            weight -= match * (edit.row - row)
        if edit is None or weight <= 0:
            if last > first + 1 and heaviest >= PARAMETERS.replacement_evidence:
                yield first, last
                # What followed its heaviest point may begin another.
                number = last
            if number == count:
                return
            first, last, weight, heaviest, edit = number, number, 0, 0, edits[number]
        weight += mismatch if edit.kind == "substitution" else odds.of(edit)
        if weight > drop:
            weight = drop
        number, row = number + 1, edit.row_end
        if weight >= heaviest:
            heaviest, last = weight, number


def _with_inversions(edits: list[Edit], a: str, b: str, odds: _Odds) -> Iterator[Edit]:
    """A short inversion aligns as scattered edits, since its palindromes still match."""
    surprise = odds.mismatch + odds.match
    reach, count, first = PARAMETERS.short_event, len(edits), 0
    while first < count:
        found = start = edits[first]
        after, evidence = first + 1, 0.0
        for last in range(first, count):
            edit = edits[last]
            rows = edit.row_end - start.row
            if rows > reach and last > first:
                break
            evidence += surprise if edit.kind == "substitution" else odds.of(edit)
            if (
                evidence >= PARAMETERS.replacement_evidence or edit.kind == "replacement"
            ) and rows == edit.column_end - start.column:
                # Most fail on their outermost pair of letters.
                is_plain = start.kind == edit.kind == "substitution"
                if not is_plain or a[start.row] + b[edit.column] in ("AT", "TA", "CG", "GC"):
                    whole = as_one(start, edit, a, b)
                    if whole.kind == "inversion":
                        found, after = whole, last + 1
        yield found
        first = after
