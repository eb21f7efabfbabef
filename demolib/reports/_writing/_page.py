"""Le rapport en une page HTML qui se suffit. Un nom y reste toujours du texte."""

import warnings
from collections.abc import Iterable
from html import escape
from importlib.resources import files

import pandas as pd
from matplotlib.figure import Figure

from demolib import __version__
from demolib.figures.internal import png_bundle
from demolib.french import number, percent
from demolib.french.internal import counted, typeset
from demolib.reports._ledger import EVENTS, POPULATION
from demolib.reports._writing._content import POSITIONS, Content
from demolib.reports._writing._funnel import funnel_of
from demolib.reports._writing._map import map_of, mapped_measure
from demolib.reports._writing._sentences import (
    caveats,
    criterion,
    expected,
    in_words,
    method,
    overview,
    standing_out,
)
from demolib.reports._writing._subject import capitalised

_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
# Beyond this a table is no longer read, and the page keeps to both its ends.
LONGEST_TABLE, _EACH_END = 500, 50


def page(content: Content) -> bytes:
    """Le sujet, les constats, les figures et le tableau ; puis la méthode et le registre."""
    title = _text(content.subject.title)
    style = files("demolib.reports._writing").joinpath("report.css").read_text("utf-8")
    sections = (_opening, _findings, _map, _funnel, _results, _method, _ledger)
    body = "\n".join(section(content) for section in sections)
    return f"""<!doctype html>
<html lang="fr">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<title>{title}</title>
<style>{style}</style>
</head>
<body><main>
<h1>{title}</h1>
{body}
</main></body>
</html>
""".encode()


def _text(text: str) -> str:
    return escape(typeset(text))


def _each(tag: str, texts: Iterable[str], attributes: str = "") -> str:
    return "\n".join(f"<{tag}{attributes}>{_text(text)}</{tag}>" for text in texts)


def _opening(content: Content) -> str:
    doubts = _each("p", map(content.for_a_file, content.warnings()), ' class="warning"')
    return f'<p class="subject">{_text(content.subject.text)}</p>\n{doubts}'


def _findings(content: Content) -> str:
    found, events = content.found, content.subject.events
    if found.standard:
        meaning = (
            f"Pour chaque lieu, on calcule le nombre de {events} qu'on y attendrait si chaque âge "
            "y "
            "avait le taux de l'ensemble. L'indice comparatif (ICM) divise le nombre observé par "
            "ce nombre attendu"
        )
    else:
        meaning = (
            f"Pour chaque lieu, on calcule le nombre de {events} qu'on y attendrait avec le taux "
            "de "
            "l'ensemble. Le rapport divise le nombre observé par ce nombre attendu"
        )
    meaning = meaning.replace("de é", "d'é") + (
        " : il vaut 1 s'ils sont égaux. Son intervalle de confiance à "
        f"{percent(content.level, None)}"
        " dit la part du hasard."
    )
    blocks = ["<h2>Ce qu’il faut retenir</h2>", _each("p", [overview(found, events), meaning])]
    # Without ages, the list that follows would mislead a reader who was not told first.
    reserves = _each("p", caveats(found, events))
    blocks += [] if found.standard else [reserves]
    for finding in standing_out(found):
        if finding.rows is None:
            blocks.append(_each("p", [f"{finding.opening}."]))
            continue
        items = [
            f"<li><strong>{escape(found.label(area))}</strong>"
            f"{_text(f' : {in_words(found, row, events)}.')}</li>"
            for area, row in finding.rows.iterrows()
        ]
        if finding.more:
            items.append(
                _each("li", [f"Et {counted(finding.more, 'autre lieu', 'autres lieux')}."])
            )
        blocks += [_each("p", [f"{finding.opening} :"], ' class="lead"'), "<ul>", *items, "</ul>"]
    return "\n".join([*blocks, reserves] if found.standard else blocks)


def _figure(heading: str, figure: Figure, description: str, caption: str) -> str:
    with warnings.catch_warnings():
        # The font lacks some alphabets; the table still gives every name.
        warnings.filterwarnings("ignore", "Glyph")
        image = png_bundle(figure, description)[0]["image/png"]
    return (
        f'<section class="figure"><h2>{heading}</h2>\n<figure><img '
        f'src="data:image/png;base64,{image}" alt="{_text(description)}">\n'
        f"<figcaption>{_text(caption)}</figcaption></figure></section>"
    )


def _map(content: Content) -> str:
    found, geography = content.found, content.geography
    if not geography.shapes:
        return ""
    measure = mapped_measure(found)
    sentences = [
        "En orangé, les lieux au-dessus de l'ensemble ; en bleu, ceux qui sont au-dessous. Les "
        "hachures marquent ceux dont l'écart peut venir du hasard."
    ]
    if measure.endswith("lissé"):
        sentences.append(
            "Le lissage rapproche de la moyenne les petits lieux, dont le chiffre est instable."
        )
    if absent := len(found.frame) - len(geography.shapes):
        sentences.append(
            f"Hors de la carte, faute de contour : {counted(absent, 'lieu', 'lieux')}."
        )
    if not geography.is_supplied:
        sentences.append(
            "Contours d'après l'IGN et Natural Earth ; les encarts ne sont pas à l'échelle."
        )
    named = [
        f"{finding.opening} : {', '.join(map(found.label, finding.rows.index))}."
        for finding in standing_out(found)
        if finding.rows is not None
    ]
    description = " ".join([f"Carte : {measure} de chaque lieu.", *named])
    return _figure("La carte", map_of(found, geography), description, " ".join(sentences))


