"""Finds every hit of every seed: the seeds go into a hash table, and the target is run past it."""

from nwtui.engines.compiled.pointers import WORD, Record, bytes_at, compiled, same_word, will_read, words_at
from nwtui.engines.seeds.job import MOST_HITS, SCANNED_AT_ONCE
from nwtui.engines.seeds.kernel.layout import NONE, gain_between, ints_at, is_stopped

_MIXER = 0x5851F42D4C957F2D
_LEFT_OUT = MOST_HITS + 1


@compiled
def sieve_bit(letters: int, word: int, slot_bits: int) -> int:
    """The hash of the word at this address. Each slot of the table has a byte of the sieve, and this is a bit."""
    mixed = (words_at(letters)[0] ^ words_at(letters + word - WORD)[0] << 4) * _MIXER
    bit: int = mixed >> 61 - slot_bits & (8 << slot_bits) - 1
    return bit


@compiled
def find_slot(job: Record, letters: int) -> int:
    """The slot of the first seed that spells this word, or else an empty one."""
    slots, last = ints_at(job.slots), job.word - WORD
    slot = sieve_bit(letters, job.word, job.slot_bits) >> 3
    while slots[slot] != NONE:
        seed = job.query + slots[slot] * job.spacing
        if same_word(seed, letters) and same_word(seed + last, letters + last):
            break
        slot = slot + 1 & (1 << job.slot_bits) - 1
    return slot


@compiled
def enter_seeds(job: Record) -> None:
    """A seed's twin is the first that has the same letters, and gathers the hits for all of them."""
    sieve, slots, plain, query = bytes_at(job.sieve), ints_at(job.slots), bytes_at(job.plain), bytes_at(job.query)
    twin, hit_count, word, spacing = ints_at(job.twin), ints_at(job.hit_count), job.word, job.spacing
    for slot in range(1 << job.slot_bits):
        sieve[slot], slots[slot] = 0, NONE
    for seed in range(job.seeds):
        column, is_plain = seed * spacing, 1
        for at in range(column, column + word):
            is_plain &= plain[query[at]]
        twin[seed], hit_count[seed] = seed, 0 if is_plain else _LEFT_OUT
        if is_plain:
            job.plain_seeds += 1
            bit, slot = sieve_bit(job.query + column, word, job.slot_bits), find_slot(job, job.query + column)
            sieve[bit >> 3] |= 1 << (bit & 7)
            if slots[slot] == NONE:
                slots[slot] = seed
            twin[seed] = slots[slot]


@compiled
def scan_target(job: Record) -> int:
    """Lists the hits by row, and returns how many there are."""
    sieve, slots, candidates = bytes_at(job.sieve), ints_at(job.slots), ints_at(job.candidates)
    hit_count, found_seed, found_row = ints_at(job.hit_count), ints_at(job.found_seed), ints_at(job.found_row)
    target, word, slot_bits, rows, found = job.target, job.word, job.slot_bits, job.n - job.word + 1, 0
    for first in range(0, rows, SCANNED_AT_ONCE):
        if is_stopped(job):
            break
        # Sifting has no branch to mispredict, and the slots of what is left are fetched side by side.
        count = 0
        for row in range(first, min(first + SCANNED_AT_ONCE, rows)):
            bit = sieve_bit(target + row, word, slot_bits)
            candidates[count] = row
            count += sieve[bit >> 3] >> (bit & 7) & 1
        for at in range(count):
            will_read(ints_at(job.slots + 4 * (sieve_bit(target + candidates[at], word, slot_bits) >> 3)))
        for at in range(count):
            seed = slots[find_slot(job, target + candidates[at])]
            if seed == NONE:
                continue
            if hit_count[seed] >= MOST_HITS or found == job.capacity:
                hit_count[seed] = _LEFT_OUT
            else:
                hit_count[seed] += 1
                found_seed[found], found_row[found] = seed, candidates[at]
                found += 1
    return found


@compiled
def sort_hits(job: Record, found: int) -> None:
    """Seed s gets the hits from `first_hit[s]` to `first_hit[s + 1]`, or the twin NONE if it does not count."""
    twin, hit_count, first_hit = ints_at(job.twin), ints_at(job.hit_count), ints_at(job.first_hit)
    hit_seed, hit_row = ints_at(job.hit_seed), ints_at(job.hit_row)
    hits = counted = matched = 0
    for seed in range(job.seeds):
        first_hit[seed], count = hits, hit_count[twin[seed]]
        if count > MOST_HITS or hits + count > job.capacity:
            twin[seed] = NONE
        else:
            hits, counted, matched = hits + count, counted + 1, matched + (count > 0)
    first_hit[job.seeds], job.counted, job.matched = hits, counted, matched

    for at in range(found):
        owner = ints_at(job.found_seed)[at]
        if twin[owner] != NONE:
            hit_count[owner] -= 1
            hit_row[first_hit[owner] + hit_count[owner]] = ints_at(job.found_row)[at]
    for seed in range(job.seeds):
        for hit in range(first_hit[seed], first_hit[seed + 1]):
            hit_seed[hit], hit_row[hit] = seed, hit_row[hit - first_hit[seed] + first_hit[twin[seed]]]


@compiled
def index(job: Record) -> None:
    job.gain = gain_between(job, 0, job.m)
    enter_seeds(job)
    sort_hits(job, scan_target(job))
