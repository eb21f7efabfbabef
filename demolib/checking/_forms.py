"""Les questions sur le site : des formulaires que questions.js anime."""

from demolib._display import embedded_json
from demolib.checking._choices import Choice
from demolib.checking._numeric import Numeric, Table
from demolib.checking._question import HEADINGS, Question
from demolib.french._tables import NO_MATH
from demolib.french._typography import as_html


def answered_in_page(question: Question) -> bool:
    """Dit si l'on peut répondre à la question sans Python."""
    return isinstance(question, Choice | Numeric)


def form_html(question: Question, prompt: str = "") -> str:
    """Rend le formulaire d'une question ; ``prompt`` en est l'énoncé, s'il n'est pas au-dessus."""
    key = {"headings": HEADINGS, "hints": [as_html(hint) for hint in question.hints]}
    legend, fields = "Cette question se traite dans le notebook.", ""
    if isinstance(question, Choice):
        key |= question.page_key()
        legend = prompt or "Choisissez une réponse."
        fields = "".join(
            f'<label class="demo-option"><input type="radio" name="option" value="{position}">'
            f"<span><b>{letter})</b> {as_html(option.text)}</span></label>"
            for position, (letter, option) in enumerate(question.lettered.items())
        )
    elif isinstance(question, Numeric):
        key |= question.page_key()
        legend = question.expectation()
        fields = "".join(
            f'<label class="demo-field"><span>{as_html(label)}</span>'
            f'<input type="text" spellcheck="false"> {question.unit}</label>'
            for label in question.fields
        )
        if isinstance(question, Table):
            fields = f'<div class="demo-cells">{fields}</div>'
    buttons = '<button type="submit">Vérifier</button>' if fields else ""
    if question.hints:
        buttons += '<button type="button" class="demo-hint">Un indice</button>'
    return (
        f'<form class="demo-question {NO_MATH}" data-question="{question.identifier}" '
        f'autocomplete="off"><fieldset><legend>{as_html(legend)}</legend>{fields}'
        f'<div class="demo-buttons">{buttons}</div><div class="demo-verdict" role="status"></div>'
        f'<ol class="demo-hints" aria-live="polite"></ol></fieldset>{embedded_json(key)}</form>'
    )
