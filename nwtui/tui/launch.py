"""Running the app on the terminal, and leaving it at once."""

import gc
import os
import sys

from nwtui.tui.app import NwtuiApp
from nwtui.tui.session.session import Session
from nwtui.tui.terminal.capabilities import background_is_light, speaks_unicode, take_keyboard

# How long a worker in pure Python may keep the interface's thread waiting.
SWITCH_SECONDS = 0.001
WIND_DOWN_SECONDS = 0.1


def run_app(session: Session, ascii_only: bool, theme: str | None) -> int:
    """Run the app, and return its exit status. `theme` is "dark", "light" or None to go by the terminal."""
    take_keyboard()
    sys.setswitchinterval(SWITCH_SECONDS)
    dark = theme == "dark" if theme else not background_is_light()
    app = NwtuiApp(session, ascii_only or not speaks_unicode(), dark)
    # What is loaded by now lives to the end, and collections that skip it do not stall a key.
    gc.freeze()
    gc.enable()
    try:
        app.run()
    finally:
        session.jobs.cancel()
    if app.fault:
        raise app.fault
    status = app.return_code or 0
    if not session.jobs.wait(WIND_DOWN_SECONDS):
        # A worker that is still inside a kernel must not see the interpreter torn down around it.
        from nwtui.formats.output import discard_unfinished

        discard_unfinished()
        os._exit(status)
    return status
