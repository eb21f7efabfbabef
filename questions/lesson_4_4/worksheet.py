"""Feuille d'exercices de la leçon 4.4, « Strates et poids »."""

from math import sqrt
from typing import Any

import numpy as np
from scipy import stats

from demolib import survey_proportion
from demolib.data import load
from demolib.french import number, percent, table
from demolib.questions import Bounds, Choice, Mistake, Number, Numbers, Option, Sheet, Written

from . import mistakes
from .strata import Strata, as_code, effective_size

NAMES = ["Capitale", "Autres villes", "Campagnes"]
SURVEY = Strata(
    populations=np.array([300_000, 450_000, 1_750_000], dtype=float),
    samples=np.array([1200, 300, 875], dtype=float),
    events=np.array([576, 108, 140], dtype=float),
)
INTERVIEWS = float(SURVEY.samples.sum())

PEOPLE = load("nhanes-cholesterol")
HIGH, WOMEN = PEOPLE["high_cholesterol"], PEOPLE["sex"] == "female"
PLAN = {"weights": PEOPLE["weight"], "strata": PEOPLE["stratum"], "clusters": PEOPLE["cluster"]}
MIDDLE_AGE, OLD_AGE = 40, 60

sheet = Sheet(
    "4.4",
    introduction="""
        Ces questions accompagnent la leçon
        [4.4 Strates et poids](../../notebooks/4-effet-de-grappe/4-strates-et-poids.ipynb). Les
        quatre premières portent sur une même enquête fictive, et une calculatrice y suffit. La
        cinquième demande Python, et ouvre le fichier de NHANES.
    """,
    setup="""
        import numpy as np

        from demolib import survey_proportion
        from demolib.checking import Worksheet
        from demolib.data import load
        from demolib.french import number, percent
    """,
)


@sheet.question("poids-des-strates", "Calculer des poids")
def weights_of_strata() -> Numbers:
    given = table(
        {
            "Strate": NAMES,
            "Femmes en couple": SURVEY.populations,
            "Interrogées": SURVEY.samples,
            "Utilisatrices": SURVEY.events,
        }
    )
    capital, towns, rural = (number(weight) for weight in SURVEY.weights)
    shares_instead = (
        "Ce sont les parts des strates dans la population. Le poids d'une femme dépend aussi du "
        "nombre de femmes interrogées."
    )
    return Numbers(
        statement=f"""
            Une enquête fictive mesure l'usage de la contraception chez les femmes en couple. Dans
            chaque strate, elles sont tirées une à une, à chances égales, et toutes répondent. La
            dernière colonne compte les utilisatrices parmi les femmes interrogées.

            {given.markdown()}

            Quel est le poids de sondage d'une femme interrogée, dans chaque strate ?
        """,
        fields=NAMES,
        answer=SURVEY.weights,
        precision=1,
        hints=[
            "Combien de femmes de sa strate chaque femme interrogée représente-t-elle ?",
            "Divisez la population de la strate par le nombre de femmes qu'on y a interrogées.",
        ],
        mistakes=[
            Mistake(
                1 / SURVEY.weights, "Ce sont les fractions de sondage : le poids en est l'inverse."
            ),
            Mistake(SURVEY.shares, shares_instead),
            Mistake(100 * SURVEY.shares, shares_instead),
            Mistake(
                SURVEY.populations / SURVEY.events,
                "Divisez par toutes les femmes interrogées : un poids ne dépend pas de la réponse.",
            ),
            Mistake(
                SURVEY.populations / INTERVIEWS,
                "Divisez par l'échantillon de la strate, et non par l'échantillon entier.",
            ),
            Mistake(
                SURVEY.shares * INTERVIEWS / SURVEY.samples,
                "Ces poids sont dans les bons rapports, mais leur moyenne vaut 1. On demande le "
                "nombre de femmes que chacune représente.",
            ),
        ],
        comment="La capitale, tirée en surnombre, a le poids le plus faible.",
        variable="weights",
        code=f"""
            # dtype=float : des entiers trop grands pourraient déborder
            populations = {as_code(SURVEY.populations)}
            samples = {as_code(SURVEY.samples)}
            weights = populations / samples
            for weight in weights:
                print(number(weight))
        """,
        solution=f"""
            Les poids sont de **{capital}, {towns} et {rural}**. Dans la capitale, une femme sur
            {capital} a été tirée : chacune en représente donc {capital}. Pour vérifier, additionnez
            les poids des {number(INTERVIEWS)} femmes interrogées : vous retrouvez la population,
            {number(SURVEY.populations.sum())}.
        """,
    )


