import pytest
from support.builds import Tools, install


@pytest.fixture(scope="session")
def installed_environment(tmp_path_factory):
    return install(tmp_path_factory.mktemp("site"))


@pytest.fixture
def tools(installed_environment, in_tmp):
    return Tools(installed_environment)


@pytest.fixture(autouse=True)
def _no_settings_from_outside(monkeypatch):
    for name in ("FEWSLOPES_CACHE", "FEWSLOPES_ALLOW_CODE", "SOURCE_DATE_EPOCH"):
        monkeypatch.delenv(name, raising=False)
