"""The plain letters of an oligo or a peptide that is written with labels, modified residues or three-letter codes.

A notation is read only when the whole text fits it, and a notice names what was dropped.
"""

import re
from collections.abc import Callable

from nwtui.core.alphabet import THREE_LETTER_CODES
from nwtui.core.ambiguity import BASES_OF
from nwtui.core.nucleotides import reverse_complement, u_to_t
from nwtui.formats.names import quoted
from nwtui.formats.readers.entry import Unreadable
from nwtui.formats.readers.letters import MAX_NOTATION, PRIMES
from nwtui.formats.readers.letters.composition import is_nucleotides

PRIME = f"[{PRIMES}]"
_DASH = "[-‐‑‒–—−]"
# What stands beyond the mark of an end is a name or a label, as in -3'BHQ1.
_BEFORE_THE_5_END = rf"\A\s*+([\w -]{{1,20}}?-)5{PRIME}"
_AFTER_THE_3_END = rf"(?<![\[({{/])3{PRIME}([\w -]{{1,20}}+)\s*+\Z"
_DUPLEX = rf"(\s*+5{PRIME}.*+)\n[\s|:]*+3{PRIME}(.*+)\s*+|(\s*+[A-Za-z ]++)\n[\s|:]*+([A-Za-z ]++)\s*+"
_BACKWARDS = "is written from 3' to 5'; give it from 5' to 3'"
_MIN_OLIGO = 8
_MAX_LABELS_AT_AN_END = 4

# In slashes, as IDT writes them, or in any brackets.
MODIFICATION = r"/(?:[35i][^/\s]{1,30}|ZEN|TAO)/|\[[^\[\]]{1,30}\]|\([^()]{1,30}\)|\{[^{}]{1,30}\}"
_MODIFIED_BASE = r"(?:.*(?:deoxy|2F|2OMe|MOEr|[dr+])|[mfl]|5?-?[Mm]e?-?)?([ACGTUIN])"
_HOLDS_NO_BASE = r"(?i)ZEN|TAO|i?Sp(?:acer)?[ -]?C?(?:3|9|12|18)|HEG|TEG|i?(?:BHQ|Cy)[-_]?\d"
_SUGAR = r"(?:dd|[rmdfe+])(?=[ACGTUIN])"
# Sugars before or after their base, and bonds between two.
_CHEMISTRY = "[rmdfelsp+]"
# Any other label has a character that is no nucleotide code.
_LABELS_OF_CODES = ("TAMRA", "VIC", "MGB", "ABY", "DIG", "BHQ", "AMCA", "DAB", "SH", "HS", "NH", "TAM", "INVDT")
_PEPTIDE_START = (
    r"Ac|(?i:acetyl|H2N|NH2|NH3\+?|biotin(?:yl)?|fmoc|boc|dansyl|dabcyl|myristoyl|palmitoyl)|Pal|Suc|Ahx|Cbz|"
    r"Palm|Myr|Z|FITC|FAM|TAMRA|DOTA|Cy\d|PEG\d+"
)
_PEPTIDE_END = r"(?i:(?:CO)?NH[2₂]|amide|COOH|COO|OH|OMe|CHO|biotin)|pNA|[FC]MK|AMC|AFC|EDANS|FITC"
# In brackets beside a residue: a shift of mass, or a group that is no residue itself.
_SIDE_GROUP = (
    r"[\[({](?:[-+]\d[\d.]*+|\d++\.\d++|(?i:unimod:\d++|oxidation|acetyl|phospho|methyl|carbamidomethyl|biotin)|"
    r"[Oo]x|[Aa]c|[Pp]h|[Mm]e[123]?|[Cc]am|NH2)(?: \([^()]{1,20}\))?[\])}]"
)

# What no plain sequence or gapped row spells: a run of modified sugars, bonds at an end, a label beside many bases,
# the end group of a peptide, or several three-letter codes.
_NEVER_PLAIN = (
    r"(?:[rmdf]\*?[ACGTU]\*?){3}|(?:[ACGTU][ms]){3}|dTdT$|[ACGT]{8}dd[ACGT]$",
    r"(?i)^(?:[ACGTU]\*){2}|(?:\*[ACGTU]|[ACGTU]{12})\*[ACGTU]$",
    r"(?i)^(?:[A-Z ]*[EFLOPQZ][A-Z ]*-|VIC-)[^*]*?[ACGTU]{12}|[ACGTU]{12}-(?:[A-Z -]*[EFILOPQZ]|TAMRA$|MGB$)",
    r"^(?:Ac|[Aa]cetyl|[Bb]iotin)-|-(?:OH|COOH|amide)$",
    rf"(?i)^(?:H-)?(?:(?:{'|'.join(THREE_LETTER_CODES)})[\s-]*+){{3}}",
)

