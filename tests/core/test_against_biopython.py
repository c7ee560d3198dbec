from Bio.Align import substitution_matrices
from hypothesis import given, settings
from hypothesis import strategies as st

import nwtui
from tests.core.oracles import biopython, rescore
from tests.engines.pairs import END_SETS, TIE_ORDERS

# Halves and quarters are exact in Biopython's floats too.
quarters = st.integers(0, 20).map(lambda count: count / 4)
ends = st.sampled_from(END_SETS).map(lambda ends: {"mode": "global", "free_ends": ends})
modes = st.just({"mode": "local"}) | ends
engines = st.sampled_from(["basic", "diagonal", "numba"])


@st.composite
def problems(draw):
    extension = draw(quarters) + 0.25
    scoring = {"gap_open": -extension - draw(quarters), "gap_extend": -extension}
    if draw(st.booleans()):
        letters, scoring["matrix"] = "ARNDCWY", draw(st.sampled_from(["BLOSUM62", "PAM250", "BLOSUM45"]))
    else:
        letters, scoring["match"], scoring["mismatch"] = "ACG", draw(quarters) + 0.25, -draw(quarters)
    a, b = (draw(st.text(letters, min_size=1, max_size=24)) for _ in range(2))
    return a, b, {**scoring, **draw(modes)}


@settings(max_examples=400)
@given(problems(), engines, st.sampled_from(TIE_ORDERS))
def test_the_score_is_biopythons_and_the_columns_add_up_to_it(problem, engine, ties):
    a, b, keywords = problem
    result = nwtui.align(a, b, engine=engine, ties=ties, **keywords)
    # PairwiseAligner.score is wrong for some mixes of free ends, so take the score of its alignments.
    assert result.score == biopython(**keywords).align(a, b).score

    matrix = substitution_matrices.load(keywords["matrix"]) if "matrix" in keywords else None

    def pair(x, y):
        return keywords["match" if x == y else "mismatch"] if matrix is None else matrix[x][y]

    gaps = keywords["gap_open"], keywords["gap_extend"], keywords.get("free_ends", ())
    assert rescore(*result.aligned, pair, *gaps) == result.score
    assert [row.replace("-", "") for row in result.aligned] == [
        a[result.a_start : result.a_end],
        b[result.b_start : result.b_end],
    ]
    stats = result.stats
    assert stats.match_points + stats.mismatch_points + stats.gap_points == result.score
    assert stats.matches + stats.mismatches + stats.gaps == stats.length == len(result.aligned[0])
    assert stats.matches == sum(x == y for x, y in zip(*result.aligned, strict=True))


@settings(max_examples=300)
@given(problems(), engines)
def test_the_count_is_biopythons(problem, engine):
    a, b, keywords = problem
    assert nwtui.count_optimal(a, b, engine=engine, **keywords) == len(biopython(**keywords).align(a, b))
