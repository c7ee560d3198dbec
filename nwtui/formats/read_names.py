"""What the name of a Sanger read tells: its template, its primer or direction, and its well."""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

_DIRECTION = r"f|r|fw|rv|fwd|rev|for|forw|forward|reverse"
_VECTOR = (
    r"m13|puc|t7|t3|sp6|cmv|bgh|sv40|sv40pa|pgex|pbad|pet|pqe|pjet|pcdna|egfp|egfpc|egfpn|ef1a|h?u6|lko|wpre|seq|"
    r"27|1492|515|806|907|785"
)
_STANDALONE = r"t7(?:[-_ ]?(?:term(?:inator)?|ter|t|pro(?:m|moter)?|p))?|t3|sp6|bgh|h?u6|vf2|vr|m13uni|pgex[35]|its[14]"
_START, _END = r"(?<![a-z0-9])", r"(?![a-z0-9])"
# M13 primers are sold under the distance of their site from the insert, as in M13F(-21).
_PRIMER = re.compile(
    rf"(?i){_START}(?:m13[-_ ]?(?:{_DIRECTION})(?:[-_ ]?\(?-?(?:2[0-9]|4[0-9])\)?|-puc)?|"
    rf"(?:{_VECTOR})(?:{_DIRECTION})|(?:t7|cmv|bgh|sv40|sv40pa|sp6|t3|h?u6)[-_ ](?:{_DIRECTION})|{_STANDALONE}|"
    rf"(?:{_DIRECTION})[0-9]?){_END}|(?<=[0-9])(?-i:[FR])$"
)
# The instrument may put the number of its capillary after the well.
_WELL = re.compile(rf"(?i){_START}([A-H](?:0?[1-9]|1[0-2]))(?:_0[0-9][0-9]$)?{_END}")
_SEPARATORS = "-_. +"


class ReadName(NamedTuple):
    """`template` is the name without its `primer` and its `well`, either of which may be empty."""

    template: str
    primer: str
    well: str


def parse_read_name(name: str) -> ReadName:
    """The first word always stays, since a clone may itself be called A1 or T7."""
    first_word = re.match(r"(?i)[^a-z0-9]*[a-z0-9]", name)
    start = first_word.end() if first_word else len(name)
    primers = list(_PRIMER.finditer(name, start))
    wells = list(_WELL.finditer(name, start))
    # F1 is a forward primer, unless the name has another primer.
    plain = [primer for primer in primers if not _WELL.fullmatch(primer[0])]
    primer = next(reversed(plain or primers), None)
    well = next((well for well in reversed(wells) if primer is None or well.span() != primer.span()), None)
    template = name
    for found in sorted(filter(None, (primer, well)), key=re.Match.start, reverse=True):
        template = template[: found.start()].rstrip(_SEPARATORS) + template[found.end() :]
    return ReadName(template, primer[0].upper() if primer else "", well[1] if well else "")


def templates_of(names: Iterable[str]) -> list[str]:
    """The sample of each read.

    A well holds one reaction. So where reads of different primers share one, it names a colony, and stays in the name.
    """
    parsed = [parse_read_name(name) for name in names]
    primers_in = defaultdict(set)
    for template, primer, well in parsed:
        primers_in[template, well].add(primer)
    by_colony = {template for (template, well), primers in primers_in.items() if well and len(primers) > 1}
    return [f"{template}_{well}" if well and template in by_colony else template for template, _, well in parsed]
