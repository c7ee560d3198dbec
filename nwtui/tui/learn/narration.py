"""What the traceback pane says about a cell, in words."""

from nwtui.core.moves import DIAG, UP, Move
from nwtui.core.numbers import plural
from nwtui.core.table import reachable
from nwtui.tui.session.cursor import Cursor
from nwtui.tui.session.numerals import place_name
from nwtui.tui.session.table.cell_explanation import Explanation
from nwtui.tui.session.table.fill_replay import BORDER_STEPS
from nwtui.tui.session.table.user_traceback import Attempt, Choice
from nwtui.tui.widgets.tiles import ARROWS


def named(move: Move | None) -> str:
    return "stop" if move is None else f"{ARROWS[move]} {move.word}"


def step_title(cursor: Cursor) -> str:
    if replay := cursor.replay:
        return "borders" if replay.step <= BORDER_STEPS else replay.order
    if attempt := cursor.attempt:
        return "complete" if attempt.finished else f"move {attempt.path.length + 1:,}"
    index, steps = cursor.index, cursor.path.length
    if index is None:
        return "n carries on" if cursor.walking else "off the path"
    if index == 0:
        return "done"
    # The number of steps tells how many gaps are still to come.
    return f"step {steps - index + 1:,}" + ("" if cursor.walking else f" of {steps:,}")


def narrate(cursor: Cursor, explanation: Explanation | None) -> list[str]:
    """Sentences for the cursor's cell, the most important first."""
    problem, (row, column) = cursor.problem, cursor.cell
    if not cursor.is_filled(row, column):
        return ["The fill has not come here yet."]
    if problem.band and not problem.band.holds(row, column):
        return ["Outside the band: no path may come here, so this cell is never computed."]
    index = None if cursor.replay else cursor.index
    if explanation is None:
        return [*([_column(cursor, index)] if index else []), "This part of the table is not computed yet."]
    if not reachable(explanation.value):
        return ["No path inside the band leads here."]
    if index is None:
        sentences = _off_path(cursor, explanation)
    elif cursor.solution.shows_optimum:
        sentences = _on_path(cursor, explanation, index)
    else:
        step = _column(cursor, index) if index else "This hit starts here."
        sentences = [step, "A hit avoids the pairs of better ones, so it need not follow the winning sum."]
    if problem.a.crosses_origin:
        sentences.append("A is a circle, cut open to suit B.")
    if any(candidate.reason == "free end" for candidate in explanation.candidates):
        sentences.append(f"In {problem.mode.describe()} mode this overhang is free: a gap along this edge adds 0.")
    if cursor.replay and cursor.at_last_step:
        sentences.insert(0, "The table is full. Press n to trace back.")
    return sentences


def _column(cursor: Cursor, index: int) -> str:
    path = cursor.path
    move, (a, b) = path.move(index), (row[index - 1] for row in path.aligned)
    assert move is not None
    if move == DIAG:
        return f"Go {named(move)}: {a} pairs with {b}."
    letter, other = (a, "B") if move == UP else (b, "A")
    if cursor.problem.scoring.affine and not cursor.problem.is_free(move, *cursor.cell):
        return f"Go {named(move)}: this {letter} {'extends' if path.extends(index) else 'opens'} a gap in {other}."
    return f"Go {named(move)}: this {letter} faces a gap in {other}."


def _on_path(cursor: Cursor, explanation: Explanation, index: int) -> list[str]:
    problem, path = cursor.problem, cursor.path
    if index == 0:
        if not problem.mode.local:
            return ["The corner: every letter is placed, and the alignment is complete."]
        if path.length:
            return ["The score is 0 here, so the local alignment starts here."]
        return ["No pair of letters scores above 0, so there is no local alignment."]
    sentences = [_column(cursor, index)]
    move, after = path.move(index), path.move(index + 1)
    assert move is not None
    scores = list(explanation.layers)
    if after is not None and after != DIAG:
        opening, extension = problem.gap_scores(after, *cursor.cell)
        scores[after] += extension - opening
    if move not in explanation.winners:
        sentences += [f"It stays in the table {move.word}.", "Leaving would cost a second opening."]
    if others := [named(other) for other in Move if other != move and scores[other] == scores[move]]:
        sentences += [f"A fork: {' or '.join(others)} is as good.", "Press l, then b, to take it."]
    if index == path.length and problem.mode.local:
        sentences.append("A local alignment ends at the best cell of the table.")
    return sentences


def _off_path(cursor: Cursor, explanation: Explanation) -> list[str]:
    problem, (row, column), winners = cursor.problem, cursor.cell, explanation.winners
    if problem.mode.local and not explanation.value:
        if not (row and column):
            return ["The borders are 0: a local alignment may start anywhere."]
        return ["No sum is above 0, so the cell takes 0: a local alignment may start afresh here."]
    if row == column == 0:
        return ["Nothing against nothing scores 0. Every path starts here."]
    if not (row and column):
        count, side = (row, "A") if row else (column, "B")
        return [f"A border cell: {count:,} {plural('letter', count)} of {side} against gaps alone."]
    sentences = [f"The best sum comes from {named(winners[0])}."]
    if len(winners) > 1:
        sentences = [f"A tie of {' and '.join(map(named, winners))}."]
    alternatives = cursor.solution.alternatives
    if alternatives and cursor.cell in alternatives.cells and cursor.shows_answer:
        sentences.append("Another optimal path runs through here: l then a shows each.")
    return sentences


def verdict(cursor: Cursor, attempt: Attempt) -> str:
    show = cursor.solution.show
    score, optimum = show(attempt.path.alignment.scaled_score), show(attempt.optimum)
    if attempt.finished and attempt.lost:
        return f"You scored {score}, {show(attempt.lost)} short of the optimum, {optimum}."
    if attempt.finished:
        return f"You scored {score}: an optimal alignment."
    outlook = f"The optimum, {optimum}, is still in reach."
    if attempt.lost:
        outlook = f"You can still reach {show(attempt.optimum - attempt.lost)}; the optimum is {optimum}."
    if attempt.saving:
        outlook += f" Staying in this gap adds {show(attempt.saving)} to its sums."
    return f"So far {score}. {outlook}"


def losses(cursor: Cursor, attempt: Attempt) -> list[str]:
    """Where the points went, the latest first."""

    def loss(choice: Choice) -> str:
        taken = "stopped" if choice.move is None else f"went {choice.move.word}"
        best = "stopping" if choice.best is None else choice.best.word
        return f"You {taken}; {best} was {show(choice.lost)} better, at {place_name(cursor.problem, choice.place)}"

    show = cursor.solution.show
    at_end = [
        f"You ended at {place_name(cursor.problem, attempt.end)}; the best cell was {show(attempt.lost_at_end)} better"
    ]
    return [*map(loss, reversed(attempt.mistakes)), *(at_end if attempt.lost_at_end else [])]
