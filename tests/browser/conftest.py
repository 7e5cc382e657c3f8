import os

import pytest
from playwright.sync_api import sync_playwright

from mdsedu.site.browser import find_chromium


@pytest.fixture(scope="module")
def browser():
    """The system's Chromium. Without one these tests are skipped, except in CI, where they fail."""
    try:
        path = find_chromium()
    except ValueError as absence:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(str(absence))
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)
