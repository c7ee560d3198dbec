"""`nwtui warm`: compile the kernels now, so that no later run lacks one."""

import sys
from typing import TYPE_CHECKING

from nwtui.cli.options import Threads
from nwtui.cli.progress import TerminalMonitor
from nwtui.core.errors import NwtuiError
from nwtui.core.monitor import Monitor
from nwtui.core.options import parse_options
from nwtui.formats.names import printable

if TYPE_CHECKING:
    from nwtui.engines.compiled.kernel import Kernel

EXAMPLES = [
    ("nwtui warm", "after installing, or while building a container"),
    ("nwtui warm --threads 1", "one compiler at a time, where memory is short"),
]


def warm(*, threads: Threads = None) -> None:
    """Compile every kernel that the presets use, so that all later runs are at full speed."""
    from nwtui.engines.compiled import disk_cache
    from nwtui.engines.compiled.cpu import target_cpu
    from nwtui.engines.kernel_catalogue import preset_kernels
    from nwtui.engines.runtime.thread_pool import thread_count

    workers = thread_count(parse_options(threads=threads))
    with TerminalMonitor() as monitor:
        kernels = preset_kernels()
        missing = [kernel for kernel in kernels if not kernel.kept_in()]
        folder, usual_folder = disk_cache.own_folder(), disk_cache.cache_folder()
        if missing and folder is None:
            raise NwtuiError("no folder can keep the kernels; set NWTUI_CACHE_DIR to one that you may write to")
        if missing and usual_folder and folder != usual_folder:
            monitor.notice(f"{usual_folder} is not yours to write to, so these kernels serve only you")
        _compile(missing, workers, monitor)
    folders = printable(" and ".join(sorted({kernel.kept_in() or "" for kernel in kernels})))
    sys.stdout.write(f"Kernels for {target_cpu().family}: {len(kernels)} ready, {len(missing)} new, in {folders}\n")


def _compile(kernels: "list[Kernel]", workers: int, monitor: Monitor) -> None:
    from concurrent.futures import ThreadPoolExecutor, wait

    from nwtui.engines.runtime.thread_pool import POLL_SECONDS

    quiet = Monitor()

    def compile_one(kernel: "Kernel") -> None:
        kernel.require(quiet)
        if not kernel.kept_in():
            raise NwtuiError(
                f"could not keep a kernel ({kernel.storage_failure}); set NWTUI_CACHE_DIR to another folder"
            )

    # The longest go first, so that the cores finish together.
    kernels = sorted(kernels, key=lambda kernel: -kernel.recipe.compile_seconds())
    pool = ThreadPoolExecutor(workers)
    try:
        pending = {pool.submit(compile_one, kernel) for kernel in kernels}
        while pending:
            monitor.tick(f"Compiling {len(kernels)} kernels", 1 - len(pending) / len(kernels))
            done, pending = wait(pending, POLL_SECONDS)
            for future in done:
                future.result()
    finally:
        quiet.cancel()
        pool.shutdown(cancel_futures=True)
