import sys
from concurrent.futures import ThreadPoolExecutor

from nwtui.core.cache import BoundedCache


def test_the_entry_that_was_put_longest_ago_goes_first():
    cache = BoundedCache(2)
    for key in "abac":
        cache.put(key, key.upper())
    assert [cache.get(key) for key in "abc"] == ["A", None, "C"]
    cache.put("d", None)
    assert [key in cache for key in "abcd"] == [False, False, True, True]


def test_threads_never_overfill_it_or_read_a_wrong_value():
    cache = BoundedCache(5)

    def churn(step):
        for key in range(0, 20_000, step):
            cache.put(key % 11, -(key % 11))
            assert cache.get(key % 7) in (None, -(key % 7))

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(4) as pool:
            list(pool.map(churn, (1, 2, 3, 4)))
    finally:
        sys.setswitchinterval(interval)
    assert len(cache) <= 5
