"""`--shard K/N`: one of several consecutive parts of a job."""

from typing import NamedTuple

from nwtui.core.errors import UsageError
from nwtui.formats.names import shortened


class Shard(NamedTuple):
    number: int
    shards: int


def parse_shard(text: str) -> Shard:
    number, _, shards = (part.strip() for part in text.partition("/"))
    if not (all(part.isdecimal() and len(part) < 10 for part in (number, shards)) and 1 <= int(number) <= int(shards)):
        raise UsageError(f"--shard: {shortened(text)!r} is not K/N with K from 1 to N, as in 2/8", "shard")
    return Shard(int(number), int(shards))
