"""Le quiz qui clôt une leçon."""

from demolib._display import building_site, publish
from demolib.checking._bank import quiz_questions
from demolib.checking._choices import Choice
from demolib.checking._forms import form_html
from demolib.checking._question import HEADINGS
from demolib.french._typography import as_html, typeset

_SUMMARY_STYLE = "display: list-item; cursor: pointer"


def quiz(lesson: str) -> None:
    """Affiche le quiz d'une leçon, désignée par son numéro ; chaque proposition y est expliquée.

    >>> quiz("1.3")  # doctest: +ELLIPSIS
    1. Une commune a un taux brut supérieur à celui du pays, ...
    """
    numbered = {
        f"{rank}. {prompt}": question
        for rank, (prompt, question) in enumerate(quiz_questions(lesson).items(), 1)
    }
    render = form_html if building_site() else _folded_html
    html = "\n".join(render(question, prompt) for prompt, question in numbered.items())
    text = "\n".join(
        "\n".join([prompt, *(f"  {k}) {option.text}" for k, option in question.lettered.items())])
        for prompt, question in numbered.items()
    )
    publish({"text/html": html, "text/plain": typeset(text)})


def _folded_html(question: Choice, prompt: str) -> str:
    # <details> needs no script, so the quiz works even before the cell is run.
    options = "\n".join(
        f'<details style="margin: 0.3em 0 0.3em 1em"><summary style="{_SUMMARY_STYLE}">'
        f"{letter}) {as_html(option.text)}"
        f'</summary><p style="margin: 0.3em 1.2em"><strong>{HEADINGS[option.verdict.state]}'
        f"</strong> {as_html(option.explanation)}</p></details>"
        for letter, option in question.lettered.items()
    )
    return (
        '<div style="max-width: 46em; margin-bottom: 1em">'
        f'<p style="margin-bottom: 0.3em"><strong>{as_html(prompt)}</strong></p>\n{options}</div>'
    )
