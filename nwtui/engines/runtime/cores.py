"""How many cores this process can keep busy."""

import math
import os
from functools import cache


def usable_cores() -> int:
    """The number of cores that this process is allowed, by its affinity and its CPU quota."""
    allowed = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return math.ceil(min(allowed, cpu_quota()))


@cache
def cpu_quota(membership: str = "/proc/self/cgroup", mount: str = "/sys/fs/cgroup") -> float:
    """The tightest limit, in cores, of this process's control groups and of those above them, or infinity."""
    quota = math.inf
    for line in _read(membership).splitlines():
        controllers, _, group = line.partition(":")[2].partition(":")
        if controllers and "cpu" not in controllers.split(","):
            continue
        # A container may see only its own group, at the top of the mount, while `group` is the host's name for it.
        steps = [step for step in group.split("/") if step]
        for depth in range(len(steps) + 1):
            quota = min(quota, _quota_of(os.path.join(mount, controllers, *steps[:depth])))
    return quota


def _quota_of(group: str) -> float:
    """Version 2 has both numbers in one file, and version 1 a file for each. No limit is "max" or -1."""
    words = " ".join(_read(f"{group}/cpu.{name}") for name in ("max", "cfs_quota_us", "cfs_period_us")).split()
    if len(words) == 2 and all(word.isdecimal() and int(word) for word in words):
        return int(words[0]) / int(words[1])
    return math.inf


def _read(path: str) -> str:
    try:
        with open(path, "rb") as file:
            return os.fsdecode(file.read())
    except OSError:
        return ""