def _funnel(content: Content) -> str:
    caption = (
        "Chaque point est un lieu. Plus il est petit, donc à gauche, plus le hasard peut l'écarter "
        f"de l'ensemble : d'où la forme d'entonnoir. {criterion(content.found)}"
    )
    description = f"Diagramme en entonnoir. {criterion(content.found)}"
    return _figure("L’écart et le hasard", funnel_of(content.found), description, caption)


def _results(content: Content) -> str:
    frame, introduction = content.ranked(), ""
    if len(frame) > LONGEST_TABLE:
        known = frame[frame.position != "unknown"]
        introduction = (
            f"Ce tableau ne donne que le haut et le bas du classement. Les {number(len(frame))} "
            "lieux sont dans le classeur (.xlsx) du rapport, que la même commande écrit."
        )
        frame = pd.concat([known.head(_EACH_END), known.iloc[_EACH_END:].tail(_EACH_END)])
    rows = {area: _cells(content, row) for area, row in frame.iterrows()}
    headings = next(iter(rows.values()))
    head = "".join(f'<th scope="col">{_text(name)}</th>' for name in ("Lieu", *headings))
    lines = []
    for area, cells in rows.items():
        name = frame["name"][area] if "name" in frame else ""
        label = f"{escape(name)} <small>{escape(area)}</small>" if name else escape(area)
        own = "".join(f'<td data-label="{_text(k)}">{cell}</td>' for k, cell in cells.items())
        lines.append(
            f'<tr class="{frame.wide_position[area]}"><th scope="row">{label}</th>{own}</tr>'
        )
    key = (
        f"Les taux sont pour 1 000 personnes et par an. Sous un chiffre, son intervalle à "
        f"{percent(content.level, None)}. {introduction}"
    )
    return (
        f"<h2>Les résultats, lieu par lieu</h2>\n{_each('p', [key.strip()])}\n"
        '<table class="results">'
        f"<thead><tr>{head}</tr></thead>\n<tbody>\n" + "\n".join(lines) + "\n</tbody></table>"
    )


def _cells(content: Content, row: pd.Series) -> dict[str, str]:
    found, events = content.found, content.subject.events
    decimals = 4 if found.overall_rate < 0.001 else 2

    def with_interval(column: str, scale: float, shown: int) -> str:
        estimate, low, high = (
            number(scale * row[column + side], shown) for side in ("", "_low", "_high")
        )
        return (
            estimate
            if pd.isna(row[f"{column}_low"])
            else f"{estimate} <small>{low} à {high}</small>"
        )

    cells = {
        capitalised(events): number(row.events),
        "Attendus": expected(row),
        "Taux brut": with_interval("rate", 1000, decimals),
    }
    if found.standard:
        cells["Taux comparatif"] = with_interval("standardized_rate", 1000, decimals)
    name = "ICM" if found.standard else "Rapport"
    cells[name] = with_interval("ratio", 1, 2)
    if mapped_measure(found).endswith("lissé"):
        cells[f"{name} lissé"] = with_interval("smoothed_ratio", 1, 2)
    # Outside the funnel of chance and inside the wide one, a gap is real but ordinary.
    is_ordinary = row.wide_position == "within" and row.position != "within"
    return cells | {"Position": "écart courant" if is_ordinary else POSITIONS[row.wide_position]}


def _method(content: Content) -> str:
    sentences = method(content.found, content.level)
    if content.found.dispersion.spread:
        sentences.append(
            "Un « écart courant » dépasse le hasard, mais tient dans l'entonnoir élargi."
        )
    return f"<h2>Méthode</h2>\n{_each('p', sentences)}"


def _ledger(content: Content) -> str:
    subject = content.subject
    sources = [f"Fichier lu : {path.name}." for path in subject.sources]
    captions = {EVENTS: capitalised(subject.events), POPULATION: "Population"}
    return "\n".join(
        [
            '<section class="ledger"><h2>Des fichiers aux résultats</h2>',
            _each("p", [*sources, *subject.context]),
            *(_balance(content, measure, caption) for measure, caption in captions.items()),
            "<h3>Décisions "
            f"prises</h3>\n<ul>{_each('li', map(content.for_a_file, content.notes()))}</ul>",
            f"<h3>Pour refaire ce rapport</h3>\n<p>Avec demolib {__version__} :</p>",
            f"<pre><code>{escape(content.command)}</code></pre></section>",
        ]
    )


def _balance(content: Content, measure: str, caption: str) -> str:
    (opening, start), *changes, (closing, end) = content.balance(measure)
    amounts = [(reason, f"{'+' if own > 0 else ''}{number(own, 0)}") for reason, own in changes]
    rows = [(opening, number(start, 0)), *amounts, (closing, number(end, 0))]
    body = "\n".join(f'<tr><th scope="row">{_text(k)}</th><td>{own}</td></tr>' for k, own in rows)
    return f'<table class="balance"><caption>{_text(caption)}</caption>\n{body}\n</table>'
