"""Which strand of B to align first. It only steers how time is spent, as the other is then ruled out by proof."""

from math import isqrt

from nwtui.core.kmers import strided_kmers
from nwtui.core.nucleotides import u_to_t
from nwtui.core.problem import Problem

# A round is laid out to meet so many shared k-mers in a perfect copy. Long sequences, where a wrong guess costs
# most, start with more; and each round that leaves a doubt is followed by a larger one.
_FEWEST_MEETINGS, _MOST_FIRST_MEETINGS, _LETTERS_PER_MEETING = 4, 12, 2000
_GROWTH, _ROUNDS = 8, 3
# A round may sample one k-mer for so many cells of the table, which then take a few times as long to fill.
_CELLS_PER_KMER = 8000
_FEWEST_CELLS = 1_000_000


def minus_looks_better(plus: Problem, minus: Problem) -> bool:
    """Whether B's minus strand shares more sampled k-mers with A than its plus strand does.

    A and B are sampled at strides with no common factor, so the samples meet on every diagonal.
    """
    n, m, lead = plus.n, plus.m, 0
    if n * m < _FEWEST_CELLS:
        return False
    shorter, longer = sorted((n, m))
    k = 6 + longer.bit_length() // 2
    first_meetings = min(max(longer // _LETTERS_PER_MEETING, _FEWEST_MEETINGS), _MOST_FIRST_MEETINGS)
    clear_lead = max(first_meetings // 4, 2)
    for meetings in (first_meetings * _GROWTH**index for index in range(_ROUNDS)):
        short_stride = max(1, isqrt(shorter * shorter // (meetings * longer)))
        long_stride = max(1, shorter // (meetings * short_stride * short_stride)) * short_stride + 1
        stride_a, stride_b = (long_stride, short_stride) if n >= m else (short_stride, long_stride)
        if (n // stride_a + 2 * m // stride_b) * _CELLS_PER_KMER >= n * m:
            break
        of_a = strided_kmers(u_to_t(plus.a.letters), k, stride_a)
        forward, backward = (len(of_a & strided_kmers(u_to_t(each.b.letters), k, stride_b)) for each in (plus, minus))
        lead = backward - forward
        if abs(lead) >= clear_lead + min(forward, backward):
            break
    return lead > 0
