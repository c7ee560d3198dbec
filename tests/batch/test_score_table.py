import subprocess
import sys
from random import Random

import numpy as np
import pytest
from Bio.Align import PairwiseAligner
from Bio.Seq import Seq

import nwtui
from nwtui import score_many
from nwtui.core.alphabet import ALPHABETS
from nwtui.core.options import Options, resolve
from nwtui.core.random_sequences import PROTEIN, random_sequence
from nwtui.core.scoring import PRESET_NAMES

pytestmark = pytest.mark.usefixtures("in_lanes")


@pytest.mark.parametrize("mode", ["global", "local"])
def test_proteins_against_biopython(mode, monkeypatch):
    monkeypatch.setattr("nwtui.batch.score_table.MAX_RECORDS", 70)
    random = Random(1)
    proteins = [random_sequence(random.randint(20, 300), random, PROTEIN) for _ in range(150)]
    aligner = PairwiseAligner(scoring="blastp", mode=mode)
    right = np.array([[aligner.score(query, target) for target in proteins] for query in proteins[:3]])
    table = score_many(proteins[:3], proteins, mode=mode, threads=2)
    assert (table.dtype, table.tolist()) == (np.int64, right.tolist())
    assert score_many(proteins, proteins[:3], mode=mode).tolist() == right.T.tolist()


@pytest.mark.parametrize(
    "options",
    [{"mode": "fitting"}, {"preset": "needle"}, {"band": 2}, {"engine": "diagonal"}, {"match": 10**6}],
    ids=str,
)
def test_each_entry_is_the_score_of_its_pair(options):
    queries, targets = ["GGGATTACAGG", b"gattaca", "", "MKVLE", "gat taca"], [Seq("GATTACA"), "GAUUA", "MKLE"]
    right = [[nwtui.score(a, b, **options | {"engine": "basic"}) for b in targets] for a in queries]
    assert score_many(iter(queries), targets, **options).tolist() == right


def test_decimal_scoring_gives_floats():
    table = score_many(["AC"], ["AC", "A"], gap=0.5)
    assert (table.dtype, table.tolist()) == (np.float64, [[2, 0.5]])


def test_a_preset_has_one_scale_for_all_alphabets():
    """Scores of different pairs are compared as scaled whole numbers."""
    for preset in (None, *PRESET_NAMES):
        assert len({resolve(Options(preset), alphabet).scoring.scale for alphabet in ALPHABETS}) == 1


def test_no_sequences_give_an_empty_table():
    assert (score_many([], ["A", "C"]).shape, score_many(["A"], []).shape) == ((0, 2), (1, 0))


def test_bad_input_is_named():
    with pytest.raises(nwtui.NwtuiError, match=r"targets\[1\] has '\?' at position 2"):
        score_many(["A"], ["A", "A?"])
    with pytest.raises(nwtui.NwtuiError, match="queries is one sequence"):
        score_many("GATTACA", ["A"])
    with pytest.raises(nwtui.NwtuiError, match="targets is a mapping"):
        score_many(["A"], {"cat": "GATTACA"})
    with pytest.raises(nwtui.NwtuiError, match='strand="both" needs DNA or RNA'):
        score_many(["MKVLE"], ["MKLE"], strand="both")


def test_importing_it_leaves_numpy_alone():
    script = "import sys; from nwtui import score_many; print('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "False\n"
