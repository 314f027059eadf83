"""The web page in Chromium, opened from disk. `make page-test` runs this."""

import json
import os
import re
import shutil
import subprocess
import tarfile
from pathlib import Path
from urllib.parse import quote

import pytest
from playwright.sync_api import expect, sync_playwright

TARGET = Path(os.environ.get("TARGET", "target")).resolve()
ADDRESS = (TARGET / "page/index.html").as_uri()
VERIFY = TARGET / "debug/verify"
CASES = sorted(Path("cases").rglob("*.yaml"))
PROVED = "1 claim: 1 proved; all as expected"
ENDLESS = "operators:\n  T: matrix((1, -1/10^9), (1/10^9, 1))\nclaims:\n  - T is 900000000-cyclically monotone"


def claims(rule, claim="T is monotone"):
    return f"operators:\n  T: {rule}\nclaims:\n  - {claim}\n"


@pytest.fixture(scope="module")
def browser():
    program = shutil.which("chromium")
    assert program, "these tests need Chromium: apt-get install chromium"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def page(browser):
    """Each test also shows that nothing is fetched, thrown or refused by the page's policy."""
    context = browser.new_context(offline=True)
    page, faults = context.new_page(), []
    page.on("pageerror", faults.append)
    page.on("console", lambda line: line.type == "error" and faults.append(line.text))
    page.on("dialog", faults.append)
    local = (ADDRESS, "blob:", "data:")
    context.on(
        "request", lambda own: own.url.startswith(local) or faults.append(own.url)
    )
    yield page
    context.close()
    assert faults == []


def tally(page):
    status = page.locator("#status")
    expect(status).to_have_attribute("data-code", re.compile(r"\d"), timeout=300_000)
    return status.inner_text()


def open_text(page, text):
    page.goto(f"{ADDRESS}#claims={quote(text)}")
    return tally(page)


def saved(page, button):
    with page.expect_download(timeout=60_000) as download:
        page.get_by_role("button", name=button).click()
    return download.value.path()


@pytest.mark.parametrize("path", CASES, ids=str)
def test_each_example_gets_the_verdicts_of_the_command(page, path):
    run = subprocess.run(
        [VERIFY, "--format", "json", path], capture_output=True, check=True
    )
    expected = [claim["verdict"] for claim in json.loads(run.stdout)["claims"]]
    page.goto(ADDRESS)
    page.select_option("#examples", path.relative_to("cases").as_posix())
    assert tally(page).endswith("all as expected")
    found = page.locator("#report .index .verdict").all_inner_texts()
    assert [verdict.split()[0] for verdict in found] == expected


def test_it_checks_as_one_types_and_marks_an_error_at_its_place(page):
    assert open_text(page, claims("x -> x")) == PROVED
    page.fill("#claims", "title: 𝑥\n" + claims("𝑥 -> 1/2𝑥"))
    assert "1 error" in tally(page)
    assert page.locator("#marks mark").inner_text() == "1/2𝑥"
    page.locator("#errors button").click()
    selected = page.evaluate(
        "claims.value.slice(claims.selectionStart, claims.selectionEnd)"
    )
    assert selected == "1/2𝑥"
    page.keyboard.type("-x")
    assert tally(page) == "1 claim: 1 refuted; 1 against expectation"
    assert page.locator("#marks mark").count() == 0


def test_a_long_check_can_be_stopped_or_overtaken(page):
    assert open_text(page, claims("x -> x")) == PROVED
    page.fill("#claims", ENDLESS)
    page.wait_for_timeout(1000)
    page.get_by_role("button", name="Stop").click()
    expect(page.locator("#status")).to_have_text("Stopped.")
    expect(page.locator("#report")).to_have_attribute("aria-busy", "true")
    expect(page.get_by_role("button", name="Save report")).to_be_disabled()
    page.get_by_role("button", name="Check", exact=True).click()
    page.wait_for_timeout(500)
    page.fill("#claims", claims("x -> 2x"))
    assert tally(page) == PROVED


