"""How the app writes numbers: thousands are grouped, in scores, counts and positions alike."""

from nwtui.core.numbers import Number, format_number
from nwtui.core.problem import Problem
from nwtui.core.statistics import format_percent


def numeral(value: Number, signed: bool = False) -> str:
    if -1000 < value < 1000:
        return format_number(value, signed)
    whole, point, decimals = format_number(value).partition(".")
    return f"{int(whole):{'+' if signed else ''},}{point}{decimals}"


def share(part: int, whole: int) -> str:
    return f"{part:,}/{whole:,} ({format_percent(part, whole)})"


def cell_name(place: tuple[int, int]) -> str:
    return f"({place[0]:,}, {place[1]:,})"


def place_name(problem: Problem, place: tuple[int, int]) -> str:
    """A cell as the table's axes name it: by row and column, or by position where a stretch or a strand is aligned."""
    sequences = problem.a, problem.b
    positions = [each.position(line - 1) if line else 0 for each, line in zip(sequences, place, strict=True)]
    if tuple(positions) == place:
        return cell_name(place)
    return ", ".join(f"{side} {f'{at:,}' if at else 'start'}" for side, at in zip("AB", positions, strict=True))
