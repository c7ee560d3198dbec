"""The Typer application: help, completion, and every command line that `quick_parser` passes on."""

import inspect
from collections.abc import Callable, Iterable, Iterator
from importlib import import_module
from itertools import islice
from typing import Annotated, Any

import typer
from typer.core import TyperCommand, TyperGroup

from nwtui.cli.declarations import Command, declaration_of, flags_of
from nwtui.version import __version__

EXAMPLES = [
    ("nwtui", "open the app on a worked example"),
    ("nwtui view a.fa b.fa", "open it on two files"),
    ("nwtui align GATTACA GCATGCU", "print one alignment"),
    ("nwtui diff reference.gb sample.fa", "list what differs in a sample"),
    ("nwtui align --help", "the options of a command"),
]


class _Command(TyperCommand):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        with_value = {flag for one in self.params if not getattr(one, "is_flag", True) for flag in one.opts}
        return super().parse_args(ctx, list(_values_apart(args, with_value)))

    def format_help(self, ctx: Any, formatter: Any) -> None:
        _hide_types(self.get_params(ctx))
        super().format_help(ctx, formatter)


class _Group(TyperGroup):
    def format_help(self, ctx: Any, formatter: Any) -> None:
        _hide_types(self.get_params(ctx))
        super().format_help(ctx, formatter)


def _values_apart(words: list[str], with_value: set[str]) -> Iterator[str]:
    """`-o=x` becomes `-o x`, as `quick_parser` reads it. Typer would take the `=` for part of the value."""
    remaining = iter(words)
    for word in remaining:
        flag, equals, value = word.partition("=")
        if word == "--":
            yield from (word, *remaining)
        elif flag in with_value:
            yield from (flag, value) if equals else (word, *islice(remaining, 1))
        else:
            yield word


def _hide_types(parameters: Iterable[Any]) -> None:
    """Typer shows `<bool>` or `<str>` beside whatever has no name for its value."""
    for parameter in parameters:
        if getattr(parameter, "is_flag", True):
            parameter.display_type_rich = lambda ctx: None


def build_application(names: Iterable[str]) -> typer.Typer:
    application = typer.Typer(
        cls=_Group,
        context_settings={"help_option_names": ["--help", "-h"]},
        pretty_exceptions_enable=False,
        rich_markup_mode="rich",
    )
    application.callback(epilog=_epilog(EXAMPLES))(_nwtui)
    for name in names:
        module = import_module(f"nwtui.cli.{name}")
        application.command(name, cls=_Command, epilog=_epilog(module.EXAMPLES))(
            typer_function(Command(getattr(module, name)))
        )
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
    lines = [f"[dim]# {purpose}[/dim]\n{command}" for command, purpose in examples]
    return "\n\n".join(["[bold]Examples[/bold]", *lines])


def typer_function(command: Command) -> Callable[..., int]:
    """The command with the signature that Typer reads."""

    def run(**values: Any) -> int:
        return command.run(values)

    parameters = [parameter.replace(annotation=_annotation(parameter)) for parameter in command.parameters]
    run.__doc__ = command.function.__doc__
    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run


def _annotation(parameter: inspect.Parameter) -> object:
    declared = declaration_of(parameter)
    if declared is None:
        return parameter.annotation

    def complete(incomplete: str) -> list[str]:
        return [choice for choice in declared.choices if choice.startswith(incomplete)]

    if declared.panel is None:
        information = typer.Argument(metavar=declared.metavar, help=declared.help, show_default=False)
    else:
        information = typer.Option(
            *flags_of(parameter, declared),
            metavar=declared.metavar or "",
            help=declared.help,
            rich_help_panel=declared.panel,
            show_default=False,
            min=declared.least,
            autocompletion=complete if declared.choices else None,
        )
    return Annotated[parameter.annotation.__origin__, information]
