"""What a piece of advice says."""

from typing import NamedTuple

from nwtui.core.errors import flag


class Advice(NamedTuple):
    """`remedy` holds the keywords that mend it, if any can."""

    trouble: str
    remedy: dict[str, str | bool]

    def __str__(self) -> str:
        flags = [flag(name) if value is True else f"{flag(name)} {value}" for name, value in self.remedy.items()]
        return f"{self.trouble}; try {' '.join(flags)}" if flags else self.trouble
