"""The default number of threads under a container's CPU quota."""

import math

import pytest

from nwtui.engines.runtime import cores

VERSION_1 = "5:memory:/elsewhere\n4:cpu,cpuacct:/box/job\n"


@pytest.mark.parametrize(
    ("membership", "files", "expected"),
    [
        ("0::/\n", {"cpu.max": "150000 100000\n"}, 1.5),
        ("0::/\n", {"cpu.max": "max 100000\n"}, math.inf),
        ("0::/box/job\n", {"box/cpu.max": "200000 100000", "box/job/cpu.max": "400000 50000"}, 2),
        (VERSION_1, {"cpu,cpuacct/cpu.cfs_quota_us": "50000\n", "cpu,cpuacct/cpu.cfs_period_us": "100000\n"}, 0.5),
        (VERSION_1, {"cpu,cpuacct/cpu.cfs_quota_us": "-1\n", "cpu,cpuacct/cpu.cfs_period_us": "100000\n"}, math.inf),
        ("nonsense", {"cpu.max": "1 0"}, math.inf),
        ("", {}, math.inf),
    ],
)
def test_the_tightest_quota_counts(membership, files, expected, tmp_path):
    for name, text in {"membership": membership, **files}.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert cores.cpu_quota(str(tmp_path / "membership"), str(tmp_path)) == expected


@pytest.mark.parametrize(("quota", "threads"), [(0.1, 1), (1.5, 2), (64, 16), (math.inf, 16)])
def test_threads_follow_the_quota_and_the_affinity(quota, threads, monkeypatch):
    monkeypatch.setattr("os.sched_getaffinity", lambda _: set(range(16)), raising=False)
    monkeypatch.setattr(cores, "cpu_quota", lambda: quota)
    assert cores.usable_cores() == threads
