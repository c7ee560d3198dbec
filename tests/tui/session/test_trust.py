"""Margins, hits and the other views, without a screen."""

import json
import random
from itertools import product

import pytest

import nwtui
from nwtui.core.monitor import SILENT
from nwtui.core.random_sequences import random_sequence
from nwtui.tui.session import saving
from nwtui.tui.session.inputs.align_command import align_command
from nwtui.tui.session.inputs.loading import load_saved_result
from nwtui.tui.session.inputs.scoring_fields import change_field
from nwtui.tui.session.jobs import Jobs
from nwtui.tui.session.on_demand import OnDemand
from nwtui.tui.session.table.views import DOTS, NEAR_OPTIMAL
from nwtui.tui.session.table.zoom_frames import whole_frame
from nwtui.tui.session.trust.chance import chance_of
from tests.support import SAMPLES
from tests.tui.compare.support import CLONES, PLASMID, viewed
from tests.tui.support import STEPS, all_walks, explore, finish, walk_of, walk_score

REARRANGED = SAMPLES / "rearranged.fa"
HITS = REARRANGED, "--preset", "blastn", "--strand", "both", "--hits", 5, "--min-score", 40


def answered(cursor, ask):
    """The near-optimal view takes two jobs in turn."""
    for _ in range(3):
        if (answer := ask(cursor.trust)) is not None:
            return answer
        assert cursor._jobs.wait(60)
    raise AssertionError("no answer")


def cells_of(walk):
    cells = [(0, 0)]
    for move in walk:
        cells.append((cells[-1][0] + STEPS[move][0], cells[-1][1] + STEPS[move][1]))
    return cells


def reverse_complement(letters):
    return letters.translate(str.maketrans("ACGT", "TGCA"))[::-1]


def short_pair(seed):
    dice = random.Random(seed)
    return ["".join(dice.choices("ACG", k=dice.randint(3, 5))) for _ in "ab"]


@pytest.mark.parametrize("seed", range(4))
def test_near_optimal_numbers_are_what_the_best_walk_through_each_cell_loses(seed):
    a, b = short_pair(seed)
    cursor = explore(a, b, gap_open=-3, gap_extend=-1)
    rows, columns = range(len(a) + 1), range(len(b) + 1)
    shown = answered(cursor, lambda answers: answers.close_up(NEAR_OPTIMAL, rows, columns)).cells
    scores = {walk: walk_score(a, b, walk, -3, -1) for walk in all_walks(len(a), len(b))}
    for place in product(rows, columns):
        through = max(score for walk, score in scores.items() if place in cells_of(walk))
        assert shown[place].text == str(max(scores.values()) - through)


@pytest.mark.parametrize("seed", range(4))
def test_a_runner_up_loses_the_margin_and_shares_what_it_says(seed):
    a, b = short_pair(seed)
    cursor = explore(a, b, confidence="true")
    confidence, best = answered(cursor, lambda answers: answers.confidence), walk_of(cursor.path)
    doubtful = [column for column, margin in enumerate(confidence.values, 1) if margin < confidence.cap]
    assert doubtful
    for column in doubtful:
        rivalry = confidence.rivalry(column, SILENT)
        other = walk_of(rivalry.runner_up)
        assert walk_score(a, b, best) - walk_score(a, b, other) == confidence.values[column - 1]
        assert other != best and other[: rivalry.before] == best[: rivalry.before]
        assert other[::-1][: rivalry.after] == best[::-1][: rivalry.after]


def test_close_up_dots_are_the_equal_and_the_complementary_letters():
    a, b = "GATTACA", "GCATGCT"
    close_up = answered(explore(a, b), lambda answers: answers.close_up(DOTS, range(8), range(8)))
    assert close_up.word == 1
    for (row, x), (column, y) in product(enumerate(a, 1), enumerate(b, 1)):
        assert close_up.cells[row, column].text == ("\\" if x == y else "/" if x == reverse_complement(y) else " ")


@pytest.mark.parametrize("braille", [True, False])
def test_the_map_shows_a_repeat_an_inversion_and_a_rotation_where_they_were_planted(braille, tmp_path):
    parts = [random_sequence(500, seed=seed) for seed in range(8)]
    order = [1, 2, 3, 4, 5, 6, 7, 0, 3]
    sample = [reverse_complement(parts[at]) if at == 5 else parts[at] for at in order]
    (tmp_path / "pair.fa").write_text(f">a\n{''.join(parts)}\n>b\n{''.join(sample)}\n")
    session = viewed(tmp_path / "pair.fa")
    assert session.findings.is_rearranged
    frame = whole_frame(4000, 4500, 32, 36)
    picture = answered(session.cursor, lambda answers: answers.dot_picture(frame, braille, as_read=True))
    inks = [[ink if each != " " else "" for text, ink in line for each in text] for line in picture.lines]

    def inks_of(part_of_a, part_of_b):
        return [ink for line in inks[2 * part_of_a :][:2] for ink in line[4 * part_of_b :][:4] if ink]

    assert inks_of(2, 1).count("path") >= 2 and inks_of(5, 4).count("alarm") >= 1
    assert inks_of(0, 7).count("path") >= 2 and inks_of(3, 8).count("accent") >= 2
    assert len(inks_of(7, 0) + inks_of(0, 4)) <= 2