@sheet.question("proportion-ponderee", "Du fichier au pays")
def weighted_proportion() -> Number:
    raw = SURVEY.events.sum() / INTERVIEWS
    represented = float(SURVEY.weights @ SURVEY.events)
    return Number(
        statement="Estimez la part des utilisatrices parmi les femmes en couple de tout le pays.",
        answer=SURVEY.estimate,
        unit="%",
        precision=0.1,
        hints=[
            "Combien de femmes du pays les utilisatrices de chaque strate représentent-elles ?",
            "Additionnez ces trois nombres, puis divisez par la somme des poids de toutes les "
            "femmes interrogées.",
        ],
        mistakes=mistakes.for_a_weighted_proportion(SURVEY),
        comment=f"Sans les poids, on aurait annoncé {percent(raw)}.",
        variable="share",
        code=f"""
            users = {as_code(SURVEY.events)}
            share = (weights * users).sum() / (weights * samples).sum()
            print("Avec les poids :", percent(share))
            print("Sans les poids :", percent(users.sum() / samples.sum()))
        """,
        solution=f"""
            Les utilisatrices interrogées en représentent {number(represented)},
            sur {number(SURVEY.populations.sum())} femmes, soit **{percent(SURVEY.estimate)}**. Sans
            les poids, on trouve {percent(raw)} : la capitale, où l'usage est le plus répandu,
            fournit {percent(SURVEY.samples[0] / INTERVIEWS, 0)} de l'échantillon, pour
            {percent(SURVEY.shares[0], 0)} de la population.
        """,
    )


@sheet.question("effectif-de-kish", "Le coût des poids")
def kish_size() -> Number:
    size = effective_size(SURVEY.samples, SURVEY.weights)
    proportional = INTERVIEWS * SURVEY.shares[0]
    return Number(
        statement="""
            D'après le facteur de Kish, quel est l'effectif équivalent de cette enquête ?
        """,
        answer=size,
        precision=10,
        hints=[
            "Les deux sommes du facteur de Kish portent sur toutes les femmes interrogées : dans "
            "une strate, le même poids revient autant de fois qu'il y a de femmes.",
            "L'effectif équivalent est le carré de la somme des poids, divisé par la somme de "
            "leurs carrés.",
        ],
        mistakes=[
            *mistakes.for_an_effective_size(SURVEY.samples, SURVEY.weights),
            Mistake(
                INTERVIEWS / round(INTERVIEWS / size, 1),
                "Votre facteur de Kish est trop arrondi : gardez-lui trois décimales avant de "
                "diviser.",
            ),
        ],
        comment=f"Soit {percent(1 - size / INTERVIEWS, 0)} de moins que l'effectif interrogé.",
        variable="equivalent",
        code="""
            interviews = samples.sum()
            sum_of_weights = (samples * weights).sum()
            sum_of_squares = (samples * weights**2).sum()
            kish = interviews * sum_of_squares / sum_of_weights**2
            equivalent = interviews / kish
            print("Facteur de Kish :", number(kish, 3))
            print("Effectif équivalent :", number(equivalent, 0))
        """,
        solution=f"""
            Le facteur de Kish vaut {number(INTERVIEWS / size, 3)} : les {number(INTERVIEWS)} femmes
            en valent environ **{number(size, 0)}**. En échange, le résultat de la capitale repose
            sur {number(SURVEY.samples[0])} entretiens, quand l'allocation proportionnelle lui en
            aurait donné {number(proportional, 0)}.
        """,
    )


