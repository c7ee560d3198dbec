"""The layouts by name. `Session.layout` names the one on show."""

from collections.abc import Callable

from nwtui.tui.learn.screen import LearnScreen
from nwtui.tui.screen.base import Layout
from nwtui.tui.session.session import Session


def _compare(session: Session, ascii_only: bool) -> Layout:
    from nwtui.tui.compare.screen import CompareScreen

    return CompareScreen(session, ascii_only)


def _samples(session: Session, _: bool) -> Layout:
    from nwtui.tui.samples.screen import SamplesScreen

    return SamplesScreen(session)


# Each is called once, when first shown, with the session and whether to draw in ASCII alone.
LAYOUTS: dict[str, Callable[[Session, bool], Layout]] = {"learn": LearnScreen, "compare": _compare, "samples": _samples}
