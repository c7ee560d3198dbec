import pytest


@pytest.fixture
def saved(tmp_path, monkeypatch):
    """Writes text or bytes to a file whose name says nothing of its format, and returns that name."""
    monkeypatch.chdir(tmp_path)

    def save(content, name="input"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    return save