@sheet.question("erreur-type-stratifiee", "Le bilan des strates et des poids")
def stratified_error() -> Number:
    shares, spread = SURVEY.shares, SURVEY.rates * (1 - SURVEY.rates)
    variances = spread / SURVEY.samples
    error = sqrt(shares**2 @ variances)
    simple = sqrt(SURVEY.estimate * (1 - SURVEY.estimate) / INTERVIEWS)
    kish = INTERVIEWS / effective_size(SURVEY.samples, SURVEY.weights)
    return Number(
        statement="""
            Calculez l'erreur type de la proportion nationale, en points de pourcentage, à partir
            des variances des trois strates. Ici, « en % » et « en points » veulent dire la même
            chose.
        """,
        answer=error,
        unit="%",
        precision=0.01,
        hints=[
            "Dans chaque strate, le tirage est simple : calculez la variance de sa proportion.",
            "Multipliez chacune par le carré de la part de la strate dans la population, "
            "additionnez, puis prenez la racine.",
        ],
        mistakes=[
            Mistake(simple, "C'est l'erreur type d'un tirage simple, sans strates ni poids."),
            Mistake(
                simple * sqrt(kish),
                "C'est l'approximation de Kish, qui ignore le gain des strates : partez de la "
                "variance de chacune.",
            ),
            Mistake(sqrt(shares @ variances), "Dans une variance, les parts s'élèvent au carré."),
            Mistake(
                shares @ np.sqrt(variances),
                "Ce sont les variances qui s'additionnent, et non les erreurs types.",
            ),
            Mistake(
                sqrt(variances.sum()),
                "Chaque variance doit être multipliée par le carré de la part de sa strate.",
            ),
            Mistake(
                sqrt(shares @ spread / INTERVIEWS),
                "Cette formule suppose l'allocation proportionnelle, ce qui n'est pas le cas ici.",
            ),
            Mistake(
                sqrt((SURVEY.samples / INTERVIEWS) ** 2 @ variances),
                "Prenez les parts des strates dans la population, et non dans l'échantillon.",
            ),
            Mistake(
                sqrt(shares**2 @ (spread / SURVEY.populations)),
                "La variance d'une strate se divise par le nombre de femmes interrogées, et non "
                "par sa population.",
            ),
            Mistake(error**2, mistakes.NO_ROOT),
            Mistake(1.96 * error, mistakes.MARGIN),
            Mistake(2 * error, mistakes.MARGIN),
        ],
        comment=f"L'effet de plan vaut {number((error / simple) ** 2, 2)}.",
        variable="error",
        code="""
            shares = populations / populations.sum()
            rates = users / samples
            variances = rates * (1 - rates) / samples
            variance = (shares**2 * variances).sum()
            error = np.sqrt(variance)
            simple_variance = share * (1 - share) / interviews
            print("Erreur type, en points :", number(100 * error, 2))
            print("Tirage simple :", number(100 * np.sqrt(simple_variance), 2))
            print("Effet de plan :", number(variance / simple_variance, 2))
        """,
        solution=f"""
            L'erreur type est de **{number(100 * error, 2)} point**, contre
            {number(100 * simple, 2)} pour un tirage simple. L'effet de plan,
            {number((error / simple) ** 2, 2)}, reste sous le facteur de Kish, {number(kish, 3)},
            qui ne dépend que des poids. Ici, les strates ôtent une part de la variance, et le poids
            le plus fort va à celle où les réponses varient le moins.
        """,
    )


