import re

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser


def test_a_student_steps_changes_an_input_and_mends_a_mistake(app, page):
    page.goto(f"{app.url}/operators?operator=distance")
    sentence = page.locator(".operators-sentence")
    expect(sentence).to_contain_text("Going by the colors' names")
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollHeight <= main.clientHeight")
    page.get_by_role("button", name="Next").click()
    for key in ("Right", "Right", "Right", "Right", "Left", "Right"):
        page.keyboard.press(f"Arrow{key}")
    expect(sentence).to_contain_text("distance is 12 − 9 = 3")

    # Selecting vertex 1 and pressing Enter is a click on it.
    graph = page.get_by_role("region", name="Before").locator("canvas")
    graph.press("ArrowDown")
    graph.press("Enter")
    expect(sentence).to_contain_text("distance is 12 − 8 = 4")
    before = page.get_by_role("textbox", name="Before")
    expect(before).to_have_value(re.compile("^1 1 0 0 /"))
    expect(page).to_have_url(re.compile(r"distance\.before=1"))

    before.fill("<b>0</b>")
    before.press("Enter")
    expect(page.get_by_test_id("stAlert")).to_contain_text("Before: give 12 colors")
    page.get_by_role("button", name="Back to the example").click()
    expect(sentence).to_contain_text("distance is 12 − 9 = 3")

    page.get_by_text("Rotation", exact=True).click()
    expect(sentence).to_contain_text("an arrow of length 1")
    expect(page).to_have_url(re.compile(r"\?operator=rotation$"))
    page.keyboard.press("ArrowRight")
    expect(sentence).to_contain_text("in the plane")
