"""What the caller and the kernel share. Rows are the target's letters, and columns the query's."""

import ctypes

INDEX, CHAIN, WINDOWS, PROVE, SETTLE = range(5)

# A seed with more hits than this is left out, as if it could be matched anywhere.
MOST_HITS = 32
BUCKETS, MOST_WINDOWS = 4096, 64
SCANNED_AT_ONCE = 1024
# The kernel aligns a stretch of up to this many cells itself, in less time than it would take to hand it out.
STRETCH_CELLS = 8192
CIGAR_BYTES = 1 << 16


def _words(names: str) -> list[tuple[str, type]]:
    return [(name, ctypes.c_int64) for name in names.split()]


class Job(ctypes.Structure):
    _fields_ = (
        ("target", ctypes.c_char_p),
        ("query", ctypes.c_char_p),
        *_words("n m size losses gains plain opening extend seed_cost reward ties down_letter across_letter"),
        *_words("local target_start target_end query_start query_end"),
        *_words("word spacing seeds slot_bits capacity"),
        # Addresses: of the index, of what each seed, hit and anchor has, and of scratch space.
        *_words("sieve slots twin hit_count first_hit found_seed found_row hit_seed hit_row chain_score previous"),
        *_words("anchor_hit loss_before margin candidates votes windows cells cigar_start cigar_end"),
        # INDEX finds the query's gain, the seeds of plain letters, those that count, and those with a hit.
        *_words("stop gain plain_seeds counted matched"),
        # CHAIN and PROVE keep to hits with `low <= row - column <= high`. WINDOWS takes `loss` as the limit.
        *_words("low high anchors chain_diagonal loss window_count end_margin first_anchor cursor last_anchor"),
        # What PROVE leaves to the caller at either end, and SETTLE in between: corners, gain and the chain's loss.
        *_words("head_row head_column head_gain head_loss tail_row tail_column tail_gain tail_loss"),
        *_words("top left bottom right part_gain part_loss settled_loss cigar run_operation run_length"),
    )
