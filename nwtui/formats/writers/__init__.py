"""Writing results. Each format's module has `pieces(report, style)`, and is imported only when it is used."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from importlib import import_module
from types import ModuleType

from nwtui.core.errors import UsageError
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.options import Options, Settings, resolve
from nwtui.core.sequence import Sequence
from nwtui.formats.names import printable
from nwtui.formats.writers.format_choice import (
    EXTENSIONS,
    FIGURES,
    FORMATS,
    PICTURES,
    RECORD_FORMATS,
    check_figure_columns,
    check_options,
    check_request,
    choose_format,
    trust_options_with_room,
)
from nwtui.formats.writers.report import Report, Style

__all__ = [
    "EXTENSIONS",
    "FORMATS",
    "RECORD_FORMATS",
    "RecordWriter",
    "Report",
    "Style",
    "check_options",
    "check_request",
    "choose_format",
    "render",
    "stream",
    "trust_options_with_room",
]

PLAIN = Style()
# Any other format has a module of its own name in `alignment`.
_MODULES = {"sam": "sam_paf.sam", "paf": "sam_paf.paf", "csv": "figures.score_table"} | dict.fromkeys(
    ("dot", *PICTURES), "figures.dot"
)


def _module_of(format: str) -> ModuleType:
    return import_module(f"{__name__}.{_MODULES.get(format, f'alignment.{format}')}")


def render(report: Report, format: str, style: Style = PLAIN) -> bytes:
    return b"".join(stream(report, format, style))


def stream(report: Report, format: str, style: Style = PLAIN) -> Iterator[bytes]:
    """One result in any format, a piece at a time. `csv` is the score table, and needs `report.table`."""
    if format == "svg" and report.alignment and report.alignment.dot_plot:
        from nwtui.formats.writers.figures.dot_plot import svg

        yield from (piece.encode() for piece in svg(report))
        return
    check_request(
        format,
        report.problem,
        score_only=report.alignment is None and format != "csv",
        show_matrix=report.show_matrix,
        show_directions=report.show_directions,
    )
    if format in FIGURES and report.alignment:
        check_figure_columns(report.alignment.stats.length)
    pieces = _module_of(format).pieces(report, style)
    if format in PICTURES:
        from nwtui.formats.writers.figures.graphviz import draw

        yield draw("".join(pieces), format, report.monitor)
    else:
        encoding = "ascii" if style.ascii and format == "text" else "utf-8"
        yield from (piece.encode(encoding, "replace") for piece in pieces)


class RecordWriter:
    """Many results in one of RECORD_FORMATS. Records may be made on any thread, in any order."""

    def __init__(
        self, format: str, options: Options, score_only: bool = False, style: Style = PLAIN, monitor: Monitor = SILENT
    ) -> None:
        check_options(format, score_only=score_only)
        self.format, self.score_only, self.style = format, score_only, style
        self.settings = _likely_settings(options)
        self.has_distance = self.settings.gives_distance
        self._circular = bool(options.circular)
        self._module = _module_of(format)
        self._sam_names = self._module.Names(monitor.notice) if format == "sam" else None

    def header(self, references: Iterable[Sequence] = ()) -> str:
        """Only SAM reads `references`, which are the records of A."""
        module = self._module
        if self.format == "tsv":
            return str(module.header(self.score_only, self.has_distance))
        if self.format == "sam":
            scoring = printable(self.settings.scoring.describe())
            description = f"{self.settings.mode.describe()}; {scoring}"
            return str(module.header(references, description, self._sam_names, self._circular))
        return module.header(self.settings.mode) if self.format == "emboss" else ""

    def record(self, report: Report, secondary: bool = False) -> str:
        """`secondary` marks any but a query's best hit, in SAM and PAF."""
        module = self._module
        if self.format in ("tsv", "json"):
            return str(module.line(report))
        if self.format == "sam":
            return str(module.record(report.alignment, self._sam_names, secondary))
        if self.format == "paf":
            return str(module.record(report.alignment, secondary))
        if self.format == "emboss":
            return str(module.record(report.alignment))
        return "".join(module.pieces(report, self.style)) + ("\n" if self.format == "text" else "")


def _likely_settings(options: Options) -> Settings:
    """Those of DNA, if the options suit it. The mode, and whether a score is a distance, are every alphabet's."""
    if options.alphabet != "auto":
        return resolve(options, options.alphabet)
    with suppress(UsageError):
        return resolve(options, "dna")
    return resolve(options, "protein")
