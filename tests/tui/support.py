"""Sessions and apps to test, and an aligner by brute force that shares no code with nwtui."""

import asyncio
import time
from contextlib import asynccontextmanager

from textual import events
from textual.keys import _character_to_key

from nwtui.tui.app import NwtuiApp
from nwtui.tui.session.inputs.inputs import Inputs, Slot
from nwtui.tui.session.session import Session

CLASSIC = ("GATTACA", "GCATGCU")
STEPS = {"D": (1, 1), "V": (1, 0), "H": (0, 1)}


def session_for(a, b, **keywords):
    return Session(Inputs((Slot(a), Slot(b)), {name: str(value) for name, value in keywords.items()}))


def finish(session):
    assert session.jobs.wait(120)
    return session.cursor


def explore(a, b, **keywords):
    session = session_for(a, b, **keywords)
    session.align()
    return finish(session)


def all_walks(n, m):
    """Every way from (0, 0) to (n, m), as strings of D, V and H."""
    if not (n or m):
        return [""]
    return [
        walk + move
        for move, (down, across) in STEPS.items()
        if down <= n and across <= m
        for walk in all_walks(n - down, m - across)
    ]


def walk_score(a, b, walk, gap_open=-2, gap_extend=-2, free=False):
    """With match +1 and mismatch -1. With `free`, gaps along the table's edges cost nothing."""
    score = row = column = 0
    for before, move in zip(" " + walk, walk, strict=False):
        row, column = row + STEPS[move][0], column + STEPS[move][1]
        if move == "D":
            score += 1 if a[row - 1] == b[column - 1] else -1
        elif not (free and (column in (0, len(b)) if move == "V" else row in (0, len(a)))):
            score += gap_extend if before == move else gap_open
    return score


def walk_of(path):
    return "".join("DVH"[move] for move in path.moves(0, path.length))


def keys_of(screen, left_out=()):
    """Every key and menu entry that a screen offers now, each as the keys to press in turn."""
    return [key.split() for offer in screen.listed_offers() for key in offer.keys if key not in left_out]


class User:
    """Drives the app through Textual's pilot, and waits for its workers after each action."""

    def __init__(self, pilot):
        self.pilot, self.app, self.session = pilot, pilot.app, pilot.app.session

    @property
    def cursor(self):
        return self.session.cursor

    @property
    def alignment(self):
        return self.cursor.path.alignment

    async def settle(self):
        await self.pilot.pause(0)
        deadline = time.monotonic() + 60
        while self.session.jobs.running or self.app.held_keys:
            assert self.app.fault is None and time.monotonic() < deadline, self.session.jobs.running
            await asyncio.sleep(0.002)
        await self.pilot.pause(0)
        await self.pilot.pause(0)

    async def press(self, *keys):
        """Each argument is a key's name, or else letters to type."""
        for key in keys:
            is_name = key in ("up", "down", "left", "right", "home", "end", "tab", "space", "enter", "escape", "delete")
            for each in (
                [key]
                if is_name or key in ("backspace", "pageup", "pagedown") or "l+" in key or "shift+" in key
                else key
            ):
                self.send(each)
                await self.settle()

    def send(self, key):
        name = events.Key("space", " ") if key in (" ", "space") else None
        self.app.post_message(
            name or events.Key(_character_to_key(key) if len(key) == 1 else key, key if len(key) == 1 else None)
        )

    async def paste(self, text):
        self.app.post_message(events.Paste(text))
        await self.settle()
        await self.settle()

    async def click(self, text):
        """On the last place of the screen that shows this text."""
        y, line = [(y, line) for y, line in enumerate(self.screen.splitlines()) if text in line][-1]
        await self.pilot.click(offset=(line.index(text), y))
        await self.settle()

    def pane(self, name):
        widget = self.app.main.panes[name]
        return "\n".join(strip.text for strip in widget.render_lines(widget.size.region))

    def words(self, name):
        """A pane's text with no frame and single spaces."""
        return " ".join(self.pane(name).translate(str.maketrans("│─╭╮╰╯", " " * 6)).split())

    @property
    def rows(self):
        """The Alignment pane's text with no spaces, since a short alignment is spaced out."""
        return self.pane("alignment").replace(" ", "")

    @property
    def screen(self):
        return "\n".join(strip.text.rstrip() for strip in self.app.screen._compositor.render_strips())


@asynccontextmanager
async def using(a=CLASSIC[0], b=CLASSIC[1], size=(120, 36), look=None, **keywords):
    app = NwtuiApp(session_for(a, b, **keywords), **{"depth": "truecolor", **(look or {})})
    async with app.run_test(size=size) as pilot:
        user = User(pilot)
        await user.settle()
        yield user
