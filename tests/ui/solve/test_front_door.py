import re

import pytest
from playwright.sync_api import expect

from gcplab.algorithms.registry import algorithm_names, find_algorithm
from tests.support.browser import Player, pick_algorithm

pytestmark = pytest.mark.browser


def expect_all_on_screen(buttons):
    expect(buttons).to_have_count(len(algorithm_names()))
    for button in buttons.all():
        expect(button).to_be_in_viewport(ratio=1)


def test_the_first_screen_leads_to_every_algorithm_and_to_lesson_one(app, page):
    player = Player(page, app.url)
    expect(page.locator(".st-key-welcome")).to_contain_text("GCP Lab")
    expect(page.locator(".panel.curves")).to_be_in_viewport(ratio=1)

    page.get_by_role("button", name="Algorithm:").click()
    expect_all_on_screen(page.get_by_test_id("stPopoverBody").get_by_role("button"))
    page.keyboard.press("Escape")
    expect(page.get_by_test_id("stPopoverBody")).to_be_hidden()
    pick_algorithm(page, "Simulated annealing")
    # While the page reruns, a control that moves is there twice, and only a count waits that out.
    expect(page.get_by_text("Starting acceptance").filter(visible=True)).to_have_count(1)
    expect(page.get_by_text("Stage length").filter(visible=True)).to_have_count(0)

    page.get_by_role("button", name="Who builds on whom").click()
    expect_all_on_screen(page.locator(".st-key-lineage button"))
    page.locator(".st-key-lineage-dsatur button").click()
    expect(page).to_have_url(re.compile("algorithm=dsatur"))
    expect(page.get_by_test_id("stSidebar")).to_contain_text(find_algorithm("dsatur").idea)
    expect(page.locator(".figures .iterations")).to_contain_text("vertices")
    player.wait_for_iterations(1)

    page.get_by_role("button", name="Start with lesson 1").click()
    expect(page).to_have_url(re.compile("lesson=coloring"))
