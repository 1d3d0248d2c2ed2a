import pytest


@pytest.fixture(autouse=True)
def application(qapp):
    """Printing would start an application without widgets, which the window's tests could not use."""
