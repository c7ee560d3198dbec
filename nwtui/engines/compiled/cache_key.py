"""Names a kernel's file after all that shapes its machine code, so that versions and processors can share a cache."""

import hashlib
import os
import re
import sys
from functools import cache
from importlib.util import find_spec
from typing import NamedTuple

from nwtui.engines.compiled.cpu import Cpu
from nwtui.version import __version__

_PACKAGE_HOME = os.path.join(os.path.dirname(__file__), *[os.pardir] * 3)
_CODE_GENERATOR = "nwtui.engines.compiled.machine_code"
_NUMBA_START_SECONDS, _SOURCE_BYTES_PER_SECOND = 1.0, 10_000
# At the left margin only: an import inside a function or for the type checker gives a kernel nothing.
_IMPORT = re.compile(rb"\nfrom (nwtui[\w.]*) import (\([^)]*|.*)")


class Recipe(NamedTuple):
    """All that a compiler needs to know."""

    module: str
    cpu: Cpu
    parameters: tuple[tuple[str, int], ...]

    def compile_seconds(self) -> float:
        """A rough guess, from the length of the kernel's own source."""
        own = f"nwtui.engines.{self.module.split('.')[2]}"
        length = sum(len(text) for name, text in sources_of(self.module).items() if name.startswith(own))
        return _NUMBA_START_SECONDS + length / _SOURCE_BYTES_PER_SECOND


@cache
def file_name(recipe: Recipe) -> str:
    sources = b"".join(text for _, text in sorted(sources_of(recipe.module).items()))
    identity = repr((recipe, sys.platform, __version__, _compiler_versions()))
    return f"{recipe.module.split('.')[2]}-{hashlib.sha256(identity.encode() + sources).hexdigest()[:32]}.bin"


@cache
def sources_of(module: str) -> dict[str, bytes]:
    """The kernel and all that it imports. Modules outside `engines` lend constants only, so the search ends there."""
    sources: dict[str, bytes] = {}
    waiting = [module, _CODE_GENERATOR]
    while waiting:
        name = waiting.pop()
        if name in sources:
            continue
        path = os.path.join(_PACKAGE_HOME, *name.split("."))
        with open(os.path.join(path, "__init__.py") if os.path.isdir(path) else f"{path}.py", "rb") as file:
            sources[name] = file.read()
        if name.startswith("nwtui.engines."):
            for origin, names in _IMPORT.findall(sources[name]):
                waiting += _imported_modules(origin.decode(), names.decode())
    return sources


def _imported_modules(origin: str, names: str) -> list[str]:
    folder = os.path.join(_PACKAGE_HOME, *origin.split("."))
    if not os.path.isdir(folder):
        return [origin]
    files = os.listdir(folder)
    return [f"{origin}.{name}" if f"{name}.py" in files else origin for name in re.findall(r"\w+", names)]


@cache
def _compiler_versions() -> str:
    """The files that state them; importing Numba to ask would take half a second."""
    return "".join(map(_version_file, ("numba", "llvmlite")))


def _version_file(package: str) -> str:
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        return ""
    try:
        with open(os.path.join(os.path.dirname(spec.origin), "_version.py")) as file:
            return file.read()
    except OSError:
        status = os.stat(spec.origin)
        return f"{status.st_size} {status.st_mtime}"
