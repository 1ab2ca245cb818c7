import pytest

from gammasym.analyser.trace import read_trace


@pytest.fixture
def load(tmp_path):
    def read(content, name="sweep.txt"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_trace(path)

    return read
