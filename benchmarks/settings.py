from pvwind_site.settings import *  # noqa: F403
from pvwind_site.settings import RATE_LIMITS

ROOT_URLCONF = "benchmarks.urls"
# Every simulated installer comes from one address, which the real limits would rightly slow down.
RATE_LIMITS = dict.fromkeys(RATE_LIMITS, 10**6)
ACCOUNT_RATE_LIMITS = False
