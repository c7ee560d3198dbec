"""How a command declares its arguments and options, in a form that needs no Typer to read."""

import inspect
from collections.abc import Callable, Collection
from typing import Any, NamedTuple


class Declaration(NamedTuple):
    """The second part of an `Annotated` parameter. An argument has no `panel`."""

    panel: str | None
    metavar: str | None
    help: str
    flags: tuple[str, ...] = ()
    choices: tuple[str, ...] = ()
    least: int | None = None
    gapped: bool = False


def argument(metavar: str, help: str, gapped: bool = False) -> Declaration:
    """A `gapped` argument may be a row of an alignment, and so may begin with `-`."""
    return Declaration(None, metavar, help, gapped=gapped)


def option(
    panel: str, metavar: str, help: str, *flags: str, choices: Collection[str] = (), least: int | None = None
) -> Declaration:
    """An option with a value. `{}` in the help stands for the choices, which the shell also completes.

    With no `flags` it is named after its parameter. `least` is the lowest value of an `int`.
    """
    return Declaration(panel, metavar, help.replace("{}", ", ".join(choices)), flags, tuple(choices), least)


def switch(panel: str, flag: str, help: str) -> Declaration:
    return Declaration(panel, None, help, (flag,))


class Group:
    """Options that go together. A command's parameter of such a type stands for all of its fields."""

    def __init__(self, **values: str | None) -> None:
        vars(self).update(dict.fromkeys(self.fields()), **values)

    @classmethod
    def fields(cls) -> dict[str, Any]:
        return {name: kind for base in reversed(cls.__mro__) for name, kind in inspect.get_annotations(base).items()}

    def keywords(self) -> dict[str, Any]:
        """The options that were given."""
        return {name: value for name, value in vars(self).items() if value is not None and value is not False}


class Command:
    """A command's function, seen as a flat list of parameters."""

    def __init__(self, function: Callable[..., int | None]) -> None:
        self.function = function
        self.parameters: list[inspect.Parameter] = []
        self._groups: dict[str, type[Group]] = {}
        for parameter in inspect.signature(function, eval_str=True).parameters.values():
            group = parameter.annotation
            if isinstance(group, type) and issubclass(group, Group):
                self._groups[parameter.name] = group
                self.parameters += [
                    inspect.Parameter(name, parameter.KEYWORD_ONLY, default=None, annotation=annotation)
                    for name, annotation in group.fields().items()
                ]
            else:
                self.parameters.append(parameter.replace(kind=parameter.KEYWORD_ONLY))

    @property
    def flags(self) -> dict[str, inspect.Parameter]:
        """The parameter behind each spelling of an option."""
        declared = ((parameter, declaration_of(parameter)) for parameter in self.parameters)
        return {flag: one for one, how in declared if how and how.panel for flag in flags_of(one, how)}

    def run(self, values: dict[str, Any]) -> int:
        """Returns the exit status, which is 0 unless the function returns another."""
        for name, group in self._groups.items():
            values[name] = group(**{field: values.pop(field) for field in group.fields()})
        return self.function(**values) or 0


def declaration_of(parameter: inspect.Parameter) -> Declaration | None:
    """None for a parameter that is declared in Typer's own terms."""
    first = getattr(parameter.annotation, "__metadata__", [None])[0]
    return first if isinstance(first, Declaration) else None


def flags_of(parameter: inspect.Parameter, declaration: Declaration) -> tuple[str, ...]:
    return declaration.flags or ("--" + parameter.name.replace("_", "-"),)
