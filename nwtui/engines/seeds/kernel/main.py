"""The kernel's entry."""

from nwtui.engines.seeds.job import CHAIN, INDEX, PROVE, SETTLE, WINDOWS
from nwtui.engines.seeds.kernel.chain import chain
from nwtui.engines.seeds.kernel.index import index
from nwtui.engines.seeds.kernel.layout import job_at
from nwtui.engines.seeds.kernel.proof import prove, settle
from nwtui.engines.seeds.kernel.windows import find_windows


def entry(address: int, task: int) -> int:
    job = job_at(address)
    if task == INDEX:
        index(job)
    elif task == CHAIN:
        chain(job)
    elif task == WINDOWS:
        find_windows(job)
    elif task == PROVE:
        prove(job)
    return settle(job) if task == SETTLE else 0
