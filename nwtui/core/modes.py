"""Which part of each sequence must be aligned."""

from dataclasses import dataclass

ENDS = ("a-start", "a-end", "b-start", "b-end")


@dataclass(frozen=True, slots=True)
class Mode:
    """A free end is an overhang of that sequence that costs nothing."""

    name: str
    local: bool = False
    a_start: bool = False
    a_end: bool = False
    b_start: bool = False
    b_end: bool = False

    def __hash__(self) -> int:
        """Quicker than by every field, which shows in a call on a short pair."""
        return hash(self.name)

    @property
    def free_ends(self) -> tuple[str, ...]:
        flags = (self.a_start, self.a_end, self.b_start, self.b_end)
        return tuple(end for end, free in zip(ENDS, flags, strict=True) if free)

    def describe(self) -> str:
        return f"free ends {','.join(self.free_ends)}" if self.name == "custom" else self.name


MODES = {
    mode.name: mode
    for mode in (
        Mode("global"),
        Mode("local", local=True),
        Mode("semiglobal", a_start=True, a_end=True, b_start=True, b_end=True),
        Mode("fitting", a_start=True, a_end=True),
        Mode("overlap", a_start=True, b_end=True),
    )
}


def mode_with_free_ends(ends: frozenset[str]) -> Mode:
    """The named mode with just these ends free, or else one named "custom"."""
    for mode in MODES.values():
        if not mode.local and frozenset(mode.free_ends) == ends:
            return mode
    return Mode("custom", False, *(end in ends for end in ENDS))
