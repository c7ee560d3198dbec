"""Practice through the keys. The expected values come from brute force."""

import re

import pytest

from tests.tui.support import all_walks, using, walk_score

A, B = "GAT", "GT"


def best(row, column, last="", **gaps):
    walks = [walk for walk in all_walks(row, column) if walk.endswith(last)]
    return str(max(walk_score(A[:row], B[:column], walk, **gaps) for walk in walks)) if walks else "-inf"


def asked(user):
    name, row, column = re.search(r"What is (\w+) \((\d), (\d)\)", user.words("question")).groups()
    return int(row), int(column), {"up": "V", "left": "H"}.get(name, "")


def table(user):
    return re.findall(r"-?\d+", "".join(user.pane("table").splitlines()[1:-1]))


async def test_the_screen_holds_only_what_the_student_has_found():
    async with using(A, B, size=(80, 24)) as user:
        await user.press("P")
        typed = []
        while "Fill the table" in user.screen:
            assert sorted(table(user)) == sorted(typed) and not re.search("[↖↑←°•✓]|Score|G-T", user.screen)
            typed.append(best(*asked(user)))
            await user.press(typed[-1], "enter")
        assert not re.search("[↖↑←°•]", user.pane("table")) and "scores" not in user.screen
        await user.press("up")
        assert "did not come that way" in user.words("question") and "(3, 2)" in user.words("question")
        await user.press("d", "up", "d")
        assert "scores 0" in user.words("question") and "G-T" in user.screen
        assert "12 of 12 right at once Traceback: 2 of 3 right at once, 1 with help" in user.words("question")


async def test_a_slip_is_named_and_the_sums_come_on_request():
    async with using(A, B, size=(80, 24)) as user:
        await user.press("P", "0", "enter", "2", "enter")
        assert "gap's sign" in user.words("question") and "0 - 2" not in user.words("question")
        await user.press("h")
        assert "left: 0 - 2" in user.words("question") and table(user) == ["0"]


async def test_affine_gaps_are_asked_layer_by_layer_in_one_burst():
    async with using(A, B, size=(80, 24), gap_open=-3, gap_extend=-1) as user:
        await user.press("P", "-inf", "enter", "end")
        for last in ("V", "H", ""):
            for key in [*best(1, 1, last, gap_open=-3, gap_extend=-1), "enter"]:
                user.send(key)
        await user.settle()
        assert asked(user) == (1, 2, "V")


async def test_a_local_alignments_end_is_the_students_to_find():
    async with using("TAC", "ACG", mode="local") as user:
        await user.press("P", "end", "end", "enter")
        assert "no cell is higher" in user.words("question")
        await user.press(*["down"] * 3, "right", "right", "enter", "dd")
        assert "scores 2" in user.words("question")


@pytest.mark.parametrize("a", [A, "GATTACA" * 4])
async def test_a_new_pair_follows_and_replaces_only_a_small_one(a):
    async with using(a, B) as user:
        await user.press("P", *["end"] * 3, "enter")
        problem = user.app.main.round.practice.problem
        assert "Fill the table" in user.screen and problem.a.letters != a and not table(user)
        await user.press("escape")
        assert user.cursor.problem.a.letters == (problem.a.letters if a == A else a) and "3 Matrix" in user.screen


async def test_escape_keeps_the_answers_until_the_pair_or_its_scoring_changes():
    async with using(A, B, size=(80, 24)) as user:
        await user.press("P", "0", "enter", "-2", "enter", "-", "escape")
        assert "P carries on" in user.screen
        await user.press("nnP", "4", "enter")
        assert table(user) == ["0", "-2", "-4"]
        await user.press("escape", "lg", "P")
        assert not table(user)


async def test_the_answers_on_a_new_pair_are_kept_too():
    async with using(A, B) as user:
        await user.press("PP", "0", "enter", "escape", "P")
        assert table(user) == ["0"] and user.app.main.round.practice.problem.a.letters != A
