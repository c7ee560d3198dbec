"""How the app writes numbers: thousands are grouped, in scores, counts and positions alike."""

from nwtui.core.numbers import Number, format_number
from nwtui.core.statistics import format_percent


def numeral(value: Number, signed: bool = False) -> str:
    if -1000 < value < 1000:
        return format_number(value, signed)
    whole, point, decimals = format_number(value).partition(".")
    return f"{int(whole):{'+' * signed},}{point}{decimals}"


def share(part: int, whole: int) -> str:
    return f"{part:,}/{whole:,} ({format_percent(part, whole)})"


def cell_name(place: tuple[int, int]) -> str:
    return f"({place[0]:,}, {place[1]:,})"
