"""The app's sweep: the alignment at each value of one score. Choosing a row applies that value."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.content import Content
from textual.message import Message
from textual.widgets import Input, Label, OptionList, Static
from textual.widgets.option_list import Option

from nwtui.core.errors import NwtuiError
from nwtui.core.monitor import Monitor
from nwtui.core.numbers import format_number
from nwtui.core.options import Options
from nwtui.core.problem import Problem
from nwtui.core.statistics import format_percent
from nwtui.formats.writers.figures.charts import glyphs_for
from nwtui.sweep import report
from nwtui.sweep.one_pair import Row, sweep_pair
from nwtui.sweep.plan import DEFAULT_RANGES, Sweep, plan_sweep
from nwtui.tui.dialogs.base import Dialog, LineInput, as_content
from nwtui.tui.session.jobs import Jobs
from nwtui.tui.session.numerals import numeral, share

FIELDS = ("from", "to", "step")
# The frame, the form, the scoring, the table's heading and the verdict, with the spaces between them.
OTHER_LINES = 7
MIN_PLOT_HEIGHT, MAX_PLOT_HEIGHT = 6, 14
MIN_LIST_HEIGHT = 9


class SweepScreen(Dialog[Options]):
    DEFAULT_CSS = """
    SweepScreen {
        #box { width: 88; }
        #sweep-form { height: 1; }
        #sweep-form Label { color: $text-muted; padding-right: 1; }
        #sweep-form #sweep-variable { color: $primary; text-style: bold; width: 13; }
        #sweep-form Input { width: 9; text-style: bold; }
        #sweep-form Input:focus { text-style: bold underline; }
        #sweep-heading { text-style: bold; margin-top: 1; }
        #sweep-heading, #sweep-plot, #sweep-scoring, OptionList { text-wrap: nowrap; text-overflow: ellipsis; }
        #sweep-plot { color: $primary; }
        OptionList, OptionList:focus {
            border: none; padding: 0; background: $background; background-tint: transparent;
        }
        OptionList > .option-list--option-highlighted, OptionList:focus > .option-list--option-highlighted {
            color: $primary; background: $panel; text-style: bold;
        }
    }
    """
    AUTO_FOCUS = "OptionList"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("v,right,l", "vary(1)"),
        Binding("left,h", "vary(-1)"),
        Binding("j", "move(1)"),
        Binding("k", "move(-1)"),
        Binding("q", "close"),
    ]

    class Woken(Message):
        """The worker has progress or a result."""

    def __init__(self, problem: Problem) -> None:
        super().__init__("Sweep", "enter apply   v other score   tab range   esc close")
        self._problem = problem
        scoring = problem.scoring
        self._variables = [name for name in DEFAULT_RANGES if name.startswith("gap") or not scoring.matrix]
        self.variable = "gap_open" if scoring.affine else "gap"
        self.sweep: Sweep | None = None
        self.rows: list[Row] = []
        self._jobs = Jobs(self._show_error)

    def contents(self) -> ComposeResult:
        with Horizontal(id="sweep-form"):
            yield Label("Vary")
            yield Label(id="sweep-variable")
            for name in FIELDS:
                yield Label(name)
                yield LineInput()
        yield Static(id="sweep-scoring", classes="note")
        yield Static(id="sweep-heading")
        yield OptionList()
        yield Static(id="sweep-plot")
        yield Static(id="sweep-status")

    def on_mount(self) -> None:
        def wake() -> None:
            self.post_message(self.Woken())

        self._jobs.wake = wake
        self.action_vary(0)

    def on_unmount(self) -> None:
        self._jobs.cancel()

    def on_resize(self) -> None:
        self._show_rows()

    def action_vary(self, step: int) -> None:
        self.variable = self._variables[(self._variables.index(self.variable) + step) % len(self._variables)]
        self._write("variable", self.variable.replace("_", " "))
        sweep = self._start(None, None, None)
        first, last, stride = DEFAULT_RANGES[self.variable]
        if sweep:
            first, last = format_number(sweep.values[0]), format_number(sweep.values[-1])
        for field, text in zip(self.query(Input), (first, last, stride), strict=True):
            field.value = text

    def action_move(self, step: int) -> None:
        rows = self.query_one(OptionList)
        (rows.action_cursor_down if step > 0 else rows.action_cursor_up)()

    def on_input_submitted(self) -> None:
        if self._start(*(field.value for field in self.query(Input))):
            self.query_one(OptionList).focus()

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        event.stop()
        if self.sweep and event.option_index < len(self.rows):
            self.finish(self.sweep.options[event.option_index])

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        """The pointer shows the row where colours do not."""
        rows = event.option_list
        for index, option in enumerate(rows.options):
            line, pointer = str(option.prompt), ">" if index == rows.highlighted else " "
            if line[0] != pointer:
                rows.replace_option_prompt_at_index(index, Content(pointer + line[1:]))

    def on_sweep_screen_woken(self) -> None:
        self._jobs.deliver()
        if job := self._jobs.running.get("sweep"):
            self._show_status(job.note or f"Aligning... {job.fraction or 0:.0%}")

    def _start(self, first: str | None, last: str | None, step: str | None) -> Sweep | None:
        """A range that cannot be used is named, and the last good result stays."""
        problem = self._problem
        self._jobs.cancel()
        try:
            sweep = plan_sweep(problem.options, problem.alphabet, self.variable, first, last, step)
        except NwtuiError as error:
            self._show_error(error)
            return None

        def work(monitor: Monitor) -> list[Row]:
            return list(sweep_pair(problem.a, problem.b, sweep, monitor, problem.options.strand == "both"))

        def done(rows: list[Row]) -> None:
            self.sweep, self.rows = sweep, rows
            self._show_rows()
            self._show_status(report.verdict(sweep, rows))
            in_use = getattr(problem.scoring, "gap_open" if sweep.variable == "gap" else sweep.variable)
            self.query_one(OptionList).highlighted = min(range(len(rows)), key=lambda k: abs(rows[k].value - in_use))

        self._show_status("Aligning...")
        self._jobs.start("sweep", "Sweeping", work, done)
        return sweep

    def _show_rows(self) -> None:
        if not self.sweep:
            return
        glyphs = glyphs_for(getattr(self.app, "ascii_only", False))
        width, room = min(self.size.width, 88) - 4, self.size.height - OTHER_LINES
        heading, *lines = report.table(self.sweep, self.rows, glyphs, numeral=numeral, share=share)
        if max(map(len, [heading, *lines])) >= width - 2:
            heading, *lines = report.table(
                self.sweep, self.rows, glyphs, brief=True, numeral=numeral, share=format_percent
            )
        plot_height = min(room - min(len(lines), MIN_LIST_HEIGHT), MAX_PLOT_HEIGHT)
        plot = []
        if plot_height > MIN_PLOT_HEIGHT:
            plot = ["", *report.plot(self.rows, width, plot_height - 1, glyphs, numeral)]
        self._write("scoring", report.fixed_scoring(self.sweep))
        self._write("heading", "  " + heading)
        self.query_one("#sweep-plot", Static).update(Content("\n".join(plot)))
        rows = self.query_one(OptionList)
        highlighted = rows.highlighted
        rows.styles.max_height = max(room - max(len(plot), 1), 1)
        rows.set_options(Option(Content("  " + line)) for line in lines)
        rows.highlighted = highlighted

    def _show_error(self, error: NwtuiError) -> None:
        self._show_status(str(error), is_error=True)

    def _show_status(self, text: str, is_error: bool = False) -> None:
        self._write("status", text).set_class(is_error, "error")

    def _write(self, part: str, text: str) -> Static:
        widget = self.query_one(f"#sweep-{part}", Static)
        widget.update(as_content(text))
        return widget
