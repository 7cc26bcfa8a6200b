from hypothesis import HealthCheck, settings

import sage_ariki_koike._sage  # noqa: F401  (starts Sage before the tests import from it)

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")
