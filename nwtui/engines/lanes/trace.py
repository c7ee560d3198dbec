"""The tie rule of `core.traceback`, for one lane, from the `best` layer alone.

The fill stores no gap layers. Whether a gap reaches a cell with a given score is found by looking
back along its row or column, which seldom takes more than a few cells.
"""

from nwtui.core import moves
from nwtui.engines.compiled.pointers import WORD, Record, bytes_at, compiled, same_word
from nwtui.engines.lanes.group import LANES, LOCAL, cell, member, strip_rows, table_index, values_at
from nwtui.engines.lanes.job import STRIP

DIAG, UP, LEFT = map(int, (moves.DIAG, moves.UP, moves.LEFT))
MATCH, MISMATCH, DELETION, INSERTION, ZERO, NEWLINE = b"=XDI0\n"


@compiled
def local_peak(job: Record, lane: int, pair: Record) -> tuple[int, int]:
    """The first cell, by row and then column, that holds the pair's score."""
    if pair.score == 0:
        return 0, 0
    peak_row, peak_column = pair.n + 1, 0
    for strip in range((pair.m + STRIP - 1) // STRIP):
        if values_at(job.peaks)[strip * LANES + lane] == pair.score:
            first, last = strip_rows(job, strip)
            for column in range(strip * STRIP + 1, min((strip + 1) * STRIP, pair.m) + 1):
                for row in range(first, min(last + 1, peak_row)):
                    if cell(job, lane, row, column) == pair.score:
                        peak_row, peak_column = row, column
                        break
    return peak_row, peak_column


@compiled
def free_border(job: Record, lane: int, row: int, column: int, down: int, steps: int) -> None:
    """Let gaps run at no cost from this cell, down the last column or along the last row."""
    table, best = values_at(job.table), cell(job, lane, row, column)
    for step in range(1, steps + 1):
        at = table_index(job, lane, row + step * down, column + step * (1 - down))
        if at >= 0:
            best = max(best, table[at])
            table[at] = best


@compiled
def gap_scores(job: Record, pair: Record, move: int, row: int, column: int) -> tuple[int, int]:
    free = (job.a_end != 0 and column == pair.m) if move == UP else (job.b_end != 0 and row == pair.n)
    return (0, 0) if free else (job.gap_open, job.gap_extend)


@compiled
def gap_reaches(job: Record, lane: int, move: int, row: int, column: int, score: int) -> bool:
    """Whether a gap of this kind arrives in the cell with `score`, which none can exceed."""
    opening, extension = gap_scores(job, member(job, lane), move, row, column)
    while row > 0 and column > 0:
        row, column = row - (move == UP), column - (move == LEFT)
        best = cell(job, lane, row, column)
        if best + opening == score:
            return True
        score -= extension
        if best < score:
            break
    return False


@compiled
def follow_matches(job: Record, lane: int, row: int, column: int, needed: int) -> tuple[int, int]:
    """How many matches lead diagonally back from this cell of the path, and the score that is then needed.

    Most of a read's path is such runs. A diagonal never leaves the band, so `table_index` needs no checks here.
    """
    pair = member(job, lane)
    a, b, codes, scores = bytes_at(pair.a), bytes_at(pair.b), bytes_at(job.codes), values_at(job.scores)
    table, stride, strip_step, high = values_at(job.table), job.stride, job.strip_step, job.high
    i, j = row - 1, column - 1
    # No cell beats its diagonal neighbour by more than the highest score, so such pairs need no look at the table.
    if not LOCAL and job.compared and job.match >= 0:
        while min(i, j) >= WORD and same_word(pair.a + i + 1 - WORD, pair.b + j + 1 - WORD):
            i, j, needed = i - WORD, j - WORD, needed - WORD * job.match
    while i > 0 and j > 0 and a[i] == b[j] and not (LOCAL and needed == 0):
        before = needed - scores[codes[a[i]] * (stride + 1)]
        left = (j - 1) & -STRIP
        at = (i - max(1, left + 1 - high)) * STRIP + j - 1 - left
        if table[left // STRIP * strip_step + at * LANES + lane] != before:
            break
        i, j, needed = i - 1, j - 1, before
    return row - 1 - i, needed


@compiled
def spell(job: Record, pair: Record, length: int, operation: int, run: int) -> int:
    """Count a run, and add it to the `length` characters of the CIGAR, which is spelt backwards."""
    if run == 0:
        return length
    if operation == MATCH:
        pair.matches += run
    elif operation == MISMATCH:
        pair.mismatches += run
    else:
        pair.gaps += run
        pair.gap_opens += 1
    spelling = bytes_at(job.spelling)
    spelling[length] = operation
    while run:
        length += 1
        spelling[length] = ZERO + run % 10
        run //= 10
    return length + 1


@compiled
def trace_lane(job: Record, lane: int) -> None:
    pair = member(job, lane)
    row, column = local_peak(job, lane, pair) if LOCAL else (pair.n, pair.m)
    pair.end_row, pair.end_column = row, column
    if job.a_end:
        free_border(job, lane, 0, pair.m, 1, pair.n)
    if job.b_end:
        free_border(job, lane, pair.n, 0, 0, pair.m)
    a, b, codes, scores = bytes_at(pair.a), bytes_at(pair.b), bytes_at(job.codes), values_at(job.scores)

    # The path must enter this cell with `needed`, or with `saved` less if it stays in the gap `after`.
    needed, saved, after = pair.score, 0, DIAG
    length = operation = run = similar = 0
    while row > 0 and column > 0 and not (LOCAL and after == DIAG and needed == 0):
        x, y = codes[a[row - 1]], codes[b[column - 1]]
        pair_score = scores[y * job.stride + x]
        move = after
        if after == DIAG or needed == cell(job, lane, row, column):
            for shift in range(0, 24, 8):
                move = (job.ties >> shift) & 0xFF
                if move == DIAG:
                    if cell(job, lane, row - 1, column - 1) + pair_score == needed:
                        break
                elif shift == 16 or gap_reaches(job, lane, move, row, column, needed - saved * (move == after)):
                    break
        if move == DIAG:
            found = MATCH if x == y else MISMATCH
            similar += x == y or pair_score > 0
            needed, saved = needed - pair_score, 0
        else:
            found = DELETION if move == UP else INSERTION
            opening, extension = gap_scores(job, pair, move, row, column)
            needed, saved = needed - saved * (move == after) - opening, extension - opening
        row, column, after = row - (move != LEFT), column - (move != UP), move
        if found != operation:
            length, operation, run = spell(job, pair, length, operation, run), found, 0
        run += 1
        if found == MATCH and job.ties & 0xFF == DIAG:
            more, needed = follow_matches(job, lane, row, column, needed)
            row, column, run, similar = row - more, column - more, run + more, similar + more

    if not LOCAL and row + column > 0:
        found = DELETION if row else INSERTION
        if found != operation:
            length, operation, run = spell(job, pair, length, operation, run), found, 0
        run, row, column = run + row + column, 0, 0
    length = spell(job, pair, length, operation, run)
    pair.start_row, pair.start_column, pair.similar = row, column, similar
    text, spelling = bytes_at(job.text), bytes_at(job.spelling)
    for at in range(length):
        text[at] = spelling[length - 1 - at]
    text[length] = NEWLINE
    job.text += length + 1
