import os

from hypothesis import settings

from tests.support import ROOT

# The tests' kernels are kept between runs, but apart from the user's own.
os.environ["NWTUI_CACHE_DIR"] = str(ROOT / ".pytest_cache" / "kernels")
os.environ.pop("NWTUI_CPU", None)

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
