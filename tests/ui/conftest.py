import pytest

from puppet import Puppet


@pytest.fixture
def ui(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    puppet = Puppet(monkeypatch)
    yield puppet
    puppet.close()
