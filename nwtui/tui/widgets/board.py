"""A container whose panes go where a function says, for layouts that depend on what the panes hold."""

from collections.abc import Callable, Mapping

from textual.geometry import NULL_OFFSET, NULL_SPACING, Region, Size
from textual.layout import Layout, WidgetPlacement
from textual.widget import Widget

# From the board's size to each pane's place, by its id. A pane with none is folded away.
Placing = Callable[[Size], Mapping[str, Region]]


class _Placed(Layout):
    def __init__(self, placing: Placing) -> None:
        self._placing = placing

    def arrange(self, parent: Widget, children: list[Widget], size: Size, greedy: bool = True) -> list[WidgetPlacement]:
        regions = self._placing(size)
        shown = [child for child in children if child.id in regions]
        return [WidgetPlacement(regions[str(child.id)], NULL_OFFSET, NULL_SPACING, child) for child in shown]


class Board(Widget):
    DEFAULT_CSS = "Board { height: 1fr; }"

    def __init__(self, placing: Placing, *panes: Widget) -> None:
        super().__init__(*panes)
        self._placed = _Placed(placing)

    def rearrange(self) -> None:
        """Place the panes again, when the function has a new answer for the same size."""
        self._clear_arrangement_cache()
        self.refresh(layout=True)

    @property
    def layout(self) -> Layout:
        return self._placed


def stacked(region: Region, heights: Mapping[str, int | None]) -> dict[str, Region]:
    """Panes from top to bottom. The one whose height is None takes the rest, and one of 0 is left out."""
    rest, top, regions = region.height - sum(filter(None, heights.values())), region.y, {}
    for name, wanted in heights.items():
        if (height := rest if wanted is None else wanted) > 0 and region.width > 0:
            regions[name] = Region(region.x, top, region.width, height)
            top += height
    return regions
