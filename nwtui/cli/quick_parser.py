"""Reads a plain, correct command line without Typer, which takes longer to load than most alignments to run.

Anything else is Typer's: help, completion, every mistake, and the rarer spellings such as `-oFILE` and `--`.
A typed row such as `-AGCT` is read here alone, since Typer would mistake it for options.
"""

import re
from inspect import Parameter
from typing import Any

from nwtui.cli.declarations import Command, declaration_of

# Options are in lower case, and none is spelt with bases alone.
_GAPPED_ROW = r"(?!--$)(?:[-A-Z*]+|[-acgtun]+)"


def plain_values(command: Command, words: list[str]) -> dict[str, Any] | None:
    """The value of every parameter as Typer would give it, or None at the first doubt."""
    by_flag = command.flags
    positional: list[Parameter] = []
    for parameter in command.parameters:
        declaration = declaration_of(parameter)
        if declaration is None:
            return None
        if declaration.panel is None:
            positional.append(parameter)

    values = {parameter.name: parameter.default for parameter in command.parameters}
    remaining = iter(words)
    for word in remaining:
        flag, equals, attached = word.partition("=")
        if word == "-" or not word.startswith("-") or (positional and _is_row(positional[0], word)):
            if not positional:
                return None
            if (parameter := positional[0]).annotation.__origin__ == list[str] | None:
                value: object = [*(values[parameter.name] or ()), word]
            else:
                value = _converted(positional.pop(0), word)
        elif flag not in by_flag:
            return None
        elif (parameter := by_flag[flag]).annotation.__origin__ is bool:
            value = None if equals else True
        else:
            value = _converted(parameter, attached if equals else next(remaining, None))
        if value is None:
            return None
        values[parameter.name] = value
    return None if any(value is Parameter.empty for value in values.values()) else values


def _is_row(parameter: Parameter, word: str) -> bool:
    return bool(parameter.annotation.__metadata__[0].gapped and re.fullmatch(_GAPPED_ROW, word))


def _converted(parameter: Parameter, text: str | None) -> object:
    kind, (declaration,) = parameter.annotation.__origin__, parameter.annotation.__metadata__
    if text is None or kind in (str, str | None):
        return text
    if kind in (int, int | None) and text.isascii() and text.isdigit() and len(text) < 19:
        return int(text) if int(text) >= (declaration.least or 0) else None
    return None