Notify = Callable[[str], None]


def without_notation(body: str, notify: Notify, is_expected: bool = True) -> str:
    """The plain letters of an oligo or a peptide. Any other text comes back as it is.

    Unless a notation `is_expected`, so does what can be plain letters and gaps, such as `MKVLA-FMK`.
    """
    text = body.strip()
    if not (is_expected or re.search(r"[^A-Za-z\s*.~-]", text)):
        if not has_notation(text):
            return body
        if not any(re.search(mark, text[:MAX_NOTATION]) for mark in _NEVER_PLAIN):
            notify("kept every letter, though some could be the labels or modifications of an oligo or a peptide")
            return body
    for read in (_three_letter_peptide, _oligo, _peptide):
        notices: list[str] = []
        if (letters := read(text, notices.append)) and notices:
            for notice in notices:
                notify(notice)
            return letters
    return body


def has_notation(text: str) -> bool:
    """Whether the start of the text fits a notation, or is refused as one."""
    try:
        return without_notation(text[:MAX_NOTATION], lambda _: None) != text[:MAX_NOTATION]
    except Unreadable:
        return True


def upper_strand(body: str, notify: Notify) -> str | None:
    """The first of two lines that pair as the strands of a duplex do. With their ends marked, either may overhang."""
    if not (duplex := re.fullmatch(_DUPLEX, body)):
        return None
    upper, lower = (u_to_t(re.sub("[^A-Z]", "", strand.upper())) for strand in duplex.groups() if strand is not None)
    complement, third = reverse_complement(lower)[::-1], len(upper) // 3
    if duplex[1]:
        pairs = bool(upper) and upper[third : len(upper) - third] in complement
    else:
        pairs = upper == complement and len(upper) >= _MIN_OLIGO and len(set(upper)) > 2 and is_nucleotides(upper)
    if pairs:
        notify("dropped the second line, which is the complement of the first")
    return (duplex[1] or duplex[3]) if pairs else None


def without_ends(body: str, notify: Notify) -> str:
    """The text without its 5' and 3' marks, the labels beyond those, and a second strand under the first."""
    body = upper_strand(body, notify) or body
    if backwards := re.search(rf"(?m)^[ \t]*+3{PRIME}.*?[A-Za-z]|[A-Za-z]{_DASH}?[ ]?5{PRIME}[ \t]*+$", body):
        raise Unreadable(_BACKWARDS, body.count("\n", 0, backwards.start()))
    if second := re.search(rf"(?s)\A.*?3{PRIME}[^A-Za-z]*?(5){PRIME}|\A.*?5{PRIME}.*?(5){PRIME}", body[:10_000]):
        line = body.count("\n", 0, second.end())
        raise Unreadable("has a second 5' end; give each oligo a line or a '>name' line of its own", line)
    for beyond in (_BEFORE_THE_5_END, _AFTER_THE_3_END):
        found = re.search(beyond, body)
        if found and re.search("[A-Za-z]", found[1]) and not re.search("(?:d?[ACGTU]){4}|dTdT", found[1]):
            _name_labels([found[1].strip(" -")], notify)
            body = body[: found.start(1)] + body[found.end(1) :]
    return re.sub(rf"5{PRIME}[ ]?(?:{_DASH}|[.~])?|(?:{_DASH}|[.~])?[ ]?3{PRIME}", "", body)


def ambiguity_code(bases: str) -> str | None:
    """The IUPAC code for the bases that a text names."""
    wanted = "".join(sorted({BASES_OF[base] for base in bases.upper() if base in "ACGTU"}))
    return next((code for code, meant in BASES_OF.items() if meant == wanted), None)


