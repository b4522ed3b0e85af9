"""Take the picture at the top of the README from the real dashboard: ``python -m tools.screenshot``."""

from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.hosting.servers import QUIET_CHROMIUM, find_chromium, running

PICTURE = Path(__file__).resolve().parents[1] / "docs" / "explorer.png"
TRIAL = 2


def main() -> None:
    with running("serve") as server, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET_CHROMIUM)
        page = browser.new_page(viewport={"width": 1366, "height": 768}, reduced_motion="reduce")
        page.goto(server.url)
        for number in range(2, TRIAL + 1):
            page.get_by_role("button", name="Next trial").click()
            page.get_by_text(f"Trial {number} of").wait_for()
        page.get_by_role("heading").click()
        page.screenshot(path=PICTURE)
        browser.close()


if __name__ == "__main__":
    main()
