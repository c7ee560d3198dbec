"""Paths, explanations, the fill replay, forks and the user's own path, with no terminal."""

import random
from itertools import pairwise, product

import pytest
from Bio.Align import PairwiseAligner

from nwtui.core.errors import UsageError
from nwtui.core.moves import DIAG, LEFT, UP, Move
from nwtui.tui.learn.narration import narrate
from nwtui.tui.session.search import find_motif, locate
from nwtui.tui.session.table.cell_cache import CellSet
from nwtui.tui.session.table.fill_replay import ORDERS, Replay
from nwtui.tui.session.table.zoom_frames import frame_around, whole_frame
from tests.support import mutated_pair
from tests.tui.support import CLASSIC, STEPS, all_walks, explore, finish, session_for, walk_of, walk_score

GAPS = [(-2, -2), (-3, -1)]


def tiny_pairs(count, seed, longest=4):
    letters = random.Random(seed)
    return [["".join(letters.choices("AC", k=letters.randint(1, longest))) for _ in "ab"] for _ in range(count)]


def places_of(walk, start=(0, 0)):
    places = [start]
    for move in walk:
        places.append((places[-1][0] + STEPS[move][0], places[-1][1] + STEPS[move][1]))
    return places


@pytest.mark.parametrize("mode", ["global", "local", "semiglobal"])
def test_a_path_agrees_with_its_columns(mode):
    a, b = mutated_pair(60, 0.3, seed=3)
    path = explore("TTTTT" + a, b, mode=mode, gap_open=-2, gap_extend=-0.5).path
    walk = "".join("H" if x == "-" else "V" if y == "-" else "D" for x, y in zip(*path.aligned, strict=True))
    places = places_of(walk, path.alignment.start)
    assert walk_of(path) == walk
    assert [path.place(index) for index in range(len(places))] == places
    for place in product(range(66), range(len(b) + 1)):
        assert path.index_of(place) == (places.index(place) if place in places else None)
    assert set(path.within(range(10, 30), range(12, 20))) == {
        (r, c) for r, c in places if 10 <= r < 30 and 12 <= c < 20
    }
    assert sum(path.points(index) for index in range(1, path.length + 1)) == path.alignment.scaled_score


def test_differences_stop_at_each_mismatch_and_once_in_a_gap():
    path = explore("ACGTAAGGCCTTGCATGC", "ACCAAAGGTTGCATGA", gap_open=-3, gap_extend=-1).path
    assert path.markers == "||**||||  |||||||*"
    assert [path.difference(index, 1) for index in (0, 3, 4, 9, 10, 18)] == [3, 4, 9, 18, 18, None]
    assert [path.difference(index, -1) for index in (18, 10, 9, 3)] == [9, 9, 4, None]


def test_the_profile_is_the_identity_of_each_stretch():
    assert explore("A" * 40 + "C" * 20, "A" * 40 + "G" * 20).path.profile(3) == [1, 1, 0]


def test_stepping_visits_the_classic_path_and_stops_at_its_ends():
    cursor = explore(*CLASSIC)
    visited = [cursor.cell]
    while cursor.step(1):
        visited.append(cursor.cell)
    assert visited == [(line, line) for line in range(7, -1, -1)]
    assert cursor.step(-100) and cursor.cell == (7, 7)
    cursor.go(2, 6)
    assert cursor.step(1) and cursor.cell == (4, 4)


@pytest.mark.parametrize(("gap_open", "gap_extend"), GAPS)
def test_each_layer_is_the_best_walk_that_ends_in_its_move(gap_open, gap_extend):
    for a, b in tiny_pairs(12, seed=1):
        cursor = explore(a, b, gap_open=gap_open, gap_extend=gap_extend)
        for row, column in product(range(len(a) + 1), range(len(b) + 1)):
            cursor.go(row, column)
            explanation = cursor.explanation()
            scores = {walk: walk_score(a, b, walk, gap_open, gap_extend) for walk in all_walks(row, column)}
            assert explanation.value == max(scores.values())
            for move in Move:
                sums = [each.total for each in explanation.candidates if each.move == move]
                ending_so = [score for walk, score in scores.items() if walk.endswith("DVH"[move])]
                assert max(sums, default=None) == max(ending_so, default=None)
                assert (move in explanation.winners) == (explanation.value in ending_so)


def story(cursor, row, column):
    cursor.go(row, column)
    return " ".join(narrate(cursor, cursor.explanation()))


