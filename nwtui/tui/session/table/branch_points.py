"""Where optimal alignments part from one another, and how to follow another branch."""

from itertools import chain

from nwtui.core.alignment import Alignment
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.moves import DIAG, Move
from nwtui.core.optimal import OptimalPaths
from nwtui.tui.session.table.path import Path


def branches(optimal: OptimalPaths, path: Path, index: int) -> list[Move]:
    """The optimal moves from a place on the path, given how the traceback came there."""
    return optimal.moves(*path.place(index), path.move(index + 1) or DIAG)


def next_fork(optimal: OptimalPaths, path: Path, index: int, monitor: Monitor = SILENT) -> int | None:
    """The first fork from this place on, in the traceback's direction and then round from its end."""
    for done, place in enumerate(chain(range(index, 0, -1), range(path.length, index, -1))):
        monitor.tick("Looking for a fork", done / path.length)
        if len(branches(optimal, path, place)) > 1:
            return place
    return None


def take_next_branch(optimal: OptimalPaths, path: Path, index: int, monitor: Monitor = SILENT) -> Path:
    """The path that leaves this fork by the next move in tie order, and rejoins the old one when it can."""
    choices, old = branches(optimal, path, index), path.move(index)
    assert old is not None
    move = choices[(choices.index(old) + 1) % len(choices)]
    place, detour = path.place(index), []
    while True:
        monitor.tick("Following the branch")
        detour.append(move)
        place = move.source(*place)
        onward, joint = optimal.moves(*place, move), path.index_of(place)
        if not onward:
            joint = 0
            break
        if joint is not None and path.move(joint) in onward:
            place = path.alignment.start
            break
        move = onward[0]
    moves = chain(path.moves(0, joint), reversed(detour), path.moves(index, path.length))
    return Path(Alignment.from_moves(path.problem, moves, place, path.alignment.scaled_score, path.alignment.exact))
