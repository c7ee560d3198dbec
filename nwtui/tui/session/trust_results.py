"""A solution's margins and its other views. Each is None until a worker has it, and is not begun unless it is read."""

from collections.abc import Callable, Hashable
from functools import partial
from typing import TYPE_CHECKING, Any, TypeVar

from nwtui.core.monitor import Monitor
from nwtui.tui.session.close_up import require_optimal
from nwtui.tui.session.jobs import Jobs
from nwtui.tui.session.on_demand import OnDemand
from nwtui.tui.session.solution import Solution
from nwtui.tui.session.table.views import DOTS, CloseUp, DotPicture, LossPicture
from nwtui.tui.session.table.zoom_frames import Frame

if TYPE_CHECKING:
    from nwtui.analysis.trust.losses import Losses
    from nwtui.tui.session.trust.confidence import Confidence

JOBS = MARGINS, LOSSES, PICTURE = "margins", "losses", "picture"
MAX_PICTURES = 16
# A close-up is fetched out to multiples of this, so that most scrolls need no new one.
PATCH_SIDE = 16

T = TypeVar("T")


class TrustResults:
    """What is worked out about how far one solution can be trusted."""

    def __init__(self, solution: Solution, jobs: Jobs) -> None:
        self._solution = solution
        # Empty until the user has asked whether the score could be chance.
        self.chance_verdict = ""
        self._margins: OnDemand[Confidence] = OnDemand(jobs, MARGINS, "Weighing other paths")
        self._losses: OnDemand[Losses] = OnDemand(jobs, LOSSES, "Filling the table backwards")
        self._pictures: OnDemand[Any] = OnDemand(jobs, PICTURE, "Drawing", MAX_PICTURES)

    def retry(self) -> None:
        for each in (self._margins, self._losses, self._pictures):
            each.retry()

    @property
    def confidence(self) -> "Confidence | None":
        """The margins of the path on show, if they were asked for. Only an optimal path has any."""
        solution, path = self._solution, self._solution.path
        if not (solution.problem.options.confidence and solution.shows_optimum and path.length):
            return None

        def work(monitor: Monitor) -> "Confidence":
            from nwtui.tui.session.trust.confidence import Confidence

            require_optimal(path.alignment, monitor)
            return Confidence(path, monitor)

        return self._margins.get(path, work)

    def close_up(self, view: str, rows: range, columns: range) -> CloseUp | None:
        problem = self._solution.problem
        rows, columns = (
            range(lines.start // PATCH_SIDE * PATCH_SIDE, min(-(-lines.stop // PATCH_SIDE) * PATCH_SIDE, last + 1))
            for lines, last in ((rows, problem.n), (columns, problem.m))
        )

        def dots(_: Monitor) -> CloseUp:
            from nwtui.tui.session.trust.dot_view import close_up

            return close_up(problem, rows, columns)

        def numbers(losses: "Losses", monitor: Monitor) -> CloseUp:
            from nwtui.tui.session.trust.loss_view import close_up

            return close_up(problem, losses, rows, columns, monitor)

        key = view, rows, columns
        return self._picture(key, dots) if view == DOTS else self._from_losses(key, numbers)

    def loss_picture(self, frame: Frame) -> LossPicture | None:
        def work(losses: "Losses", monitor: Monitor) -> LossPicture:
            from nwtui.tui.session.trust.loss_view import picture

            return picture(self._solution.problem, losses, frame, monitor)

        return self._from_losses(frame, work)

    def dot_picture(self, frame: Frame, braille: bool, as_read: bool = False) -> DotPicture | None:
        """Of the table; or of the two sequences `as_read`, of which the table may hold a stretch or a rotation."""
        solution, path = self._solution, self._solution.path

        def work(monitor: Monitor) -> DotPicture:
            from nwtui.tui.session.trust.dot_view import picture

            problem = solution.as_read() if as_read else solution.problem
            return picture(
                problem, [path.alignment], solution.hits.found if solution.hits else [], frame, braille, monitor
            )

        return self._picture((frame, braille, as_read, path), work)

    def _from_losses(self, key: Hashable, work: Callable[["Losses", Monitor], T]) -> T | None:
        solution = self._solution

        def fill(monitor: Monitor) -> "Losses":
            from nwtui.tui.session.trust.loss_view import losses_in

            assert solution.cells is not None
            return losses_in(solution.cells.table, solution.score, monitor)

        losses = self._losses.get(LOSSES, fill) if solution.complete else None
        return self._picture(key, partial(work, losses)) if losses else None

    def _picture(self, key: Hashable, work: Callable[[Monitor], T]) -> T | None:
        return self._pictures.get(key, work)
