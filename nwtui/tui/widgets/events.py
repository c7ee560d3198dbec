"""A difference, a mixed site or an unknown stretch as the cells of a list, in the words of the text report."""

from rich.style import Style

from nwtui.analysis.diff.result import Difference, Mixed, Unknown
from nwtui.formats.writers.diff import text
from nwtui.formats.writers.diff.effects import EFFECT_WORDS, effect_of, either, protein_of
from nwtui.tui.session.findings import Event, size_of
from nwtui.tui.session.track import BREAKING, CODING
from nwtui.tui.terminal.colours import REGULAR, Palette
from nwtui.tui.widgets import track

UNKNOWN_IN_WORDS = {"uncovered": "not covered", "uncertain": "uncertain", "unaligned": "of B unaligned"}
_REASONS = {
    "ambiguous": "N or another code",
    "quality": "poor bases",
    "repeat": "in a repeat",
    "conflict": "its reads or contigs disagree",
    "mixed": "double peaks",
}
_SPELT_OUT, _NAMED = 8, 3


def position_of(event: Event) -> str:
    if isinstance(event, Difference):
        return text.position_of(event)
    if isinstance(event, Unknown) and event.b_start is not None:
        return f"B {event.b_start + 1:,}-{event.b_end:,}"
    start, end = event.a_start, event.a_end
    if event.kind == "insertion":
        return f"after {start:,}"
    return f"{start + 1:,}-{end:,}" if end > start + 1 else f"{max(end, 1):,}"


def change_of(event: Event) -> str:
    if isinstance(event, Difference):
        return text.change_of(event)
    if isinstance(event, Unknown):
        return f"{size_of(event):,} {UNKNOWN_IN_WORDS[event.kind]}"
    if event.kind == "unresolved":
        return "mixed: unresolved"
    ref, alt = (each if len(each) <= _SPELT_OUT else f"{len(each):,}" for each in (event.ref, event.alt))
    change = f"{ref}>{alt}" if ref and alt else f"{ref} deleted" if ref else f"{alt} inserted"
    return f"mixed: {event.share:.0%} {change}"


def name_of(change: Difference | Mixed) -> str:
    """Its protein changes if they are few, as "S:N501Y", or else its place and its letters."""
    if 0 < len(change.protein) <= _NAMED:
        return " ".join(change.protein)
    return f"{position_of(change)} {change_of(change)}"


def effect_in_words(event: Event, features: list[str]) -> str:
    """Its protein changes, or else its effect and the `features` it lies in. What breaks a gene has its mark first."""
    if isinstance(event, Unknown):
        changes, words = either(event.protein), _REASONS.get(event.reason or "", "")
    elif event.effect in BREAKING:
        changes = effect_of(event) if isinstance(event, Difference) else _of_mixed(event)
        return f"{track.STOP if event.effect == 'stop_gained' else track.BREAK} {changes}"
    elif isinstance(event, Mixed):
        changes = " ".join(event.protein)
        words = "double peaks" if event.kind == "unresolved" else EFFECT_WORDS[event.effect or "unannotated"]
    else:
        changes, words = effect_of(event) if protein_of(event) else "", EFFECT_WORDS[event.effect]
    if words == EFFECT_WORDS["unannotated"] or (features and words == EFFECT_WORDS["intergenic"]):
        words = ""
    more = f" and {len(features) - _NAMED:,} more" if features[_NAMED:] else ""
    where = f"in {', '.join(features[:_NAMED])}{more}" if features else ""
    return changes or ", ".join(filter(None, (words, where)))


def _of_mixed(site: Mixed) -> str:
    return " ".join([*site.protein[:_NAMED], f"({EFFECT_WORDS[str(site.effect)]})"])


def effect_style(event: Event, palette: Palette) -> Style:
    if isinstance(event, Unknown):
        return palette.accent + REGULAR if event.reason == "conflict" else palette.faint
    if event.effect in BREAKING:
        return palette.alarm
    if isinstance(event, Mixed):
        return palette.accent + REGULAR
    return palette.source + REGULAR if event.effect in CODING else palette.faint
