"""A layout's actions, listed once. Its bindings, its palette and its help all come from the table."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from rich.style import Style

from nwtui.tui.terminal.colours import Palette

# For each mark a sample, its style and its meaning. A legend has a heading too.
Marks = tuple[tuple[str, Callable[[Palette], Style], str], ...]
Legend = tuple[str, Marks]


class Command(NamedTuple):
    """`keys` are as the user types them, separated by spaces; with none, only the palette offers it.

    `words` are others by which the palette finds it.
    """

    keys: str
    action: str
    label: str
    words: str = ""
    needs_result: bool = True


class KeyTable:
    """`panes` are the ids of the panes, in the order of their number keys."""

    def __init__(
        self, panes: tuple[str, ...], groups: Mapping[str, tuple[Command, ...]], legend: Legend | None = None
    ) -> None:
        self.panes, self.legend = panes, legend
        self.groups = {**groups, "Panes": _pane_commands(panes)} if panes else dict(groups)
        self.commands = {command.action: command for group in self.groups.values() for command in group}
        self.actions = {key: action for action, command in self.commands.items() for key in command.keys.split()}


def _pane_commands(panes: tuple[str, ...]) -> tuple[Command, ...]:
    numbered = (
        Command(str(number), f"pane('{pane}')", f"{pane.title()} pane", needs_result=False)
        for number, pane in enumerate(panes, 1)
    )
    return (
        Command("tab", "next_pane(1)", "Next pane", needs_result=False),
        Command("shift+tab", "next_pane(-1)", "Previous pane", needs_result=False),
        Command("M", "maximise", "Maximise the pane, and back", "maximize full screen larger", needs_result=False),
        *numbered,
    )
