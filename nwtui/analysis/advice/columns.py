"""Columns that are not what they seem: matches of N, mismatches of codes, and one gap cut into many."""

import re

from nwtui.analysis.advice.message import Advice
from nwtui.core.alignment import Alignment
from nwtui.core.ambiguity import CODES, WILDCARDS, is_match
from nwtui.core.cigar import RUN

_LEAST_WILDCARDS = 10
# Three or more gaps of one kind, with only a few pairs between them.
_SHREDS = [re.compile(rf"{kind}(?:(?:[0-9][=X]){{1,3}}[0-9]+{kind}){{2,}}") for kind in "DI"]
_LEAST_SHREDDED = 9
# Between sequences that differ more, or are this short, many small gaps may be the truth.
_NEAR_COPY_IDENTITY, _LEAST_MATCHES = 0.93, 50


def advice_on_columns(alignment: Alignment) -> Advice | None:
    problem = alignment.problem
    if problem.alphabet == "text":
        return None
    if problem.alphabet != "protein" and not problem.scoring.ambiguity:
        # A matrix scores the codes itself, so only another preset can bring the option into play.
        remedy: dict[str, str | bool] = {"preset": "compare"} if problem.scoring.matrix else {"ambiguity": True}
        if trouble := _misread_codes(alignment):
            return Advice(trouble, remedy)
    return _shredded_gap(alignment)


def _misread_codes(alignment: Alignment) -> str | None:
    problem = alignment.problem
    if not any(code in problem.substitution.letters for code in CODES):
        return None
    a, b, stats = problem.a.letters, problem.b.letters, alignment.stats
    unknown = compatible = 0
    for operation, length, row, column in alignment.runs:
        if operation == "=":
            unknown += sum([a.count(code, row, row + length) for code in WILDCARDS])
        elif operation == "X" and stats.mismatches <= _LEAST_MATCHES:
            compatible += sum(map(is_match, a[row : row + length], b[column : column + length]))
    if unknown >= _LEAST_WILDCARDS and 2 * unknown >= stats.matches:
        return f"{unknown:,} of the {stats.matches:,} matches are only N against N"
    if compatible and 2 * compatible > stats.mismatches:
        return f"in {compatible} of {stats.mismatches} mismatches, an IUPAC code allows the other letter"
    return None


def _shredded_gap(alignment: Alignment) -> Advice | None:
    settings, cigar = alignment.problem.settings, alignment.cigar
    if settings.gives_distance or (settings.preset in ("compare", "diverged") and settings.scoring.affine):
        return None
    if settings.alphabet == "protein" and settings.scoring.affine:
        return None
    clusters = []
    for found in (found for pattern in _SHREDS for found in pattern.finditer(cigar)):
        start = found.start()
        while start and cigar[start - 1].isdigit():
            start -= 1
        runs = [(int(digits), operation) for digits, operation in RUN.findall(cigar, start, found.end())]
        gaps = [length for length, operation in runs if operation in "DI"]
        if sum(gaps) >= _LEAST_SHREDDED and 2 * sum(gaps) > sum(length for length, _ in runs):
            clusters.append(gaps)
    if not clusters:
        return None
    stats = alignment.stats
    other_columns = stats.length - stats.free_gaps - sum(map(sum, clusters))
    if stats.matches < max(_LEAST_MATCHES, _NEAR_COPY_IDENTITY * other_columns):
        return None
    worst = max(clusters, key=len)
    cause = "these gap scores" if settings.scoring.affine else "linear gaps"
    trouble = f"{cause} have cut what looks like one long gap into {len(worst)} pieces"
    options = alignment.problem.options
    if (options.gap, options.gap_open, options.gap_extend) != (None, None, None):
        # They would override the preset's.
        trouble += ", so leave out your own gap scores"
    return Advice(trouble, {"preset": "compare"})
