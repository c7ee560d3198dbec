"""The filling of the table, played back in the order that one would do it by hand."""

from nwtui.tui.session.table.path import Place

ORDERS = ("cell by cell", "by rows", "by anti-diagonals")
BY_CELLS, BY_ROWS = ORDERS[:2]
# Step 0 shows the corner, step 1 the top border and step 2 the left one.
BORDER_STEPS = 2


class Replay:
    def __init__(self, n: int, m: int, order: str = BY_CELLS) -> None:
        self.n, self.m, self.order, self.step = n, m, order, 0

    @property
    def last_step(self) -> int:
        return max(BORDER_STEPS, self.step_of(self.n, self.m))

    def step_of(self, row: int, column: int) -> int:
        """The step that fills this cell."""
        if not (row and column):
            return 2 if row else int(column > 0)
        if self.order == BY_CELLS:
            return BORDER_STEPS + (row - 1) * self.m + column
        return BORDER_STEPS + (row if self.order == BY_ROWS else row + column - 1)

    def place(self, near: Place = (1, 1)) -> Place:
        """A cell that the present step fills, close to `near` where it fills several."""
        done = self.step - BORDER_STEPS
        if done <= 0:
            return ((0, 0), (0, min(1, self.m)), (min(1, self.n), 0))[self.step]
        if self.order == BY_CELLS:
            row, column = divmod(done - 1, self.m)
            return row + 1, column + 1
        if self.order == BY_ROWS:
            return done, max(1, near[1])
        front = done + 1
        row = min(max(round(front * self.n / (self.n + self.m)), front - self.m, 1), self.n, done)
        return row, front - row

    def go(self, step: int) -> None:
        self.step = max(0, min(step, self.last_step))

    def next_order(self, place: Place, direction: int) -> None:
        """Change the order, and carry on from the step that fills `place`."""
        self.order = ORDERS[(ORDERS.index(self.order) + direction) % len(ORDERS)]
        if self.step > BORDER_STEPS:
            self.go(self.step_of(*place))
