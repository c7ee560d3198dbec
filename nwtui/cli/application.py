"""Builds the Typer application from the command modules."""

import inspect
import os
from collections.abc import Callable, Iterable
from importlib import import_module
from importlib.util import find_spec
from typing import Annotated, Any

import typer

from nwtui import __version__
from nwtui.cli.options import Group

EXAMPLES = [
    ("nwtui", "open the app on a worked example"),
    ("nwtui view a.fa b.fa", "open it on two files"),
    ("nwtui align GATTACA GCATGCU", "print one alignment"),
    ("nwtui align --help", "the options of a command"),
]


def wants_completion() -> bool:
    return "_NWTUI_COMPLETE" in os.environ


def build_application(names: Iterable[str]) -> typer.Typer:
    application = typer.Typer(
        context_settings={"help_option_names": ["--help", "-h"]},
        pretty_exceptions_enable=False,
        rich_markup_mode="rich",
    )
    application.callback(epilog=_epilog(EXAMPLES))(_nwtui)
    for name in names:
        if find_spec(f"nwtui.cli.{name}") is None:
            continue
        module = import_module(f"nwtui.cli.{name}")
        application.command(name, epilog=_epilog(module.EXAMPLES))(_with_groups_expanded(getattr(module, name)))
    return application


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"nwtui {__version__}")
        raise typer.Exit


def _nwtui(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version and exit.")
    ] = False,
) -> None:
    """Exact pairwise sequence alignment that shows its work."""


def _epilog(examples: list[tuple[str, str]]) -> str:
    lines = [f"[dim]# {purpose}[/dim]\n\n{command}" for command, purpose in examples]
    return "\n\n".join(["[bold]Examples[/bold]", *lines])


def _with_groups_expanded(command: Callable[..., None]) -> Callable[..., None]:
    """Typer sees each field of a `Group` as a parameter, and the command gets the group."""
    groups: dict[str, type[Group]] = {}
    parameters = []
    for parameter in inspect.signature(command, eval_str=True).parameters.values():
        group = parameter.annotation
        if isinstance(group, type) and issubclass(group, Group):
            groups[parameter.name] = group
            parameters += [
                inspect.Parameter(name, parameter.KEYWORD_ONLY, default=None, annotation=annotation)
                for name, annotation in group.fields().items()
            ]
        else:
            parameters.append(parameter.replace(kind=parameter.KEYWORD_ONLY))

    def run(**values: Any) -> None:
        for name, group in groups.items():
            values[name] = group(**{field: values.pop(field) for field in group.fields()})
        command(**values)

    run.__doc__ = command.__doc__
    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run
