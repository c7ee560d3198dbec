"""An mRNA against its gene shows introns, and its true changes."""

import random

import pytest
from Bio.Seq import translate

from tests.analysis.diff.annotation.support import cds, gene, on_minus
from tests.analysis.diff.support import bases, diff, other, reference, turned

# One exon is too short to be found on its own, and one intron too long to be jumped.
EXONS, INTRONS = (100, 9, 131, 120), (80, 30_000, 700)


def gene_with_introns(rng):
    coding, letters, spans = gene(rng, sum(EXONS) // 3), bases(rng, 500), []
    for size, intron in zip(EXONS, (*INTRONS, 500), strict=True):
        done = sum(end - start for start, end in spans)
        spans.append((len(letters), len(letters) + size))
        letters += coding[done : done + size] + "GT" + bases(rng, intron - 4) + "AG"
    return letters, spans, letters[450:500] + coding + letters[-500:-420]


@pytest.mark.parametrize("seed", range(4))
def test_introns_are_no_deletions(seed):
    a, spans, mrna = gene_with_introns(random.Random(seed))
    # The last base but one of the third exon.
    b = mrna[:288] + other(mrna[288]) + mrna[289:]
    a, features = on_minus(a, [cds("g", *spans)]) if seed % 2 else (a, [cds("g", *spans)])
    result = diff(reference(a, features=features), turned(b, 0, minus=seed > 1))
    spliced = [len(found.ref) for found in result.differences if found.effect == "spliced"]
    (change,) = (found for found in result.differences if found.effect != "spliced")
    assert sorted(spliced) == sorted(INTRONS)
    assert change.protein == [f"g:{translate(mrna[287:290])}80{translate(b[287:290])}"]
    assert result.identity == (len(b) - 1) / len(b)
    assert min(segment.identity for segment in result.segments) > 0.99


def test_an_intron_that_is_kept_is_no_insertion():
    a, spans, mrna = gene_with_introns(random.Random(5))
    spans = [(start - 30_000 + 60, end - 30_000 + 60) if start > 30_000 else (start, end) for start, end in spans]
    a = a[: spans[1][1] + 30] + a[spans[1][1] + 29_970 :]
    result = diff(reference(a, features=[cds("g", *spans)]), mrna[:290] + a[spans[2][1] : spans[3][0]] + mrna[290:])
    assert {found.effect for found in result.differences} == {"spliced"}
