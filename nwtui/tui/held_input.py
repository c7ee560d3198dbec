"""Keys and pastes that wait their turn, so that a burst over a slow link does what the same keys would one by one."""

import asyncio
from collections import deque

from textual import events
from textual.app import App

from nwtui.tui.session.jobs import Jobs

# A message between two handlers is in no queue, so one look at empty queues is not enough.
QUIET_TURNS = 2
_STOPPING_KEYS = ("escape", "ctrl+c", "q")


class HeldInput:
    def __init__(self, app: App[None], jobs: Jobs) -> None:
        self._app, self._jobs = app, jobs
        self._held: deque[events.Key | events.Paste] = deque()

    def __bool__(self) -> bool:
        return bool(self._held)

    def holds(self, event: events.Key | events.Paste, must_wait: bool) -> bool:
        """Whether the event is kept, to be posted again when all before it have had their effect."""
        held = self._held
        if event.is_forwarded or (held and event is held[0]):
            return False
        if not (held or must_wait or isinstance(event, events.Paste) or self._is_reading):
            return False
        held.append(event)
        if len(held) == 1:
            self._app.run_worker(self._release())
        return True

    @property
    def _is_reading(self) -> bool:
        """What is read replaces the inputs, and a table the screen, that a key is for. Slow work can be stopped."""
        job = self._jobs.running.get("load") or self._jobs.running.get("table")
        if job is None:
            return False
        return not (job.is_slow and any(getattr(event, "key", "") in _STOPPING_KEYS for event in self._held))

    async def _release(self) -> None:
        if self._app.screen.is_modal or not self._app.screen.is_mounted:
            await self._caught_up()
        while self._held:
            while self._is_reading:
                await self._caught_up()
            self._app.post_message(self._held[0])
            await self._caught_up()
            self._held.popleft()

    async def _caught_up(self) -> None:
        app, quiet = self._app, 0
        while quiet < QUIET_TURNS:
            await asyncio.sleep(0.001)
            busy = any(node.message_queue_size for node in (app, *app.screen.walk_children(with_self=True)))
            quiet = 0 if busy or not app.screen.is_mounted else quiet + 1
