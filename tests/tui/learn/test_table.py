"""The table's tiles, and what the fill and the walk hold back."""

import re

import pytest

from nwtui.tui.terminal.colours import palette_for
from tests.support import SAMPLES
from tests.tui.compare.support import PLASMID, READS, viewing
from tests.tui.support import all_walks, using, walk_score

GLOBINS = SAMPLES / "hba_human.fa", SAMPLES / "hbb_human.fa"


def cells_in(user, style):
    return {place for place, tile in user.app.main.matrix._grid._marked.items() if tile.style == style}


def arrows_by_brute_force(a, b):
    """For each cell, the last moves of its best walks."""
    arrows = {}
    for row in range(len(a) + 1):
        for column in range(len(b) + 1):
            scores = {walk: walk_score(a[:row], b[:column], walk) for walk in all_walks(row, column)}
            arrows[row, column] = {walk[-1:] for walk in scores if scores[walk] == max(scores.values())} - {""}
    return arrows


@pytest.mark.parametrize("size", [(120, 36), (140, 40), (200, 50)])
async def test_a_small_table_fills_most_of_its_pane(size):
    async with using(size=size) as user:
        matrix = user.app.main.matrix
        assert 8 * matrix._shape.width > 0.8 * matrix.size.width and 8 * matrix._shape.height > 0.7 * matrix.size.height
        assert re.search(r"-14 +1 +path", user.pane("matrix").splitlines()[-1])


@pytest.mark.parametrize("size", [(80, 24), (140, 40), (60, 16)])
async def test_no_tied_arrow_is_dropped_without_a_sign(size):
    a, b = "CAAAAGTT", "CAAG"
    async with using(a, b, size=size) as user:
        await user.press("g", "0 0", "enter")
        rows, columns = user.app.main.matrix.view
        wanted = [
            moves for (row, column), moves in arrows_by_brute_force(a, b).items() if row in rows and column in columns
        ]
        body = "".join(user.pane("matrix").splitlines()[1:-1])
        assert [body.count(arrow) for arrow in "↖↑←"] == [sum(move in each for each in wanted) for move in "DVH"]


async def test_a_cell_too_narrow_for_its_arrows_is_marked():
    async with using("A" * 20, "A" * 19, size=(80, 24), match=100) as user:
        body = "".join(user.pane("matrix").splitlines()[1:-1])
        assert "=" in body and "= more arrows" in user.pane("matrix")


@pytest.mark.parametrize("depth", ["truecolor", "256", "16"])
async def test_higher_scores_lie_further_up_the_scale_of_colours(depth):
    async with using(look={"depth": depth}) as user:
        grid, scale = user.app.main.matrix._grid, palette_for(depth, True).tiles.scale
        levels = [scale.index(tile.style) for _, tile in sorted(grid._plain.items(), key=lambda item: item[0].level)]
        assert levels == sorted(levels) and (levels[0], levels[-1]) == (0, len(scale) - 1)


async def test_the_fill_shows_no_score_path_or_alignment_and_leads_into_the_traceback():
    async with using("CAAAAGT", "CAAGT") as user:
        styles = user.app.main.palette.tiles
        await user.press("lf", "nnnnn")
        assert "Score ?" in user.words("statistics") and "CAAGT" not in user.rows and "%" not in user.screen
        await user.press("end")
        assert "Score 1" in user.words("statistics") and not cells_in(user, styles.path) | cells_in(user, styles.tie)
        await user.press("nnn")
        assert cells_in(user, styles.path) == {(7, 5), (6, 4)} and user.cursor.cell == (5, 3)


async def test_a_walk_shows_only_what_it_has_passed_even_while_the_cursor_looks_around():
    async with using("CAAAAGT", "CAAGT") as user:
        styles = user.app.main.palette.tiles
        await user.press("nn", *["up"] * 4, "left", "left")
        assert cells_in(user, styles.path) == {(7, 5), (6, 4), (5, 3)} and not cells_in(user, styles.tie)
        assert "-" not in user.rows and "%" not in user.screen and " of " not in user.pane("traceback").split("\n")[0]
        await user.press("n")
        assert user.cursor.cell == (4, 2)
        await user.press("escape")
        assert "C--AAGT" in user.rows and cells_in(user, styles.tie)


async def test_escape_keeps_an_own_path_and_a_replay():
    async with using() as user:
        await user.press("lt", "up", "d", "escape", "lt")
        assert user.cursor.cell == (5, 6) and "You went up" in user.words("traceback")
        await user.press("escape", "lf", "nnnn", "escape", "lf")
        assert user.cursor.cell == (1, 2)


async def test_the_three_tables_have_one_set_of_names_and_say_what_they_mean():
    async with using("GACT", "GCATA", size=(140, 40), gap_open=-3, gap_extend=-1) as user:
        await user.press("vt")
        for pane in ("matrix", "traceback"):
            assert re.search(r"best .*up .*left ", user.words(pane)) and "gap in B" in user.words(pane)
        assert "layer" not in user.screen.lower()


@pytest.mark.parametrize("size", [(80, 24), (120, 36), (140, 40)])
async def test_two_proteins_open_on_their_whole_alignment_with_the_questions_of_trust(size):
    async with viewing(*GLOBINS, size=size) as user:
        first = user.screen
        rows = ("".join(re.findall(rf"{side} +\d+ ([A-Z-]+) \d", user.pane("alignment"))) for side in "AB")
        assert tuple(rows) == user.alignment.aligned and "Can I trust it?" in first and "column 1 of" in first
        await user.press("down", "enter")
        assert user.app.focused.id == "matrix" and "Can I trust it?" not in user.screen and user.cursor.column > 50
        await user.press("escape", "home")
        assert "Can I trust it?" in user.screen
        await user.press("ts")
        assert user.session.message.endswith("Very unlikely to be chance.") and "unlikely" in user.words("trust")
        await user.press("td")
        assert "unlikely" in user.words("trust") and "Doubtful columns" in user.words("trust")
        await user.press("n")
        assert "step 2 " in user.pane("traceback")


async def test_unrelated_letters_could_well_be_chance():
    async with using() as user:
        await user.press("ts")
        assert user.session.message.endswith("This could well be chance.")


async def test_a_cell_of_a_comparison_has_the_positions_and_the_identity_of_compare():
    async with viewing(PLASMID, READS, "--b-record", 1, size=(80, 24)) as user:
        await user.press("end")
        before, found = user.screen, user.session.findings.events[-1]
        identity = re.search(r"([\d.]+%) identical", before)[1]
        await user.press("enter")
        assert f"A {found.a_start + 1:,}, B {found.b_start + 1:,}" in user.words("traceback")
        assert f"Identity {identity}" in user.words("statistics")
        await user.press("escape")
        assert user.screen == before
