"""Which kernels can hold a scoring without overflow."""

from functools import cache, lru_cache

from nwtui.core.problem import Problem
from nwtui.core.substitution import Substitution
from nwtui.engines.compiled.cpu import Cpu, target_cpu
from nwtui.engines.compiled.kernel import Kernel, kernel_for
from nwtui.engines.simd.job import Shape

Variant = tuple[Shape, Kernel]

_PARTS_PER_SECOND = 5e8


def variants_for(problem: Problem) -> tuple[Variant, ...]:
    """Narrowest first. A local score may outgrow its lanes as it runs, and then takes the next."""
    substitution = problem.substitution
    variants = _variants(substitution, problem.mode.local, target_cpu())
    if len(variants) > 1:
        (shape, kernel), most = variants[0], (min(problem.n, problem.m) + 1) * substitution.highest
        # Lanes that may overflow are worth a try, but not a second compile.
        if most > shape.limit and not kernel.available():
            return variants[1:]
    return variants


def steps_per_second(shape: Shape) -> float:
    """A rough rate, for choosing threads and for warnings."""
    return _PARTS_PER_SECOND / shape.parts


@lru_cache(maxsize=512)
def _variants(substitution: Substitution, local: bool, cpu: Cpu) -> tuple[Variant, ...]:
    extend = -substitution.gap_extend
    opening = -substitution.gap_open - extend
    uniform = substitution.uniform is not None
    if local:
        largest = max(4 * substitution.highest, opening + 2 * extend)
        widths = [bits for bits in (16, 32) if largest < 1 << bits - 1]
    else:
        # Differences lie between -2 * opening and the best raised pair plus an opening; sums take one more.
        largest = max(substitution.highest + 2 * extend, extend) + 3 * opening
        widths = [bits for bits in (8, 16, 32) if largest < 1 << bits - 1][:1]
    return tuple(_variant(cpu, bits, local, bits == 8 and uniform and not opening, uniform) for bits in widths)


@cache
def _variant(cpu: Cpu, bits: int, local: bool, linear: bool, uniform: bool) -> Variant:
    parts = 4 if linear or (cpu.registers >= 32 and not local) else 2
    shape = Shape(cpu.vector_bytes, bits, parts, local, linear, uniform)
    return shape, kernel_for("nwtui.engines.simd.kernel.main", **shape.parameters)
