"""The Typer application: help, completion, and every command line that `quick_parser` passes on."""

import inspect
from collections.abc import Callable, Iterable
from importlib import import_module
from typing import Annotated, Any

import typer

from nwtui.cli.declarations import Command, declaration_of, flags_of
from nwtui.version import __version__

EXAMPLES = [
    ("nwtui", "open the app on a worked example"),
    ("nwtui view a.fa b.fa", "open it on two files"),
    ("nwtui align GATTACA GCATGCU", "print one alignment"),
    ("nwtui align --help", "the options of a command"),
]


def build_application(names: Iterable[str]) -> typer.Typer:
    application = typer.Typer(
        context_settings={"help_option_names": ["--help", "-h"]},
        pretty_exceptions_enable=False,
        rich_markup_mode="rich",
    )
    application.callback(epilog=_epilog(EXAMPLES))(_nwtui)
    for name in names:
        module = import_module(f"nwtui.cli.{name}")
        application.command(name, epilog=_epilog(module.EXAMPLES))(typer_function(Command(getattr(module, name))))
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
