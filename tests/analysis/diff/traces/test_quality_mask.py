import random

import pytest

from tests.analysis.diff.support import bases, diff, events, unknown

RNG = random.Random(11)
LEFT, RIGHT = bases(RNG, 300), bases(RNG, 300)


@pytest.mark.parametrize(("unknown_letters", "true_letters"), [(100, 37), (100, 160), (100, 0), (1, 0), (1, 2), (5, 3)])
def test_a_run_of_n_in_the_reference_may_stand_for_any_length(unknown_letters, true_letters):
    result = diff(LEFT + "N" * unknown_letters + RIGHT, LEFT + bases(random.Random(1), true_letters) + RIGHT)
    assert events(result) == []
    ((kind, start, end),) = unknown(result)
    assert kind == "uncertain" and 295 <= start <= 300 and 0 <= end - (300 + unknown_letters) <= 5


def test_a_long_deletion_is_one_though_it_takes_some_n_with_it():
    lost = "C" + bases(random.Random(2), 200) + "N" * 20 + bases(random.Random(3), 200) + "G"
    assert events(diff(LEFT + "A" + lost + "T" + RIGHT, LEFT + "AT" + RIGHT)) == [("deletion", 301, lost, "")]
