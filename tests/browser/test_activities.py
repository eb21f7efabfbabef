"""Explorers and questions on the built site."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect
from support import QUESTIONS, ROOT, plain

from demolib.checking._choices import Choice
from demolib.checking._numeric import Numeric
from demolib.checking._question import HEADINGS
from demolib.course._execution import read_notebook
from demolib.course._sources import counterpart, notebooks_in
from demolib.course._worksheets import lesson_of
from demolib.explorers import Menu
from demolib.explorers._catalogue import EXPLORERS
from demolib.french._numbers import UNIT_SCALES, number

LESSONS = notebooks_in(ROOT, "notebooks")
KEYFITZ = next(path for path in LESSONS if path.stem.endswith("keyfitz"))
each_lesson = pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)


@each_lesson
def test_each_control_changes_its_figure_by_keyboard(page, visit, path):
    visit(path)
    code = "\n".join(cell.source for cell in read_notebook(ROOT / path).cells)
    names = re.findall(r'explore\("(.+)"\)', code)
    for name, form in zip(names, page.locator(".demo-explorer").all(), strict=True):
        explorer, drawing = EXPLORERS[name], form.locator(".demo-drawing")
        start, status = drawing.inner_html(), form.locator('[role="status"]')
        initial = explorer.view().sentence
        for control, field in zip(
            explorer.controls, form.locator("input, select").all(), strict=True
        ):
            pictures = []
            for key, value in (("Home", control.stops[0]), ("End", control.stops[-1])):
                field.press(key)
                sentence = explorer.view(**{control.name: value}).sentence
                expect(status).to_have_text(sentence)
                expect(drawing).to_have_attribute("aria-label", sentence)
                if not isinstance(control, Menu):
                    expect(field).to_have_attribute("aria-valuetext", control.text(value))
                pictures.append(drawing.screenshot() if path == KEYFITZ else drawing.inner_html())
            assert pictures[0] != pictures[1]
            form.locator('button[type="reset"]').press("Enter")
            expect(status).to_have_text(initial)
            assert drawing.inner_html() == start


def typed_answers(question):
    """Right, blank, each known mistake, and slips of unit, order and precision."""
    scale, right = UNIT_SCALES[question.unit], np.ravel(question.answer)
    step = (question.precision or 1) / scale
    values = [right, right[::-1], right + 0.9 * step, right + 1.1 * step, -right, right * 10]
    values += [
        right * [1, 3, 1, 3, 3, 1][: right.size],
        *(np.ravel(m.answer) for m in question.mistakes),
    ]
    for row in values:
        yield [number(value * scale) for value in row]
    for factor, unit in ((1, ""), (100, " %"), (1000, "‰"), (1, " %"), (100, " pour mille")):
        yield [number(value * factor) + unit for value in right]
    yield [""] * right.size


@each_lesson
def test_the_page_judges_exactly_as_the_notebook(page, visit, path):
    visit(counterpart(path, "exercises"))
    lesson = lesson_of(read_notebook(ROOT / counterpart(path, "solutions")))
    questions = [q for name, q in QUESTIONS.items() if name.startswith(f"{lesson}/")]
    assert page.locator(".demo-question").count() == len(questions)
    submit = """(form, answers) => answers.map((answer) => {
        const inputs = form.querySelectorAll("input");
        if (Array.isArray(answer)) inputs.forEach((input, i) => (input.value = answer[i]));
        else inputs[answer].checked = true;
        form.requestSubmit();
        return form.querySelector(".demo-verdict").textContent;
    })"""
    for question in questions:
        trials = []
        if isinstance(question, Choice):
            trials = list(enumerate(question.lettered))
        elif isinstance(question, Numeric):
            trials = [(texts, ";".join(texts).strip(";")) for texts in typed_answers(question)]
        form = page.locator(f'[data-question="{question.identifier}"]')
        verdicts = form.evaluate(submit, [in_page for in_page, _ in trials])
        for verdict, (_, in_notebook) in zip(verdicts, trials, strict=True):
            state, message = question.judge(in_notebook)
            expected = f"{HEADINGS[state]} {message}".replace("`", "")
            assert plain(verdict) == plain(expected), in_notebook


def test_a_student_errs_takes_a_hint_and_succeeds(page, visit):
    visit(counterpart(KEYFITZ, "exercises"))
    form = page.locator('[data-question="taille-necessaire"]')
    field, verdict = form.get_by_role("textbox"), form.get_by_role("status")
    for typed, words in (("<img src=x>", "Il faut un nombre"), ("2 500", "élevez au carré")):
        field.fill(typed)
        expect(verdict).to_be_empty()
        field.press("Enter")
        expect(verdict).to_contain_text(words)
    for count in (1, 2):
        form.locator(".demo-hint").press("Enter")
        expect(form.locator(".demo-hints li")).to_have_count(count)
    field.fill("25 000")
    form.get_by_role("button", name="Vérifier").click()
    expect(verdict).to_have_attribute("data-state", "right")


def test_a_quiz_explains_a_wrong_option_by_keyboard(page, visit):
    visit(KEYFITZ)
    form = page.locator('[data-question="quiz-2"]')
    form.get_by_label("divisée par 9").press("Space")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(form.get_by_role("status")).to_contain_text("la variance qui est divisée par 9")