def _oligo(text: str, notify: Notify) -> str | None:
    """The bases of an oligo without its labels and modifications, or None if the text is no oligo."""
    if re.search(r"[\[({][ACGTUN]++[\])}][0-9n]", text):
        # A repeat count, as in (T)18.
        return None
    # The sugar of a whole run, as in r(GCAU).
    text = re.sub(r"([rd])\(([ACGTU]++)\)", lambda run: "".join([run[1] + base for base in run[2]]), text)
    labels: list[str] = []
    unknown: list[str] = []
    masked = re.sub(MODIFICATION, lambda found: " " * len(found[0]), text)
    bases = [run.span() for run in re.finditer(r"(?<![^\W_])[ACGTUacgtu]++(?![^\W_])", masked)] or [(0, 0)]

    def resolve(found: re.Match[str]) -> str:
        inside = found[0][1:-1]
        if re.fullmatch("(?i)[ACGTU](?:/[ACGTU])+", inside):
            notify("read each choice of bases, such as [A/G], as its ambiguity code")
            return ambiguity_code(inside) or "N"
        base = re.fullmatch(rf"((?:{_SUGAR}.)++)", inside) or re.fullmatch(_MODIFIED_BASE, inside)
        if base and "inv" not in inside.lower():
            notify("read each modified base as the plain one")
            return re.sub(_SUGAR, "", base[1])
        if is_nucleotides(inside, 0.75) or inside.isdigit():
            return found[0]
        is_between_bases = bases[0][1] <= found.start() < bases[-1][0]
        (unknown if is_between_bases and not re.fullmatch(_HOLDS_NO_BASE, inside) else labels).append(found[0])
        return ""

    pieces = [piece.strip() for piece in re.split(_DASH, re.sub(MODIFICATION, resolve, text))]
    if labels:
        pieces = [piece for piece in pieces if piece]
    before, after = _take_labels(pieces, _is_oligo_label, _is_oligo_label)
    core = "".join("".join(pieces).split())
    if re.match("p[ACGTU]{4}", core):
        before, core = [*before, "p"], core[1:]
    if has_cut := core.count("^") == 1:
        notify("dropped the '^', as the mark of a cut")
        core = core.replace("^", "")
    plain = core.replace("*", "")
    is_marked = len(core) - len(plain) > 1 or bool(labels) or has_cut
    if _has_chemistry(plain, is_marked):
        notify("dropped the marks of modified sugars and bonds, such as the r of rA")
        plain, is_marked = re.sub(_CHEMISTRY, "", plain), True
    is_short_oligo = is_marked and len(plain) > 3 and is_nucleotides(plain, 1)
    if not (is_short_oligo or (len(plain) >= _MIN_OLIGO and is_nucleotides(plain, 0.7))):
        return None
    if unknown:
        raise Unreadable(f"has {quoted(unknown[0])}, which may or may not stand for a base; write the plain letters")
    if (before[:1], after[-1:]) == (["3"], ["5"]):
        raise Unreadable(_BACKWARDS)
    if "*" in core[:-1]:
        notify("dropped each '*', as a phosphorothioate bond")
    _name_labels([*before, *labels, *after], notify)
    return plain


def _has_chemistry(text: str, is_marked: bool) -> bool:
    """Whether lower-case letters mark sugars and bonds. A lone r, m, d or s is more likely an ambiguity code."""
    if not re.fullmatch(rf"(?:{_CHEMISTRY}{{0,3}}+[ACGTUINacgtu])++{_CHEMISTRY}?", text):
        return False
    if sum(map(str.isupper, text)) < 2 or not re.search(_CHEMISTRY, text):
        return False
    return is_marked or bool(re.search(rf"{_CHEMISTRY}[A-Z]{_CHEMISTRY}|[+efl][A-Z]|[A-Z]f|[rmd]U|dd[ACGT]$", text))


def _is_oligo_label(piece: str) -> bool:
    bases = re.sub(rf"{_SUGAR}|[*\s]", "", piece)
    if not bases or len(piece) > 20 or re.search("[ACGTU]{5}|[acgtu]{5}", piece):
        return False
    if re.fullmatch("[AC-IK-NP-TVWY]{7,}", piece):
        # A stretch of a gapped protein.
        return False
    is_word = re.search("[a-z]", bases) and re.search("[A-Z]", bases) and not is_nucleotides(bases, 0.75)
    return piece.upper() in _LABELS_OF_CODES or bool(is_word) or not is_nucleotides(bases, 0)


