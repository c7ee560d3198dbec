"""Sessions and apps on files, opened as `nwtui view` opens them."""

import os
from contextlib import asynccontextmanager
from unittest.mock import patch

from nwtui.cli import run
from nwtui.tui.app import NwtuiApp
from tests.support import SAMPLES
from tests.tui.support import User, finish

PLASMID, CLONES, READS = (os.fspath(SAMPLES / name) for name in ("plasmid.gb", "clones.fa", "reads.fq"))
TRACES = [os.fspath(SAMPLES / f"colony7_{side}.ab1") for side in "FR"]


def session_of(*arguments):
    """The session that the command would run, before it aligns."""
    sessions = []
    with (
        patch("nwtui.cli.view.is_interactive", return_value=True),
        patch("nwtui.tui.launch.run_app", lambda session, *_: sessions.append(session) or 0),
    ):
        assert run(["view", *map(str, arguments)]) == 0
    return sessions[0]


def viewed(*arguments):
    session = session_of(*arguments)
    session.align()
    finish(session)
    return session


@asynccontextmanager
async def viewing(*arguments, size=(120, 36), **look):
    app = NwtuiApp(session_of(*arguments), **{"depth": "truecolor", **look})
    async with app.run_test(size=size) as pilot:
        user = User(pilot)
        await user.settle()
        await user.settle()
        yield user