@sheet.question("femmes-agees-de-nhanes", "Un sous-groupe de NHANES")
def older_women() -> Bounds:
    older = PEOPLE["age"] >= OLD_AGE
    group = WOMEN & older
    answers = HIGH.where(group)
    result = survey_proportion(answers, **PLAN)
    margin = stats.t.isf(0.025, result.degrees_of_freedom) * result.standard_error

    def wrong(diagnosis: str, outcome: Any = answers, **changes: Any) -> Mistake:
        return Mistake(survey_proportion(outcome, **(PLAN | changes)), diagnosis)

    return Bounds(
        statement=f"""
            Dans le tableau `people`, la colonne `sex` vaut `"female"` ou `"male"`. Encadrez à 95 %
            la part de cholestérol élevé chez les **femmes de {OLD_AGE} ans et plus**, avec
            `survey_proportion` et sa méthode par défaut. Pour réunir deux conditions, écrivez
            `(condition_1) & (condition_2)`.
        """,
        source="nhanes-cholesterol",
        setup='people = load("nhanes-cholesterol")',
        answer=result,
        unit="%",
        precision=0.05,
        hints=[
            "Gardez toutes les lignes, et videz la réponse hors du groupe, avec `where`.",
            "Donnez à `survey_proportion` cette réponse, puis `weights`, `strata` et `clusters`.",
        ],
        mistakes=[
            wrong("Il manque les poids : vous décrivez l'échantillon.", weights=None),
            wrong("Il manque les grappes : l'intervalle est trop étroit.", clusters=None),
            wrong(
                "Il manque les strates. Sans elles, les grappes de même numéro sont confondues.",
                strata=None,
            ),
            wrong(
                "Vous avez ignoré tout le plan : il faut les poids, les strates et les grappes.",
                **dict.fromkeys(PLAN),
            ),
            wrong(
                "Les femmes non mesurées sont comptées comme des non : laissez leurs cases vides.",
                HIGH.fillna(0).where(group),
            ),
            wrong(
                "Les personnes hors du groupe sont comptées comme des non : videz leur réponse.",
                (HIGH == 1) & group,
            ),
            wrong("C'est l'intervalle de `method=\"beta\"` : retirez cette option.", method="beta"),
            wrong("Vous avez gardé les hommes de cet âge.", HIGH.where(older)),
            wrong("Vous avez gardé les femmes de tous les âges.", HIGH.where(WOMEN)),
            wrong("C'est le résultat de tout le fichier : il reste à isoler le groupe.", HIGH),
            Mistake(
                (result.estimate - margin, result.estimate + margin),
                "Votre erreur type est la bonne, mais la fonction rend un intervalle "
                "dissymétrique : prenez ses bornes, `low` et `high`.",
            ),
        ],
        comment=f"L'estimation est de {percent(result.estimate)}, avec un effet de plan de "
        f"{number(result.design_effect, 1)}.",
        variable="bounds",
        code=f"""
            women = people["sex"] == "female"
            older = people["age"] >= {OLD_AGE}
            bounds = survey_proportion(
                people["high_cholesterol"].where(women & older),
                weights=people["weight"],
                strata=people["stratum"],
                clusters=people["cluster"],
                nest=True,
            )
            display(bounds)
        """,
        solution=f"""
            Parmi les femmes de {OLD_AGE} ans et plus, {percent(result.estimate)} avaient un
            cholestérol élevé, avec un intervalle de **{percent(result.low, 2)} à
            {percent(result.high, 2)}**. L'effet de plan est de {number(result.design_effect, 2)} :
            les {answers.count()} femmes mesurées en valent environ
            {number(round(answers.count() / result.design_effect, -1))}. La note compte toutes les
            réponses vidées, et pas seulement les mesures absentes.
        """,
    )


@sheet.question("effet-de-plan-sous-un", "Un effet de plan surprenant")
def effect_below_one() -> Choice:
    middle = PEOPLE["age"] == MIDDLE_AGE
    women, men = (survey_proportion(HIGH.where(middle & sex), **PLAN) for sex in (WOMEN, ~WOMEN))
    return Choice(
        statement=f"""
            Chez les femmes de {MIDDLE_AGE} à {OLD_AGE - 1} ans, le même calcul donne un effet de
            plan de {number(women.design_effect, 2)} ; chez les hommes du même âge, de
            {number(men.design_effect, 2)}. Que penser du premier ?
        """,
        hints=[
            "Sur combien de comparaisons entre grappes repose chacune de ces variances ?",
            "Rappelez-vous l'incertitude de δ, dans la leçon 4.3.",
        ],
        options=[
            Option(
                "Il peut tenir au hasard, car la variance est estimée sur peu de grappes.",
                f"Avec {women.degrees_of_freedom} degrés de liberté, une variance estimée est "
                "très imprécise.",
                right=True,
            ),
            Option(
                "Il révèle une erreur de calcul, car un effet de plan dépasse toujours 1.",
                "Des strates efficaces peuvent le faire descendre sous 1, et le hasard de son "
                "estimation aussi.",
            ),
            Option(
                "Il prouve que, pour ces femmes, le plan vaut mieux qu'un tirage simple.",
                "Ce n'est qu'une estimation, et les poids de ces femmes sont très inégaux.",
            ),
            Option(
                "Il autorise à analyser les réponses de ces femmes sans tenir compte des poids.",
                "Les poids corrigent un biais, dont l'effet de plan ne dit rien.",
            ),
        ],
        code=f"""
            labels = {{"female": "Femmes", "male": "Hommes"}}
            for sex in labels:
                group = (people["sex"] == sex) & (people["age"] == {MIDDLE_AGE})
                result = survey_proportion(
                    people["high_cholesterol"].where(group),
                    weights=people["weight"],
                    strata=people["stratum"],
                    clusters=people["cluster"],
                    nest=True,
                )
                print(labels[sex], ": effet de plan de", number(result.design_effect, 2))
        """,
        solution=f"""
            Avec {women.degrees_of_freedom} degrés de liberté, une variance estimée peut tomber à la
            moitié de la vraie, ou la dépasser de moitié. Parmi plusieurs sous-groupes, il n'est
            donc pas étonnant d'en trouver un dont l'effet de plan paraît très faible. Ne retenez
            pas ce {number(women.design_effect, 2)} pour préparer une enquête : regardez ceux de
            plusieurs groupes.
        """,
    )


