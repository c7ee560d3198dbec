import random
import re
import subprocess

import pytest

import nwtui
from nwtui.core.random_sequences import mutate, random_sequence
from nwtui.core.sequence import Sequence
from nwtui.engines import basic
from tests.analysis.trust.every_path import SCORINGS, columns, every_path, pairs_of, small_pair
from tests.support import SAMPLES, needs_program, pose

MATCHER = {"matrix": "BLOSUM62", "gap_open": 14, "gap_extend": 4}
GLOBINS = [SAMPLES / "hba_human.fa", SAMPLES / "hbb_human.fa"]


def globins():
    return ["".join(path.read_text().splitlines()[1:]) for path in GLOBINS]


def places(hits):
    return [(hit.score, hit.strand, hit.a_start, hit.a_end) for hit in hits]


def other_strand(letters):
    return Sequence("", letters).reverse_complement().letters


@pytest.mark.parametrize("mode", ["local", "fitting"])
def test_each_hit_is_the_best_that_shares_no_pair_with_those_before(monkeypatch, mode):
    monkeypatch.setattr(basic, "FILLER", basic.FILLER._replace(leaf=2))
    rng = random.Random(mode)
    for _ in range(80):
        pair, keywords = small_pair(rng, 4 if mode == "local" else 5), rng.choice(SCORINGS) | {"mode": mode}
        paths = list(every_path(pose(*pair, **keywords)))
        unpaired = max(path.score for path in paths if not path.pairs)
        for hit in nwtui.align(*pair, hits=99, engine="basic", **keywords).hits:
            pairs = pairs_of(columns(hit.aligned, hit.start))
            assert hit.scaled_score == max(path.score for path in paths) > unpaired
            assert any(path.pairs == pairs for path in paths)
            paths = [path for path in paths if not path.pairs & pairs]
        assert max(path.score for path in paths) == unpaired


@pytest.mark.parametrize("mode", ["local", "fitting"])
def test_every_engine_finds_the_same_hits_across_tiles(mode):
    rng = random.Random(3)
    unit = random_sequence(150, rng, "ACGT")
    a, b = ("".join(mutate(unit, 0.1, rng, "ACGT") for _ in range(copies)) for copies in (7, 3))
    found = [
        nwtui.align(a, b, hits=8, mode=mode, preset="blastn", engine=engine, max_memory=memory).hits
        for engine, memory in (("diagonal", None), ("numba", None), ("simd", None), ("simd", "8M"))
    ]
    assert len(found[0]) == 8
    assert all(hits == found[0] for hits in found)


def test_the_haemoglobins_hits():
    assert [hit.score for hit in nwtui.align(*globins(), hits=5, **MATCHER).hits] == [264, 32, 28, 23, 23]
    assert [hit.score for hit in nwtui.align(*globins(), hits=5, min_score=28, **MATCHER).hits] == [264, 32, 28]
    best = nwtui.align(*globins(), hits=5, min_score=300, **MATCHER)
    assert (best.score, best.hits) == (264, [])


@needs_program("matcher")
def test_scores_are_those_of_emboss_matcher():
    command = ["matcher", *GLOBINS, "-alternatives", "20", "-gapopen", "14", "-gapextend", "4", "-auto", "-stdout"]
    report = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    expected = list(map(int, re.findall(r"# Score: (\d+)", report)))
    assert [hit.score for hit in nwtui.align(*globins(), hits=20, **MATCHER).hits] == expected


@pytest.mark.parametrize("mode", ["local", "fitting"])
def test_a_primer_is_found_on_both_strands_and_across_the_origin(mode):
    rng = random.Random(5)
    primer = random_sequence(20, rng, "ACGT")
    first, second, third = (random_sequence(100, rng, "ACGT") for _ in range(3))
    circle = primer[8:] + first + primer + second + other_strand(primer) + third + primer[:8]
    keywords = {"hits": 9, "min_score": 15, "mode": mode, "strand": "both"}
    on_a_line = [(20, "plus", 112, 132), (20, "minus", 232, 252)]
    assert places(nwtui.align(circle, primer, **keywords).hits) == on_a_line
    around = nwtui.align(circle, primer, circular=True, **keywords).hits
    assert sorted(places(around)) == sorted([*on_a_line, (20, "plus", 352, 12)])


def test_a_hit_goes_at_most_once_around_a_circle():
    circle = random_sequence(60, random.Random(7), "ACGT")
    hits = nwtui.align(circle, (circle * 3)[10:100], hits=9, min_score=20, circular=True).hits
    assert [(hit.cigar, hit.b_start) for hit in hits] == [("60=", 0), ("30=", 60)]


def test_hits_on_a_circle_start_with_its_optimum_and_share_no_pair():
    rng = random.Random(1)
    for _ in range(150):
        a, b = ("".join(rng.choices("ACG", k=rng.randint(1, longest))) for longest in (9, 8))
        keywords = {"mode": rng.choice(["local", "fitting"]), "circular": True, "strand": "both", "preset": "compare"}
        result = nwtui.align(a, b, hits=9, confidence=True, **keywords)
        assert result.score == nwtui.score(a, b, **keywords)
        assert min(result.margins, default=0) >= 0
        pairs = [(hit.strand, i, hit.a_to_b(i)) for hit in result.hits for i in range(len(a))]
        pairs = [pair for pair in pairs if pair[2] is not None]
        assert len(set(pairs)) == len(pairs)


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"hits": 2, "mode": "global"}, 'hits needs mode="local"'),
        ({"hits": 0}, "hits: '0' is not a whole number"),
        ({"hits": 2, "band": 5}, "cannot keep to band"),
        ({"min_score": 5}, "min_score needs hits"),
        ({"hits": 2, "strand": "both", "alphabet": "protein"}, "needs DNA or RNA"),
        ({"seed": 5}, "seed needs shuffles"),
    ],
)
def test_refusals(keywords, message):
    with pytest.raises(nwtui.NwtuiError, match=message):
        nwtui.align("ACGT", "ACGT", **keywords)


def test_only_align_takes_the_questions():
    with pytest.raises(nwtui.NwtuiError, match="only `align` takes hits"):
        nwtui.score("ACGT", "ACGT", hits=2)