def _peptide(text: str, notify: Notify) -> str | None:
    """The residues of a peptide without its end groups and side groups, or None if the text is no peptide."""
    side_groups = re.findall(_SIDE_GROUP, text)
    if side_groups:
        text = re.sub(_SIDE_GROUP, "", text).strip("_-")
    pieces, labels = _peptide_pieces(re.sub(r"[\[(](p[STY])[\])]", r"\1", text))
    core = "".join("".join(pieces).split())
    if re.search("p[STY]", core) and (plain := re.sub("p(?=[STY])", "", core)).isupper() and len(plain) > 4:
        notify("read each phosphorylated residue, such as pS, as the plain one")
        core = plain
    if labels and (code := next((piece for piece in pieces if piece.istitle() and len(piece) > 1), None)):
        raise Unreadable(f"has {quoted(code)} among one-letter codes; write the plain letters")
    # Uneven pieces are a row of an alignment, whatever its ends spell.
    if len(pieces) > 1 and max(map(len, pieces)) > 1:
        return None
    if not (core.isalpha() and (core.isupper() or (labels and core.islower()))):
        return None
    _name_labels(labels + side_groups, notify)
    return core


def _peptide_pieces(text: str) -> tuple[list[str], list[str]]:
    """The text between dashes, and the end groups. Those that could be residues count only if the other end has one."""
    if not is_nucleotides(text):
        text = re.sub(r"^Ac(?=[A-Z]{3})|(?<=[A-Z]{2})(?<!CO)(?=NH[2₂]$)", r"\g<0>-", text)
    pieces = [piece.strip() for piece in re.split(_DASH, text)]
    if len(pieces) == 3 and pieces[::2] == ["N", "C"] and len(pieces[1]) > 4:
        return pieces[1:2], pieces[::2]
    start, end = re.compile(rf"[\[(]?(?:{_PEPTIDE_START})[\])]?"), re.compile(rf"[\[(]?(?:{_PEPTIDE_END})[\])]?")
    if "" in pieces or (not any(map(start.fullmatch, pieces[:-1][:2])) and not end.fullmatch(pieces[-1])):
        return pieces, []

    def is_label(known: re.Pattern[str], doubtful: tuple[str, ...]) -> Callable[[str], bool]:
        def test(piece: str) -> bool:
            is_residues = piece.upper() in THREE_LETTER_CODES or (piece.isalpha() and piece.isupper())
            is_other_name = len(piece) <= 12 and not is_residues and piece[-3:].upper() not in THREE_LETTER_CODES
            return bool(known.fullmatch(piece)) or piece in doubtful or (is_other_name and not piece.isalpha())

        return test

    before, after = _take_labels(pieces, is_label(start, ("H", "AC")), is_label(end, ()))
    return pieces, before + after


def _three_letter_peptide(text: str, notify: Notify) -> str | None:
    """The one-letter codes of a peptide in three-letter codes, or None if the text is no such peptide."""
    pieces, labels = _peptide_pieces(text)
    words = re.findall(r"[^\s\d,.·]+", " ".join(pieces))
    if all(re.fullmatch(r"(?:[A-Z][a-z]{2})++\*?", word) for word in words):
        words = re.findall(r"[A-Z][a-z]{2}|\*", "".join(words))
    codes = THREE_LETTER_CODES | {"*": "*", "STOP": "*", "END": "*"}
    strangers = [word for word in words if word.upper() not in codes]
    # A few of the codes are English, as in "met his end".
    fewest = 4 if text.islower() and text.replace(" ", "").isalpha() else 2
    if len(words) - len(strangers) < max(fewest, len(strangers) + 1):
        return None
    if strangers:
        raise Unreadable(f"has {quoted(strangers[0])} among three-letter codes, which is no standard amino acid")
    notify("read the three-letter codes as amino acids")
    _name_labels(labels, notify)
    return "".join([codes[word.upper()] for word in words])


def _take_labels(
    pieces: list[str], starts: Callable[[str], bool], ends: Callable[[str], bool]
) -> tuple[list[str], list[str]]:
    """Removes the labels from both ends of `pieces`, and returns them."""
    before: list[str] = []
    after: list[str] = []
    while len(pieces) > 1 and len(before) < _MAX_LABELS_AT_AN_END and starts(pieces[0]):
        before.append(pieces.pop(0))
    while len(pieces) > 1 and len(after) < _MAX_LABELS_AT_AN_END and ends(pieces[-1]):
        after.insert(0, pieces.pop())
    return before, after


def _name_labels(labels: list[str], notify: Notify) -> None:
    if labels:
        notify(f"dropped {', '.join(map(quoted, labels[:6]))}, as {'labels' if labels[1:] else 'a label'}")