@sheet.question("strate-a-une-grappe", "Un calcul refusé")
def refused() -> Choice:
    return Choice(
        statement="""
            Dans une enquête à deux grappes par strate, un étudiant s'intéresse aux agriculteurs.
            Il supprime toutes les autres lignes, et `survey_proportion` refuse le calcul :
            plusieurs strates n'ont plus qu'une grappe. Que doit-il faire ?
        """,
        hints=[
            "Ces strates n'avaient-elles qu'une grappe dans le plan de sondage ?",
            "Une grappe sans agriculteur a bien été tirée : quel est son total de résidus ?",
        ],
        options=[
            Option(
                "Supprimer aussi les strates que nomme le message.",
                "Il perdrait leurs agriculteurs, et son résultat ne décrirait plus le pays.",
            ),
            Option(
                "Refaire le calcul sans les grappes, en gardant les poids et les strates.",
                "Il traiterait des voisins comme indépendants : sa marge serait sans doute trop "
                "petite.",
            ),
            Option(
                "Donner un poids double aux grappes restées seules.",
                "Cela fausserait la proportion, sans fournir de seconde grappe à comparer.",
            ),
            Option(
                "Reprendre tout le fichier, et vider la réponse des autres.",
                "Les grappes sans agriculteur restent dans le plan, avec un total nul.",
                right=True,
            ),
        ],
        solution="""
            Le plan a toujours deux grappes par strate ; c'est la suppression des lignes qui en a
            fait disparaître. Qu'une grappe contienne ou non des agriculteurs fait partie du hasard
            du tirage, et doit compter dans la variance. On ne réunit des strates que si le fichier
            *entier* en contient une à une seule grappe.
        """,
    )


@sheet.question("rapport-a-relire", "Relire un rapport")
def report_to_review() -> Written:
    filled = survey_proportion(HIGH.fillna(0), **PLAN).estimate
    right = survey_proportion(HIGH, **PLAN)
    represented = PEOPLE["weight"].sum()
    measured = PEOPLE["weight"][HIGH.notna()].sum()
    margin = 1.96 * sqrt(filled * (1 - filled) / represented)
    return Written(
        statement=f"""
            Un rapport fictif exploite le fichier de NHANES : « Après pondération, notre échantillon
            compte {number(represented / 1e6, 0)} millions de personnes. Celles dont la mesure
            manque ont été tenues pour indemnes. Ainsi, {percent(filled, 3)} des Américains ont un
            cholestérol élevé, à ± {number(100 * margin, 3)} point près. » Relevez trois défauts,
            puis récrivez la conclusion. Cette question n'est pas notée.
        """,
        code="""
            overall = survey_proportion(
                people["high_cholesterol"],
                weights=people["weight"],
                strata=people["stratum"],
                clusters=people["cluster"],
                nest=True,
            )
            display(overall)

            all_weights = people["weight"]
            measured_weights = all_weights.where(people["high_cholesterol"].notna())
            print("Somme de tous les poids :", number(all_weights.sum(), 0))
            print("Personnes mesurées seulement :", number(measured_weights.sum(), 0))
        """,
        solution=f"""
            Voici trois défauts.

            1. Les poids sont pris pour des effectifs. L'échantillon compte {number(len(PEOPLE))}
               personnes, et sa marge doit tenir compte des strates, des grappes et des poids : elle
               dépasse un point. Les trois décimales n'ont aucun sens.
            2. Les {HIGH.isna().sum()} personnes non mesurées sont comptées comme des non, ce qui
               abaisse la proportion. C'est aussi pourquoi le rapport arrive à
               {number(represented / 1e6, 0)} millions, et la leçon à {number(measured / 1e6, 0)} :
               elle n'additionne que les poids des personnes mesurées.
            3. Ni la date ni la population ne sont précisées : le fichier ne couvre ni les jeunes
               enfants, ni les personnes vivant en institution.

            On pourrait écrire : « En 2009-2010, aux États-Unis, {percent(right.estimate)} des
            civils de 6 ans et plus vivant hors institution avaient un cholestérol élevé (intervalle
            à 95 % : de {percent(right.low)} à {percent(right.high)}). Cette estimation pondérée
            repose sur {number(HIGH.count())} personnes mesurées, et tient compte du plan de
            sondage. Les personnes non mesurées sont supposées semblables aux autres. »
        """,
    )
