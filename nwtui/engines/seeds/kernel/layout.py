"""Views of the job's memory, and small facts about hits that several steps need."""

from nwtui.engines.compiled.pointers import (
    INTEGERS,
    Record,
    address_of,
    bytes_at,
    compiled,
    pointer_to,
    read_shared,
    record_of,
    words_at,
)
from nwtui.engines.seeds.job import Job

NONE = -1
HUGE = 1 << 61
_STOP = Job.stop.offset

job_at, ints_at = record_of(Job), pointer_to(INTEGERS[32])


@compiled
def is_stopped(job: Record) -> bool:
    return bool(read_shared(address_of(job) + _STOP))


@compiled
def cell_of(job: Record, hit: int) -> tuple[int, int]:
    """Where a hit starts."""
    return ints_at(job.hit_row)[hit] + 0, ints_at(job.hit_seed)[hit] * job.spacing


@compiled
def anchor_cell(job: Record, anchor: int) -> tuple[int, int]:
    return cell_of(job, ints_at(job.anchor_hit)[anchor] + 0)


@compiled
def gain_between(job: Record, left: int, right: int) -> int:
    gains, query, gain = words_at(job.gains), bytes_at(job.query), 0
    for column in range(left, right):
        gain += gains[query[column]]
    return gain