def test_a_limit_unwinds_and_the_next_claim_is_checked(page):
    huge = "polar(T, 1000000000) = T"
    text = claims(
        "x -> 10^19000 x", "compose(" + ", ".join(["T"] * 40) + ") is monotone"
    )
    assert open_text(page, f"{text}  - {huge}\n") == "2 claims: 1 proved, 1 unknown"
    expect(page.locator("#report")).to_contain_text("grew too large")


def test_text_from_a_link_stays_text(page):
    markup = '<img src="x" onerror="alert(1)"></script><b>&amp;'
    text = f"title: '{markup}'\n{claims('x -> x')}  - '{markup}'\n"
    assert "1 error" in open_text(page, text)
    assert page.input_value("#claims") == text
    assert page.locator("#report h1").inner_text() == markup
    assert page.locator("img").count() == 0


def test_a_link_is_made_and_followed_and_a_damaged_one_is_named(page):
    page.goto(ADDRESS)
    text = "# 100% (sure) + more & ∂\n" + claims("x -> x")
    page.fill("#claims", text)
    page.get_by_role("button", name="Make a link").click()
    link = page.url
    assert tally(page) == PROVED
    page.locator("#report .index a").click()
    assert page.url == link
    page.reload()
    assert (tally(page), page.input_value("#claims")) == (PROVED, text)
    page.goto(f"{ADDRESS}#claims=%E2%88")
    expect(page.locator("#status")).to_contain_text("The link is damaged")


@pytest.mark.parametrize(
    ("rule", "claim"),
    [
        ("x -> x^3", "T is monotone"),
        ("(x, y) -> (x^3, y^5)", "T is cyclically monotone"),
    ],
)
def test_a_claim_that_needs_z3_says_where_to_get_it(page, rule, claim):
    assert open_text(page, claims(rule, claim)) == "1 claim: 1 unknown"
    expect(page.locator("#report")).to_contain_text("Python wheel")


def test_files_are_opened_in_any_encoding_and_saved(page, tmp_path):
    text = "title: Größe\n" + claims('csv("t.csv")')
    (tmp_path / "mine.yaml").write_bytes(text.encode("utf-16"))
    (tmp_path / "t.csv").write_text("x,u\n0,1\n1,2\n")
    page.goto(ADDRESS)
    tally(page)
    page.set_input_files("#picker", tmp_path / "mine.yaml")
    expect(page.locator("#errors")).to_contain_text("open this table")
    page.set_input_files("#picker", tmp_path / "t.csv")
    expect(page.locator("#status")).to_have_text(PROVED)
    assert saved(page, "Save claims").read_text(encoding="utf-8") == text

    def command(*arguments):
        return subprocess.run(
            [VERIFY, *arguments], cwd=tmp_path, capture_output=True, check=True
        )

    report = saved(page, "Save report").read_text(encoding="utf-8")
    assert (
        report.split("<body>")[1].startswith("\n<header>\n<h1>Größe</h1>")
        and PROVED in report
    )
    command("certify", "mine.yaml", "--out", "proof")
    with tarfile.open(saved(page, "Save Coq certificate")) as archive:
        found = {own.name: archive.extractfile(own).read() for own in archive}
    assert found == {
        f"proof/{own.name}": own.read_bytes() for own in (tmp_path / "proof").iterdir()
    }


def test_the_keyboard_reaches_everything_and_a_narrow_screen_holds_it(page):
    page.set_viewport_size({"width": 360, "height": 640})
    page.goto(ADDRESS)
    assert tally(page) == "3 claims: 2 proved, 1 refuted; all as expected"
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    reached = []
    for _ in range(10):
        page.keyboard.press("Tab")
        reached.append(
            page.evaluate(
                "document.activeElement.id || document.activeElement.localName"
            )
        )
    buttons = ["open", "save-claims", "save-report", "save-certificate", "link", "stop"]
    assert reached == ["examples", *buttons, "claims", "summary", "report"]
