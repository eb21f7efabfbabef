"""Every question: blank, right, and with each known mistake."""

import numpy as np
import pytest
import sympy
from answer_key import KEY
from scipy.stats import binomtest
from support import QUESTIONS, plain

from demolib.checking._bank import LESSONS, quiz_questions
from demolib.checking._choices import Choice
from demolib.checking._numeric import Numeric
from demolib.checking._question import Computed
from demolib.french._numbers import UNIT_SCALES, number

QUIZZES = {
    f"{lesson}/{question.identifier}": question
    for lesson in LESSONS
    for question in quiz_questions(lesson).values()
}


def each(kind, questions=QUESTIONS):
    return pytest.mark.parametrize("name", [k for k, q in questions.items() if isinstance(q, kind)])


def rounded(question, values):
    """What a student types: the value in the stated unit, to the stated precision."""
    decimals = max(0, -int(np.floor(np.log10(question.precision or 1))))
    scaled = np.ravel(values) * UNIT_SCALES[question.unit]
    # Nobody rounds a value down to fewer than two significant digits.
    needed = [1 - int(np.floor(np.log10(abs(value) or 10))) for value in scaled]
    return [number(value, max(decimals, n)) for value, n in zip(scaled, needed, strict=True)]


def test_no_identifier_comes_or_goes_unrecorded():
    assert set(QUESTIONS) == set(KEY)


@each(object)
def test_blank_right_and_hints(name):
    question = QUESTIONS[name]
    for blank in (..., None, "", " ... ", (..., ...), []):
        assert question.judge(blank).state == "blank"
    state, message = question.judge(KEY[name])
    assert state == "right"
    assert message
    assert len(question.hints) >= 2


@each(Computed)
def test_each_known_mistake_gets_its_own_diagnosis(name):
    question = QUESTIONS[name]
    assert len({diagnosis for _, diagnosis in question.mistakes}) >= 2
    for wrong, diagnosis in question.mistakes:
        assert question.judge(wrong) == ("wrong", diagnosis)
        if isinstance(question, Numeric):
            assert question.judge(" ; ".join(rounded(question, wrong))) == ("wrong", diagnosis)


@each(Numeric)
def test_the_stated_precision_is_allowed_and_no_more(name):
    question, right = QUESTIONS[name], np.array(KEY[name])
    np.testing.assert_allclose(np.ravel(question.answer), right.ravel(), rtol=1e-6)
    assert question.judge(" ; ".join(rounded(question, right))).state == "right"
    step = (question.precision or 1) / UNIT_SCALES[question.unit]
    for sign in (-1, 1):
        assert question.judge(right + 1.1 * sign * step).state == "wrong"
        if question.precision:
            assert question.judge(right + 0.99 * sign * step).state == "right"
            assert f"à {number(question.precision)} près" in question.instructions()


@each(Numeric)
def test_no_help_gives_the_answer_away(name):
    question = QUESTIONS[name]
    helps = plain(" ".join([*question.hints, *(text for _, text in question.mistakes)]))
    assert not [text for text in rounded(question, KEY[name]) if plain(text) in helps]


@each(Choice, QUESTIONS | QUIZZES)
def test_each_option_is_explained_and_one_is_right(name):
    question = (QUESTIONS | QUIZZES)[name]
    verdicts = [question.judge(letter) for letter in question.lettered]
    assert [state for state, _ in verdicts].count("right") == 1
    assert [message for _, message in verdicts] == [o.explanation for o in question.options]
    assert len({message for _, message in verdicts if message}) == len(verdicts) >= 3


ODD_ANSWERS = [
    object(),
    "<b>?</b>",
    {"a": 1},
    {1, 2},
    [[1, 2], [3]],
    (1, "x"),
    (1, ...),
    np.eye(2),
    np.array([]),
    float("nan"),
    float("inf"),
    10**400,
    1j,
    True,
    print,
    int,
    lambda *_: "texte",
    lambda *_: [[1], 2],
    sympy.Symbol("n") / 0,
    sympy.Symbol("q"),
    sympy.Function("f")(sympy.Symbol("n")),
    sympy.sqrt(-sympy.Symbol("n")),
    sympy.Matrix([1, 2]),
]


@each(object)
def test_no_answer_causes_a_traceback(name):
    for answer in ODD_ANSWERS:
        state, message = QUESTIONS[name].judge(answer)
        assert (state, bool(message)) == ("wrong", True), answer


def test_the_rejection_region_stated_in_worksheet_2_3():
    intervals = {x: binomtest(x, 200).proportion_ci() for x in range(40)}
    assert [x for x, (low, high) in intervals.items() if low <= 0.0615 <= high] == [*range(6, 20)]
