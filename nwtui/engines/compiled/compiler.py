"""The child process that compiles one kernel, stores it, and writes its machine code to standard output."""

import gc
import json
import sys

from nwtui.engines.compiled import disk_cache
from nwtui.engines.compiled.cpu import Cpu
from nwtui.engines.compiled.machine_code import lower, optimise


def main() -> None:
    # This process is brief, and collecting Numba's many small objects would take a good part of it.
    gc.disable()
    request = json.loads(sys.argv[1])
    cpu = Cpu(*request["cpu"])
    module, machine = optimise(*lower(request["module"], cpu, request["parameters"]), cpu)
    code = machine.emit_object(module)
    disk_cache.write(sys.argv[2], code)
    sys.stdout.buffer.write(code)


if __name__ == "__main__":
    main()
