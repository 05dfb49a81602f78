import pytest

from brooks.engine import default


@pytest.fixture(autouse=True)
def general_kernels(request, monkeypatch):
    """Brute force needs small graphs, and those would all go to the kernel for small graphs."""
    if request.path.stem != "test_small":
        monkeypatch.setattr(default, "is_small", lambda _: False)
