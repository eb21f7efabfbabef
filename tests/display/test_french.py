"""French numbers, typography and tables."""

import numpy as np
import pytest
from support import plain

from demolib.french import number, per_mille, percent, table
from demolib.french._numbers import counted, read_number
from demolib.french._typography import as_html, typeset, typeset_markdown


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        (number(104502), "104\u202f502"),
        (number(-1234.5), "−1\u202f234,5"),
        (number(0.1 + 0.2), "0,3"),
        (number(1e-7), "0,0000001"),
        (number(-0.001, 1), "0,0"),
        (number(np.inf), "∞"),
        (percent(np.nan), "n.\u00a0d."),
        (percent(0.07, None), "7\u00a0%"),
        (per_mille(0.00903, 2), "9,03\u00a0‰"),
        (counted(1.5, "point"), "1,5\u00a0point"),
        (counted(2, "point"), "2\u00a0points"),
    ],
)
def test_numbers_are_written_in_french(written, expected):
    assert written == expected


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("0,05", (0.05, "")),
        (" 0.05 ", (0.05, "")),
        (",5", (0.5, "")),
        ("5 %", (5, "%")),
        ("5%", (5, "%")),
        ("9,1\u00a0‰", (9.1, "‰")),
        ("9 pour mille", (9, "‰")),
        ("4,5 ans", (4.5, "")),
        ("14 points", (14, "%")),
        ("13,05 points pour mille", (13.05, "‰")),
        ("11,5 ‰ par an", (11.5, "‰")),
        ("84 personnes-années", (84, "")),
        ("1 234", (1234, "")),
        ("1\u202f234\u00a0567,8", (1234567.8, "")),
        ("0,000 25", (0.00025, "")),
        ("−0,88", (-0.88, "")),
        ("2e-3", (0.002, "")),
        *((text, None) for text in ["", "%", "-", ",", "1,2,3", "12 34", "nan", "1/2", "cinq"]),
    ],
)
def test_numbers_are_read_as_typed(typed, expected):
    assert read_number(typed) == expected


def test_what_is_written_can_be_read_back():
    rng = np.random.default_rng(3)
    for value in rng.normal(size=200) * 10.0 ** rng.integers(-6, 9, 200):
        assert read_number(number(value))[0] == pytest.approx(value, rel=1e-11)


def test_typography():
    assert typeset("« l'an 1910 » : 1 000 ‰ ?") == "«\xa0l’an 1910\xa0»\xa0: 1\u202f000\xa0‰\xa0?"
    assert typeset("method='exact'") == "method='exact'"


@pytest.mark.parametrize(
    "verbatim", ["`a : 'b'`", "$a : b$", "$$\na ; b\n$$", "```\nx = d'a :\n```", "| :--- | ---: |"]
)
def test_code_and_formulas_are_left_alone(verbatim):
    assert typeset_markdown(f"Oui :\n{verbatim}\nNon ?") == f"Oui\xa0:\n{verbatim}\nNon\xa0?"


def test_messages_cannot_carry_markup():
    assert as_html("<b> `x<y`") == "&lt;b&gt; <code>x&lt;y</code>"


def test_tables():
    columns = {"Lieu": ["<i>"], "A": [np.int32(1234)], "B": [0.5], "C": [0.5], "D": [0.5]}
    made = table(columns, formats={"B": 2, "C": percent, "D": (per_mille, 0)})
    assert [plain(cell) for cell in made.rows[0]] == ["<i>", "1 234", "0,50", "50,0 %", "500 ‰"]
    assert "&lt;i&gt;" in made._repr_html_()
    with pytest.raises(ValueError, match="même longueur"):
        table({"A": [1], "B": [1, 2]})
    with pytest.raises(ValueError, match="« Z »"):
        table(columns, formats={"Z": 1})
