from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """The packaging tests take as long as all others, which can run beside them."""
    items.sort(key=lambda item: item.get_closest_marker("packaging") is None)