def test_a_hit_on_the_other_strand_gets_that_strand_s_table_and_no_new_search():
    session = viewed(*HITS)
    hits = session.cursor.solution.hits
    assert [hit.score for hit in hits.found] == [406, 386, 345] and not session.inputs.as_diff
    session.show_hit(2)
    cursor = finish(session)
    alignment = cursor.path.alignment
    assert cursor.solution.hits is hits and cursor.solution.hit_title == "3 of 3"
    assert (alignment.strand, alignment.a_start, alignment.a_end) == ("minus", 299, 481)
    assert cursor.index is not None and session.locus.piece.path is cursor.path


def test_every_site_of_a_primer_is_a_path_from_corner_to_corner():
    session = viewed("TTGACCGTTTTTTCGGTCTTGACCGA", "GACCG", "--mode", "fitting", "--strand", "both", "--hits", 3)
    for number, (strand, end) in enumerate([("plus", 7), ("plus", 25), ("minus", 18)]):
        session.show_hit(number)
        cursor = finish(session)
        alignment = cursor.path.alignment
        assert (alignment.start, alignment.end, alignment.strand, alignment.score) == ((0, 0), (26, 5), strand, 5)
        assert cursor.cell == (end, 5)


def test_a_lesser_hit_has_no_margins_and_no_forks():
    session = viewed(SAMPLES / "hba_human.fa", SAMPLES / "hbb_human.fa", "--hits", 3, "--confidence")
    assert answered(session.cursor, lambda answers: answers.confidence).cap == 24
    session.show_hit(1)
    cursor = finish(session)
    cursor.next_branch()
    assert cursor.confidence is None and not session.jobs.running and "Only an optimal" in session.message


def test_the_questions_are_saved_reopened_and_in_the_command(tmp_path):
    session = viewed(*HITS, "--confidence")
    assert "--confidence --hits 5 --min-score 40" in align_command(session.inputs)
    session.show_hit(1)
    (file := tmp_path / "saved.json").write_bytes(saving.renderer(finish(session), "json")(SILENT))
    saved = json.loads(file.read_text())
    assert [hit["score"] for hit in saved["hits"]] == [406, 386, 345] and len(saved["margins"]) == 537
    for inputs in (viewed(file).inputs, load_saved_result(session.inputs, str(file), SILENT)[0]):
        assert (inputs.options.confidence, inputs.options.hits, inputs.options.min_score) == (True, 5, 40)
    assert viewed(file, "--mode", "global").inputs.options.trust_options == ("confidence",)


def test_a_saved_comparison_keeps_its_margins(tmp_path):
    session = viewed(PLASMID, CLONES, "--b-record", 3, "--confidence")
    (file := tmp_path / "saved.json").write_bytes(saving.renderer(session.cursor, "json")(SILENT))
    again = viewed(file)
    confidence = answered(again.cursor, lambda answers: answers.confidence)
    assert again.inputs.as_diff and confidence.values == json.loads(file.read_text())["margins"]


def test_hits_leave_diff_s_scoring_and_give_it_back():
    session = viewed(REARRANGED)
    searching = session.inputs.with_hits(session.settings, hits="3")
    assert not searching.as_diff and (searching.options.preset, searching.options.strand) == ("blastn", "both")
    assert searching.with_slots(*searching.slots) == searching
    assert searching.without_hits() == session.inputs


def test_a_mode_without_hits_takes_them_away():
    session = viewed(*HITS)
    assert change_field(session.inputs, session.settings, "mode", "fitting").options.hits == 5
    assert change_field(session.inputs, session.settings, "mode", "global").options.trust_options == ()


def test_chance_is_that_of_align_with_a_thousand_shuffles():
    a, b = "HEAGAWGHEE", "PAWHEAE"
    expected = nwtui.align(a, b, shuffles=1000).significance
    assert chance_of(explore(a, b).path.alignment, False, SILENT)[0].startswith(f"{expected.as_good} of 1,000 shuffles")


def test_cancelled_work_is_not_begun_again_until_it_is_retried():
    jobs = Jobs(pytest.fail)
    on_demand = OnDemand(jobs, "name", "Working")
    assert on_demand.get("key", lambda _: 1) is None
    jobs.cancel()
    assert on_demand.get("key", lambda _: 2) is None and not jobs.running
    on_demand.retry()
    assert on_demand.get("key", lambda _: 3) is None and jobs.wait(10)
    assert on_demand.get("key", lambda _: 4) == 3
