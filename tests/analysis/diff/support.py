"""Sequences with planted edits, and `diff` on them."""

from Bio.Seq import reverse_complement

from nwtui.analysis.diff.comparison import compare
from nwtui.analysis.diff.reference import DEFAULTS, Reference
from nwtui.analysis.diff.sample import Sample
from nwtui.core.features import Annotation
from nwtui.core.sequence import Sequence
from nwtui.formats.keywords import make_options

KINDS = ("substitution", "deletion", "insertion", "replacement", "inversion")


def bases(rng, length):
    return "".join(rng.choices("ACGT", k=length))


def other(*letters):
    return next(base for base in "ACGT" if base not in letters)


def reference(letters, circular=False, features=(), **keywords):
    sequence = Sequence("ref", letters, circular=circular, annotation=Annotation(lambda: features))
    return Reference([sequence], make_options(**(DEFAULTS | keywords))[0])


def diff(a, b, qualities=None, **keywords):
    prepared = a if isinstance(a, Reference) else reference(a, **keywords)
    return compare(prepared, Sample.of(Sequence("sample", b, qualities=qualities and bytes(qualities))))


def events(result):
    return [(found.kind, found.a_start, found.ref, found.alt) for found in result.differences]


def unknown(result):
    """An unaligned end has its place in the sample."""
    return [
        (found.kind, found.a_start, found.a_end) if found.b_start is None else (found.kind, found.b_start, found.b_end)
        for found in result.unknown
    ]


def planted(rng, a, kind, start):
    """An edit at or just after `start` that cannot be written shorter or further left. `a` counts as a circle."""
    a = a * 3
    size = rng.choice((1, 2, 3, 6, 11, 40) if kind in ("deletion", "insertion") else (30, 45, 90))
    while True:
        before, ref = a[start - 1], a[start : start + size]
        if kind == "substitution":
            return kind, start, ref[0], rng.choice([base for base in "ACGT" if base != ref[0]])
        if kind == "insertion":
            return kind, start, "", bases(rng, size - 1) + other(before)
        if kind == "replacement":
            return kind, start, ref, other(ref[0]) + bases(rng, rng.choice((size - 2, 25, 120))) + other(ref[-1])
        if kind == "deletion" and ref[-1] != before:
            return kind, start, ref, ""
        if kind == "inversion" and ref[0] != reverse_complement(ref)[0]:
            return kind, start, ref, reverse_complement(ref)
        start += 1


def edited(a, edits):
    """`a` with edits of the form that `events` gives. The last may run across the origin."""
    end = len(a)
    for _, start, ref, alt in sorted(edits, key=lambda edit: (edit[1], len(edit[2])), reverse=True):
        a = a[:start] + alt + a[start + len(ref) :]
    return a[max([0, *(start + len(ref) - end for _, start, ref, _ in edits)]) :]


def turned(b, cut, minus=False):
    rotated = b[cut:] + b[:cut]
    return reverse_complement(rotated) if minus else rotated


def diff_of_parts(a, *parts, **keywords):
    """One sample of several records, named r1, r2 and so on. Each is letters, or letters and their qualities."""
    prepared = a if isinstance(a, Reference) else reference(a, **keywords)
    pairs = [(part, None) if isinstance(part, str) else part for part in parts]
    records = [Sequence(f"r{n}", b, qualities=phred and bytes(phred)) for n, (b, phred) in enumerate(pairs, 1)]
    return compare(prepared, Sample("sample", tuple(records)))


def mutated(rng, a, rate):
    """`a` with this share of its letters substituted, and a short gap for every twenty substitutions."""
    letters = list(a)
    for place in rng.sample(range(len(a)), round(rate * len(a))):
        letters[place] = rng.choice([base for base in "ACGT" if base != a[place]])
    for place in rng.sample(range(len(a)), round(rate * len(a) / 20)):
        size = rng.choice((1, 1, 2, 3, 6))
        if rng.random() < 0.5:
            letters[place] += bases(rng, size)
        else:
            letters[place : place + size] = [""] * len(letters[place : place + size])
    return "".join(letters)


def rebuilt(a, result, a_id="ref"):
    """The sample as its outermost differences tell it: N where it is uncertain, and nothing where it is not seen."""
    cells, before = list(a), [[] for _ in range(len(a) + 1)]
    for found in (found for found in result.unknown if found.a_id == a_id):
        cells[found.a_start : found.a_end] = ["N" if found.kind == "uncertain" else ""] * (found.a_end - found.a_start)
    for found in (found for found in result.differences if not found.nested):
        if found.a_id == a_id:
            for place in range(found.a_start, found.a_start + len(found.ref)):
                cells[place % len(a)] = ""
        record, place = found.to[:2] if found.to else (found.a_id, found.a_start)
        if record == a_id:
            before[place].append((found.b_start * (-1 if result.strand == "minus" else 1), found.alt))
    return "".join(
        "".join(alt for _, alt in sorted(new)) + cell for new, cell in zip(before, [*cells, ""], strict=True)
    )
