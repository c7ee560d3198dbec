import pytest

import nwtui
from nwtui.core.options import ENGINES
from nwtui.engines.dispatch import filled_table
from tests.cases import CASES, UNIT, UNIT_TABLE
from tests.support import pose


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_known_case(case, engine, tmp_path):
    keywords = {**case.keywords(tmp_path), "engine": engine}
    result = nwtui.align(case.a, case.b, **keywords)
    assert result.score == nwtui.score(case.a, case.b, **keywords) == case.score
    assert result.exact
    if case.aligned is not None:
        assert result.aligned == case.aligned
    if case.count is not None:
        assert nwtui.count_optimal(case.a, case.b, **keywords) == case.count


@pytest.mark.parametrize("engine", ENGINES)
def test_whole_table(engine):
    assert filled_table(pose("GATTACA", "GCATGCG", engine=engine, **UNIT)).window(0, 0, 99, 99) == UNIT_TABLE