def test_affine_gaps_open_and_extend_in_reading_order():
    cursor = explore("ACGTTTGCA", "ACGGCA", gap_open=-4, gap_extend=-1)
    assert cursor.path.aligned[1] == "ACG---GCA"
    assert ["opens" in story(cursor, row, 3) for row in (4, 5, 6)] == [True, False, False]
    assert "T extends a gap in B" in story(cursor, 6, 3)


def test_a_path_that_stays_in_its_gap_against_the_cell_says_so():
    cursor = explore("ACTCTG", "ACG", gap_open=-6, gap_extend=-1)
    assert cursor.path.aligned[1] == "AC---G"
    # A gap of 2 between the matches, or before the second one: both score -5, but only one can grow.
    assert "A fork" not in story(cursor, 4, 2) and cursor.explanation().winners == [DIAG, UP]
    cursor = explore("AGTCTG", "ACG", gap_open=-6, gap_extend=-1, ties="up,diag,left")
    assert cursor.path.aligned[1] == "AC---G"
    assert "stays in the table up" in story(cursor, 4, 2) and cursor.explanation().winners == [DIAG]


def test_local_zeros_and_free_ends_are_explained():
    local = explore("TTGAC", "GACGG", mode="local")
    assert "cell takes 0" in story(local, 1, 1)
    assert [(each.reason, each.total) for each in local.explanation().candidates][-1] == ("restart", 0)
    assert "local alignment starts here" in story(local, 2, 0)
    fitting = explore("TTGACTT", "GAC", mode="fitting")
    assert "overhang is free" in story(fitting, 7, 3)
    assert (UP, 3, "free end", 0) in fitting.explanation().candidates


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize(("n", "m"), [(4, 6), (7, 1), (1, 1), (0, 3), (2, 0), (0, 0)])
def test_a_replay_fills_the_borders_first_and_each_cell_after_its_sources(order, n, m):
    replay = Replay(n, m, order)
    cells = list(product(range(n + 1), range(m + 1)))
    for row, column in cells:
        assert (replay.step_of(row, column) <= 2) == (0 in (row, column))
        if row and column:
            assert all(replay.step_of(*move.source(row, column)) <= replay.step_of(row, column) for move in Move)
    inner_steps = dict(zip(ORDERS, (n * m, n, n + m - 1), strict=True))[order] if n and m else 0
    assert replay.last_step == 2 + inner_steps
    for step in range(replay.last_step + 1):
        replay.go(step)
        assert replay.place() in cells
        assert replay.step_of(*replay.place()) == step or not (n and m)


@pytest.mark.parametrize(("gap_open", "gap_extend"), GAPS)
@pytest.mark.parametrize("mode", ["global", "semiglobal"])
def test_any_own_path_loses_exactly_its_distance_from_the_optimum(mode, gap_open, gap_extend):
    for a, b in tiny_pairs(6, seed=2, longest=3):
        cursor = explore(a, b, mode=mode, gap_open=gap_open, gap_extend=gap_extend)
        scores = {
            walk: walk_score(a, b, walk, gap_open, gap_extend, mode != "global") for walk in all_walks(len(a), len(b))
        }
        for walk, score in scores.items():
            cursor.leave()
            cursor.toggle_attempt()
            for taken, move in enumerate(reversed(walk), 1):
                cursor.choose(Move("DVH".index(move)))
                reachable = max(each for other, each in scores.items() if other.endswith(walk[-taken:]))
                assert cursor.attempt.lost == max(scores.values()) - reachable
            assert cursor.attempt.finished and cursor.path.alignment.score == score


def test_an_own_local_path_may_end_and_stop_anywhere():
    cursor = explore("TTGACT", "CGACG", mode="local")
    cursor.go(4, 3)
    cursor.toggle_attempt()
    cursor.choose(DIAG)
    cursor.choose(None)
    attempt = cursor.attempt
    assert (attempt.finished, attempt.path.aligned, attempt.lost_at_end, attempt.lost) == (True, ("A", "A"), 1, 2)
    cursor.step(-1)
    while cursor.step(1):
        pass
    assert (attempt.path.aligned, attempt.lost) == (("GA", "GA"), 1)


def test_an_own_path_cannot_leave_the_table_or_the_band():
    cursor = explore("ACGTACGT", "ACGTACGT", band=2)
    cursor.toggle_attempt()
    for _ in range(8):
        cursor.choose(LEFT)
    assert cursor.problem.band.holds(*cursor.cell) and cursor.cell[1] > 4


@pytest.mark.parametrize(("gap_open", "gap_extend"), GAPS)
def test_cycling_shading_and_forks_reach_just_the_optimal_walks(gap_open, gap_extend):
    for a, b in [*tiny_pairs(15, seed=4, longest=5), ("CAAAAGT", "CAAGT")]:
        session = session_for(a, b, gap_open=gap_open, gap_extend=gap_extend)
        session.align()
        cursor = finish(session)
        scores = {walk: walk_score(a, b, walk, gap_open, gap_extend) for walk in all_walks(len(a), len(b))}
        best = max(scores.values())
        optimal = {walk for walk, score in scores.items() if score == best}
        alternatives, paths = cursor.solution.alternatives, {}
        assert alternatives.count == len(optimal)
        if len(optimal) == 1:
            continue
        shaded = {place for place in product(range(8), repeat=2) if place in alternatives.cells}
        assert shaded == {place for walk in optimal for place in places_of(walk)}
        for _ in optimal:
            cursor.next_alternative(1)
            path = finish(session).path
            paths[walk_of(path)] = path
        assert set(paths) == optimal
        for walk, path in paths.items():
            for index in range(1, len(walk) + 1):
                rivals = {
                    other for other in optimal if other.endswith(walk[index:]) and not other.endswith(walk[index - 1 :])
                }
                if rivals:
                    cursor.solution.path, cursor.cell = path, path.place(index)
                    cursor.next_branch()
                    assert walk_of(finish(session).path) in rivals


def test_a_cell_set_holds_what_it_was_given():
    cells = CellSet([(5, 5), (5, 4), (4, 5), (5, 4), (0, 0)])
    assert len(cells) == 4
    assert [place for place in product(range(7), repeat=2) if place in cells] == [(0, 0), (4, 5), (5, 4), (5, 5)]


def test_a_checkpointed_table_shows_true_values_anywhere():
    a, b = mutated_pair(500, 0.2, seed=5)
    session = session_for(a, b, preset="blastn", max_memory="16M", engine="diagonal")
    session.align()
    cursor = finish(session)
    assert type(cursor.solution.cells.table).__name__ == "CheckpointedTable"
    oracle = PairwiseAligner(match_score=2, mismatch_score=-3, open_gap_score=-7, extend_gap_score=-2)
    for row, column in [(1, 1), (16, 17), (17, 16), (400, 33), (257, 256), (len(a), len(b))]:
        cursor.go(row, column)
        cursor.explanation()
        assert finish(session).explanation().value == oracle.score(a[:row], b[:column])


@pytest.mark.parametrize(("n", "m"), [(7, 7), (300, 280), (400, 9), (3, 200)])
def test_a_picture_has_an_unbroken_path_and_samples_inside_the_table(n, m):
    a = mutated_pair(max(n, m), 0, seed=6)[0]
    path = explore(a[:n], a[-m:]).path
    for frame in whole_frame(n, m, 40, 50), frame_around((n, m), n, m, 40, 50, 4):
        top, left, height, width, step = frame.window
        assert step & (step - 1) == 0 and top + (height - 1) * step <= n and left + (width - 1) * step <= m
        assert frame.shows((n, m))
    frame = whole_frame(n, m, 40, 50)
    spans = frame.crossings(path)
    assert spans[0].start == 0 and spans[-1].stop == frame.columns.pixels
    assert all(upper and lower.start <= upper.stop for upper, lower in pairwise(spans))


@pytest.mark.parametrize(
    ("typed", "place"),
    [
        ("2 4", (2, 4)),
        ("(2, 4)", (2, 4)),
        ("2,4", (2, 4)),
        ("4", (4, 3)),
        ("A 4", (4, 3)),
        ("b2", (3, 2)),
        ("c 2", (2, 1)),
    ],
)
def test_going_to_a_cell_or_position(typed, place):
    assert locate(typed, explore("ATGCT", "AGCT").path) == place


@pytest.mark.parametrize("typed", ["", "6", "b 5", "0", "9 9", "c 6", "x", "-1", "1" * 5000])
def test_a_place_that_is_not_there_is_refused(typed):
    with pytest.raises(UsageError):
        locate(typed, explore("ATGCT", "AGCT").path)


def test_positions_on_the_minus_strand_are_those_of_the_record():
    assert locate("b 1", explore("AACCG", "CGGTT", strand="minus").path) == (5, 5)


def test_motifs_overlap_and_take_wildcards():
    problem = explore("AAAAGT", "CAGU").problem
    assert [hit[:2] for hit in find_motif("aaa", problem)] == [(0, 1), (0, 2)]
    assert [hit[:2] for hit in find_motif("RGT", problem)] == [(0, 4), (1, 2)]
    with pytest.raises(UsageError, match="neither"):
        find_motif(".*", problem)
